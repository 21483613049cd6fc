"""A page's verdict and its warnings, laid out so that the main chart stays on the first screen."""

from collections.abc import Callable, Sequence
from itertools import accumulate
from typing import NamedTuple, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from parts.live import blocks
from parts.live.blocks import Block
from parts.live.page import Live
from spanlife.study.notice import Notice
from spanlife.study.scenario import Scenario
from spanlife.study.study import Study
from spanlife.support.units import System
from spanlife.views.sentences.inputs import inputs_text
from spanlife.views.sentences.notices import with_labels

C = TypeVar("C")
S = TypeVar("S", bound=Scenario)
_ROOM = 420
"""The number of characters of warnings that fit between the verdict and the chart."""


class Warnings(NamedTuple):
    """A case's warnings as sentences, and the blocks that show each of them once."""

    decisive: list[str]
    """Those that could change the decision"""
    assumptions: list[str]

    @classmethod
    def of(cls, notices: Sequence[Notice], units: System) -> "Warnings":
        return cls(
            with_labels([one for one in notices if one.decisive], units),
            with_labels([one for one in notices if not one.decisive], units),
        )

    def by_verdict(self, rest_are: str = "further down") -> Block:
        """As many of the decisive ones as there is room for, and where the rest are."""
        first = self.decisive[: self._fitting]
        if rest := len(self.decisive) - len(first):
            first.append(f"{_count_text(rest, 'more warning')} {rest_are} could change this too.")
        return blocks.warnings(first)

    def pointer(self) -> Block:
        """For a phone, which shows all the warnings under the chart."""
        said = f"{_count_text(len(self.decisive), 'warning')} under the chart could change this."
        return blocks.on_a_phone(said if self.decisive else "")

    def under_chart(self) -> Block:
        return blocks.warnings(self.decisive[self._fitting :]) + self.folded()

    def folded(self) -> Block:
        title = f"This rests on {_count_text(len(self.assumptions), 'further assumption')}"
        return blocks.folded(title, self.assumptions)

    def summary(self) -> str:
        if not self.decisive:
            return "No warning is known that could change the answer."
        return f"{_count_text(len(self.decisive), 'warning')} could change the answer."

    def in_full(self) -> Block:
        heading = blocks.heading("Further assumptions" if self.assumptions else "")
        return blocks.warnings(self.decisive) + heading + blocks.bullets(self.assumptions)

    @property
    def _fitting(self) -> int:
        """The first always stands by the verdict, however long it is."""
        return max(sum(end <= _ROOM for end in accumulate(map(len, self.decisive))), 1)


def show_verdict(
    live: Live[C], verdict: Callable[[C], Block], warnings: Callable[[C], Warnings]
) -> DeltaGenerator:
    """The verdict and all its warnings. Gives the place among them for the main chart."""
    live.show("answer", lambda case: verdict(case) + warnings(case).pointer(), main=True)
    live.show("warnings", lambda case: warnings(case).by_verdict(), main=True)
    place = st.container(key="picture")
    live.show("more-warnings", lambda case: warnings(case).under_chart(), main=True)
    return place


def changed_inputs(study: Study[S], scenario: S, units: System) -> Block:
    """The inputs that are changed and yet folded out of sight."""
    of_site = study.site_inputs
    folded = {
        name: getattr(scenario, name)
        for name, one in scenario.parameters().items()
        if one.group and getattr(scenario, name) != of_site.get(name, one.default)
    }
    usual = "the site and the defaults" if of_site else "the defaults"
    changed = f"Changed from {usual}: {inputs_text(type(scenario), folded, units)}."
    return blocks.caption(changed if folded else "")


def _count_text(count: int, thing: str) -> str:
    return f"{count} {thing}{'s' * (count != 1)}"
