"""FHWA's weight records and the four BTLS formats, whose fields lie in fixed columns."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from spanlife.readers.tables.dates import clock_seconds, seconds_at
from spanlife.readers.tables.headings import LENGTHS_M, WEIGHTS_KN
from spanlife.readers.tables.source import Source
from spanlife.readers.weighings.doubts import Doubt
from spanlife.readers.weighings.vehicles import Labels, Reader, Vehicles
from spanlife.support.arrays import Array

Span = tuple[int, int]
"""A field's first and last column, from 1."""

_LINES_AT_ONCE = 50_000
_FHWA_STATION = (4, 9)
_KG, _LB = WEIGHTS_KN["kg"], WEIGHTS_KN["lb"]


@dataclass(frozen=True)
class Layout:
    date: tuple[Span, Span, Span]
    """Year, month and day"""
    clock: tuple[Span, ...]
    """Hour, and then minute and second if there are any"""
    direction: Span
    lane: Span
    gross: Span
    axle_count: Span
    first_axle: Span
    first_gap: Span
    stride: int
    most_axles: int
    kn: float
    m: float
    seconds: float = 1.0
    vehicle_class: Span | None = None
    note: str = ""


_CASTOR = Layout(
    date=((9, 10), (7, 8), (5, 6)),
    clock=((11, 12), (13, 14), (15, 16)),
    direction=(30, 30),
    lane=(31, 31),
    gross=(22, 25),
    axle_count=(29, 29),
    first_axle=(35, 37),
    first_gap=(38, 39),
    stride=5,
    most_axles=9,
    kn=100 * _KG,
    m=0.1,
)
_BEDIT = replace(
    _CASTOR,
    direction=(31, 31),
    lane=(32, 32),
    axle_count=(29, 30),
    first_axle=(36, 38),
    first_gap=(39, 41),
    stride=6,
    most_axles=20,
)
LAYOUTS = {
    "FHWA-2016": Layout(
        date=((12, 15), (16, 17), (18, 19)),
        clock=((20, 21),),
        direction=(10, 10),
        lane=(11, 11),
        gross=(27, 32),
        axle_count=(33, 34),
        first_axle=(35, 39),
        first_gap=(40, 43),
        stride=9,
        most_axles=20,
        kn=_LB,
        m=LENGTHS_M["ft"] / 10,
        vehicle_class=(22, 23),
    ),
    "FHWA-2001": Layout(
        date=((12, 13), (14, 15), (16, 17)),
        clock=((18, 19),),
        direction=(10, 10),
        lane=(11, 11),
        gross=(25, 28),
        axle_count=(29, 30),
        first_axle=(31, 33),
        first_gap=(34, 36),
        stride=6,
        most_axles=20,
        kn=100 * _KG,
        m=0.1,
        vehicle_class=(20, 21),
        note="This layout's spacings are taken to be in 0.1 m, which is not confirmed.",
    ),
    "CASTOR": _CASTOR,
    "BeDIT": _BEDIT,
    "DITIS": replace(
        _BEDIT,
        date=((9, 12), (7, 8), (5, 6)),
        clock=((13, 14), (15, 16), (17, 18)),
        direction=(33, 33),
        lane=(34, 34),
        gross=(24, 27),
        axle_count=(31, 32),
        first_axle=(38, 40),
        first_gap=(44, 46),
        stride=9,
    ),
    "MON": Layout(
        date=((14, 17), (12, 13), (10, 11)),
        clock=((18, 19), (20, 21), (22, 26)),
        direction=(46, 46),
        lane=(45, 45),
        gross=(31, 36),
        axle_count=(27, 28),
        first_axle=(51, 55),
        first_gap=(56, 60),
        stride=10,
        most_axles=20,
        kn=_KG,
        m=0.001,
        seconds=0.001,
    ),
}


