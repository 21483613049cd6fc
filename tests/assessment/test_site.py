"""From a site's file to its answer: what is derived, what is asked for, and what is questioned."""

import json

import numpy as np
import pytest

import spanlife
from spanlife.assessment.model import models_of
from spanlife.sites.categories import matching_eurocode, proposed_aashto, proposed_eurocode
from spanlife.sites.detail import StressRecord
from spanlife.sites.example import EXAMPLE_SITE
from spanlife.sites.road import Lane, traffic_shares
from spanlife.sites.site import Site
from spanlife.support.units import M_PER_FOOT as FT
from spanlife.support.units import M_PER_INCH as IN

DERIVED = {"modulus_m3": None, "lane_shares": None}
GIRDERS = {"count": 5, "spacing_m": 7.5 * FT, "shape": "W36x150", "slab_mm": 7.5 * 25.4}
SPANS = [60 * FT, 80 * FT, 60 * FT]
TWO_WAY = [{"direction": 1}, {"direction": -1}]


def county_bridge(site_file, *details, **girders):
    bridge = {"spans_m": SPANS, "girders": GIRDERS | girders}
    file = site_file(*(DERIVED | detail for detail in details), bridge=bridge, lanes=TWO_WAY)
    return [model.placed for model in models_of(Site.read(file))]


def test_the_drawings_give_the_section_and_share_worked_by_hand(site_file):
    """W36x150: A 44.3 in², I 9,040 in⁴, 35.9 in deep. The slab is 90 × 7.5 in, and n is 8."""
    places = [{"name": str(at), "at_m": at * FT, "girder": "interior"} for at in (100, 60)]
    midspan, pier = county_bridge(site_file, *places, composite=True)
    slab, arm = 90 * 7.5 / 8, 17.95 + 3.75
    shift = slab * arm / (slab + 44.3)
    inertia = 9040 + 44.3 * shift**2 + slab * (7.5**2 / 12 + (arm - shift) ** 2)
    assert midspan.sagging_modulus_m3 / IN**3 == pytest.approx(inertia / (17.95 + shift))
    assert pier.hogging_modulus_m3 / IN**3 == pytest.approx(9040 / 17.95)
    stiffness = 8 * (9040 + 44.3 * arm**2)
    for placed, span in ((midspan, 80), (pier, 70)):
        term = (stiffness / (12 * span * 7.5**3)) ** 0.1
        share = (0.06 + (7.5 / 14) ** 0.4 * (7.5 / span) ** 0.3 * term) / 1.2
        both = 0.075 + (7.5 / 9.5) ** 0.6 * (7.5 / span) ** 0.2 * term
        assert placed.lane_shares == pytest.approx((share, both - share))


def test_an_unnamed_girder_is_the_worse_one_and_the_user_can_override_each_value(site_file):
    unnamed, modulus, shares = county_bridge(
        site_file,
        {"name": "a"},
        {"name": "b", "modulus_m3": 0.03},
        {"name": "c", "lane_shares": [0.3]},
        kerb_m=2 * FT,
    )
    assert (unnamed.girder.position, unnamed.girder.rule) == ("exterior", "lever rule")
    assert unnamed.lane_shares[0] == pytest.approx(0.5 + 0.5 * 1.5 / 7.5)
    assert (modulus.modulus_m3, modulus.lane_shares) == (0.03, unnamed.lane_shares)
    assert (shares.modulus_m3, shares.lane_shares) == (unnamed.modulus_m3, (0.3, 0.3))


def test_an_unnamed_girder_is_no_safer_than_either_by_any_method(assessed):
    """The truck stresses the exterior girder most, but the traffic runs over the interior one."""
    unnamed, interior, exterior = assessed(
        *(DERIVED | {"name": str(one), "girder": one} for one in (None, "interior", "exterior")),
        bridge={"spans_m": SPANS, "girders": GIRDERS | {"composite": True, "kerb_m": 0}},
        lanes=[{"share": 0.1}, {"share": 0.8}, {"share": 0.1}],
    ).details
    assert exterior.aashto.truck_range_mpa > interior.aashto.truck_range_mpa
    assert interior.eurocode.damage_per_year > exterior.eurocode.damage_per_year
    assert unnamed.aashto == exterior.aashto
    assert (unnamed.eurocode, unnamed.reliability) == (interior.eurocode, interior.reliability)


