"""The front page: what Spanlife answers, and the way to each question."""

import streamlit as st

from parts.learn.explorable import STYLE, open_slider, show_drawing, title_with_units
from parts.live import blocks
from spanlife.papers.deck.timeline import CRACKS_FOUND, NO_CRACKS
from spanlife.views.charts.study_cards import CARD_DRAWINGS
from spanlife.views.lessons.home_bridge import HOME_BRIDGE, cost_text
from spanlife.views.sentences.studies import WORDINGS

Questions = dict[str, dict[str, str]]


def door(page: str, who: str, need: str, button: str) -> None:
    with st.container(border=True, height="stretch"):
        st.subheader(who, anchor=False)
        st.markdown(need)
        if st.button(button, type="primary"):
            st.switch_page(page)


def study_card(page: str, title: str, text: str, questions: Questions) -> None:
    name = page.removesuffix(".py")
    with st.container(border=True, height="stretch", gap="xsmall"):
        show_drawing(name, CARD_DRAWINGS[name])
        st.subheader(title, anchor=False)
        st.markdown(text)
        st.page_link(page, label=f"**Open: {WORDINGS[name].title}**", icon=":material/show_chart:")
        for question, inputs in questions.items():
            st.page_link(page, label=question, icon=":material/arrow_forward:", query_params=inputs)


def live_bridge() -> None:
    picture, beside = st.columns([3, 2], gap="large")
    with beside:
        answer = st.container(key="home-answer")
        live = open_slider(HOME_BRIDGE)
        live.show("cost", lambda shown: blocks.caption(cost_text(shown.value)), main=True)
    with answer:
        live.show("answer", lambda shown: blocks.headline(shown.figure.reading), main=True)
    with picture, st.container(key="bridge", gap=None):
        live.show("figure", lambda shown: blocks.drawing(shown.figure.svg), main=True)
        # The style sheet reads this box, so pausing costs the server nothing.
        st.html('<label class="spanlife-pause"><input type="checkbox"> Pause the trucks</label>')


st.html(STYLE)
with st.container(width=1200):
    title_with_units("How long will this bridge stay safe under these trucks?")
    live_bridge()

    meeting, engineer, student = st.columns(3)
    with meeting:
        door(
            "limit.py",
            "For a meeting",
            "What limit keeps the bridge open, what does it cost, and what else could we do?",
            "Find the weight limit",
        )
    with engineer:
        door(
            "your_bridge.py",
            "For an engineer",
            "I have a bridge's drawings. How long will it last, with or without a crack?",
            "Bring your bridge",
        )
    with student:
        door(
            "learn.py",
            "For a class",
            "Why do a few heavy trucks do so much of the damage, and what does β mean?",
            "Start the lessons",
        )

    st.header("Five studies", anchor=False)
    cells = iter([*st.columns(3), *st.columns(3)])
    with next(cells):
        study_card(
            "girder.py",
            "A crack in a steel girder",
            "Trucks cross a 30 m span, and each one grows the crack a little.",
            {
                "What if there were no limit?": {"gvwl": "none"},
                "What if half ignore a strict one?": {"gvwl": "300", "vr": "0.5"},
            },
        )
    with next(cells):
        study_card(
            "growth.py",
            "Trucks get heavier every year",
            "They bounce across a concrete span, and wear out its reinforcement.",
            {
                "What if weights grow 0.6% a year?": {"growth": "0.6"},
                "Would an overload limit undo that?": {"growth": "0.6", "overload": "25"},
            },
        )
    with next(cells):
        study_card(
            "joint.py",
            "Two cracks race in one weld",
            "They start from flaws at its toe and its root, and either can win.",
            {
                "What does a poor toe cost?": {"toe_flaw": "2"},
                "What do better welds buy?": {"flaw": "0.05"},
            },
        )
    with next(cells):
        study_card(
            "cable.py",
            "A bridge's hangers corrode",
            "When one breaks, its neighbours may follow. When must they be replaced?",
            {
                "What if they did not rust?": {"corrosion": "0"},
                "Is a new set every 20 years enough?": {"replace_every": "20", "horizon": "100"},
            },
        )
    with next(cells):
        study_card(
            "deck.py",
            "A steel deck has 3,360 joints",
            "Some will crack, and each inspection tells you about the rest.",
            {
                "What do clean inspections buy?": {"timeline": NO_CRACKS},
                "Cracks were found: does repair help?": {"timeline": f"{CRACKS_FOUND}; 70 repair"},
            },
        )
    with next(cells), st.container(gap="xsmall"):
        st.markdown(
            "The instant curves come from trained surrogates. If you doubt one, its page runs the "
            "full simulation and draws it on top."
        )
        st.page_link("studies.py", label="Whom does a limit help?", icon=":material/bar_chart:")
        st.page_link("validation.py", label="Ours beside the papers", icon=":material/fact_check:")
        st.page_link("compute.py", label="The jobs and the surrogates", icon=":material/memory:")

    st.caption(
        "The built-in bridges are examples, calibrated to published results. "
        "Spanlife does not replace an engineer's assessment of a real one."
    )
