"""The limit, its options and its words, by the code that a site names."""

import json

import numpy as np
import pytest

import spanlife
from spanlife.api.sites import explored_on, run_on
from spanlife.decisions.site_study import SITE_LIMIT
from spanlife.sites.example import EXAMPLE_SITE
from spanlife.support.units import SYSTEMS
from spanlife.traffic.eurocode import FLM4
from spanlife.views.sentences.limit.advice import OPTIONS_QUESTION, brief
from spanlife.views.sentences.studies import wording_of

KSI = 6.894757


def typed(range_mpa, **more):
    """A category C' detail, whose threshold is 12 ksi and whose A is 44×10⁸ ksi³."""
    own = {"multiple_presence_factor": 1, "cycles_per_truck": 1}
    detail = {"name": "Toe", "aashto": "C'", "truck_range_mpa": range_mpa, "code_values": own}
    site = {"code": "aashto", "opened": 1997, "year": 2026, "adtt": 800, "details": [detail]}
    return site | more


def worded(site, **inputs):
    study = SITE_LIMIT.on(spanlife.Site(**site) if isinstance(site, dict) else site)
    scenario = study.scenario(inputs)
    return wording_of(study, SYSTEMS["tonnes"]), scenario, study.predict(scenario)


@pytest.mark.parametrize(("level", "factor"), [("minimum", 1), ("evaluation_2", 1.7)])
def test_the_chosen_one_of_aashtos_lives_decides(level, factor):
    years = factor * 44e8 / (0.8 * 9) ** 3 / (365 * 800) - 30
    assert spanlife.limit(60, site=typed(9 * KSI, aashto_life=level)).life_without_limit == (
        pytest.approx(years)
    )
    assert spanlife.assess(typed(9 * KSI), aashto_life=level).details[0].life == pytest.approx(
        years
    )


def test_aashtos_future_cycles_are_scaled_by_the_fleets_damage():
    """On a span far longer than a lorry, damage goes with the cube of the gross weight."""
    fleet = FLM4["Eurocode FLM4, medium distance"]
    weights_kn = np.array([kind.modes[0].mean_kn for kind in fleet.classes])
    cubes = np.array([kind.share for kind in fleet.classes]) * weights_kn**3
    ratio = (cubes * np.where(weights_kn > 420, 0.2, 1)).sum() / cubes.sum()
    site = typed(9 * KSI, fleet="FLM4-medium", adtt=10, bridge={"spans_m": [200]})
    site["details"][0] |= {"at_m": 100, "modulus_m3": 1, "lane_shares": [0.5]}
    site["details"][0]["code_values"] |= {"constant_mpa3": 1.5e10 * 1.2}
    free, limited = (spanlife.assess(site, **rule) for rule in ({}, {"gvwl": 420, "vr": 0.2}))
    assert free.details[0].life / limited.details[0].life == pytest.approx(ratio, rel=0.03)
    assert any("This step is Spanlife's own" in text for text in limited.warnings)
    assert not any("This step is Spanlife's own" in text for text in free.warnings)


def test_a_typed_range_gains_no_more_from_a_limit_than_any_usual_span_does():
    gained = spanlife.assess(typed(9 * KSI), gvwl=300).details[0].life
    assert gained > 1.2 * spanlife.assess(typed(9 * KSI)).details[0].life
    for span_m in (6, 18, 45):
        site = typed(9 * KSI, bridge={"spans_m": [span_m]})
        site["details"][0] |= {"at_m": span_m / 2, "modulus_m3": 0.01, "lane_shares": [0.5]}
        assert gained <= 1.01 * spanlife.assess(site, gvwl=300).details[0].life


@pytest.mark.parametrize(
    "site",
    [
        typed(0.8 * 12 * KSI / 1.75, adtt=20_000),
        typed(9 * KSI, adtt=20_000)
        | {"details": [typed(9 * KSI)["details"][0] | {"dead_load_mpa": -150}]},
    ],
    ids=["under the threshold", "always compressed"],
)
def test_an_infinite_life_needs_no_limit(site):
    wording, scenario, result = worded(site)
    assert wording.answer(scenario, result).endswith("“Toe” has an infinite life by AASHTO.")
    assert spanlife.limit(100, site=site).cheapest == "nothing"


