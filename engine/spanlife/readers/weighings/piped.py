"""FHWA's weight records with `|` between the fields, which come in the fixed layouts' order."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from spanlife.readers.tables.cells import TOTALS, Piece, row_pieces, text_pieces
from spanlife.readers.tables.dates import clock_seconds, seconds_at
from spanlife.readers.tables.headings import LENGTHS_M, WEIGHTS_KN
from spanlife.readers.tables.numbers import parse_numbers
from spanlife.readers.tables.source import Source
from spanlife.readers.weighings.vehicles import Labels, Reader, Vehicles
from spanlife.support.arrays import Array
from spanlife.traffic.sorting import MOST_AXLES

PIPED = "FHWA-pipe"
_STATION, _DIRECTION, _LANE, _YEAR, _MONTH, _DAY, _HOUR, _CLASS = range(2, 10)
_GROSS_FIELDS = (11, 10)  # With the field that is free for an agency's use, and without it
_WIDTH = 13 + 2 * 25


class _Reading(NamedTuple):
    gross_field: int
    kn: float
    m: float


def piped_reader(source: Source) -> Reader | None:
    """None unless the first records have dates, axles that add up, and a truck's spacings."""
    rows = [line.split("|") for line in source.first_lines() if re.match(r"\s*[Ww]\s*\|", line)]
    if not rows:
        return None
    first = next(row_pieces(enumerate(rows), _WIDTH, range(_WIDTH)))
    for gross_field in _GROSS_FIELDS:
        bare = _vehicles(_Reading(gross_field, 1, 1), first)
        if bare.sound_share() < 0.3 or bare.spacings_m is None:
            continue
        in_pounds = np.nanmedian(bare.gross_kn) > 1500
        kn, m = (WEIGHTS_KN["lb"], LENGTHS_M["ft"]) if in_pounds else (100 * WEIGHTS_KN["kg"], 1.0)
        for size in (m / 10, m):
            if 1.7 < size * np.median(np.nan_to_num(bare.spacings_m[:, 0])) < 8:
                batches = partial(_batches, source, _Reading(gross_field, kn, size))
                return Reader(PIPED, batches, [], [] if in_pounds else ["unit_inferred"])
    return None


def _batches(source: Source, reading: _Reading) -> Iterator[Vehicles]:
    pieces = text_pieces(source, "|", 1, TOTALS, _WIDTH, range(_WIDTH))
    return map(partial(_vehicles, reading), pieces)


def _vehicles(reading: _Reading, piece: Piece) -> Vehicles:
    def number(field: int) -> Array:
        return np.clip(parse_numbers(piece.cells[field], "point")[0], -1e15, 1e15)

    def numbers(fields: Sequence[int]) -> Array:
        return np.column_stack([number(field) for field in fields])

    def labels(*fields: int) -> Labels:
        return Labels.of_text([piece.cells[field] for field in fields])

    zeros, at = np.zeros(piece.lines.size), reading.gross_field
    times = seconds_at(
        number(_YEAR), number(_MONTH), number(_DAY), clock_seconds(number(_HOUR), zeros, zeros)
    )
    gross, count, classes = number(at), number(at + 1), labels(_CLASS)
    most = int(np.clip(np.nanmax(count, initial=2), 2, MOST_AXLES))
    axles = numbers(range(at + 2, at + 2 + 2 * most, 2))
    quiet, missing = (classes.among([mark]) & np.isfinite(times) for mark in "DM")
    every_row = Vehicles(
        lines=piece.lines,
        unreadable=np.isnan(gross) | np.isnan(count) | ~labels(0).among(["W"]),
        gross_kn=reading.kn * gross,
        axle_count=count,
        axles_kn=np.where(np.arange(most) < count[:, np.newaxis], reading.kn * axles, np.nan),
        spacings_m=reading.m * numbers(range(at + 3, at + 1 + 2 * most, 2)),
        times=times[np.newaxis],
        stations=labels(_STATION),
        directions=labels(_DIRECTION),
        lanes=labels(_LANE),
        classes=classes,
    )
    return every_row.with_marked_hours(quiet, missing)
