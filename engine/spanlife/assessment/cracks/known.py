"""The chance that a known crack has failed, by each year to come."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from scipy.special import ndtr

from spanlife.assessment.cracks import readings as read
from spanlife.assessment.cracks.load import Load, LoadPeriod
from spanlife.assessment.cracks.model import CrackModel, Cracks, Z
from spanlife.assessment.cracks.updating import Trend, Update, rates_of, trends_in
from spanlife.fatigue.crack_paths import place_of, value_at
from spanlife.fatigue.growth_law import Tails
from spanlife.reliability.index import bounded_beta, failure_probability, reliable_life
from spanlife.reliability.sn_model import SnModel
from spanlife.support.arrays import Array
from spanlife.support.caching import cached_property

POINTS = 8192
FURTHEST_BETA = 6.0
"""The points resolve no smaller risk."""
_YEARS = np.union1d(np.geomspace(0.002, 200, 300), np.r_[0:5:0.25, 5:201])

Source = Literal["size", "stress", "intensity", "growth", "toughness", "fracture_model"]
Ending = Literal["fracture", "collapse", "through"]
_SOURCES: dict[Source, list[Z]] = {
    "size": [Z.DEPTH, Z.LENGTH],
    "stress": [Z.GLOBAL, Z.CONCENTRATION],
    "intensity": [Z.INTENSITY],
    "growth": [Z.GROWTH, Z.THRESHOLD, Z.DRIFT],
    "toughness": [Z.TOUGHNESS, Z.T0],
    "fracture_model": [Z.RADIUS, Z.RESIDUAL],
}


class Series:
    """The possible cracks that one series of readings leaves. No slider changes them."""

    def __init__(self, model: CrackModel, readings: list[read.Reading], typical: Tails) -> None:
        self.model, self.readings, self.typical = model, readings, typical
        self.z, self.weights = model.points(POINTS)
        self.cracks = self.cracks_at(self.z)

    def cracks_at(self, z: Array) -> Cracks:
        """From the last reading on."""
        start_mm = read.sizes_at_last(self.model, z, self.readings, self.typical)
        return Cracks(self.model, z, start_mm, self.typical)

    def forecast(self, load: Load, when_new: SnModel | None = None) -> "Forecast":
        """`when_new` is the detail's S-N model. A crack is never safer than a new detail by it."""
        update = self._update(load)
        fails_at = self._failure_years(load, update)
        years = _YEARS[: np.searchsorted(_YEARS, load.years[-1], side="right")]
        failed = np.bincount(np.searchsorted(years, fails_at), self.weights, years.size + 1)
        by_crack = np.maximum(np.cumsum(failed)[:-1], self._chance_of_breaking(load))
        return Forecast(self, load, years, by_crack, fails_at, update, when_new)

    def trend_years(self, load: Load) -> float:
        """From the last reading until the readings' fastest trend would fail the typical crack."""
        if not (trends := self._trends(load)):
            return math.inf
        paths = self.cracks.paths
        at_failure = paths.sizes_mm(self.cracks.critical(load.past.peak_mpa))
        ratios = [
            float(np.quantile(ratio, 0.5, weights=self.weights, method="inverted_cdf"))
            for ratio in at_failure / np.exp(paths.log_sizes[:, 0])
        ]
        damage_mpa3 = min(one.damage_to_grow(ratios[one.size]) for one in trends)
        return damage_mpa3 / max(load.between(-1, 0), 1e-300)

    def _trends(self, load: Load) -> list[Trend]:
        damage_mpa3 = load.damage_by([one.years - load.today for one in self.readings])
        return trends_in(self.readings, damage_mpa3, self.model.reading_cov)

    def _update(self, load: Load) -> Update | None:
        if not (trends := self._trends(load)):
            return None
        paths = self.cracks.paths
        rates = rates_of(paths.damage(load.past.tails), paths.log_sizes)
        return Update.of(trends, rates, self.weights, self.z[Z.DRIFT])

    def _failure_years(self, load: Load, update: Update | None) -> Array:
        """0 for a crack that today's peak stress would break, and infinite past the horizon."""
        cracks, place = self.cracks, np.zeros(self.weights.size)

        def damage_under(period: LoadPeriod) -> Array:
            by_law = cracks.paths.damage(period.tails)
            return update.damage(by_law, cracks.paths.log_sizes) if update else by_law

        if since_read := load.between(self.readings[-1].years - load.today, 0.0):
            place = place_of(damage_under(load.past), since_read)
        fails_at = np.where(place >= cracks.critical(load.past.peak_mpa), 0.0, np.inf)
        for period in load.future:
            damage = damage_under(period)
            used, done = value_at(damage, place), load.between(period.start, period.end)
            left = value_at(damage, cracks.critical(period.peak_mpa)) - used
            then = np.interp(load.damage_by(period.start) + left, load.damage_mpa3, load.years)
            then = np.clip(then, period.start + 1e-9, period.end)
            fails_at = np.minimum(fails_at, np.where(left <= done, then, np.inf))
            if period is not load.future[-1]:
                place = np.maximum(place, place_of(damage, used + done))
        return fails_at

    def _chance_of_breaking(self, load: Load) -> float:
        """At the size last read. The failure line's radius is integrated exactly, so this holds
        far into the tail, where few of the points fail."""
        diagram, steel = self.cracks.diagram, self.model.steel
        if diagram is None or steel is None or load.past.peak_mpa < 0:
            return 0.0
        reach = np.hypot(*diagram.at_node(0).ratios(load.past.peak_mpa))
        return float(self.weights @ ndtr(steel.radius.to_standard(np.maximum(reach, 1e-9))))


