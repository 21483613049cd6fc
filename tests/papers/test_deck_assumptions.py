"""The deck's traffic sliders, random variables and structure."""

import json
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

import spanlife
from spanlife.fatigue.sn_curve import EurocodeCurve
from spanlife.papers.deck.beliefs import beliefs_of
from spanlife.papers.deck.damage import (
    LOG_STRENGTHS,
    RANGES_MPA,
    JointDamage,
    yearly_damage,
)
from spanlife.papers.deck.inference import Inference
from spanlife.papers.deck.scenario import DeckScenario
from spanlife.papers.deck.simulation import sample_decks
from spanlife.papers.deck.site import EXAMPLE_SITE as SITE
from spanlife.papers.deck.site import JOINTS
from spanlife.papers.deck.spectra import Passages
from spanlife.papers.deck.stored import spectra_in
from spanlife.papers.deck.study import DECK
from spanlife.papers.deck.timeline import CRACKS_FOUND
from spanlife.reliability.timeline import STEPS_A_YEAR
from spanlife.structures.finite_strip import Footprint
from spanlife.support.workers import Workers
from spanlife.surrogates import store
from spanlife.surrogates.model import Model, arrays_digest
from spanlife.views.sentences.studies import wording_of


def damage_of(**inputs):
    return JointDamage(SITE, spectra_in(SITE, DECK.load_model()), DeckScenario(**inputs))


def rates_of(**inputs):
    """Each year's damage, by [year, joint, strength]."""
    return np.diff(damage_of(**inputs).between(0, np.arange(101.0)), axis=0)


def beta_in(year, **inputs):
    return DECK.output(DeckScenario(**inputs), DECK.load_model(), year)


def kept(arrays, **card):
    """A model in the user's store, as if it had been trained."""
    card["arrays_digest"] = arrays_digest(arrays)
    store.save(model := Model(DECK.load_model().card.model_copy(update=card), arrays))
    return model


@pytest.fixture
def thin():
    """A stand-in for a 14 mm plate's model, which has four times the example's cycles."""
    shipped = DECK.load_model().arrays
    arrays = {name: (4 if "spectra" in name else 1) * each for name, each in shipped.items()}
    fingerprint = DECK.built_for(DeckScenario(plate=14)).fingerprint
    return kept(arrays, fingerprint=fingerprint, trained_for={"plate": 14.0})


@pytest.mark.parametrize("inputs", [{}, {"traffic": "standard"}, {"basis": "published"}])
def test_twice_the_trucks_do_the_same_in_half_the_time(inputs):
    assert beta_in(40, adtt=21_210, **inputs) == pytest.approx(beta_in(80, **inputs))


def test_grown_weights_do_the_damage_of_their_larger_ranges():
    spectra, grown = spectra_in(SITE, DECK.load_model()), rates_of(growth=1)
    for year in (0, 1, 37, 99):
        exact = yearly_damage(SITE, spectra, "observed", 1 + year / 100)
        np.testing.assert_allclose(grown[year, :, 40:], exact[:, 40:], rtol=0.002)


@pytest.mark.parametrize("basis", ["rebuilt", "published"])
def test_a_limit_under_the_standard_trucks_weight_leaves_only_its_violators(basis):
    inputs = {"traffic": "standard", "basis": basis}
    limited = beta_in(100, gvwl=470, vr=0.8, **inputs)
    assert limited == pytest.approx(beta_in(80, **inputs), abs=1e-6)
    assert beta_in(100, gvwl=490, **inputs) == pytest.approx(beta_in(100, **inputs))


def test_growing_standard_trucks_are_turned_away_once_they_pass_the_limit():
    """480 kN grows to 600 kN in 25 years."""
    inputs = {"traffic": "standard", "growth": 1}
    limited, free = (rates_of(**inputs, gvwl=kn, vr=0.1) for kn in (600, None))
    np.testing.assert_allclose(limited[:24], free[:24], rtol=1e-4)
    np.testing.assert_allclose(limited[27:], 0.1 * free[27:], rtol=1e-4)
    result = spanlife.run("deck", gvwl=600, **inputs)
    assert [notice.code for notice in result.notices] == ["turned_away"]


@pytest.mark.slow
def test_a_limit_does_the_damage_of_vehicles_that_are_turned_away_one_by_one():
    traffic, rng, cycles = SITE.traffic["observed"], np.random.default_rng(0), 0
    for kind in range(len(traffic.classes)):
        passages = Passages.counted(SITE, traffic, kind, lane=2)
        weights, places = passages.draw(400_000, rng)
        cross = (1.2 * weights <= 450) | (rng.random(weights.size) < 0.05)
        cycles += cross.mean() * passages.spectra(weights[cross], places[cross])
    line, ranges = JOINTS.index("U14R"), 1.2 * SITE.stress_factors["observed"] * RANGES_MPA
    each = cycles[2 * line : 2 * line + 2] @ EurocodeCurve(np.exp(LOG_STRENGTHS[72])).damage(ranges)
    found = rates_of(gvwl=450, vr=0.05, growth=0.5)[40, line, 72]
    assert found == pytest.approx(365 * 10_605 * each.max(), rel=0.02)


