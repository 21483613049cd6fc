import re

import pytest
from playwright.sync_api import expect

from tests.support.page import answer, charts, choose, explore, go, unfold


def test_the_home_page_leads_to_both_ways_of_sampling(follow):
    page = follow("")
    page.get_by_text("What if weights grow 0.6% a year?").click()
    expect(answer(page)).to_contain_text("weights growing 0.6% a year and no overload limit")
    unfold(page, "A closer look", "What if")
    expect(charts(page)).to_have_count(5)
    expect(charts(page).first).to_contain_text("Whole spectrum")
    expect(page.get_by_text("β is 1.71 as published")).to_be_visible()

    go(page, "Welded joint")
    expect(answer(page)).to_contain_text("The joint stays")
    expect(page).not_to_have_url(re.compile("growth="))


def test_every_control_reaches_the_link_and_gives_charts(follow, server):
    page = follow("growth?growth=0")
    page.get_by_text("Turn away overloaded trucks").click()
    expect(page).to_have_url(f"{server.url}/growth?overload=50")
    for choice, setting in [
        ("Poor", "road=poor"),
        ("Whole spectrum", "sampling=spectrum"),
    ]:
        page.get_by_test_id("stSidebar").get_by_text(choice, exact=True).click()
        expect(page).to_have_url(re.compile(setting))
    expect(answer(page)).to_contain_text("by the whole spectrum")
    page.get_by_text("Post a weight limit").click()
    expect(answer(page)).to_contain_text(re.compile("a weight limit of .* and a 50% overload"))


def test_the_papers_spans_answer_at_once_and_another_offers_training(follow):
    page = follow("growth?span=35")
    expect(page.get_by_role("button", name="Train a model")).to_be_visible()
    page.get_by_test_id("stSidebar").get_by_text("The structure").click()
    span = page.get_by_role("spinbutton", name="Span")
    span.fill("30")
    span.press("Enter")
    expect(page.get_by_text("β is 4.69 as published")).to_be_visible()


@pytest.mark.slow
def test_the_simulation_and_a_sweep_over_a_choice(server, visit):
    page = visit(f"{server.url}/growth?growth=0.6")
    page.get_by_role("button", name="Check with full simulation").click()
    expect(page.get_by_text("The full simulation gives")).to_be_visible(timeout=120_000)
    explore(page, "Sweep")
    choose(page, "And", "Road surface")
    page.get_by_role("button", name="Run the sweep").click()
    expect(page.locator(".js-plotly-plot:has(.heatmaplayer image)")).to_contain_text("Average")

    go(page, "Compute")
    page.get_by_role("tab", name="Surrogates").click()
    page.get_by_role("radio", name="Heavier trucks").click()
    expect(page.get_by_text("A quadratic in gross weight")).to_be_visible()
