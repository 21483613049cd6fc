"""A crack's answer as a slider moves, an inspection plan, and both against plain sampling."""

# The sampling and the site come from the tests, which have no annotations.
# mypy: allow-untyped-calls

import gc
import itertools
import statistics
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import psutil

from benchmarks.measure import median_seconds, report
from spanlife.assessment.cracks.methods import crack_case, planned
from spanlife.assessment.cracks.traffic import live_load_mpa
from spanlife.assessment.model import models_of
from spanlife.assessment.study import AssessmentStudy
from spanlife.assessment.timeline import Timeline
from spanlife.reliability.index import reliability_index
from spanlife.sites.site import Site
from spanlife.support.units import ENGINE_UNITS
from spanlife.traffic.fleet import DAYS_A_YEAR
from spanlife.views.sentences.assessment.answer import answer
from spanlife.views.sentences.assessment.warnings import with_warnings
from tests.support import brute_force
from tests.support.cracks import many_cracks, site_with

STEPS = (step / 1e3 for step in itertools.count())  # For new inputs, so nothing is remembered
CRACK: dict[str, Any] = {"depth_mm": 4, "length_mm": 24}
READINGS = {"year": 2022, "readings": [{"year": 2024, "length_mm": 25}, CRACK | {"year": 2026}]}
INSPECTED = {"inspections": [{"year": year, "method": "visual"} for year in range(2016, 2027, 2)]}
SLIDERS: dict[str, tuple[dict[str, Any], dict[str, float]]] = {
    "a crack": ({"crack": CRACK}, {}),
    "a crack, three readings and growing weights": ({"crack": CRACK | READINGS}, {"growth": 0.5}),
    "six inspections": (INSPECTED, {}),
}
SAMPLES, YEARS = 200_000, np.array([0, 2, 4, 8, 12])


def slide(study: AssessmentStudy, inputs: dict[str, float]) -> None:
    respond(study.site, **inputs, adtt=1200 + next(STEPS), gvwl=450)


def respond(site: Site, **inputs: float) -> float:
    """The CPU time in seconds of the answer and its warnings."""
    study, start = AssessmentStudy(site), time.process_time()
    assessment = study.assess(study.scenario(inputs))
    answer(site, with_warnings(site, assessment, ENGINE_UNITS), ENGINE_UNITS)
    return time.process_time() - start


def ten_cracks() -> None:
    """Each has three later readings, on a bridge of five spans and eight lanes."""
    first, site = many_cracks(1, shift_m=1), many_cracks(10)
    respond(first)  # It loads the kernels, and the samples that all cracks share.
    tracemalloc.start()
    respond(site)
    gc.collect()
    each_mb = tracemalloc.get_traced_memory()[0] / 10e6
    tracemalloc.stop()
    report("Memory for a cracked detail", f"{each_mb:.1f} MB", "under 8 MB", each_mb < 8)

    for moved, at, others in (
        ("gvwl", 450, {}),
        ("adtt", 5000, {"gvwl": 450}),
        ("growth", 0.5, {"gvwl": 450}),
    ):
        times = [respond(site, **others, **{moved: at + next(STEPS) / 10}) for _ in range(30)]
        ms = 1000 * statistics.median(times)
        report(f"The slider `{moved}` on ten cracks", f"{ms:.0f} ms", "under 60 ms", ms < 60)

    edits: dict[str, Callable[[int], dict[str, Any]]] = {
        "a note": lambda n: {"source": f"Note {n}"},
        "a dead load": lambda n: {"dead_load_mpa": 61 + n},
    }
    for what, edit in edits.items():
        times, used_mb = [], []
        for n in range(50):
            times.append(respond(site.with_detail("Detail 1", **edit(n))))
            used_mb.append(psutil.Process().memory_info().rss / 1e6)
        tenth, last, ms = used_mb[9], used_mb[-1], 1000 * statistics.median(times)
        measured = f"{ms:.0f} ms each; {tenth:.0f} MB after 10 and {last:.0f} MB after 50"
        report(f"Edits of {what}", measured, "level, within 5%", last < 1.05 * tenth)


def plan_a_new_detail(inputs: dict[str, float]) -> None:
    site = site_with(INSPECTED | {"thickness_mm": 24 + next(STEPS)})
    planned(models_of(site)[0], AssessmentStudy(site).scenario(inputs))


def against_sampling() -> None:
    """Under a real spectrum with a limit, whose weights grow."""
    site = site_with({"crack": CRACK}, fleet="Wisconsin", adtt=3000)
    model, inputs = models_of(site)[0], {"gvwl": 500, "vr": 0.2, "growth": 1}
    scenario = AssessmentStudy(site).scenario(inputs)
    assert model.spectrum
    start = time.process_time()
    case = crack_case(model, scenario)
    fast_s, (future,) = time.process_time() - start, Timeline.of(site, scenario).future.periods
    assert case
    # The spectrum's ranges are joined in eights, keeping their cubes, for the sampling's sake.
    cubes = DAYS_A_YEAR * model.spectrum.cycles_a_day(future) * model.spectrum.ranges_mpa**3
    ranges_mpa = model.spectrum.ranges_mpa.reshape(-1, 8).mean(axis=1)
    cycles = cubes.reshape(len(cubes), -1, 8).sum(axis=2) / ranges_mpa**3
    live_mpa = live_load_mpa(model, scenario.adtt)
    rng, crack = np.random.default_rng(0), case.forecast.series.model
    depth = brute_force.lognormal(rng, CRACK["depth_mm"], 0.25, SAMPLES)
    half = np.maximum(brute_force.lognormal(rng, CRACK["length_mm"] / 2, 0.15, SAMPLES), depth)
    start = time.process_time()
    fails_at = brute_force.failure_years(
        rng, depth, half, crack.plate, crack.steel,
        lambda year: (ranges_mpa * future.weight_factor[year], cycles[year]),
        lambda year: case.load.past.peak_mpa + live_mpa * (future.weight_factor[year] - 1),
        YEARS[-1],
    )  # fmt: skip
    sampled = reliability_index((fails_at[:, np.newaxis] <= YEARS).mean(axis=0))
    fast = reliability_index(np.interp(YEARS, case.forecast.years, case.forecast.pf))
    print(f"β at {YEARS} years: {fast.round(2)} in {fast_s:.2f} s")
    print(f"By {SAMPLES:,} samples: {sampled.round(2)} in {time.process_time() - start:.0f} s")
    worst = abs(fast - sampled).max()
    report("The largest difference in β", f"{worst:.3f}", "under 0.1", worst < 0.1)


if __name__ == "__main__":
    for name, (detail, inputs) in SLIDERS.items():
        move = partial(slide, AssessmentStudy(site_with(detail)), inputs)
        (seconds,) = median_seconds(move, rounds=30)
        report(f"A slider with {name}", f"{1000 * seconds:.0f} ms", "under 50 ms", seconds < 0.05)
    for years, interval in ((20, 2), (100, 0.25)):
        inputs = {"years": years, "inspection_cap": interval}
        (seconds,) = median_seconds(partial(plan_a_new_detail, inputs))
        what = f"A new detail's two plans for {years} years, at most {interval} apart"
        report(what, f"{seconds:.2f} s", "under 1 s", seconds < 1)
    ten_cracks()
    against_sampling()
