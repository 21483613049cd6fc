"""Each page by a cold link. `visit` also holds that no request leaves the machine."""

import re

import pytest
from playwright.sync_api import expect

from spanlife.papers.catalogue import STUDIES
from spanlife.sites.example import EXAMPLE_SITE
from spanlife.study.scenario import Choice, Text
from tests.support.page import answer, caught_up, go, settled, slider
from tests.test_released_interface import ADDRESSES

KINDS = {name: study.scenario_type for name, study in STUDIES.items()}
POSTED = {"gvwl": 600, "units": "kn"}
SWITCHED_ON = {
    "growth": {"overload": 50, **POSTED},
    "cable": {"replace_every": 20, **POSTED},
    "deck": POSTED,
    "joint": POSTED,
    "limit": {"proposed": 500, **POSTED},
}
SWITCHED_ON["site_limit"] = SWITCHED_ON["limit"]
SWITCHED_ON["assessment"] = {"gvwl": 600}
# A chart that has nothing to draw says so in words, and has no data at all.
EMPTY_CHARTS = """() => [...document.querySelectorAll(".spanlife-chart:not([hidden])")].filter(
  plot => plot.data?.length !== 0 && !plot.querySelector(
    ":is(.scatterlayer, .barlayer, .contourlayer) :is(path, text), .heatmaplayer image")).length"""


def is_sound(page):
    caught_up(page)
    expect(page.locator(".spanlife-void, .spanlife-error")).to_have_count(0)
    expect(page.get_by_test_id("stAlertContentError")).to_have_count(0)
    page.wait_for_function(f"({EMPTY_CHARTS})() === 0")


@pytest.mark.parametrize("address", ADDRESSES)
@pytest.mark.slow
def test_every_page_opens_at_its_address(server, visit, address):
    page = visit(f"{server.url}/{address}")
    expect(page.get_by_role("heading").first).to_be_visible()
    is_sound(page)
    expect(page.get_by_text("Page not found")).to_have_count(0)


@pytest.mark.parametrize("name", KINDS)
@pytest.mark.slow
def test_every_slider_gives_charts_at_both_ends(server, visit, name):
    query = "&".join(f"{key}={value}" for key, value in SWITCHED_ON.get(name, {}).items())
    page = visit(f"{server.url}/{name}?{query}")
    expect(answer(page)).to_be_visible()
    parameters = KINDS[name].parameters()
    usual = EXAMPLE_SITE.inputs(KINDS[name]) if name in ("assessment", "site_limit") else {}
    for fold in page.get_by_test_id("stSidebar").locator("summary").all():
        fold.click()
    for fold in page.locator("[class*=st-key-fold-] summary").all():
        fold.click()
        settled(page)
    for key, parameter in parameters.items():
        if parameter.typed or parameter.hidden or isinstance(parameter, Choice | Text):
            continue
        for press, value in [("End", parameter.highest({"flange": 22.2})), ("Home", parameter.low)]:
            slider(page, parameter.label).press(press)
            if value == usual.get(key, parameter.default):
                expect(page).not_to_have_url(re.compile(f"[?&]{key}="))
            else:
                expect(page).to_have_url(re.compile(rf"[?&]{key}={value:g}(&|$)"))
            is_sound(page)

    page.set_viewport_size({"width": 360, "height": 800})
    main = "document.querySelector('[data-testid=stMain]')"
    page.wait_for_function(f"{main}.scrollWidth <= {main}.clientWidth")


def test_the_counter_and_the_validation(server, visit):
    page = visit(f"{server.url}/learn")
    page.get_by_role("tab", name="Rainflow counter").click()
    expect(page.get_by_role("row", name="All 4 1,094")).to_be_visible()

    go(page, "Validation")
    page.get_by_role("tab", name="Steel deck").click()
    expect(page.get_by_text("Checks that hold: 6 of 6")).to_be_visible()
    expect(page.get_by_text("All (as published)")).to_be_visible()
    expect(page.get_by_text("swaps the two slopes")).to_be_visible()
