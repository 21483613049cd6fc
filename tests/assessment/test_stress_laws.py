"""A detail's stress and AASHTO's count: their right values, no cliffs, and the safe side."""

import math

import numpy as np
import pycba
import pytest
import rainflow
from hypothesis import given, settings
from hypothesis import strategies as st

from spanlife.assessment.model import DetailModel
from spanlife.assessment.profiles import range_along
from spanlife.fatigue.rainflow import sum_of_cubed_ranges
from spanlife.fatigue.sn_curve import EurocodeCurve
from spanlife.loading.crossings import counted, draw_crossings, exact_histories
from spanlife.sites.beam import Beam
from spanlife.sites.site import Site
from spanlife.structures import convoy
from spanlife.structures.continuous import contraflexure_points
from spanlife.structures.convoy import Crossings, Histories, stress_history
from spanlife.support.units import M_PER_FOOT as FT
from spanlife.support.units import M_PER_INCH as IN
from spanlife.traffic.periods import Period
from spanlife.traffic.stream import Lane
from spanlife.views.sentences.assessment.questions import about_a_detail
from spanlife.views.sentences.notices import with_keys

AXLES_KN, AXLES_M = np.array([8, 32, 32]) * 4.448222, np.array([0, 14, 44]) * FT
PLATES = {
    "web_depth_mm": 900,
    "web_thickness_mm": 14,
    "flange_width_mm": 320,
    "flange_thickness_mm": 25,
}
GIRDERS = {"count": 5, "spacing_m": 2.4, "slab_mm": 200, "plates": PLATES, "composite": True}
HEAVY_SLAB = {"spacing_m": 3.6, "slab_mm": 280}  # It holds the composite section's neutral axis.
SPANS = (20, 26, 20)
STEP = 1e-4  # Of a span or a size. A smooth damage moves by far less than `NO_CLIFF` over it.
NO_CLIFF = 0.03


def model(spans_m, at_m, girders=None, site=None, **detail):
    bridge = {"spans_m": spans_m, "girders": GIRDERS | (girders or {})}
    weld = {"name": "Weld", "at_m": at_m, "girder": "interior", "aashto": "E", "eurocode": 56}
    lanes = [{"direction": 1}, {"direction": -1}]
    fields = {"opened": 1980, "adtt": 900, "lanes": lanes, "bridge": bridge} | (site or {})
    own = Site.model_validate(fields | {"details": [weld | detail]})
    return DetailModel(own, own.details[0])


def damage(one):
    """AASHTO's damage is in proportion to n·Δf³."""
    return one.cycles_per_truck * np.ptp(one.truck_stresses_mpa) ** 3


def said(one):
    return " ".join(with_keys(about_a_detail(one)))


def moduli_m3(flange, spacing_m=2.4, slab_mm=200):
    """Of the steel and of the composite section, by the parallel-axis theorem."""
    area, inertia = 2 * 0.32 * 0.025 + 0.9 * 0.014, (0.32 * 0.95**3 - 0.306 * 0.9**3) / 12
    slab, arm = spacing_m / 8 * slab_mm / 1000, 0.475 + slab_mm / 2000
    shift = slab * arm / (slab + area)
    whole = inertia + area * shift**2 + slab * ((slab_mm / 1000) ** 2 / 12 + (arm - shift) ** 2)
    below_m = 0.475 if flange == "bottom" else -0.475
    return inertia / below_m, whole / (below_m + shift)


def formula_share(spacing_ft, span_ft, slab_in, stiffness_in4):
    term = (stiffness_in4 / (12 * span_ft * slab_in**3)) ** 0.1
    return (0.06 + (spacing_ft / 14) ** 0.4 * (spacing_ft / span_ft) ** 0.3 * term) / 1.2


def sum_of_cubes(history):
    """By the `rainflow` package, for a history that repeats."""
    top = history.argmax()
    looped = np.concatenate([history[top:], history[: top + 1], history[top : top + 1]])
    return sum(count * size**3 for size, count in rainflow.count_cycles(looped))


