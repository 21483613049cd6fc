"""Finding things on a study's page."""

import re
from contextlib import suppress

from playwright.sync_api import TimeoutError as PlaywrightTimeout
from playwright.sync_api import expect


def answer(page):
    return page.locator(".st-key-answer h2")


def slider(page, label):
    return page.get_by_role("slider", name=re.compile(f"^{re.escape(label)}"))


def charts(page):
    return page.locator(".js-plotly-plot:has(.scatterlayer path)")


def downloaded(page, button):
    with page.expect_download() as download:
        button.click()
    return download.value.path().read_text(encoding="utf-8-sig")


def choose(page, label, option):
    """An open list closes whenever the page scrolls, as it does while a panel unfolds."""
    box = page.get_by_role("combobox", name=label)
    for _ in range(10):
        box.click()
        with suppress(PlaywrightTimeout):
            page.get_by_role("option", name=option).click(timeout=2000)
            return
    raise AssertionError(f"{option} cannot be chosen under {label}")


GROUPS = {
    "How long will it last?": ("Cracked girder", "Heavier trucks", "Welded joint"),
    "What should we do?": ("Weight limit", "Corroding hangers", "Steel deck", "Your bridge"),
    "Why believe it?": ("Learn", "Validation", "Compute"),
}


def go(page, title):
    """By the menu at the top."""
    page.get_by_role("banner").get_by_text(next(g for g in GROUPS if title in GROUPS[g])).click()
    page.get_by_role("menuitem", name=title).click()


def upload(page, label, content, name="file.csv"):
    box = page.get_by_test_id("stFileUploader").filter(has_text=label)
    file = {"name": name, "mimeType": "text/plain", "buffer": content.encode()}
    box.locator("input[type=file]").set_input_files(file)


def settled(page):
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")


def button(page, name):
    return page.get_by_role("button", name=name)
