"""Versioned JSON records, and writes that either finish or leave the old file whole."""

import hashlib
import json
import logging
import os
import re
import uuid
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import lru_cache
from pathlib import Path
from typing import Any, ClassVar, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from spanlife.support import paths
from spanlife.support.busy_files import when_free
from spanlife.support.errors import InputError, SpanlifeError, quoted

_log = logging.getLogger(__name__)
_log.addHandler(logging.NullHandler())
_WINDOWS_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "gbk", "cp932", "cp949", "cp950"]
_CAUSES = {
    "extra_forbidden": "there is no such key",
    "missing": "must be given",
    "model_type": "must be keys and values in braces",
    "tuple_type": "must be a list in square brackets",
}
_ENTRIES = {f"{entry}s": entry for entry in ("detail", "lane", "inspection", "reading", "scenario")}


class StorageError(SpanlifeError):
    """A stored file cannot be read or written.

    Its text names a file only from within Spanlife's own folders, so that a dashboard may show it
    to any visitor. The whole path is in `in_full`, in a traceback, and in the `spanlife` log.
    """

    def __init__(self, message: str) -> None:
        super().__init__(message)
        self.in_full = message
        self._public = message
        for folder in (paths.home(), paths.SHIPPED_MODELS.parent):
            self._public = self._public.replace(f"{folder}{os.sep}", "")
        if self._public != message:
            self.add_note(message)
            _log_once(message)

    def __str__(self) -> str:
        return self._public


@lru_cache(maxsize=256)
def _log_once(message: str) -> None:
    """Every run of a page would report the same damaged file again."""
    _log.warning(message)


class Record(BaseModel):
    """Frozen data that turns into strict JSON."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False, extra="forbid")


Fields = dict[str, Any]
Migration = Callable[[Fields], Fields]


class Versioned(Record):
    """A record that is a file of its own, and that opens from every earlier format version.

    To change a layout, raise the default of `format_version` and append a function to `migrations`.
    They run during validation, so a record inside another, such as a job's site, is migrated too.
    """

    migrations: ClassVar[tuple[Migration, ...]] = ()
    """The first turns the JSON fields of version 1 into those of version 2, and so on. Each gets
    fields that are not yet validated, and returns new ones."""

    format_version: int = 1

    @classmethod
    def __pydantic_init_subclass__(cls, **kwargs: Any) -> None:
        if cls.model_fields["format_version"].default != len(cls.migrations) + 1:
            raise TypeError(f"{cls.__name__} needs one migration for each earlier format version")

    @model_validator(mode="before")
    @classmethod
    def _migrated(cls, fields: Any) -> Any:
        if not isinstance(fields, dict) or "format_version" not in fields:
            return fields
        version = _version_in(fields, cls)
        for older, migration in enumerate(cls.migrations[version - 1 :], start=version):
            try:
                fields = migration(fields) | {"format_version": older + 1}
            except (AttributeError, LookupError, TypeError) as error:
                raise InputError(f"its layout is not that of format version {older}") from error
        return fields


class _TooNew(InputError):
    """A later release wrote the record."""


def _version_in(fields: Fields, kind: type[Versioned]) -> int:
    version = fields["format_version"]
    if isinstance(version, str | float) and re.fullmatch(r"[0-9]{1,9}(\.0)?", str(version)):
        version = int(float(version))  # A file written by hand may have "1" or 1.0.
    if isinstance(version, bool) or not isinstance(version, int) or version < 1:
        raise InputError(f"format_version must be a whole number from 1, not {quoted(version)}")
    if version > len(kind.migrations) + 1:
        raise _TooNew(f"format version {quoted(version)}, which needs a newer Spanlife")
    return version


R = TypeVar("R", bound=Record)
V = TypeVar("V", bound=Versioned)


def digest(content: object) -> str:
    """A short, stable name for bytes or for anything that JSON can hold."""
    data = content if isinstance(content, bytes) else json.dumps(content, sort_keys=True).encode()
    return hashlib.sha256(data).hexdigest()[:16]


@contextmanager
def explained(action: str, path: Path) -> Iterator[None]:
    """Turn the system's error for a file into a one-line message."""
    try:
        yield
    except OSError as error:
        raise StorageError(f"cannot {action} {path}: {error.strerror or error}") from error


def stamp(*files: Path) -> tuple[tuple[int, int, int], ...]:
    """Changes when the files do, so that what is cached under it is never older than they are."""
    stats = []
    for file in files:
        with explained("read", file):
            stats.append(file.stat())
    # Some file systems keep coarse times, but a file that was replaced has a new number.
    return tuple((stat.st_mtime_ns, stat.st_size, stat.st_ino) for stat in stats)


def draft_beside(path: Path) -> Path:
    """A hidden, unused name in the same folder, from which a rename to `path` is atomic."""
    return path.with_name(f".draft-{uuid.uuid4().hex}")


def write_bytes(path: Path, content: bytes) -> None:
    """Replace a file in one step."""
    draft = draft_beside(path)
    with explained("write", path):
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            with draft.open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            when_free(lambda: draft.replace(path))
        finally:
            with suppress(OSError):
                draft.unlink()


