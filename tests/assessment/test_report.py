"""The calculation report: a second engineer who works its formulas gets its results."""

import html
import math
import re
from pathlib import Path

import pytest

import spanlife
from spanlife.assessment.model import models_of
from spanlife.assessment.study import AssessmentStudy
from spanlife.sites.example import EXAMPLE_SITE
from spanlife.sites.site import Site
from spanlife.support.units import SYSTEMS
from spanlife.views.charts import assessment as charts
from spanlife.views.sentences.assessment.life_steps import LifeSteps
from spanlife.views.sentences.assessment.stress_steps import StressSteps

ROOT = Path(__file__).parents[2]
SAMPLE = Site.read(ROOT / "tests/stored/saved-version-2/site.json")


def example_with(spans_m, at_m, flange="bottom", **girders):
    """The example's details, and one more, on other spans and girders."""
    bridge = {"spans_m": spans_m, "girders": dict(EXAMPLE_SITE.bridge.girders) | girders}
    more = {"kind": "cover_plate", "at_m": at_m, "girder": "interior", "flange": flange}
    weak = {"code_values": {"threshold_mpa": 0}}
    return EXAMPLE_SITE.changed(bridge=bridge).with_detail("More", **more, **weak)


SITES = {
    "near a pier": example_with([20, 26], 17.3, "top"),
    "tension from both signs": example_with([20, 26, 20], 33, "top", spacing_m=4.6, slab_mm=330),
    "short and wide": example_with([14, 5, 30], 2.5, spacing_m=5.5),
    "example": EXAMPLE_SITE,
    "sample": SAMPLE.with_detail("Floor beam", eurocode=80),
    "steady": EXAMPLE_SITE.changed(volume_growth=0, adtt=700, trucks_weighed=9000),
    "capped": EXAMPLE_SITE.changed(adtt_cap=1500),
    "dwindling": EXAMPLE_SITE.changed(adtt_cap=1500, volume_growth=-3),
    "either girder": EXAMPLE_SITE.changed(
        lanes=[{"share": 0.1}, {"share": 0.8}, {"share": 0.1}]
    ).with_detail("Either", kind="cover_plate", at_m=25),
    "lines": EXAMPLE_SITE.with_detail(
        "Shear",
        aashto="E",
        lines={"lanes": [{"positions_m": [0, 8, 8, 20], "ordinates": [0, -0.08, 0.12, 0.01]}]},
    ),
}
POWERS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
FUNCTIONS = {"log": math.log, "ln": math.log, "exp": math.exp, "sqrt": math.sqrt, "max": max}


def worked(formula):
    """A printed formula's value, or None for a cell that is not arithmetic."""
    text = re.sub(r"(?<=\d),(?=\d{3})", "", formula.replace("−", "-").replace(" trucks", ""))
    text = re.sub("×10([⁻⁰¹²³⁴-⁹]+)", lambda power: "e" + power[1].translate(POWERS), text)
    spelt = {"×": "*", "^": "**", "²": "**2", "³": "**3", "⅓": "(1/3)", "√": "sqrt"}
    for sign, spelling in (spelt | {"[": "(", "]": ")"}).items():
        text = text.replace(sign, spelling)
    if re.fullmatch(r"([-+*/()\d.e ,]|log|ln|exp|sqrt|max)+", text):
        return eval(text, dict(FUNCTIONS))
    return None


def text_of(report):
    return html.unescape(re.sub(r"<(script|style).*?</\1>|<[^>]+>", " ", report, flags=re.DOTALL))


