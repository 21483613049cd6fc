import json
from functools import cache

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import spanlife
from spanlife.fatigue.rainflow import cycles_in
from spanlife.fatigue.sn_curve import EurocodeCurve
from spanlife.papers.deck.beliefs import beliefs_of
from spanlife.papers.deck.damage import RANGES_MPA, JointDamage
from spanlife.papers.deck.inference import Inference
from spanlife.papers.deck.nodes import Nodes
from spanlife.papers.deck.scenario import DeckScenario
from spanlife.papers.deck.simulation import sample_decks
from spanlife.papers.deck.site import EXAMPLE_SITE as SITE
from spanlife.papers.deck.site import JOINTS
from spanlife.papers.deck.spectra import WANDER_CELLS, Passages, stress_histories, surfaces_of
from spanlife.papers.deck.stored import spectra_in
from spanlife.papers.deck.study import DECK
from spanlife.papers.deck.timeline import CRACKS_FOUND, NO_CRACKS
from spanlife.reliability.timeline import STEPS_A_YEAR
from spanlife.support.workers import Workers
from spanlife.views.sentences.studies import wording_of


def wear_of(scenario):
    return JointDamage(SITE, spectra_in(SITE, DECK.load_model()), scenario)


def test_a_spectrum_does_the_damage_of_its_vehicles_counted_one_by_one():
    traffic = SITE.traffic["observed"]
    passages = Passages.counted(SITE, traffic, kind=5, lane=2)
    weights, places = passages.draw(500, np.random.default_rng(0))
    probe, curve = 2 * JOINTS.index("U12L"), EurocodeCurve(100)
    histories = stress_histories(SITE, surfaces_of(SITE.deck, 0.0), traffic, traffic.classes[5], 2)[
        probe
    ]
    each = [
        counts @ curve.damage(ranges)
        for weight, place in zip(weights, places.astype(int), strict=True)
        for ranges, counts in [cycles_in(weight * histories[place + WANDER_CELLS])]
    ]
    binned = passages.spectra(weights, places)[probe] @ curve.damage(RANGES_MPA)
    assert binned == pytest.approx(0.0843 * np.mean(each), rel=0.005)


@cache
def brute_force_decks():
    """The prior's decks of four segments, with each joint's years to crack, and a renewed one's."""
    rng, count = np.random.default_rng(0), 150_000
    spread, rho = np.sqrt(np.log(1 + (19.3 / 135) ** 2)), 0.1614  # 0.16 between lognormals
    shared, daily = rng.standard_normal((count, 1)), rng.normal(10_605, 2121, (count, 1)).clip(1)
    grid, lives = np.geomspace(40, 400, 200), np.empty((2, count, 4, 30), dtype=np.float32)
    for line, details in enumerate(DECK.load_model().arrays["spectra_observed"]):
        ranges = SITE.stress_factors["observed"] * RANGES_MPA
        damage = [(details @ EurocodeCurve(mpa).damage(ranges)).max() for mpa in grid]
        z = np.sqrt(rho) * shared + np.sqrt(1 - rho) * rng.standard_normal((2, count, 4))
        log_strength = np.log(135) - spread**2 / 2 + spread * z
        lives[..., line] = (
            np.exp(-np.interp(log_strength, np.log(grid), np.log(damage))) / 365 / daily
        )
    return lives


@pytest.mark.parametrize(
    "timeline",
    [
        "",
        "30 inspection; 70 inspection",
        "30 inspection; 70 inspection U9R=1 U12L=1",
        "30 inspection; 70 inspection U9R=1 U12L=1; 70 repair",
        "30 inspection; 70 inspection U9R=1 U12L=1; 80 repair; 85 cut-volume 50",
    ],
)
def test_inference_matches_brute_force_sampling_on_a_small_deck(timeline):
    """Decks that disagree with the findings are thrown away."""
    lives, renewed = brute_force_decks()
    found, expected = lives <= 70, np.zeros(30)
    if "U9R" in timeline:
        expected[[JOINTS.index("U9R"), JOINTS.index("U12L")]] = 1
    agrees = (found.sum(axis=1) == expected).all(axis=1) & (found.sum(axis=2) <= 1).all(axis=1)
    agrees &= (lives > 30).all(axis=(1, 2))
    if "repair" in timeline:
        lives = np.where(found, (80 if "80" in timeline else 70) + renewed, lives)
    kept = lives[agrees] if timeline else lives
    assert len(kept) > 800
    for year in (90, 100):
        worn = 85 + (year - 85) / 2 if "cut" in timeline else year
        cracked = (kept <= worn).any(axis=2).sum(axis=1)
        result = spanlife.run("deck", segments=4, failed_share=50, timeline=timeline)
        assert stats.binomtest((cracked >= 2).sum(), len(kept), result.pf[year]).pvalue > 0.002
        mean = result.curves["cracked_mean"][year]
        assert mean == pytest.approx(cracked.mean(), abs=3.5 * stats.sem(cracked))


