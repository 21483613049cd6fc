"""The five examples' lives as bars, with a weight limit and without."""

import math
from collections.abc import Sequence

from spanlife.explore.side_by_side import Lives
from spanlife.views.charts.chart import BLUE, MUTED, Chart, Spec, axis, dot, line
from spanlife.views.sentences.side_by_side import title_of, years_of


def lives_chart(every: Sequence[Lives], *, limited: bool) -> Chart:
    """A life past its horizon ends there in an arrow.

    The bars are thick lines and their labels are dots, which a browser moves without a redraw.
    """
    titles, horizons = [title_of(one) for one in every], [one.scenario.horizon for one in every]
    lives = {"With no limit": (MUTED, -0.2, [one.without_limit for one in every])}
    if limited:
        lives["With the limit"] = (BLUE, 0.2, [one.with_limit for one in every])
    bars, ends = [], []
    columns: dict[str, Sequence[float | str | None]] = {"study": titles, "horizon": horizons}
    for name, (colour, offset, years) in lives.items():
        x: list[float | None] = []
        y: list[float | None] = []
        for row, (one, life) in enumerate(zip(every, years, strict=True)):
            x += [0, min(life, one.scenario.horizon), None]
            y += [row + offset, row + offset, None]
            ends.append(_end(one, life, row + offset, colour))
        bars.append(line(x, y, name, colour, width=12, hoverinfo="skip"))
        columns[f"life {name.lower()}"] = [None if math.isinf(life) else life for life in years]
    rows = {"tickvals": list(range(len(every))), "ticktext": titles, "ticklabelstandoff": 8}
    plain = {"showgrid": False, "zeroline": False, "automargin": True, "fixedrange": True}
    layout = {
        "xaxis": axis("Years within the target risk", range=[0, max(horizons)], fixedrange=True),
        "yaxis": rows | plain | {"range": [len(every) - 0.5, -0.5]},
        "margin": {"l": 12, "r": 100, "t": 36, "b": 52},
        "showlegend": True,
    }
    said = "The life of each study's example. The table under the chart has the same figures."
    return Chart("lives", said, [*bars, *ends], layout, columns, height=380)


def _end(lives: Lives, life: float, y: float, colour: str) -> Spec:
    symbol, size = ("triangle-right", 20) if math.isinf(life) else ("square", 1)
    return dot(min(life, lives.scenario.horizon), y, "", "middle right") | {
        "text": [f"\N{NO-BREAK SPACE}{years_of(lives, life)}"],
        "textfont": {"size": 12},
        "marker": {"symbol": symbol, "size": size, "color": colour},
    }
