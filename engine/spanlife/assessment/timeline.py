"""A site's traffic year by year, and the damage that it does to a detail."""

import math
from datetime import date
from itertools import groupby
from typing import NamedTuple, Self

import numpy as np

from spanlife.assessment.model import WEIGHT_FACTORS, DetailModel
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.loading.by_class import change_by_class
from spanlife.sites import needs
from spanlife.sites.detail import Detail
from spanlife.sites.site import COUNT_RANGE, Site
from spanlife.support import clock
from spanlife.support.arrays import Array
from spanlife.support.errors import Refusal
from spanlife.traffic.fleet import DAYS_A_YEAR, Fleet
from spanlife.traffic.periods import Period, Traffic
from spanlife.traffic.volume import Volume
from spanlife.traffic.weights import growth_factors

FULL_LANE_ADTT = 20_000
"""Assumed: no lane carries more trucks in a day, so growth stops there if the site has no cap."""


class Timeline(NamedTuple):
    volume: Volume
    past: Period
    """Since opening, with no limit and today's weights."""
    today: Period
    """The year of the assessment, as it would be under the limit."""
    future: Traffic
    start: float
    """The calendar year, with its fraction, that lives count from."""
    now: float
    """The same for today, which is later if the site is of an earlier year."""
    is_renewed: bool = False
    """Whether the detail is replaced today, so that the past's damage does not count."""

    @classmethod
    def of(cls, site: Site, scenario: AssessmentScenario) -> Self:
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
        fleet, past = site.nameless_fleet, volume.past()
        weights = growth_factors(scenario.growth, scenario.horizon)
        future = Traffic((Period(fleet, volume.future(scenario.horizon), weights),))
        return cls(
            volume,
            Period(fleet, past, np.ones_like(past)),
            Period.one_year(fleet, past[-1], scenario.policy),
            future.under(scenario.policy),
            start,
            clock.as_year(scenario.day),
        )

    @property
    def periods(self) -> tuple[Period, ...]:
        """From the opening to the horizon."""
        return self.past, *self.future.periods


def start_of(site: Site, today: date) -> float:
    """Today, or for an assessment of another year the first day of that year."""
    return clock.as_year(today) if site.year in (None, today.year) else float(site.assessed_year)


def crack_start(detail: Detail, start: float, now: float) -> float:
    """When a crack's life counts from. One that has a date has grown until today, whatever the year
    of the assessment."""
    return max(start, now, detail.last_read_in) if detail.last_read_in else start


def past_is_assumed_lighter(site: Site, scenario: AssessmentScenario) -> bool:
    """Whether growth runs backward, and so takes trucks out of the past that nobody counted."""
    is_old = site.opened is not None and site.opened < site.assessed_year
    runs_back = site.first_adtt is None and scenario.past == "grown"
    return is_old and runs_back and scenario.volume_growth > 0


def require_complete(site: Site) -> None:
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
    is_renewed: bool = False

    @property
    def so_far(self) -> float:
        return 0.0 if self.is_renewed else float(self.past.sum())

    def times(self, factor: float) -> Self:
        return self._replace(
            past=factor * self.past, today=factor * self.today, future=factor * self.future
        )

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
    periods = timeline.past, timeline.today, *timeline.future.periods
    by_fleet = groupby(periods, key=lambda period: period.fleet)
    yearly = np.hstack([_yearly(under_fleet(model, fleet), [*some]) for fleet, some in by_fleet])
    now = timeline.past.years
    first, second = (
        Damage(one[:now], float(one[now]), one[now + 1 :], timeline.is_renewed) for one in yearly
    )
    return first, second


def _yearly(model: DetailModel, periods: list[Period]) -> Array:
    """Both measures of damage, for periods of the model's own fleet."""
    assert model.spectrum
    factor = np.concatenate([period.weight_factor for period in periods])
    # Eurocode's damage lies between two of the table's columns.
    place = np.interp(factor, WEIGHT_FACTORS, np.arange(WEIGHT_FACTORS.size))
    below = np.minimum(place.astype(np.intp), WEIGHT_FACTORS.size - 2)
    columns = np.column_stack([np.zeros_like(below), below + 1, below + 2])
    cubes, lower, upper = model.spectrum.daily_sums(periods, model.damage_table, columns).T
    daily = factor**3 * np.array([cubes, lower + (place - below) * (upper - lower)])
    if not all(period.policy.is_plain for period in periods):
        change = np.vstack([_change_by_class(model, period) for period in periods])
        factors, each = np.unique(factor, return_inverse=True)
        ranges_mpa = np.outer(factors, model.spectrum.ranges_mpa)
        daily[0] += factor**3 * (change @ model.spectrum.ranges_mpa**3)
        if curve := model.eurocode_curve:
            daily[1] += (change * curve.damage_with_cut_off(ranges_mpa)[each]).sum(axis=1)
    return np.asarray(DAYS_A_YEAR * np.maximum(daily, 0))


def cycles_by_year(model: DetailModel, period: Period) -> tuple[Array, Array]:
    """The ranges in MPa, and the cycles at each, by [year, range]."""
    model = under_fleet(model, period.fleet)
    assert model.spectrum
    a_day = model.spectrum.cycles_a_day(period) + _change_by_class(model, period)
    return np.outer(period.weight_factor, model.spectrum.ranges_mpa), DAYS_A_YEAR * a_day


def under_fleet(model: DetailModel, fleet: Fleet) -> DetailModel:
    """The same detail under another fleet. A strain record knows only the traffic that it saw."""
    if (
        model.detail.record
        or fleet is model.site.nameless_fleet
        or fleet == model.site.nameless_fleet
    ):
        return model
    return model.remembered(
        fleet, lambda: DetailModel(model.site.changed(fleet=fleet), model.detail)
    )


def _change_by_class(model: DetailModel, period: Period) -> Array:
    assert model.spectrum
    if period.policy.is_plain or model.detail.record or not model.loading:
        return np.zeros((period.years, model.spectrum.ranges_mpa.size))
    return change_by_class(model.loading, model.spectrum, period)
