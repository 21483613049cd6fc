import os

import pytest
from playwright.sync_api import expect

from tests.support.dashboard import chromium, find_chromium, serving

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def browser():
    if find_chromium() is None:
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("Chromium was not found. Put it on PATH, or set CHROMIUM to its path.")
    with chromium() as running:
        yield running


@pytest.fixture(scope="module")
def server(browser, tmp_path_factory):
    with serving(env={"SPANLIFE_HOME": str(tmp_path_factory.mktemp("home"))}) as running:
        yield running


@pytest.fixture
def visit(browser):
    """Opens an address as a new visitor. No script may fail, nor any request leave the machine."""
    contexts, faults = [], []

    def note_outside(request):
        if not request.url.startswith(("http://127.0.0.1:", "blob:", "data:")):
            faults.append(request.url)

    def open_page(url, width=1440):
        contexts.append(browser.new_context(viewport={"width": width, "height": 1300}))
        page = contexts[-1].new_page()
        page.on("pageerror", faults.append)
        page.on("request", note_outside)
        page.goto(url)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
