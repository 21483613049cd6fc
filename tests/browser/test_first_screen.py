"""What a page shows before any scrolling, whose bridge that is, and the addresses of old."""

import re

import pytest
from playwright.sync_api import expect

from spanlife.sites.example import EXAMPLE_SITE
from tests.support.page import answer

MAIN_PAGES = ("girder", "growth", "cable", "deck", "joint", "limit", "site_limit", "assessment")
COMPILED_MS = 180_000


def whose(page, name):
    return page.get_by_role("radio", name=name)


def first_line(command, *words):
    return command(*words)[1].partition("\n")[0]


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


def test_old_links_give_the_answers_of_their_own_models(follow, command, todays_clock):
    for path, bridge, words in (
        ("limit?crack=9&years=15", "The paper's girder", ["limit", "--set=crack=9"]),
        ("site_limit?adtt=700&years=15", EXAMPLE_SITE.name, ["run", "site_limit"]),
    ):
        page = follow(f"{path}&units=kn")
        expect(whose(page, bridge)).to_be_checked()
    page = follow("your-bridge?step=answer&bridge=new")
    expect(page).to_have_url(re.compile("/assessment"))
    expect(page.get_by_text("Still needed: year opened")).to_be_visible()
    expect(answer(page)).to_have_count(0)
