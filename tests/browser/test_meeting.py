import csv
import html
import json
import re

import pytest
from playwright.sync_api import expect

import spanlife
from spanlife.sites.example import EXAMPLE_SITE
from tests.support.page import (
    answer,
    button,
    caught_up,
    charts,
    downloaded,
    go,
    grab,
    load_site,
    report_button,
    settled,
    slider,
    upload,
)

HOSTILE = "=SUM(A1) <b>x</b> **y** [z](/a) </script> :smile:"


@pytest.mark.slow
def test_the_sign_is_in_whole_tons_of_the_visitors_own_and_a_link_carries_them(
    follow, server, visit
):
    for locale, said in (("en-US", "of 37 US tons."), ("de-DE", "of 34 t.")):
        expect(answer(visit(f"{server.url}/limit", locale=locale))).to_contain_text(said)
    page = follow("limit?units=kn")
    slider(page, "Crack depth").press("ArrowRight")
    expect(page).to_have_url(f"{server.url}/limit?crack=8.1&example=girder&units=kn")
    for units, said in [("US", "of 37 US tons."), ("kN", "323 kN (33 t)"), ("Tonnes", "of 33 t.")]:
        page.get_by_role("radio", name=units, exact=True).click()
        expect(answer(page)).to_contain_text(said)
        expect(page).to_have_url(
            f"{server.url}/limit?crack=8.1&example=girder&units={units.lower()}"
        )
    page.get_by_role("radio", name="5", exact=True).click()
    expect(answer(page)).to_contain_text("of 30 t.")
    expect(answer(visit(page.url))).to_contain_text("of 30 t.")

    page = follow("limit?units=us&years=nope&view=x")
    expect(page.get_by_test_id("stAlertContentError")).to_contain_text("years=nope: must be")
    expect(page.get_by_test_id("stAlertContentError")).to_contain_text("view=x: must be")
    page = follow("girder?gvwl=600")
    expect(answer(page)).to_contain_text(
        "67.4 US tons the girder stays within the target risk for 12"
    )
    slider(page, "Weight limit").press("Home")
    expect(page).to_have_url(f"{server.url}/girder?gvwl=100&units=us")
    page.get_by_role("radio", name="kN", exact=True).click()
    expect(answer(page)).to_contain_text("100 kN")


@pytest.mark.slow
def test_measurements_update_the_advice_and_the_presentation_keeps_three_sliders(follow, server):
    page = follow("limit?found_on=2020-01-01&today=2021-01-01&units=kn")
    page.get_by_text("Crack and steel").click()
    button(page, "Add it").click()
    expect(page.get_by_text("this one's date and depth")).to_be_visible()
    page.get_by_role("spinbutton", name="year, Measured again on").press_sequentially("20201231")
    page.get_by_label("Depth, mm").fill("9")
    button(page, "Add it").click()
    expect(page.get_by_text("The crack last measured 9 mm")).to_be_visible()
    page.get_by_label("Depth 1").fill("9.5")
    page.get_by_label("Depth 1").press("Enter")
    expect(page).to_have_url(
        f"{server.url}/limit?today=2021-01-01&found_on=2020-01-01&measured=2020-12-31+9.5"
        "&example=girder&units=kn"
    )

    button(page, "Present").click()
    expect(page.get_by_role("slider")).to_have_count(3)
    expect(page.locator(".js-plotly-plot")).to_have_count(1)
    slider(page, "Years required").press("Home")
    slider(page, "Years required").press("ArrowRight")
    slider(page, "Years required").press("ArrowRight")
    expect(answer(page)).to_contain_text("For 3 years from December 2020, post a limit")
    button(page, "Previous").click()
    expect(page.get_by_text("The crack last measured 9.5 mm")).to_be_visible()
    button(page, "Next").click()
    expect(answer(page)).to_contain_text("post a limit")
    button(page, "Leave").click()
    page.get_by_text("Pin and compare scenarios").click()
    page.get_by_label("Name this scenario").fill("One year")
    button(page, "Pin it").click()
    expect(page.get_by_role("row", name=re.compile(r"One year \d+ kN"))).to_be_visible()


@pytest.mark.slow
def test_a_pinned_name_stays_text_in_the_page_the_files_and_the_report(server, visit, tmp_path):
    page = visit(f"{server.url}/girder?gvwl=350")
    page.get_by_text("Pin and compare scenarios").click()
    page.get_by_label("Name this scenario").fill(HOSTILE)
    button(page, "Pin it").click()
    expect(page.get_by_role("cell", name=HOSTILE, exact=True)).to_be_visible()
    expect(charts(page).last).to_contain_text(f"{HOSTILE}: 18.1 years")
    expect(page.locator(".st-key-pin-0")).to_contain_text(HOSTILE)
    rows = list(csv.reader(downloaded(page, button(page, "The table as CSV")).splitlines()))
    assert rows[1][0] == f"'{HOSTILE}"

    other = visit(f"{server.url}/girder")
    other.get_by_text("Pin and compare scenarios").click()
    upload(other, "load saved scenarios", downloaded(page, button(page, "Save the scenarios")))
    expect(other.get_by_role("row", name=f"{HOSTILE} 18.1 years")).to_contain_text("350 kN")

    report = downloaded(page, report_button(page))
    other.context.set_offline(True)
    other.set_content(report)
    expect(other.locator(".js-plotly-plot")).to_have_count(4)
    expect(other.locator(".js-plotly-plot").last).to_contain_text(HOSTILE)
    expect(other.get_by_role("row", name=f"{HOSTILE} 18.1 years")).to_be_visible()
    expect(other.get_by_role("heading", level=1)).to_contain_text("for 18 years")
    expect(other.get_by_role("link", name="gvwl=350")).to_have_attribute("href", page.url)


