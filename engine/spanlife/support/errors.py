"""Faults that reach a user as one line, never as a traceback."""

import os
from collections.abc import Collection
from difflib import get_close_matches
from numbers import Integral
from pathlib import Path

File = str | os.PathLike[str]


class SpanlifeError(Exception):
    """Something failed for a reason that the message explains."""


class InputError(SpanlifeError, ValueError):
    """A name, value or file that the caller gave cannot be used."""


class Refusal(InputError):
    """A site's fault that a form can say again with its own labels and units.

    The template is like a `Notice`'s. Each length's name ends in its unit, as `depth_mm` does.
    """

    def __init__(self, template: str, **lengths: float) -> None:
        said = {name: f"{value:g} {name.rpartition('_')[2]}" for name, value in lengths.items()}
        super().__init__(template.format(**said))
        self.template, self.lengths = template, lengths


class Ambiguous(InputError):
    """A file can be read in more than one way, and the user must say which."""

    def __init__(self, doubt: str, option: str, choices: tuple[str, ...]) -> None:
        super().__init__(f"{doubt}: say which with --read {option}={'|'.join(choices)}")
        self.doubt, self.option, self.choices = doubt, option, choices


def printable(text: str) -> str:
    """The text, escaped if it has a character that could break a line or steer a terminal."""
    return text if text.isprintable() else repr(text)


def quoted(value: object) -> str:
    """A user's value, made short and single-line enough to stand in a message."""
    text = printable(str(value)) or "''"
    return text if len(text) <= 40 else text[:39] + "…"


def unknown(kind: str, name: object, known: Collection[str]) -> InputError:
    """The error for a misspelt name, with the nearest known one."""
    nearest = get_close_matches(str(name).lower(), known, n=1)
    hint = f" (did you mean {nearest[0]}?)" if nearest else ""
    return InputError(f"unknown {kind} '{quoted(name)}'{hint}: choose from {', '.join(known)}")


def require_path(name: str, value: object) -> Path:
    """The value as a path, if it is text or a path."""
    if not isinstance(value, str | os.PathLike):
        raise InputError(f"{name}={quoted(value)}: must be a file's path")
    return Path(value)


def require_whole(name: str, value: object, low: int, high: int) -> int:
    """The value, if it is a whole number within the limits."""
    if isinstance(value, bool) or not isinstance(value, Integral) or not low <= int(value) <= high:
        raise InputError(f"{name}={quoted(value)}: must be a whole number from {low:,} to {high:,}")
    return int(value)
