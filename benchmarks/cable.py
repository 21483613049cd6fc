"""The cable study: a surrogate result, its gap to the full simulation, and retraining.

Name some of the scenarios, or `retraining`, to run those alone.
"""

import sys
import time
from typing import Any

import numpy as np

from benchmarks.measure import report, surrogate_speed
from spanlife.papers.cable.scenario import CableScenario
from spanlife.papers.cable.study import CABLE
from spanlife.support.workers import Workers
from spanlife.surrogates.model import Model

SCENARIOS: dict[str, dict[str, Any]] = {
    "default": {},
    "count": {"adtt": 14_400, "hanger_strength_mean": 0.9},
    "limit": {"gvwl": 300, "vr": 0.02, "growth": 1},
    "widest": {"corrosion": 1.5, "replace_every": 30, "growth": 1, "horizon": 100},
}
RETRAINED = CableScenario(span=900, sag=85, hanger_area=6000, hanger_strength_cov=0.12)


def compare(name: str, scenario: CableScenario, model: Model) -> None:
    start = time.process_time()
    full = CABLE.simulate(scenario, 1, CABLE.usual_samples, Workers())
    seconds = (time.process_time() - start) / 2
    report(f"The {name} simulation, on two cores", f"{seconds:.0f} s", "300 s", seconds <= 300)
    fast, beta = CABLE.predict(scenario, model), np.array(full.beta)
    gap = abs(fast.beta - beta)[beta > -3].max()
    lives = f"for lives of {fast.life_years:.2f} and {full.life_years:.2f} years"
    report("Its largest gap in β to the surrogate", f"{gap:.3f}, {lives}", "0.1", gap <= 0.1)


def retrain() -> Model:
    """It counts the time of all cores together, which other work on the machine hardly changes."""
    start, stages = time.process_time(), {}

    def progress(stage: str, share: float) -> None:
        stages[stage] = round(time.process_time() - start)

    model = CABLE.train(CABLE.design_sizes[1], 0, Workers(progress=progress), RETRAINED)
    seconds = time.process_time() - start
    report("Retraining", f"{seconds:.0f} s of CPU time", "two cores for 300 s", seconds <= 600)
    print(f"        Its stages last reported at {stages}, and {model.card.held_out}.")
    return model


if __name__ == "__main__":
    for inputs in ({}, {"adtt": 9600}, {"gvwl": 400}):
        surrogate_speed("cable", "growth", 50, replace_every=25, horizon=100, **inputs)
    surrogate_speed("cable", "vr", 50, gvwl=400, growth=1, replace_every=25, horizon=100)
    for name in sys.argv[1:] or [*SCENARIOS, "retraining"]:
        if name == "retraining":
            compare("retrained bridge's", RETRAINED, retrain())
        else:
            compare(name, CableScenario(**SCENARIOS[name]), CABLE.load_model())
