"""The figure of a study's paper that the address names, above the page's main chart."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from parts.frame.link import FIGURE, Inputs, address_of
from parts.frame.page import Frame
from parts.frame.text import literal
from parts.live import blocks
from parts.live.blocks import Block
from parts.live.page import Live
from parts.study.case import Case
from spanlife.papers.catalogue import find_paper
from spanlife.papers.validation import find_figure
from spanlife.study.figure import Figure, Section
from spanlife.study.scenario import Scenario
from spanlife.support.errors import InputError
from spanlife.views.charts.chart import Chart
from spanlife.views.charts.figures import Drawn, LiveFigure
from spanlife.views.sentences.wording import Wording

ChartOf = Callable[[Case[Any]], Chart | None]

_ROLES = {"fitted": "Fitted", "check": "Checked", "compare": "Compared"}


def figure_address(kind: type[Scenario], figure: Figure) -> dict[str, str]:
    """The query that opens a study's page on a figure, with the paper's inputs."""
    return address_of(kind, figure.inputs) | {FIGURE: figure.key}


def show_figure(
    frame: Frame[Any],
    live: Live[Case[Any]],
    wording: Wording[Any, Any],
    sections: Mapping[str, ChartOf],
) -> dict[str, ChartOf]:
    """`sections` has the page's charts by their questions. Gives the figure's, for the report."""
    paper = find_paper(wording.study.name, frame.site)
    try:
        figure = find_figure(paper, frame.inputs.options[FIGURE])
    except InputError as error:
        st.error(f"Part of this link was not used: {literal(str(error))}")
        return {}

    def section(question: str, scenario: Scenario, year: int | None) -> Chart | None:
        return sections[question](Case.of(wording, scenario, year))

    live_figure = LiveFigure(figure, paper, wording.model, wording.units, section)
    title = f"After the paper's Fig. {figure.number}"

    def drawn(case: Case[Any]) -> Drawn:
        return live_figure.drawn(case.scenario)

    def block(case: Case[Any]) -> Block:
        chart, _, notices = now = case.shared(drawn)
        is_whole = isinstance(figure.chart, Section) and not figure.curves
        said = blocks.heading(title) + blocks.paragraph(figure.shows, figure.note)
        said += blocks.paragraph(f"Ours: {chart.description}" if is_whole else "")
        return said + blocks.notice(" ".join(notices)) + blocks.plot(chart) + _values(figure, now)

    with st.container(key="figure", border=True):
        live.chart("figure", block)
        _show_buttons(frame, figure)
    return {title: lambda case: case.shared(drawn).chart}


def _values(figure: Figure, drawn: Drawn) -> Block:
    if not figure.marks:
        return blocks.caption("The chart is ours. The paper's text gives no value to mark on it.")
    if not drawn.values:
        return Block()
    rows = [(v.says, v.published.text, v.ours, _ROLES[v.role]) for v in drawn.values]
    is_any_fitted = any(value.role == "fitted" for value in drawn.values)
    is_any_bound = any(value.published.bound for value in drawn.values)
    return blocks.table([("Value", "Published", "Ours", "Role"), *rows]) + blocks.caption(
        "The chart is ours, and the published values are those that the paper's text states.",
        "A triangle is a bound, and points to the side on which the paper's value lies."
        if is_any_bound
        else "",
        "Our model was set to meet each fitted value, so that agreement proves nothing."
        if is_any_fitted
        else "",
    )


def _show_buttons(frame: Frame[Any], figure: Figure) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        button = partial(st.button, type="tertiary")
        restore = partial(_restore, frame.inputs, frame.sliders.run.kind, figure)
        button("Restore the paper's inputs", on_click=restore, icon=":material/restart_alt:")
        close = partial(frame.inputs.set_option, FIGURE, None)
        button("Close the figure", on_click=close, icon=":material/close:")
        st.page_link("validation.py", label="All the figures", icon=":material/fact_check:")


def _restore(inputs: Inputs, kind: type[Scenario], figure: Figure) -> None:
    """The paper's case has no site of the user's either."""
    inputs.options.clear()
    inputs.set_option(FIGURE, figure.key)
    inputs.values.update(kind.from_values(figure.inputs).values())
