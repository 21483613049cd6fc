"""An upload's first rows, with each column's role and unit to correct by a click."""

from collections.abc import Callable, Mapping, Sequence
from html import escape

import streamlit as st

from parts.frame.charts import show_chart, show_table
from parts.frame.entries import set_control
from parts.own.uploads import Upload
from spanlife.readers.tables.preview import ColumnPreview
from spanlife.views.charts.chart import Chart

UnitChoices = Mapping[str, tuple[str, Sequence[str]]]
"""For each role that has a unit: the reading that sets it, and the units to choose from."""

_MOST_COLUMNS = 60
_BESIDE_A_CHART = 3
_ONE_OF_A_KIND = ("gross", "count", "record", "position", "slow", "fast")
_CELL = "overflow: hidden; text-overflow: ellipsis; white-space: pre; min-height: 1.6em"


def show_columns(
    file: Upload, roles: Mapping[str, str], units: UnitChoices, chart: Chart | None
) -> None:
    """`chart` stands beside the rows, once the file can be read."""
    if not file.preview:
        if chart:
            show_chart(chart)
        return
    st.subheader("Is the file read correctly?", anchor=False)
    is_wide = len(file.preview) > _BESIDE_A_CHART
    if is_wide:
        _rows(file, roles, units)
    left, right = st.columns([1, 1], gap="large")
    with left:
        if is_wide:
            show_table(_role_rows(file.preview, roles))
        else:
            _rows(file, roles, units)
    if chart:
        with right:
            show_chart(chart)


def show_notes(notes: Sequence[str]) -> None:
    """As plain text, because they may quote a visitor's headings."""
    if notes:
        st.html(f"<ul>{''.join(f'<li>{escape(note)}</li>' for note in notes)}</ul>")


def show_other_readings(
    file: Upload, labels: Mapping[str, str], choices: Mapping[str, Sequence[str]]
) -> None:
    with st.expander("More ways to read it", icon=":material/tune:"):
        for index, (name, label) in enumerate(labels.items()):
            if index % 4 == 0:
                cells = st.columns(4)
            with cells[index % 4]:
                file.choose(label, name, choices[name])
    file.show_start_again()


def _rows(file: Upload, roles: Mapping[str, str], units: UnitChoices) -> None:
    count = len(file.preview)
    used_first = sorted(range(count), key=lambda at: file.preview[at].role == "ignore")
    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        for at in sorted(used_first[:_MOST_COLUMNS]):
            with st.container(width=140, gap="xsmall"):
                _column(file, at, roles, units)
    scroll = f" Scroll sideways for all {count}." if count > _BESIDE_A_CHART else ""
    if count > _MOST_COLUMNS:
        scroll = f" Scroll sideways for {_MOST_COLUMNS} of the {count}."
    st.caption(f"Correct a column by the lists under it.{scroll} Unused columns are never kept.")


def _role_rows(columns: Sequence[ColumnPreview], roles: Mapping[str, str]) -> list[tuple[str, ...]]:
    """All the roles at a glance, since a wide table's columns are mostly out of view."""
    rows: list[tuple[str, ...]] = [("Read as", "Columns", "Unit")]
    for role, said in roles.items():
        if role != "ignore" and (alike := [one for one in columns if one.role == role]):
            first, last = alike[0].heading[:30], alike[-1].heading[:30]
            names = f"{len(alike)}, from {first} to {last}" if alike[1:] else first
            rows.append((said, names, alike[0].unit or ""))
    return rows


def _column(file: Upload, at: int, roles: Mapping[str, str], units: UnitChoices) -> None:
    column = file.preview[at]
    heading, faint = escape(column.heading[:80]), "; opacity: 0.55" * (column.role == "ignore")
    cells = "".join(f'<div style="{_CELL}">{escape(cell)}</div>' for cell in column.cells)
    st.html(
        f'<div style="font-size: 0.85rem; font-variant-numeric: tabular-nums{faint}">'
        f'<div style="{_CELL}; font-weight: 600" title="{heading}">{heading}</div>{cells}</div>'
    )

    def pick(
        what: str, choices: Mapping[str, str], now: str | None, take: Callable[[str], None]
    ) -> None:
        state, key = st.session_state, f"{file.key}.{what}.{at}"
        set_control(key, now)
        st.selectbox(
            f"{what} of column {at + 1}",
            choices,
            format_func=choices.__getitem__,
            key=key,
            on_change=lambda: take(state[key]),
            placeholder="Unit?",
            persist_state="page",
            disabled=column.fixed,
            label_visibility="collapsed",
        )

    pick("Role", roles, column.role, lambda role: _correct(file, at, role))
    if column.role in units:
        reading, names = units[column.role]
        listed = {name: name for name in (*names, *filter(None, [column.unit]))}
        pick(
            "Unit",
            listed,
            column.unit,
            lambda unit: file.set(reading, unit if unit in names else None),
        )


def _correct(file: Upload, at: int, role: str) -> None:
    """The other columns of the roles concerned stay as the visitor sees them."""
    for name in ("gross_column", "column", "position", "slow", "fast"):  # Answers given by number
        file.set(name, None)
    alike = {role, file.preview[at].role} - {"ignore"}
    for other, column in enumerate(file.preview):
        if column.role in alike or column.role in _ONE_OF_A_KIND:
            replaced = column.role == role and role in _ONE_OF_A_KIND
            file.set(f"column{other + 1}", "ignore" if replaced else column.role)
    file.set(f"column{at + 1}", role)
