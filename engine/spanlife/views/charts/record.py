"""A measured record's trace, with its faults marked, and its cycles."""

import numpy as np

from spanlife.readers.strain_record import CountedCycles, Trace
from spanlife.support.units import ENGINE_UNITS, System
from spanlife.views.charts.chart import BLUE, ORANGE, RED, Chart, Spec, axis, line, translucent

_BANDS = 30


def trace_chart(spectrum: CountedCycles, trace: Trace) -> Chart:
    """By the line in the file, so that a fault can be looked up there."""
    lines = trace.lines.tolist()
    values = [None if np.isnan(value) else float(f"{value:.6g}") for value in trace.values]
    low, high = float(np.nanmin(trace.values)), float(np.nanmax(trace.values))
    marks: list[Spec] = []
    for name, colour, left_out in (("Left out", RED, True), ("Doubtful", ORANGE, False)):
        x: list[float | None] = []
        y: list[float | None] = []
        for fault in spectrum.faults:
            if fault.left_out == left_out:
                x += [fault.first_line, fault.first_line, fault.last_line, fault.last_line, None]
                y += [low, high, high, low, None]
        if x:
            shade = {"fill": "toself", "fillcolor": translucent(colour, 0.15), "hoverinfo": "skip"}
            marks.append(line(x, y, name, colour, width=1.5, dash="dot") | shade)
    title = spectrum.unit or "As in the file"
    return Chart(
        name="trace",
        description=f"The record as it was counted, with {len(spectrum.faults)} faults marked.",
        traces=[line(lines, values, "Counted", BLUE, width=1), *marks],
        layout={"xaxis": axis("Line in the file"), "yaxis": axis(title), "showlegend": bool(marks)},
        columns={"line": lines, title: values},
        height=260,
    )


def record_chart(spectrum: CountedCycles, units: System = ENGINE_UNITS) -> Chart:
    """A record's cycles by range, and where the damage lies."""
    in_mpa, unit = spectrum.ranges_mpa, units.stress
    ranges, counts = (
        np.array(spectrum.ranges) if in_mpa is None else in_mpa / unit.size,
        np.array(spectrum.counts),
    )
    span = 0, ranges.max(initial=1e-9)
    title = "Range" if in_mpa is None else f"Stress range ({unit.name})"
    cycles, edges = np.histogram(ranges, _BANDS, span, weights=counts)
    damage = np.histogram(ranges, _BANDS, span, weights=counts * ranges**3)[0]
    largest = f"{span[1]:.3g}{'' if in_mpa is None else f' {unit.name}'}"
    shares = {"Cycles": cycles, "Damage": damage}
    x = ((edges[1:] + edges[:-1]) / 2).tolist()
    traces = [
        {"type": "bar", "x": x, "y": (100 * y / max(y.sum(), 1e-300)).tolist(), "name": name}
        | {"marker": {"color": colour}}
        for (name, y), colour in zip(shares.items(), (BLUE, ORANGE), strict=True)
    ]
    return Chart(
        name="record",
        description=f"{counts.sum():,g} cycles. The largest has a range of {largest}.",
        traces=traces,
        layout={
            "xaxis": axis(title, hoverformat=".3g"),
            "yaxis": axis("Share (%)", hoverformat=".1f"),
        },
        columns={title: x, "cycles": cycles.tolist(), "sum of cubed ranges": damage.tolist()},
    )
