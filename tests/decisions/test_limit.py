import csv
import html
import io
import json
import math
import shlex

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import spanlife
from spanlife.assessment.model import models_of
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.assessment.timeline import Timeline, damage_to
from spanlife.explore.response import Response
from spanlife.explore.tornado import tornado
from spanlife.fatigue.rainflow import sum_of_cubed_ranges
from spanlife.papers.girder.limit.capacity import risk_shares
from spanlife.papers.girder.study import GIRDER
from spanlife.structures.convoy import Crossings, Histories, stress_history
from spanlife.support.units import ENGINE_UNITS, SYSTEMS
from spanlife.support.workers import generator
from spanlife.traffic.fleet import TruckClass, WeightMode
from spanlife.traffic.formula_b import KN_PER_LB, group_limit_lb, highest_gross_kn
from spanlife.traffic.stream import Lane, draw_trucks
from spanlife.views.charts import limit as figures
from spanlife.views.charts.chart import rows_as_csv
from spanlife.views.charts.girder_limit import crack_chart
from spanlife.views.sentences.limit import advice as wording
from tests.support.cracks import site_with
from tests.support.limits import decision, first_years_damage, girder, headline, limit_warnings


@pytest.mark.parametrize(("years", "limit"), [(20, 300), (15, 350)])
def test_the_papers_worked_examples(command, years, limit):
    out = command("limit", "--years", years, "--step", 50, "--set", "crack=8.5", "--json")[1]
    assert (json.loads(out)["outcome"], json.loads(out)["gvwl"]) == ("limit", limit)


@given(
    st.integers(1, 80),
    st.sampled_from([1.0, 9.80665, 50.0]),
    st.fixed_dictionaries(
        {
            "crack": st.floats(3, 15),
            "vr": st.floats(0, 0.4),
            "adtt": st.floats(500, 8000),
            "growth": st.sampled_from([0, 0.7]),
        }
    ),
)
def test_the_advice_meets_the_years_and_the_next_step_up_does_not(years, step, inputs):
    """By the girder study's own lives, which it interpolates to about a thousandth."""

    def life(**changes):
        found = spanlife.run("girder", horizon=100, **inputs | changes).life_years
        return math.inf if found is None else found

    advice, least, most = spanlife.limit(years, step=step, **inputs), 0.999 * years, 1.001 * years
    if advice.outcome == "no_limit_needed":
        assert life(gvwl=None) >= least
    elif advice.outcome == "limit":
        assert life(gvwl=advice.gvwl) >= least
        assert life(gvwl=advice.gvwl + step if advice.gvwl + step <= 1200 else None) < most
        assert advice.gvwl / step == pytest.approx(round(advice.gvwl / step))
    else:
        assert life(gvwl=step * math.ceil(100 / step)) < most
        if advice.vr_needed is not None:
            assert life(gvwl=advice.gvwl_at_vr_needed, vr=advice.vr_needed) >= least
            assert life(gvwl=step * math.ceil(100 / step), vr=advice.vr_needed + 0.01) < most


@pytest.mark.parametrize(
    ("inputs", "said"),
    [
        ({"years": 5}, "No limit is needed for 5 more years"),
        ({"years": 60, "vr": 0.3}, "would do if at most 13% of overweight trucks crossed"),
        ({"years": 20, "vr": 1}, "would do if at most 44% of overweight trucks crossed"),
        ({"years": 18, "vr": 0.5}, "the best limit gives just under 18 years"),
        ({"freight": "returns"}, "They split their loads among"),
        ({"found_on": "2024-06-01"}, "For 20 years from June 2024 (18 years from today),"),
        ({"found_on": "2005-06-01"}, "Act now"),
        ({"crack": 19}, "has reached the target risk already"),
        ({"years": 100, "crack": 13, "freight": "returns"}, "even if every truck obeys it"),
    ],
)
def test_each_outcome_is_said_plainly(inputs, said):
    assert said in " ".join(
        [
            headline(decision(**inputs), ENGINE_UNITS),
            *wording.remarks(decision(**inputs), ENGINE_UNITS),
        ]
    )


def test_returning_freight_leaves_no_cliff_for_a_rounded_sign_to_fall_down():
    lives = decision(freight="returns", vr=0).lives(np.arange(100.0, 600.0))
    assert abs(np.diff(np.log(lives))).max() < 0.02