def test_growing_weights_can_end_an_infinite_life():
    site = typed(0.8 * 12 * KSI / 1.75, adtt=20_000)
    assert spanlife.limit(20, site=site, growth=0.5).act_now


@pytest.mark.parametrize(
    ("share", "is_infinite", "code"),
    [(0.95, True, "infinite_life_marginal"), (0.99, False, "infinite_life_withheld")],
)
def test_a_detail_near_the_threshold_says_so_and_takes_the_worse_side(share, is_infinite, code):
    found = spanlife.assess(typed(share * 12 * KSI / 1.75, adtt=5000))
    assert found.details[0].has_infinite_life == is_infinite
    assert code in [notice.code for notice in found.notices if notice.decisive]


def test_a_repair_is_a_new_detail_by_the_same_code():
    (repair,) = (
        o for o in spanlife.limit(20, site=typed(110, adtt=1000)).options if o.name == "repair"
    )
    assert repair.life_years == pytest.approx(120e8 * KSI**3 / (0.8 * 110) ** 3 / 365_000)
    assert repair.life_used == pytest.approx(20 / repair.life_years)
    assert repair.risk is None


def test_on_the_worked_example_a_limit_inspections_and_a_repair_each_suffice():
    advice = spanlife.limit(20, site=EXAMPLE_SITE)
    assert 5 < advice.life_without_limit < 15
    assert [option.name for option in advice.options if not option.meets_target] == ["nothing"]


def test_the_other_codes_are_named_once_where_they_differ_much():
    notices = spanlife.assess(EXAMPLE_SITE).notices
    (differ,) = (one for one in notices if one.code == "codes_differ")
    assert set(differ.quantities) == {"aashto_years", "jcss_years"}
    plain = spanlife.assess(EXAMPLE_SITE.changed(code=None)).notices
    assert "codes_differ" not in [one.code for one in plain]


def test_a_warning_about_another_codes_input_cannot_change_the_decision():
    def is_decisive(code):
        site = EXAMPLE_SITE.with_detail("More", aashto="E", at_m=40)
        notices = spanlife.assess(site, code=code).notices
        return next(one.decisive for one in notices if one.code == "no_eurocode_category")

    assert (is_decisive("aashto"), is_decisive("eurocode")) == (False, True)


def test_eurocodes_answer_has_its_damage_sum_and_questions_the_impact(command, tmp_path):
    site = EXAMPLE_SITE.changed(code="eurocode", fleet="FLM4-medium")
    site.save(tmp_path / "site.json")
    found = spanlife.assess(site)
    first = command("assess", tmp_path / "site.json")[1].partition("\n")[0]
    assert f"damage sum is {found.governing_detail.eurocode.damage_so_far:.3g} of the 1" in first
    assert "impact_twice" in [one.code for one in found.notices if one.decisive]
    without = spanlife.assess(site.changed(bridge=dict(site.bridge) | {"impact": 0}))
    assert not [one for one in without.notices if "impact" in one.code and one.decisive]


@pytest.mark.parametrize("code", ["aashto", "eurocode"])
def test_the_full_simulation_checks_a_codes_life(code):
    inputs = {"site": EXAMPLE_SITE, "code": code, "gvwl": 350, "horizon": 30}
    fast, full = (
        spanlife.run("assessment", method=method, samples=10_000, **inputs)
        for method in ("surrogate", "simulation")
    )
    assert full.life_years == pytest.approx(fast.life_years, abs=1)
    assert full.simulation.life_low < full.life_years < full.simulation.life_high


def test_a_risk_since_the_opening_is_not_called_one_of_so_many_years():
    wording, scenario, result = worded(EXAMPLE_SITE.changed(code="jcss", adtt=600))
    assert "Risk by year 20" in wording.tables(scenario, result)["The options"][0]
    problem = wording.brief(scenario, result)["What is the problem?"]
    assert "between the opening and 20 years from now" in problem


