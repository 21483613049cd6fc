"""The welded joint: lives a second beside damocles, a surrogate result, and its gap in β."""

from typing import Any

import damocles
import numpy as np

import spanlife
from benchmarks.measure import median_seconds, report, surrogate_speed
from spanlife.papers.joint.intensities import tabulated
from spanlife.papers.joint.processes import Processes
from spanlife.papers.joint.scenario import JointScenario
from spanlife.papers.joint.simulation import sampled_loads
from spanlife.papers.joint.study import JOINT
from spanlife.support.workers import generator

LIVES = 20_000
SCENARIOS: list[dict[str, Any]] = [
    {},
    {"flaw": 0.5, "toe_flaw": 3, "growth": 1},
    {"flaw": 0.05, "toe_flaw": 0.5, "adtt": 10_000, "shielding": "off"},
]

if __name__ == "__main__":
    processes = Processes.from_arrays(JOINT.site, JOINT.load_model().arrays)
    table, scenario = tabulated(JOINT.site, processes, shielding=True), JointScenario()
    z = generator(0).standard_normal((LIVES, 4))
    depths_m = scenario.flaw_depths[1].from_standard(z[:, 0]) / 1000
    crack, law = damocles.NewmanRajuSurfaceCrack(0.016, 0.25, 0.62), damocles.ParisLaw(8e-12, 3)
    ours, peer = median_seconds(
        lambda: sampled_loads(JOINT.site, table, scenario, z),
        lambda: damocles.grow(depths_m, 50.0, crack, law, 100.0),
    )
    measured = f"{LIVES / ours:,.0f} with two cracks; damocles {LIVES / peer:,.0f} with one"
    report("Lives a second on one core", measured, "as many", ours <= peer)

    surrogate_speed("joint", "toe_flaw", 50, horizon=200)
    for inputs in SCENARIOS:
        full = np.array(spanlife.run("joint", method="simulation", seed=1, **inputs).beta)
        gap = abs(spanlife.run("joint", **inputs).beta - full)[abs(full) < 3.1].max()
        report(f"Largest gap in β to the simulation at {inputs}", f"{gap:.3f}", "0.05", gap <= 0.05)
