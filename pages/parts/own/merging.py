"""A draft's fields as JSON, and the merging of two tabs' changes to them."""

from collections.abc import Iterator
from typing import Any

from pydantic import TypeAdapter

from parts.own.typed import Unread
from spanlife.sites.detail import Lines, StressRecord
from spanlife.traffic.fleet import Fleet

Path = tuple[str | int, ...]
"""A row is named by its place or by its id."""
ID = "_id"
ROWS = ("details", "inspections", "readings")
"""The lists whose rows have ids."""

_TYPE, _ASIDE = "_type", "aside"
_WHOLE: dict[str, type] = {"unread": Unread, "lines": Lines, "record": StressRecord, "fleet": Fleet}
_ADAPTERS: dict[str, TypeAdapter[Any]] = {name: TypeAdapter(kind) for name, kind in _WHOLE.items()}


class Conflict(Exception):
    """Two tabs have changed the same field in different ways."""


def to_json(value: Any, name: str = "") -> Any:
    """Without the empty fields. What the form sets aside under a key of its own stays whole."""
    for label, kind in _WHOLE.items():
        if isinstance(value, kind):
            return {_TYPE: label, "value": _ADAPTERS[label].dump_python(value, mode="json")}
    if isinstance(value, dict):
        inner = {key: to_json(one, key) for key, one in value.items()}
        if name.startswith("_"):
            return {_TYPE: _ASIDE, "value": inner}
        return {key: one for key, one in inner.items() if one not in (None, {}, [])}
    return [to_json(one) for one in value] if isinstance(value, list | tuple) else value


def from_json(value: Any) -> Any:
    if isinstance(value, dict):
        if value.get(_TYPE) == _ASIDE:
            return from_json(value["value"])
        if _TYPE in value:
            return _ADAPTERS[value[_TYPE]].validate_python(value["value"])
        return {name: from_json(one) for name, one in value.items()}
    return [from_json(one) for one in value] if isinstance(value, list) else value


def merged(base: Any, mine: Any, theirs: Any, name: str = "") -> Any:
    """The JSON with both sides' changes to `base`. Rows are matched by their ids."""
    if mine == base:
        return theirs
    if theirs in (base, mine):
        return mine
    sides = [_parts(one, name) for one in (base, mine, theirs)]
    was, my, their = sides
    is_removed_row = was and ID in was and None in (mine, theirs)
    if was is None or my is None or their is None or is_removed_row:
        raise Conflict
    parts = {key: merged(was.get(key), my.get(key), their.get(key), key) for key in their | my}
    parts = {key: one for key, one in parts.items() if one is not None}
    return (list(parts.values()) if name in ROWS else parts) or None


def changes(base: Any, mine: Any, path: Path = ()) -> Iterator[tuple[Path, Any]]:
    """Each field or row of the JSON that differs, with its new value."""
    was, my = (_parts(one, str(path[-1]) if path else "") for one in (base, mine))
    if base == mine or ID in path:
        return
    if was is None or my is None or (ID in was and not my) or (not was and list(my) == [ID]):
        yield path, from_json(mine)
        return
    for key in was | my:
        yield from changes(was.get(key), my.get(key), (*path, key))


def _parts(value: Any, name: str) -> dict[str, Any] | None:
    """By their keys or ids. It is None for a value that only changes as a whole."""
    if name in ROWS:
        return {row[ID]: row for row in value or ()}
    if value is None:
        return {}
    return value if isinstance(value, dict) and _TYPE not in value else None
