import re

import pytest
from playwright.sync_api import expect

from tests.support.page import answer, charts, choose, unfold


@pytest.mark.slow
def test_the_timeline_is_edited_in_place_and_a_wrong_row_loses_no_other(follow, visit):
    page = follow("deck")
    unfold(page, "A closer look")
    expect(charts(page)).to_have_count(6)
    page.get_by_role("button", name="Cracks found", exact=True).click()
    expect(answer(page)).to_contain_text("Given the inspections")
    expect(charts(page).first).to_contain_text("Before the evidence")

    second = page.get_by_label("Row 2: detail")
    second.fill("U9R=500 *x*")
    second.press("Enter")
    expect(page.get_by_test_id("stAlertContentError")).to_contain_text("Timeline row 2")
    again = visit(page.url)
    expect(again.get_by_label("Row 2: detail")).to_have_value("U9R=500 *x*")
    expect(again.get_by_label("Row 3: detail")).to_have_value("U7L=1 U9R=5 U12L=7")

    second.fill("U9R=2 U12L=3")
    second.press("Enter")
    expect(answer(page)).to_contain_text("for 79 years")
    page.get_by_role("button", name="Add a row").click()
    choose(page, "Row 4: event", "Repair all cracks found")
    expect(answer(page)).to_contain_text("After the repair in year 80")
    page.get_by_role("button", name="Remove").first.click()
    expect(page.get_by_label("Row 1: year")).to_have_value("50")
    expect(page).to_have_url(re.compile(r"timeline=50.*80\+repair$"))
