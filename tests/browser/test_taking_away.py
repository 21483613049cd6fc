"""What a visitor takes away from a page: a figure for print, and the result's Python."""

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.support.page import answer, button, caught_up, charts, grab, type_value, unfold

pytestmark = pytest.mark.slow


def saved(page, name):
    with page.expect_download() as download:
        button(page, name).first.click()
    return download.value


def test_a_chart_downloads_for_print_from_a_dark_page(visit, server):
    page = visit(f"{server.url}/girder?gvwl=600", color_scheme="dark")
    chart = charts(page).first
    expect(chart).to_contain_text("12.0 years")
    grab(page, "Weight limit")(350)
    page.mouse.up()
    expect(chart).to_contain_text("18.1 years")
    page.wait_for_function("plot => plot.data.at(-1).opacity < 1", arg=chart.element_handle())

    png = saved(page, "PNG")
    assert png.suggested_filename == "spanlife-reliability.png"
    with Image.open(png.path()) as image:
        assert image.width == 2100
        assert image.info["dpi"] == pytest.approx((300, 300), abs=0.01)
        pixels = np.asarray(image.convert("RGBA"))
    assert (pixels[0] == 255).all()
    assert (pixels[..., :3].max(axis=2) < 60).any()

    drawing = saved(page, "SVG").path().read_text(encoding="utf-8")
    assert "18.1 years" in drawing
    assert "Years from now" in drawing
    assert "opacity: 0.32" not in drawing


@pytest.mark.parametrize(
    ("path", "slider", "value"),
    [
        ("girder?crack=7", "Weight limit", 320),
        ("assessment", "Trucks per day", 1500),
        ("limit", "Years required", 15),
    ],
)
def test_the_python_shown_gives_the_pages_verdict(
    visit, server, path, slider, value, tmp_path, monkeypatch
):
    monkeypatch.undo()  # The server reads the real calendar.
    monkeypatch.setenv("SPANLIFE_HOME", str(tmp_path))
    monkeypatch.chdir(tmp_path)
    page = visit(f"{server.url}/{path}")
    expect(answer(page)).to_be_visible(timeout=180_000)
    unfold(page, "Show the Python")
    type_value(page, slider, value)
    code = page.locator(".spanlife-code")
    expect(code).to_contain_text(str(value))
    caught_up(page)
    if "site.json" in code.inner_text():
        saved(page, "site.json").save_as("site.json")
    printed = []
    exec(code.inner_text(), {"print": printed.append})
    assert answer(page).inner_text() in str(printed[0])
