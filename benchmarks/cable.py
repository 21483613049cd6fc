"""The cable study: a surrogate result, the full simulation, and the gap between them."""

import time
from typing import Any

import numpy as np

import spanlife
from benchmarks.measure import report, surrogate_speed

SCENARIOS: dict[str, dict[str, Any]] = {
    "default": {},
    "widest": {"corrosion": 1.5, "replace_every": 30, "growth": 1, "horizon": 100},
}

if __name__ == "__main__":
    surrogate_speed("cable", "growth", 50, replace_every=25, horizon=100)
    for name, inputs in SCENARIOS.items():
        start = time.perf_counter()
        full = np.array(spanlife.run("cable", method="simulation", seed=1, **inputs).beta)
        seconds = time.perf_counter() - start
        report(f"The {name} simulation", f"{seconds:.0f} s", "five minutes", seconds <= 300)
        gap = abs(spanlife.run("cable", **inputs).beta - full)[full > -3].max()
        report("Its largest gap in β to the surrogate", f"{gap:.3f}", "0.15", gap <= 0.15)
