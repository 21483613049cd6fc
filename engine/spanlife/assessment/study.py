"""The assessment as a study, which gives it sweeps, jobs and the check by full simulation."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from spanlife.assessment.code_risk import comparable_beta
from spanlife.assessment.cracks.result import CrackLife
from spanlife.assessment.methods import assess_site, by_code
from spanlife.assessment.model import DetailModel, models_of
from spanlife.assessment.result import Assessment, DetailAssessment
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.assessment.timeline import Timeline, damage_to, past_is_assumed_lighter
from spanlife.reliability.index import failure_probability, reliability_index
from spanlife.reliability.monte_carlo import CONFIDENCE
from spanlife.sites.example import EXAMPLE_SITE
from spanlife.sites.site import Site
from spanlife.sites.site_study import SiteStudy
from spanlife.study.methods import simulated_result
from spanlife.study.result import USED, Calculation
from spanlife.study.scenario import Value
from spanlife.support.errors import InputError
from spanlife.support.workers import Workers
from spanlife.surrogates.model import Model
from spanlife.traffic.fleet import DAYS_A_YEAR

MOST_TRUCKS_A_YEAR = 20_000
"""A simulation sends this many across in each year, and scales their damage up to the year's."""
_Z = float(reliability_index((1 - CONFIDENCE) / 2))


@dataclass(frozen=True)
class AssessmentStudy(SiteStudy[AssessmentScenario]):
    """Its life is that of the uncracked detail which runs out first, by the site's code or else by
    the JCSS model. Its β is always that model's."""

    own_site: Site | None = None

    name = "assessment"
    scenario_type = AssessmentScenario

    @property
    def site(self) -> Site:
        return self.own_site or EXAMPLE_SITE

    @property
    def site_inputs(self) -> dict[str, Value]:
        return self.site.inputs(self.scenario_type)

    def on(self, site: Site) -> Self:
        return type(self)(site)

    def assess(self, scenario: AssessmentScenario) -> Assessment:
        """Every detail by every method, with no warnings yet."""
        return assess_site(self.site, scenario)

    def weakest(self, scenario: AssessmentScenario) -> int:
        """The index of the detail whose curve this study gives."""
        assessment = self.assess(scenario)
        details = dict(enumerate(assessment.details))
        if assessment.criterion.is_a_count:
            ranks = {n: (one.life, one.urgency[2]) for n, one in details.items() if one.lives()}
        else:
            ranks = {
                index: (np.inf if one.life_years is None else one.life_years, one.beta[-1])
                for index, detail in details.items()
                if (one := detail.reliability)
            }
        if not ranks:
            raise InputError(
                "no detail has a reliability over time: that needs a detail with no known crack, a "
                "category, and a place on the beam, influence lines or a strain record"
            )
        return min(ranks, key=ranks.__getitem__)

    def predict(self, scenario: AssessmentScenario, model: Model | None = None) -> Calculation:
        detail = self.assess(scenario).details[self.weakest(scenario)]
        curves = {"eurocode_damage": detail.eurocode.damage} if detail.eurocode else {}
        if detail.reliability:
            beta, life = np.array(detail.reliability.beta), detail.reliability.life_years
        else:
            timeline = Timeline.of(self.site, scenario)
            beta = comparable_beta(self._weakest_model(scenario), timeline, detail, None)
        if scenario.criterion(self.site).is_a_count:
            life, curves[USED] = _within_horizon(detail), tuple(detail.used.tolist())
        return Calculation(
            study=self.name,
            inputs=scenario.values(),
            method="surrogate",
            years=tuple(range(scenario.horizon + 1)),
            pf=failure_probability(beta).tolist(),
            beta=beta.tolist(),
            life_years=life,
            site=self.site_tag,
            curves=curves,
        )

    def output(
        self, scenario: AssessmentScenario, model: Model | None, year: int | None = None
    ) -> float:
        """The worst of all details, the known cracks too. One with no known life has none."""
        details = self.assess(scenario).details
        found = [
            one.life if year is None else _beta_in(year, one.crack)
            for one in details
            if one.cracked
        ]
        if not found or any(one.lives() for one in details):
            found.append(super().output(scenario, model, year))
        return min(found)

    def life_left_out(self, scenario: AssessmentScenario) -> float | None:
        return min((one.life for one in self.assess(scenario).details if one.cracked), default=None)

    def influential(
        self, scenario: AssessmentScenario, model: Model | None
    ) -> tuple[AssessmentScenario, Sequence[str]]:
        names = ["adtt", "growth", "gvwl", "vr", "target_beta"]
        return scenario, names + ["volume_growth"] * (
            not past_is_assumed_lighter(self.site, scenario)
        )

    def simulate(
        self, scenario: AssessmentScenario, seed: int, samples: int, workers: Workers
    ) -> Calculation:
        from spanlife.assessment.simulation import failed_details, simulate_damage

        model, timeline = self._weakest_model(scenario), Timeline.of(self.site, scenario)
        if not model.spectrum:
            raise InputError(
                "a full simulation needs the governing detail's place on the beam or its influence "
                "lines, and it has only the fatigue truck's range"
            )
        if model.detail.record:  # It was measured, so there are no trucks to send across.
            cubes, eurocode = damage_to(model, timeline)
            variance, trucks = None, 0
        else:
            cubes, eurocode, variance, trucks = simulate_damage(
                model, timeline, MOST_TRUCKS_A_YEAR, seed, workers
            )
        assert model.sn_model
        counts = failed_details(model.sn_model, cubes, variance, seed, samples, workers)
        curves = {"eurocode_damage": eurocode.totals} if model.eurocode_category else {}
        run = simulated_result(
            self.name, scenario, counts, seed, trucks, site=self.site_tag, curves=curves
        )
        if not (criterion := scenario.criterion(self.site)).is_a_count:
            return run
        # The band is that of the sampled trucks' Σ n·S³, since a code has no other scatter.
        error = _Z * math.sqrt(variance.totals[-1]) / cubes.totals[-1] if variance else 0.0
        found, low, high = (
            by_code(model, timeline, criterion, (cubes.times(factor), eurocode.times(factor)))
            for factor in (1, 1 + error, 1 / (1 + error))
        )
        assert run.simulation
        band = {"life_low": _within_horizon(low), "life_high": _within_horizon(high)}
        return run.model_copy(
            update={
                "life_years": _within_horizon(found),
                "curves": run.curves | {USED: tuple(found.used.tolist())},
                "simulation": run.simulation.model_copy(update=band),
            }
        )

    def trucks(self, scenario: AssessmentScenario) -> int:
        timeline = Timeline.of(self.site, scenario)
        yearly = DAYS_A_YEAR * np.append(timeline.past.adtt, timeline.future.adtt)
        return round(float(np.minimum(yearly, MOST_TRUCKS_A_YEAR).sum()))

    def _weakest_model(self, scenario: AssessmentScenario) -> DetailModel:
        return models_of(self.site)[self.weakest(scenario)]


def _beta_in(year: int, crack: CrackLife | None) -> float:
    if crack is None or crack.grows_too_fast:
        raise InputError("a known crack has no β that can be relied on: assess the site to see why")
    return float(np.interp(year, crack.years, crack.beta))


def _within_horizon(detail: DetailAssessment) -> float | None:
    return None if math.isinf(detail.life) else detail.life


ASSESSMENT = AssessmentStudy()
