"""Which of the published basis's three choices makes the difference."""

from functools import lru_cache
from itertools import product

from spanlife.papers.deck.basis import PUBLISHED, REBUILT, Basis
from spanlife.papers.deck.damage import JointDamage
from spanlife.papers.deck.inference import Inference
from spanlife.papers.deck.scenario import DeckScenario
from spanlife.papers.deck.site import SteelDeck
from spanlife.papers.deck.stored import spectra_in
from spanlife.support.errors import InputError
from spanlife.surrogates.model import Model


def every_basis() -> list[Basis]:
    """The eight ways to make the three choices, from none of them to all."""
    deviations, either = (REBUILT.log_deviation, PUBLISHED.log_deviation), (False, True)
    return [Basis(*values) for values in product(either, deviations, either)]


def final_beta(site: SteelDeck, scenario: DeckScenario, model: Model, basis: Basis) -> float | None:
    """β at the horizon, or None if this basis cannot explain the scenario's findings."""
    both = _final_betas(site, scenario, model, basis._replace(independent=False))
    return both and both[basis.independent]


@lru_cache(maxsize=512)
def _final_betas(
    site: SteelDeck, scenario: DeckScenario, model: Model, basis: Basis
) -> tuple[float, float] | None:
    """With correlated segments and with independent ones, which share all but the last step."""
    damage = JointDamage(site, spectra_in(site, model), scenario, basis)
    try:
        return Inference.of(scenario, damage).both_betas(scenario.horizon)
    except InputError:
        return None