def test_the_brief_says_who_pays_for_each_option_and_what_replaces_what():
    wording, scenario, result = worded(EXAMPLE_SITE, currency="$")
    said = wording.brief(scenario, result)
    assert "33 t costs hauliers $" in said["What does a limit cost?"]
    assert "in place of a limit. It costs the owner $" in said[OPTIONS_QUESTION]
    rows = {row[0]: row for row in wording.brief_tables(scenario, result)[OPTIONS_QUESTION]}
    assert rows["Repair now"][-2:] == ("$250,000", "Owner")


def test_the_brief_has_the_whole_of_act_now():
    wording, scenario, _ = worded(typed(110, adtt=1000))
    said = brief(wording.decision(scenario), wording.units)
    assert "inspected closely now, and then repair it." in said["What must be done now?"]
    assert "A repair costs the owner 250,000, and gives 15 years" in said["What must be done now?"]


def test_the_study_limit_is_for_a_sites_own_details_as_the_command_is(command, tmp_path):
    site, file = typed(9 * KSI), tmp_path / "site.json"
    spanlife.Site(**site).save(file)
    found = [
        spanlife.run("limit", site=site),
        spanlife.sweep("limit", {"vr": [0, 1]}, site=site),
        spanlife.solve("limit", "adtt", 20, site=site),
        spanlife.sensitivity("limit", {"adtt": (500, 900)}, samples=32, site=site),
        spanlife.solve("limit", "adtt", 20, site=EXAMPLE_SITE.changed(code=None)),
    ]
    assert {one.study for one in found} == {"site_limit"}
    for words in (
        "run limit",
        "sweep limit --over vr=0,1",
        "solve limit --for adtt --life 20",
        "sensitivity limit --over adtt=500:900 --samples 32",
    ):
        printed = command(*words.split(), "--site", file, "--json")[1]
        assert json.loads(printed)["study"] == "site_limit"
    assert explored_on("limit", site, ["crack"]).name == "limit"
    assert run_on("limit", site | {"code": None}, []).name == "limit"


def test_inspections_that_replace_a_limit_say_when_they_must_start():
    advice = spanlife.limit(20, site=EXAMPLE_SITE)
    (schedule,) = advice.options[-1].schedules
    plans = spanlife.assess(EXAMPLE_SITE).governing_detail.plans
    assert schedule.inspect_at == next(o for o in plans if o.method == schedule.method).inspect_at
    assert advice.cheapest == "inspect"
    assert advice.options[-1].life_used == advice.options[0].life_used > 1
    assert schedule.inspect_at[0] == 0 < advice.next_inspection_years
    wording, scenario, result = worded(EXAMPLE_SITE)
    said = wording.brief(scenario, result)
    assert "Its first inspection is due now" in said[OPTIONS_QUESTION]
    assert "by magnetic particles now, and then every 24 months" in said[OPTIONS_QUESTION]
    assert "start them now" in said["What comes next?"]


@pytest.mark.parametrize(
    "own",
    [{"record": {"hours": 24, "ranges_mpa": [10], "counts": [900]}}, {"truck_range_mpa": 45}],
)
def test_no_plan_of_inspections_rests_on_lower_stresses_than_the_life_does(own):
    def inspecting(changes):
        site = EXAMPLE_SITE.changed(details=[dict(EXAMPLE_SITE.details[1]) | changes])
        return spanlife.limit(20, site=site).options[-1]

    found = inspecting(own)
    assert not found.meets_target or found.cost > inspecting({}).cost


def test_an_exploration_says_whose_life_it_is_if_the_site_names_no_code():
    def says(code):
        found = spanlife.solve("assessment", "adtt", 20, site=EXAMPLE_SITE.changed(code=code))
        return any("names no code" in text for text in found.warnings)

    assert (says(None), says("jcss")) == (True, False)
