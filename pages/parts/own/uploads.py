"""Uploading files, asking about what is ambiguous in them, and reading them only once."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, TypeVar

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from parts.frame.charts import download_button
from parts.frame.entries import set_control
from parts.frame.text import literal
from parts.own.tab import tabs_draft
from spanlife.readers.tables.preview import ColumnPreview, OnPreview
from spanlife.readers.tables.readings import NeedsNumber
from spanlife.readers.tables.source import MB, Source
from spanlife.support.errors import Ambiguous, InputError
from spanlife.support.storage import digest

T = TypeVar("T")
LARGEST_UPLOAD_MB = 200
_MOST_BUTTONS = 6


@dataclass
class _Kept:
    """What lasts from one run of the page to the next. It holds none of the files' bytes."""

    key: str
    readings: dict[str, str] = field(default_factory=dict)
    read_with: dict[str, str] | None = None
    result: Any = None
    fault: str | None = None
    question: tuple[str, str, tuple[str, ...] | str] | None = None
    """The doubt, the reading that settles it, and its choices or the name of a number."""
    preview: list[ColumnPreview] = field(default_factory=list)


@dataclass(frozen=True)
class Upload:
    _files: Sequence[UploadedFile]
    _takes_many: bool
    _kept: _Kept

    @property
    def key(self) -> str:
        """It changes with the files, so that widgets start afresh for new ones."""
        return self._kept.key

    @property
    def readings(self) -> dict[str, str]:
        """The visitor's answers and corrections for these very files."""
        return self._kept.readings

    @property
    def preview(self) -> list[ColumnPreview]:
        """The first rows, if `read` got as far as them."""
        return self._kept.preview

    def read(self, reader: Callable[[Any, Mapping[str, str], OnPreview], T]) -> T | None:
        """The reader gets a `Source`, or a list of them if the upload takes many files. The result
        is None if the page now shows a question or a fault."""
        kept = self._kept
        if kept.read_with != kept.readings:
            with st.spinner("Reading"):
                self._read(reader)
        if kept.question:
            self._ask(*kept.question)
        elif kept.fault:
            st.error(_as_text(kept.fault))
        result: T | None = kept.result
        return result

    def set(self, name: str, value: str | None) -> None:
        self.readings.pop(name, None)
        self.readings.update({name: value} if value else {})

    def choose(
        self,
        label: str,
        name: str,
        choices: Sequence[str] | Mapping[str, str],
        *,
        found: str = "As found",
    ) -> None:
        """A reading that the visitor may set, and clear again."""
        state, key = st.session_state, f"{self.key}.{name}"
        set_control(key, self.readings.get(name) if self.readings.get(name) in choices else None)
        said = choices.__getitem__ if isinstance(choices, Mapping) else str
        st.selectbox(
            label,
            choices,
            None,
            said,
            key=key,
            on_change=lambda: self.set(name, state[key]),
            placeholder=found,
            persist_state="page",
        )

    def show_start_again(self) -> None:
        if self.readings:
            label, key = "Undo my answers and corrections", f"{self.key}.undo"
            st.button(
                label, key, on_click=self.readings.clear, type="tertiary", icon=":material/undo:"
            )

    def _read(self, reader: Callable[[Any, Mapping[str, str], OnPreview], object]) -> None:
        """An error is kept as text, because its traceback would keep the files in memory."""
        kept = self._kept
        kept.result = kept.fault = kept.question = None
        try:
            kept.result = reader(self._sources(), kept.readings, partial(setattr, kept, "preview"))
        except NeedsNumber as asked:
            kept.question = asked.doubt, asked.option, asked.label
        except Ambiguous as asked:
            kept.question = asked.doubt, asked.option, asked.choices
        except InputError as error:
            kept.fault = str(error)
        kept.read_with = dict(kept.readings)

    def _sources(self) -> Source | list[Source]:
        most, total = LARGEST_UPLOAD_MB * MB, sum(file.size for file in self._files)
        if not self._takes_many:
            return Source.of(self._files[0].getvalue(), self._files[0].name, most)
        if total > most:
            raise InputError(
                f"the files together are over {LARGEST_UPLOAD_MB} MB, which is the limit"
            )
        # They share the limit on their unpacked size, each by its own size.
        return [
            source
            for file in sorted(self._files, key=lambda file: file.name)
            for source in Source.all_in(
                file.getvalue(), file.name, most * file.size // max(total, 1)
            )
        ]

    def _ask(self, doubt: str, name: str, choices: tuple[str, ...] | str) -> None:
        state, key = st.session_state, f"{self.key}.ask.{name}"
        st.warning(_as_text(doubt), icon=":material/help:")
        set_control(key, None)

        def take() -> None:
            self.set(name, None if state[key] is None else str(state[key]))

        if isinstance(choices, str):
            st.number_input(
                f"What is {choices}?", value=None, format="%g", key=key, on_change=take, width=320
            )
        elif len(choices) <= _MOST_BUTTONS and all(
            re.fullmatch(r"[\w -]+", one) for one in choices
        ):
            st.segmented_control("Which is it?", choices, key=key, on_change=take)
        else:  # A list's options are plain text, and a button's are Markdown.
            st.selectbox("Which is it?", choices, None, key=key, on_change=take, width=320)


def upload(
    name: str,
    label: str,
    template: Callable[[], str],
    example: Callable[[], str],
    *,
    many: bool = False,
) -> Upload | None:
    """With a template and a made-up example to download. `name` must be unique on the page.

    The files belong to the tab's site, and go from the screen when another is opened.
    """
    key = f"upload-{name}-{tabs_draft().key}"
    given = st.file_uploader(
        label, accept_multiple_files=many, key=key, max_upload_size=LARGEST_UPLOAD_MB
    )
    with st.container(horizontal=True):
        download_button("Template", f"spanlife-{name}-template.csv", template)
        download_button("A made-up example", f"spanlife-{name}-made-up.csv", example)
    state, slot = st.session_state, f"upload.{name}"
    if not given:
        state.pop(slot, None)
        return None
    files = given if isinstance(given, list) else [given]
    key = f"{name}.{digest([file.file_id for file in files])}"
    if slot not in state or state[slot].key != key:
        state[slot] = _Kept(key)
    return Upload(files, many, state[slot])


def _as_text(message: str) -> str:
    """It may quote a visitor's file, whose name keeps its case."""
    if message.startswith(("in ", "there ", "the ")):
        message = message[0].upper() + message[1:]
    return literal(f"{message}.")
