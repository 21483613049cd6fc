"""The path of lessons, a rainflow counter to play with, and a glossary."""

import re

import streamlit as st

from parts.frame.charts import show_chart, show_table
from parts.frame.glossary import GLOSSARY
from parts.frame.text import literal
from parts.learn.explorable import STYLE, show_drawing
from parts.learn.lessons import page_of
from spanlife.views.lessons.path import LESSONS

MOST_POINTS = 60
HISTORIES = {
    "The standard's example": "-2 1 -3 5 -1 3 -4 4 -2",
    "One heavy truck": "0 40 0",
    "Four trucks of half its weight": "0 20 0 20 0 20 0 20 0",
    "A truck that bounces": "0 25 18 40 30 38 15 22 0",
}


def show_lessons() -> None:
    st.markdown(
        "From one truck to a decision about a bridge. Each lesson has one idea, a question to "
        "guess at, and a picture that follows a slider. They build on each other."
    )
    cells = [cell for _ in range(0, len(LESSONS), 3) for cell in st.columns(3)]
    for number, (cell, lesson) in enumerate(zip(cells, LESSONS, strict=False), start=1):
        with cell, st.container(border=True, height="stretch", gap="xsmall", key=f"card-{number}"):
            show_drawing(lesson.name, lesson.small_picture)
            st.page_link(page_of(lesson), label=f"**{number}. {lesson.title}**")
            st.markdown(lesson.summary)


def show_counter() -> None:
    from spanlife.views.charts.rainflow import cycle_rows, history_chart

    first, label = next(iter(HISTORIES)), "Stresses in turn, with spaces between"
    start = st.pills(
        "Start from", HISTORIES, default=first, required=True, key="start", persist_state="session"
    )
    typed = st.text_input(label, HISTORIES[start], key=f"typed.{start}", persist_state="session")
    words = typed.replace("−", "-").split()
    if bad := [
        word for word in words if not re.fullmatch(r"[-+]?(\d{1,6}\.?|\d{0,6}\.\d+),?", word)
    ]:
        st.error(f"This is not a number under a million: {literal(bad[0][:20])}")
    elif not 2 <= len(words) <= MOST_POINTS:
        st.error(f"Give 2 to {MOST_POINTS} numbers. For a long record, use the page Your bridge.")
    else:
        history = [float(word.rstrip(",")) for word in words]
        chart, table = st.columns([3, 2], gap="large")
        with chart:
            show_chart(history_chart(history))
        with table:
            show_table(cycle_rows(history))
            st.caption("By ASTM E1049. A swing that never closes counts as half a cycle.")


st.html(STYLE)
with st.container(width=1200):
    st.title("Learn", anchor=False)
    lessons, counter, glossary = st.tabs(
        ["Lessons", "Rainflow counter", "Glossary"], key="learn", on_change="rerun"
    )
    with lessons:
        show_lessons()
    if counter.open:
        with counter:
            show_counter()
    with glossary:
        show_table([("Term", "Meaning"), *GLOSSARY.items()])