def test_only_a_record_of_a_week_overrules_the_fatigue_truck(assessed):
    records = ({"hours": hours, "ranges_mpa": [12], "counts": [hours]} for hours in (0.1, 168))
    short, week = assessed(*({"name": str(r["hours"]), "record": r} for r in records)).details
    assert short.lives()["aashto"] == short.aashto.years_left.minimum
    assert "aashto" not in week.lives()


def test_tension_from_any_lane_counts_against_the_dead_loads_compression(assessed):
    lanes = [{"positions_m": [0, 10, 20], "ordinates": [0, peak, 0]} for peak in (-0.2, 0.15)]
    details = (
        {"name": str(dead), "lines": {"lanes": lanes}, "dead_load_mpa": dead} for dead in (-5, -90)
    )
    slight, ample = assessed(*details, lanes=TWO_WAY).details
    assert (slight.aashto.infinite_life, ample.aashto.infinite_life) == (False, True)


def test_an_exterior_girder_under_a_wide_footway_still_takes_an_equal_part(site_file):
    (placed,) = county_bridge(site_file, {"girder": "exterior"}, kerb_m=-3, spacing_m=1)
    assert placed.lane_shares == (0.2, 0)


@pytest.mark.parametrize(
    ("sizes", "aashto", "eurocode"),
    [
        (("cover_plate", 0.8 * 25.4), "E", 56),
        (("cover_plate", 0.94 * 25.4), "E'", 40),
        (("cover_plate",), "E'", 40),
        (("stiffener",), "C'", 80),
        (("attachment", None, 40), "C", 80),
        (("attachment", None, 100, 10), "D", 71),
        (("attachment", None, 100, 6), "E", 56),
        (("attachment", None, 300, 25.4), "E'", 40),
        (("attachment",), "E'", 40),
        (("plain",), "A", 160),
    ],
)
def test_a_kind_of_detail_proposes_its_categories(sizes, aashto, eurocode):
    assert (proposed_aashto(*sizes), matching_eurocode(aashto)) == (aashto, eurocode)


@pytest.mark.parametrize(
    ("directions", "shares"),
    [
        ([1], [1]),
        ([1, -1], [0.5, 0.5]),
        ([1, 1], [0.85, 0.15]),
        ([1, 1, 1, -1, -1], [0.4, 0.05, 0.05, 0.075, 0.425]),
    ],
)
def test_lanes_with_no_shares_take_aashtos(directions, shares):
    assert traffic_shares([Lane(direction=way) for way in directions]) == pytest.approx(shares)


def test_with_no_lanes_every_truck_takes_the_worst_one(assessed):
    unknown = assessed({"lane_shares": [0.1, 0.4]}, lanes=[])
    assert unknown.details == assessed().details
    assert any("gives no `lanes`" in warning for warning in unknown.warnings)


def test_influence_lines_serve_a_detail_as_the_beam_does(assessed):
    line = {"positions_m": [0, 10, 20], "ordinates": [0, 5 * 0.4 / 20, 0]}
    beam, lines = assessed({}, {"name": "Lines", "lines": {"lanes": [line]}, "at_m": None}).details
    assert lines.aashto.truck_range_mpa == pytest.approx(beam.aashto.truck_range_mpa)
    assert lines.reliability.beta == pytest.approx(beam.reliability.beta)


def test_a_long_record_is_kept_in_bands_with_its_damage():
    ranges = np.random.default_rng(0).lognormal(1, 1.2, 20_000)
    record = StressRecord.of(ranges, np.full(ranges.size, 0.5), hours=10)
    assert sum(record.counts) == 10_000
    assert np.power(record.ranges_mpa, 3) @ record.counts == pytest.approx(sum(ranges**3) / 2, 1e-5)


def test_the_shortest_life_governs_and_of_those_used_up_the_most_used(assessed):
    def governing(*moduli):
        return assessed(*({"name": str(one), "modulus_m3": one} for one in moduli)).governing

    assert governing(0.03, 0.02, 0.025) == "0.02"
    assert governing(0.008, 0.006, 0.02) == "0.006"
    assert governing(0.2, 0.1, 0.3) == "0.1"


