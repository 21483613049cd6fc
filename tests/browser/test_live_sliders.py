"""Sliders that are answered while they are dragged. No test here depends on how fast that is."""

import csv
import re
import sys

import pytest
from playwright.sync_api import expect

import spanlife
from spanlife.support import paths
from tests.support.dashboard import free_port, serving
from tests.support.long_lines import long_site
from tests.support.page import (
    answer,
    button,
    caught_up,
    charts,
    choose,
    downloaded,
    grab,
    report_button,
    settled,
    slider,
    type_value,
    unfold,
    upload,
)

BOARD = "document.querySelector('.spanlife-slider')?.slider?.board"
AXES = "plot => [plot._fullLayout.xaxis.range, plot._fullLayout.yaxis.range]"
GHOST = ".spanlife-ghost path"
CURVE_END = """(plot, line) => {
  const path = plot.querySelector(`.scatterlayer ${line ?? ".js-line"}`);
  const { x, y } = path.getPointAtLength(path.getTotalLength());
  return [plot._fullLayout.xaxis.p2d(x), plot._fullLayout.yaxis.p2d(y)];
}"""
PLACES = """plot => [".js-line", ".point", ".textpoint text", ".annotation text"].flatMap(part => {
  const { x, y, width, height } = plot.querySelector(`svg ${part}`).getBoundingClientRect();
  const corner = plot.getBoundingClientRect();
  return [x + width / 2 - corner.x, y + height / 2 - corner.y];
})"""
EVERY_BLOCK = """() => Object.fromEntries([...document.querySelectorAll(".spanlife-block")]
  .map(({ block }) => [block.name, block.shown]))"""


def test_the_answer_follows_a_drag_with_still_axes_a_ghost_and_no_rerun(follow, server):
    page = follow("girder?gvwl=600")
    unfold(page, "A closer look")
    chart = charts(page).first
    page.get_by_role("radio", name="Chance of failure").click()
    expect(chart).to_contain_text("Chance of failure by then")
    expect(chart).to_contain_text("12.0 years")
    settled(page)
    axes, run = chart.evaluate(AXES), page.evaluate(f"{BOARD}.run")
    move_to = grab(page, "Weight limit")
    for limit, life in [(350, "18.1 years"), (300, "26.1 years"), (290, None)]:
        move_to(limit)
        expect(answer(page)).to_contain_text(f"{limit} kN")
        expect(chart).to_contain_text(life or "years")
    exact, before = spanlife.run("girder", gvwl=290), spanlife.run("girder", gvwl=600)
    assert chart.evaluate(CURVE_END) == pytest.approx([50, exact.pf[-1]], rel=2e-3)
    assert chart.evaluate(AXES) == axes
    assert chart.evaluate(CURVE_END, GHOST) == pytest.approx([50, before.pf[-1]], rel=2e-3)
    expect(page.get_by_text(re.compile("trucks over 290 kN"))).to_be_visible()

    page.mouse.up()
    expect(page).to_have_url(f"{server.url}/girder?gvwl=290")
    assert page.evaluate(f"{BOARD}.run") == run
    expect(chart.locator(GHOST)).to_have_count(0)
    assert chart.evaluate("plot => plot.data.at(-1).y") == pytest.approx(before.pf)
    rows = csv.DictReader(downloaded(page, button(page, "CSV").first).splitlines())
    assert [float(row["pf"]) for row in rows] == pytest.approx(exact.pf)


def test_what_moves_in_a_drag_stands_where_plotly_then_draws_it(server, visit):
    page = visit(f"{server.url}/cable?target_beta=6.5")
    chart = charts(page).first
    expect(chart).to_contain_text("β = 6.5")
    page.get_by_test_id("stSidebar").get_by_text("Target and horizon").click()
    slider(page, "Target reliability").hover()  # It waits until the fold has opened.
    caught_up(page)
    grab(page, "Target reliability")(7.5)
    expect(chart).to_contain_text("β = 7.5")
    expect(chart.locator(GHOST)).to_have_count(1)  # So Plotly has not drawn since.
    moved = chart.evaluate(PLACES)
    page.mouse.up()
    expect(chart.locator(GHOST)).to_have_count(0)
    assert chart.evaluate(PLACES) == pytest.approx(moved, abs=1.5)


def test_a_value_is_typed_in_the_visitors_units_and_a_wrong_one_is_not_used(server, visit):
    page = visit(f"{server.url}/girder?units=tonnes")
    type_value(page, "Weight limit", 35.5)
    expect(page).to_have_url(f"{server.url}/girder?gvwl=348.136075&units=tonnes")
    expect(slider(page, "Weight limit")).to_have_attribute("aria-valuetext", "35.5 t")
    field = type_value(page, "Weight limit", 500)
    expect(page.get_by_text("500 was not used. The value must be from 10.2 to")).to_be_visible()
    expect(field).to_have_value("35.5")
    page.get_by_role("radio", name="kN", exact=True).click()
    expect(slider(page, "Weight limit")).to_have_attribute("aria-valuetext", "348.136075 kN")


def test_a_report_asked_for_at_once_waits_for_a_slow_channel(server, visit):
    page, held = visit("about:blank"), []

    def delayed(route):
        ours = route.connect_to_server()
        route.on_message(lambda message: held.append((ours, message)))

    page.route_web_socket(re.compile("spanlife/live"), delayed)
    page.goto(f"{server.url}/girder")
    expect(report_button(page)).to_be_visible()
    type_value(page, "Weight limit", 350)
    with page.expect_download() as download:
        report_button(page).click()
        for ours, message in held:
            ours.send(message)
    report = download.value.path().read_text(encoding="utf-8-sig")
    assert "for 18 years" in report
    assert "girder?gvwl=350" in report


