"""A quick simulation, which answers for a fleet that has no trained surrogate."""

from functools import lru_cache

import numpy as np

from spanlife.papers.growth import training
from spanlife.papers.growth.passages import batch_sizes
from spanlife.papers.growth.site import ConcreteBridge
from spanlife.papers.growth.surrogate import QUICK_PROFILES
from spanlife.study.long_work import Work, from_a_job
from spanlife.support.arrays import Array, Arrays

_MOST_WORK = 700
"""In the measure of `_is_long`. This much takes about a second."""


@lru_cache(maxsize=128)
def quick_tables(site: ConcreteBridge, span: float, speed: float, **section: float) -> Arrays:
    """Tables with the layout of a model's arrays, which hold for this span and speed alone.

    `section` has the inputs that the site's beams were built from, for a job to build them again.
    """
    work = Work.of("dynamic runs", "growth", site.fingerprint, span=span, speed=speed, **section)
    done = _is_long(site, span, speed) and from_a_job(work)
    tables = zip(
        ("surfaces", "spreads", "histories"), done or driven(site, span, speed), strict=True
    )
    everywhere = {
        name: np.broadcast_to(one, (len(site.spans_m), 1, *one.shape)) for name, one in tables
    }
    return {"speeds": np.array([speed]), **everywhere}


def driven(site: ConcreteBridge, span: float, speed: float) -> tuple[Array, Array, Array]:
    """The slow step. It gives the response surfaces, the spreads and one truck's history."""
    weights, sizes = training.design_weights(site), batch_sizes(QUICK_PROFILES)
    powers, spreads = training.run_design(site, weights, sizes, 0, (span, speed))
    surfaces = training.fit_surfaces(weights, np.average(powers, -1, sizes) ** 0.2)
    return surfaces, spreads, training.history(site, span, speed, 0)


def _is_long(site: ConcreteBridge, span: float, speed: float) -> bool:
    """Whether the simulation is too long to run while a visitor waits.

    Each class is followed while it is on the span, and for about a second more. The span's
    vibration and the counting of cycles cost as much as ten axles.
    """
    work = sum(
        (len(kind.axle_shares) + 10) * (1 + (span + sum(kind.axle_spacings_m)) / (speed / 3.6))
        for kind in site.fleet.classes
    )
    return work > _MOST_WORK
