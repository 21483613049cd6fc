import json
import re
import shutil
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect

from spanlife.jobs.owner import owners_secret
from spanlife.sites.site import Site
from spanlife.support.storage import digest
from tests.browser.test_your_bridge import COMPILED_MS, TRUCKS, field, fill, step
from tests.support.dashboard import free_port, serving
from tests.support.page import answer, button, downloaded, go, settled, upload

VERSION_2 = Path(__file__).parents[1] / "stored" / "version-2" / "sites"


def example(visit, server, name):
    page = visit(f"{server.url}/your-bridge")
    button(page, "Start from a worked example").click()
    expect(field(page, "Year opened")).to_have_value("1968")
    rename(page, name)
    return page


def rename(page, name):
    fill(page, {"Name": name})
    expect(page.get_by_role("heading", name=name)).to_be_visible()
    settled(page)


def second_tab(page):
    other = page.context.new_page()
    other.goto(page.url)
    return other


def listed(page):
    return page.locator(".st-key-sites button code")


def saved(page):
    settled(page)
    return Site.parse(downloaded(page, button(page, "Save the site")).encode(), "file")


def test_each_tab_keeps_its_site_and_deleting_is_undone(server, visit):
    first = example(visit, server, "Scrap")
    second = second_tab(first)
    button(second, "New site").click()
    expect(field(second, "Name")).to_have_value("")
    rename(second, "Keep")
    fill(first, {"Year opened": "1970"})
    expect(listed(first)).to_have_text(["Keep", "Scrap"])
    button(first, "Delete the site").click()
    button(first, "Delete Scrap").click()
    expect(listed(first)).to_have_text(["Keep"])
    expect(field(first, "Year opened")).to_have_value("")
    button(first, re.compile("Undo$")).click()
    expect(field(first, "Year opened")).to_have_value("1970")
    with second.expect_download() as one:
        button(second, "Save the site").click()
    assert one.value.suggested_filename == "spanlife-keep.json"
    with second.expect_download() as every:
        button(second, "Save all sites").click()
    with zipfile.ZipFile(every.value.path()) as archive:
        assert json.loads(archive.read("spanlife-scrap.json"))["opened"] == 1970
        assert len(archive.namelist()) == 2


@pytest.mark.slow
def test_a_stale_tabs_entry_is_merged_or_refused_in_view(server, visit):
    first = example(visit, server, "Shared")
    step(first, "Details")
    second = second_tab(first)
    button(second, re.compile(r"^2\. ")).click()
    names = [detail.name for detail in saved(first).details]
    expect(field(second, "Name")).to_have_value(names[1])
    button(first, "Remove").click()
    button(first, "Remove this detail").click()
    expect(field(first, "Name")).to_have_value(names[1])
    fill(second, {"Section modulus": "0.02"})
    expect(button(second, re.compile(rf"^1\. {names[1]}"))).to_be_visible()
    fill(first, {"Section modulus": "0.03"})
    expect(first.get_by_role("alert").filter(has_text="was not saved")).to_contain_text("0.03")
    expect(field(first, "Section modulus")).to_have_value("0.02")
    assert {one.name: one.modulus_m3 for one in saved(first).details if one.modulus_m3} == {
        names[1]: 0.02
    }


@pytest.mark.slow
def test_an_unfinished_row_and_its_crack_outlast_a_restart(visit, home):
    port = free_port()
    with serving(port=port) as server:
        page = example(visit, server, "Cracked")
        step(page, "Details")
        page.get_by_text("Crack and inspections").click()
        button(page, "Add an inspection").click()
        expect(field(page, "Year inspected")).to_be_visible()
        fill(page, {"Crack depth": "3", "Name": ""})
        expect(button(page, "1. No name")).to_be_visible()
        address = page.url
        page.goto("about:blank")
    with serving(port=port) as server:
        page.goto(address)
        expect(field(page, "Crack depth")).to_have_value("3")
        expect(field(page, "Year inspected")).to_have_value("")
        site = saved(page)
        assert site.details[0].crack.depth_mm == 3
        assert site.unfinished
        for path in ("assessment", "site_limit", f"girder?site={site.tag}&view=present"):
            page.goto(f"{server.url}/{path}")
            expect(page.get_by_text("has an unfinished entry")).to_be_visible()
            expect(answer(page)).to_have_count(0)
        page.goto("about:blank")


@pytest.mark.slow
def test_the_owner_finds_old_sites_in_any_browser_and_nobody_else_does(browser, visit, home, capfd):
    shutil.copytree(VERSION_2, home / "sites")
    for file in list((home / "sites").iterdir()):
        file.rename(file.with_name(digest(digest("old")) + file.name[16:]))
    secret = owners_secret()
    with serving() as server:
        form = f"{server.url}/your-bridge"
        old = visit("about:blank")
        soon = {"name": "spanlife_visitor", "value": "old", "url": server.url}
        old.context.add_cookies([soon])
        old.goto(form)
        expect(listed(old)).to_have_count(2)
        (renewed,) = [one for one in old.context.cookies() if one["name"] == soon["name"]]
        assert (renewed["value"], renewed["expires"] > 0) == ("old", True)
        old.goto(f"{form}?owner={secret}&units=us")
        expect(old.get_by_text("saved on this computer")).to_be_visible()
        assert secret not in old.url + old.content()
        assert "units=us" in old.url

        with browser.new_context() as context:
            other = context.new_page()
            other.goto(f"{form.replace('127.0.0.1', 'localhost')}?owner={secret}")
            expect(listed(other)).to_have_count(2)
        stranger = visit(f"{old.url}&owner=wrong")
        expect(stranger.get_by_text("for this browser alone")).to_be_visible()
        expect(listed(stranger)).to_have_count(0)
        for page in (old, stranger):
            page.goto("about:blank")
    assert secret not in "".join(capfd.readouterr())


