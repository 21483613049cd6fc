"""Sobol's indices beside SALib looping over `spanlife.run`, and solving on every paper."""

import itertools
from functools import partial
from typing import Any

import numpy as np
from SALib.analyze import sobol
from SALib.sample import sobol as sampling

import spanlife
from benchmarks.measure import median_seconds, report

RANGES = {
    "adtt": (1500, 6000),
    "gvwl": (300, 700),
    "vr": (0, 0.5),
    "crack": (5, 11),
    "pfl": (0, 0.4),
    "growth": (0, 1),
}
SEEDS = itertools.count(1)  # For new inputs, so that nothing is remembered
QUESTIONS: dict[str, tuple[str, float, dict[str, Any]]] = {
    "girder": ("adtt", 30, {}),
    "growth": ("growth", 80, {}),
    "cable": ("corrosion", 25, {}),
    "deck": ("strength_gain", 60, {}),
    "joint": ("adtt", 80, {}),
}


def ours() -> None:
    spanlife.sensitivity("girder", RANGES, samples=1024, seed=next(SEEDS))


def by_salib() -> None:
    problem = {"num_vars": len(RANGES), "names": [*RANGES], "bounds": [*RANGES.values()]}
    rows = sampling.sample(problem, 1024, calc_second_order=False, seed=next(SEEDS)).tolist()
    results = (spanlife.run("girder", **dict(zip(RANGES, row, strict=True))) for row in rows)
    lives = [50 if one.life_years is None else one.life_years for one in results]
    sobol.analyze(problem, np.array(lives), calc_second_order=False)


def solve(study: str) -> None:
    name, life, inputs = QUESTIONS[study]
    target_beta = spanlife.run(study).inputs["target_beta"]
    moved = float(target_beta or 0) + next(SEEDS) / 1e6
    assert spanlife.solve(study, name, life, target_beta=moved, **inputs).value is not None


if __name__ == "__main__":
    seconds, peer = median_seconds(ours, by_salib, rounds=1)
    what = "Six parameters of the girder at 1,024 base samples"
    report(what, f"{seconds:.2f} s", "under 3 s", seconds < 3)
    report("SALib over Spanlife", f"{peer / seconds:.0f} times", "5 times", peer >= 5 * seconds)
    times = median_seconds(*(partial(solve, study) for study in QUESTIONS))
    for study, seconds in zip(QUESTIONS, times, strict=True):
        most = 0.1 if study == "girder" else 1
        report(f"Solving {study}", f"{1000 * seconds:.0f} ms", f"under {most} s", seconds < most)
