"""Fields that show a draft and write to it. Their labels and units come from their keys."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from parts.frame.entries import set_control
from parts.live import blocks
from parts.own.draft import Draft, Path
from parts.own.faults import Fault
from parts.own.merging import ID
from parts.own.typed import as_typed, number_in, numbers_in
from spanlife.study.notice import Notice
from spanlife.support.units import System, Unit
from spanlife.views.sentences.notices import with_labels
from spanlife.views.sentences.site_fields import FIELDS


@dataclass(frozen=True)
class Form:
    """One part of a draft, such as its girders. An empty field is None in the draft."""

    draft: Draft
    units: System
    faults: Sequence[Fault]
    path: Path = ()
    """With each row's place, as faults name it."""
    route: Path = ()
    """The same path with each row's id, which holds when other rows come and go."""
    said: set[Fault] = field(default_factory=set)
    """The faults that stand under their fields already."""

    def at(self, *steps: str | int) -> "Form":
        route = self.route
        for step in steps:
            row_id = self.draft.get((*route, step, ID)) if isinstance(step, int) else None
            route = (*route, row_id or step)
        return replace(self, path=(*self.path, *steps), route=route)

    def get(self, name: str) -> Any:
        return self.draft.get((*self.route, name))

    def put(self, name: str, value: object) -> None:
        self.draft.put((*self.route, name), value)

    def key(self, name: str) -> str:
        return "-".join(map(str, (self.draft.key, *self.route, name)))

    def number(
        self,
        name: str,
        usual: object = None,
        why: str = "",
        *,
        label: str = "",
        help: str | None = None,
        several: bool = False,
    ) -> None:
        """While it is empty it shows the `usual` value that is then used, and `why`."""
        unit, value = FIELDS[name].unit(self.units), self.get(name)
        read: Callable[[str, Unit], object] = numbers_in if several else number_in
        state, key = st.session_state, self.key(f"{name}-{unit.name}")
        # What was typed stays as it was typed, for as long as it means the draft's value.
        typed = state.get(key, "")
        shown = typed if read(typed, unit) == value else as_typed(value, unit)
        label = label or FIELDS[name].label
        with st.container(gap="xxsmall"):
            st.text_input(
                f"{label} ({unit.name})" if unit.name else label,
                set_control(key, shown),
                key=key,
                placeholder=", ".join(filter(None, [as_typed(usual, unit, 4), why])),
                help=help,
                autocomplete="off",
                on_change=lambda: self.put(name, read(state[key][:200], unit)),
            )
            self.show_faults(name)

    def text(self, name: str, label: str = "", *, longest: int = 200, hint: str = "") -> None:
        key = self.key(name)
        with st.container(gap="xxsmall"):
            st.text_input(
                label or FIELDS[name].label,
                set_control(key, self.get(name) or ""),
                key=key,
                max_chars=longest,
                placeholder=hint,
                autocomplete="off",
                on_change=lambda: self.put(name, st.session_state[key].strip()),
            )
            self.show_faults(name)

    def choice(
        self,
        name: str,
        options: Mapping[Any, str],
        usual: object = None,
        *,
        label: str = "",
        help: str | None = None,
    ) -> Any:
        """A row of buttons. It gives the choice, which is `usual` until one is made."""
        value = usual if self.get(name) is None else self.get(name)
        values = {text: one for one, text in options.items()}
        key = self.key(name)
        st.segmented_control(
            label or FIELDS[name].label,
            list(values),
            default=set_control(key, options.get(value)),
            required=True,
            key=key,
            help=help,
            on_change=lambda: self.put(name, values.get(st.session_state[key])),
        )
        return value

    def select(
        self, name: str, options: Sequence[str], hint: str, *, help: str | None = None
    ) -> None:
        """A list to search in, which can be emptied again."""
        key = self.key(name)
        set_control(key, self.get(name))
        st.selectbox(
            FIELDS[name].label,
            options,
            None,
            key=key,
            placeholder=hint,
            help=help,
            persist_state="page",
            on_change=lambda: self.put(name, st.session_state[key]),
        )

    def rows(self, name: str, row: Callable[["Form"], None], add: str, **new: object) -> None:
        """A list of like parts. The button labelled `add` starts one from the fields in `new`."""
        rows, route = self.get(name) or [], (*self.route, name)
        with st.container():
            for index in range(len(rows)):
                fields, end = st.columns([12, 1], vertical_alignment="center")
                with fields:
                    row(self.at(name, index))
                    self.at(name).show_faults(index)
                end.button(
                    "",
                    self.key(f"{name}-{rows[index][ID]}-remove"),
                    "Remove this row",
                    partial(self.draft.remove_row, route, rows[index][ID]),
                    type="tertiary",
                    icon=":material/close:",
                )

        def more() -> None:
            self.draft.add_row(route, new)

        st.button(add, self.key(f"{name}-add"), on_click=more, icon=":material/add:")

    def show_faults(self, name: str | int) -> None:
        for fault in self.faults:
            if fault.text and fault.path == (*self.path, name):
                self.said.add(fault)
                st.html(blocks.paragraph(fault.text).above.replace("<p>", '<p class="fault">', 1))

    def pictures(self, *parts: Path) -> DeltaGenerator:
        """A place for what is drawn from the saved site. It says so if one of these parts of the
        draft is at fault, and so differs from what is saved."""
        behind = any(fault.path[: len(part)] == part for fault in self.faults for part in parts)
        box = st.container(key="behind" if behind else "current")
        if behind:
            box.caption("This waits for an entry that is missing or refused.")
        return box

    def panel(self, title: str, icon: str, *, in_use: object = False) -> DeltaGenerator:
        """A folded group of fields. It starts open if it is `in_use`."""
        first = st.session_state.setdefault(f"{self.key(title)}-starts", bool(in_use))
        return st.expander(title, first, icon=f":material/{icon}:")


def show_questions(notices: Iterable[Notice], units: System) -> None:
    """The engine's warnings, which may quote a visitor's text. They always take one place."""
    with st.container():
        if warnings := with_labels(notices, units):
            st.html(blocks.warnings(warnings).above)
