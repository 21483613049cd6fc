"""How long a file's station was counting, and the gaps in which it was not."""

from datetime import UTC, datetime, timedelta
from typing import NamedTuple

import numpy as np

from spanlife.readers.weighings.doubts import Doubt
from spanlife.support.arrays import Array, Indices
from spanlife.support.storage import Record
from spanlife.support.units import SECONDS_A_DAY

_HOUR = 3600
_LEAST_HOURS = 23
_LATEST_S = 1e10
_JUMP_DAYS = 730
_STRAY = 0.01  # So small a share of vehicles may have wild dates without spoiling the count.
_TRUST = "If the dates are right, say so with --read clock=trusted"
_QUIET_HEADWAYS = 100  # A pause this many times the mean headway is no mere lull.


class Gap(Record):
    start: str
    hours: float


class Coverage(NamedTuple):
    days: float | None
    gaps: list[Gap]
    why_not: str = ""
    """Why there are no `days`."""
    doubts: tuple[Doubt, ...] = ()


def coverage(
    times: Array, lanes: Indices, quiet_hours: Array, missing_hours: Array, *, trusted: bool
) -> Coverage:
    """`times` and `lanes` are the vehicles', in the file's order. `trusted` is the user's word that
    dates which lie far apart are right."""
    dated = np.isfinite(times) & (abs(times) < _LATEST_S)
    if dated.sum() < max(2, 0.9 * times.size):
        return Coverage(None, [], "its vehicles have no dates that can be read")
    if not dated.all():
        times, lanes = times[dated], lanes[dated]
    doubts: list[Doubt] = []
    if not trusted and (starts := _clock_starts(times)).size > 1:
        period = np.searchsorted(starts, times, side="right") - 1
        shares = np.bincount(period) / times.size
        if shares.max() < 1 - _STRAY:
            first, second = (when(start)[:10] for start in starts[np.sort(np.argsort(shares)[-2:])])
            why = f"its clock jumps between {first} and {second}. {_TRUST}"
            return Coverage(None, [], why, ("clock_jumps",))
        times, lanes = (values[period == shares.argmax()] for values in (times, lanes))
        doubts.append("clock_jumps")
    if not is_in_time_order(times):
        return Coverage(None, [], "it is not in time order, so it may be a sample of the traffic")
    each_lane = [times[lanes == lane] for lane in np.unique(lanes)]
    if not trusted and _never_together(each_lane, times.size):
        why = (
            f"its lanes were never recorded at the same time, so their clocks may differ. {_TRUST}"
        )
        return Coverage(None, [], why, ("clock_jumps",))
    found = _measured_time(times, quiet_hours, missing_hours)
    if found.days and _stands_still(times):
        doubts.append("clock_jumps")
    if found.days and _a_lane_falls_silent(times, lanes):
        doubts.append("silent_lane")
    if found.days and any(map(_runs_over_itself, each_lane)):
        doubts.append("overlap")
    return found._replace(doubts=(*doubts, *found.doubts))


def is_in_time_order(times: Array) -> bool:
    """Rising or falling, but for a few steps."""
    steps = np.diff(times)
    return bool(min((steps < -_HOUR).sum(), (steps > _HOUR).sum()) <= 0.1 * steps.size)


def _clock_starts(times: Array) -> Array:
    """The first day of each period that lies too far from the last to be by the same clock."""
    days = np.unique(times // SECONDS_A_DAY)
    pauses = np.diff(days)
    jumps = pauses > _JUMP_DAYS
    return np.asarray(SECONDS_A_DAY * days[np.append(True, jumps)])


def _stands_still(times: Array) -> bool:
    """Whether a clock that shows seconds gives one time to a long run of vehicles."""
    changes = np.flatnonzero(np.diff(times))
    longest = np.diff(changes, prepend=-1, append=times.size - 1).max()
    return bool(longest >= max(20, _STRAY * times.size) and (times[changes[:1000]] % 60).any())


def _never_together(each_lane: list[Array], vehicles: int) -> bool:
    busy = [times for times in each_lane if times.size >= max(20, 0.05 * vehicles)]
    return len(busy) > 1 and bool(max(map(np.min, busy)) > min(map(np.max, busy)))


def _runs_over_itself(times: Array) -> bool:
    """Whether a lane's clock steps back into an hour that it has already recorded."""
    steps = np.diff(times)
    back = np.flatnonzero(
        steps * (1 if (steps > 0).sum() >= (steps < 0).sum() else -1) < -2 * _HOUR
    )
    hours = times // _HOUR
    return any(np.isin(hours[at + 1 : at + 20], hours[: at + 1]).any() for at in back[:20])


def _measured_time(timed: Array, quiet_hours: Array, missing_hours: Array) -> Coverage:
    stamps = np.unique(np.append(timed, quiet_hours))
    # A stamp that is given only to the hour or the day stands for all of it.
    grain = next((unit for unit in (SECONDS_A_DAY, _HOUR) if not (stamps % unit).any()), 0)
    pauses = np.diff(stamps) - grain
    headway = (pauses[pauses < SECONDS_A_DAY].sum() + grain * stamps.size) / timed.size
    long = pauses > np.clip(_QUIET_HEADWAYS * headway, 2 * _HOUR, SECONDS_A_DAY - 1)
    # Hours that the file itself marks as missing count as gaps, however short.
    marked = np.diff(np.searchsorted(np.setdiff1d(missing_hours, stamps), stamps)) * _HOUR
    lost = np.where(long, pauses, marked)
    hours = (stamps[-1] - stamps[0] + grain - lost.sum()) / _HOUR
    gaps = [
        Gap(start=when(start + grain), hours=round(seconds / _HOUR, 2))
        for start, seconds in zip(
            stamps[:-1][lost > 0].tolist(), lost[lost > 0].tolist(), strict=True
        )
    ]
    if hours < _LEAST_HOURS:
        return Coverage(
            None, gaps, f"it covers only {hours:.2g} h, and traffic varies through the day"
        )
    return Coverage(
        float(hours / 24), gaps, doubts=("dates_only",) if grain == SECONDS_A_DAY else ()
    )


def _a_lane_falls_silent(times: Array, lanes: Indices) -> bool:
    """For a day or more, while the others record enough for it to have had many vehicles."""
    order = np.argsort(times, kind="stable")
    times, lanes = times[order], lanes[order]
    # A pause of the whole station is a gap, and no lane's own silence.
    counting = np.append(0, np.cumsum(np.minimum(np.diff(times), 2 * _HOUR)))
    for lane in np.unique(lanes):
        places = np.concatenate([[0], np.flatnonzero(lanes == lane), [lanes.size - 1]])
        others = np.diff(places)
        expected = others * places.size / np.maximum(lanes.size - places.size - others, 1)
        if ((np.diff(counting[places]) >= SECONDS_A_DAY) & (expected > _QUIET_HEADWAYS)).any():
            return True
    return False


def when(seconds: float) -> str:
    return f"{datetime(1970, 1, 1, tzinfo=UTC) + timedelta(seconds=seconds):%Y-%m-%d %H:%M}"
