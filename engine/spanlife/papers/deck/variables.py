"""The deck study's random variables."""

import math

import numpy as np

from spanlife.papers.deck.site import EXAMPLE_SITE
from spanlife.study.variable import Variable
from spanlife.traffic.weights import crossing_weights

FATIGUE_STRENGTH = Variable(
    name="strength",
    label="Fatigue strength at 2 million cycles, before any gain",
    unit="MPa",
    mean="strength_mean",
    cov="strength_cov",
    family="strength_distribution",
    source="Heng et al. (2019), Table 5",
)
DAILY_COUNT = Variable(
    name="adtt",
    label="Trucks per day",
    mean="adtt",
    cov="adtt_cov",
    family="adtt_distribution",
    source="Heng et al. (2019), Table 5",
)


def _gross_weight() -> Variable:
    traffic = EXAMPLE_SITE.traffic["observed"]
    by_class = [crossing_weights(traffic.fleet_of(k)).class_moments(2) for k in traffic.classes]
    _, mean, square = (np.hstack(by_class) @ traffic.class_shares).tolist()
    return Variable(
        name="weight",
        label="Gross weight in the observed traffic",
        unit="kN",
        mean=round(mean, 1),
        cov=round(math.sqrt(square / mean**2 - 1), 3),
        family="normal mixture",
        source="Assumed, for each of six types",
    )


def _place() -> Variable:
    half_lane_m = EXAMPLE_SITE.lane_width_m / 2
    return Variable(
        name="place",
        label="A vehicle's distance from the edge of the example's lane",
        unit="m",
        mean=half_lane_m,
        cov=round(EXAMPLE_SITE.wander_m / half_lane_m, 3),
        family="normal",
        source=f"Assumed: a deviation of {EXAMPLE_SITE.wander_m:g} m",
    )


VARIABLES = (FATIGUE_STRENGTH, DAILY_COUNT, _gross_weight(), _place())