def test_with_no_channel_a_slider_answers_when_it_is_let_go(server, visit):
    page = visit("about:blank")
    page.route_web_socket(re.compile("spanlife/live"), lambda route: route.close())
    page.goto(f"{server.url}/girder")
    expect(answer(page)).to_contain_text("600 kN")
    settled(page)
    grab(page, "Weight limit")(350)
    page.mouse.up()
    expect(answer(page)).to_contain_text("for 18 years")
    expect(page).to_have_url(f"{server.url}/girder?gvwl=350")


def test_on_a_phone_a_finger_moves_a_slider_with_the_chart_in_view(browser, server):
    phone = {"viewport": {"width": 390, "height": 760}, "has_touch": True, "is_mobile": True}
    with browser.new_context(**phone) as context:
        page = context.new_page()
        page.goto(f"{server.url}/girder?units=kn")
        expect(charts(page).first).to_be_visible()
        track, touch = slider(page, "Weight limit").bounding_box(), context.new_cdp_session(page)
        for kind, share in [("touchStart", 0.46), ("touchMove", 0.3), ("touchMove", 0)]:
            point = {
                "x": track["x"] + share * track["width"],
                "y": track["y"] + track["height"] / 2,
            }
            touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
        expect(answer(page)).to_contain_text("100 kN")
        expect(charts(page).first).to_be_in_viewport(ratio=0.99)
        chart, sheet = charts(page).first.bounding_box(), page.get_by_test_id("stSidebar")
        assert chart["y"] + chart["height"] <= sheet.bounding_box()["y"] + 1
        touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        expect(page).to_have_url(f"{server.url}/girder?gvwl=100&units=kn")


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["girder", "limit", "growth", "cable?replace_every=10", "joint", "deck"]
)
def test_after_moves_every_block_is_what_the_link_gives_anew(server, visit, name):
    folds = ("What would a limit", "How sure") if name == "limit" else ("A closer look", "What if")
    page = visit(f"{server.url}/{name}")
    expect(report_button(page)).to_be_visible()
    expect(charts(page).first).to_be_visible()
    expect(page.locator(".spanlife-slider:empty")).to_have_count(0)
    unfold(page, *folds)
    before = page.url
    for track in page.get_by_test_id("stSidebar").get_by_role("slider", disabled=False).all():
        track.press("PageUp")
    caught_up(page)
    anew = visit(page.url)
    expect(report_button(anew)).to_be_visible()
    unfold(anew, *folds)
    caught_up(anew)
    assert page.url != before
    assert page.evaluate(EVERY_BLOCK) == anew.evaluate(EVERY_BLOCK)


@pytest.mark.slow
def test_sliders_are_live_under_a_base_path(visit, tmp_path):
    command = [sys.executable, "-m", "streamlit", "run", str(paths.APP), "--server.port={port}"]
    command += ["--server.headless=true", "--server.baseUrlPath=tools/bridges"]
    with serving(command, env={"SPANLIFE_HOME": str(tmp_path)}, base="/tools/bridges") as server:
        page = visit(f"{server.url}/girder")
        expect(charts(page).first).to_contain_text("12.0 years")
        grab(page, "Weight limit")(350)
        expect(charts(page).first).to_contain_text("18.1 years")
        page.mouse.up()
        expect(page).to_have_url(f"{server.url}/girder?gvwl=350")


@pytest.mark.slow
def test_a_long_quick_simulation_is_a_job_and_the_limit_is_then_live(server, visit):
    page = visit(f"{server.url}/your-bridge")
    upload(page, "Load a saved site", long_site())
    button(page, "Use this site").click()
    page.get_by_role("link", name="curves").click()
    expect(page.get_by_text("take a simulation of their own")).to_be_visible()
    expect(answer(page)).to_be_visible(timeout=240_000)
    page.get_by_text("Post a weight limit").click()
    expect(answer(page)).to_contain_text("600 kN")
    settled(page)
    grab(page, "Weight limit")(300)
    expect(answer(page)).to_contain_text("300 kN")
    page.mouse.up()
    unfold(page, "What if")
    choose(page, "Compare values of", "Trucks per day")
    expect(button(page, "Simulate it")).to_be_visible()
    assert "300 kN" in downloaded(page, report_button(page))


@pytest.mark.slow
def test_a_move_outlasts_a_restart_of_the_server(visit, tmp_path):
    home, port = {"SPANLIFE_HOME": str(tmp_path)}, free_port()
    with serving(env=home, port=port) as server:
        page = visit(f"{server.url}/girder?gvwl=500")
        expect(report_button(page)).to_be_visible()
        type_value(page, "Weight limit", 350)
        expect(page).to_have_url(f"{server.url}/girder?gvwl=350")
        old_board = page.evaluate(f"{BOARD}.token")
    with serving(env=home, port=port):
        page.wait_for_function(f"old => {BOARD}.token !== old", arg=old_board, timeout=90_000)
        expect(answer(page)).to_contain_text("350 kN")
        settled(page)
        grab(page, "Weight limit")(300)
        expect(answer(page)).to_contain_text("300 kN")
