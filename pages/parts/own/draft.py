"""A site as it stands in the form, which may be incomplete or wrong.

The draft is the one truth behind the fields, in the engine's units. Each tab has its own, and
`saving` stores it as it was typed, valid or not.
"""

import secrets
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import chain, count
from typing import Any

from parts.own.merging import ID, ROWS, to_json
from parts.own.merging import Path as Path
from spanlife.jobs.sites import StoredSite, new_id
from spanlife.sites.detail import Detail, Lines, StressRecord
from spanlife.sites.site import MOST_DETAILS, Site
from spanlife.support.errors import InputError
from spanlife.support.storage import Fields, Record, validated

SECTION = "_section"
"""The key of the choice between "shape" and "plates". The other keeps what was typed into it.
Keys that start with an underscore are the form's own, and never reach the site."""


@dataclass(eq=False)
class Draft:
    fields: Fields
    stored: StoredSite | None = None
    """The stored site as this tab last saw it."""
    base: Fields = field(default_factory=dict)
    """Its fields as JSON, from which this tab's changes are told."""
    id: str = field(default_factory=new_id)
    """Of the stored site."""
    key: str = field(default_factory=lambda: secrets.token_hex(4))
    """Starts the key of each of its controls."""
    detail: str | None = None
    """The id of the detail that is being edited. None is the first, and "" is a new one."""
    tags: set[str] = field(default_factory=set)
    """Every tag that the site has had in this tab."""
    is_touched: bool = False
    """Whether something was put since the last save."""
    strays: list[tuple[Path, object]] = field(default_factory=list)
    """Entries for rows that had gone."""
    refused: list[str] = field(default_factory=list)
    """The entries that were not saved, in words, until the visitor has read them."""

    @classmethod
    def of(cls, site: Site | None) -> "Draft":
        fields = _opened(site or Site())
        if site and site.bridge and site.bridge.girders:  # "No" is an answer, though the default.
            fields["bridge"]["girders"]["composite"] = site.bridge.girders.composite
        for place, row in enumerate(_rows(fields)):
            row[ID] = f"row{place}"  # Every tab must give a stored site's rows the same ids.
        return cls(fields, StoredSite(site=site) if site else None, to_json(fields))

    @property
    def saved(self) -> Site | None:
        return self.stored.site if self.stored else None

    def get(self, path: Path) -> Any:
        found: Any = self.fields
        try:
            for step in path:
                found = found[_place(found, step)]
        except (LookupError, TypeError):
            return None
        return found

    def put(self, path: Path, value: object) -> None:
        self.is_touched |= self.get(path) != value
        holder: Any = self.fields
        try:
            for step in path[:-1]:
                if isinstance(holder, dict) and holder.get(step) is None:
                    if step in ROWS or isinstance(step, int):
                        raise KeyError(step)
                    holder[step] = {}
                holder = holder[_place(holder, step)]
            holder[_place(holder, path[-1])] = value
        except LookupError:
            self.strays.append((path, value))
        for row in _rows(self.fields):
            if ID not in row:
                row[ID] = new_id()

    def add_row(self, path: Path, row: Fields) -> str:
        """Gives the new row's id."""
        row_id = new_id()
        self.put(path, [*(self.get(path) or ()), row | {ID: row_id}])
        return row_id

    def remove_row(self, path: Path, row_id: str) -> None:
        if rows := self.get(path):
            self.put(path, [row for row in rows if row[ID] != row_id])

    def take(self, site: Site, *names: str) -> None:
        """Replace these fields by the site's."""
        opened = _opened(site)
        self.fields |= {name: opened.get(name) for name in names}

    def given(self) -> Fields:
        """The fields that are filled in, as a site takes them."""
        return {**dict(Site()), **_filled(self.fields)}

    def usable(self) -> Site:
        """The site with all that is valid. A field that is not stays as it was saved, and an
        unfinished row is left out. Every detail is there, in the draft's order."""
        given, saved = self.given(), self.saved or Site()
        with suppress(InputError):
            return validated(Site, given)
        site = saved.changed(details=())
        for name, value in given.items():
            if name != "details" and value != getattr(site, name):
                with suppress(InputError):
                    site = site.changed(**{name: value})
        ids = (row[ID] for row in self.base.get("details", ()))
        earlier = dict(zip(ids, saved.details, strict=False))
        for row in (self.get(("details",)) or [])[:MOST_DETAILS]:
            site = _with_valid_part(site, _filled(row), earlier.get(row[ID]))
        return site


def _with_valid_part(site: Site, given: Fields, earlier: Detail | None) -> Site:
    """The site with one more detail, which has as many of these fields as it can take."""
    kept: Fields = {}

    def takes(**fields: object) -> bool:
        with suppress(InputError):
            site.changed(details=[*site.details, kept | fields])
            kept.update(fields)
        return all(name in kept and kept[name] is value for name, value in fields.items())

    if not (given and takes(**given)):
        numbered = (f"Detail {number}" for number in count(len(site.details) + 1))
        names = chain([given.get("name"), earlier and earlier.name], numbered)
        next(name for name in names if takes(name=name))
        for name in sorted(given.keys() - {"name"}, key=lambda name: (name != "crack", name)):
            value = given[name]
            if takes(**{name: value}):
                continue
            if name == "inspections":
                for row in value:
                    takes(inspections=[*kept.get(name, ()), row])
            elif name == "crack" and takes(crack=value | {"readings": []}):
                for row in value.get("readings", ()):
                    takes(crack=value | {"readings": [*kept[name]["readings"], row]})
            elif earlier:
                takes(**{name: getattr(earlier, name, None)})
    return site.changed(details=[*site.details, kept])


def _place(holder: Any, step: str | int) -> str | int:
    """The index of the row that an id names. Any other step is its own place."""
    if isinstance(holder, list) and isinstance(step, str):
        return {row.get(ID): index for index, row in enumerate(holder)}[step]
    return step


def _rows(fields: Fields) -> Iterator[Fields]:
    """All the rows that have ids."""
    for name, value in fields.items():
        if name in ROWS:
            for row in value or ():
                yield row
                yield from _rows(row)
        elif isinstance(value, dict):
            yield from _rows(value)


def _opened(value: Any) -> Any:
    """Records as dictionaries without their defaults. What came from a file stays whole."""
    if isinstance(value, Record) and not isinstance(value, Lines | StressRecord):
        usual = {name: field.default for name, field in type(value).model_fields.items()}
        return {n: _opened(getattr(value, n)) for n in usual if getattr(value, n) != usual[n]}
    if isinstance(value, dict):
        return {name: _opened(one) for name, one in value.items()}
    return [_opened(one) for one in value] if type(value) is tuple else value


def _filled(value: Any) -> Any:
    if isinstance(value, list):
        return [_filled(one) for one in value]
    if not isinstance(value, dict):
        return value
    section = value.get(SECTION)
    unused = {"shape", "plates"} - {section} if section else set()
    inner = {k: _filled(one) for k, one in value.items() if k[0] != "_" and k not in unused}
    filled = {name: one for name, one in inner.items() if one not in (None, "", {}, [])}
    return {"plates": {}} | filled if section == "plates" else filled
