"""An answer on a site says what in it is the example's, and keeps every doubt."""

import html
import re

import pytest

from spanlife.compute.results import predicted
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.papers.girder.study import GIRDER
from spanlife.papers.growth.study import GROWTH
from spanlife.sites.site import Site
from spanlife.support.storage import digest, write_record
from spanlife.support.units import ENGINE_UNITS
from spanlife.traffic.sichuan import SICHUAN
from spanlife.views.charts.girder import crack_drawing
from spanlife.views.report import Pictures, study_report
from spanlife.views.sentences.doubts import LINE_DOUBTS
from spanlife.views.sentences.notices import with_keys
from spanlife.views.sentences.site import site_notices
from spanlife.views.sentences.stand_ins import stand_ins, whose_text
from spanlife.views.sentences.studies import wording_of

BEAM = {
    "kind": "beam",
    "spans_m": [24, 40, 24],
    "section_m": 11,
    "modulus_m3": 0.021,
    "lane_shares": [0.45, 0.15],
}
TRIANGLE = {"positions_m": [0, 10, 20], "ordinates": [0, 0.1, 0]}
FIELDS = {
    "name": "Mill <b>LimitedTraffic</b>",
    "bridge": BEAM,
    "fleet": SICHUAN,
    "trucks_weighed": 50_000,
    "adtt": 900,
    "fast_lane_share": 0.1,
    "details": {"flange": 30, "half_width": 200, "crack": 8},
}


def whole_but(**changes):
    """Version 1 of the file holds just what the girder study takes."""
    return Site.model_validate({"format_version": 1} | FIELDS | changes)


WHOLE = whole_but()


def headline(study, site, **inputs):
    study = study.on(site)
    scenario = study.scenario(inputs)
    return wording_of(study).answer(scenario, predicted(study, scenario, None))


@pytest.mark.parametrize(
    ("lacking", "inputs", "parts"),
    [
        ({}, {}, []),
        ({"bridge": None}, {}, ["bridge"]),
        ({"fleet": Site().fleet, "adtt": None}, {}, ["Wisconsin trucks", "daily count"]),
        ({"adtt": None}, {"adtt": 700}, []),
        ({"details": {}}, {}, ["flange", "crack"]),
        ({"details": {"flange": 30}}, {"crack": 5}, ["flange width"]),
    ],
)
def test_the_example_stands_in_for_what_neither_the_site_nor_the_user_gives(lacking, inputs, parts):
    site = whole_but(**lacking)
    assert stand_ins(site, GIRDER.on(site).scenario(inputs)) == parts


def test_the_girders_headline_names_what_stands_in():
    assert "example" not in headline(GIRDER, WHOLE, gvwl=None)
    assert headline(GIRDER, whole_but(bridge=None, details={}), gvwl=None).endswith(
        ", using the example's bridge, flange and crack in place of yours."
    )


def test_the_growth_study_never_passes_its_span_off_as_the_users():
    study, scenario = GROWTH.on(WHOLE), GROWTH.scenario({})
    result = predicted(
        GROWTH, scenario, GROWTH.load_model()
    )  # Any result serves to test the words.
    said = wording_of(study).answer(scenario, result)
    assert "an example 40 m concrete span, not your bridge," in said
    page = study_report(wording_of(study), result, Pictures({}), "").rpartition("<body>")[2]
    assert "Mill" in page
    assert "24 + 40" not in page
    assert "mixtures of weights" not in page
    assert whose_text(WHOLE, own_bridge_counts=GROWTH.own_bridge_counts) != "Your site"
    assert whose_text(WHOLE, own_bridge_counts=GIRDER.own_bridge_counts) == "Your site"


def report_on(site, study, command, folder):
    write_record(folder / "site.json", site)
    command("run", study, "--site", folder / "site.json", "--report", folder / "report.html")
    return (folder / "report.html").read_text(encoding="utf-8").rpartition("<body>")[2]


def test_a_sites_report_describes_the_site_and_not_the_example(command, tmp_path):
    page = report_on(WHOLE, "girder", command, tmp_path)
    assert "<b>LimitedTraffic" not in page
    for fact in (
        "Mill <b>LimitedTraffic</b>",
        "24 + 40 + 24 m, continuous",
        "11 m from the left end",
        "0.021 m³",
        "0.45 in the slow lane, 0.15 in the fast lane",
        "50,000 weighed trucks",
        SICHUAN.classes[-1].name,
    ):
        assert fact in html.unescape(page)
    assert "triangle" not in page
    assert "example's axle" not in html.unescape(page)
    assert page.count('class="support"') == 4


