"""What a presentation shows above its sliders."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

import streamlit as st

from parts.frame.verdict import Warnings
from parts.live import blocks
from parts.live.blocks import Block
from parts.live.page import Live
from spanlife.sites.site import Site
from spanlife.support.errors import printable

C = TypeVar("C")
WARNINGS = "Warnings"
"""The title of the view that lists them all."""
IN_THEIR_VIEW = f"in the view “{WARNINGS}”"


class Footer(NamedTuple):
    site: Site | None
    caveat: str

    def show(self) -> None:
        name = f"{printable(self.site.name)}." if self.site else ""
        with st.container(key="footer"):
            st.html(blocks.caption(name, self.caveat).above)


def show_slide(
    live: Live[C],
    footer: Footer,
    headline: Callable[[C], Block],
    picture: Callable[[C], Block],
    beside: Callable[[C], Block] | None = None,
) -> None:
    live.show("answer", headline, main=True)
    with st.container(key="slide"):
        left, right = st.columns([13, 7], gap="medium") if beside else (st.container(), None)
        with left:
            live.show("chart", picture, main=True)
        if right and beside:
            with right:
                live.show("beside", beside, main=True)
    footer.show()


def show_warnings_slide(live: Live[C], footer: Footer, warnings: Callable[[C], Warnings]) -> None:
    live.show("answer", lambda case: blocks.headline(warnings(case).summary()), main=True)
    with st.container(key="slide"):
        live.show("all-warnings", lambda case: warnings(case).in_full(), main=True)
    footer.show()
