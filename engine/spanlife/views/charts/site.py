"""A picture of the influence lines that the girder study takes from a site."""

from spanlife.structures.influence import Bridge
from spanlife.support.units import ENGINE_UNITS, System
from spanlife.views.charts.chart import BLUE, ORANGE, Chart, axis, line


def influence_chart(bridge: Bridge, units: System = ENGINE_UNITS) -> Chart:
    length, stress, force = units.length, units.stress, units.force
    per_axle, title = stress.of(force.to_engine(100)), f"{stress.name} per 100 {force.name}"
    styles = zip(("Slow lane", "Fast lane"), (BLUE, ORANGE), ("solid", "dash"), strict=True)
    traces = [
        line(
            [length.of(at) for at in lane.positions_m],
            [per_axle * ordinate for ordinate in lane.ordinates],
            name,
            colour,
            width=2.5,
            dash=dash,
        )
        for lane, (name, colour, dash) in zip(bridge.lanes, styles, strict=True)
    ]
    peak = max(map(abs, traces[0]["y"]))
    return Chart(
        name="influence",
        description=f"A 100 {force.name} axle in the slow lane gives up to {peak:.3g} "
        f"{stress.name}, before impact.",
        traces=traces,
        layout={
            "xaxis": axis(f"The axle's place ({length.name})"),
            "yaxis": axis(title, zeroline=True, hoverformat=".3g"),
        },
        columns={
            "lane": [trace["name"] for trace in traces for _ in trace["x"]],
            f"position ({length.name})": [at for trace in traces for at in trace["x"]],
            title: [at for trace in traces for at in trace["y"]],
        },
        height=320,
    )
