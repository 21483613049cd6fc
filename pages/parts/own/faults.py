"""What a draft lacks and what is wrong with it, in the form's own words and units."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from pydantic import ValidationError

from parts.own.draft import SECTION, Draft, Path
from parts.own.merging import ROWS
from parts.own.typed import Unread, as_typed
from spanlife.sites import needs
from spanlife.sites.beam import Beam
from spanlife.sites.crack import Inspection
from spanlife.sites.detail import Detail
from spanlife.sites.site import Site
from spanlife.support.quantities import split_quantity, units_text
from spanlife.support.units import System
from spanlife.views.sentences.notices import refusal_text
from spanlife.views.sentences.numbers import figure, listed, named, quantity
from spanlife.views.sentences.site_fields import FIELDS, Field

BRIDGE, TRAFFIC, DETAILS = STEPS = ("1. Bridge", "2. Traffic", "3. Details")
STEP_NAMES = {step: step[3:].lower() for step in STEPS}
"""The steps' names in the form's address."""
_OF_THE_BRIDGE = ("name", "opened", "year", "bridge", "steel", "lowest_c", "unfinished")
_BOUNDS = {"ge": "at least", "gt": "over", "le": "at most", "lt": "under"}
_PATHS: dict[str, Path] = {key: (key,) for key in ("opened", "adtt", "details")}
_PATHS |= {"bridge": ("bridge", "spans_m")}
_PATHS |= dict.fromkeys(("modulus_m3", "lane_shares"), ("bridge", "girders"))
"""Where the form asks for the keys that it does not ask of each detail."""
_LISTS = ("spans_m", "lane_shares", "resistance_factors")


class Fault(NamedTuple):
    path: Path
    text: str = ""
    """A whole sentence. It is empty for an input that is only missing."""

    @property
    def step(self) -> str:
        if self.path[0] == "details":
            return DETAILS
        return BRIDGE if self.path[0] in _OF_THE_BRIDGE else TRAFFIC

    @property
    def detail(self) -> int | None:
        return int(self.path[1]) if self.step == DETAILS and self.path[1:] else None


def faults_of(draft: Draft, units: System) -> list[Fault]:
    """All that keeps some part of the draft from being used."""
    given = draft.given()
    faults = [*_unanswered(draft, given), *_contradictions(draft, units)]
    faults += [Fault(("unfinished",), text) for text in given["unfinished"]]
    try:
        Site.model_validate(given)
    except ValidationError as refusal:
        for error in refusal.errors():
            fault = _worded(error, units)
            said_already = any(one.path[: len(error["loc"])] == error["loc"] for one in faults)
            if not (said_already or fault in faults or _follows_from_an_item(error)):
                faults.append(fault)
    return faults


def needs_of(draft: Draft) -> list[Fault]:
    """What a site may be saved without, but an assessment needs."""
    given = draft.given()
    details = tuple(map(_unchecked, given["details"]))
    beam = given["bridge"] and Beam.model_construct(**given["bridge"])
    site = Site().model_copy(update=given | {"bridge": beam, "details": details})
    paths = [_PATHS[key] for key in needs.for_site(site)]
    if not details:  # The first one will be placed on the beam.
        paths += [_PATHS[key] for key in needs.for_beam(beam, _unchecked({})) if key in _PATHS]
    for index, detail in enumerate(details):
        for key in needs.for_any_life(site, detail):
            paths.append(_PATHS.get(key, ("details", index, "kind" if key == "aashto" else key)))
    return [Fault(path) for path in dict.fromkeys(paths)]


def _unchecked(detail: Mapping[str, Any]) -> Detail:
    """A draft's detail as it stands, with values that may not be valid."""
    inspections = [Inspection.model_construct(**one) for one in detail.get("inspections", ())]
    return Detail.model_construct(**{**detail, "inspections": inspections})


def sentences(faults: list[Fault], draft: Draft) -> list[str]:
    """Those about a detail start with its name, and what it lacks is gathered into one."""
    found = []
    for index in dict.fromkeys(fault.detail for fault in faults):
        own = [fault for fault in faults if fault.detail == index]
        texts = [fault.text for fault in own if fault.text]
        if missing := [_field(fault.path).label for fault in own if not fault.text]:
            labels = [one[0].lower() + one[1:] for one in dict.fromkeys(missing)]
            texts.append(f"Still needed: {listed(labels)}.")
        if index is not None:
            name = named([draft.get(("details", index, "name")) or f"Detail {index + 1}"])
            texts = [f"{name}: {text}" for text in texts]
        found += texts
    return found


def entry_text(draft: Draft, path: Path, value: object, units: System) -> str:
    """An entry as it was typed, with its field's label and its detail's name."""
    field, detail = _field(path), draft.get((*path[:2], "name")) if path[0] == "details" else None
    if len(path) > 1 and path[-2] in ROWS:
        return f"{'Adding' if value else 'Removing'} one of the {path[-2]}"
    if isinstance(value, str):
        typed = value
    elif isinstance(value, bool):
        typed = "yes" if value else "no"
    elif value is None:
        typed = "emptied"
    else:
        number = as_typed(value, field.unit(units)).strip()
        typed = f"{number} {field.unit(units).name}".strip() if number else "your change"
    return f"{field.label}{f' of {named([detail])}' if detail else ''}: {typed or 'emptied'}"


