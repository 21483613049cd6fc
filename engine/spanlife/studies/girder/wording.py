"""The girder's answer and warnings, in words."""

from spanlife.reliability.index import failure_probability
from spanlife.studies.girder.scenario import GirderScenario
from spanlife.studies.result import Result
from spanlife.studies.wording import chance_text, rounded_life, weight_text, years_text
from spanlife.traffic.fleet import Fleet
from spanlife.traffic.weights import crossing_weights


def answer(scenario: GirderScenario, result: Result, without_limit: Result | None) -> str:
    life = result.life_years
    if life == 0:
        target = chance_text(float(failure_probability(scenario.target_beta)))
        return (
            f"The girder has already reached the target risk of {target}, whatever the limit: "
            f"the chance that the crack is through today is {chance_text(result.pf[0])}."
        )
    limit = (
        "no weight limit" if scenario.gvwl is None else f"a limit of {weight_text(scenario.gvwl)}"
    )
    span = f"at least {years_text(scenario.horizon)}" if life is None else years_text(life)
    gain = _gain(life, without_limit.life_years) if without_limit else ""
    return f"With {limit} the girder stays within the target risk for {span}{gain}."


def _gain(life: float | None, without_limit: float | None) -> str:
    if without_limit is None:
        return ", as it does with none" if life is None else ""
    if life is None or without_limit < 3:
        return f", against {years_text(without_limit)} with none"
    gain = rounded_life(life) - rounded_life(without_limit)
    return f", {gain:g} more than with none" if gain >= 1 else ", about the same as with none"


def warnings(fleet: Fleet, scenario: GirderScenario) -> list[str]:
    found = []
    turned_away = 1 - float(crossing_weights(fleet, scenario.limit_kn, scenario.vr).share)
    if turned_away > 0.5:
        found.append(
            f"The limit turns away {turned_away:.0%} of trucks. The result assumes that their "
            "freight does not come back on lighter ones."
        )
    if scenario.crack > 0.8 * scenario.flange:
        found.append(
            "The crack is over 80% of the way through the flange, which is past the range of the "
            "stress intensity formula. Treat the girder as failed until it is assessed."
        )
    if scenario.through_half_length_mm > scenario.half_width / 2:
        found.append(
            "The crack would grow across more than half the flange's width, which is past the "
            "range of the stress intensity formula."
        )
    return found