def write_record(path: Path, record: Versioned) -> None:
    write_bytes(path, record.model_dump_json(indent=2).encode() + b"\n")


def read_record(path: Path, kind: type[V]) -> V:
    with explained("read", path):
        content = when_free(path.read_bytes)
    try:
        fields = json.loads(content)
        _version_in(fields, kind)
    except _TooNew as error:
        raise StorageError(f"{path} has {error}") from None
    except (ValueError, KeyError, TypeError, RecursionError) as error:
        raise StorageError(f"{path} is damaged or cut short") from error
    try:
        return kind.model_validate(fields)
    except ValidationError as error:
        if isinstance(cause := error.errors()[0].get("ctx", {}).get("error"), _TooNew):
            raise StorageError(f"{path} holds a record of {cause}") from None
        raise StorageError(f"{path} is damaged: {_first_fault(error, fields)}") from error


def users_record(content: bytes, name: str, kind: type[V], marker: str, most_bytes: int) -> V:
    """A file that a user saved and brings back. Its `kind` field is the marker."""
    if len(content) > most_bytes:
        raise InputError(f"{quoted(name)} is too large to be a Spanlife {marker} file")
    text = _decoded(content)
    try:
        fields = json.loads(text)
    except json.JSONDecodeError as error:
        if text.lstrip().startswith("{") or '"format_version"' in text:
            raise InputError(f"{quoted(name)} {_syntax_fault(error)}") from None
        fields = None
    except (ValueError, RecursionError):
        fields = None
    if not isinstance(fields, dict):
        raise InputError(f"{quoted(name)} is not a Spanlife {marker} file")
    if "kind" not in fields and isinstance(fields.get(marker), dict):
        fields = fields[marker]  # The file was copied from those that the server keeps.
    if fields.get("kind") != marker:
        raise InputError(
            f"{quoted(name)} is not a Spanlife {marker} file: its kind must be {marker}"
        )
    if "format_version" not in fields:
        raise InputError(
            f"{quoted(name)} is not a Spanlife {marker} file: it has no format_version"
        )
    try:
        _version_in(fields, kind)
        return validated(kind, fields)
    except _TooNew as error:
        raise InputError(f"{quoted(name)} has {error}") from None
    except InputError as error:
        raise InputError(f"{quoted(name)} cannot be used: {error}") from None


def _decoded(content: bytes) -> str:
    """JSON is Unicode, but an editor on Windows may save it in the system's code page."""
    with suppress(UnicodeDecodeError):
        return content.decode(json.detect_encoding(content))
    if re.search(rb"[\x80-\xff]{3}", content):  # Lone accents cannot tell code pages apart.
        from charset_normalizer import from_bytes

        if guess := from_bytes(content, cp_isolation=_WINDOWS_CODE_PAGES).best():
            return str(guess)
    return content.decode("cp1252", errors="replace")


def _syntax_fault(error: json.JSONDecodeError) -> str:
    before, after = error.doc[: error.pos].rstrip(), error.doc[error.pos :].strip()
    if not after or error.msg.startswith("Unterminated string"):
        return f"is cut short: it ends on line {error.doc.rstrip().count(chr(10)) + 1}"
    # Python 3.13 points at a trailing comma, and earlier versions at the bracket after it.
    if "trailing comma" in error.msg or (before.endswith(",") and after[0] in "]}"):
        line = error.lineno if after[0] == "," else before.count("\n") + 1
        return f"is not valid JSON: line {line} has a comma before a closing bracket"
    cause = error.msg[0].lower() + error.msg[1:].removesuffix(" at")
    return f"is not valid JSON: {cause} at line {error.lineno}, column {error.colno}"


def validated(kind: type[R], fields: object) -> R:
    with as_input_error(fields):
        return kind.model_validate(fields)


@contextmanager
def as_input_error(fields: object) -> Iterator[None]:
    """Turn pydantic's error for these fields into a one-line message."""
    try:
        yield
    except ValidationError as error:
        raise InputError(_first_fault(error, fields)) from None


def _first_fault(error: ValidationError, fields: object) -> str:
    fault = error.errors()[0]
    cause = _CAUSES.get(fault["type"]) or fault["msg"].removeprefix("Value error, ")[:200]
    cause = re.sub(r"^(Input|Tuple|List|String) should", "must", cause)
    cause = cause.removesuffix(", unable to parse string as a number").replace(
        " after validation", ""
    )
    return f"{_place(fault['loc'], fields)}: {cause}" if fault["loc"] else cause


def _place(path: Sequence[int | str], fields: object) -> str:
    """Where a value is in a file, as in "depth_mm of crack of detail 2 ('Weld')"."""
    steps: list[str] = []
    for step in path:
        if isinstance(step, str):
            fields = fields.get(step) if isinstance(fields, dict) else None
            steps.append(quoted(step))
            continue
        fields = fields[step] if isinstance(fields, list | tuple) and fields[step:] else None
        name = fields.get("name") if isinstance(fields, dict) else None
        entry = _ENTRIES[steps.pop()] if steps and steps[-1] in _ENTRIES else "entry"
        steps.append(f"{entry} {step + 1}" + (f" ('{quoted(name)}')" if name else ""))
    return " of ".join(reversed(steps))