@pytest.mark.parametrize(
    "evidence",
    [
        {"crack": {"length_mm": 20}},
        {"inspections": [{"year": 2024, "method": "visual", "found": True}]},
    ],
)
def test_a_cracked_detail_governs_and_is_given_no_uncracked_life(site_file, command, evidence):
    site = site_file({}, {"name": "Cracked weld", "modulus_m3": 0.2} | evidence)
    assessment = spanlife.assess(site)
    cracked = assessment.details[1]
    assert (assessment.governing, cracked.reliability) == ("Cracked weld", None)
    assert (cracked.aashto.applies, cracked.eurocode.applies) == (False, False)
    assert "“Cracked weld”: A crack is known" in assessment.warnings[0]
    assert "Infinite" not in command("assess", site)[1]
    assert command("run", "assessment", "--site", site)[1].startswith("A crack is known")


@pytest.mark.parametrize(
    ("detail", "methods", "asked"),
    [
        ({"eurocode": None}, {"aashto", "reliability"}, "as `eurocode`"),
        ({"aashto": None}, {"eurocode", "reliability"}, "as `aashto`"),
        ({"aashto": None, "eurocode": None}, set(), "Give `kind`, `aashto` or `eurocode`"),
        (DERIVED, set(), "Give `modulus_m3` and `lane_shares`"),
        ({"at_m": None, "truck_range_mpa": 30}, {"aashto"}, "serves AASHTO alone"),
    ],
)
def test_a_method_that_lacks_an_input_asks_for_it_by_name(assessed, detail, methods, asked):
    assessment = assessed(detail)
    assert set(assessment.details[0].lives()) == methods
    assert assessment.governing == ("Weld" if methods else None)
    assert asked in assessment.warnings[0]


@pytest.mark.parametrize(
    ("detail", "site", "question"),
    [
        ({"modulus_m3": 0.001}, {}, "above a usual yield strength of 250 MPa"),
        ({"dead_load_mpa": 345}, {"steel": {"yield_mpa": 355}}, "together exceed the steel's"),
        ({"modulus_m3": 5}, {}, "next to nothing"),
        (
            {"at_m": None, "truck_range_mpa": 30},
            {"bridge": {"spans_m": [20, 20]}},
            "AASHTO counts 1.5 cycles",
        ),
        ({"lane_shares": [1.4]}, {}, "in wheel lines"),
        ({"at_m": None, "truck_range_mpa": 4.6}, {}, "low for a detail worth assessing"),
        ({"record": {"hours": 200, "ranges_mpa": [4], "counts": [9]}}, {}, "is only 4 MPa"),
        ({"truck_range_mpa": 12}, {}, "12 MPa, where the bridge as described gives 20.1 MPa"),
        ({}, {"bridge": {"spans_m": [20], "girders": GIRDERS}}, "where the bridge as described"),
        ({"dead_load_mpa": -70}, {}, "Is its sign right?"),
        ({"kind": "cover_plate", "aashto": "B"}, {}, "B is stronger than the E' that its kind"),
        ({"eurocode": 125}, {}, "far stronger than AASHTO's E"),
        ({}, {"adtt_cap": 500, "volume_growth": 2}, "so the traffic never grows"),
        ({}, {"volume_growth": 10}, "only 28 trucks a day in 1990"),
        ({}, {"year": 2010}, "counts from the site's `year`, 2010"),
        ({}, {"first_adtt": 200}, "are taken to grow no further"),
        ({"modulus_m3": 0.004}, {"adtt": 3000}, "has probably cracked"),
        (DERIVED, {"bridge": {"spans_m": [60, 80, 60], "girders": GIRDERS}}, "the right unit?"),
        (
            DERIVED | {"girder": "interior"},
            {"bridge": {"spans_m": [20], "girders": GIRDERS | {"spacing_m": 5.5}}},
            "outside its range: the girders' spacing is 5.5 m, and it holds from 1.07 m to 4.88 m",
        ),
        ({}, {"adtt": 18_000, "bridge": {"spans_m": [150]}}, "outside the spectrum's range"),
    ],
)
def test_an_implausible_input_is_questioned(assessed, detail, site, question):
    assert question not in " ".join(assessed().warnings)
    assert question in " ".join(assessed(detail, **site).warnings)


