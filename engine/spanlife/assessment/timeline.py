"""A site's traffic year by year, and the damage that it does to a detail."""

import math
from datetime import date
from typing import NamedTuple, Self

import numpy as np

from spanlife.assessment.model import WEIGHT_FACTORS, DetailModel
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.loading.spectrum import Traffic
from spanlife.sites import needs
from spanlife.sites.user_site import COUNT_RANGE, UserSite
from spanlife.support import clock
from spanlife.support.arrays import Array
from spanlife.support.errors import Refusal
from spanlife.traffic.fleet import DAYS_A_YEAR
from spanlife.traffic.volume import Volume
from spanlife.traffic.weights import growth_factors

FULL_LANE_ADTT = 20_000
"""Assumed: no lane carries more trucks in a day, so growth stops there if the site has no cap."""


class Timeline(NamedTuple):
    volume: Volume
    past: Traffic
    """Since opening, with no limit and today's weights."""
    today: Traffic
    """The year of the assessment, as it would be under the limit."""
    future: Traffic
    start: float
    """The calendar year, with its fraction, that lives count from."""

    @classmethod
    def of(cls, site: UserSite, scenario: AssessmentScenario) -> Self:
        """With no year of opening, the past reaches back only to the first reading of a crack."""
        require_complete(site)
        start = start_of(site, scenario.day)
        year, first_adtt = math.floor(start), site.first_adtt if site.opened else None
        if first_adtt is None and scenario.past == "steady":
            first_adtt = scenario.adtt
        since = site.opened or min(detail.first_read_in or year for detail in site.details)
        volume = Volume(
            scenario.adtt,
            max(year - math.floor(since), 0),
            scenario.volume_growth / 100,
            first_adtt,
            site.adtt_cap or FULL_LANE_ADTT / max(site.traffic_shares),
        )
        past, limit = volume.past(), (scenario.limit_kn, scenario.vr)
        weights = growth_factors(scenario.growth, scenario.horizon)
        return cls(
            volume,
            Traffic(past, np.ones_like(past), math.inf, 1.0),
            Traffic(past[-1:], np.ones(1), *limit),
            Traffic(volume.future(scenario.horizon), weights, *limit),
            start,
        )


def start_of(site: UserSite, today: date) -> float:
    """Today, or for an assessment of another year the first day of that year."""
    return clock.as_year(today) if site.year in (None, today.year) else float(site.assessed_year)


def past_is_assumed_lighter(site: UserSite, scenario: AssessmentScenario) -> bool:
    """Whether growth runs backward, and so takes trucks out of the past that nobody counted."""
    is_old = site.opened is not None and site.opened < site.assessed_year
    runs_back = site.first_adtt is None and scenario.past == "grown"
    return is_old and runs_back and scenario.volume_growth > 0


def require_complete(site: UserSite) -> None:
    """Ask by name for what no method can do without."""
    wanted = {
        "opened": "`opened`, the year in which the bridge opened",
        "adtt": "`adtt`, the trucks a day in all lanes",
        "details": "`details`, with at least one detail",
    }
    if missing := [wanted[key] for key in needs.for_site(site)]:
        raise Refusal(f"the assessment needs the site's {'; and '.join(missing)}")
    low, high = COUNT_RANGE
    if site.adtt and not low <= site.adtt <= high:
        raise Refusal(f"`adtt` must be {low:g} to {high:,.0f} trucks a day, not {site.adtt:g}")


class Damage(NamedTuple):
    """One measure of damage, in each year of a timeline."""

    past: Array
    today: float
    future: Array

    @property
    def so_far(self) -> float:
        return float(self.past.sum())

    @property
    def totals(self) -> Array:
        """Today, and after each year to come."""
        return np.asarray(self.so_far + np.append(0.0, np.cumsum(self.future)))

    def years_until(self, capacity: float) -> float | None:
        """0 if the damage has reached this already, and None if it does not by the horizon."""
        totals = self.totals
        if capacity > totals[-1]:
            return None
        return float(np.interp(capacity, totals, np.arange(totals.size)))


def damage_to(model: DetailModel, timeline: Timeline) -> tuple[Damage, Damage]:
    """Σ n·S³ in MPa³, and Eurocode's damage, which is zero for a detail that has no category."""
    assert model.spectrum
    periods = timeline.past, timeline.today, timeline.future
    factor = np.concatenate([period.weight_factor for period in periods])
    # Eurocode's damage lies between two of the table's columns.
    place = np.interp(factor, WEIGHT_FACTORS, np.arange(WEIGHT_FACTORS.size))
    below = np.minimum(place.astype(np.intp), WEIGHT_FACTORS.size - 2)
    columns = np.column_stack([np.zeros_like(below), below + 1, below + 2])
    cubes, lower, upper = model.spectrum.daily_sums(periods, model.damage_table, columns).T
    daily = np.maximum([cubes, lower + (place - below) * (upper - lower)], 0)
    now = timeline.past.adtt.size
    first, second = (
        Damage(one[:now], float(one[now]), one[now + 1 :])
        for one in DAYS_A_YEAR * factor**3 * daily
    )
    return first, second
