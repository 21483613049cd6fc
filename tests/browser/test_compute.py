import csv
import json
import os

import psutil
import pytest
from playwright.sync_api import expect

import spanlife
from spanlife.papers.deck.study import DECK
from spanlife.surrogates import store
from tests.support.dashboard import SERVE, serving
from tests.support.page import (
    answer,
    button,
    charts,
    choose,
    downloaded,
    explore,
    go,
    grab,
    settled,
    slider,
    type_value,
)

QUICK = "girder?adtt=1000&crack=12&horizon=10"
SLOW = "girder?adtt=10000&horizon=100"
PATIENTLY = 120_000


def check(page):
    button(page, "Check with full simulation").click()


def surrogates(visit, server):
    page = visit(f"{server.url}/compute")
    page.get_by_role("tab", name="Surrogates").click()
    return page


@pytest.mark.slow
def test_the_simulation_shows_over_the_curve_only_while_the_sliders_match(follow):
    page = follow(f"{QUICK}")
    check(page)
    inputs = {"adtt": 1000, "crack": 12, "horizon": 10}
    expected = spanlife.run("girder", method="simulation", **inputs)
    verdict = page.get_by_text(f"The full simulation gives {expected.life_years:.2f} years")
    expect(verdict).to_be_visible(timeout=PATIENTLY)
    expect(charts(page).first).to_contain_text("95% band")

    grab(page, "Crack depth")(10)
    expect(verdict).to_have_count(0)  # The slider is still held, so the page has not run again.
    expect(charts(page).first).not_to_contain_text("95% band")
    page.mouse.up()
    type_value(page, "Crack depth", 12)
    expect(verdict).to_be_visible()

    go(page, "Compute")
    stored = downloaded(page, button(page, "JSON").first)
    assert spanlife.Result(**json.loads(stored)) == expected
    page.get_by_role("link", name="Open").first.click()
    expect(verdict).to_be_visible()


@pytest.mark.slow
def test_another_seed_runs_and_too_many_samples_are_refused(server, visit):
    page = visit(f"{server.url}/{QUICK}&vr=0.2")
    for samples, message in [("2000000000", "to 100,000,000"), ("5000", "5,000 samples, seed 7")]:
        button(page, "Options").click()
        for label, value in [("Seed", "7"), ("Samples", samples)]:
            page.get_by_label(label, exact=True).fill(value)
            page.get_by_label(label, exact=True).press("Enter")
        page.get_by_role("button", name="Run", exact=True).click()
        expect(page.get_by_text(message)).to_be_visible(timeout=PATIENTLY)


@pytest.fixture
def slow_server(browser):
    """On one thread a long job outlasts the test that watches it."""
    with serving(env={"SPANLIFE_WORKERS": "1"}) as running:
        yield running


@pytest.mark.slow
def test_a_job_survives_a_reload_and_only_its_owner_can_cancel_it(slow_server, visit):
    owner, other = visit(f"{slow_server.url}/{SLOW}"), visit(slow_server.url)
    check(owner)
    expect(owner.get_by_text(", about ")).to_be_visible(timeout=PATIENTLY)
    go(other, "Compute")
    expect(other.get_by_text("Sending trucks across")).to_be_visible()
    expect(button(other, "Cancel")).to_have_count(0)
    owner.reload()
    slider(owner, "Crack depth").press("ArrowRight")
    expect(owner.get_by_text("Your check of other inputs is still under way")).to_be_visible()
    button(owner, "Cancel").click()
    expect(button(owner, "Check with full simulation")).to_be_visible()
    expect(other.get_by_text("Cancelled")).to_be_visible()


@pytest.mark.slow
def test_a_sweep_gives_a_map_curves_and_csv(server, visit):
    page = visit(f"{server.url}/girder")
    explore(page, "Sweep")
    choose(page, "And", "Violation rate")
    expect(page.get_by_label("To (%)")).to_be_visible()
    button(page, "Run the sweep").click()
    expect(page.locator(".contourlayer .contourlevel").first).to_be_attached(timeout=PATIENTLY)
    page.get_by_text("Curves", exact=True).click()
    expect(charts(page)).to_have_count(2)
    rows = csv.DictReader(downloaded(page, page.locator(".st-key-csv-sweep button")).splitlines())
    lives = {(row["gvwl (kN)"], row["vr (%)"]): row["life_years"] for row in rows}
    assert float(lives["300.0", "50.0"]) == spanlife.run("girder", gvwl=300, vr=0.5).life_years
    slider(page, "Crack depth").press("ArrowRight")
    expect(page.get_by_text("since this was run at Crack depth = 8 mm")).to_be_visible()


