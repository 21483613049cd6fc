"""Showing charts and tables that follow no slider. Those that do are blocks in `parts.live`."""

from collections.abc import Callable, Sequence

import streamlit as st
from streamlit.elements.lib.mutable_expander_container import ExpanderContainer

from parts.frame.downloads import download_button as download_button
from parts.live import blocks
from parts.live.components import mount_block
from spanlife.views.charts.chart import Chart


def show_chart(chart: Chart) -> None:
    """The chart, and a button that downloads its data."""
    mount_block(f"chart-{chart.name}", {"content": blocks.plot(chart).message()})
    download_button("CSV", f"spanlife-{chart.name}.csv", chart.csv, key=f"csv-{chart.name}")


def show_table(rows: Sequence[Sequence[str]]) -> None:
    """The first row is the header. Every cell stays plain text."""
    st.html(blocks.table(rows).above)


def fold(title: str, icon: str) -> ExpanderContainer:
    """A folded part of a page, which knows whether it is `open`."""
    return st.expander(title, icon=f":material/{icon}:", key=f"fold-{title}", on_change="rerun")


def report_button(name: str, report: Callable[[], str]) -> None:
    download_button("Report", f"spanlife-{name}.html", report)


def show_section(question: str, chart: Chart) -> None:
    """A question, the chart's own answer to it, and the chart."""
    st.subheader(question, anchor=False)
    st.markdown(chart.description)
    show_chart(chart)
