"""From damage year by year to a curve over time and a life."""

from collections.abc import Callable

import numpy as np

from spanlife.reliability.index import reliable_life
from spanlife.support.arrays import Array

STEPS_A_YEAR = 50

BetaAt = Callable[[Array], Array]
"""β at each of some times, in years from now."""


def accumulated(yearly: Array, times: Array) -> Array:
    """The total by each time of amounts that accrue evenly. Years run along the first axis."""
    year = np.minimum(times.astype(np.intp), len(yearly) - 1)
    gone = (times - year).reshape(-1, *[1] * (yearly.ndim - 1))
    before = np.concatenate([np.zeros_like(yearly[:1]), np.cumsum(yearly[:-1], axis=0)])
    return np.asarray(before[year] + gone * yearly[year])


def years_to_use(capacity: float | Array, yearly_damage: Array) -> Array:
    """The years in which each row of yearly damage uses up the capacity.

    It is infinite if the capacity outlasts the row.
    """
    before = np.cumsum(yearly_damage, axis=-1) - yearly_damage
    spent = np.clip(
        (capacity - before) / np.maximum(yearly_damage, 1e-300 + 1e-30 * capacity), 0, 1
    )
    return np.where(spent[..., -1] < 1, spent.sum(axis=-1), np.inf)


def counting_times(horizon: int) -> Array:
    """The times by which a simulation counts its failures."""
    return np.asarray(np.arange(horizon * STEPS_A_YEAR + 1) / STEPS_A_YEAR)


def refined_life(yearly_beta: Array, beta_at: BetaAt, target_beta: float) -> float | None:
    """The life, given β at each whole year from 0."""
    life = reliable_life(np.arange(float(yearly_beta.size)), yearly_beta, target_beta)
    if not life:
        return life
    times = times_within(np.ceil(life) - 1)
    return reliable_life(times, beta_at(times), target_beta) or life


def times_within(start: float) -> Array:
    """The times at which a life is sought, within the year from `start`.

    β sags between whole years, so a straight line would overstate a short life. The first year's
    steps are geometric, as β can collapse within days.
    """
    return start + (np.linspace(0, 1, 9) if start else np.append(0.0, np.geomspace(1e-4, 1, 64)))
