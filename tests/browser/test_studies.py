"""The five studies side by side."""

import re

import pytest
from playwright.sync_api import expect

import spanlife
from tests.support.page import answer, button, caught_up, type_value

pytestmark = pytest.mark.slow


def test_the_lives_follow_the_sliders_and_lead_to_a_study(server, visit):
    page = visit(f"{server.url}/studies")
    type_value(page, "Trucks, as a multiple", 2)
    caught_up(page)
    life = spanlife.run("girder", adtt=6000, gvwl="40t").life_years
    expect(page.get_by_role("row", name="Cracked girder")).to_contain_text(f"{life:.1f} years")
    expect(page).to_have_url(re.compile("count=2"))
    button(page, "Cracked girder").click()
    expect(page).to_have_url(re.compile("/girder.*adtt=6000"))
    expect(answer(page)).to_contain_text(f"{int(life)} years")
