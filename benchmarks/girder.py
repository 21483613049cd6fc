"""The girder study: the paper's longest case, its memory, and one surrogate curve."""

import itertools
from typing import Any

import numpy as np

import spanlife
from benchmarks.measure import command_cost, median_seconds, report

OTHER_DISTRIBUTIONS = (
    {"crack_distribution": "gumbel", "stress_distribution": "normal"},
    {"crack_distribution": "weibull", "paris_distribution": "weibull"},
    {"crack_distribution": "normal", "stress_distribution": "gumbel"},
)


def gap_to_simulation(**inputs: Any) -> float:
    """Over the years in which the simulation sees at least 500 failures."""
    fast, full = (
        np.array(spanlife.run("girder", method=method, **inputs).beta)
        for method in ("surrogate", "simulation")
    )
    return float(abs(fast - full)[full < 3.3].max())


def simulate(*settings: str) -> tuple[float, float]:
    return command_cost("run", "girder", "--method=simulation", *(f"--set={s}" for s in settings))


if __name__ == "__main__":
    simulate("horizon=1")  # Compiles the kernels, if this is their first use.
    seconds, megabytes = simulate("horizon=10")
    report("10 years at 3,000 a day, 10^6 samples", f"{seconds:.1f} s", "about 5 s", seconds <= 5)
    _, tenfold = simulate("horizon=100")
    measured = f"{tenfold:.0f} MB, against {megabytes:.0f} MB"
    flat = tenfold < min(500, 1.2 * megabytes)
    report("Memory at ten times the trucks", measured, "flat, under 500 MB", flat)

    cracks = (8 + step / 1e4 for step in itertools.count())  # New ones, so none is remembered.
    usual, longest = median_seconds(
        lambda: spanlife.run("girder", crack=next(cracks)),
        lambda: spanlife.run("girder", horizon=100, growth=1, crack=next(cracks)),
        rounds=200,
    )
    measured = f"{1000 * usual:.1f} ms, or {1000 * longest:.1f} ms for 100 years with growth"
    report("A surrogate curve", measured, "under 10 ms", longest < 0.01)

    gap = max(gap_to_simulation(stress_cov=0.15, horizon=10, **one) for one in OTHER_DISTRIBUTIONS)
    report("Largest gap in β with other distributions", f"{gap:.3f}", "0.1", gap <= 0.1)
