import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from spanlife.sites.example import EXAMPLE_SITE
from tests.support.cracks import many_cracks
from tests.support.page import (
    answer,
    button,
    caught_up,
    charts,
    choose,
    downloaded,
    explore,
    go,
    report_button,
    settled,
    type_value,
    unfold,
    upload,
)
from tests.support.vehicles import rows, text

TRUCKS = "A weigh-in-motion file"
VERSION_1 = Path(__file__).parents[1] / "stored" / "saved-version-1" / "site.json"
COMPILED_MS = 180_000
DRAWINGS = {
    "US": {"Spans": "60 80 60", "Girder spacing": "7'-6\"", "Slab thickness": "7 1/2"},
    "kN": {"Spans": "18.288 24.384 18.288", "Girder spacing": "2.286", "Slab thickness": "190.5"},
}
COVER_PLATE_END = {"US": "82", "kN": "24.9936"}


def field(page, label):
    return page.get_by_role("textbox", name=re.compile(f"^{re.escape(label)}"))


def fill(page, values):
    for label, value in values.items():
        field(page, label).fill(value)
        field(page, label).press("Tab")


def step(page, name):
    page.get_by_role("tab", name=name).click()
    expect(page).to_have_url(re.compile(f"step={name.lower()}"))
    settled(page)


def see_the_answer(page):
    settled(page)
    button(page, "See the answer").click()
    expect(page).to_have_url(re.compile("/assessment"))


def pick(page, name):
    page.get_by_role("radio", name=name, exact=True).click()


def from_the_drawings(page, units):
    button(page, "Bring your bridge").click()
    pick(page, units)
    expect(field(page, "Spans (ft)" if units == "US" else "Spans (m)")).to_be_visible()
    fill(page, {"Name": "Creek Road", "Year opened": "1968", "Number of girders": "5"})
    fill(page, DRAWINGS[units])
    expect(page.get_by_text("Still needed: rolled shape and composite action.")).to_be_visible()
    fill(page, {"Rolled shape": "W36x150"})
    pick(page, "Composite")
    button(page, "Next: traffic").click()
    fill(page, {"Growth": "2"})
    page.get_by_role("textbox", name="Trucks a day", exact=True).fill("1,200")
    for lanes in page.get_by_role("spinbutton", name="Lanes from").all():
        lanes.fill("1")
        lanes.press("Tab")
    expect(field(page, "Trucks in lane 2")).to_have_attribute("placeholder", "50, assumed")
    button(page, "Next: details").click()
    button(page, "Cover plate end").click()
    fill(page, {"Distance from the left end": COVER_PLATE_END[units]})
    expect(page.get_by_text("AASHTO category E'")).to_be_visible()
    button(page, "Next: answer").click()
    expect(answer(page)).to_contain_text("“Cover plate end” governs", timeout=COMPILED_MS)
    lives = page.get_by_role("table").filter(has_text="Truck's range").get_by_role("cell")
    expect(lives.first).to_be_visible()
    return answer(page).inner_text(), lives.all_inner_texts()


@pytest.mark.slow
def test_from_the_home_page_to_a_report_in_us_units_and_the_same_in_si(server, visit):
    page = visit(server.url)
    said, in_us = from_the_drawings(page, "US")
    page.reload()
    expect(page.get_by_text("Truck's range (ksi)")).to_be_visible()
    expect(answer(page)).to_have_text(said)
    report = downloaded(page, report_button(page))
    assert all(
        words in report
        for words in ("Creek Road", "W36x150", "60 + 80 + 60 ft", "ksi", "second-hand")
    )
    type_value(page, "Trucks per day", 40)
    caught_up(page)
    expect(answer(page)).not_to_have_text(said)
    page.goto(f"{server.url}/your-bridge?step=bridge")
    expect(field(page, "Spans (ft)")).to_have_value("60 80 60")

    said_in_si, in_si = from_the_drawings(visit(server.url), "kN")
    assert said_in_si == said
    assert float(in_si.pop(-5)) == pytest.approx(6.894757 * float(in_us.pop(-5)), rel=0.005)
    assert in_si == in_us


@pytest.mark.slow
def test_the_assessment_is_pinned_and_swept(server, visit):
    page = visit(f"{server.url}/assessment?units=us")
    expect(answer(page)).to_contain_text("governs", timeout=COMPILED_MS)
    growth = page.get_by_role("spinbutton", name="Growth in truck numbers")
    expect(growth).to_have_value(f"{EXAMPLE_SITE.volume_growth:g}")
    page.get_by_text("Pin and compare scenarios").click()
    fill(page, {"Name this scenario": "As counted"})
    button(page, "Pin it").click()
    governing = re.search("“(.+?)”", answer(page).inner_text())[1]
    expect(page.get_by_role("row", name="As counted")).to_contain_text(governing)
    explore(page, "Sweep")
    button(page, "Run the sweep").click()
    expect(page.locator(".st-key-chart-sweep .scatterlayer")).to_be_attached(timeout=90_000)
    warnings = page.get_by_test_id("stAlertContentWarning")
    expect(warnings).to_contain_text("of 11 points, such as Trucks per day")
    expect(warnings).not_to_contain_text(re.compile(r"MPa|\w_\w"))


