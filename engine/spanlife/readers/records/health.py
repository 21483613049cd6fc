"""Finding what is no traffic in a gauge's record.

Only what is plainly a fault is left out. What may be a truck stays in, which is the safe side, and
is reported.
"""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from spanlife.support.arrays import Array, Flags, Indices

FaultKind = Literal[
    "no_value", "code", "stuck", "dead", "spike", "shift", "drift", "clipped", "quiet", "pause"
]

SLOW_S = 0.11
"""With more between its samples, a record misses peaks, and a truck may look like a spike."""
_USUAL_CODES = (999, 999.9, 999.99, 6999, 7999, 8888, 9999, 9999.9, 99999, 999999, 1e6, 9999999)
_FULL_SCALES = (2**15 - 1, 2**15, 2**16 - 1, 2**23 - 1, 2**23, 2**31 - 1, 2**31)
_CODES = [sign * code for code in (*_USUAL_CODES, *_FULL_SCALES) for sign in (1, -1)]
_CODES += [-99, -99.9, -99.99]
_FEWEST_SAMPLES = 100  # In a shorter record nothing can be told from its neighbours.
_STUCK_SAMPLES = 40
_MOST_SHIFTS = 10
_LONGEST_STAY_S = 60  # A level that comes back sooner may be a truck that stood on the bridge.


class Finding(NamedTuple):
    kind: FaultKind
    first: int
    last: int
    """Both are places in the record."""
    left_out: bool


class Checked(NamedTuple):
    values: Array
    """With NaN where a sample is left out, and with shifts of the zero taken out."""
    findings: list[Finding]


def checked(
    values: Array, step_s: float | None, impossible: float, *, remove_drift: bool
) -> Checked:
    """`impossible` is a range that no girder survives, in the record's own unit."""
    record = _Record(values.copy(), step_s)
    record.leave_out("code", record.places[_codes(record.sound)])
    if record.sound.size >= _FEWEST_SAMPLES:
        record.check_flat_runs()
        record.check_spikes(impossible)
    if record.sound.size >= _FEWEST_SAMPLES and record.is_sampled_finely():
        if record.take_out_shifts():
            record.check_spikes(impossible)
        record.check_baseline(remove_drift)
    return Checked(record.values, list(dict.fromkeys(record.findings)))


def when_all_is_counted(findings: list[Finding]) -> list[Finding]:
    """The findings that make a life too long if no value is left out.

    The time in which a gauge was stuck or dead then counts as time with no trucks.
    """
    return [
        Finding("clipped" if kind == "clipped" else "quiet", first, last, False)
        for kind, first, last, _ in findings
        if kind in ("clipped", "quiet", "stuck", "dead")
    ]


def lacks_peaks(values: Array, findings: list[Finding]) -> bool:
    """Whether values are missing at the highest peak, or at peaks more often than by chance.

    Many loggers write a code or no number at all while a gauge is out of range.
    """
    gaps = [(one.first, one.last) for one in findings if one.kind in ("no_value", "code")]
    if not gaps or (sound := int(np.isfinite(values).sum())) < _FEWEST_SAMPLES:
        return False
    reach = abs(values - np.nanmedian(values))
    highest, padded = np.nanmax(reach), np.pad(reach, 1)
    firsts, lasts = np.array(gaps).T
    sides = np.array([padded[firsts], padded[lasts + 2]])
    at_peak = (sides > 0.5 * highest).all(axis=0)
    by_chance = len(gaps) * np.sum(reach > 0.5 * highest) / sound
    # One or two values that are missing by chance take little from a peak.
    is_top_lost = (at_peak & (sides == highest).any(axis=0) & (lasts - firsts >= 2)).any()
    return bool(is_top_lost or at_peak.sum() > 1 + by_chance + 4 * np.sqrt(by_chance))


def runs_of(places: Indices) -> Iterator[tuple[int, int]]:
    """The first and last of each run of consecutive places."""
    if places.size:
        ends = np.flatnonzero(np.diff(places) > 1)
        firsts, lasts = places[np.append(0, ends + 1)], places[np.append(ends, -1)]
        yield from zip(firsts.tolist(), lasts.tolist(), strict=True)