def _unanswered(draft: Draft, given: Mapping[str, Any]) -> Iterator[Fault]:
    """Inputs with no default that the form would want to stand by."""
    if girders := (given["bridge"] or {}).get("girders"):
        if not {"shape", "plates"} & set(girders):
            yield Fault(("bridge", "girders", "shape"))
        if "composite" not in girders:
            yield Fault(("bridge", "girders", "composite"))
    for index, detail in enumerate(given["details"]):
        if draft.get(("details", index, SECTION)) == "shape" and "shape" not in detail:
            yield Fault(("details", index, "shape"))


def _contradictions(draft: Draft, units: System) -> Iterator[Fault]:
    """The site refuses these too, but cannot say which field is at fault."""
    opened, year = draft.get(("opened",)), draft.get(("year",)) or Site().assessed_year
    if _is_number(opened) and _is_number(year) and opened > year:
        yield Fault(("opened",), f"Year opened must not be after the assessment's year, {year:g}.")
    shares = [lane.get("share") for lane in draft.get(("lanes",)) or ()]
    if shares and all(map(_is_number, shares)) and abs(sum(shares) - 1) > 0.011:
        yield Fault(("lanes",), f"The lanes' shares must add up to 100%, not {sum(shares):.0%}.")
    elif None in shares and any(share is not None for share in shares):
        yield Fault(("lanes",), "Give a share of the trucks for every lane, or for none.")
    spans_m, details = draft.get(("bridge", "spans_m")), draft.get(("details",)) or []
    for index, detail in enumerate(details):
        if detail.get("name") and detail["name"] in [one.get("name") for one in details[:index]]:
            yield Fault(("details", index, "name"), "Another detail has this name.")
        at_m = detail.get("at_m")
        if (
            isinstance(spans_m, list)
            and _is_number(at_m)
            and not 0.01 <= at_m <= sum(spans_m) - 0.01
        ):
            ends = f"0 and {quantity(sum(spans_m), units.length)}"
            yield Fault(("details", index, "at_m"), f"It must lie between the ends, at {ends}.")
        if _is_number(year):
            yield from _out_of_service(detail, ("details", index), opened, year)


def _out_of_service(
    detail: Mapping[str, Any], path: Path, opened: Any, year: float
) -> Iterator[Fault]:
    """A detail's inspections and readings from before the opening, or after the assessment."""
    crack = detail.get("crack") or {}
    dated: dict[Path, Mapping[str, Any]] = {("crack",): crack}
    dated |= {("crack", "readings", n): one for n, one in enumerate(crack.get("readings") or ())}
    dated |= {("inspections", n): one for n, one in enumerate(detail.get("inspections") or ())}
    for place, entry in dated.items():
        when: Any = entry.get("year")
        if not _is_number(when):
            continue
        label = "Year inspected" if place[0] == "inspections" else "Year measured"
        if when >= year + 1:
            rule = f"after the assessment's year, {year:g}"
        elif _is_number(opened) and when < opened <= year:
            rule = f"before the year opened, {opened:g}"
        else:
            continue
        yield Fault((*path, *place, "year"), f"{label} must not be {rule}.")


def _worded(error: Mapping[str, Any], units: System) -> Fault:
    path, context = tuple(error["loc"]) or ("name",), error.get("ctx", {})
    if len(path) > 1 and path[-2] in _LISTS:
        if error["type"] == "missing":
            return Fault(path[:-1], f"{_field(path).label} needs more numbers.")
        path = path[:-1]
    field, several = _field(path), path[-1] in _LISTS
    if error["type"] == "missing":
        return Fault(path)
    if error["type"] == "value_error":
        return Fault(path, refusal_text(context["error"], units))
    unit, rule = field.unit(units), "is not a value that it can take"
    if isinstance(error["input"], Unread):
        rule = "must be numbers with spaces between them" if several else "must be a number"
        if "," in error["input"].text:
            rule += ", with a point for any decimals"
        elif unit.name and not several and split_quantity(error["input"].text)[1]:
            rule += f", alone or followed by {units_text(unit)}"
    elif error["type"] == "int_from_float":
        rule = "must be a whole number"
    elif "max_length" in context:
        rule = f"may have {context['max_length']} entries at most"
    elif bound := next((one for one in _BOUNDS if one in context), None):
        limit = figure(unit.of(context[bound])).replace(",", "")
        rule = f"must {'each ' * several}be {_BOUNDS[bound]} {limit} {unit.name}".strip()
    return Fault(path, f"{field.label} {rule}.")


def _follows_from_an_item(error: Mapping[str, Any]) -> bool:
    """Pydantic also calls a list too short when it has refused the items."""
    return bool(error["type"] == "too_short" and error["input"])


def _field(path: Path) -> Field:
    return next((FIELDS[step] for step in map(str, path[::-1]) if step in FIELDS), Field("A value"))


def _is_number(value: object) -> bool:
    return isinstance(value, int | float)
