"""The Explore section: the tornado, solving, and Sobol's indices."""

import re

import pytest
from playwright.sync_api import expect

import spanlife
from spanlife.sites.example import EXAMPLE_SITE
from tests.support.page import answer, button, choose, explore, load_site, type_value

pytestmark = pytest.mark.slow
PATIENTLY = 120_000


def ask(page, label, years):
    choose(page, "Find the value of", label)
    page.get_by_label("that gives a life of").fill(str(years))
    button(page, "Solve").last.click()


def test_the_tornado_follows_the_sliders_and_solving_moves_one(server, visit):
    page = visit(f"{server.url}/girder")
    explore(page, "What matters here")
    tornado = page.locator(".st-key-live-tornado")
    expect(tornado).to_contain_text(f"The life is {spanlife.run('girder').life_years:.1f} years")
    type_value(page, "Crack depth", 6)
    expect(tornado).to_contain_text(f"is {spanlife.run('girder', crack=6).life_years:.1f} years")

    type_value(page, "Crack depth", 8)
    explore(page, "Solve")
    ask(page, "Trucks per day", 30)
    expect(answer(page)).to_contain_text("for 30 years")
    expect(page.get_by_text("when “Trucks per day” is 1,204")).to_be_visible()
    expect(page).to_have_url(re.compile("adtt=120[34]"))
    button(page, "Its Python").click()
    expect(page.get_by_text('spanlife.solve("girder", "adtt", 30)')).to_be_visible()
    page.keyboard.press("Escape")
    ask(page, "Fast-lane share", 5)
    expect(page.get_by_text("No value of “Fast-lane share”")).to_be_visible()
    type_value(page, "Crack depth", 9)
    expect(page.get_by_text("No value of")).to_have_count(0)


def test_ranges_are_ranked_by_a_job(server, visit):
    page = visit(f"{server.url}/girder")
    explore(page, "Over ranges")
    page.get_by_label("Weight limit to").fill("1 kN")
    button(page, "Rank them").click()
    expect(page.get_by_text("Not started: Weight limit (GVWL) must be from 100")).to_be_visible()
    page.get_by_label("Weight limit to").fill("60 t")
    button(page, "Rank them").click()
    expect(page.get_by_text("depends most on “Trucks per day”")).to_be_visible(timeout=PATIENTLY)
    expect(page.get_by_text("That rule is right")).to_be_visible()
    expect(page.locator(".st-key-chart-shortfall .shapelayer path").first).to_be_attached()


def test_a_large_site_is_solved_by_a_job(server, visit):
    like = EXAMPLE_SITE.details[1]
    site = EXAMPLE_SITE.changed(details=[dict(like) | {"name": f"End {n}"} for n in range(31)])
    page = visit(f"{server.url}/your-bridge")
    load_site(page, site.model_dump_json())
    expect(answer(page)).to_be_visible(timeout=PATIENTLY)
    explore(page, "Solve")
    ask(page, "Trucks per day", 30)
    expect(answer(page)).to_contain_text("with 30 years left", timeout=PATIENTLY)