beams = st.lists(st.floats(8, 50), min_size=2, max_size=4)
flanges = st.sampled_from(["bottom", "top"])
decks = st.fixed_dictionaries(
    {
        "count": st.integers(3, 8),
        "spacing_m": st.floats(0.6, 7),
        "slab_mm": st.floats(80, 380),
        "composite": st.sampled_from([True, True, False]),
        "composite_over_supports": st.sampled_from([False, False, True]),
        "plates": st.floats(200, 3500).map(lambda depth: PLATES | {"web_depth_mm": depth}),
    }
)


@pytest.mark.parametrize(
    ("at_m", "flange", "deck"),
    [(14, "top", {}), (15, "bottom", {}), (33, "top", {}), (9, "top", HEAVY_SLAB)],
)
def test_each_sign_of_the_trucks_moment_acts_on_its_own_section(at_m, flange, deck):
    """The truck is stepped along PyCBA's influence line."""
    lines = pycba.InfluenceLines(list(SPANS), 1e6, [-1, 0] * 4)
    lines.create_ils(step=0.5)
    places_m, ordinates = lines.get_il(at_m, "M")
    steel_m3, composite_m3 = moduli_m3(flange, **deck)
    assert (composite_m3 > 0) == (flange == "bottom" or bool(deck))
    ranges, cubes = [], []
    for way in (1, -1):
        axles_m = np.arange(-15, 81, 0.02)[:, np.newaxis] + way * AXLES_M
        moments = 1.15 * 0.4 * np.interp(axles_m, places_m, ordinates) @ AXLES_KN
        stresses = moments / np.where(moments < 0, steel_m3, composite_m3) / 1000
        ranges.append(np.ptp(stresses))
        cubes.append(sum_of_cubes(stresses))
    ours = model(SPANS, at_m, deck, flange=flange, lane_shares=[0.4])
    assert np.ptp(ours.truck_stresses_mpa) == pytest.approx(max(ranges), rel=0.01)
    assert ours.truck_cycles.equivalent == pytest.approx(max(cubes) / max(ranges) ** 3, rel=0.02)
    along = dict(zip(*range_along(ours), strict=True))
    assert along[at_m] == pytest.approx(max(ranges), rel=0.01)


