"""The growth study: one surrogate result, and its β beside the simulation's across the controls."""

from typing import Any

import numpy as np

import spanlife
from benchmarks.measure import report, surrogate_speed
from spanlife.support.workers import generator

SCENARIOS = 30


def speed() -> None:
    for sampling in ("published", "spectrum"):
        surrogate_speed("growth", "growth", 30, overload=60, adtt=5000, sampling=sampling)


def agreement() -> None:
    """Over the years in which the simulation sees at least 500 failures and 500 survivors."""
    rng = generator(0)
    gaps: list[float] = []
    while len(gaps) < SCENARIOS:
        inputs: dict[str, Any] = {
            "growth": rng.uniform(0, 1),
            "overload": rng.uniform(0, 100) if rng.random() < 0.5 else None,
            "adtt": 10 ** rng.uniform(2, 4),
            "speed": rng.uniform(50, 120),
            "road": rng.choice(["good", "average", "poor"]),
            "span": rng.choice([30, 40]),
            "sampling": ("published", "spectrum")[len(gaps) % 2],
        }
        fast = np.array(spanlife.run("growth", **inputs).beta)
        if fast[-1] < 3:
            full = np.array(
                spanlife.run("growth", method="simulation", seed=len(gaps), **inputs).beta
            )
            gaps.append(abs(fast - full)[abs(full) < 3.3].max())
    measured = (
        f"{np.median(gaps):.3f} at the median, {max(gaps):.3f} at worst, in {SCENARIOS} scenarios"
    )
    report("Largest gap in β to the simulation", measured, "0.1", max(gaps) <= 0.1)


if __name__ == "__main__":
    speed()
    agreement()
