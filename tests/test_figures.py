import csv
import io
import json
import math

import numpy as np
import plotly.graph_objects as go
import pytest

import spanlife
from spanlife.papers.cable.scenario import CableScenario
from spanlife.papers.cable.study import CABLE
from spanlife.papers.cable.tree import Snapshot
from spanlife.papers.deck.beliefs import beliefs_of
from spanlife.papers.deck.scenario import DeckScenario
from spanlife.papers.deck.study import DECK
from spanlife.papers.deck.timeline import CRACKS_FOUND
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.papers.girder.study import GIRDER
from spanlife.papers.growth.mixture import stress_mixture
from spanlife.papers.growth.scenario import GrowthScenario
from spanlife.papers.growth.study import GROWTH
from spanlife.papers.joint.lives import StoredLives
from spanlife.papers.joint.processes import Processes
from spanlife.papers.joint.scenario import JointScenario
from spanlife.papers.joint.state import JointCracks, remaining_life
from spanlife.papers.joint.study import JOINT
from spanlife.support.units import ENGINE_UNITS, SYSTEMS
from spanlife.views.charts import cable, deck, joint, reliability
from spanlife.views.charts.girder import weights_chart
from spanlife.views.charts.growth import history_chart, overload_chart, spectrum_chart
from spanlife.views.charts.sweep import life_map
from spanlife.views.sentences.inputs import fault_text

EXTREMES = [
    {},
    {"crack": 22.2, "adtt": 10_000, "gvwl": None},
    {"crack": 0.6, "adtt": 100, "gvwl": 100, "vr": 0, "horizon": 1},
    {"crack": 0.6, "adtt": 100, "crack_cov": 0.05, "paris_cov": 0.05},
]


def table(chart):
    header, *rows = csv.reader(io.StringIO(chart.csv()))
    return dict(zip(header, np.array(rows, dtype=float).T, strict=True))


@pytest.mark.parametrize("scale", ["pf", "beta"])
@pytest.mark.parametrize("inputs", EXTREMES)
def test_the_curves_end_and_the_target_are_always_in_view(inputs, scale):
    chart = reliability.over_time(spanlife.run("girder", **inputs), scale)
    low, high = chart.layout["yaxis"]["range"]
    for trace in chart.traces:
        assert low <= (math.log10 if scale == "pf" else float)(trace["y"][-1]) <= high


def test_plotly_knows_every_property_that_the_charts_use(shipped):
    result, growth = spanlife.run("girder"), GROWTH.load_model()
    mixture = stress_mixture(GROWTH.site, growth, 40, "good")
    renewed = CableScenario(replace_every=25, horizon=100)
    snapshot = Snapshot.in_year(CABLE.site.members, CABLE.load_model(), renewed, 0)
    inspected, spectra = DeckScenario(timeline=CRACKS_FOUND), DECK.load_model()
    updated, inference = DECK.predict(inspected, spectra), DECK.inference(inspected, spectra)
    lives = StoredLives.of(JOINT.load_model(), JointScenario())
    loading = JOINT.loading(JointScenario(), JOINT.load_model())
    cracks = JointCracks.in_year(lives, loading, 100)
    for chart in (
        reliability.over_time(result, "pf"),
        reliability.family({"now": result}, "now", "beta"),
        weights_chart(GIRDER.site, shipped, GirderScenario(), ENGINE_UNITS),
        overload_chart(GROWTH, growth, GrowthScenario(overload=30)),
        spectrum_chart(GROWTH.site, growth.arrays, GrowthScenario(growth=1), mixture),
        history_chart(GROWTH.site, growth.arrays, GrowthScenario()),
        cable.system_chart(renewed, spanlife.run("cable", **renewed.values()), "pf", None),
        cable.elevation_chart(CABLE.site, snapshot, 5.2),
        cable.tree_chart(snapshot),
        cable.strength_chart(CABLE.site, renewed, 30),
        deck.deck_chart(inspected, updated, "pf", None),
        deck.cracked_chart(inspected, updated),
        deck.section_chart(DECK.site, inference.joint_beta(80), 2.3),
        deck.strength_chart(list(beliefs_of(inference))),
        deck.volume_chart(DECK.site, inspected, list(beliefs_of(inference))),
        deck.surface_chart(DECK.site, spectra, inspected, "U1L", ENGINE_UNITS),
        deck.spectrum_chart(DECK.site, spectra, inspected, "U1L"),
        joint.joint_chart(spanlife.run("joint"), "pf", None),
        joint.modes_chart(spanlife.run("joint")),
        joint.shielding_chart(
            Processes.from_arrays(JOINT.site, JOINT.load_model().arrays), ENGINE_UNITS
        ),
        joint.fronts_chart(JOINT.site, cracks, ENGINE_UNITS),
        joint.remaining_chart(*remaining_life(lives, loading, 100)),
        joint.depth_chart(cracks, ENGINE_UNITS),
        joint.aspect_chart(cracks),
        life_map(spanlife.sweep("girder", {"crack": [8, 9, 20], "vr": [0, 1]}), ENGINE_UNITS),
    ):
        figure = chart.figure_json()
        for token in ("ink", "muted", "grid", "paper"):
            figure = figure.replace(f"@{token}", "black")
        assert len(go.Figure(json.loads(figure)).data) == len(chart.traces)


def test_the_weight_chart_accounts_for_every_truck_and_all_damage(shipped):
    weight, *curves = table(
        weights_chart(GIRDER.site, shipped, GirderScenario(gvwl=352), ENGINE_UNITS)
    ).values()
    arriving, _, damage, damage_left = np.trapezoid(curves, weight) / 10
    assert (arriving, damage) == pytest.approx((3000, 100), rel=1e-3)
    with_limit, without = (spanlife.run("girder", gvwl=w).life_years for w in (352, None))
    assert damage_left == pytest.approx(100 * without / with_limit, rel=0.01)


def test_a_value_out_of_range_is_explained_in_the_readers_units():
    with pytest.raises(spanlife.InputError) as fault:
        GirderScenario(crack=38.1, flange=23.876)
    assert fault_text(fault.value, GirderScenario, SYSTEMS["us"]) == (
        "Crack depth must be from 0.02363 to 0.94 in, the flange thickness."
    )
