"""How far the advice moves under other assumptions that are as easy to defend."""

from spanlife.decisions.decision import Changes, LimitDecision

STRESS_CHANGE = 0.1  # assumed
WEIGHT_GROWTH = 0.5  # assumed, in % a year


def what_ifs(decision: LimitDecision) -> dict[str, LimitDecision]:
    """One assumption changes at a time. Those that the inputs make already are left out."""
    scenario = decision.scenario
    stress, slider = scenario.stress_factor, scenario.parameter("stress_factor")
    changes: dict[str, Changes] = {
        "lower_stress": {"stress_factor": max(stress * (1 - STRESS_CHANGE), slider.low)},
        "higher_stress": {"stress_factor": min(stress * (1 + STRESS_CHANGE), slider.high)},
        **decision.subject.what_ifs(scenario),
        "more_violators": {"vr": min(max(2 * scenario.vr, 0.1), 1)},
        "split_loads": {"returning": 1},
        "heavier_trucks": {"growth": max(scenario.growth, WEIGHT_GROWTH)},
    }
    cases = {name: decision.changed(**inputs) for name, inputs in changes.items()}
    return {name: case for name, case in cases.items() if case != decision}
