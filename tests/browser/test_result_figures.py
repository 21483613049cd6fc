import re

import pytest
from playwright.sync_api import expect

from tests.support.page import button, type_value


@pytest.mark.slow
def test_a_figure_opens_from_validation_and_has_marks_only_in_the_papers_case(follow):
    page = follow("validation")
    page.get_by_role("tab", name="Cracked girder").click()
    page.get_by_role("link", name="Fig. 20").click()
    figure = page.locator(".st-key-figure")
    expect(figure.locator(".js-plotly-plot")).to_be_in_viewport()
    expect(figure.locator(".textpoint")).to_have_text(["27", "14.5"])

    type_value(page, "Trucks per day", 4000)
    expect(figure).to_contain_text("no longer apply: Trucks per day (ADTT) = 4,000")
    expect(figure.locator(".textpoint")).to_have_count(0)
    button(page, "Restore the paper's inputs").click()
    expect(figure.locator(".textpoint")).to_have_count(2)
    expect(page).to_have_url(re.compile(r"girder\?gvwl=300&figure=20$"))
    button(page, "Close the figure").click()
    expect(figure).to_have_count(0)


@pytest.mark.slow
def test_a_figure_draws_a_section_that_is_folded_away(follow):
    figure = follow("joint?figure=23a").locator(".st-key-figure")
    expect(figure.locator(".legendtext")).to_contain_text(["Year 0", "Year 120", "Published"])
    expect(figure.get_by_role("row", name="163.19")).to_be_visible()