@pytest.mark.slow
def test_back_after_an_edit_answers_for_the_site_as_it_is_now(server, visit):
    page = example(visit, server, "Edited")
    go(page, "Assessment")
    expect(answer(page)).to_contain_text("governs", timeout=COMPILED_MS)
    link = page.url
    page.get_by_role("link", name="Edit").click()
    step(page, "Traffic")
    count = page.get_by_role("textbox", name="Trucks a day", exact=True)
    count.fill("333")
    count.press("Enter")
    assert saved(page).adtt == 333
    page.go_back()
    expect(page.get_by_role("spinbutton", name="Trucks per day")).to_have_value("333")
    expect(answer(page)).to_be_visible(timeout=COMPILED_MS)
    page.goto(link)
    expect(page.get_by_text("The site has been edited")).to_be_visible()
    expect(page.get_by_role("spinbutton", name="Trucks per day")).to_have_value("333")


@pytest.mark.slow
def test_an_upload_stays_with_its_own_site(server, visit):
    page = example(visit, server, "First")
    button(page, "Add the worked example").click()
    expect(listed(page)).to_have_count(2)
    step(page, "Traffic")
    page.get_by_text("Use your own weighings").click()
    upload(page, TRUCKS, "no,trucks", "weighed-here.csv")
    expect(page.get_by_text("weighed-here.csv").first).to_be_visible()
    button(page, "First").click()
    expect(page.get_by_role("heading", name="First")).to_be_visible()
    expect(page.get_by_text("weighed-here.csv")).to_have_count(0)


@pytest.mark.slow
def test_a_tab_left_open_through_a_restart_keeps_its_next_entry(visit, home):
    port = free_port()
    with serving(port=port) as server:
        page = example(visit, server, "Left open")
        before = page.locator("[class*=st-key-save-]").get_attribute("class")
        old_button = page.locator("." + re.search(r"st-key-save-\w+", before)[0])
    with serving(port=port):
        expect(old_button).to_have_count(0, timeout=90_000)
        settled(page)
        fill(page, {"Year opened": "1981"})
        assert (saved(page).name, saved(page).opened) == ("Left open", 1981)
        page.goto("about:blank")


@pytest.mark.slow
def test_a_link_and_its_pins_stay_with_their_own_site_of_two_that_are_alike(server, visit):
    north = example(visit, server, "North")
    go(north, "Assessment")
    expect(answer(north)).to_contain_text("governs", timeout=COMPILED_MS)
    south = north.context.new_page()
    south.goto(f"{server.url}/your-bridge")
    button(south, "Add the worked example").click()
    expect(listed(south)).to_have_count(2)
    rename(south, "South")
    north.reload()
    expect(north.locator(".st-key-whose")).to_contain_text("North")

    north.get_by_text("Pin and compare scenarios").click()
    fill(north, {"Name this scenario": "As counted"})
    button(north, "Pin it").click()
    pins = downloaded(north, button(north, "Save the scenarios"))
    north.get_by_role("link", name="Edit").click()
    fill(north, {"Year opened": "1969"})
    assert (saved(north).name, saved(north).opened) == ("North", 1969)
    go(north, "Assessment")
    north.get_by_text("Pin and compare scenarios").click()
    expect(north.get_by_role("row", name="As counted")).to_be_visible(timeout=COMPILED_MS)
    upload(north, "load saved scenarios", pins)
    expect(north.get_by_text("The file has no new scenario")).to_be_visible()

    button(south, "North").click()
    expect(south.get_by_role("heading", name="North")).to_be_visible()
    button(south, "Delete the site").click()
    button(south, "Delete North").click()
    expect(listed(south)).to_have_text(["South"])
    north.reload()
    expect(north.get_by_text("is deleted")).to_be_visible()
    expect(answer(north)).to_have_count(0)


@pytest.mark.slow
def test_a_tab_from_before_the_private_address_goes_on_with_the_same_site(visit, home):
    secret = owners_secret()
    with serving() as server:
        first = example(visit, server, "Mill Road")
        second = first.context.new_page()
        second.goto(f"{server.url}/your-bridge?owner={secret}")
        expect(second.get_by_text("saved on this computer")).to_be_visible()
        fill(first, {"Year opened": "1981"})
        assert saved(first).opened == 1981
        first.reload()
        expect(field(first, "Year opened")).to_have_value("1981")
        expect(listed(first)).to_have_text(["Mill Road"])
        for page in (first, second):
            page.goto("about:blank")
