"""The cable study's answer, remarks and warnings, in words."""

import math
from collections.abc import Iterator

import numpy as np

from spanlife.fatigue.cable import OLDEST_YEARS, TESTED_YEARS
from spanlife.papers.cable.equivalent import equivalent_weights
from spanlife.papers.cable.grid import LEAST_BETA
from spanlife.papers.cable.members import Kind
from spanlife.papers.cable.scenario import VEHICLES_A_DAY, CableScenario
from spanlife.papers.cable.site import SPAN_OVER_DEFLECTION
from spanlife.papers.cable.study import CableStudy
from spanlife.study.notice import Notice, decisive
from spanlife.study.result import Calculation
from spanlife.study.scenario import STRUCTURE
from spanlife.views.sentences.about.cable import ABOUT
from spanlife.views.sentences.numbers import (
    beta_text,
    chance_text,
    curve_span_text,
    quantity,
    span_text,
)
from spanlife.views.sentences.site import turned_away
from spanlife.views.sentences.wording import Wording


class CableWording(Wording[CableStudy, CableScenario]):
    title = "Corroding hangers"
    about = ABOUT
    design_unit = "random bridges"
    time_label = "Years in service"
    risk_label = "Chance of failure in that year"
    subject = "The bridge is an example, calibrated to Lu et al. (2020), with no wind or heat."

    def answer(self, scenario: CableScenario, result: Calculation) -> str:
        life, every = result.life_years, scenario.replace_every
        if life == 0:
            return "The bridge misses the target risk even with new hangers."
        if life is not None and result.simulation and result.simulation.life_low is not None:
            life = result.simulation.life_low
        if every is None or every >= scenario.horizon:
            if life is None:
                return (
                    f"The bridge stays within the target risk for {span_text(result)} without new "
                    "hangers."
                )
            if life < 1:
                return "The bridge reaches the target risk within a year, even with new hangers."
            return f"Replace the hangers by year {math.floor(life)} to stay within the target risk."
        if life is None:
            return (
                f"With new hangers every {every} years, the bridge stays within the target risk "
                f"for {span_text(result)}."
            )
        return (
            f"New hangers every {every} years are not enough: the bridge reaches the target risk "
            f"in year {math.floor(life) + 1}."
        )

    def remarks(self, scenario: CableScenario, result: Calculation) -> list[str]:
        least = int(np.argmin(result.beta))
        return [
            f"The system's β is {result.beta[0]:.2f} when new, and "
            f"{_beta_text(result.beta[least])} at its lowest, in year {least}.",
            *_worst_hanger(result),
            *self._structure(scenario),
            self._traffic(scenario),
            *_idle_violators(scenario),
            self._deflection(scenario, result),
            "Only the hangers degrade; the main cables and the girder stay as new.",
        ]

    def _structure(self, scenario: CableScenario) -> list[str]:
        if not scenario.changes(lambda one: one.group == STRUCTURE):
            return []
        site, example = self.study.built_for(scenario).site, self.study.site
        pull, usual = (
            quantity(one.structure.dead_pull_kn, self.units.force, 3) for one in (site, example)
        )
        return [
            f"Under dead load the main cable pulls H = wL²/8f = {pull}, against the example's "
            f"{usual}. A new hanger's safety factor is {site.hanger_safety_factor:.2f}, against "
            f"{example.hanger_safety_factor:.2f}."
        ]

    def _traffic(self, scenario: CableScenario) -> str:
        site = self.study.built_for(scenario).site
        share = scenario.truck_share * (
            1 - site.traffic.turned_away(scenario.policy, np.ones(1))[0]
        )
        count = f"of {VEHICLES_A_DAY:,} vehicles a day"
        if scenario.policy.restricts:
            count += ", with a car in the place of each truck that the limit turns away"
        return (
            f"Trucks make up {chance_text(share)} of the queues: {share * VEHICLES_A_DAY:,.0f} "
            f"{count}. Their count and weight matter little here, because most of a hanger's load "
            "is the deck's own weight, and its strength falls with age whatever crosses."
        )

    def _deflection(self, scenario: CableScenario, result: Calculation) -> str:
        least = min(result.curves["beta_deflection"])
        years = np.arange(scenario.horizon + 1.0)
        weights = equivalent_weights(self.study.built_for(scenario).site, scenario, years)
        said = f"about {least:.1f} at its lowest"
        if least <= LEAST_BETA:
            said = f"under {LEAST_BETA:g} at its lowest"
        elif result.surrogate and weights[Kind.DEFLECTION].max() < 1:
            said = f"over {least:.1f}"
        return (
            f"A deflection of span/{SPAN_OVER_DEFLECTION} is not counted as failure. Its β is "
            f"{said}.".replace("-", "−")
        )

    def notices(self, scenario: CableScenario, result: Calculation) -> Iterator[Notice]:
        if scenario.policy.restricts:
            growths = scenario.weight(np.array([0.0, scenario.horizon]))
            today, last = self.study.site.traffic.turned_away(scenario.policy, growths).tolist()
            if last > 0.5 or last - today > 0.1:
                yield turned_away(today, last, scenario.horizon)
        if result.evidence.get("earlier_example"):
            yield decisive("earlier_example").says(
                "This model answers for the earlier example that it was trained on, whose hangers "
                "are thinner and scatter less. The shipped model and the full simulation use "
                "today's example, so they will differ from it."
            )
        if scenario.oldest_hanger > TESTED_YEARS:
            yield decisive("old_hangers", tested=TESTED_YEARS, oldest=OLDEST_YEARS).says(
                "Hanger ages over {tested} years are extrapolated: the degradation curves were "
                "fitted to {tested}-year-old wires. Past {oldest} they give no number."
            )
        if scenario.corrosion > 1:
            yield decisive("high_corrosion").says(
                "A corrosion over 1 is worse than any that the curves were fitted to."
            )
        elif (worst := scenario.corrosion * scenario.worst_hanger) > 1:
            yield decisive("worst_hanger", worst=worst).says(
                "The worst hanger's corrosion of {worst:.3g} is worse than any that the curves "
                "were fitted to."
            )


def _worst_hanger(result: Calculation) -> list[str]:
    if "beta_worst_hanger" not in result.curves:
        return []
    own, alike = (min(result.curves[f"beta_{name}"]) for name in ("worst_hanger", "like_hangers"))
    return [
        f"With all hangers alike, that would be {_beta_text(alike)}. The worst hanger's own β "
        f"stays within the target for {curve_span_text(result, 'beta_worst_hanger')} and falls to "
        f"{_beta_text(own)}, but one broken hanger is not yet a failure of the system."
    ]


def _beta_text(beta: float) -> str:
    return beta_text(beta, -LEAST_BETA if beta < 0 else math.inf)


def _idle_violators(scenario: CableScenario) -> Iterator[str]:
    if scenario.gvwl is None and scenario.vr != scenario.parameter("vr").default:
        yield "The violation rate does nothing without a weight limit."
