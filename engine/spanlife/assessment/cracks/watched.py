"""A site's known crack under a schedule of readings, from its forecast's possible cracks."""

import math
from typing import Literal

import numpy as np
from scipy.special import ndtr

from spanlife.assessment.cracks.known import Forecast
from spanlife.assessment.watching import Schedule
from spanlife.fatigue.crack_paths import place_of, value_at
from spanlife.fatigue.newman_raju import DEEPEST_VALID
from spanlife.reliability.lognormal import Lognormal
from spanlife.reliability.weighted import quantiles
from spanlife.support.arrays import Array

_MOST_READINGS = 24  # At which the chance of a repair is worked out


class WatchedForecast:
    """The depth is watched if the last reading has one, and otherwise the length.

    Readings share most of their error, so a later one is the last times the crack's growth. Each
    crack moves along its path in proportion to the damage, and ends where the forecast fails it.
    """

    def __init__(self, forecast: Forecast, years: float) -> None:
        series, load = forecast.series, forecast.load
        last, paths = series.readings[-1], series.cracks.paths
        size = 0 if last.sizes_mm[0] else 1
        self.measure: Literal["depth", "length"] = "length" if size else "depth"
        self._forecast, self._years, self._waited = forecast, years, load.today - last.years
        self._noise = math.sqrt(2) * Lognormal(1.0, series.model.reading_cov).log_deviation

        log_sizes = paths.log_sizes
        self._log_growth = log_sizes[size] - log_sizes[size][0]
        self._damage = paths.damage(load.future[0].tails)
        if forecast.update:
            self._damage = forecast.update.damage(self._damage, log_sizes)
        critical = series.cracks.critical(load.future[-1].peak_mpa)
        by_failure = self._since_read(np.minimum(forecast.fails_at, load.years[-1]))
        at_failure = value_at(self._damage, critical) / np.maximum(by_failure, 1.0)
        self._pace = np.where(np.isfinite(forecast.fails_at), at_failure, 1.0)

        growth = value_at(self._log_growth, critical)
        (typical,) = quantiles(growth, series.weights, [0.5])
        last_mm = (last.as_read_mm or last.sizes_mm)[size] or 0.0
        self.sizes_mm = last_mm, max(DEEPEST_VALID * last_mm * math.exp(typical), last_mm)

    def chance_of_failure(self, schedule: Schedule, until_years: float) -> tuple[Array, Array]:
        forecast, interval = self._forecast, schedule.interval_years
        fails_at = np.minimum(forecast.fails_at, 2 * until_years)
        last_look = (fails_at + self._waited) // interval * interval - self._waited
        missed = np.where(last_look > 0, 1 - self._reads_over(last_look, schedule.repair_mm), 1)
        years = np.union1d(np.arange(0, until_years, interval / 4), [self._years, until_years])
        weights = forecast.series.weights * missed
        failed = np.bincount(np.searchsorted(years, fails_at), weights, years.size + 1)
        # Watching one crack does not make its weld safer than a new one.
        least = np.maximum(forecast.pf[0], forecast.pf_when_new(years))
        return years, np.maximum(np.cumsum(failed)[:-1], least)

    def chance_of_repair(self, schedule: Schedule) -> tuple[Array, Array]:
        interval, weights = schedule.interval_years, self._forecast.series.weights
        years = np.arange(interval - self._waited, self._years - 1e-9, interval)
        if not years.size:
            return years, years
        some = np.union1d(years[:: math.ceil(years.size / _MOST_READINGS)], years[-1:])
        repaired = [weights @ self._reads_over(at, schedule.repair_mm) for at in some]
        return years, np.interp(years, some, repaired)

    def _since_read(self, years: Array) -> Array:
        load = self._forecast.load
        return np.asarray(load.damage_by(years) - load.damage_by(-self._waited))

    def _reads_over(self, years: Array, size_mm: float) -> Array:
        place = place_of(self._damage, self._pace * self._since_read(years))
        margin = value_at(self._log_growth, place) - math.log(size_mm / self.sizes_mm[0])
        return np.asarray(ndtr(margin / self._noise))