@pytest.mark.parametrize(
    ("name", "worsening", "others"),
    [
        ("adtt", (5000, 10_000, 20_000), {"timeline": CRACKS_FOUND}),
        ("gvwl", (100, 300, 450, 451, 600, 900, None), {"vr": 0.3}),
        ("vr", (0, 0.1, 0.5, 1), {"gvwl": 500}),
        ("growth", (0, 0.01, 0.3, 0.5), {}),
        ("growth", (0, 0.01, 0.3, 0.5), {"gvwl": 400}),
        ("strength_mean", (150, 135, 120), {"basis": "published"}),
    ],
)
def test_worse_facts_lower_beta(name, worsening, others):
    betas = [beta_in(100, **{name: value}, **others) for value in worsening]
    assert (np.diff(betas) < 0).all()


def test_a_limit_changes_nothing_that_inspections_have_seen():
    free, limited = (spanlife.run("deck", timeline=CRACKS_FOUND, gvwl=kn) for kn in (None, 400))
    priors = free.curves["beta_prior"], limited.curves["beta_prior"]
    for before, after in ((free.beta, limited.beta), priors):
        assert after[:71] == pytest.approx(before[:71], abs=1e-5)
        assert after[100] > before[100] + 0.5
    scenario = DeckScenario(timeline=CRACKS_FOUND, gvwl=400)
    assert "in year 70" in " ".join(wording_of(DECK).remarks(scenario, limited))


@pytest.mark.parametrize(
    "inputs",
    [
        {},
        {"gvwl": 500, "growth": 0.6},
        {"gvwl": 300},
        {"horizon": 47, "timeline": "20 cut-volume 1"},
        {"adtt": 50_000, "strength_mean": 70, "failed_share": 0},
        {"basis": "published", "adtt": 30_000},
        {"timeline": CRACKS_FOUND},
    ],
)
def test_the_life_alone_is_that_of_the_whole_result(inputs):
    result, scenario = spanlife.run("deck", **inputs), DeckScenario(**inputs)
    assert DECK.output(scenario, DECK.load_model()) == pytest.approx(result.life_years or np.inf)
    assert [beta_in(y, **inputs) for y in (0, 45)] == pytest.approx(result.beta[0:46:45], abs=1e-5)


def test_sampled_decks_agree_with_inference_under_changed_traffic_and_variables():
    inputs = {"segments": 8, "gvwl": 600, "growth": 0.4, "timeline": "30 inspection"}
    inputs |= {"strength_distribution": "weibull", "adtt_distribution": "lognormal"}
    counts = sample_decks(damage_of(**inputs), DeckScenario(**inputs), 0, 5000, Workers(1))
    pf = np.array(spanlife.run("deck", **inputs).pf)
    off = abs(counts.failures[::STEPS_A_YEAR] - 5000 * pf)
    assert (off <= 1 + 3.5 * np.sqrt(5000 * pf * (1 - pf))).all()
    assert 0.1 < pf[-1] < 0.95


def test_the_priors_have_the_distributions_that_are_asked_for():
    inputs = {"strength_distribution": "weibull", "strength_mean": 120, "strength_cov": 0.2}
    inputs |= {"adtt_distribution": "lognormal", "adtt_cov": 0.3}
    (prior,) = beliefs_of(DECK.inference(DeckScenario(**inputs), DECK.load_model()))
    weibull = stats.weibull_min(5.7974, scale=129.597)
    assert (weibull.mean(), weibull.std()) == pytest.approx((120, 24), rel=1e-4)
    mpa, volumes = np.linspace(40, 180, 300), np.linspace(0.4, 2, 300)
    assert prior.strength_density(mpa) == pytest.approx(weibull.pdf(mpa), rel=0.002)
    assert prior.mean_strength_mpa == pytest.approx(120, rel=1e-4)
    lognormal = stats.lognorm(np.sqrt(np.log(1.09)), scale=1.09**-0.5)
    assert prior.volume_density(volumes) == pytest.approx(lognormal.pdf(volumes), rel=0.01)


@pytest.mark.parametrize("strength", ["lognormal", "weibull"])
@pytest.mark.parametrize(("strength_cov", "adtt_cov"), [(0.08, 0.4), (0.3, 0.02), (0.14, 0.2)])
def test_the_grid_resolves_beta_at_the_ends_of_the_variables(strength, strength_cov, adtt_cov):
    inputs = {"strength_distribution": strength, "strength_cov": strength_cov, "adtt_cov": adtt_cov}
    scenario, years = DeckScenario(**inputs), np.array([10.0, 30, 60, 100])
    usual, fine = (Inference.of(scenario, damage_of(**inputs), r).beta(years) for r in (1, 2))
    assert abs(usual - fine)[abs(fine) < 5].max() < 0.02


