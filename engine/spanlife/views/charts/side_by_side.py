"""The five examples' lives as bars, with a weight limit and without."""

import math
from collections.abc import Sequence

from spanlife.explore.side_by_side import Lives
from spanlife.views.charts.chart import BLUE, MUTED, Chart, Spec, axis
from spanlife.views.sentences.side_by_side import title_of, years_of


def lives_chart(every: Sequence[Lives], *, limited: bool) -> Chart:
    """A life past its horizon is drawn up to the horizon, and hatched."""
    titles, horizons = [title_of(one) for one in every], [one.scenario.horizon for one in every]
    lives = {"With no limit": (MUTED, [one.without_limit for one in every])}
    if limited:
        lives["With the limit"] = (BLUE, [one.with_limit for one in every])

    def bars(name: str, colour: str, years: Sequence[float]) -> Spec:
        hatching = {"shape": ["/" * math.isinf(life) for life in years], "solidity": 0.7}
        return {
            "type": "bar",
            "orientation": "h",
            "name": name,
            "y": titles,
            "x": list(map(min, years, horizons)),
            "text": list(map(years_of, every, years)),
            "textposition": "outside",
            "constraintext": "none",
            "textfont": {"size": 12},
            "cliponaxis": False,
            "marker": {"color": colour, "pattern": hatching},
            "hoverinfo": "skip",
        }

    layout = {
        "xaxis": axis("Years within the target risk", range=[0, max(horizons)], fixedrange=True),
        "yaxis": {
            "autorange": "reversed",
            "automargin": True,
            "fixedrange": True,
            "ticklabelstandoff": 8,
        },
        "margin": {"l": 12, "r": 100, "t": 36, "b": 52},
        "showlegend": True,
    }
    columns: dict[str, Sequence[float | str | None]] = {"study": titles, "horizon": horizons}
    for name, (_, years) in lives.items():
        columns[f"life {name.lower()}"] = [None if math.isinf(life) else life for life in years]
    return Chart(
        "lives",
        "The life of each study's example. The table under the chart has the same figures.",
        [bars(name, *drawn) for name, drawn in lives.items()],
        layout,
        columns,
        height=420,
    )