OUT_OF_VIEW = """() => [...document.querySelectorAll(".stMain, .stMain *")].filter((part) =>
  /auto|scroll/.test(getComputedStyle(part).overflowY)
  && (part.scrollHeight > part.clientHeight + 4 || part.scrollWidth > part.clientWidth + 4)
).map((part) => part.className)"""
WHOLLY_IN_VIEW = """items => items.filter((item) => {
  const [own, room] = [item, item.closest(".spanlife-block")].map(e => e.getBoundingClientRect());
  return own.top >= room.top - 1 && own.bottom <= room.bottom + 1;
}).map((item) => item.innerText)"""


@pytest.mark.parametrize("size", [(1280, 720), pytest.param((1920, 1080), marks=pytest.mark.slow)])
def test_the_rooms_four_questions_are_answered_without_leaving_or_scrolling(server, visit, size):
    viewport = dict(zip(("width", "height"), size, strict=True))
    page = visit(f"{server.url}/limit?view=present&units=tonnes&currency=<b>€", viewport=viewport)

    def shows(text):
        expect(page.get_by_text(text)).to_be_in_viewport()
        settled(page)
        page.wait_for_function(f"({OUT_OF_VIEW})().length === 0")

    shows("The cheapest safe option")
    assert "proposed" not in page.url
    page.get_by_text("Try another limit").click()
    shows("A limit of 40 t gives 14 years, which is not enough.")
    expect(page.get_by_test_id("stSidebar")).to_be_hidden()
    assert charts(page).bounding_box()["height"] > 0.45 * size[1]
    grab(page, "Proposed limit")(30)
    life = int(spanlife.run("girder", gvwl=30 * 9.80665).life_years)
    shows(f"A limit of 30 t gives {life} years, which is enough.")  # The slider is still held.
    page.mouse.up()
    for key, said in (
        ("ArrowRight", "The advised 34 t costs"),
        ("PageDown", "the cheapest would be to repair now"),
        ("ArrowRight", "a 1 in 44 chance of failure within 20 years"),
        ("PageDown", "1 warning could change the answer"),
        ("ArrowRight", "for 9 years, and we need 20"),
        ("PageUp", "1 warning could change the answer"),
    ):
        page.keyboard.press(key)
        shows(said)
    page.get_by_role("radio", name="The options").click()
    shows("the cheapest would be to repair now")
    page.keyboard.press("ArrowLeft")
    shows("<b>€36.6 million over 20 years")
    page.reload()
    shows("<b>€36.6 million over 20 years")
    assert "<b>€" in html.unescape(downloaded(page, report_button(page)))


@pytest.mark.slow
def test_a_presentation_fits_a_site_with_long_names_and_loses_no_warning(server, visit):
    long_name = "Welded cover plate end on the bottom flange of the second interior girder "
    fields = EXAMPLE_SITE.model_dump(mode="json")
    usual = fields["details"][0] | {"crack": None, "inspections": []}
    details = [usual | {"name": f"{long_name}{n}", "at_m": 3 + 1.1 * n} for n in range(50)]
    for detail in details[1::12]:
        detail["crack"] = {"depth_mm": 2, "length_mm": 12}
    page = visit(f"{server.url}/your-bridge", viewport={"width": 1280, "height": 720})
    load_site(page, json.dumps(fields | {"name": long_name, "details": details}))
    expect(answer(page)).to_be_visible(timeout=240_000)
    go(page, "Weight limit")
    expect(page.locator(".spanlife-lead")).to_be_visible(timeout=240_000)
    decisive = page.locator(".spanlife-warning li").filter(has_not_text="more warnings")
    expect(page.locator(".st-key-live-more-warnings li").first).to_be_attached()
    unseen = set(decisive.all_inner_texts())
    button(page, "Present").click()
    for view in ("The problem", "The limit", "The cost", "The options", "How sure?", "Warnings"):
        page.get_by_role("radio", name=view).click()
        expect(page.get_by_role("radio", name=view)).to_be_checked()
        caught_up(page)
        if view != "Warnings":
            page.wait_for_function(f"({OUT_OF_VIEW})().length === 0")
    expect(answer(page)).to_contain_text(f"{len(unseen)} warnings could change")
    for _ in range(len(unseen)):
        if not (unseen := unseen - set(decisive.evaluate_all(WHOLLY_IN_VIEW))):
            break
        page.keyboard.press("PageDown")
    assert not unseen


def test_a_presentation_on_a_phone_has_its_chart_and_its_sliders_in_view(server, visit):
    page = visit(f"{server.url}/limit?view=present", viewport={"width": 390, "height": 700})
    expect(page.get_by_role("slider")).to_have_count(3)
    for part in (*page.get_by_role("slider").all(), charts(page), answer(page)):
        expect(part).to_be_in_viewport(ratio=0.95)
