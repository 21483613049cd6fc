"""The gross weights in a weigh-in-motion survey, and the fleet that was fitted to them."""

import numpy as np

from spanlife.readers.weighings.survey import BIN_KN, Surveyed
from spanlife.support.arrays import Array
from spanlife.support.units import System
from spanlife.traffic.weights import crossing_weights
from spanlife.views.charts.chart import BLUE, INK, MARGIN, Chart, axis, line, translucent


def weighed_chart(surveyed: Surveyed, units: System) -> Chart:
    """A plain histogram, in which a wrong column or unit is seen at a glance."""
    edges, weighed = _histogram(surveyed, None)
    x, title = (edges[:-1] + BIN_KN / 2) / units.weight.size, f"Gross weight ({units.weight.name})"
    return Chart(
        name="weighed",
        description=f"The gross weights of the {weighed.sum():,.0f} trucks that were kept.",
        traces=[
            {
                "type": "bar",
                "x": x.round(2).tolist(),
                "y": weighed.tolist(),
                "name": "Trucks",
                "marker": {"color": BLUE},
            }
        ],
        layout={
            "xaxis": axis(title),
            "yaxis": axis("Trucks"),
            "bargap": 0.05,
            "margin": MARGIN | {"t": 8},
        },
        columns={title: x.tolist(), "trucks": weighed.tolist()},
        height=250,
    )


def fit_chart(surveyed: Surveyed, name: str | None, units: System) -> Chart:
    """The fitted weights over the weighed ones, for one class or all. The scale is logarithmic,
    because the heavy tail is what matters."""
    survey, unit = surveyed.survey, units.weight
    fleet = survey.fleet
    which = [index for index, kind in enumerate(fleet.classes) if name in (None, kind.name)]
    edges, weighed = _histogram(surveyed, name)
    below = crossing_weights(fleet, edges).class_moments(0)[0][:, which].sum(axis=1)
    fitted = survey.trucks_kept * np.diff(below)
    x = ((edges[:-1] + BIN_KN / 2) / unit.size).round(2).tolist()
    bars = {"type": "bar", "x": x, "y": weighed.tolist(), "name": "Weighed"}
    return Chart(
        name="fit",
        description=f"{weighed.sum():,.0f} trucks' gross weights, and the mixture fitted to them.",
        traces=[
            bars | {"marker": {"color": translucent(BLUE, 0.55)}},
            line(x, np.maximum(fitted, 1e-3).round(3).tolist(), "Fitted", INK, width=2.5),
        ],
        layout={
            "xaxis": axis(f"Gross weight ({unit.name})"),
            "yaxis": axis(
                "Trucks", type="log", dtick=1, range=[-0.5, np.log10(weighed.max()) + 0.3]
            ),
            "bargap": 0.05,
        },
        columns={
            f"gross weight ({unit.name})": x,
            "weighed": weighed.tolist(),
            "fitted": fitted.tolist(),
        },
    )


def _histogram(surveyed: Surveyed, name: str | None) -> tuple[Array, Array]:
    """The bins' edges in kN and the trucks in each, for one class or all."""
    edges = np.arange(0, surveyed.survey.fleet.heaviest_kn + BIN_KN, BIN_KN)
    weighed = np.zeros(edges.size - 1)
    for kind, counts in surveyed.histograms.items():
        if name in (None, kind):
            weighed[: counts.size] += counts
    return edges, weighed