@pytest.mark.parametrize("units", ["kn", "us"])
@pytest.mark.parametrize("name", SITES)
def test_every_formula_gives_its_printed_result(name, units):
    study, checked = AssessmentStudy(SITES[name]), 0
    scenario = study.scenario({})
    for model, found in zip(models_of(study.site), study.assess(scenario).details, strict=True):
        tables = StressSteps(model, SYSTEMS[units]).tables()
        tables |= LifeSteps(model, found, scenario, SYSTEMS[units]).tables()
        for step, formula, result in (r for t in tables.values() if t[0][0] == "Step" for r in t):
            value, printed = worked(formula), worked(result.split(" ")[0])
            if value is not None and printed is not None and "R_R·A/Rs" not in step:
                years = 0.1 if result.endswith("years") else 0
                assert value == pytest.approx(printed, rel=0.005, abs=years), step
                checked += 1
    assert checked > 40


def test_a_report_in_us_units_gives_its_inputs_sources_and_limits(command, tmp_path):
    file = tmp_path / "report.html"
    command("assess", ROOT / "docs/mill-road.json", "--units", "us", "--report", file)
    text = " ".join(text_of(file.read_text("utf-8")).split())
    for said in (
        "Spans 60 + 80 + 60 ft, continuous The site's file",
        "Modular ratio, n 8 Assumed",
        "718.3 in³",
        "The code values are second-hand",
        "Distortion-induced cracking is not covered",
    ):
        assert said in text
    assert not re.search(r"\d (m|mm|kN|m³|km/h)\b", text)


def test_a_report_works_an_influence_line_and_gives_each_override(command, site_file, tmp_path):
    file, line = tmp_path / "report.html", {"positions_m": [0, 10, 20], "ordinates": [0, 0.1, 0]}
    site = site_file({"lines": {"lanes": [line]}, "code_values": {"threshold_mpa": 20.684}})
    command("assess", site, "--units", "us", "--report", file)
    text = " ".join(text_of(file.read_text("utf-8")).split())
    assert "Greatest stress from lane 1, Σ P·η, with η in ksi/kip" in text
    assert "Threshold, in place of the code's 3 ksi" in text


def test_a_users_text_stays_text_and_a_cracked_detail_gets_no_life(command, site_file, tmp_path):
    name, file = "<img src=x>", tmp_path / "report.html"
    detail = {"name": name, "source": name, "crack": {"depth_mm": 3}, "modulus_m3": 0.03}
    site = site_file(detail, {"at_m": None}, name=name, sources={"adtt": name})
    assert command("assess", site, "--report", file)[0] == 0
    report = file.read_text("utf-8")
    assert name not in report
    assert "Does not apply: cracked" in report
    assert "Infinite" not in text_of(report)


def test_the_manuals_file_is_the_worked_example():
    study = AssessmentStudy()
    ours, filed = study.assess(study.scenario({})), spanlife.assess(ROOT / "docs/mill-road.json")
    assert filed.details[1].eurocode.damage == pytest.approx(ours.details[1].eurocode.damage, 1e-3)


def test_the_elevation_passes_through_each_details_range():
    study = AssessmentStudy()
    chart = charts.elevation_chart(EXAMPLE_SITE, SYSTEMS["us"])
    along = dict(zip(*chart.columns.values(), strict=True))
    for at_ft, found in zip((12, 82), study.assess(study.scenario({})).details, strict=False):
        assert along[at_ft] == pytest.approx(found.aashto.truck_range_mpa / 6.894757, abs=1e-3)


@pytest.mark.parametrize("inputs", [{}, {"gvwl": 100, "vr": 0, "horizon": 1}, {"adtt": 50_000}])
def test_the_charts_hold_at_the_sliders_ends(inputs):
    study = AssessmentStudy(SAMPLE)
    scenario = study.scenario(inputs)
    assessment = study.assess(scenario)
    spectra = [charts.spectrum_chart(model, scenario, SYSTEMS["us"]) for model in models_of(SAMPLE)]
    for chart in (charts.lives_chart(assessment), charts.beta_chart(assessment), *spectra):
        assert "nan" not in chart.csv()
        assert chart.figure_json()
    assert charts.lives_chart(assessment).columns["detail"][0] == "Cover plate"
