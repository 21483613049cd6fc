"""A weight limit as a study, whose curve is the governing detail's under the advice.

That gives it sweeps, jobs, reports and the check by full simulation. A subclass says what the limit
protects.
"""

from abc import abstractmethod
from collections.abc import Sequence
from datetime import date
from typing import Any, ClassVar, TypeVar

import numpy as np

from spanlife.assessment.risk import DetailRisk
from spanlife.decisions.decision import Changes, LimitDecision, decision_for
from spanlife.decisions.inputs import LimitInputs
from spanlife.reliability.index import bounded_beta
from spanlife.reliability.sn_model import FURTHEST_BETA
from spanlife.sites.needs import Code
from spanlife.sites.site_study import SiteStudy
from spanlife.study.result import USED, Calculation, LimitAdvised
from spanlife.surrogates.model import Model

L = TypeVar("L", bound=LimitInputs)


class LimitStudy(SiteStudy[L]):
    trials: ClassVar[int]
    """How many limits the curve of life has. A slow model gets fewer."""

    @abstractmethod
    def details(self, scenario: L, model: Model | None) -> Sequence[DetailRisk]:
        """Those that the limit is for. They share one traffic."""

    @abstractmethod
    def start(self, scenario: L) -> date | None:
        """The day that lives count from, if that is not today."""

    @abstractmethod
    def what_ifs(self, scenario: L) -> dict[str, Changes]:
        """Other assumptions of its own, by their names."""

    @abstractmethod
    def influential(self, scenario: L, governing: DetailRisk) -> tuple[Changes, Sequence[str]]:
        """The changes that make the case for a chart of sensitivity, and the inputs to vary."""

    def source(self, model: Model | None) -> dict[str, Any]:
        """A result's `surrogate`, `quick` and `site`."""
        return {"surrogate": None, "quick": None, "site": self.site_tag}

    def allowances(self, scenario: L) -> Changes:
        """The ordinary allowances, for a model that does not make them itself."""
        return {}

    def steady_past(self, scenario: L) -> Changes:
        """What gives past years today's count, where the past is only assumed to be lighter."""
        return {}

    def code(self, scenario: L) -> Code | None:
        """The one that the user has named."""
        return None

    def decision(self, scenario: L, model: Model | None = None) -> LimitDecision:
        return decision_for(scenario, self, model)

    def predict(self, scenario: L, model: Model | None = None) -> Calculation:
        decision = self.decision(scenario, model)
        years = np.arange(scenario.horizon + 1.0)
        pf = decision.risks(decision.limit_kn, years)
        by_code = decision.governing(decision.policy(decision.limit_kn)).criterion
        used = decision.shares_used(decision.limit_kn, years) if by_code else None
        return Calculation(
            study=self.name,
            inputs=scenario.values(),
            method="simulation" if decision.advice.quick else "surrogate",
            years=tuple(range(scenario.horizon + 1)),
            pf=pf.tolist(),
            beta=bounded_beta(pf, FURTHEST_BETA).tolist(),
            life_years=decision.advice.life_years,
            curves={} if used is None else {USED: used.tolist()},
            advised=advised_in(decision),
            **self.source(model),
        )


def advised_in(decision: LimitDecision) -> LimitAdvised:
    return LimitAdvised(outcome=decision.outcome, gvwl=decision.advice.gvwl)
