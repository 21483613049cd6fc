"""Finding things on a study's page."""

import re
from contextlib import suppress

from playwright.sync_api import TimeoutError as PlaywrightTimeout
from playwright.sync_api import expect


def answer(page):
    return page.locator(".st-key-live-answer h2, .st-key-answer h2")


def slider(page, label):
    return page.get_by_role("slider", name=re.compile(f"^{re.escape(label)}"))


def type_value(page, label, value):
    """Into the field beside a slider."""
    field = page.get_by_role("spinbutton", name=re.compile(f"^{re.escape(label)}"))
    field.fill(str(value))
    field.press("Enter")
    return field


def grab(page, label):
    """Press the mouse on a slider's thumb. Gives a function that drags it to a value."""
    track = slider(page, label)
    track.hover()
    box = track.bounding_box()
    low, high, thumb = track.evaluate(
        "range => [+range.min, +range.max, 1.15 * parseFloat(getComputedStyle(range).fontSize)]"
    )

    def move_to(value):
        x = box["x"] + thumb / 2 + (value - low) / (high - low) * (box["width"] - thumb)
        page.mouse.move(x, box["y"] + box["height"] / 2, steps=3)

    move_to(float(track.input_value()))
    page.mouse.down()
    return move_to


def caught_up(page):
    """Waits until the server has the last move, and every block shows it."""
    settled(page)
    # Blocks out of view would wait until the sliders have rested.
    page.evaluate(
        """() => document.querySelectorAll(".spanlife-block").forEach(({ block }) => {
          if (block) block.inView = true;
          block?.board?.pump();
        })"""
    )
    page.wait_for_function(
        """() => [...document.querySelectorAll(".spanlife-block")].every(({ block }) => {
          const { board, stamp } = block ?? {};
          return block && (!board || Math.min(board.saved, stamp.edit) === board.edit);
        })""",
        timeout=60_000,
    )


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
    "Studies": (
        "All five studies",
        "Cracked girder",
        "Heavier trucks",
        "Corroding hangers",
        "Steel deck",
        "Welded joint",
    ),
    "Weight limits": ("Weight limit",),
    "Your bridge": ("Describe your bridge", "Assessment"),
    "Learn": ("Lessons", "Validation", "Compute"),
}


def go(page, title):
    """By the menu at the top."""
    page.get_by_role("banner").get_by_text(next(g for g in GROUPS if title in GROUPS[g])).click()
    page.get_by_role("menuitem", name=title).click()


def unfold(page, *titles):
    """The folds under the main chart whose titles start with these words."""
    for title in titles:
        fold = page.get_by_test_id("stMain").get_by_test_id("stExpander").filter(has_text=title)
        fold.locator("summary").first.click()
        expect(fold.get_by_test_id("stElementContainer").first).to_be_attached()
        settled(page)


def explore(page, tool):
    """Open one of the Explore section's tabs."""
    if not page.get_by_role("tab", name=tool).count():
        unfold(page, "Explore:")
    page.get_by_role("tab", name=tool).click()
    settled(page)


def load_site(page, content):
    """From the form, which then leads on to the assessment."""
    upload(page, "Load a saved site", content, "site.json")
    button(page, "Use this site").click()
    expect(page).to_have_url(re.compile("/assessment"))


def upload(page, label, content, name="file.csv"):
    box = page.get_by_test_id("stFileUploader").filter(has_text=label)
    file = {"name": name, "mimeType": "text/plain", "buffer": content.encode()}
    box.locator("input[type=file]").set_input_files(file)


def settled(page):
    """The first run that needs the kernels compiles them, which can take minutes."""
    app = page.get_by_test_id("stApp")
    expect(app).to_have_attribute("data-test-script-state", "notRunning", timeout=180_000)


def report_button(page):
    return page.locator(".st-key-buttons").get_by_role("button", name="Report")


def whose(page, bridge):
    """A bridge's button in the switch above the verdict."""
    return page.locator(".st-key-whose").get_by_role("radio", name=bridge)


def button(page, name):
    return page.get_by_role("button", name=name)
