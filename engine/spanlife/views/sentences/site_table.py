"""A site as the rows of a table, for reports. The cells hold the user's own text."""

from spanlife.sites.cracked_girder import CrackedBeam
from spanlife.sites.detail import Detail, Lines
from spanlife.sites.lanes import line_range
from spanlife.sites.site import Site
from spanlife.support.units import System
from spanlife.views.sentences.numbers import named

Rows = list[tuple[str, str]]


def site_rows(site: Site, units: System, *, own_bridge_counts: bool) -> Rows:
    """The first row is the header. A study that keeps its own span lists none of the site's."""
    rows = [("Item", "Value"), ("Name", site.name)]
    if own_bridge_counts and (bridge := site.cracked_girder.bridge):
        rows += (
            _beam_rows(bridge, site.cracked_girder.detail, units)
            if isinstance(bridge, CrackedBeam)
            else _line_rows(bridge, units)
        )
        rows.append(("Impact allowance", f"{bridge.impact:g}"))
    else:
        rows.append(("Bridge", "The example's, in place of yours"))
    rows.append(("Fleet", fleet_text(site)))
    rows.append(("Trucks a day", "Not given" if site.adtt is None else f"{site.adtt:,.0f}"))
    if own_bridge_counts:
        share = site.known_fast_lane_share
        rows.append(("Trucks in the fast lane", "Not known" if share is None else f"{share:.1%}"))
    return [*rows, ("Tag in links and results", site.tag)]


def spans_text(beam: CrackedBeam, units: System) -> str:
    spans = " + ".join(f"{units.length.of(span_m):.4g}" for span_m in beam.spans_m)
    return f"{spans} {units.length.name}"


def _beam_rows(beam: CrackedBeam, detail: Detail | None, units: System) -> Rows:
    supports = "continuous" if len(beam.spans_m) > 1 else "simply supported"
    slow, fast = beam.lane_shares
    modulus = units.modulus.text(beam.modulus_m3, 4)
    if beam.sagging_factor != 1:
        sagging = units.modulus.text(beam.modulus_m3 / abs(beam.sagging_factor), 4)
        modulus = f"{sagging} under a positive moment, {modulus} under a negative one"
    section = "Cracked section" if detail and detail.is_cracked else "Section"
    if detail:
        section += f" at {named([detail.name])}"
    return [
        ("Spans", f"{spans_text(beam, units)}, {supports}"),
        (section, f"{units.length.text(beam.section_m, 4)} from the left end"),
        ("Section modulus", modulus),
        ("Girder's share of a truck", f"{slow:g} in the slow lane, {fast:g} in the fast lane"),
    ]


def _line_rows(lines: Lines, units: System) -> Rows:
    per_axle = units.stress.of(units.force.to_engine(100))
    return [
        (
            f"Influence line, {lane} lane",
            f"{units.length.text(line.positions_m[-1], 4)} long, with {len(line.ordinates):,} "
            f"points and a range of {per_axle * line_range(line):.3g} {units.stress.name} per 100 "
            f"{units.force.name}",
        )
        for lane, line in zip(("slow", "fast"), lines.bridge().lanes, strict=True)
    ]


def fleet_text(site: Site) -> str:
    if not site.has_own_fleet:
        return "The example's Wisconsin trucks, in place of yours"
    if site.trucks_weighed:
        return f"Fitted to {site.trucks_weighed:,} weighed trucks"
    return f"{site.fleet.name}, not fitted to weighings at this site"
