"""The front page: what Spanlife answers, and the way to each question."""

import streamlit as st

with st.container(width=820):
    st.title("How long will this bridge stay safe under these trucks?", anchor=False)
    st.markdown(
        "Spanlife turns truck traffic into a bridge's fatigue risk, year by year. "
        "Move a slider, and see at once what a weight limit buys."
    )

    with st.container(border=True):
        st.subheader("A crack has been found in a steel girder", anchor=False)
        st.markdown(
            "Trucks weighed in Wisconsin cross a 30 m span, and each one grows the crack a "
            "little. The method is that of Nie, Wang, Deng and He (2022)."
        )
        if st.button("Open the cracked girder", type="primary"):
            st.switch_page("girder.py")
        st.markdown("Or start from a question:")
        for question, inputs in {
            "What if there were no weight limit?": {"gvwl": "none"},
            "What does a 300 kN limit buy if half the heavy trucks ignore it?": {
                "gvwl": "300",
                "vr": "0.5",
            },
            "What if the crack were 2 mm deeper?": {"crack": "10"},
        }.items():
            st.page_link(
                "girder.py", label=question, icon=":material/arrow_forward:", query_params=inputs
            )

    st.markdown(
        "The instant curves come from a trained surrogate. If you doubt one, its page runs the "
        "full simulation and draws it on top."
    )
    st.page_link("compute.py", label="See the jobs and the surrogates", icon=":material/memory:")

    st.caption(
        "The built-in bridge is an example, calibrated to published results. "
        "Spanlife does not replace an engineer's assessment of a real one."
    )
