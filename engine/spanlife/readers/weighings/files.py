"""Choosing the reader for a weigh-in-motion file, by its content."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from spanlife.readers.tables.cells import MOST_COLUMNS
from spanlife.readers.tables.dates import DATE_ORDERS
from spanlife.readers.tables.numbers import DECIMAL_MARKS
from spanlife.readers.tables.preview import ROWS, ColumnPreview, OnPreview
from spanlife.readers.tables.readings import checked_with_columns, require_column
from spanlife.readers.tables.sheet import Sheet
from spanlife.readers.tables.source import Source
from spanlife.readers.weighings.column_units import UNIT_READINGS, WHEELS
from spanlife.readers.weighings.columns import ROLES
from spanlife.readers.weighings.fixed_width import LAYOUTS, fixed_width_reader, recognised
from spanlife.readers.weighings.piped import PIPED, piped_reader
from spanlife.readers.weighings.places import PLACE_READINGS
from spanlife.readers.weighings.table import VehicleTable
from spanlife.readers.weighings.timing import when
from spanlife.readers.weighings.vehicles import Reader, Vehicles

READINGS = {
    "format": ("table", *LAYOUTS, PIPED),
    "decimal": tuple(DECIMAL_MARKS),
    "dates": DATE_ORDERS,
    **{name: tuple(units) for name, units in UNIT_READINGS.items()},
    "wheels": WHEELS,
    "rows": ("vehicles",),
    "repeats": ("drop", "keep"),
    "clock": ("trusted",),
}
_ALLOWED = READINGS | dict.fromkeys(("sheet", "gross_column", *PLACE_READINGS))


class Opened(NamedTuple):
    reader: Reader
    table: VehicleTable | None


def checked(readings: Mapping[str, str]) -> dict[str, str]:
    """With each choice spelt as the readers know it. A file checks the columns' numbers itself."""
    return checked_with_columns(readings, _ALLOWED, MOST_COLUMNS, ROLES)


def opened(source: Source, readings: Mapping[str, str], on_preview: OnPreview | None) -> Opened:
    form = readings.get("format")
    if source.kind == "text" and form in (None, PIPED) and (reader := piped_reader(source)):
        return _fixed(reader, on_preview)
    if form == PIPED:
        raise source.fault("has no FHWA weight records with | between their fields")
    if source.kind == "text" and form is None:
        form = recognised(source.first_lines())
    if form in LAYOUTS:
        return _fixed(fixed_width_reader(source, form), on_preview)
    sheet = Sheet.of(source, readings.get("sheet"))
    sheet.require_whole()
    width = len(sheet.headings)
    readings = checked_with_columns(readings, _ALLOWED, width, ROLES)
    if "gross_column" in readings:
        require_column("gross_column", readings["gross_column"], width)
    table = VehicleTable.of(sheet, readings)
    try:
        return Opened(table.reader(), table)
    finally:  # A question is easier to answer beside the rows that it is about.
        if on_preview:
            on_preview(table.preview())


def _fixed(reader: Reader, on_preview: OnPreview | None) -> Opened:
    if on_preview and (first := next(reader.batches(), None)):
        on_preview(_preview(first))
    return Opened(reader, None)


def _preview(batch: Vehicles) -> list[ColumnPreview]:
    """The first records of a fixed layout, as they were understood."""
    assert batch.axles_kn is not None
    assert batch.spacings_m is not None
    assert batch.times is not None
    stamps = tuple(
        when(time) if np.isfinite(time) else "" for time in batch.times[0, :ROWS].tolist()
    )
    columns = [
        ("Gross weight", batch.gross_kn, "gross", "kN"),
        *((f"Axle {k + 1}", loads, "axle", "kN") for k, loads in enumerate(batch.axles_kn.T)),
        *((f"Spacing {k + 1}", gaps, "spacing", "m") for k, gaps in enumerate(batch.spacings_m.T)),
    ]
    return [ColumnPreview("Time", stamps, "time", None, fixed=True)] + [
        ColumnPreview(
            name, tuple(f"{v:.4g}" if v > 0 else "" for v in values[:ROWS]), role, unit, fixed=True
        )
        for name, values, role, unit in columns
        if (values[:ROWS] > 0).any()
    ]
