"""An assessment: a new site, one move of a slider, and how the cost grows with the site."""

import itertools
import time

from benchmarks.measure import median_seconds, report
from spanlife.assessment.study import AssessmentStudy
from spanlife.sites.example import EXAMPLE_SITE
from spanlife.sites.site import Site
from spanlife.support.units import ENGINE_UNITS
from spanlife.views.charts.assessment import lives_chart
from spanlife.views.sentences.assessment.answer import answer
from spanlife.views.sentences.assessment.warnings import with_warnings

STEPS = (step / 1e4 for step in itertools.count(1))  # For new inputs, so nothing is remembered


def new_site(details: int, lanes: int) -> Site:
    shift_m = next(STEPS)
    return EXAMPLE_SITE.changed(
        code=None,
        first_adtt=None,  # So that it is assessed for two pasts
        lanes=[{"direction": 1 if lane < lanes / 2 else -1} for lane in range(lanes)],
        details=[
            {"name": str(n), "kind": "cover_plate", "at_m": 2 + 56 * n / details + shift_m}
            for n in range(details)
        ],
    )


def respond(site: Site, **inputs: float) -> None:
    """All that a slider waits for: every detail by every method, the words and the main chart."""
    study = AssessmentStudy(site)
    assessment = with_warnings(site, study.assess(study.scenario(inputs)), ENGINE_UNITS)
    answer(site, assessment, ENGINE_UNITS)
    lives_chart(assessment).figure_json()


def first_answer_seconds(details: int, lanes: int) -> float:
    site, start = new_site(details, lanes), time.process_time()
    respond(site)
    return time.process_time() - start


if __name__ == "__main__":
    (first,) = median_seconds(lambda: respond(new_site(10, 2)), rounds=3)
    report("A new site with 10 details", f"{first:.2f} s", "under 2 s", first < 2)

    site = new_site(10, 2)
    (moved,) = median_seconds(lambda: respond(site, gvwl=400 + next(STEPS), growth=0.5), rounds=100)
    report("A slider on it", f"{1000 * moved:.1f} ms", "under 20 ms", moved < 0.02)

    small = first_answer_seconds(10, 2)
    for details, lanes in ((50, 2), (10, 8)):
        ratio, size = first_answer_seconds(details, lanes) / small, details * lanes / 20
        what = f"The CPU time of {details} details and {lanes} lanes, over that of 10 and 2"
        report(what, f"{ratio:.1f}", f"{size:g}, and a fifth for noise", ratio < 1.2 * size)