@pytest.mark.parametrize(("cracks", "repair"), [(0, ""), (1, ""), (1, "; 80 repair")])
def test_missed_cracks_match_sampled_decks_that_are_inspected_at_random(cracks, repair):
    lives, renewed = brute_force_decks()
    first, second = np.random.default_rng(1).random((2, *lives.shape), dtype=np.float32) < 0.6
    found, expected = (lives <= 80) & second, cracks * (np.array(JOINTS) == "U9R")
    agrees = ~((lives <= 60) & first).any(axis=(1, 2)) & (found.sum(axis=1) == expected).all(axis=1)
    kept = (np.where(found, 80 + renewed, lives) if repair else lives)[agrees]
    assert len(kept) > 3000
    timeline = f"60 inspection; 80 inspection U9R={cracks}{repair}"
    result = spanlife.run("deck", segments=4, failed_share=50, detection=60, timeline=timeline)
    for year in (81, 100):
        cracked = (kept <= year).any(axis=2).sum(axis=1)
        assert stats.binomtest((cracked >= 2).sum(), len(kept), result.pf[year]).pvalue > 0.002
        mean = result.curves["cracked_mean"][year]
        assert mean == pytest.approx(cracked.mean(), abs=3.5 * stats.sem(cracked))


@pytest.mark.parametrize("timeline", [NO_CRACKS, CRACKS_FOUND])
def test_a_poorer_inspection_never_earns_more(timeline):
    final = [
        spanlife.run("deck", timeline=timeline, detection=percent).beta[-1]
        for percent in (10, 50, 99.99, 100)
    ]
    assert final == sorted(final)
    assert final[2] == pytest.approx(final[3], abs=0.005)


@pytest.mark.parametrize(
    "inputs",
    [
        {"segments": 20},
        {"segments": 20, "timeline": "40 inspection U9R=2 U12L=1; 50 cut-weight 5; 60 repair"},
        {
            "segments": 1,
            "timeline": "50 inspection U9R=1 U7L=1; 55 repair; 80 inspection U9R=1; 80 repair",
        },
        {
            "segments": 9,
            "detection": 50,
            "timeline": "40 inspection U9R=1; 40 repair; 60 inspection",
        },
        {"segments": 9, "traffic": "standard", "timeline": "10 traffic observed; 40 inspection"},
    ],
)
def test_the_simulations_whole_decks_agree_with_inference(inputs):
    scenario = DeckScenario(**inputs)
    failures = sample_decks(wear_of(scenario), scenario, 0, 6000, Workers()).failures[
        ::STEPS_A_YEAR
    ]
    pf = np.array(spanlife.run("deck", **inputs).pf)
    assert (abs(failures - 6000 * pf) <= 1 + 3.5 * np.sqrt(6000 * pf * (1 - pf))).all()
    assert 100 < failures[-1] < 5900


@pytest.mark.parametrize(
    "inputs",
    [
        {},
        {"failed_share": 0, "timeline": NO_CRACKS},
        {"timeline": f"{CRACKS_FOUND}; 70 repair"},
        {"segments": 1000, "failed_share": 50, "timeline": "60 inspection U9R=90 U7L=80 U12L=60"},
    ],
)
def test_halving_the_grids_step_moves_beta_by_less_than_0_02(inputs):
    scenario, years = DeckScenario(**inputs), np.arange(1.0, 101, 3)
    usual, fine = (Inference.of(scenario, wear_of(scenario), r).beta(years) for r in (1, 2))
    assert abs(usual - fine).max() < 0.02


@pytest.mark.parametrize(
    "inputs",
    [
        {"segments": 1000, "strength_gain": 40},
        {"segments": 4, "basis": "published", "timeline": "0 cut-weight 90; 50 traffic standard"},
        {"detection": 10, "failed_share": 10, "timeline": f"{CRACKS_FOUND}; 70 repair"},
        {"failed_share": 0, "timeline": "40 inspection; 41 cut-volume 90"},
    ],
)
def test_interpolating_in_the_strength_moves_beta_by_less_than_a_thousandth(inputs, monkeypatch):
    scenario, years = DeckScenario(**inputs), np.arange(1.0, 101, 3)
    inference = Inference.of(scenario, wear_of(scenario))
    interpolated, of_joints = inference.condition(years), inference.joint_beta(75)
    monkeypatch.setattr(Nodes, "interpolated", lambda nodes, smooth: smooth(nodes))
    assert np.array(interpolated) == pytest.approx(np.array(inference.condition(years)), abs=1e-3)
    assert of_joints == pytest.approx(inference.joint_beta(75), abs=1e-3)


def test_the_band_of_cracked_segments_agrees_with_the_chance_of_failure():
    high = int(spanlife.run("deck").curves["cracked_high"][60])
    reached, passed = (
        spanlife.run("deck", failed_share=100 * count / 112).pf[60] for count in (high, high + 1)
    )
    assert passed <= 0.052
    assert reached >= 0.048


