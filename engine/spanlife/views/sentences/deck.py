"""The deck study's answer, remarks and warnings, in words."""

from collections.abc import Iterator

import numpy as np

from spanlife.papers.deck.inference import FURTHEST_BETA
from spanlife.papers.deck.periods import periods_of
from spanlife.papers.deck.scenario import DeckScenario
from spanlife.papers.deck.site import SteelDeck
from spanlife.papers.deck.study import DeckStudy
from spanlife.reliability.index import reliability_index, reliable_life
from spanlife.study.notice import Notice, decisive, minor
from spanlife.study.result import Calculation
from spanlife.traffic.eurocode import FLM3_KN
from spanlife.views.sentences.about.deck import ABOUT
from spanlife.views.sentences.numbers import beta_text, curve_span_text, span_text, years_text
from spanlife.views.sentences.site import turned_away
from spanlife.views.sentences.wording import Wording

PUBLISHED_BASIS = decisive("published_basis").says(
    "This basis was found by trial against the paper, so it is no prediction. It takes the "
    "segments as independent and most joints as lightly stressed, which can overstate the life "
    "greatly."
)
_FEW_SEGMENTS = 10
"""Where at most this many cracked segments mean failure, rounding can move their share by 10%."""


class DeckWording(Wording[DeckStudy, DeckScenario]):
    title = "Steel deck"
    about = ABOUT
    design_unit = "thousand vehicles of each type in each lane"
    time_label = "Years in service"
    risk_label = "Chance of having failed"
    subject = "The deck and its traffic are an example, calibrated to Heng et al. (2019)."

    def year_of_interest(self, scenario: DeckScenario, result: Calculation) -> int:
        if is_superseded(scenario, result):
            return int(later_life(scenario, result) or scenario.horizon)
        return super().year_of_interest(scenario, result)

    def answer(self, scenario: DeckScenario, result: Calculation) -> str:
        risk = f"that {scenario.failing_segments} of the deck's {scenario.segments} segments crack"
        risk = "of a first crack in the deck" if scenario.failing_segments == 1 else risk
        if scenario.found_failed:
            found = f"The inspection in year {scenario.found_failed} found the deck failed."
            still = scenario.epochs[-1].failed >= scenario.failing_segments
            return f"{found} {'It has not been repaired.' if still else _since(scenario, result)}"
        if is_superseded(scenario, result):
            passed = (
                f"The risk {risk} passed the target after {years_text(result.life_years or 0)}."
            )
            return f"{passed} {_since(scenario, result)}"
        given = "Given the inspections, the" if scenario.epochs[-1].inspected else "The"
        return f"{given} risk {risk} stays within the target for {span_text(result)}."

    def remarks(self, scenario: DeckScenario, result: Calculation) -> list[str]:
        if "beta_independent" not in result.curves:
            return [*self._traffic(scenario), *_detection(scenario), *_rounding(scenario)]
        final, prior = (
            beta_text(beta[-1], FURTHEST_BETA)
            for beta in (result.beta, result.curves["beta_prior"])
        )
        found = [f"In year {scenario.horizon}, β is {final}."]
        if scenario.epochs[-1].inspected:
            found.append(f"Before any evidence it was {prior}.")
        if (
            scenario.basis == "rebuilt"
            and scenario.segments > 1
            and not is_superseded(scenario, result)
        ):
            found.append(
                "All joints share their traffic and part of their workmanship, so they tend to "
                "crack together. Taking the segments as independent would claim "
                f"{curve_span_text(result, 'beta_independent')}."
            )
        return [*found, *self._traffic(scenario), *_detection(scenario), *_rounding(scenario)]

    def _traffic(self, scenario: DeckScenario) -> Iterator[str]:
        """What the traffic's sliders do here, where that is less than one would expect."""
        standard, policy = "standard" in scenario.traffic_models, scenario.policy
        if standard and (scenario.volume != 1 or policy.restricts):
            count = scenario.volume * self.study.site.traffic["standard"].vehicles_a_day
            yield (
                f"The standard model stands for this traffic with {count:,.0f} trucks a day of "
                f"{self.units.weight.text(FLM3_KN)} each"
                + (", so a limit catches all of them or none." if policy.restricts else ".")
            )
        if scenario.volume != 1 and any(event.cracks for event in scenario.events):
            yield (
                "The count matters less once cracks are found, because they show how fast this "
                "deck wears, whatever the cause."
            )
        if not policy.restricts:
            if scenario.vr != scenario.parameter("vr").default:
                yield "The violation rate does nothing without a weight limit."
            return
        yield (
            f"The limit starts at the last inspection, in year {policy.after_years}."
            if policy.after_years
            else "The limit holds from the deck's opening."
        )
        if not standard and policy.violation_rate < 1:
            yield (
                "A joint feels single wheels, so a short truck with heavy axles wears it and still "
                "passes a limit on gross weight."
            )

    def notices(self, scenario: DeckScenario, result: Calculation) -> Iterator[Notice]:
        if scenario.basis == "published":
            yield PUBLISHED_BASIS
        yield from _about_the_limit(self.study.site, scenario)
        if "rib_spacing" in scenario.training_inputs:
            yield decisive("wheel_tracks_moved").says(
                "A lane is taken to be five ribs wide. So part of the change comes from where the "
                "wheels run among the joints, which may be otherwise on a real deck."
            )
        if unlikely := result.evidence["unlikely_findings"]:
            places = ", ".join(f"{joint} in row {row}" for row, joint in unlikely[:6])
            yield decisive("unlikely_findings", places=places).says(
                "The model gives under a 0.1% chance to what was found at {places}. Its stresses "
                "may not fit this deck, and findings do not correct them, so do not rely on the "
                "result."
            )
        if (
            is_superseded(scenario, result)
            and scenario.epochs[-1].failed < scenario.failing_segments
        ):
            yield decisive("life_superseded").says(
                "The life is to the first time that the target was missed. "
                f"{_since(scenario, result)}"
            )
        used = {epoch.event for epoch in scenario.epochs}
        if idle := [str(e.row) for e in scenario.events if e.kind == "repair" and e not in used]:
            yield minor("idle_repair", rows=", ".join(idle)).says(
                "The repair in row {rows} has no known crack to mend, so it does nothing."
            )


