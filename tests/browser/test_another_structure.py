"""What a 14 mm plate costs against 16, from the offer of a job to the pinned comparison."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.dashboard import serving
from tests.support.page import answer, button, caught_up, choose, settled, type_value, unfold

PLATE = "Deck plate's thickness"


@pytest.mark.slow
def test_a_thinner_plate_is_trained_once_and_then_compared_with_the_example(visit, tmp_path):
    with serving(env={"SPANLIFE_HOME": str(tmp_path)}) as server:
        page = visit(f"{server.url}/deck?plate=15")
        button(page, "Back to the example's values").click()
        expect(answer(page)).to_contain_text("for 46 years")
        page.get_by_test_id("stSidebar").get_by_text("The structure").click()
        type_value(page, PLATE, 14)
        expect(button(page, "Run the full simulation")).to_be_visible()
        expect(answer(page)).to_have_count(0)
        button(page, "Train a model").click()
        expect(page.get_by_text("Counting cycles")).to_be_visible(timeout=120_000)
        expect(answer(page)).to_contain_text("for 11 years", timeout=300_000)
        expect(page.get_by_text("whose life is 46.1 years")).to_be_visible()

        type_value(page, "Trucks per day", 5302.5)
        expect(answer(page)).to_contain_text(re.compile("for 2[23] years"))
        caught_up(page)
        page.get_by_text("Pin and compare scenarios").click()
        page.get_by_label("Name this scenario").fill("Thin")
        button(page, "Pin it").click()
        expect(button(page, "Put on the sliders")).to_be_visible()
        type_value(page, PLATE, 16)
        rows = page.get_by_role("row")
        expect(rows.filter(has_text="The sliders now")).to_contain_text(re.compile(r"92\.3.*16 mm"))
        expect(rows.filter(has_text="Thin")).to_contain_text("14 mm")

        page.set_viewport_size({"width": 390, "height": 844})
        unfold(page, "The random variables")
        field = type_value(page, "Scatter of the fatigue strength", 0.9)
        expect(page.get_by_test_id("stAlertContentError")).to_contain_text("from 0.08 to 0.3")
        settled(page)
        type_value(page, "Scatter of the fatigue strength", 0.2)
        expect(answer(page)).to_be_attached()
        settled(page)
        choose(page, "Distribution of the fatigue strength", "Weibull")
        expect(page).to_have_url(re.compile("strength_cov=0.2&strength_distribution=weibull"))
        box = field.bounding_box()
        assert 60 < box["width"] < 390 - box["x"]