def test_the_priors_are_the_papers():
    (prior,) = beliefs_of(DECK.inference(DeckScenario(), DECK.load_model()))
    mpa, volumes = np.linspace(30, 300, 500), np.linspace(0.3, 1.7, 50)
    density = prior.strength_density(mpa)
    assert np.trapezoid(density * [mpa**0, mpa, (mpa - 135) ** 2], mpa) == pytest.approx(
        [1, 135, 19.3**2], rel=1e-3
    )
    assert prior.volume_density(volumes) == pytest.approx(stats.norm.pdf(volumes, 1, 0.2), rel=1e-3)


def test_a_change_of_traffic_acts_from_its_year():
    standard, observed = (spanlife.run("deck", traffic=name) for name in ("standard", "observed"))
    changed = spanlife.run("deck", traffic="standard", timeline="40 traffic observed")
    assert changed.beta[:41] == pytest.approx(standard.beta[:41])
    assert changed.beta[41:] != pytest.approx(standard.beta[41:], abs=0.1)
    assert spanlife.run("deck", traffic="standard", timeline="0 traffic observed").pf == observed.pf
    assert spanlife.run("deck", timeline="0 cut-volume 50").beta[100] == pytest.approx(
        observed.beta[50]
    )


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("60 inspection U9R=111", "U9R has only 110 uncracked joints"),
        ("60 inspection U9R=-1", "a count of 0 or more"),
        ("60 inspection U16L=1", "no joint line"),
        ("60 inspection U9R=1 u9r=2", "names U9R twice"),
        ("101 inspection", "past the horizon of 100"),
        ("100 inspection U9R=40", "must be before the horizon"),
        ("50 inspection", "row 1 is that year's inspection already"),
        ("-3 repair", "a whole year"),
        ("60 paint", "unknown event"),
        ("60 cut-weight 100", "from 0 to 90"),
        ("60 traffic heavy", "unknown traffic model"),
        ("51 inspection U1L=100", "the model does not fit this deck"),
    ],
)
def test_impossible_evidence_is_refused_by_its_row(command, row, cause):
    code, _, err = command("run", "deck", "--set", f"timeline=50 inspection U9R=2; {row}")
    assert (code, err.count("\n")) == (2, 1)
    assert "timeline row 2 (" in err
    assert cause in err


def test_a_crack_where_the_model_expects_none_is_warned_of():
    assert "U1L in row 1" in spanlife.run("deck", timeline="50 inspection U1L=1").warnings[0]
    assert "U7L in row 1" in spanlife.run("deck", timeline="50 inspection U9R=100").warnings[0]
    assert spanlife.run("deck", timeline=CRACKS_FOUND).warnings == ()


@given(
    st.lists(st.sampled_from([*"05 ;=,-.%\n", "inspection", "repair", "U9R", "cut-weight", "é"]))
)
def test_any_text_is_a_timeline_or_gets_a_message(pieces):
    try:
        scenario = DeckScenario(timeline="".join(pieces))
    except spanlife.InputError as error:
        assert str(error).startswith("timeline")  # noqa: PT017
    else:
        assert DeckScenario(timeline=scenario.timeline) == scenario


def test_the_timeline_reaches_the_command_line_through_a_scenario_file(command, tmp_path):
    file = tmp_path / "deck.json"
    file.write_text(json.dumps({"timeline": ["50 Inspection u12l: 3, U9R = 2", "50 repair"]}))
    out = command("run", "deck", "--scenario", file, "--json")[1]
    assert json.loads(out)["inputs"]["timeline"] == "50 inspection U9R=2 U12L=3; 50 repair"
    file.write_text(out)
    assert command("run", "deck", "--scenario", file, "--json")[1] == out


def test_a_risk_passed_before_the_last_inspection_is_not_given_as_the_life_left():
    scenario = DeckScenario(timeline="70 inspection")
    answer = wording_of(DECK).answer(scenario, DECK.predict(scenario, DECK.load_model()))
    assert "46 years. After the inspection in year 70, the risk stays within the target" in answer
    assert (
        "the first time"
        in spanlife.sweep("deck", {"segments": [9, 112]}, timeline="70 inspection")
        .points[1]
        .warnings[0]
    )


@pytest.mark.parametrize(
    ("repair", "then"), [("", "not been repaired"), ("; 30 repair", "until year 34")]
)
def test_a_deck_that_was_found_failed_is_said_to_be(repair, then):
    inputs = {"failed_share": 0, "strength_gain": 20, "target_beta": 1.3}
    scenario = DeckScenario(timeline=f"30 inspection U9R=1{repair}", **inputs)
    result = DECK.predict(scenario, DECK.load_model())
    assert result.life_years == 30
    assert (
        wording_of(DECK)
        .answer(scenario, result)
        .startswith("The inspection in year 30 found the deck failed.")
    )
    assert then in wording_of(DECK).answer(scenario, result)


def test_the_full_simulation_agrees_with_the_shipped_spectra():
    inputs = {"segments": 30, "traffic": "standard"}
    full = spanlife.run("deck", method="simulation", samples=20_000, **inputs).simulation
    assert full.life_low < spanlife.run("deck", **inputs).life_years < full.life_high