@pytest.mark.parametrize(("flange", "deck"), [("bottom", {}), ("top", {}), ("top", HEAVY_SLAB)])
def test_the_simulation_takes_the_sign_of_the_moment_of_all_trucks_together(flange, deck):
    ours = model(SPANS, 14, deck, {"fleet": "FLM4-long"}, flange=flange, lane_shares=[0.4, 0.3])
    loading, crowded = ours.loading, Period.one_year(ours.loading.fleet, 8e4)
    trucks = draw_crossings(loading, crowded, 0, 30 / 8e4, np.random.default_rng(1))
    moved = np.arange(-1, trucks.entry_m[-1] + 100, 0.005)
    moments = np.zeros_like(moved)
    for kind, weight_kn, entry_m in zip(*trucks, strict=True):
        line, truck = loading.lanes[kind // 5].line, loading.fleet.classes[kind % 5]
        for offset_m, share in zip(truck.axle_offsets_m, truck.axle_shares, strict=True):
            ordinates = np.interp(moved - entry_m - offset_m, line.positions_m, line.ordinates)
            moments += 1.15 * (0.4, 0.3)[kind // 5] * weight_kn * share * ordinates
    stresses = moments / np.where(moments < 0, *moduli_m3(flange, **deck)) / 1000
    stepped = sum(count * size**3 for size, count in rainflow.count_cycles(stresses))
    ranges, counts = counted(exact_histories(loading), trucks)
    assert counts @ ranges**3 == pytest.approx(stepped, rel=5e-3)


@pytest.mark.parametrize(
    ("at_m", "flange", "deck"), [(14, "bottom", {}), (14, "top", {}), (33, "top", HEAVY_SLAB)]
)
def test_the_spectrum_on_two_sections_gives_the_simulations_damage(at_m, flange, deck, monkeypatch):
    monkeypatch.setattr(Lane, "draw", Lane.draw_stratified)
    ours = model(SPANS, at_m, deck, flange=flange)
    traffic, days = Period.one_year(ours.loading.fleet, 5000), 16
    trucks = draw_crossings(ours.loading, traffic, 0, days, np.random.default_rng(0))
    ranges, counts = counted(exact_histories(ours.loading), trucks)
    cycles = days * ours.spectrum.cycles_a_day(traffic)[0]
    curve = EurocodeCurve(1.2 * math.sqrt(counts @ ranges**5 / (counts @ ranges**3)))
    for each in (lambda size: size**3, curve.damage_with_cut_off):
        assert cycles @ each(ours.spectrum.ranges_mpa) == pytest.approx(counts @ each(ranges), 0.02)


@pytest.mark.parametrize("deck", [{}, HEAVY_SLAB])
def test_the_girder_study_takes_both_sections_too(deck, monkeypatch):
    monkeypatch.setattr(convoy, "_CHUNK", 7)
    site = model(SPANS, 14, deck, flange="top", lane_shares=[0.4]).site
    bridge, (steel_m3, composite_m3) = site.cracked_girder.bridge.bridge(), moduli_m3("top", **deck)
    streams = [
        Lane(site.fleet, 20, 4000, 100, math.inf, 0, 1).draw(np.random.default_rng(seed))
        for seed in (0, 1)
    ]
    moved = np.arange(-1, max(one.entry_m[-1] for one in streams) + 100, 0.005)
    on_steel = np.zeros_like(moved)
    for line, one in zip(bridge.lanes, streams, strict=True):
        for kind, weight_kn, entry_m in zip(
            one.truck_class, one.weight_kn, one.entry_m, strict=True
        ):
            on_steel += (
                1.15
                * weight_kn
                * np.interp(moved - entry_m, *line.passage(site.fleet.classes[kind]))
            )
    stresses = on_steel * np.where(on_steel < 0, 1, steel_m3 / composite_m3)
    stepped = sum(count * size**3 for size, count in rainflow.count_cycles(stresses))
    trucks = Crossings.of(streams, len(site.fleet.classes))
    history = stress_history(Histories.over(bridge, site.fleet), trucks)
    assert sum_of_cubed_ranges(history) == pytest.approx(stepped, rel=5e-3)


def test_a_girder_with_one_section_keeps_the_fields_that_its_tag_rests_on():
    for one in (model([20], 9), model(SPANS, 14, {"composite_over_supports": True})):
        assert "sagging_factor" not in one.site.cracked_girder.bridge.model_dump_json()
    assert "sagging_factor" in model(SPANS, 14).site.cracked_girder.bridge.model_dump_json()


def test_what_the_two_sections_rest_on_is_said():
    for side_m in (-0.2, 0.2):
        at_m = contraflexure_points(SPANS)[0] + side_m
        assert "no shear connectors" in said(model(SPANS, at_m, flange="top"))
    assert "serves both signs" in said(model(SPANS, 14, modulus_m3=moduli_m3("bottom")[1]))
    assert not said(model(SPANS, 9))


def test_two_equal_spans_have_their_points_of_contraflexure_a_quarter_span_from_the_pier():
    assert contraflexure_points([20, 20]) == pytest.approx([15, 25], abs=0.03)


@settings(max_examples=40)
@given(beams, decks, flanges, st.sampled_from(["interior", "exterior", None]))
def test_there_is_no_cliff_where_a_rule_changes_along_the_girder(spans, deck, flange, girder):
    supports = np.cumsum([0, *spans])
    places = [*contraflexure_points(spans), *supports[1:-1]]
    places += [supports[1] - share * spans[0] for share in (0.1, 0.12, 0.15)]
    places += [supports[1] + share * spans[1] for share in (0.1, 0.12, 0.15, 0.5)]
    for at_m in (at for at in places if 0.05 * spans[0] < at < supports[-1] - 0.05 * spans[-1]):
        left, right = (
            model(spans, at_m + way * STEP * min(spans), deck, flange=flange, girder=girder)
            for way in (-1, 1)
        )
        assert damage(left) == pytest.approx(damage(right), rel=NO_CLIFF), at_m
        assert left.span_m == pytest.approx(right.span_m, rel=0.01)


@settings(max_examples=60)
@given(beams, st.floats(0.01, 0.99))
def test_the_span_for_the_share_is_continuous_and_never_longer_than_the_codes(spans, share):
    beam = Beam(spans_m=spans)
    places_m = np.linspace(0, beam.length_m, 400)
    taken_m = [beam.span_for_share(at_m) for at_m in places_m]
    assert abs(np.diff(taken_m)).max() <= 5.001 * places_m[1]

    analysis = pycba.BeamAnalysis(spans, 1e6, [-1, 0] * (len(spans) + 1))
    for span in range(len(spans)):
        analysis.add_udl(span + 1, 1)
    analysis.analyze()
    at_m, results = share * beam.length_m, analysis.beam_results.results
    moment = np.interp(at_m, results.x, results.M)
    pier = np.argmin(abs(np.array(beam.piers_m) - at_m))
    by_code_m = np.mean(spans[pier : pier + 2]) if moment < 0 else beam.span_at(at_m)
    if abs(moment) > 0.01 * abs(results.M).max():
        assert beam.span_for_share(at_m) <= by_code_m + 1e-9


def test_girders_over_16_ft_apart_take_the_lever_rule():
    wide = model([36], 18, {"spacing_m": 18 * FT})
    assert wide.placed.lane_shares == pytest.approx(((1 + 12 / 18) / 2, (14 / 18 + 8 / 18) / 2))
    assert "the share is 0.833, by the lever rule" in said(wide)
    assert "near the end of its range" in said(model([36], 18, {"spacing_m": 15.5 * FT}))


@settings(max_examples=150)
@given(decks, st.floats(3, 110))
def test_outside_the_formulas_range_the_share_takes_the_safe_side(deck, span_m):
    ours = model([span_m], span_m / 2, deck | {"count": 5})
    share, sizes = max(ours.placed.lane_shares), ours.placed.girder.deck
    sizes = np.array(sizes[1:]) / [FT, FT, IN, IN**4]
    low, high = np.array([3.5, 20, 4.5, 1e4]), np.array([16, 240, 12, 7e6])
    assert share >= max(formula_share(*sizes), formula_share(*sizes.clip(low, high))) - 1e-9
    if sizes[0] > 16 or sizes[1] < 20 or sizes[2] < 4.5 or sizes[3] > 7e6:
        assert share >= 1 - min(3 / sizes[0], 0.5) - 1e-9
    if ((sizes < 0.99 * low) | (sizes > 1.01 * high)).any():
        assert "outside its range" in said(ours)
    if ((sizes > 1.1 * low) & (sizes < 0.9 * high)).all():
        assert share == pytest.approx(formula_share(*sizes))
        assert "its range" not in said(ours)


@settings(max_examples=30)
@given(decks, st.floats(5, 80))
def test_there_is_no_cliff_at_the_limits_of_the_formula(deck, span_m):
    def shares(span_m=span_m, **changes):
        return model([span_m], span_m / 2, deck | changes).placed.lane_shares

    limits = {
        "spacing_m": np.array([3.5, 14.4, 16]) * FT,
        "span_m": np.array([20, 22, 240]) * FT,
        "slab_mm": np.array([4.5, 4.95, 12]) * 25.4,
    }
    for name, values in limits.items():
        for value in values:
            below, above = (shares(**{name: value * (1 + way * STEP)}) for way in (-1, 1))
            assert below == pytest.approx(above, abs=0.003), name


def test_the_share_rises_steadily_with_the_stiffness_through_both_its_limits():
    placed = [
        model([30], 15, {"plates": PLATES | {"web_depth_mm": depth}, "slab_mm": 140}).placed
        for depth in np.geomspace(100, 4500, 600)
    ]
    assert placed[0].girder.deck.stiffness_m4 < 1e4 * IN**4
    assert placed[-1].girder.deck.stiffness_m4 > 7e6 * IN**4
    rises = np.diff([max(one.lane_shares) for one in placed])
    assert rises.min() >= 0
    assert rises.max() < 0.04


def test_on_a_25_ft_span_each_heavy_axle_makes_a_cycle():
    """They are 30 ft apart, and the light one is off the span when the first is at mid-span."""
    short = model([25 * FT], 12.5 * FT)
    assert short.cycles_per_truck == pytest.approx(2, abs=0.005)
    assert "counts 2 cycles for each truck, where the code counts 1" in said(short)
    overridden = model([25 * FT], 12.5 * FT, code_values={"cycles_per_truck": 1})
    assert overridden.cycles_per_truck == 1
    assert "cycles for each truck" not in said(overridden)


@pytest.mark.parametrize(
    ("site", "detail"),
    [
        ({}, {"truck_range_mpa": 40}),
        ({"bridge": {"spans_m": [7]}}, {"truck_range_mpa": 40}),
        ({"bridge": {"spans_m": [7]}}, {"truck_range_mpa": 40, "at_m": None}),
        ({"bridge": None}, {"truck_range_mpa": 40, "span_m": 7}),
        (
            {"bridge": None},
            {"lines": {"lanes": [{"positions_m": [0, 3, 6], "ordinates": [0, 1, 0]}]}},
        ),
    ],
)
def test_a_short_span_counts_two_cycles_however_its_stress_is_given(site, detail):
    ours = model([7], **{"at_m": 3.5} | detail, site=site)
    assert ours.cycles_per_truck == pytest.approx(2, abs=0.02)


def test_a_typed_range_with_no_span_is_asked_for_one():
    assert "Give `span_m`" in said(model([7], None, site={"bridge": None}, truck_range_mpa=40))


@settings(max_examples=60)
@given(st.floats(60 * FT, 70), st.floats(0.02, 0.98))
def test_an_ordinary_simple_span_keeps_the_codes_one_cycle(span_m, share):
    assert model([span_m], share * span_m).cycles_per_truck == 1


@settings(max_examples=6)
@given(st.floats(0.05, 0.95), st.integers(1, 2))
def test_the_count_has_no_cliff_in_span(share, spans):
    counts = [
        model([span_m] * spans, share * span_m).cycles_per_truck
        for span_m in np.arange(5, 20, 0.05)
    ]
    assert abs(np.diff(counts)).max() < 0.05


@settings(max_examples=60)
@given(beams, decks, flanges, st.floats(0.01, 0.99))
def test_the_count_is_never_less_than_the_codes_and_any_more_is_said(spans, deck, flange, share):
    at_m, supports = share * sum(spans), np.cumsum([0, *spans])
    ours, span = model(spans, at_m, deck, flange=flange), np.searchsorted(supports, at_m) - 1
    by_code = 1.5 if abs(supports[1:-1] - at_m).min() <= spans[span] / 10 + 1e-9 else 1
    assert ours.cycles_per_truck >= max(by_code, ours.truck_cycles.equivalent / 1.101)
    if ours.cycles_per_truck > by_code + 0.01:
        assert f"where the code counts {by_code:g}" in said(ours)


def test_just_past_a_tenth_of_the_span_from_a_pier_the_count_takes_the_worse_side():
    near = model([30, 30], 30 - 3.3)
    assert near.cycles_per_truck == 1.5
    assert "takes the worse side" in said(near)