@pytest.mark.slow
def test_a_retrained_model_serves_its_owner_and_whoever_picks_it(server, visit):
    shipped, owner = DECK.load_model(), surrogates(visit, server)  # The quickest to train
    owner.get_by_role("radio", name="Steel deck").click()
    expect(owner.get_by_role("cell", name=shipped.name)).to_be_visible()
    settled(owner)  # Until then, the girder's form is still there too.
    owner.get_by_label("Design size", exact=True).fill("300")
    button(owner, "Retrain").click()
    notice = owner.get_by_text("You are using the model")
    expect(notice).to_be_visible(timeout=3 * PATIENTLY)
    name = notice.inner_text().split()[-1].rstrip(".")
    owner.goto(f"{server.url}/deck")
    expect(owner.get_by_text(f"From the surrogate {name}")).to_be_visible()

    other = surrogates(visit, server)
    other.get_by_role("radio", name="Steel deck").click()
    expect(other.get_by_role("cell", name=shipped.name)).to_be_visible()
    choose(other, "The model that serves you", name)
    expect(other.get_by_role("cell", name=name)).to_be_visible()

    button(owner, "Back to the shipped model").click()
    expect(owner.get_by_text(f"From the surrogate {shipped.name}")).to_be_visible()
    expect(button(other, "Delete")).to_have_count(0)
    go(other, "Steel deck")
    expect(other.get_by_text(f"From the surrogate {name}")).to_be_visible()

    owner.goto(f"{server.url}/compute")
    owner.get_by_role("tab", name="Surrogates").click()
    owner.get_by_role("radio", name="Steel deck").click()
    button(owner, "Delete").click()
    button(owner, "for good").click()
    expect(owner.get_by_text("You trained")).to_have_count(0)
    other.reload()
    expect(other.get_by_text("so the shipped one answers")).to_be_visible()


@pytest.mark.parametrize(("damage", "message"), [("cut", "cut short"), ("stale", "is stale")])
@pytest.mark.slow
def test_a_bad_model_gives_way_to_the_shipped_one_in_the_open(visit, shipped, damage, message):
    folder = store.save(shipped)
    with serving() as server:
        page = surrogates(visit, server)
        choose(page, "The model that serves you", shipped.name)
        expect(page.get_by_text("You are using the model")).to_be_visible()
        card = folder / "card.json"
        if damage == "cut":
            os.truncate(card, 100)
        else:
            card.write_bytes(card.read_bytes().replace(shipped.card.fingerprint.encode(), b"0"))
        go(page, "Cracked girder")
        expect(page.get_by_test_id("stAlertContentWarning")).to_contain_text(message)
        expect(answer(page)).to_contain_text("for 12 years")


@pytest.mark.slow
def test_a_server_killed_mid_job_leaves_no_worker_and_keeps_its_results(visit):
    with serving() as server:
        page = visit(f"{server.url}/{QUICK}")
        check(page)
        expect(page.get_by_text("The full simulation gives")).to_be_visible(timeout=PATIENTLY)
        page.goto(f"{server.url}/{SLOW}")
        check(page)
        expect(page.get_by_text("Sending trucks across")).to_be_visible(timeout=PATIENTLY)
        (worker,) = psutil.Process(server.process.pid).children()
        server.process.kill()
    psutil.wait_procs([worker], timeout=3)
    assert not worker.is_running() or worker.status() == psutil.STATUS_ZOMBIE

    with serving([*SERVE, "--no-compute"]) as server:
        page.goto(f"{server.url}/compute")
        expect(page.get_by_text("The server stopped while this was running")).to_be_visible()
        expect(button(page, "Run again")).to_have_count(0)
        page.goto(f"{server.url}/{QUICK}")
        expect(page.get_by_text("The full simulation gives")).to_be_visible()
        page.goto(f"{server.url}/girder")
        expect(page.get_by_text("Jobs are turned off on this server.")).to_be_visible()
        expect(button(page, "Check with full simulation")).to_have_count(0)
