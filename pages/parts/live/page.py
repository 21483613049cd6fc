"""Putting live sliders and blocks on a Streamlit page."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, TypeVar

import streamlit as st
from pydantic import ValidationError

from parts.frame.downloads import download_button
from parts.frame.visitor import visitor_of
from parts.live import blocks
from parts.live.blocks import Block
from parts.live.board import Board, Control, Run
from parts.live.channel import Edit
from parts.live.components import mount_block, mount_slider
from parts.live.slider import Slider
from parts.study.long_work import run_as_job
from spanlife.study.long_work import NeedsJob
from spanlife.study.scenario import Parameter, Scenario, Value
from spanlife.support.units import System
from spanlife.views.charts.chart import Chart

C = TypeVar("C")
S = TypeVar("S", bound=Scenario)


@dataclass(frozen=True)
class Sliders(Generic[S]):
    """This run's sliders. A page draws them, and then says what `follow`s them."""

    board: Board
    run: Run
    edit: int
    """The last edit before this run read any input."""
    units: System

    @classmethod
    def open(
        cls,
        page: str,
        kind: type[S],
        values: dict[str, Value],
        units: System,
        save: Callable[[], str],
    ) -> "Sliders[S]":
        """The sliders change `values`, and `save` gives the query for the address bar."""
        state, key = st.session_state, f"{page}.board"
        if key not in state:
            state[key] = Board(visitor_of(st.context.cookies))
        board: Board = state[key]
        if not state.pop(f"{board.token}.edited", False):
            board.refused = {}
        return cls(board, board.start_run(kind, values, save, units), board.edit, units)

    def slider(self, name: str, put: Callable[[Value], None], when_off: float) -> None:
        """A parameter's slider. While its value is None, it is disabled and shows `when_off`."""
        values, parameter = self.run.values, self.run.kind.parameter(name)

        def position(case: object) -> tuple[float, float]:
            value = values[name]
            return float(when_off if value is None else value), parameter.highest(values)

        self.mount(name, parameter, put, position, None, disabled=values[name] is None)

    def follow(self, prepare: Callable[[S], C]) -> "Live[C]":
        """`prepare` works out what the page's blocks share, such as a result. It may raise
        `InputError`, and must not call Streamlit."""
        self.run.prepare = prepare
        try:
            return Live(self, self.run.case(self.edit))
        except Exception as error:
            self.run.prepare = None
            if isinstance(error, NeedsJob):
                run_as_job(error, "answer", at_once=True)
                st.stop()
            raise

    def rerun_when(self, outdated: Callable[[S], bool]) -> None:
        """Have Streamlit run the page again, if a slider is let go at such a scenario."""
        self.run.outdated.append(outdated)

    def mount(
        self,
        name: str,
        parameter: Parameter,
        put: Callable[[Value], None],
        position: Callable[[Any], tuple[float, float] | None],
        case: object,
        *,
        disabled: bool = False,
    ) -> None:
        board, slider = self.board, Slider.of(name, parameter, self.units)

        def state(case: object) -> dict[str, Any]:
            place = position(case)
            track = slider.state(*place) if place else {}
            return track | {"refused": board.refused.get(slider.key, "")}

        board.controls[slider.key] = Control(slider, put)
        self.run.sliders[slider.key] = state
        key = f"slider-{self.run.kind.__name__}-{name}"
        data = self.stamp() | slider.labels() | {"disabled": disabled, "state": state(case)}
        mount_slider(key, data, on_edit=partial(_take_edit, board, key))

    def stamp(self) -> dict[str, Any]:
        return {"board": self.board.token, "run": self.run.number, "edit": self.edit}


@dataclass(frozen=True)
class Live(Generic[C]):
    """Shows functions of the case. They must take all that a slider can change from their
    argument, and must not call Streamlit."""

    sliders: Sliders[Any]
    first: C
    """The case when the page ran, for choices of layout."""

    def now(self) -> C:
        """The case on the screen, for a download that is made when its button is pressed."""
        case: C = self.sliders.run.case(self.sliders.board.edit)
        return case

    def show(self, name: str, block: Callable[[C], Block], *, main: bool = False) -> Block:
        """The `main` blocks follow every move, and the others as there is time. The block named
        "answer" also says why some inputs have none."""
        try:
            first = block(self.first)
        except NeedsJob as needed:
            with st.container():
                run_as_job(needed, name, at_once=main)
            self.sliders.rerun_when(lambda scenario: True)
            return Block()
        self.sliders.run.blocks[name] = block
        data = {"name": name, "main": main, "content": first.message()}
        mount_block(f"live-{name}", self.sliders.stamp() | data)
        return first

    def chart(self, name: str, block: Callable[[C], Block], *, main: bool = False) -> None:
        """A block with a chart, and a button that downloads the chart's data."""

        def csv() -> str:
            chart = block(self.now()).chart
            return chart.csv() if chart else ""

        shown = self.show(name, block, main=main)
        if name not in self.sliders.run.blocks:
            return
        first = shown.chart
        file_name = f"spanlife-{first.name if first else name}.csv"
        download_button("CSV", file_name, csv, key=f"csv-{name}")

    def section(self, name: str, question: str, chart: Callable[[C], Chart]) -> None:
        self.chart(name, lambda case: blocks.section(question, chart(case)))

    def slider(
        self,
        name: str,
        parameter: Parameter,
        put: Callable[[Value], None],
        position: Callable[[C], tuple[float, float]],
    ) -> None:
        """A slider that is no input, such as the year that a picture shows. `position` gives its
        value and its highest value."""

        def known(case: C | None) -> tuple[float, float] | None:
            return None if case is None else position(case)

        self.sliders.mount(name, parameter, put, known, self.first)


def _take_edit(board: Board, key: str) -> None:
    """An edit that came by way of Streamlit, because the channel is down or a rerun is needed."""
    sent = st.session_state[key].get("edit")
    if isinstance(sent, dict) and sent.get("board") == board.token:
        with suppress(ValidationError):
            edit = Edit.model_validate(sent)
            board.apply(edit.edit, edit.values)
            st.session_state.update({"edited": True, f"{board.token}.edited": True})
