"""What a page shows before any scrolling, whose bridge that is, and the addresses of old."""

import re
from datetime import date
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from spanlife.papers.catalogue import find_study
from spanlife.sites.example import EXAMPLE_SITE
from spanlife.support.units import SYSTEMS
from spanlife.views.sentences.studies import wording_of
from tests.support.page import answer, caught_up, go, load_site, slider, type_value, whose

MAIN_PAGES = ("girder", "growth", "cable", "deck", "joint", "limit", "site_limit", "assessment")
COMPILED_MS = 180_000


@pytest.mark.parametrize("path", MAIN_PAGES)
def test_the_first_screen_holds_the_verdict_the_chart_and_a_slider(follow, path):
    page = follow(path)
    usual, sidebar = page.viewport_size, page.get_by_test_id("stSidebar")
    chart = page.locator(".st-key-live-chart .js-plotly-plot")
    parts = [answer(page), chart, sidebar.get_by_role("slider", disabled=False).first]
    if "limit" in path:
        parts.append(page.locator(".st-key-live-answer .spanlife-lead"))
    try:
        for width, height in ((1440, 900), (390, 844)):
            page.set_viewport_size({"width": width, "height": height})
            expect(sidebar).to_have_attribute("data-collapsed", str(width < 768).lower())
            for part in parts:
                expect(part).to_be_in_viewport(ratio=0.99)
    finally:
        page.set_viewport_size(usual)
    assert sidebar.get_by_role("slider").count() <= 6


def test_old_links_give_the_answers_of_their_own_bridges(follow, monkeypatch):
    monkeypatch.setattr("spanlife.support.clock.today", date.today)  # noqa: TID251  The server's day
    for name, inputs, bridge in (
        ("limit", {"crack": 9, "years": 15}, "The paper's girder"),
        ("site_limit", {"adtt": 700, "years": 15}, EXAMPLE_SITE.name),
    ):
        study = find_study(name)
        scenario, wording = study.scenario_type(**inputs), wording_of(study, SYSTEMS["kn"])
        expected = wording.answer(scenario, study.predict(scenario, study.find_model()))
        page = follow(f"{name}?{urlencode(inputs)}&units=kn")
        expect(whose(page, bridge)).to_be_checked()
        expect(answer(page)).to_have_text(expected)
        expect(answer(follow(page.url.rpartition("/")[2]))).to_have_text(expected)

    page = follow("your-bridge?step=answer&bridge=new")
    expect(page).to_have_url(re.compile("/assessment"))
    expect(page.get_by_text("Still needed: year opened")).to_be_visible()
    expect(answer(page)).to_have_count(0)
    page.get_by_role("link", name="Go to Traffic").click()
    expect(page.get_by_role("tab", name="Traffic")).to_have_attribute("aria-selected", "true")


@pytest.mark.slow
def test_the_limit_opens_on_the_visitors_bridge_and_a_study_on_its_example(server, visit):
    page = visit(f"{server.url}/your-bridge?units=kn")
    load_site(page, EXAMPLE_SITE.changed(name="*North* <b>", adtt=777).model_dump_json())
    expect(answer(page)).to_be_visible(timeout=COMPILED_MS)
    assessed, query = answer(page).inner_text(), page.url.partition("?")[2]
    go(page, "Weight limit")
    expect(whose(page, "Yours: *North* <b>")).to_be_checked()
    type_value(page, "Years required", 33)
    caught_up(page)
    advised = answer(page).inner_text()
    for bridge, example in ((EXAMPLE_SITE.name, "mill-road"), ("The paper's girder", "girder")):
        whose(page, bridge).click()
        expect(page).to_have_url(f"{server.url}/limit?example={example}&units=kn")
        expect(slider(page, "Years required")).to_have_value("20")
    expect(answer(page)).to_contain_text("post a limit of 333 kN")
    whose(page, "Yours").click()
    expect(slider(page, "Years required")).to_have_value("33")
    expect(answer(page)).to_have_text(advised)

    go(page, "Cracked girder")
    expect(answer(page)).to_contain_text("for 12 years")
    page.get_by_text("Use my site").click()
    expect(page.get_by_role("spinbutton", name="Trucks per day")).to_have_value("777")

    for address, expected in (
        (f"site_limit?{query}&years=33", advised),
        (f"limit?{query}&years=33&pfl=0", advised),
        ("your-bridge?step=answer&units=kn", assessed),
    ):
        page.goto(f"{server.url}/{address}")
        expect(answer(page)).to_have_text(expected)
