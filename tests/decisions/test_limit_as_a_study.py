"""The weight limit's curve, sweep, report and check by simulation."""

import json

import pytest

import spanlife
from spanlife.compute.requests import SimulationRequest, checked_again
from spanlife.papers.girder.limit.study import LIMIT
from spanlife.support.units import SYSTEMS
from spanlife.views.charts.sweep import curves

READINGS = {"found_on": "2020-01-01", "measured": "2022-01-01 8.8; 2024-01-01 10.4"}


def test_its_curve_is_the_girders_under_the_limit_advised():
    result = spanlife.run("limit", years=15, stress_cov=0.1)
    girder = spanlife.run("girder", gvwl=result.advised.gvwl, stress_cov=0.1, horizon=100)
    assert result.advised.gvwl == spanlife.limit(15, stress_cov=0.1).gvwl
    assert result.beta == pytest.approx(girder.beta, abs=1e-6)


@pytest.mark.parametrize(
    "inputs", [{"crack": 12}, {"crack": 11, "freight": "returns", "growth": 1}, READINGS]
)
def test_the_full_simulation_confirms_the_life_under_the_advice(inputs):
    inputs = inputs | {"years": 5, "horizon": 6}
    fast, full = (spanlife.run("limit", method=m, **inputs) for m in ("surrogate", "simulation"))
    assert fast.advised == full.advised
    assert fast.advised.outcome == "limit"
    assert full.life_years == pytest.approx(fast.life_years, rel=0.02)
    assert ("is not checked" in " ".join(full.warnings)) == ("measured" in inputs)


def test_a_sweep_gives_and_draws_the_advice_at_each_point():
    swept = spanlife.sweep("limit", {"years": [5, 20, 100]})
    advised = [spanlife.limit(years) for years in (5, 20, 100)]
    assert swept.columns()["outcome"] == ["no_limit_needed", "limit", "not_achievable"]
    assert swept.columns()["advised_gvwl"] == [advice.gvwl for advice in advised]
    assert curves(swept, SYSTEMS["tonnes"]).traces[0]["y"][1:] == [pytest.approx(34), 0]


def test_its_check_can_be_stored_as_a_job():
    request = SimulationRequest.of(LIMIT, LIMIT.scenario(READINGS), 0, None)
    assert (
        checked_again(SimulationRequest.model_validate_json(request.model_dump_json())) == request
    )


def test_its_report_has_the_advice_the_sign_and_the_policies(command, tmp_path):
    out = command("limit", "--years=20", "--json", "--report", tmp_path / "r.html")[1]
    report = (tmp_path / "r.html").read_text("utf-8").rpartition("<body>")[2]
    assert json.loads(out)["outcome"] == "limit"
    for part in ("post a limit of 333 kN", "A road sign: 34 t", "Formula B", "strength rating"):
        assert part in report
