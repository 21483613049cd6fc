"""The weight limit for the paper's girder, or for a user's girder by the paper's model."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import lru_cache, partial
from typing import Any, Self

import numpy as np

from spanlife.decisions.decision import Changes
from spanlife.decisions.site_study import MORE_TRUCKS, SiteLimitScenario
from spanlife.decisions.study import LimitStudy, advised_in
from spanlife.papers.girder.closed_form import QUICK_TRUCKS
from spanlife.papers.girder.limit.detail import GirderDetail
from spanlife.papers.girder.limit.scenario import LimitScenario
from spanlife.papers.girder.study import GIRDER, GirderStudy
from spanlife.reliability.timeline import accumulated
from spanlife.sites.crack import Crack, Reading
from spanlife.sites.site import Site
from spanlife.study.methods import simulated_result
from spanlife.study.result import Calculation, QuickSource, SurrogateSource
from spanlife.support import clock
from spanlife.support.arrays import Array
from spanlife.support.workers import Workers
from spanlife.surrogates.model import Model
from spanlife.surrogates.store import SHIPPED
from spanlife.traffic.diverted import Diverted
from spanlife.traffic.split_loads import with_returning_trucks

PAPERS_OWN = frozenset(LimitScenario.parameters().keys() - SiteLimitScenario.parameters().keys())
"""The parameters that only the girder paper's model has."""
ORDINARY_ALLOWANCES = {"stress_cov": 0.1, "volume_growth": MORE_TRUCKS}
"""The first is the JCSS model code's for a global stress analysis, and the second is assumed."""
WELD_PARIS_C = 2.4 * LimitScenario.paris_c
"""The JCSS law for welds is about 2.4 times as fast as the paper's, from 6 to 20 MPa√m."""
_INFLUENTIAL = (
    "vr", "adtt", "pfl", "growth", "volume_growth", "stress_cov", "crack", "crack_cov", "flange",
    "aspect", "paris_c", "paris_cov", "target_beta", "proposed", "stress_factor",
)  # fmt: skip


@dataclass(frozen=True)
class GirderLimitStudy(LimitStudy[LimitScenario]):
    girder: GirderStudy
    own_site: Site | None = None

    name = "limit"
    scenario_type = LimitScenario
    variables = tuple(replace(one, family="lognormal") for one in GirderStudy.variables)
    trials = 60

    def on(self, site: Site) -> Self:
        return type(self)(self.girder.on(site), site)

    def find_model(self, name: str = SHIPPED) -> Model | None:
        return self.girder.find_model(name)

    def scenario(self, inputs: Mapping[str, object]) -> LimitScenario:
        """A site's dated readings count, unless the inputs give their own crack."""
        is_given = not {"crack", "found_on", "measured"}.isdisjoint(inputs)
        return super().scenario(inputs if is_given else {**self.site_readings, **inputs})

    @property
    def site_readings(self) -> Changes:
        detail = self.own_site and self.own_site.cracked_girder.detail
        crack = detail.crack if detail else None
        readings: list[Crack | Reading] = [crack, *crack.readings] if crack else []
        dated = sorted(
            (clock.as_day(r.year), r.depth_mm) for r in readings if r.year and r.depth_mm
        )
        if len(dated) < 2:
            year = detail.last_read_in if detail and crack else None
            day = dated[0][0] if dated else year and clock.as_day(year)
            return {"found_on": str(day)} if day else {}
        (found_on, depth_mm), *later = dated
        measured = "; ".join(f"{day} {mm}" for day, mm in later)
        return {"crack": depth_mm, "found_on": str(found_on), "measured": measured}

    def details(self, scenario: LimitScenario, model: Model | None) -> list[GirderDetail]:
        return [_detail(scenario, self.girder, model)]

    def start(self, scenario: LimitScenario) -> date | None:
        return scenario.last_day

    def source(self, model: Model | None) -> dict[str, Any]:
        return super().source(model) | {
            "surrogate": model and SurrogateSource(model=model.name, held_out=model.card.held_out),
            "quick": None if model else QuickSource(size=QUICK_TRUCKS, unit="trucks"),
        }

    def allowances(self, scenario: LimitScenario) -> Changes:
        """Or the scenario's own values, where they are higher."""
        return {
            name: max(getattr(scenario, name), low) for name, low in ORDINARY_ALLOWANCES.items()
        }

    def what_ifs(self, scenario: LimitScenario) -> dict[str, Changes]:
        return {
            "weld_growth": {"paris_c": max(scenario.paris_c, WELD_PARIS_C)},
            "allowances": self.allowances(scenario),
        }

    def influential(
        self, scenario: LimitScenario, model: Model | None
    ) -> tuple[LimitScenario, Sequence[str]]:
        """A first reading that moved alone would change the growth that the later ones show."""
        return scenario, [one for one in _INFLUENTIAL if one != "crack" or not scenario.history]

    def simulate(
        self, scenario: LimitScenario, seed: int, samples: int, workers: Workers
    ) -> Calculation:
        """The usual model proposes the limit, and the simulation gives the life under it."""
        from spanlife.papers.girder.simulation import simulate

        model, site = self.find_model(), self.girder.site
        decision, (detail,) = self.decision(scenario, model), self.details(scenario, model)
        limit_kn = decision.limit_kn
        traffic = detail.traffic.under(decision.policy(limit_kn))
        split = Diverted.of(site.fleet, [decision.policy(limit_kn)], traffic.weight_factor).split
        years = [
            (
                replace(site, fleet=with_returning_trucks(site.fleet, added, limit_kn / growth)),
                count * (1 + added.sum()),
            )
            for added, growth, count in zip(
                split[0, 0], traffic.weight_factor, traffic.adtt, strict=True
            )
        ]
        # The simulation has the limit from the last reading on, but it can act only from today.
        waited = np.array([min(scenario.years_since_read, scenario.horizon)])
        yearly = detail.yearly_damage(traffic)
        extra = max(float((detail.damage_by(yearly, waited) - accumulated(yearly, waited))[0]), 0)
        draw = partial(_capacity, detail.girder.draw_capacity, extra, scenario.stress_factor)
        under_advice = scenario.replace(gvwl=None if math.isinf(limit_kn) else limit_kn)
        counts, trucks = simulate(years, under_advice, draw, seed, samples, workers)
        return simulated_result(
            self.name,
            scenario,
            counts,
            seed,
            trucks,
            site=self.site_tag,
            advised=advised_in(decision),
        )

    def trucks(self, scenario: LimitScenario) -> int:
        return scenario.arriving_trucks


def _capacity(
    draw: Callable[[int, np.random.Generator], Array],
    used: float,
    stress_factor: float,
    count: int,
    rng: np.random.Generator,
) -> Array:
    """In terms of the simulation's own damage, which knows neither of these two."""
    return np.maximum(draw(count, rng) - used, 0) / stress_factor**3


_detail = lru_cache(maxsize=128)(GirderDetail)
LIMIT = GirderLimitStudy(GIRDER)
