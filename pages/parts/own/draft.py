"""A site as it stands in the form, which may be incomplete or wrong.

The draft is the one truth behind the fields, in the engine's units. Each part of it is saved as
soon as it is valid. The rest stays in the server's memory, so that a reload loses nothing.
"""

import secrets
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from spanlife.jobs.sites import MOST_SITES
from spanlife.sites.detail import Detail, Lines, StressRecord
from spanlife.sites.site import Site
from spanlife.support.errors import InputError
from spanlife.support.storage import Fields, Record, validated

Path = tuple[str | int, ...]
SECTION = "_section"
"""The key of the choice between "shape" and "plates". The other keeps what was typed into it.
Keys that start with an underscore are the form's own, and never reach the site."""


@dataclass(eq=False)
class Draft:
    fields: Fields
    saved: Site | None
    """The stored site that these fields belong to."""
    key: str = field(default_factory=lambda: secrets.token_hex(4))
    detail: int = 0
    """The index of the detail that is being edited."""

    @classmethod
    def of(cls, site: Site | None) -> "Draft":
        fields = _opened(site or Site())
        if site and site.bridge and site.bridge.girders:  # "No" is an answer, though the default.
            fields["bridge"]["girders"]["composite"] = site.bridge.girders.composite
        return cls(fields, site)

    def get(self, path: Path) -> Any:
        found: Any = self.fields
        try:
            for step in path:
                found = found[step]
        except (LookupError, TypeError):
            return None
        return found

    def put(self, path: Path, value: object) -> None:
        """A row that has been removed meanwhile takes no value."""
        holder: Any = self.fields
        with suppress(IndexError, KeyError):
            for step in path[:-1]:
                if isinstance(step, str) and holder.get(step) is None:
                    holder[step] = {}
                holder = holder[step]
            holder[path[-1]] = value

    def take(self, site: Site, *names: str) -> None:
        """Replace these fields by the site's."""
        opened = _opened(site)
        self.fields |= {name: opened.get(name) for name in names}

    def given(self) -> Fields:
        """The fields that are filled in, as a site takes them."""
        return {**dict(Site()), **_filled(self.fields)}

    def usable(self) -> Site:
        """The site with every part that is valid. A part that is not stays as it was saved."""
        given, site = self.given(), self.saved or Site()
        with suppress(InputError):
            return validated(Site, given)
        earlier, details = {detail.name: detail for detail in site.details}, []
        for fields in given["details"]:
            try:
                details.append(validated(Detail, fields))
            except InputError:
                details += [earlier[name] for name in earlier if name == fields.get("name")]
        for name, value in (given | {"details": details}).items():
            if value != getattr(site, name):
                with suppress(InputError):
                    site = site.changed(**{name: value})
        return site


def draft_of(visitor: str, site: Site | None) -> Draft:
    """The same draft for as long as the stored site is the one that it last saved."""
    drafts = _drafts(visitor)
    draft = next((one for one in reversed(drafts) if one.saved == site), None) or Draft.of(site)
    drafts[:] = [*(one for one in drafts if one is not draft), draft][-MOST_SITES - 1 :]
    return draft


def drop_draft(visitor: str, draft: Draft) -> None:
    _drafts(visitor)[:] = [one for one in _drafts(visitor) if one is not draft]


@lru_cache(maxsize=256)
def _drafts(visitor: str) -> list[Draft]:
    return []


def _opened(value: Any) -> Any:
    """Records as dictionaries without their defaults. What came from a file stays whole."""
    if isinstance(value, Record) and not isinstance(value, Lines | StressRecord):
        usual = {name: field.default for name, field in type(value).model_fields.items()}
        return {n: _opened(getattr(value, n)) for n in usual if getattr(value, n) != usual[n]}
    if isinstance(value, dict):
        return dict(value)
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
