"""The basis that reproduces Heng et al. (2019), and the rounding of few segments."""

import numpy as np
import pytest
from scipy import stats

import spanlife
from spanlife.papers.deck.basis import PUBLISHED, REBUILT
from spanlife.papers.deck.choices import every_basis, final_beta
from spanlife.papers.deck.damage import JointDamage
from spanlife.papers.deck.published import fitted_constants
from spanlife.papers.deck.scenario import DeckScenario
from spanlife.papers.deck.simulation import sample_decks
from spanlife.papers.deck.stored import spectra_in
from spanlife.papers.deck.study import DECK
from spanlife.reliability.timeline import STEPS_A_YEAR
from spanlife.support.workers import Workers


def test_the_built_in_constants_are_what_calibration_gives():
    built_in, fitted = zip(*fitted_constants(DECK, Workers()).values(), strict=True)
    assert built_in == pytest.approx(fitted, rel=0.003)


def test_as_published_the_cracked_segments_are_binomial():
    one = spanlife.run("deck", basis="published", segments=1)
    whole = spanlife.run("deck", basis="published")
    assert whole.pf[100] == pytest.approx(stats.binom.sf(33, 112, one.pf[100]), rel=0.02)


def test_as_published_sampled_decks_agree_with_the_inference():
    scenario = DeckScenario(basis="published", segments=10, timeline="50 inspection U12L=1")
    damage = JointDamage(DECK.site, spectra_in(DECK.site, DECK.load_model()), scenario)
    sampled = sample_decks(damage, scenario, 0, 20_000, Workers(1)).pf[::STEPS_A_YEAR]
    exact = np.array(DECK.predict(scenario, DECK.load_model()).pf)
    assert exact[-1] > 0.2
    assert sampled == pytest.approx(exact, abs=0.012)


def test_the_papers_deck_needs_both_two_lines_and_independence():
    betas = {
        basis: final_beta(DECK.site, DeckScenario(), DECK.load_model(), basis)
        for basis in every_basis()
    }
    assert len(betas) == 8
    assert betas[REBUILT] == pytest.approx(spanlife.run("deck").beta[-1])
    assert betas[PUBLISHED] == pytest.approx(spanlife.run("deck", basis="published").beta[-1])
    for basis, beta in betas.items():
        assert (beta > 2.3) == (basis.two_lines and basis.independent)


def test_the_published_basis_is_warned_of_and_is_not_the_default():
    assert spanlife.run("deck").warnings == ()
    assert "no prediction" in spanlife.run("deck", basis="published").warnings[0]


@pytest.mark.parametrize(
    ("inputs", "said"),
    [
        (["segments=3"], "1 of 3, or 33%"),
        (["segments=4"], "2 of 4, or 50%"),
        (["segments=112"], None),
        (["segments=4", "failed_share=0"], None),
    ],
)
def test_the_rounding_of_few_segments_is_explained_where_it_matters(command, inputs, said):
    out = command("run", "deck", *(f"--set={each}" for each in inputs))[1]
    assert (said in out) if said else ("zigzag" not in out)
