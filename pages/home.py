"""The front page: what Spanlife answers, and the way to each question."""

import streamlit as st

from spanlife.studies.deck.timeline import CRACKS_FOUND, NO_CRACKS


def study_card(
    page: str, title: str, text: str, button: str, questions: dict[str, dict[str, str]]
) -> None:
    with st.container(border=True, height="stretch"):
        st.subheader(title, anchor=False)
        st.markdown(text)
        if st.button(button, type="primary"):
            st.switch_page(page)
        for question, inputs in questions.items():
            st.page_link(page, label=question, icon=":material/arrow_forward:", query_params=inputs)


with st.container(width=1100):
    st.title("How long will this bridge stay safe under these trucks?", anchor=False)
    st.markdown(
        "Spanlife turns truck traffic into a bridge's fatigue risk, year by year. "
        "Move a slider, and see at once what a weight limit buys."
    )

    girder, growth = st.columns(2)
    cable, deck = st.columns(2)
    with girder:
        study_card(
            "girder.py",
            "A crack has been found in a steel girder",
            "Trucks weighed in Wisconsin cross a 30 m span, and each one grows the crack a little. "
            "After Nie, Wang, Deng and He (2022).",
            "Open the cracked girder",
            {
                "What if there were no weight limit?": {"gvwl": "none"},
                "What if half ignore a 300 kN limit?": {"gvwl": "300", "vr": "0.5"},
                "What if the crack were 2 mm deeper?": {"crack": "10"},
            },
        )
    with growth:
        study_card(
            "growth.py",
            "Trucks get heavier every year",
            "They bounce across a concrete span and wear out its reinforcement over a century. "
            "After Yan, Luo, Yuan and Lu (2017).",
            "Open the heavier trucks",
            {
                "What if weights grow 0.6% a year?": {"growth": "0.6"},
                "Would an overload limit undo that?": {"growth": "0.6", "overload": "25"},
                "What does a poor road cost?": {"road": "poor"},
            },
        )
    with cable:
        study_card(
            "cable.py",
            "A suspension bridge's hangers corrode",
            "When one breaks, its neighbours take its load and may follow. When must they be "
            "replaced? After Lu, Liu, Noori and Xiao (2020).",
            "Open the corroding hangers",
            {
                "What if they were kept from rusting?": {"corrosion": "0"},
                "Is a new set every 20 years enough?": {"replace_every": "20", "horizon": "100"},
                "And if trucks get heavier too?": {
                    "replace_every": "20",
                    "growth": "1",
                    "horizon": "100",
                },
            },
        )
    with deck:
        study_card(
            "deck.py",
            "A steel deck has 3,360 welded joints",
            "Some will crack, and each inspection tells you about the rest. "
            "After Heng, Zheng, Kaewunruen, Zhu and Baniotopoulos (2019).",
            "Open the steel deck",
            {
                "When comes the first crack?": {"failed_share": "0"},
                "What do clean inspections buy?": {"timeline": NO_CRACKS},
                "Cracks were found: does repair help?": {"timeline": f"{CRACKS_FOUND}; 70 repair"},
            },
        )

    st.markdown(
        "The instant curves come from a trained surrogate. If you doubt one, its page runs the "
        "full simulation and draws it on top."
    )
    st.page_link("compute.py", label="See the jobs and the surrogates", icon=":material/memory:")

    st.caption(
        "The built-in bridges are examples, calibrated to published results. "
        "Spanlife does not replace an engineer's assessment of a real one."
    )