@pytest.mark.slow
def test_a_slip_is_named_and_outlasts_a_reload_and_another_site(server, visit):
    page = visit(f"{server.url}/your-bridge?units=us")
    button(page, "Start from a worked example").click()
    expect(field(page, "Spans")).to_have_value("60 80 60")
    fill(page, {"Slab thickness": "190"})
    expect(page.get_by_text("Slab thickness must be at most 23.62 in.")).to_be_visible()
    see_the_answer(page)
    expect(page.get_by_text("What the assessment still needs")).to_be_visible()
    expect(answer(page)).to_have_count(0)
    go(page, "Weight limit")
    expect(page.get_by_text("has an unfinished entry")).to_be_visible()
    page.get_by_role("link", name="Go to Bridge").click()
    button(page, "New site").click()
    fill(page, {"Name": "*Second* <b>"})
    expect(page.get_by_role("heading", name="*Second* <b>")).to_be_visible()
    button(page, "Mill Road").click()
    expect(field(page, "Slab thickness (in)")).to_have_value("190")
    pick(page, "kN")
    expect(field(page, "Spans (m)")).to_have_value("18.288 24.384 18.288")


def test_a_version_1_site_is_edited_and_leads_to_its_curves(server, visit):
    page = visit(f"{server.url}/your-bridge")
    upload(page, "Load a saved site", VERSION_1.read_text(encoding="utf-8"))
    button(page, "Use this site").click()
    expect(answer(page)).to_contain_text("the girder", timeout=60_000)
    before = answer(page).inner_text()
    page.get_by_role("link", name="Edit").click()
    step(page, "Details")
    fill(page, {"Section modulus": "0.015"})
    settled(page)
    saved = json.loads(downloaded(page, button(page, "Save the site")))
    assert saved["details"][0]["modulus_m3"] == 0.015
    see_the_answer(page)
    expect(answer(page)).not_to_have_text(before)
    said = answer(page).inner_text()
    expect(page.get_by_text("Find its weight limit")).to_be_visible()
    page.get_by_text("See its curves").click()
    expect(charts(page)).to_have_count(1)
    expect(answer(page)).to_have_text(said)


@pytest.mark.slow
def test_from_a_file_to_curves_that_no_other_visitor_sees(server, visit):
    page = visit(f"{server.url}/your-bridge?step=traffic")
    page.get_by_text("Use your own weighings").click()
    upload(page, TRUCKS, text(rows(3000, 1000)))
    button(page, "Use these trucks").click(timeout=60_000)
    button(page, "Make the changes").click()
    expect(page.get_by_role("combobox", name="Fleet")).to_have_value("Your own weighed trucks")
    choose(page, "Fleet", "Sichuan-like")
    settled(page)
    choose(page, "Fleet", "Your own weighed trucks")
    see_the_answer(page)
    page.get_by_text("See the example girder's curves").click()
    expect(answer(page)).to_contain_text("using the example's bridge")
    expect(charts(page)).to_have_count(1)
    link = page.url
    explore(page, "Sweep")
    button(page, "Run the sweep").click()
    expect(page.get_by_text("From a quick simulation at each point")).to_be_visible(timeout=90_000)

    other = visit(link)
    expect(other.get_by_text("a site that is not loaded in this browser")).to_be_visible()
    go(other, "Compute")
    expect(other.get_by_role("tab", name="Jobs")).to_be_visible()
    settled(other)
    expect(other.get_by_text("Your trucks, example bridge")).to_have_count(0)
    go(page, "Compute")
    expect(page.get_by_text("Your trucks, example bridge")).to_be_visible()


@pytest.mark.slow
def test_influence_lines_and_a_strain_record_serve_a_detail(server, visit):
    page = visit(f"{server.url}/your-bridge")
    button(page, "Start from a worked example").click()
    expect(field(page, "Year opened")).to_have_value("1968")
    step(page, "Details")
    page.get_by_text("Stress from another program or a gauge").click()
    upload(page, "A table of positions", downloaded(page, button(page, "A made-up example")))
    page.get_by_role("spinbutton", name="Section modulus").fill("0.025")
    page.keyboard.press("Tab")
    button(page, "Use these lines").click()
    expect(page.get_by_text("Your influence lines are in use")).to_be_visible()

    page.get_by_role("tab", name="Strain record").click()
    upload(page, "A record of stress", downloaded(page, button(page, "A made-up example")))
    button(page, "Use this record").click()
    expect(page.get_by_text("is in use, in place of the fleet")).to_be_visible()
    button(page, "Next: answer").click()
    expect(answer(page)).to_be_visible(timeout=COMPILED_MS)
    unfold(page, "How do the codes compare?")
    expect(page.get_by_role("columnheader", name="with site data").first).to_be_visible()


@pytest.mark.slow
@pytest.mark.parametrize(("path", "shift_m"), [(None, 0), ("limit", 2)])
def test_a_site_with_many_cracks_is_prepared_by_a_job(server, visit, path, shift_m):
    page = visit(f"{server.url}/your-bridge")
    upload(page, "Load a saved site", many_cracks(16, shift_m).model_dump_json())
    button(page, "Use this site").click()
    waiting = page.get_by_text("worked out as a job first")
    expect(waiting).to_be_visible()
    if path:
        page.goto(f"{server.url}/{path}")
        expect(waiting).to_be_visible()
    expect(page.get_by_text(re.compile("Preparing the details: "))).to_be_visible(
        timeout=COMPILED_MS
    )
    expect(answer(page)).to_be_visible(timeout=COMPILED_MS)
    expect(waiting).to_have_count(0)
