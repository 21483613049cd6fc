import csv
import json
import os
import subprocess
import sys

import pytest

import spanlife
from spanlife.support.units import ENGINE_UNITS
from spanlife.views.charts.sweep import curves, life_map, sweep_warnings


def test_each_point_is_what_run_gives_by_either_method():
    for options in ({}, {"method": "simulation", "seed": 2, "samples": 50_000}):
        inputs = {"adtt": 500, "horizon": 9} | options
        swept = spanlife.sweep("girder", {"crack": [13, 12], "gvwl": [None, 400]}, **inputs)
        grid = [tuple(point.values.values()) for point in swept.points]
        assert grid == [(12, 400), (12, None), (13, 400), (13, None)]
        for point in swept.points:
            single = spanlife.run("girder", **inputs, **point.values)
            assert (point.life_years, point.beta_at_horizon) == (single.life_years, single.beta[-1])


def test_csv_shows_life_inverse_to_c_and_never_passes_the_horizon_off_as_a_life(command):
    code, out, _ = command("sweep", "girder", "--over", "paris_c=5e-13:4.5e-12:3", "--csv")
    slowest, middle, fastest = (row["life_years"] for row in csv.DictReader(out.splitlines()))
    assert (code, slowest) == (0, ">50")
    assert float(middle) / float(fastest) == pytest.approx(4.5 / 2.5, rel=1e-4)


def test_a_default_that_the_sweep_replaces_need_not_be_valid():
    swept = spanlife.sweep("girder", {"flange": [30, 40]}, crack=25)
    assert swept.points[1].life_years == spanlife.run("girder", flange=40, crack=25).life_years


def test_the_map_and_the_curves_put_each_life_at_its_own_values():
    swept = spanlife.sweep("girder", {"gvwl": [300, 400, 500], "vr": [0.1, 0.5]})
    life = spanlife.run("girder", gvwl=300, vr=0.5).life_years
    contours = life_map(swept, ENGINE_UNITS).traces[-1]
    assert (contours["x"][0], contours["y"][1], contours["z"][1][0]) == (300, 0.5, life)
    curve = curves(swept, ENGINE_UNITS).traces[1]
    assert (curve["name"], curve["x"][0], curve["y"][0]) == ("50%", 300, life)


def test_a_life_of_zero_is_marked_on_the_map_and_gets_no_contour():
    cells, missed, contours = life_map(
        spanlife.sweep("girder", {"crack": [8, 15], "vr": [0, 1]}), ENGINE_UNITS
    ).traces
    assert missed["z"] == [[None, 0], [None, 0]]
    assert [row[1] for row in cells["z"] + contours["z"]] == [None] * 4


def test_a_printed_sweep_shows_its_warnings_and_its_other_inputs(command):
    _, out, _ = command("sweep", "girder", "--over=gvwl=400,500", "--set=crack=20")
    assert out.count("Warning: The crack is over 80%") == 1
    assert "Treat the girder as failed" in out
    assert "With Crack depth = 20 mm" in out


def test_the_command_draws_a_chart_beside_its_json(command, tmp_path):
    arguments = ["--over=gvwl=300,none", "--over=horizon=10:20:4", "--chart", tmp_path / "map.html"]
    printed = json.loads(command("sweep", "girder", *arguments, "--json")[1])
    assert printed["over"] == {"gvwl": [300, None], "horizon": [10, 13, 17, 20]}
    assert '"type": "heatmap"' in (tmp_path / "map.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--over gvwl=100:1200:51 --over vr=0:1:50", "2,550 grid points, and the limit is 2,500"),
        (
            "--over vr=0:1:1000000000",
            "grid points=1000000000: must be a whole number from 2 to 2,500",
        ),
        ("--over vr=0:1:100 --method simulation", "5,475,000,000 trucks, and the limit is 5,000,"),
        ("--over vr=0,1 --method simulation --samples 100000001", "to 100,000,000"),
        (
            "--over vr=0:1:60 --method simulation --samples 100000000",
            "6,000,000,000 samples, and the limit is 5,000,000,000",
        ),
        (
            "--over vr=0,1 --over pfl=0,0.5 --over crack=1,2 --over adtt=100,200 --over growth=0,1",
            "1 to 4 parameters, not 5",
        ),
        ("--over vr=0,1 --over vr=0,1", "names vr twice"),
        ("--over vr=0.1,0.10", "at least two different values"),
        ("--over vr=0:2:3", "vr=2.0: must be a number from 0 to 1"),
        ("--over vr=0:nan:3", "must be FROM:TO:COUNT or A,B,C"),
        ("--over vr=0,1 --set vr=0", "both --set and --over"),
        ("--over rv=0,1", "unknown parameter 'rv'"),
        ("--over vr=0,1 --model girder-1234", "no such model"),
    ],
)
def test_a_sweep_that_is_wrong_or_past_a_limit_is_refused_at_once(command, arguments, message):
    code, out, err = command("sweep", "girder", *arguments.split())
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert message in err


def test_the_truck_limit_is_a_setting_and_a_bad_setting_is_named(command, monkeypatch):
    monkeypatch.setenv("SPANLIFE_MAX_TRUCKS", "1000")
    assert "the limit is 1,000 " in command("run", "girder", "--method=simulation")[2]
    monkeypatch.setenv("SPANLIFE_MAX_TRUCKS", "many")
    assert "SPANLIFE_MAX_TRUCKS=many: must be" in command("run", "girder", "--method=simulation")[2]


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_sees_a_progress_bar_and_the_output_stays_clean():
    ours, theirs = os.openpty()
    printed = subprocess.run(
        [sys.executable, "-m", "spanlife", "sweep", "girder", "--over=vr=0:1:20", "--json"],
        stdout=subprocess.PIPE,
        stderr=theirs,
        env=os.environ | {"TERM": "xterm", "TTY_INTERACTIVE": "1"},
    ).stdout
    os.close(theirs)
    with os.fdopen(ours, "rb", buffering=0) as terminal:
        assert b"Sweeping the grid" in terminal.read(100_000)
    assert len(json.loads(printed)["points"]) == 20


def test_a_sweep_keeps_every_warning_about_a_detail_and_counts_each_point_once():
    swept = spanlife.sweep("girder", {"gvwl": [400, 500]})
    always = ("“Cover plate end, span 1”: It is cracked.", "“Cover plate end, span 1”: It is thin.")
    once = "“Cover plate end, span 2”: It is cracked."
    points = (
        swept.points[0].model_copy(update={"warnings": always}),
        swept.points[1].model_copy(update={"warnings": (*always, once)}),
    )
    assert sweep_warnings(swept.model_copy(update={"points": points}), ENGINE_UNITS) == [
        *always,
        f"At 1 of 2 points, such as Weight limit (GVWL) = 500 kN: {once}",
    ]