def are_peaks(values: Array) -> bool:
    """Whether they are peaks and valleys alone."""
    return _reversals(values) >= 0.9 * values.size


class _Record:
    def __init__(self, values: Array, step_s: float | None) -> None:
        self.values, self.step_s = values, step_s
        self.findings: list[Finding] = []
        self.places = np.flatnonzero(np.isfinite(values))
        self.sound = values[self.places]

    def leave_out(self, kind: FaultKind, places: Indices) -> None:
        if places.size:
            self.findings += [Finding(kind, first, last, True) for first, last in runs_of(places)]
            self.values[places] = np.nan
            self.places = np.flatnonzero(np.isfinite(self.values))
            self.sound = self.values[self.places]

    def report(self, kind: FaultKind, first: int, last: int, *, left_out: bool = False) -> None:
        """`first` and `last` count among the sound samples."""
        self.findings.append(
            Finding(kind, int(self.places[first]), int(self.places[last]), left_out)
        )

    def is_sampled_finely(self) -> bool:
        """It is neither slow nor a list of peaks and valleys, so a truck takes many samples."""
        slow = self.step_s is not None and self.step_s > SLOW_S
        return not slow and not are_peaks(self.sound)

    def check_flat_runs(self) -> None:
        """A live gauge's last digits never rest. A coarse record's do, between trucks."""
        x, middle = self.sound, np.median(self.sound)
        starts, lengths = _flat_runs(x)
        if starts.size < 3:
            return
        reach, entry = abs(x[starts] - middle), abs(x[starts] - x[np.maximum(starts - 1, 0)])
        at_an_end = ((x[starts] == x.max()) | (x[starts] == x.min())) & (reach > 0.4 * np.ptp(x))
        clipped = at_an_end & (lengths >= 4) & (entry < 0.8 * reach) & (lengths < 0.05 * x.size)
        usual = np.quantile(lengths, 0.99, method="lower")
        long = (lengths >= max(_STUCK_SAMPLES, 20 * usual)) & ~clipped
        is_live = _reversals(x) >= 10 * max(long.sum(), 1)
        if not is_live or (long & (reach == 0)).sum() >= 5:
            # Rests amid noise may be a gauge that drops out, or a logger that waits for a truck.
            if _reversals(x) > 0.4 * starts.size and np.quantile(lengths, 0.9) == 1:
                for start, length in zip(starts[long], lengths[long], strict=True):
                    self.report("quiet", start, start + length - 1)
            long[:] = False
        # A record that comes to rest fades to its last digit first, and a stuck one does not.
        steps = abs(np.diff(x[starts]))
        last_digit = 2.5 * max(steps.min(), 1e-4 * np.ptp(x))
        for run in np.flatnonzero(long).tolist():
            long[run] = steps[max(run - 3, 0) : run + 3].max() > last_digit
        second, longest = np.partition(lengths, -2)[-2:]
        is_telling = _reversals(x) >= max(10, 0 if second >= _STUCK_SAMPLES else 0.3 * starts.size)
        # A worked-out record has no noise, and comes back to the very same value between trucks.
        rests = (x[starts] == x[starts[lengths.argmax()]]) & (lengths >= _STUCK_SAMPLES / 2)
        is_noisy = _reversals(x) > 0.25 * starts.size
        if rests.sum() < (5 if is_noisy else 2):
            rests[:] = False
        if longest >= max(_STUCK_SAMPLES, 10 * second, 0.05 * x.size) and is_telling:
            long |= (lengths == longest) & ~clipped
        for start, length in zip(starts[long & rests], lengths[long & rests], strict=True):
            self.report("quiet", start, start + length - 1)
        long &= ~rests
        if is_live and np.quantile(lengths, 0.9) == 1 and clipped.sum() > 1:
            for start, length in zip(starts[clipped], lengths[clipped], strict=True):
                self.report("clipped", start, start + length - 1)
        self.leave_out("stuck", self.places[np.repeat(long, lengths)])

    def check_spikes(self, impossible: float) -> None:
        """A spike is up to three values that stand far from their neighbours and from all else."""
        from scipy.ndimage import median_filter

        starts, lengths = _flat_runs(self.sound)
        if starts.size < _FEWEST_SAMPLES:
            return
        x = self.sound[starts]
        smooth = median_filter(x, 7, mode="mirror")
        height, span = abs(x - smooth), np.ptp(smooth)
        plain = height > max(impossible, 2 * span)
        suspect = np.zeros_like(plain)
        a_second = min(max(int(1 / self.step_s) if self.step_s else 20, 5), x.size // 4)
        has_trucks = abs(smooth[a_second:] - smooth[:-a_second]).max() > 10 * _noise(x)
        if self.is_sampled_finely() and has_trucks:
            few = 6 + x.size // 2000
            ordinary = np.partition(height, -few - 1)[-few - 1]
            sharp = height > 0.6 * abs(x - np.median(smooth))
            far = (height > max(0.25 * span, 5 * ordinary)) & (sharp | (height > 2 * span))
            # However often it comes, one exact value at the record's edge is no truck's peak.
            for edge in (x == x.min(), x == x.max()):
                rest = x[~edge]
                if edge.sum() > few and np.ptp(x) > 1.25 * np.ptp(rest):
                    far |= edge & sharp & (height > 0.25 * span)
            frequent = (height > 2 * span) & ~far
            for first, last in runs_of(np.flatnonzero((far | frequent) & ~plain)):
                # On a deck each axle is as brief as a spike, but it never comes alone.
                before = height[max(first - 2 * a_second, 0) : max(first - 1, 0)]
                around = np.append(before, height[last + 2 : last + 2 * a_second])
                peak = height[first : last + 1].max()
                is_alone = around.max(initial=0) < 0.1 * peak and last - first < 3
                if frequent[first : last + 1].all():
                    beside = height[max(first - 1, 0) : last + 2].sum() - peak
                    suspect[first : last + 1] = is_alone and beside < 0.02 * peak
                elif peak > 2 * span and is_alone:
                    plain[first : last + 1] = True
                elif is_alone or peak > 2 * span:
                    suspect[first : last + 1] = True
        for first, last in runs_of(np.flatnonzero(suspect)):
            self.report("spike", starts[first], starts[last])
        self.leave_out("spike", self.places[np.repeat(plain, lengths)])

    def take_out_shifts(self) -> bool:
        """A shift is a jump within a few samples, after which the record stays where it landed."""
        x, steps = self.sound, np.diff(self.sound)
        window = max(50, int(3 / self.step_s) if self.step_s else 0)
        noise = _noise(x)
        jumps = _lasting_jumps(x, max(15 * noise, 0.03 * np.ptp(x)), window) if noise else []
        if not 0 < len(jumps) <= _MOST_SHIFTS:
            return False
        for first, last in jumps:
            steps[first:last] = 0
        span, stay = np.ptp(np.cumsum(steps)), _LONGEST_STAY_S / (self.step_s or SLOW_S)
        sizes = {first: x[last] - x[first] for first, last in jumps}

        def may_be_a_standing_truck(at: int) -> bool:
            comes_back = any(
                abs(other - at) < stay and abs(size + sizes[at]) < 0.3 * abs(size)
                for other, size in sizes.items()
            )
            return comes_back and bool(abs(sizes[at]) < 2 * span or span < 15 * noise)

        shifts = [jump for jump in jumps if not may_be_a_standing_truck(jump[0])]
        for first, last in shifts:
            self.report("shift", first + 1, last, left_out=True)
            x[first + 1 : last] = x[first]
            x[last:] -= sizes[first]
        self.values[self.places] = x
        return bool(shifts)

    def check_baseline(self, remove_drift: bool) -> None:
        """The baseline runs through the medians of blocks that are too long for a truck to move."""
        from spanlife.fatigue.rainflow import sum_of_cubed_ranges

        x = self.sound
        size = max(25, min(int(30 / self.step_s) if self.step_s else 1000, x.size // 8))
        blocks = x[: x.size // size * size].reshape(-1, size)
        middles = (np.arange(len(blocks)) + 0.5) * size
        level = x - np.interp(np.arange(x.size), middles, np.median(blocks, axis=1))
        if remove_drift:
            self.values[self.places] = level
            self.report("drift", 0, x.size - 1, left_out=True)
        elif _noise(x) and sum_of_cubed_ranges([x]) > 1.1 * sum_of_cubed_ranges([level]):
            self.report("drift", 0, x.size - 1)
        self._check_silence(level)

    def _check_silence(self, level: Array) -> None:
        """A long time with no truck is a dead gauge if the noise has gone too."""
        noise = _noise(level)
        if noise and np.ptp(level) < 13 * noise:
            self.report("quiet", 0, level.size - 1)
            return
        loaded = abs(level) > 0.15 * abs(level).max()
        edges = np.concatenate([[-1], np.flatnonzero(loaded), [level.size]])
        lulls = np.diff(edges)
        longest, others = int(lulls.argmax()), np.sort(lulls[lulls > 10])[:-1]
        if lulls[longest] < max(0.25 * level.size, _FEWEST_SAMPLES) or not others.size:
            return
        first, last = edges[longest] + 1, edges[longest + 1] - 1
        rest = np.delete(self.sound, np.s_[first : last + 1])
        if (
            0 < _noise(self.sound[first : last + 1]) < 0.1 * _noise(rest)
            and _reversals(rest) > 0.4 * rest.size
        ):
            self.leave_out("dead", self.places[first : last + 1])
        elif others.size >= 3 and lulls[longest] > 4 * others[-1]:
            self.report("quiet", first, last)


def _codes(x: Array) -> Flags:
    """Loggers' usual codes for no value, where they lie well outside the rest of the record."""
    usual = np.isin(x, _CODES)
    if not usual.any() or usual.all():
        return np.zeros_like(usual)
    low, high = x[~usual].min(), x[~usual].max()
    margin = 0.25 * (high - low)
    return np.asarray(usual & ((x < low - margin) | (x > high + margin)) & (margin > 0))


def _lasting_jumps(x: Array, least: float, window: int) -> list[tuple[int, int]]:
    """The places just before and just after each. `window` samples on each side give the levels."""
    steps, found = abs(np.diff(x)), []
    brief = [
        (first, last + 1)
        for first, last in runs_of(np.flatnonzero(steps > least))
        if last - first < 4 and abs(x[last + 1] - x[first]) > least
    ]
    for first, last in sorted(brief, key=lambda jump: -abs(x[jump[1]] - x[jump[0]]))[:500]:
        size, room = x[last] - x[first], min(first, x.size - last)
        if room < window and (room < 10 or not _dwarfs_the_traffic(size, x[:first], x[last:])):
            continue
        near = max(steps[first - 5 : first].max(), steps[last : last + 5].max())
        # A slow truck may fill the shorter window.
        moves = (
            np.median(x[last : last + reach]) - np.median(x[max(first - reach, 0) : first + 1])
            for reach in (window, 4 * window)
        )
        if steps[first:last].max() > 3 * near and all(abs(move / size - 1) < 0.3 for move in moves):
            found.append((first, last))
    return sorted(found)


def _dwarfs_the_traffic(jump: float, before: Array, after: Array) -> bool:
    """Near an end of the record, only its size can show that a jump is no truck."""
    longer = max(before, after, key=len)
    span = max(np.ptp(before), np.ptp(after))
    return bool(abs(jump) > 2 * span and np.ptp(longer) > 20 * _noise(longer[:10_000]))


def _flat_runs(x: Array) -> tuple[Indices, Indices]:
    """The start and the length of each run of one value."""
    starts = np.flatnonzero(np.append(True, np.diff(x) != 0))
    return starts, np.diff(starts, append=x.size)


def _reversals(x: Array) -> int:
    steps = np.diff(x)
    return int(np.count_nonzero(np.diff(steps[steps != 0] > 0)))


def _noise(x: Array) -> float:
    """The standard deviation of normal noise whose steps have the same median size as these."""
    return float(np.median(abs(np.diff(x))) / 0.954) if x.size > 1 else 0.0
