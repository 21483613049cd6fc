"""Influence lines as they were read from a file."""

from spanlife.readers.influence_lines import LinesRead
from spanlife.support.units import System
from spanlife.views.charts.chart import BLUE, ORANGE, Chart, axis, line, plain


def lines_chart(found: LinesRead, units: System) -> Chart:
    length = units.length
    styles = ((BLUE, "solid"), (ORANGE, "dash"))
    traces = [
        line(
            [length.of(at) for at in one.positions_m],
            one.ordinates,
            plain(name[:40]),
            colour,
            dash=dash,
        )
        for one, name, (colour, dash) in zip(found.lines, found.names, styles, strict=False)
    ]
    position = f"Position ({length.name})"
    return Chart(
        name="uploaded-lines",
        description=f"The lines as read, {length.text(found.lines[0].positions_m[-1])} long.",
        traces=traces,
        layout={
            "xaxis": axis(position),
            "yaxis": axis(found.unit or "As in the file", zeroline=True, hoverformat=".4g"),
        },
        columns={
            "line": [
                name
                for one, name in zip(found.lines, found.names, strict=True)
                for _ in one.ordinates
            ],
            position: [at for trace in traces for at in trace["x"]],
            f"ordinate ({found.unit or 'as in the file'})": [
                value for trace in traces for value in trace["y"]
            ],
        },
        height=260,
    )
