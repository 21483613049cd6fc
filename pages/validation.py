"""Each paper's figures and values beside ours, with the study's assumptions and the misprints."""

from typing import Any

import streamlit as st

import spanlife
from parts.frame.charts import download_button, show_chart, show_table
from parts.study.figures import figure_address
from spanlife.papers.catalogue import PAPERS
from spanlife.papers.deck.scenario import DeckScenario
from spanlife.papers.deck.study import DECK
from spanlife.papers.validation import figures, shipped_claims
from spanlife.study.claim import Claim
from spanlife.study.figure import NotDrawn
from spanlife.study.trained import TrainedStudy
from spanlife.views.charts.chart import Chart, rows_as_csv
from spanlife.views.charts.deck import choices_chart
from spanlife.views.charts.validation import agreement_chart, widest_difference
from spanlife.views.sentences.specimens import SOURCE, shipped_counts
from spanlife.views.sentences.studies import WORDINGS

VERDICTS = {True: "holds", False: "FAILS", None: ""}


@st.cache_resource(show_spinner="Working out our values")
def computed_claims(name: str) -> list[Claim]:
    return spanlife.validate(name)


@st.cache_resource(show_spinner=False)
def decks_choices() -> Chart:
    return choices_chart(DECK.site, DeckScenario(), DECK.load_model())


def show_figures(paper: TrainedStudy[Any]) -> None:
    st.subheader("Its figures", anchor=False)
    st.caption("Each link opens the study's page on that figure, where it follows the sliders.")
    for figure in figures(paper):
        number, words = st.columns([1, 5], vertical_alignment="center", gap="xsmall")
        with number:
            if isinstance(figure, NotDrawn):
                st.markdown(f"Fig. {figure.number}")
                said = f"{figure.shows} **Not drawn.** {figure.reason}"
            else:
                label, said = f"**Fig. {figure.number}**", figure.shows
                address, icon = figure_address(paper.scenario_type, figure), ":material/show_chart:"
                st.page_link(f"{paper.name}.py", label=label, icon=icon, query_params=address)
        words.markdown(said)


def show_decks_difference() -> None:
    st.subheader("Why does the paper's deck last longer?", anchor=False)
    st.markdown(
        "Our deck is symmetric about each lane, so four joint lines carry the risk that the paper "
        "puts on two. Its joints also share their traffic and part of their strength, as the paper "
        f"states, so they tend to crack together. {decks_choices().description}"
    )
    show_chart(decks_choices())
    st.caption(
        "The choices were found by trial against the paper, so the values that they meet count as "
        "fitted. To see a figure with them, set Basis to As published on the deck's page."
    )


def table_of(claims: list[Claim]) -> list[tuple[str, ...]]:
    return [
        ("Value", "Role", "Published", "Ours", "Tolerance", "Verdict", "Note"),
        *(
            (c.claim, c.role, c.published, c.computed_text, c.tolerance, VERDICTS[c.holds], c.note)
            for c in claims
        ),
    ]


def bullets(title: str, items: tuple[str, ...]) -> None:
    st.subheader(title, anchor=False)
    st.markdown("".join(f"- {item}\n" for item in items).replace("_", r"\_"))


st.title("Validation", anchor=False)
titles = {name: WORDINGS[name].title for name in PAPERS}
shipped = {name: list(shipped_claims(name)) for name in PAPERS}
chart = agreement_chart([claim for claims in shipped.values() for claim in claims], titles)
st.markdown(
    f"{chart.description} This page compares Spanlife with five papers and with fatigue tests, "
    "but with no bridge in service. Each paper's [figures](#papers) open as live scenarios."
)
picture, key = st.columns([3, 2], gap="large")
with picture:
    show_chart(chart)
with key:
    st.markdown(
        "A **fitted** value set one of our constants or choices, so its agreement proves nothing. "
        "A **checked** value is predicted, and must meet its tolerance. A **compared** value is "
        "predicted, and shown as it comes out."
    )
    widest = {titles[name]: widest_difference(claims) for name, claims in shipped.items()}
    bullets(
        "The widest differences",
        tuple(
            f"**{title}.** {c.claim}: {c.computed_text} here, and {c.published} in the paper."
            for title, c in widest.items()
        ),
    )
    st.caption(
        "A mark at either end is 100% or more away, and a bound that we meet is drawn at 0. A "
        "claim with no number to divide by is only in the tables. The steel deck is drawn on both "
        "its bases, and the one As published was found by trial, so it is no prediction."
    )

st.subheader("Against real fatigue tests", anchor=False)
counts = shipped_counts()
st.markdown(f"{counts.summary()} The table counts those that failed before each safe life.")
show_table(counts.rows())
st.caption(f"{SOURCE} Nothing is fitted to them.")

st.subheader("Each paper's figures and values", anchor="papers")
tabs = st.tabs(list(titles.values()), key="validated", on_change="rerun")
tab, study = next(pair for pair in zip(tabs, PAPERS.values(), strict=True) if pair[0].open)
with tab:
    summary, claims = st.empty(), shipped[study.name]
    show_figures(study)
    if study is DECK:
        show_decks_difference()
    st.subheader("Its values", anchor=False)
    if st.button("Compute these again", icon=":material/refresh:", key=f"again.{study.name}"):
        claims = computed_claims(study.name)
        if table_of(claims) == table_of(shipped[study.name]):
            st.success("This server computes the same values as were shipped.")
        else:
            st.warning("The values below are this server's. They differ from the shipped ones.")
    checks = [claim.holds for claim in claims if claim.role == "check"]
    about = WORDINGS[study.name].about
    summary.markdown(
        f"After {about.paper}. Checks that hold: **{sum(map(bool, checks))} of {len(checks)}**."
    )
    rows = table_of(claims)
    show_table(rows)
    download_button(
        "The table as CSV", f"spanlife-{study.name}-validation.csv", lambda: rows_as_csv(rows)
    )
    lists = {
        "Assumed": about.assumed,
        "Left out": about.left_out,
        "Misprints in the paper": about.misprints,
    }
    for column, listed in zip(st.columns(3, gap="large"), lists.items(), strict=True):
        with column:
            bullets(*listed)