@dataclass(frozen=True, eq=False)
class Forecast:
    series: Series
    load: Load
    years: Array
    pf_by_growth: Array
    fails_at: Array
    """For each possible crack."""
    update: Update | None
    when_new: SnModel | None

    @cached_property
    def pf(self) -> Array:
        """No less than that of the same detail if it had been new at the start of this year."""
        if self.when_new is None:
            return self.pf_by_growth
        damage_mpa3 = self.load.damage_by(self.years) - self.load.damage_by(-1)
        return np.maximum(self.pf_by_growth, failure_probability(self.when_new.beta(damage_mpa3)))

    @property
    def grows_too_fast(self) -> bool:
        return bool(self.update and self.update.grows_too_fast)

    def life_years(self, target_beta: float) -> float | None:
        life = min(self._life_by_growth(target_beta), self._life_when_new(target_beta))
        return None if math.isinf(life) else life

    def is_held_to_new_life(self, target_beta: float) -> bool:
        """Whether the crack would outlast a new detail, as it can near the threshold."""
        return self._life_when_new(target_beta) < self._life_by_growth(target_beta)

    def _life_by_growth(self, target_beta: float) -> float:
        if self.grows_too_fast:
            return 0.0
        beta = bounded_beta(self.pf_by_growth, FURTHEST_BETA)
        life = reliable_life(self.years, beta, target_beta)
        return math.inf if life is None else life

    def _life_when_new(self, target_beta: float) -> float:
        if self.when_new is None:
            return math.inf
        load = self.load
        at_end = load.damage_by(-1) + self.when_new.capacity_at(target_beta)
        return max(float(np.interp(at_end, load.damage_mpa3, load.years, right=math.inf)), 0.0)

    def failing(self, target_beta: float) -> Array | None:
        """Each crack's share of the failures by the end of the life, or None if none fails."""
        life = self.life_years(target_beta)
        weights = self.series.weights * (
            self.fails_at <= (self.years[-1] if life is None else life)
        )
        return weights / weights.sum() if weights.sum() > 1e-12 else None

    def design_point(self, target_beta: float) -> Array | None:
        """The mean of the standard normal variables over those failures."""
        failing = self.failing(target_beta)
        return None if failing is None else self.series.z @ failing

    def shares(self, target_beta: float) -> dict[Source, float]:
        """How much of the risk each uncertainty drives: α², toward the mean of the failures.

        It is empty where hardly any crack fails, or hardly any survives.
        """
        point = self.design_point(target_beta)
        if point is None or self.pf[0] > 0.99 or self.grows_too_fast:
            return {}
        squares = (point - self.series.z @ self.series.weights) ** 2
        return {name: float(squares[rows].sum() / squares.sum()) for name, rows in _SOURCES.items()}

    def ending(self, target_beta: float, peak_mpa: float) -> Ending | None:
        """How most of those failures come about."""
        failing, cracks = self.failing(target_beta), self.series.cracks
        if failing is None:
            return None
        critical = cracks.critical(peak_mpa)
        breaks = critical < cracks.paths.end
        if cracks.diagram is None or failing @ breaks < 0.5:
            return "through"
        kr, lr = (value_at(ratio, critical) for ratio in cracks.diagram.ratios(peak_mpa))
        return "fracture" if (failing * breaks) @ np.sign(kr - lr) >= 0 else "collapse"


class KnownCrack:
    def __init__(
        self,
        model: CrackModel,
        readings: Sequence[read.Reading],
        typical: Tails,
        when_new: SnModel | None = None,
    ) -> None:
        self.when_new = when_new
        every = read.comparable_series(read.never_healing(readings))
        self.series = [Series(model, one, typical) for one in every]

    def forecast(self, load: Load, target_beta: float) -> Forecast:
        """By the series of readings that gives the shortest life."""

        def safety(one: Forecast) -> tuple[float, float]:
            life = one.life_years(target_beta)
            return np.inf if life is None else life, -one.pf[-1 if life is None else 0]

        return min((series.forecast(load, self.when_new) for series in self.series), key=safety)

    def trend_years(self, load: Load) -> float:
        return min(series.trend_years(load) for series in self.series)


class Track(NamedTuple):
    """One crack on the failure assessment diagram, from its last reading until it fails."""

    depth_mm: Array
    length_mm: Array
    kr: Array
    lr: Array
    radius: float
    toughness: float
    """Kmat, in MPa√m."""


def track(series: Series, z: Array, peak_mpa: float) -> Track:
    """For one value of each standard normal variable."""
    z = z[:, np.newaxis]
    cracks = series.cracks_at(z)
    assert cracks.diagram
    end = float(cracks.critical(peak_mpa)[0])
    places, nodes = (
        np.append(np.arange(0, end, 1.0), end),
        np.arange(len(cracks.diagram.lr_per_mpa)),
    )
    depth_mm, half_mm, kr, lr = (
        np.interp(places, nodes, column[:, 0])
        for column in (*np.exp(cracks.paths.log_sizes), *cracks.diagram.ratios(peak_mpa))
    )
    material = series.model.material(z)
    return Track(depth_mm, 2 * half_mm, kr, lr, material.radius.item(), material.toughness.item())
