"""The chance that a known crack has failed, by each year to come."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Literal, NamedTuple

import numpy as np
from scipy.special import ndtr

from spanlife.assessment.cracks import readings as read
from spanlife.assessment.cracks.load import Load
from spanlife.assessment.cracks.model import CrackModel, Cracks, Z
from spanlife.assessment.cracks.updating import Trend, Update, highest_chance, rates_of, trends_in
from spanlife.fatigue.crack_paths import Pace
from spanlife.fatigue.growth_law import Tails
from spanlife.reliability.index import bounded_beta, failure_probability, reliable_life
from spanlife.reliability.sn_model import SnModel
from spanlife.reliability.weighted import quantiles
from spanlife.support.arrays import Array, Arrays
from spanlife.support.caching import Entry, Latest, cached_property
from spanlife.support.storage import digest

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


class _Today(NamedTuple):
    """Where the past has left the possible cracks. No traffic to come changes it."""

    update: Update | None
    place: Array
    pf: float
    """The chance that the crack breaks at the size last read."""


class Series:
    """The possible cracks that one series of readings leaves. No slider changes them."""

    def __init__(
        self,
        model: CrackModel,
        readings: list[read.Reading],
        typical: Tails,
        stored: Callable[[Callable[[], Arrays]], Arrays] = lambda work: work(),
    ) -> None:
        """`stored` may give the slow step's arrays without doing its work."""
        self.model, self.readings, self.typical = model, readings, typical
        self.z, self.weights = model.points(POINTS)
        self.cracks = Cracks(model, self.z, stored(partial(self._grown, self.z)))
        self._today: Latest[_Today] = Latest()
        self._ratios_at_failure: Latest[list[float]] = Latest()

    @cached_property
    def nbytes(self) -> int:
        """So that the cache need not measure it again for each forecast that refers to it.

        All cracks share one set of points, which stays in memory whatever the cache drops.
        """
        blocks = Entry.of(None, self.cracks).shared.values()
        return sum(block.nbytes for block in blocks if block is not self.z)

    def cracks_at(self, z: Array) -> Cracks:
        """From the last reading on."""
        return Cracks(self.model, z, self._grown(z))

    def _grown(self, z: Array) -> Arrays:
        start_mm = read.sizes_at_last(self.model, z, self.readings, self.typical)
        return self.model.grown(z, start_mm, self.typical)

    def forecast(self, load: Load, when_new: SnModel | None = None) -> "Forecast":
        """`when_new` is the detail's S-N model. A crack is never safer than a new detail by it."""
        read_at = [one.years - load.today for one in self.readings]
        past = (load.damage_by([*read_at, 0.0]), *load.past.tails, [load.past.peak_mpa])
        today = self._today.of(digest(np.hstack(past).tobytes()), partial(self._until_today, load))
        fails_at = self._failure_years(load, today)
        years = _YEARS[: np.searchsorted(_YEARS, load.years[-1], side="right")]
        failing = np.flatnonzero(fails_at <= years[-1])
        at = np.searchsorted(years, fails_at[failing])
        failed = np.bincount(at, self.weights[failing], years.size)
        by_crack = np.maximum(np.cumsum(failed), today.pf)
        return Forecast(self, load, years, by_crack, fails_at, today.update, when_new)

    def trend_years(self, load: Load) -> float:
        """From the last reading until the readings' fastest trend would fail the typical crack."""
        if not (trends := self._trends(load)):
            return math.inf

        def medians() -> list[float]:
            logs = self.cracks.paths.log_growth(self.cracks.critical(load.past.peak_mpa))
            return [math.exp(quantiles(one, self.weights, [0.5])[0]) for one in logs]

        ratios = self._ratios_at_failure.of(load.past.peak_mpa, medians)
        damage_mpa3 = min(one.damage_to_grow(ratios[one.size]) for one in trends)
        return damage_mpa3 / max(load.between(-1, 0), 1e-300)

    def _trends(self, load: Load) -> list[Trend]:
        damage_mpa3 = load.damage_by([one.years - load.today for one in self.readings])
        return trends_in(self.readings, damage_mpa3, self.model.reading_cov)

    def _after_readings(self, load: Load) -> tuple[Update | None, float]:
        """The cracks' pace, and the chance of breaking at the size last read."""
        chances = self._chances_of_breaking(load)
        if not (trends := self._trends(load)):
            return None, float(self.weights @ chances)
        paths = self.cracks.paths
        rates = rates_of(paths.damage(load.past.tails, steps=1), paths.log_sizes_over(steps=1))
        update = Update.of(trends, rates, self.weights, self.z[Z.DRIFT])
        return update, highest_chance(chances, self.weights, trends, rates)

    def _until_today(self, load: Load) -> _Today:
        (update, pf), place = self._after_readings(load), np.zeros(self.weights.size)
        if since_read := load.between(self.readings[-1].years - load.today, 0.0):
            critical = self.cracks.critical(load.past.peak_mpa)
            place, _ = self.cracks.paths.advance(
                load.past.tails, place, critical, max(since_read, 0.0), _pace_of(update)
            )
        return _Today(update, place, pf)

    def _failure_years(self, load: Load, today: _Today) -> Array:
        """0 for a crack that today's peak stress would break, and infinite past the horizon."""
        cracks, place, pace = self.cracks, today.place, _pace_of(today.update)
        fails_at = np.where(place >= cracks.critical(load.past.peak_mpa), 0.0, np.inf)
        for period in load.future:
            critical, done = (
                cracks.critical(period.peak_mpa),
                load.between(period.start, period.end),
            )
            place, spent = cracks.paths.advance(period.tails, place, critical, done, pace)
            failing = np.flatnonzero((spent <= done) & (fails_at == np.inf))
            spent = spent[failing]
            then = np.interp(load.damage_by(period.start) + spent, load.damage_mpa3, load.years)
            # A crack that the period's higher peak breaks fails as the period starts.
            then[spent == 0] = period.start
            fails_at[failing] = np.clip(then, period.start + 1e-9, period.end)
        return fails_at

    def _chances_of_breaking(self, load: Load) -> Array:
        """At the size last read. The failure line's radius is integrated exactly, so this holds
        far into the tail, where few of the points fail."""
        diagram, steel = self.cracks.at_start, self.model.steel
        if diagram is None or steel is None or load.past.peak_mpa < 0:
            return np.zeros_like(self.weights)
        kr, lr = diagram.ratios(np.array([load.past.peak_mpa]))
        reach = np.maximum(np.sqrt(kr * kr + lr * lr), 1e-9)
        return np.asarray(ndtr(steel.radius.to_standard(reach)))


