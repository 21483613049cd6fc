"""The deck study: its speed, its agreement with the full simulation, and its retraining."""

import itertools
import time
from collections.abc import Callable
from typing import Any

import numpy as np

import spanlife
from benchmarks.measure import median_seconds, report
from spanlife.papers.deck.study import DECK
from spanlife.papers.deck.timeline import CRACKS_FOUND
from spanlife.support.workers import Workers

STEPS = (step / 1e4 for step in itertools.count())
SLIDERS: dict[str, tuple[float, dict[str, Any]]] = {
    "strength_gain": (5, {}),
    "adtt": (9000, {}),
    "gvwl": (600, {}),
    "vr": (0.2, {"gvwl": 600}),
    "growth": (0.3, {"gvwl": 600}),
}
"""Each slider's first value, and the other inputs."""
CHANGES: tuple[dict[str, Any], ...] = (
    {"adtt": 16_000},
    {"gvwl": 600, "vr": 0.3},
    {"growth": 0.3},
    {"gvwl": 500, "vr": 0, "growth": 1},
    {"traffic": "standard", "gvwl": 550, "vr": 0.3, "growth": 0.5},
    {"strength_distribution": "weibull", "strength_mean": 150},
    {"strength_cov": 0.08, "adtt_cov": 0.4, "adtt_distribution": "lognormal"},
)
DECKS = 50_000
RESOLVED_BETA = 2.5
"""Within it, the sampling error of so many decks is under 0.02."""


def update(segments: int, timeline: str) -> Callable[[], object]:
    """Each call has a new strength, so that neither the prior nor the result is remembered."""
    return lambda: spanlife.run(
        "deck", segments=segments, timeline=timeline, strength_gain=next(STEPS)
    )


def updating() -> None:
    sizes = (112, 250, 500, 1000)
    repaired, *times = median_seconds(
        update(112, f"{CRACKS_FOUND}; 70 repair"),
        *(update(size, CRACKS_FOUND) for size in sizes),
        rounds=20,
    )
    measured = f"{1000 * times[0]:.0f} ms, or {1000 * repaired:.0f} ms with a repair"
    report("3,360 joints over 100 years", measured, "150 ms", max(times[0], repaired) < 0.15)
    measured = ", ".join(f"{1000 * t:.0f} ms at {n}" for n, t in zip(sizes, times, strict=True))
    each = [seconds / size for size, seconds in zip(sizes, times, strict=True)]
    report("By segments", measured, "no faster than their number", each == sorted(each)[::-1])


def slider_times(work: Callable[[Any, Any], object]) -> dict[str, float]:
    """Milliseconds of CPU time for a new value of each slider."""
    model, taken = DECK.load_model(), {name: list[float]() for name in SLIDERS}
    for _, (name, (value, others)) in itertools.product(range(30), SLIDERS.items()):
        start = time.process_time()
        work(DECK.scenario({name: value * (1 + next(STEPS)), **others}), model)
        taken[name].append(1000 * (time.process_time() - start))
    return {name: float(np.median(each)) for name, each in taken.items()}


def sliders() -> None:
    whole, life = slider_times(DECK.predict), slider_times(DECK.output)
    for what, times, target, most in (
        ("A result", whole, "no slower than strength_gain", 1.1 * whole["strength_gain"]),
        ("The life alone", life, "under 12 ms", 12),
    ):
        measured = ", ".join(f"{name} {ms:.1f} ms" for name, ms in times.items())
        report(what, measured, target, max(times.values()) < most)


def agreement() -> None:
    for inputs in CHANGES:
        fast = np.array(spanlife.run("deck", **inputs).beta)
        full = np.array(spanlife.run("deck", method="simulation", samples=DECKS, **inputs).beta)
        worst = abs(fast - full)[abs(fast) < RESOLVED_BETA].max()
        report(f"β against the simulation at {inputs}", f"{worst:.3f}", "0.1", worst < 0.1)


def retraining() -> None:
    scenario, start = DECK.scenario({"plate": 14}), time.process_time()
    model = DECK.train(DECK.checked_design_size(None), 0, Workers(), scenario)
    seconds = time.process_time() - start
    report("Training for a 14 mm plate", f"{seconds:.0f} s of CPU time", "300 s", seconds < 300)
    thin, usual = DECK.output(scenario, model), DECK.output(DECK.scenario({}), DECK.load_model())
    report("Its life", f"{thin:.1f} years", f"under the 16 mm plate's {usual:.1f}", thin < usual)


if __name__ == "__main__":
    updating()
    sliders()
    agreement()
    retraining()