def test_advice_that_rests_on_vanishing_freight_gives_the_life_if_it_returns():
    advice = decision().advice
    life = decision(freight="returns").life(advice.gvwl)
    assert f"the limit advised gives {math.floor(life)} years" in spanlife.limit(20).warnings[-1]


def test_the_units_change_the_words_and_not_the_advice():
    for system, said in {"kn": "333 kN (34 t)", "tonnes": "34 t", "us": "37.4 US tons"}.items():
        assert headline(decision(), SYSTEMS[system]).endswith(f"post a limit of {said}.")
    assert decision().advice.gvwl == pytest.approx(34 * 9.80665)


TABLE = {
    2: {4: 34_000, 8: 34_000, 8.5: 38_000, 9: 39_000, 10: 40_000, 20: 40_000},
    3: {8: 34_000, 8.5: 42_000, 9: 42_500, 10: 43_500, 20: 51_000, 32: 60_000},
    4: {
        12: 50_000,
        23: 57_500,
        35: 65_500,
        36: 66_000,
        37: 66_500,
        38: 67_500,
        39: 68_000,
        57: 80_000,
    },
    5: {16: 58_000, 36: 70_500, 50: 79_000, 51: 80_000, 60: 85_500},
    6: {20: 66_000, 43: 80_000, 60: 90_000},
    7: {24: 74_000, 34: 80_000, 60: 95_000},
}


def test_formula_b_matches_the_federal_table():
    assert {n: {feet: group_limit_lb(n, feet) for feet in row} for n, row in TABLE.items()} == TABLE
    assert [group_limit_lb(4, feet, two_tandems=True) for feet in (35, 36, 38)] == [
        65_500,
        68_000,
        68_000,
    ]


@pytest.mark.parametrize(("between_ft", "gross_lb"), [(28, 80_000), (27, 65_500 / 0.85)])
def test_the_usual_semi_trailer_needs_36_ft_over_its_tandems_for_80_000_lb(between_ft, gross_lb):
    spacings = tuple(0.3048 * feet for feet in (15, 4, between_ft, 4))
    truck = TruckClass("3S2", 1, (WeightMode(1, 300, 10),), spacings, (0.15, *[0.2125] * 4))
    assert highest_gross_kn(truck) == pytest.approx(gross_lb * KN_PER_LB)


def carrier_for(kind, tares, limits_kn, rng):
    """A parcel tries its own class, and then ones with ever fewer axles."""
    while tares[kind] > tares.min() and limits_kn[kind] / tares[kind] < rng.uniform(1.5, 2.5):
        shares = np.array([one.share for one in GIRDER.site.fleet.classes])
        shares *= tares == tares[tares < tares[kind]].max()
        kind = rng.choice(8, p=shares / shares.sum())
    return kind


def simulated_damage(limits_kn, vr, returns, days=150):
    """Trucks are drawn and turned away one by one, and their stress history is counted."""
    site, rng, streams = GIRDER.site, generator(0), []
    tares = 30.0 * np.array([len(kind.axle_shares) for kind in site.fleet.classes])
    for share in (0.85, 0.15):
        kinds, weights = draw_trucks(
            site.fleet, round(3000 * days * share), np.full(8, np.inf), 0.0, rng
        )
        away = (weights > limits_kn[kinds]) & (rng.random(kinds.size) >= vr)
        parts = [(kinds[~away], weights[~away])]
        for kind in range(8) if returns else ():
            payload = (weights[away & (kinds == kind)] - tares[kind]).sum()
            carriers = np.array([carrier_for(kind, tares, limits_kn, rng) for _ in range(2000)])
            for carrier, parcels in enumerate(np.bincount(carriers)):
                count = round(payload * parcels / 2000 / (limits_kn[carrier] - tares[carrier]))
                parts.append((np.full(count, carrier), np.full(count, limits_kn[carrier])))
        kinds, weights = map(np.concatenate, zip(*parts, strict=True))
        lane, order = (
            Lane(site.fleet, 0, days * 86_400 * 25, 30.4, math.inf, 0),
            rng.permutation(kinds.size),
        )
        streams.append(lane._on_the_road(kinds[order], weights[order], rng))
    crossings = Crossings.of(streams, len(site.fleet.classes))
    return (
        sum_of_cubed_ranges(stress_history(Histories.over(site.bridge, site.fleet), crossings))
        * 365
        / days
    )


