"""Pins and weighed trucks replace nothing without asking."""

import json
import re

import pytest
from playwright.sync_api import expect

from spanlife.sites.example import EXAMPLE_SITE
from tests.support.dashboard import serving
from tests.support.page import (
    answer,
    button,
    caught_up,
    choose,
    downloaded,
    load_site,
    settled,
    slider,
    type_value,
    upload,
)
from tests.support.vehicles import rows, text

LIMIT = "Weight limit (GVWL)"
OWN = "Your own weighed trucks"


def pin(page, name):
    page.get_by_label("Name this scenario").fill(name)
    button(page, "Pin it").click()


def row(page, name):
    return page.get_by_role("row").filter(has=page.get_by_role("cell", name=name, exact=True))


@pytest.mark.slow
def test_pins_outlast_a_refused_file_and_a_name_in_use_and_go_back_on_the_sliders(server, visit):
    page = visit(f"{server.url}/girder?gvwl=350")
    page.get_by_text("Pin and compare scenarios").click()
    upload(page, "load saved scenarios", "not a file of scenarios")
    expect(page.get_by_test_id("stAlertContentError")).to_be_visible()
    pin(page, "Posted")
    expect(row(page, "Posted")).to_contain_text("18.1 years")
    expect(page.get_by_label("Name this scenario")).to_have_value("")
    said = answer(page).inner_text()

    type_value(page, LIMIT, 400)
    caught_up(page)
    pin(page, "Posted")
    expect(page.get_by_text("Another scenario is already pinned as")).to_be_visible()
    button(page, "Keep both").click()
    expect(row(page, "Posted (2)")).to_contain_text("400 kN")
    expect(row(page, "Posted")).to_contain_text("350 kN")

    type_value(page, LIMIT, 450)
    caught_up(page)
    button(page, "Put on the sliders").first.click()
    expect(slider(page, LIMIT)).to_have_value("350")
    expect(answer(page)).to_have_text(said)
    expect(page).to_have_url(re.compile("gvwl=350"))
    button(page, "Put the sliders back as they were").click()
    expect(slider(page, LIMIT)).to_have_value("450")

    pin(page, "Posted")
    button(page, "Replace it").click()
    expect(row(page, "Posted")).to_contain_text("450 kN")
    button(page.locator(".st-key-pin-0"), "Remove").click()
    expect(row(page, "Posted (2)")).to_have_count(0)
    expect(row(page, "Posted")).to_have_count(1)


def offer_trucks(page):
    site = EXAMPLE_SITE.changed(adtt=900, sources={"adtt": "County count"})
    load_site(page, site.model_dump_json())
    page.get_by_role("link", name="Edit").click()
    expect(page.get_by_role("heading", name=site.name).first).to_be_visible()
    settled(page)
    page.get_by_role("tab", name="Traffic").click()
    page.get_by_text("Use your own weighings").click()
    upload(page, "A weigh-in-motion file", text(rows(300, 75)))
    button(page, "Use these trucks").click(timeout=90_000)


def saved(page):
    settled(page)
    return json.loads(downloaded(page, button(page, "Save the site")))


@pytest.mark.slow
def test_weighed_trucks_ask_first_and_outlast_a_ready_fleet_and_a_restart(visit):
    with serving() as first:
        page = visit(f"{first.url}/your-bridge")
        count = page.get_by_role("textbox", name=re.compile("^Trucks (a|per) day")).first
        fleet = page.get_by_role("combobox", name="Fleet")
        offer_trucks(page)
        expect(row(page, "Trucks a day")).to_contain_text(re.compile(r"900\s*\d\d$"))
        button(page, "Cancel").click()
        button(page, "Use these trucks").click()
        expect(fleet).not_to_have_value(OWN)
        button(page, "Change only the fleet").click()
        expect(fleet).to_have_value(OWN)
        expect(count).to_have_value("900")
        button(page, "Use these trucks").click()
        button(page, "Make the changes").click()
        expect(count).not_to_have_value("900")
        weighed = saved(page)
        assert (weighed["weighed"]["adtt"], bool(weighed["doubts"])) == (weighed["adtt"], True)
        choose(page, "Fleet", "Sichuan-like")
        expect(page.get_by_text("are kept in this list")).to_be_visible()
        assert saved(page)["spare_fleet"]["doubts"] == weighed["doubts"]
        page.goto("about:blank")
    with serving() as second:
        page.goto(f"{second.url}/your-bridge?step=traffic")
        choose(page, "Fleet", OWN)
        expect(page.get_by_text("are kept in this list")).to_have_count(0)
        assert saved(page) == weighed
