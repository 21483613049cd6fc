"""Made-up files that show what each upload takes."""

import numpy as np

from spanlife.papers.girder.study import GIRDER
from spanlife.readers.weighings.example import headings, made_up_rows
from spanlife.structures.continuous import moment_line
from spanlife.support.workers import generator
from spanlife.traffic.weights import crossing_weights
from spanlife.views.charts.chart import rows_as_csv


def wim_template() -> str:
    return rows_as_csv([headings()])


def wim_example() -> str:
    """A week of the built-in girder's trucks."""
    return rows_as_csv(made_up_rows(GIRDER.site.fleet, 21_000, 3000, generator(0)))


def influence_example() -> str:
    """The moment in one girder, in the middle of three spans."""
    line = moment_line((18, 24, 18), 30)
    points = zip(line.positions_m, line.ordinates, strict=True)
    rows = [(at, round(0.4 * moment, 4), round(0.15 * moment, 4)) for at, moment in points]
    return rows_as_csv([("position (m)", "slow lane (kNm/kN)", "fast lane (kNm/kN)"), *rows])


def record_example() -> str:
    """Twenty minutes of the built-in girder's slow lane, with a gauge's noise."""
    site, rng, seconds = GIRDER.site, generator(0), np.arange(0, 1200, 0.05)
    stress = rng.normal(0, 0.05, seconds.size)
    kinds, weights = crossing_weights(site.fleet).quantiles(np.sort(rng.random(36)))
    for kind, weight in zip(kinds, weights, strict=True):
        places, effects = site.bridge.lanes[0].passage(site.fleet.classes[kind])
        gone = site.speed_m_s * (seconds - rng.uniform(0, seconds[-1]))
        stress += weight * (1 + site.bridge.impact) * np.interp(gone, places, effects)
    rows = zip(seconds.round(2).tolist(), stress.round(2).tolist(), strict=True)
    return rows_as_csv([("time (s)", "stress (MPa)"), *rows])
