import csv

import pytest
from playwright.sync_api import expect

import spanlife
from tests.support.page import answer, charts, choose, downloaded, go, slider, unfold


def test_the_home_page_leads_to_an_answer_and_the_menu_keeps_it(follow, server):
    page = follow("")
    page.get_by_text("What if there were no limit?").click()
    expect(answer(page)).to_contain_text("With no weight limit")
    expect(charts(page)).to_have_count(1)
    page.get_by_role("link", name="Spanlife").click()
    go(page, "Cracked girder")
    expect(answer(page)).to_contain_text("for 9 years")
    expect(page).to_have_url(f"{server.url}/girder?gvwl=none")
    expect(charts(page)).to_have_count(1)


def test_quick_key_presses_all_count_and_reach_the_link(follow, server):
    page = follow("girder?gvwl=600")
    expect(answer(page)).to_contain_text("for 12 years")
    slider(page, "Weight limit").focus()
    for _ in range(25):
        page.keyboard.press("ArrowLeft", delay=40)
    expect(page).to_have_url(f"{server.url}/girder?gvwl=350")
    expect(answer(page)).to_contain_text("for 18 years, 9 more than with none")
    expect(charts(page).first).to_contain_text("18.1 years")


def test_the_switch_and_reset(follow, server):
    page = follow("girder?gvwl=343.2&flange=30")
    expect(answer(page)).to_contain_text("343.2 kN")
    page.get_by_text("Post a weight limit").click()
    expect(page).to_have_url(f"{server.url}/girder?gvwl=none&flange=30")
    page.get_by_text("Post a weight limit").click()
    expect(answer(page)).to_contain_text("343.2 kN")
    page.get_by_test_id("stSidebar").get_by_role("button", name="Reset").click()
    expect(answer(page)).to_contain_text(
        "600 kN (61.2 t) the girder stays within the target risk for 12"
    )
    expect(page).to_have_url(f"{server.url}/girder")


def test_a_thinner_flange_never_moves_the_crack_silently(server, visit):
    page = visit(f"{server.url}/girder?crack=12")
    page.get_by_text("Flange and crack shape").click()
    flange = page.get_by_label("Flange thickness (mm)", exact=True)
    flange.fill("10")
    flange.press("Enter")
    expect(page.get_by_test_id("stAlertContentError")).to_contain_text("Crack depth must be")
    flange.fill("5")
    flange.press("Enter")
    expect(page.get_by_test_id("stAlertContentError")).to_contain_text("from 8 to 100 mm")
    flange.fill("30")
    flange.press("Enter")
    expect(page.get_by_role("img", name="A crack 12 mm deep in a flange 30 mm")).to_be_visible()
    expect(slider(page, "Crack depth")).to_have_value("12")

    unfold(page, "The random variables")
    paris_c = page.get_by_label("Paris constant (C)", exact=True)
    expect(paris_c).to_have_value("3.92e-12")
    paris_c.fill("5.21e-12")
    paris_c.press("Enter")
    expect(page).to_have_url(f"{server.url}/girder?flange=30&crack=12&paris_c=5.21e-12")


def test_a_bad_link_is_reported_as_text_and_its_good_part_is_used(follow):
    page = follow("girder?gvwl=350&adtt=nan&vr=`[x](/y)<b>z</b>&crak=3")
    error = page.get_by_test_id("stAlertContentError")
    expect(error).to_contain_text("adtt=nan: must be a number from 100 to 10000")
    expect(error).to_contain_text("did you mean crack?")
    expect(error).to_contain_text("[x](/y)<b>z</b>")
    expect(error.locator("a, b")).to_have_count(0)
    expect(answer(page)).to_contain_text("for 18 years")


def test_a_chart_is_redrawn_in_place_and_keeps_its_zoom(follow):
    page = follow("girder?gvwl=600")
    chart = charts(page).first
    box = chart.locator(".nsewdrag").bounding_box()
    page.mouse.move(box["x"] + 50, box["y"] + 30)
    page.mouse.down()
    page.mouse.move(box["x"] + 300, box["y"] + 200, steps=3)
    page.mouse.up()
    page.wait_for_function("document.querySelector('.js-plotly-plot').layout.xaxis.range[0] > 0")
    zoomed = chart.evaluate("plot => plot.layout.xaxis.range")
    slider(page, "Trucks per day").press("ArrowRight")
    expect(chart).to_contain_text("11.6 years")
    assert chart.evaluate("plot => plot.layout.xaxis.range") == zoomed


def test_the_family_follows_the_chosen_slider_and_its_data_downloads(follow):
    page = follow("girder?gvwl=600")
    unfold(page, "What if")
    choose(page, "Compare values of", "Trucks per day")
    page.get_by_text("Reliability index β", exact=True).click()
    expect(charts(page).nth(1)).to_contain_text("5,000: 7.2 years")
    expect(charts(page).nth(1)).to_contain_text("Target: β = 2")
    text = downloaded(page, page.locator(".st-key-csv-family button"))
    beta = [float(row["beta at 5,000"]) for row in csv.DictReader(text.splitlines())]
    assert beta == pytest.approx(spanlife.run("girder", adtt=5000).beta)
