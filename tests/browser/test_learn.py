"""The home page's bridge, the lessons, and the way between pages."""

import pytest
from playwright.sync_api import expect

from spanlife.views.lessons.path import LESSONS
from tests.support.page import answer, button, downloaded, grab, settled, slider

TRUCKS_AT = """() => new DOMMatrix(
  getComputedStyle(document.querySelector(".spanlife-slides")).transform).e"""
MAIN = "document.querySelector('[data-testid=stMain]')"


def holds_still(page):
    page.wait_for_timeout(100)
    before = page.evaluate(TRUCKS_AT)
    page.wait_for_timeout(300)
    return page.evaluate(TRUCKS_AT) == before


def test_the_home_bridge_moves_follows_its_slider_and_can_be_stilled(server, visit):
    page = visit(server.url)
    expect(answer(page)).to_contain_text("for 13 years")
    assert not holds_still(page)

    page.get_by_label("Pause the trucks").press("Space")
    assert holds_still(page)
    paused_at = page.evaluate(TRUCKS_AT)
    grab(page, "Weight limit")(350)
    expect(answer(page)).to_contain_text("for 20 years")
    page.mouse.up()
    expect(page).to_have_url(f"{server.url}/?gvwl=350")
    assert page.evaluate(TRUCKS_AT) == paused_at

    page.get_by_label("Pause the trucks").uncheck()
    page.emulate_media(reduced_motion="reduce")
    assert holds_still(page)

    button(page, "Start the lessons").click()
    expect(page).to_have_url(f"{server.url}/learn")
    settled(page)
    page.go_back()
    expect(answer(page)).to_contain_text("for 20 years")


def test_a_new_page_opens_at_its_top_and_back_takes_one_press(follow, server):
    page = follow("")
    page.set_viewport_size({"width": 1280, "height": 600})
    link = page.get_by_role("link", name="What if half ignore a strict one?")
    link.scroll_into_view_if_needed()
    assert page.evaluate(f"{MAIN}.scrollTop") > 100
    link.click()
    expect(answer(page)).to_contain_text("300 kN")
    settled(page)
    assert page.evaluate(f"{MAIN}.scrollTop") == 0
    page.set_viewport_size({"width": 1280, "height": 1100})
    page.get_by_text("Post a weight limit").click()
    expect(answer(page)).to_contain_text("no weight limit")
    page.go_back()
    expect(page.get_by_role("heading", name="Five studies")).to_be_visible()


def test_a_lesson_by_its_address_and_by_keyboard(follow, server):
    page = follow("learn-cube?weight=390")
    expect(button(page, "4 times as much")).to_be_visible()
    expect(page.get_by_text("the cube of the stress range")).to_have_count(0)
    button(page, "4 times as much").press("Enter")
    expect(page.get_by_text("Not quite. It does 8 times as much")).to_be_visible()
    expect(button(page, "4 times as much")).to_be_focused()

    slider(page, "Gross weight").press("ArrowRight")
    expect(page.get_by_text("does 8 times the damage")).to_be_visible()
    expect(page).to_have_url(f"{server.url}/learn-cube?weight=400")
    assert downloaded(page, button(page, "CSV")).splitlines()[2].startswith("400")

    page.get_by_role("link", name="Next: A crack grows").press("Enter")
    expect(page).to_have_url(f"{server.url}/learn-crack")
    expect(page.get_by_text("In year 10 the crack")).to_be_visible()
    settled(page)
    page.keyboard.press("Tab")
    expect(button(page, "Units")).to_be_focused()
    page.go_back()
    expect(page.get_by_text("does 8 times the damage")).to_be_visible()


@pytest.mark.slow
def test_the_whole_path_on_a_phone(server, visit):
    page = visit(f"{server.url}/learn")
    page.set_viewport_size({"width": 360, "height": 800})
    for number, lesson in enumerate(LESSONS, start=1):
        page.get_by_role("link", name=lesson.title).click()
        expect(page.get_by_role("heading", name=f"{number}. {lesson.title}")).to_be_in_viewport()
        settled(page)
        page.locator(".st-key-options button").first.click()
        expect(page.get_by_role("link", name=lesson.onward.label)).to_be_visible()
        slider(page, lesson.slider.label).press("End")
        address = f"{server.url}/learn-{lesson.name}?{lesson.key}={lesson.slider.high:g}"
        expect(page).to_have_url(address)
        assert page.evaluate(f"{MAIN}.scrollWidth <= {MAIN}.clientWidth")
