"""The share of a code's life that is used, over time."""

from collections.abc import Mapping, Sequence

from spanlife.views.charts.chart import BLUE, GREEN, RED, Chart, axis, dot, line, plain
from spanlife.views.sentences.numbers import years_text


def used_chart(
    years: Sequence[float], curves: Mapping[str, Sequence[float]], life: float, description: str
) -> Chart:
    """One or two curves by their labels. `life` is the first one's."""
    percents = {name: [round(100 * one, 3) for one in shares] for name, shares in curves.items()}
    styles = (BLUE, "solid"), (GREEN, "dashdot")
    traces = [
        line(years, row, plain(name), colour, width=3.5, dash=dash)
        for (name, row), (colour, dash) in zip(percents.items(), styles, strict=False)
    ]
    traces.append(line([0, years[-1]], [100, 100], "Used up", RED, dash="dash", hoverinfo="skip"))
    if 0 < life <= years[-1]:
        side = "top left" if life > years[-1] / 6 else "bottom right"
        traces.append(dot(life, 100, years_text(life), side))
    today = next(iter(percents.values()))[0]
    return Chart(
        name="life-used",
        description=description,
        traces=traces,
        layout={
            "xaxis": axis("Years from now", range=[0, years[-1]]),
            "yaxis": axis(
                "Fatigue life used",
                range=[0, max(150, 1.5 * today)],
                ticksuffix="%",
                hoverformat=".0f",
            ),
        },
        columns={"year": years} | {f"{name} (%)": row for name, row in percents.items()},
    )