@pytest.mark.parametrize("freight", ["vanishes", "returns"])
@pytest.mark.parametrize("limit", [200.0, 350.0, "Formula B"])
def test_quadrature_matches_simulation_for_formula_b_and_returning_freight(limit, freight):
    """By the girder's quadrature, and by the spectrum of a site that has the girder's lines."""
    case = decision(freight=freight, vr=0.05)
    policy = case.formula_b if limit == "Formula B" else case.policy(limit)
    expected = simulated_damage(policy.limits_kn(GIRDER.site.fleet), 0.05, freight == "returns")
    assert first_years_damage(case, policy) == pytest.approx(expected, rel=0.02)

    lines = {"lanes": GIRDER.site.bridge.lanes}
    lanes = [{"share": 0.85}, {"share": 0.15}]
    site = site_with({"lines": lines}, fleet="Wisconsin", adtt=3000, lanes=lanes, least_gap_m=30.4)
    timeline = Timeline.of(site, AssessmentScenario(adtt=3000))
    under = timeline._replace(future=timeline.future.under(policy))
    assert damage_to(models_of(site)[0], under)[0].future[0] == pytest.approx(expected, rel=0.02)


def test_an_old_or_a_future_measurement_is_pointed_out():
    old, future = (decision(found_on=day) for day in ("2005-06-01", "2099-01-01"))
    assert "The years count from the last reading, in June 2005" in limit_warnings(old)[0]
    assert wording.inspection(old) == (
        "Measure the crack by ultrasound now: that has been overdue since 1 June 2007."
    )
    assert "still to come" in limit_warnings(future)[0]


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        (["measured=2022-01-01 9"], "need the date of the first"),
        (["found_on=2023-01-01", "measured=2022-01-01 9"], "row 1: 2022-01-01 must be after"),
        (["found_on=2020-01-01", "measured=2022-01-01 9; soon 10"], "row 2 (soon 10)"),
        (["found_on=2020-01-01", "measured=2022-01-01 30"], "through the flange"),
        (
            ["found_on=2020-01-01", "measured=2022-01-01 1", "crack_cov=0.05"],
            "no growth that the model allows",
        ),
        (["horizon=10"], "at most the horizon"),
    ],
)
def test_bad_input_is_refused_with_its_cause(command, settings, cause):
    code, _, err = command("limit", "--years", 20, *(f"--set={setting}" for setting in settings))
    assert (code, cause in err) == (2, True)


def test_life_responds_inversely_to_volume_and_to_the_cube_of_stress():
    case = decision(proposed=400)
    life, found, _ = tornado(Response(case.subject, case.scenario, case.model))
    by_label = {response.name: response.higher / life for response in found}
    assert by_label["adtt"] == pytest.approx(1 / 1.1, rel=0.003)
    assert by_label["stress_factor"] == pytest.approx(1.1**-3)
    assert risk_shares(decision(crack_cov=0.05).scenario)["growth"] > 0.9
    assert risk_shares(decision(paris_cov=0.05).scenario)["size"] > 0.9


@pytest.mark.parametrize(
    "inputs",
    [
        {},
        {"years": 1},
        {"crack": 22.2},
        {"crack": 0.6, "vr": 0, "years": 100},
        {"vr": 1, "growth": 1, "freight": "returns", "gvwl": 100},
    ],
)
def test_every_picture_is_strict_json_at_the_sliders_ends(inputs):
    case = decision(**inputs)
    names = "life", "cost", "enforcement", "uncertainty"
    charts = [getattr(figures, f"{name}_chart")(case, ENGINE_UNITS) for name in names]
    for chart in (*charts, crack_chart(case, girder(case), ENGINE_UNITS)):
        is_drawn = bool(json.loads(chart.enlarged().figure_json())["data"])
        assert is_drawn or chart.description.startswith(("Neither changes", "No change"))
        assert len(chart.csv().splitlines()) > 2


def test_a_formula_stays_text_in_a_spreadsheet():
    (cells,) = csv.reader(
        io.StringIO(rows_as_csv([["=1+1", "@a", "-1+2", "+a", "-1.5", -2.0, "a=b"]]))
    )
    assert cells == ["'=1+1", "'@a", "'-1+2", "'+a", "-1.5", "-2.0", "a=b"]


def test_a_reports_command_gives_its_result_again(command, tmp_path):
    first = command(
        "run", "deck", "--set", "timeline=30 inspection", "--report", tmp_path / "r.html"
    )[1]
    again = html.unescape(
        (tmp_path / "r.html").read_text("utf-8").rpartition('"small">')[2].partition("<")[0]
    )
    assert command(*shlex.split(again)[1:])[1] == first
