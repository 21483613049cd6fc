import os
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from tests.support.dashboard import chromium, find_chromium, serving
from tests.support.page import settled

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def browser():
    if find_chromium() is None:
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("Chromium was not found. Put it on PATH, or set CHROMIUM to its path.")
    with chromium() as running:
        yield running


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    with serving(env={"SPANLIFE_HOME": str(tmp_path_factory.mktemp("home"))}) as running:
        yield running


@contextmanager
def visitors(browser):
    """No script may fail, nor any request leave the machine."""
    contexts, faults = [], []

    def note_outside(request):
        if not request.url.startswith(("http://127.0.0.1:", "blob:", "data:")):
            faults.append(request.url)

    def open_page(url, **options):
        contexts.append(
            browser.new_context(**{"viewport": {"width": 1280, "height": 1100}} | options)
        )
        if "locale" not in options:  # A visitor who has chosen kN, the engine's own unit
            cookie = {"name": "spanlife_units", "value": "kn", "url": "http://127.0.0.1"}
            contexts[-1].add_cookies([cookie])
        page = contexts[-1].new_page()
        page.on("pageerror", faults.append)
        page.on("request", note_outside)
        page.goto(url)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def visit(browser):
    """Opens an address as a new visitor."""
    with visitors(browser) as open_page:
        yield open_page


@pytest.fixture(scope="session")
def open_tab(browser, server):
    with visitors(browser) as open_page:
        yield open_page(server.url)


@pytest.fixture
def follow(open_tab):
    """Follows a link in a tab that tests share, which saves the seconds that a new one takes to
    load. A test leaves its folded panels as it found them."""

    def to(path):
        for step in ("", path):  # By the home page, so that the page is new to the visitor
            open_tab.evaluate(
                "to => "
                "{ history.pushState({}, '', to); dispatchEvent(new PopStateEvent('popstate')) }",
                f"/{step}",
            )
            home = open_tab.get_by_role("heading", name="Five studies")
            expect(home).to_have_count(0 if step else 1)
            settled(open_tab)
        return open_tab

    settled(open_tab)
    return to
