"""The commands that read a user's weighings, strain records and influence lines."""

from itertools import pairwise
from pathlib import Path
from typing import Annotated, Any

import numpy as np
import typer

from spanlife import api
from spanlife.cli import options
from spanlife.cli.output import print_how_to_use, print_json, print_table
from spanlife.papers.girder.study import GIRDER
from spanlife.sites.site import Site
from spanlife.support.errors import printable
from spanlife.support.units import SYSTEMS
from spanlife.views.sentences.stand_ins import detail_stand_ins, with_stand_ins
from spanlife.views.sentences.survey import (
    class_rows,
    column_rows,
    dropped_rows,
    places_text,
    summary,
)

File = Annotated[Path, typer.Argument(metavar="FILE")]
_BANDS = 10
_UNITS = SYSTEMS["kn"]


def wim(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...")],
    save: Annotated[
        Path | None,
        typer.Option(metavar="SITE", help="Put the fleet in this site file, new or old."),
    ] = None,
    read: options.Readings = None,
    as_json: options.AsJson = False,
) -> None:
    """Report on one site's weigh-in-motion files, and fit a fleet to them."""
    found = api.wim(*files, save=save, read=options.readings_from(read))
    if as_json:
        print_json(found.model_dump())
        return
    print(summary(found, _UNITS))
    for header, *rows in (column_rows(found), dropped_rows(found), class_rows(found.fleet, _UNITS)):
        if rows:
            print()
            print_table(header, [[printable(cell) for cell in row] for row in rows])
    print()
    if places := places_text(found):
        print(printable(places))
    for gap in found.gaps:
        print(f"Gap: {gap.hours:g} h from {gap.start}")
    for warning in found.warnings:
        print("Warning:", warning)
    if save:
        print_how_to_use("girder", "--site", save)


def rainflow(
    file: File,
    hours: Annotated[float | None, typer.Option(help="Its duration, if it has no times.")] = None,
    settings: options.Settings = None,
    site: options.SiteFile = None,
    read: options.Readings = None,
    as_json: options.AsJson = False,
) -> None:
    """Count a stress or strain record's cycles, and give a cracked girder's life under it."""
    inputs: dict[str, Any] = options.inputs_from(GIRDER, None, settings)
    for name in inputs:  # One such as `hours` would otherwise collide with an argument.
        GIRDER.parameter(name)
    found = api.rainflow(file, hours=hours, site=site, read=options.readings_from(read), **inputs)
    if as_json:
        print_json(found.model_dump())
        return
    print(
        f"{found.samples:,} samples of '{printable(found.column)}' hold {sum(found.counts):,g} "
        "cycles."
    )
    bands, counts = [f"{size:g}" for size in found.ranges], np.array(found.counts)
    if len(bands) > _BANDS:
        counts, edges = np.histogram(found.ranges, _BANDS, (0, found.ranges[-1]), weights=counts)
        bands = [f"{low:.3g} to {high:.3g}" for low, high in pairwise(edges)]
    print()
    rows = [(band, f"{count:,g}") for band, count in zip(bands, counts, strict=True)]
    print_table((f"range ({found.unit or 'no unit'})", "cycles"), rows)
    print()
    stand_ins = []
    if site and found.inputs:
        own = Site.read(site)
        stand_ins = detail_stand_ins(own, GIRDER.on(own).scenario(inputs))
    print(with_stand_ins(found.answer(), stand_ins))
    if not (found.unit and found.hours):
        print("Give it with --read unit=MPa." if found.unit is None else "Give it with --hours.")
    for warning in found.warnings:
        print("Warning:", warning)


def lines(
    file: File,
    save: Annotated[
        Path | None,
        typer.Option(metavar="SITE", help="Put the lines in this site file, new or old."),
    ] = None,
    read: options.Readings = None,
    as_json: options.AsJson = False,
) -> None:
    """Read influence lines from a table or a BTLS file."""
    found = api.lines(file, save=save, read=options.readings_from(read))
    if as_json:
        print_json(found.model_dump())
        return
    lanes = ("slow", "fast") if found.lines[1:] else ("both",)
    rows = [
        (
            lane,
            printable(one.name),
            f"{len(one.ordinates):,}",
            f"{one.positions_m[-1]:g}",
            f"{max(one.ordinates, key=abs):g}",
        )
        for lane, one in zip(lanes, found.lines, strict=True)
    ]
    print_table(("Lane", "Line", "Points", "Length (m)", f"Peak ({found.unit or 'no unit'})"), rows)
    for warning in found.warnings:
        print("Warning:", warning)
    if save:
        print_how_to_use("girder", "--site", save)