def _pace_of(update: Update | None) -> Pace | None:
    return Pace(update.share_of_law, update.beyond_law, update.drift) if update else None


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
        return np.maximum(self.pf_by_growth, self.pf_when_new(self.years))

    def pf_when_new(self, years: Array) -> Array:
        if self.when_new is None:
            return np.zeros(years.size)
        damage_mpa3 = self.load.damage_by(years) - self.load.damage_by(-1)
        return failure_probability(self.when_new.beta(damage_mpa3))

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
        breaking = failing * (cracks.critical(peak_mpa) < cracks.paths.end)
        if breaking.sum() < 0.5:
            return "through"
        return "fracture" if cracks.mostly_fracture(peak_mpa, breaking) else "collapse"


class KnownCrack:
    def __init__(
        self,
        model: CrackModel,
        readings: Sequence[read.Reading],
        typical: Tails,
        when_new: SnModel | None = None,
        stored: Callable[[int, Callable[[], Arrays]], Arrays] = lambda index, work: work(),
    ) -> None:
        """`stored` is as for a `Series`, and first takes that series' index."""
        self.when_new = when_new
        every = enumerate(read.comparable_series(read.never_healing(readings)))
        self.series = [Series(model, one, typical, partial(stored, index)) for index, one in every]

    def forecast(self, load: Load, target_beta: float) -> Forecast:
        """By the series of readings that gives the shortest life."""

        def safety(one: Forecast) -> tuple[float, float]:
            life = one.life_years(target_beta)
            return np.inf if life is None else life, -one.pf[-1 if life is None else 0]

        forecasts = [series.forecast(load, self.when_new) for series in self.series]
        return min(forecasts, key=safety) if forecasts[1:] else forecasts[0]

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
    diagram = cracks.diagram()
    end = float(cracks.critical(peak_mpa)[0])
    places, nodes = (
        np.append(np.arange(0, end, 1.0), end),
        np.arange(len(diagram.lr_per_mpa)),
    )
    depth_mm, half_mm, kr, lr = (
        np.interp(places, nodes, column[:, 0])
        for column in (*np.exp(cracks.paths.log_sizes), *diagram.ratios(peak_mpa))
    )
    material = series.model.material(z)
    return Track(depth_mm, 2 * half_mm, kr, lr, material.radius.item(), material.toughness.item())
