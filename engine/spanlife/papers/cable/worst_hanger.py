"""One hanger, at mid-span, that corrodes faster than the rest.

Only the failure sequences that pass through it change. Their β is tabulated over its own strength
too, and what they gain over a bridge of like hangers is added to that bridge's risk.
"""

import numpy as np
from scipy.special import log_ndtr, ndtri_exp

from spanlife.papers.cable.grid import LEAST_BETA, FirstOrder, Grid
from spanlife.papers.cable.members import Members
from spanlife.papers.cable.scenario import CableScenario
from spanlife.reliability.beta_bound import Path
from spanlife.support.arrays import Array
from spanlife.surrogates.table import linear_weights

WORST_STRENGTHS = np.geomspace(0.1, 1, 20)
"""The worst hanger's strengths, as shares of a new one's. At the lowest, dead load breaks it."""


def sequences_from_the_middle(members: Members) -> set[Path]:
    """The sequences in which the middle hanger fails, and then two beside it.

    The search takes all hangers to be alike, so it could miss these.
    """
    middle = members.middle_hanger
    return {(middle, middle + side, middle + side * step) for side in (-1, 1) for step in (-1, 2)}


def with_worst_hanger(
    beta: Array,
    grid: Grid,
    through_worst: Array,
    scenario: CableScenario,
    years: Array,
    weight: Array,
) -> Array:
    """The system's β in these years, from its `beta` with like hangers.

    `through_worst` is the β of the sequences through the worst hanger, by [weight, the others'
    strength, one of `WORST_STRENGTHS`]. They are taken as independent of the other sequences.
    All sequences tend to fail together, so that errs on the safe side.
    """
    by_own_strength = grid.read(through_worst, scenario.strength(years), weight)

    def log_survival(own_strength: Array) -> Array:
        nearness = linear_weights(np.log(WORST_STRENGTHS), np.log(own_strength))
        return np.asarray(log_ndtr((nearness * by_own_strength).sum(axis=-1)))

    weakest = np.maximum(scenario.worst_strength(years), WORST_STRENGTHS[0])
    change = np.minimum(log_survival(weakest) - log_survival(scenario.strength(years)), 0)
    return np.asarray(np.maximum(ndtri_exp(log_ndtr(beta) + change), LEAST_BETA))


def own_beta(
    found: FirstOrder, members: Members, scenario: CableScenario, years: Array, weight: Array
) -> Array:
    """The worst hanger's own β. A member's β is linear in the logarithm of its strength."""
    table = found.member_beta[..., members.structural.tolist().index(members.middle_hanger)]
    slope = (table[0, -1] - table[0, 0]) / np.log(found.strengths[-1] / found.strengths[0])
    weakest = np.maximum(scenario.worst_strength(years), WORST_STRENGTHS[0])
    lost = slope * np.log(scenario.strength(years) / weakest)
    alike = found.grid.read(table, scenario.strength(years), weight)
    return np.asarray(np.maximum(alike - lost, LEAST_BETA))
