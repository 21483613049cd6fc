"""Showing charts and drawings."""

from pathlib import Path

import streamlit as st

from spanlife.figures.chart import Chart

_CHART_JS = Path(__file__).with_name("chart.js").read_text(encoding="utf-8")
_DRAWING_JS = """
export default function ({ data, parentElement }) {
  parentElement.querySelector(".spanlife-drawing").innerHTML = data.svg;
}
"""

# Plotly puts its styles in the document's head, so the components must not be isolated from it.
_chart = st.components.v2.component(
    "chart",
    html='<div class="spanlife-chart" role="img"></div>',
    js=_CHART_JS,
    isolate_styles=False,
)
_drawing = st.components.v2.component(
    "drawing", html='<div class="spanlife-drawing"></div>', js=_DRAWING_JS, isolate_styles=False
)


def show_chart(chart: Chart) -> None:
    """The chart, and a button that downloads its data."""
    _chart(
        key=f"chart-{chart.name}",
        data={
            "figure": chart.figure_json(),
            "description": chart.description,
            "height": chart.height,
        },
    )
    st.download_button(
        "CSV",
        lambda: chart.csv().encode("utf-8-sig"),
        file_name=f"spanlife-{chart.name}.csv",
        mime="text/csv",
        key=f"csv-{chart.name}",
        on_click="ignore",
        type="tertiary",
        icon=":material/download:",
    )


def show_drawing(name: str, svg: str) -> None:
    """An SVG in the theme's text colour. It must hold no text that a visitor wrote."""
    _drawing(key=f"drawing-{name}", data={"svg": svg})
