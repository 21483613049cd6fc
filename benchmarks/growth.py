"""The growth study: one surrogate result, and its β beside the simulation's across the controls."""

import time
from typing import Any

import numpy as np

import spanlife
from benchmarks.measure import report, surrogate_speed
from spanlife.papers.growth.study import GROWTH
from spanlife.study.scenario import Choice, Parameter
from spanlife.support.workers import Workers, generator

SCENARIOS = 30


def speed() -> None:
    for sampling in ("published", "spectrum"):
        surrogate_speed("growth", "growth", 30, overload=60, adtt=5000, sampling=sampling)
        posted = {"gvwl": 450, "growth": 0.5, "sampling": sampling}
        for varied in ("vr", "miner_cov"):
            surrogate_speed("growth", varied, 30, **posted)


def _any_value(parameter: Parameter, rng: np.random.Generator) -> object:
    if isinstance(parameter, Choice):
        return rng.choice(list(map(str, parameter.options)))
    return rng.uniform(parameter.low, parameter.high)


def agreement(scenarios: int = SCENARIOS) -> None:
    """Over the years in which the simulation sees at least 500 failures and 500 survivors."""
    rng = generator(0)
    gaps: list[float] = []
    while len(gaps) < scenarios:
        inputs: dict[str, Any] = {
            "growth": rng.uniform(0, 1),
            "overload": rng.uniform(0, 100) if rng.random() < 0.5 else None,
            "gvwl": rng.uniform(200, 900) if rng.random() < 0.7 else None,
            "vr": rng.uniform(0, 0.5),
            "adtt": 10 ** rng.uniform(2, 4),
            "speed": rng.uniform(50, 120),
            "road": rng.choice(["good", "average", "poor"]),
            "span": rng.choice([30, 40]),
            "sampling": ("published", "spectrum")[len(gaps) % 2],
        }
        for one in GROWTH.variables:
            inputs |= {
                name: _any_value(GROWTH.parameter(name), rng)
                for name in one.parameters(GROWTH.scenario_type).values()
                if rng.random() < 0.4
            }
        fast = np.array(spanlife.run("growth", **inputs).beta)
        if -2 < fast[-1] < 3:
            full = np.array(
                spanlife.run("growth", method="simulation", seed=len(gaps), **inputs).beta
            )
            gaps.append(abs(fast - full)[abs(full) < 3.3].max())
    measured = (
        f"{np.median(gaps):.3f} at the median, {max(gaps):.3f} at worst, in {scenarios} scenarios"
    )
    report("Largest gap in β to the simulation", measured, "0.1", max(gaps) <= 0.1)


def another_structure() -> None:
    """Training takes about half of its CPU time on two free cores."""
    scenario = GROWTH.scenario({"span": 35, "depth": 1800, "gvwl": 600, "growth": 0.3})
    start = time.process_time()
    model = GROWTH.train(GROWTH.checked_design_size(None), 0, Workers(), scenario)
    seconds = time.process_time() - start
    report("Training another span", f"{seconds:.0f} s of CPU time", "under 600 s", seconds < 600)
    fast = np.array(GROWTH.predict(scenario, model).beta)
    full = np.array(GROWTH.simulate(scenario, 0, 1_000_000, Workers()).beta)
    gap = abs(fast - full)[abs(full) < 3.3].max()
    report("Its largest gap in β to the simulation", f"{gap:.3f}", "0.1", gap <= 0.1)


if __name__ == "__main__":
    speed()
    agreement()
    another_structure()