def is_superseded(scenario: DeckScenario, result: Calculation) -> bool:
    """Whether the life ends before the last inspection or repair, which then starts anew."""
    last = scenario.epochs[-1].start
    return bool(last) and result.life_years is not None and result.life_years <= last


def later_life(scenario: DeckScenario, result: Calculation) -> float | None:
    """When β first reaches the target after the last inspection or repair, from whole years.
    A simulation claims no more than its band allows."""
    pf = result.simulation.pf_high if result.simulation else result.pf
    later = slice(scenario.epochs[-1].start + 1, None)
    beta = reliability_index(np.array(pf[later]))
    return reliable_life(np.array(result.years[later]), beta, scenario.target_beta)


def _about_the_limit(site: SteelDeck, scenario: DeckScenario) -> Iterator[Notice]:
    if not (limited := [one for one in periods_of(scenario) if one.policy.restricts]):
        return
    first, last = (
        float(site.traffic[one.traffic].turned_away(one.policy, one.weight * one.growths[[end]])[0])
        for end, one in ((0, limited[0]), (-1, limited[-1]))
    )
    if max(first, last) > 0.5 or (scenario.growth and last - first >= 0.005):
        yield turned_away(first, last, scenario.horizon)


def _detection(scenario: DeckScenario) -> list[str]:
    if not scenario.epochs[-1].inspected:
        unused = scenario.detection < 100
        return ["The chance of detection does nothing without an inspection."] if unused else []
    if scenario.detection == 100:
        return ["The inspections are taken to miss nothing, which a real one does not achieve."]
    return [
        f"Each inspection finds {scenario.detection:g}% of the cracks. Those that it misses count "
        "towards failure, and are not repaired."
    ]


def _rounding(scenario: DeckScenario) -> list[str]:
    failing, segments = scenario.failing_segments, scenario.segments
    if scenario.failed_share == 0 or segments == 1 or failing > _FEW_SEGMENTS:
        return []
    return [
        f"Failure takes a whole number of segments: here {failing} of {segments}, or "
        f"{failing / segments:.0%}. With so few, the life zigzags with their number as "
        f"{scenario.failed_share:g}% is rounded up."
    ]


def _since(scenario: DeckScenario, result: Calculation) -> str:
    last, again = scenario.epochs[-1], later_life(scenario, result)
    after = f"After the {last.event.kind if last.event else ''} in year {last.start}, the risk"
    if again is None:
        return f"{after} stays within the target to year {scenario.horizon}."
    if again <= last.start + 1:
        return f"{after} is past the target within a year."
    return f"{after} stays within the target until year {int(again)}."
