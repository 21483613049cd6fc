"""The pages and Present give a random bridge the answer that the command does."""

import json
from datetime import date

import pytest
from playwright.sync_api import expect

from tests.support.bridges import edited, random_site, saved
from tests.support.page import answer, button, go, load_site, settled


def with_site(visit, server, site):
    page = visit(f"{server.url}/your-bridge?units=kn")
    load_site(page, json.dumps(site))
    return page


@pytest.mark.parametrize("seed", [1, 2])
def test_the_form_the_limits_page_and_present_say_what_the_command_says(
    visit, server, command, monkeypatch, seed
):
    monkeypatch.setattr("spanlife.support.clock.today", date.today)  # noqa: TID251  The server's day
    site = random_site(seed) | {"volume_growth": 3}
    site = edited(site, "opened", None) if seed % 2 else site
    assessed, advised = (
        command(*words, saved(site))[1].partition("\n")[0]
        for words in (["assess"], ["limit", "--years=20", "--site"])
    )
    page = with_site(visit, server, site)
    expect(answer(page)).to_have_text(assessed, timeout=180_000)
    go(page, "Weight limit")
    expect(answer(page)).to_have_text(advised)
    button(page, "Present").click()
    expect(button(page, "Leave")).to_be_visible()
    expect(answer(page)).to_have_text(advised)


def test_with_no_year_of_opening_the_form_invents_no_crack(visit, server):
    page = with_site(visit, server, edited(random_site(0, cracked=False), "opened", None))
    expect(page.get_by_text("Still needed: year opened")).to_be_visible()
    settled(page)
    expect(answer(page)).to_have_count(0)
