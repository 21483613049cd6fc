"""One choice of units on every page, and what can be typed in a field."""

import re

from playwright.sync_api import expect

from tests.support.page import answer, button, settled, slider, type_value, unfold


def test_a_visitor_has_one_choice_of_units_and_types_a_weight_in_any(server, visit):
    page = visit(server.url, locale="en-US")
    expect(answer(page)).to_contain_text("US tons")
    button(page, "Units").click()
    page.get_by_role("radio", name="Tonnes").click()
    expect(answer(page)).to_contain_text("45.9 t")
    page.wait_for_function("document.cookie.includes('spanlife_units=tonnes')")

    page.goto(f"{server.url}/girder")
    field = type_value(page, "Weight limit", "80,000 lb")
    expect(field).to_have_value("36.29")
    field.blur()  # The rounded number that it shows must not replace the limit.
    type_value(page, "Violation rate", "20%")
    expect(page).to_have_url(f"{server.url}/girder?gvwl=355.857729221&vr=0.2")
    type_value(page, "Weight limit", "40 tons")
    expect(page.get_by_text("40 tons was not used.")).to_contain_text("lb, kip or US tons")
    field.press("ArrowUp")
    expect(slider(page, "Weight limit")).to_have_attribute("aria-valuetext", "37 t")


def test_the_joint_is_looked_at_in_any_year_up_to_its_horizon(follow):
    page = follow("joint")
    unfold(page, "A closer look")
    type_value(page, "Look at year", 110)
    expect(page.get_by_text("How large are the cracks in year 110?")).to_be_visible()
    type_value(page, "Look at year", 121)
    expect(page.get_by_text("must be a whole number from 0 to 120.")).to_be_visible()


def test_tab_goes_from_field_to_field_and_f1_reaches_the_help(server, visit):
    page = visit(f"{server.url}/your-bridge")
    opened = page.get_by_role("textbox", name="Year opened")
    expect(opened).to_be_visible()
    settled(page)
    page.get_by_role("textbox", name=re.compile("^Name")).first.press_sequentially("Mill Road")
    page.keyboard.press("Tab")
    page.keyboard.type("1964")
    expect(opened).to_have_value("1964")
    page.keyboard.press("F1")
    expect(page.get_by_role("tooltip")).to_be_visible()
    page.keyboard.press("Escape")
    expect(opened).to_be_focused()
