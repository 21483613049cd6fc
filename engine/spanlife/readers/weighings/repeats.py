"""Finding rows that repeat an earlier one, as when two exports overlap."""

import zlib

import numpy as np
from numpy.typing import NDArray

from spanlife.readers.weighings.timing import is_in_time_order
from spanlife.readers.weighings.vehicles import Vehicles
from spanlife.support.arrays import Flags
from spanlife.traffic.sorting import LIGHTEST_KN

Keys = NDArray[np.uint64]

_MIXER = np.uint64(0x9E3779B97F4A7C15)  # 2⁶⁴ over the golden ratio, as in Fibonacci hashing


class Repeats:
    def __init__(self) -> None:
        self._seen: list[Keys] = []
        """Sorted runs of falling size, so that the work stays near linear."""

    def among(self, batch: Vehicles) -> tuple[Flags, bool]:
        """The rows whose time, place and weighing have come before, and whether that proves them
        repeats. It does not if times are coarse and different trucks often weigh alike."""
        if batch.times is None:
            return np.zeros(batch.lines.size, dtype=np.bool_), False
        times = np.fmax.reduce(batch.times)
        weighing = _weighing_keys(batch)
        keys = _mixed(weighing, times)
        for labels in filter(None, (batch.stations, batch.directions, batch.lanes)):
            codes = np.array([zlib.crc32(name.encode()) for name in labels.names], np.float64)
            keys = _mixed(keys, codes[labels.rows])
        usable = np.isfinite(times) & ~batch.unreadable
        to_the_second = bool((times[usable] % 60).any())
        if not to_the_second:
            usable &= batch.gross_kn >= LIGHTEST_KN
        rows = np.flatnonzero(usable)
        distinct, first = np.unique(keys[rows], return_index=True)
        is_new = np.ones(distinct.size, dtype=np.bool_)
        for run in self._seen:
            is_new &= run[np.searchsorted(run, distinct).clip(max=run.size - 1)] != distinct
        self._remember(distinct[is_new])
        usable[rows[first[is_new]]] = False
        proven = to_the_second or (
            batch.axles_kn is not None and np.unique(weighing[rows]).size > 0.95 * distinct.size
        )
        # A random sample of the traffic may well draw a truck twice.
        return usable, proven and is_in_time_order(times[np.isfinite(times)])

    def _remember(self, keys: Keys) -> None:
        while self._seen and self._seen[-1].size < 2 * keys.size:
            keys = np.sort(np.concatenate([self._seen.pop(), keys]), kind="stable")
        if keys.size:
            self._seen.append(keys)


def _weighing_keys(batch: Vehicles) -> Keys:
    """Rounded, since two exports may give one weighing in different units."""
    keys = _mixed(np.zeros(batch.lines.size, np.uint64), batch.gross_kn.astype(np.float32))
    for series in (batch.axles_kn, batch.spacings_m):
        if series is not None:
            # One number for the series, which does not depend on how many empty columns follow.
            total = np.zeros(batch.lines.size)
            for place, column in enumerate(series.T):
                total += np.fmax(column, 0) * np.sqrt(place + 2)
            keys = _mixed(keys, total.astype(np.float32))
    return keys


def _mixed(keys: Keys, values: NDArray[np.floating]) -> Keys:
    keys = (keys ^ np.ascontiguousarray(values, np.float64).view(np.uint64)) * _MIXER
    return np.asarray(keys ^ (keys >> np.uint64(32)))