def test_the_variables_are_listed_with_the_papers_values(command):
    listed = {one["name"]: one for one in json.loads(command("variables", "deck", "--json")[1])}
    assert list(listed) == ["strength", "adtt", "weight", "place"]
    deviations = [listed[name]["mean"] * listed[name]["cov"] for name in ("strength", "adtt")]
    assert deviations == pytest.approx([19.3, 2121])


def test_an_earlier_releases_model_answers_and_names_the_slider_that_it_cannot_serve():
    shipped = DECK.load_model().arrays
    old = kept({n: each for n, each in shipped.items() if not n.startswith(("limits", "legal"))})
    inputs = {"adtt": 8000, "growth": 0.2, "vr": 0.5, "strength_cov": 0.2}
    assert spanlife.run("deck", model=old.name, **inputs).pf == spanlife.run("deck", **inputs).pf
    with pytest.raises(spanlife.InputError, match=r"gvwl: .* cannot take a weight limit"):
        spanlife.run("deck", model=old.name, gvwl=400)


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("run deck --set plate=15", "run: spanlife train deck --set plate=15"),
        ("run deck --set plate=14 --set rib_spacing=600", "--set plate=14 --set rib_spacing=600"),
        ("sweep deck --over plate=14:16:3", "no model is trained"),
        ("run deck --model MODEL", "answers only with --set plate=14"),
        ("run deck --model MODEL --set plate=18", "answers only with --set plate=14"),
        ("train deck --set plate=11", "plate=11: must be a number from 12 to 24 mm"),
        ("run deck --method simulation --set plate=25", "from 12 to 24 mm"),
        ("train deck --set rib_spacing=610", "one of 600, 650, 700, 750"),
        ("train deck --set adtt=5000", "adtt needs no training"),
    ],
)
def test_no_answer_comes_from_a_model_that_does_not_fit(command, thin, words, said):
    code, _, err = command(*words.replace("MODEL", thin.name).split())
    assert (code, err.count("\n")) == (2, 1)
    assert said in err


@pytest.mark.parametrize("basis", ["rebuilt", "published"])
def test_another_plate_finds_its_model_and_keeps_the_fitted_constants(thin, basis):
    result = spanlife.run("deck", plate=14, basis=basis)
    assert result.surrogate.model == thin.name
    assert result.beta[25] == pytest.approx(beta_in(100, basis=basis), abs=1e-5)
    assert DECK.output(DeckScenario(plate=14, basis=basis), DECK.load_model()) == pytest.approx(
        result.life_years
    )
    assert "comparison with the example" in result.warnings[0]


def test_the_stress_in_a_plate_on_rigid_ribs_is_that_of_a_clamped_beam():
    """Under even pressure it is 6·(pL²/12)/t², for the thickness that the scenario gives."""
    deck = DECK.built_for(DeckScenario(plate=12)).site.deck
    deck = replace(deck, ribs=1, rib_wall_mm=400.0, rib_depth_mm=600.0, weld_mm=0.0, span_m=10.0)
    surfaces = deck.surfaces(strip_mm=12.5, terms=20)
    root = surfaces.under(Footprint(0.3, 10.0), np.array([5.0]))[1, 56, 0]
    assert root == pytest.approx(-6 * (1e-3 / 3) * 0.3**2 / 12 / 0.012**2, rel=0.04)


def test_an_exploration_names_the_models_that_answered(command, thin):
    assert spanlife.sweep("deck", {"adtt": [5000, 9000]}, plate=14).model == thin.name
    assert spanlife.solve("deck", "adtt", 30, plate=14).model == thin.name
    _, out, _ = command("sweep", "deck", "--over", "plate=14,16")
    assert f"own model: {thin.name}, {DECK.load_model().name}." in " ".join(out.split())


@pytest.mark.parametrize("own", [True, False])
def test_a_chosen_model_is_not_replaced_in_silence(thin, own):
    mine = kept(dict(DECK.load_model().arrays) | {"mark": np.ones(1)})
    asked = mine.name if own else "deck-f9a36024"
    _, replaced = spanlife.run("deck", plate=14, model=asked).warnings
    assert f"{asked} was not trained for these inputs, so {thin.name} answers" in replaced
    assert len(spanlife.run("deck", plate=14).warnings) == 1


def test_the_paper_is_not_cited_for_a_changed_variable(command):
    _, out, _ = command("variables", "deck", "--set", "strength_cov=0.2", "--json")
    strength, count, *_ = (one["source"] for one in json.loads(out))
    assert strength.startswith("Changed from the default")
    assert count == "Heng et al. (2019), Table 5"
