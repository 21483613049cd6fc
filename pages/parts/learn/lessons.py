"""A lesson's page: its idea, a question to guess at, and its figure with the slider."""

from functools import cache, partial

import streamlit as st

from parts.frame.downloads import download_button
from parts.frame.units import units_in_use
from parts.learn.explorable import STYLE, open_slider, title_with_units
from parts.live import blocks
from spanlife.support.units import System
from spanlife.views.charts.chart import csv_text
from spanlife.views.lessons.lesson import Lesson, Text
from spanlife.views.lessons.path import LESSONS


def page_of(lesson: Lesson) -> st.Page:
    """The Learn page lists the lessons, so the menu does not."""
    show, address = partial(_show, lesson), f"learn-{lesson.name}"
    return st.Page(show, title=lesson.title, url_path=address, visibility="hidden")


def _show(lesson: Lesson) -> None:
    place, text = LESSONS.index(lesson), _text(LESSONS.index(lesson), units_in_use())
    st.html(STYLE)
    with st.container(width=1200):
        title_with_units(f"{place + 1}. {lesson.title}")
        with st.container(key="lesson"):
            st.markdown("\n\n".join(text.idea))
            with st.container():
                _figure(lesson)
            with st.container():
                _question(lesson, text)
        st.caption(text.source)
        _way_on(place)


@cache
def _text(place: int, units: System) -> Text:
    return LESSONS[place].text(units)


def _question(lesson: Lesson, text: Text) -> None:
    """The options stay where they are after a guess, so that the keyboard keeps its place."""
    state, key = st.session_state, f"{lesson.name}.guess"
    guess = state.get(key)
    st.markdown(f"**Take a guess. {text.question}**")
    with st.container(gap="xsmall", key="options"):
        for place, option in enumerate(text.options):
            mark = "check" if place == text.right else "close"
            marked = guess is not None and place in (guess, text.right)
            st.button(
                option,
                key=f"{key}.{place}",
                icon=f":material/{mark if marked else 'radio_button_unchecked'}:",
                type="primary" if marked and place == text.right else "secondary",
                on_click=state.update,
                args=({key: place},),
                width="stretch",
            )
    if guess is not None:
        show = st.success if guess == text.right else st.info
        verdict = "Yes." if guess == text.right else "Not quite."
        show(f"**{verdict}** " + "\n\n".join(text.answer))
        label, page, inputs = lesson.onward
        st.page_link(f"{page}.py", label=label, icon=":material/tune:", query_params=dict(inputs))


def _figure(lesson: Lesson) -> None:
    above = st.container()
    live = open_slider(lesson)
    with above:
        live.show("figure", lambda shown: blocks.drawing(shown.figure.svg), main=True)
    with st.container(key="reading", horizontal=True, wrap=False):
        live.show("answer", lambda shown: blocks.paragraph(shown.figure.reading), main=True)
        file_name = f"spanlife-{lesson.name}.csv"
        download_button("CSV", file_name, lambda: csv_text(live.now().figure.columns))


def _way_on(place: int) -> None:
    with st.container(horizontal=True, horizontal_alignment="distribute", border=True):
        if place:
            before = LESSONS[place - 1]
            label = f"Previous: {before.title}"
            st.page_link(page_of(before), label=label, icon=":material/arrow_back:")
        st.page_link("learn.py", label=f"All {len(LESSONS)} lessons", icon=":material/apps:")
        for after in LESSONS[place + 1 : place + 2]:
            label = f"**Next: {after.title}**"
            st.page_link(page_of(after), label=label, icon=":material/arrow_forward:")
