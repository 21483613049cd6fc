"""The product of powers of independent random variables, whatever their distributions."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial, reduce

import numpy as np

from spanlife.reliability.distributions import Distribution
from spanlife.reliability.lognormal import Lognormal
from spanlife.reliability.quadrature import marginal_beta
from spanlife.support.arrays import Array

FURTHEST_Z = 200.0
"""A tail as thin as a Weibull's gives values of z with no meaning, so they stop here."""
_UPPER_TAIL = np.arange(7.0)


@dataclass(frozen=True)
class Factor:
    """A variable to a power. One that can be negative is cut off just above zero."""

    variable: Distribution
    power: float = 1.0

    def from_standard(self, z: Array) -> Array:
        return np.asarray(np.maximum(self.variable.from_standard(z), 1e-30) ** self.power)

    def draw(self, count: int, rng: np.random.Generator) -> Array:
        return self.from_standard(rng.standard_normal(count))

    @property
    def log_median(self) -> float:
        return float(np.log(self.from_standard(np.zeros(1)))[0])

    @property
    def log_deviation(self) -> float:
        """That of a lognormal which is as steep as this at its steepest above the median."""
        return abs(self.power) * float(log_slopes(self.variable).max())


def log_slopes(variable: Distribution) -> Array:
    """How much ln x rises with each unit of z above the median. A lognormal's are all equal."""
    return np.diff(np.log(variable.from_standard(_UPPER_TAIL)))


def standard_of_product(factors: Sequence[Factor], log_values: Array) -> Array:
    """The standard normal z that is as rare as each value of the product, up to ±200.

    The values' logarithms must be evenly spaced, and reach past both tails. The widest factor is
    taken exactly, and each of the others adds one integral.
    """
    random = [one for one in factors if one.log_deviation]
    widest, *others = sorted(_merged(random), key=lambda one: -one.log_deviation)
    # The others enter at their medians, so that every partial product lies within the values.
    constant = sum(one.log_median for one in factors if not one.log_deviation)
    constant += sum(one.log_median for one in others)
    with np.errstate(over="ignore"):
        z = widest.variable.to_standard(np.exp((log_values - constant) / widest.power))
    z = np.clip(np.sign(widest.power) * z, -FURTHEST_Z, FURTHEST_Z)
    for factor in others:
        steepness = factor.log_deviation / widest.log_deviation
        z = -marginal_beta(
            partial(_beta_given, _smooth(log_values, z), log_values, factor), steepness
        )
    return np.asarray(np.maximum.accumulate(z))


def _merged(factors: Sequence[Factor]) -> list[Factor]:
    """With the lognormal ones as one, since their product is lognormal."""
    others = [one for one in factors if not isinstance(one.variable, Lognormal)]
    powers = [f.variable.to_the(f.power) for f in factors if isinstance(f.variable, Lognormal)]
    return [Factor(reduce(Lognormal.times, powers)), *others] if powers else others


def _beta_given(z_at: Callable[[Array], Array], log_values: Array, one: Factor, z: Array) -> Array:
    return -z_at(np.subtract.outer(log_values, np.log(one.from_standard(z)) - one.log_median))


def _smooth(nodes: Array, values: Array) -> Callable[[Array], Array]:
    """Catmull and Rom's cubic through evenly spaced points, held level past the ends."""
    slope, rise = np.gradient(values), np.diff(values)
    square, cube = 3 * rise - 2 * slope[:-1] - slope[1:], slope[:-1] + slope[1:] - 2 * rise

    def value_at(at: Array) -> Array:
        place = np.clip((at - nodes[0]) / (nodes[1] - nodes[0]), 0, nodes.size - 1.000001)
        row = place.astype(np.intp)
        part = place - row
        return np.asarray(
            values[row] + part * (slope[row] + part * (square[row] + part * cube[row]))
        )

    return value_at


@dataclass(frozen=True, eq=False)
class _Tabulated:
    log_values: Array
    z: Array

    def from_standard(self, z: Array) -> Array:
        return np.asarray(np.exp(np.interp(z, self.z, self.log_values)))

    def to_standard(self, value: Array) -> Array:
        return np.asarray(np.interp(np.log(value), self.log_values, self.z))

    def draw(self, count: int, rng: np.random.Generator) -> Array:
        return self.from_standard(rng.standard_normal(count))


@lru_cache(maxsize=64)
def product(*factors: Factor) -> Distribution:
    """The product as one variable. It is exact for lognormals, and otherwise a table."""
    if len(merged := _merged(factors)) == 1 and merged[0].power == 1:
        return merged[0].variable
    median = sum(one.log_median for one in factors)
    log_values = median + np.linspace(-30, 20, 501) * sum(one.log_deviation for one in factors)
    return _Tabulated(log_values, standard_of_product(factors, log_values))
