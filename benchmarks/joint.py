"""The welded joint: lives a second beside damocles, a result's speed and gap in β, and training."""

import itertools
import time
from typing import Any

import numpy as np

import spanlife
from benchmarks.measure import median_seconds, report, surrogate_speed
from spanlife.papers.joint.intensities import tabulated
from spanlife.papers.joint.processes import Processes
from spanlife.papers.joint.scenario import JointScenario
from spanlife.papers.joint.simulation import sampled_loads
from spanlife.papers.joint.study import JOINT
from spanlife.support.workers import Workers, generator

LIVES, SAMPLES = 20_000, 400_000
SCENARIOS: list[dict[str, Any]] = [
    {},
    {"flaw": 0.5, "toe_flaw": 3, "growth": 1},
    {"flaw": 0.05, "toe_flaw": 0.5, "adtt": 10_000, "shielding": "off"},
    {"gvwl": 400, "vr": 0, "adtt": 10_000, "flaw_distribution": "weibull", "paris_cov": 0.6},
    {"gvwl": 500, "vr": 0.3, "growth": 0.6, "adtt_distribution": "gumbel", "aspect_mean": 0.45},
]
SLIDERS = {"flaw": 0.2, "adtt": 3000, "growth": 0.3, "gvwl": 450, "vr": 0.2}


def lives_a_second() -> None:
    import damocles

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


def slider_speeds() -> None:
    """Each slider takes a new value each time, so that no result is remembered."""
    model, steps = JOINT.load_model(), itertools.count(1)

    def moved(name: str) -> JointScenario:
        return JOINT.scenario(SLIDERS | {name: SLIDERS[name] * (1 + next(steps) / 1e5)})

    for what, answer in (("A result", JOINT.predict), ("The life alone", JOINT.output)):
        moves = (lambda name=name, answer=answer: answer(moved(name), model) for name in SLIDERS)
        taken = dict(zip(SLIDERS, median_seconds(*moves, rounds=50), strict=True))
        measured = ", ".join(f"{name} {1000 * seconds:.1f} ms" for name, seconds in taken.items())
        met = max(taken["gvwl"], taken["vr"]) <= 1.1 * max(taken["flaw"], taken["growth"])
        report(f"{what} under a limit", measured, "gvwl and vr no slower than the others", met)


def gaps_in_beta() -> None:
    for inputs in SCENARIOS:
        simulated = spanlife.run("joint", method="simulation", seed=1, samples=SAMPLES, **inputs)
        full = np.array(simulated.beta)
        gap = abs(spanlife.run("joint", **inputs).beta - full)[abs(full) < 3.1].max()
        report(f"Largest gap in β to the simulation at {inputs}", f"{gap:.3f}", "0.05", gap <= 0.05)


def retraining() -> None:
    """In processor time, which a busy machine stretches least. One core must then suffice."""
    reports: list[float] = []
    start, workers = time.process_time(), Workers(1, progress=lambda _, done: reports.append(done))
    model = JOINT.train(JOINT.checked_design_size(None), 0, workers)
    seconds = time.process_time() - start
    life = JOINT.output(JointScenario(), model)
    measured = (
        f"{seconds:.0f} s of one core, with {len(reports):,} reports of progress. Its life is "
        f"{life:.2f} years, and {model.card.held_out}"
    )
    report("Retraining", measured, "under 300 s", seconds < 300)


if __name__ == "__main__":
    lives_a_second()
    surrogate_speed("joint", "toe_flaw", 50, horizon=200)
    slider_speeds()
    gaps_in_beta()
    retraining()