def test_a_report_keeps_the_assumptions_of_what_stands_in(command, tmp_path):
    assert "triangle" in report_on(whole_but(bridge=None), "girder", command, tmp_path)


def test_the_drawing_invents_neither_supports_nor_a_measurement():
    site = whole_but(bridge={"kind": "lines", "lanes": [TRIANGLE]}, details={})
    study = GIRDER.on(site)
    svg = crack_drawing(study.site, study.scenario({}), site, ENGINE_UNITS)
    assert "Influence line, 20 m" in svg
    assert "support" not in svg
    assert "Example: 8 mm deep" in svg


def test_the_drawing_has_the_supports_and_the_crack_to_scale():
    study = GIRDER.on(WHOLE)
    svg = crack_drawing(study.site, study.scenario({}), WHOLE, ENGINE_UNITS)
    left, *rest = map(float, re.findall(r'class="support" d="M([\d.]+)', svg))
    crack = float(re.search(r'<circle cx="([\d.]+)" cy="70"', svg)[1])
    assert [88 * (x - left) / (rest[-1] - left) for x in (*rest, crack)] == pytest.approx(
        [24, 64, 88, 11], abs=0.1
    )


@pytest.mark.parametrize(
    ("span", "shares", "adtt"),
    [(30, [0.4, 0.2], 3000), (30, [0.2, 0.4], 3000), (120, [0.4, 0.36], 8000)],
)
def test_an_unknown_lane_share_gives_the_shortest_simulated_life(span, shares, adtt):
    beam = {"spans_m": [span], "section_m": span / 2, "modulus_m3": span / 700}
    site = whole_but(bridge=BEAM | beam | {"lane_shares": shares}, adtt=adtt, fast_lane_share=None)
    study = GIRDER.on(site)
    taken, *others = (
        predicted(study, study.scenario({"gvwl": None, "horizon": 100} | inputs), None)
        for inputs in ({}, {"pfl": 0}, {"pfl": 0.25}, {"pfl": 0.5})
    )
    assert taken.life_years <= 1.01 * min(other.life_years or 100 for other in others)
    assert any("the safe side" in warning for warning in taken.warnings)


def test_a_site_saved_from_five_lanes_earns_no_longer_life():
    site = whole_but(fast_lane_share=0.7)
    assert site.inputs(GirderScenario)["pfl"] == 0
    nearer_the_fast_lane = BEAM | {"lane_shares": [0.2, 0.4]}
    many = whole_but(bridge=nearer_the_fast_lane, fast_lane_share=0, doubts=["many_lanes"])
    assert many.inputs(GirderScenario)["pfl"] == 0.5
    assert "70% of its trucks outside the slow lane" in with_keys(site_notices(site))[0]


def test_doubts_about_influence_lines_outlast_saving_and_leave_links_alone():
    lines = {"kind": "lines", "lanes": [TRIANGLE, TRIANGLE]}
    sound, doubted = (whole_but(bridge=lines | {"doubts": d}) for d in ([], [*LINE_DOUBTS]))
    opened = Site.parse(doubted.model_dump_json().encode(), "file")
    assert site_notices(sound) == []
    assert with_keys(site_notices(opened)) == tuple(LINE_DOUBTS.values())
    as_released = sound.cracked_girder.bridge.model_dump_json().replace(',"doubts":[]', "")
    assert opened.tag == digest([opened.fleet.numbers(), as_released])[:10]


def test_a_lone_line_and_one_cut_short_are_warned_of():
    site = whole_but(bridge={"kind": "lines", "lanes": [TRIANGLE | {"ordinates": [0, 1, 0.6]}]})
    lone, cut = with_keys(site_notices(site))
    assert "serves both lanes" in lone
    assert "cut short" in cut


@pytest.mark.parametrize(
    ("crack", "found_in", "named"),
    [
        ({"year": 2012.5}, [], ["2012"]),
        ({}, [2019], ["2019"]),
        ({"year": 2012, "readings": [{"year": 2024, "depth_mm": 5}]}, [], ["2024"]),
        ({"year": 2012, "readings": [{"year": 2025.5, "depth_mm": 5}]}, [], []),
        ({}, [], []),
    ],
)
def test_the_girder_study_says_when_its_years_count_from_an_old_reading(crack, found_in, named):
    inspections = [{"year": year, "method": "visual", "found": True} for year in found_in]
    detail = {"name": "Weld", "crack": {"depth_mm": 4} | crack, "inspections": inspections}
    site = Site(year=2026, details=[detail])
    assert re.findall(r"last measured in (\d+)", " ".join(with_keys(site_notices(site)))) == named