@pytest.mark.parametrize(
    ("details", "site", "cause"),
    [
        ([], {"opened": None, "adtt": None}, "needs the site's `opened`, the year in which"),
        ([], {"details": []}, "`details`, with at least one detail"),
        ([], {"opened": 2030}, "must not be after the assessment's year"),
        ([], {"fleet": "FLM4"}, "choose from Wisconsin, Sichuan, FLM4-long"),
        ([], {"lanes": [{"share": 0.5}, {"share": 0.3}]}, "must add up to 1, not 0.8"),
        ([], {"lanes": [{"share": 1}, {}]}, "a share for every lane, or for none"),
        ([], {"adtt": 1e12}, "`adtt` must be 0.1 to 1,000,000 trucks a day"),
        ([], {"first_adtt": 1e300}, "first_adtt"),
        ([{"record": {"hours": 1, "ranges_mpa": [1e-300], "counts": [1]}}], {}, "large enough"),
        ([{"code_values": {"resistance_factors": [2, 1.6, 1.3, 1]}}], {}, "must rise"),
        ([{"girder_study": {"crack_cov": -5}}], {}, "`crack_cov` must be from 0 to 1"),
        ([], {"lanes": [{}] * 9}, "at most 8"),
        ([{}, {}], {}, "two details are named 'Weld'"),
        ([{"at_m": 21}], {}, "'Weld' must lie between the beam's ends"),
        ([{"aashto": "F"}], {}, "aashto of detail 1 ('Weld'): must be 'A'"),
        ([{"crack": {"depth_mm": "x"}}], {}, "depth_mm of crack of detail 1 ('Weld'): must be a"),
        ([{"inspections": [{"year": 2020}]}], {}, "method of inspection 1 of detail 1 ('Weld'): "),
        ([], {"bridge": {"spans_m": [20, -1]}}, "entry 2 of spans_m of bridge: must be"),
        ([{"shape": "W99x1"}], {}, "is not in the table"),
        ([{"crack": {}}], {}, "a crack needs `depth_mm`, `length_mm` or both"),
        ([{"crack": {"depth_mm": 30}, "thickness_mm": 24}], {}, "more than the plate's thickness"),
    ],
)
def test_a_faulty_site_is_refused_in_one_line(command, site_file, details, site, cause):
    code, out, err = command("assess", site_file(*details, **site))
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert cause in err


def test_the_command_and_python_agree_and_take_the_sliders(command, site_file):
    site = site_file(volume_growth=1.5)
    code, out, _ = command("assess", site, "--set", "gvwl=400", "--json")
    printed = json.loads(out)
    assert (code, printed) == (0, spanlife.assess(site, gvwl=400).model_dump(mode="json"))
    assert (printed["inputs"]["adtt"], printed["inputs"]["volume_growth"]) == (800, 1.5)
    edited = spanlife.assess(site_file(adtt=2000, volume_growth=1))
    assert spanlife.assess(site, adtt=2000, volume_growth=1).details == edited.details


def test_the_tag_follows_every_number_of_a_site_that_can_be_assessed():
    site = EXAMPLE_SITE
    changed = site.changed(adtt=900), site.with_detail(site.details[2].name, gamma_mf=1)
    assert len({site.tag, *(one.tag for one in changed)}) == 3
    assert site.changed(name="Another").tag == site.tag


def test_the_girder_study_takes_the_cracked_detail_and_says_so(site_file):
    crack = {"crack": {"depth_mm": 5, "length_mm": 25}, "thickness_mm": 30, "width_mm": 320}
    site = site_file({}, {"name": "Cracked", "at_m": 6} | crack)
    result = spanlife.run("girder", site=site)
    taken = [result.inputs[name] for name in ("crack", "aspect", "flange", "half_width", "pfl")]
    assert taken == [5, 0.4, 30, 160, 0]
    assert Site.read(site).cracked_girder.bridge.section_m == 6
    assert any("it is number 2 of the site's 2" in warning for warning in result.warnings)


def test_a_limit_on_a_site_with_no_crack_protects_its_detail_or_asks_for_the_opening(
    command, site_file
):
    assert "“Weld”" in command("limit", "--years=10", "--site", site_file())[1].splitlines()[0]
    assert "`opened`" in command("limit", "--years=10", "--site", site_file(opened=None))[2]


@pytest.mark.parametrize(
    ("detail", "eurocode"),
    [
        (("butt_weld", "C", 25), 80),
        (("butt_weld", "C", 50), 69),  # 80 / 2**0.2 = 69.6
        (("ground_butt_weld", "B"), 84),  # 112 / 4**0.2 = 84.9
        (("cover_plate", "E", 20), 50),
        (("cover_plate", "E'", 24), 40),
        (("cover_plate", "E'", 51), 36),
        (("attachment", "D", 20, 90), 63),
        (("bolted_splice", "D"), 71),
    ],
)
def test_the_proposed_eurocode_category_falls_with_size_and_never_passes_aashtos(detail, eurocode):
    assert proposed_eurocode(*detail) == eurocode
