"""A survey in words and tables, for the page and the command alike. Each table's first row is its
header. Cells may hold a user's own text."""

from itertools import groupby

from spanlife.readers.weighings.columns import ROLES
from spanlife.readers.weighings.survey import Survey
from spanlife.support.units import System
from spanlife.traffic.fleet import Fleet

Rows = list[tuple[str, ...]]

_MOST_DROPPED = 40


def summary(survey: Survey, units: System) -> str:
    form = "a table" if survey.format == "table" else f"{survey.format} records"
    weight = units.weight.text
    count = (
        f"That is {survey.adtt:,.0f} trucks a day, over {survey.days:,.1f} days."
        if survey.adtt
        else ""
    )
    files = f" from {survey.files} files" if survey.files > 1 else ""
    return (
        f"Read {survey.rows_read:,} rows{files} as {form}, and kept {survey.trucks_kept:,} trucks. "
        f"{count} "
        f"Before screening, the mean vehicle weighs {weight(round(survey.mean_gvw_kn, 1))} and the "
        f"heaviest {weight(round(survey.max_gvw_kn, 1))}."
    ).replace("  ", " ")


def with_replacement_warning(survey: Survey, trucks_before: int | None) -> Survey:
    """For a survey that was saved in a site which already held this many weighed trucks."""
    if not trucks_before:
        return survey
    warning = (
        f"These trucks replace the {trucks_before:,} that the site held. To join several files "
        "into one fleet, give them together."
    )
    return survey.model_copy(update={"warnings": (warning, *survey.warnings)})


def places_text(survey: Survey) -> str:
    """What there is to choose from on the command line, if anything."""
    found = {"station": survey.stations, "direction": survey.directions, "lanes": survey.lanes}
    choices = [
        f"{name}={('|', ',')[name == 'lanes'].join(its)}" for name, its in found.items() if its[1:]
    ]
    return f"To choose the traffic that crosses your bridge: --read {' or '.join(choices)}" * bool(
        choices
    )


def column_rows(survey: Survey) -> Rows:
    """Neighbours that are read alike share a row."""
    rows: Rows = [("Columns", "Headings", "Read as", "Unit")]
    for (role, unit), alike in groupby(survey.columns, lambda one: (one.role, one.unit)):
        columns = list(alike)
        numbers = ", ".join(str(one.number) for one in columns)
        rows.append((numbers, ", ".join(one.heading for one in columns), ROLES[role], unit or ""))
    return rows


def dropped_rows(survey: Survey) -> Rows:
    rows: Rows = [("Dropped because", "Rows", "At lines")]
    for one in survey.dropped[:_MOST_DROPPED]:
        lines = ", ".join(map(str, one.lines[:8])) + (", …" if one.rows > 8 else "")
        rows.append((one.reason, f"{one.rows:,}", f"{lines} of {one.file}" if one.file else lines))
    return rows


def class_rows(fleet: Fleet, units: System) -> Rows:
    unit = units.weight
    rows: Rows = [
        (
            "Class",
            "Share",
            f"Weights' modes ({unit.name})",
            f"Spacings ({units.length.name})",
            "Axles (%)",
        )
    ]
    for kind in fleet.classes:
        modes = ", ".join(f"{unit.of(mode.mean_kn):.0f}" for mode in kind.modes)
        spacings = ", ".join(f"{units.length.of(spacing):.1f}" for spacing in kind.axle_spacings_m)
        shares = ", ".join(f"{100 * share:.0f}" for share in kind.axle_shares)
        rows.append((kind.name, f"{kind.share:.2%}", modes, spacings, shares))
    return rows