def recognised(lines: Sequence[str]) -> str | None:
    """The layout in which most of these lines have a date, and axles that add up to their gross."""
    numbered = [(0, line) for line in lines[:500] if line.strip()]
    scores = {name: _parsed(layout, numbered).sound_share() for name, layout in LAYOUTS.items()}
    best = max(scores, key=scores.__getitem__)
    return best if scores[best] >= 0.3 else None


def fixed_width_reader(source: Source, name: str) -> Reader:
    notes = [LAYOUTS[name].note] if LAYOUTS[name].note else []
    doubts: list[Doubt] = ["unit_inferred"] if notes else []
    return Reader(name, partial(_batches, source, LAYOUTS[name]), notes, doubts)


def _batches(source: Source, layout: Layout) -> Iterator[Vehicles]:
    with source.text() as text:
        lines = ((number, line) for number, line in enumerate(text, start=1) if line.strip())
        while batch := list(islice(lines, _LINES_AT_ONCE)):
            yield _parsed(layout, batch)


def _parsed(layout: Layout, numbered: Sequence[tuple[int, str]]) -> Vehicles:
    width = layout.first_gap[1] + layout.stride * layout.most_axles
    text = "".join(line.rstrip("\n")[:width].ljust(width) for _, line in numbered)
    rows = np.frombuffer(text.lower().encode("ascii", "replace")[: len(text)], np.uint8).reshape(
        -1, width
    )
    lines = np.array([number for number, _ in numbered], dtype=np.intp)
    clock = [_field(rows, span) for span in layout.clock] + [np.zeros(len(rows))] * 2
    hour, minute, second, *_ = clock
    year, month, day = (_field(rows, span) for span in layout.date)
    times = seconds_at(year, month, day, clock_seconds(hour, minute, second * layout.seconds))

    quiet = missing = np.zeros(len(rows), dtype=np.bool_)
    if span := layout.vehicle_class:
        quiet, missing = (
            (rows[:, span[0] - 1 : span[1]] == ord(mark)).any(axis=1) for mark in "dm"
        )
        quiet, missing = (marked & np.isfinite(times) for marked in (quiet, missing))
    count = _field(rows, layout.axle_count)
    most = int(np.clip(np.nanmax(count, initial=2), 2, layout.most_axles))
    axles, gaps = (
        np.column_stack([_field(rows, first, layout.stride * k) for k in range(size)])
        for first, size in ((layout.first_axle, most), (layout.first_gap, most - 1))
    )
    gross = _field(rows, layout.gross)
    foreign = (rows[:, 0] != ord("w")) & bool(layout.vehicle_class)
    every_row = Vehicles(
        lines=lines,
        unreadable=np.isnan(gross) | np.isnan(count) | foreign,
        gross_kn=layout.kn * gross,
        axle_count=count,
        axles_kn=np.where(np.arange(most) < count[:, np.newaxis], layout.kn * axles, np.nan),
        spacings_m=layout.m * gaps,
        times=times[np.newaxis],
        stations=_text(rows, _FHWA_STATION) if span else None,
        directions=_text(rows, layout.direction),
        lanes=_text(rows, layout.lane),
        classes=Labels.of(np.nan_to_num(_field(rows, span))) if span else None,
    )
    return every_row.with_marked_hours(quiet, missing)


def _text(rows: NDArray[np.uint8], span: Span) -> Labels:
    cells = np.ascontiguousarray(rows[:, span[0] - 1 : span[1]])
    return Labels.of(cells.view(f"S{cells.shape[1]}").ravel().astype(str))


def _field(rows: NDArray[np.uint8], span: Span, shift: int = 0) -> Array:
    """A whole number that is padded on its left with blanks or zeros, or NaN."""
    cells = rows[:, span[0] - 1 + shift : span[1] + shift]
    digit = (cells >= ord("0")) & (cells <= ord("9"))
    valid = digit[:, -1] & (digit | (cells == ord(" "))).all(axis=1)
    valid &= (digit[:, 1:] >= digit[:, :-1]).all(axis=1)
    value = np.where(digit, cells - ord("0"), 0) @ 10.0 ** np.arange(cells.shape[1])[::-1]
    return np.where(valid, value, np.nan)
