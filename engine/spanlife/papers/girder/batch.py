"""The girder's life or β for thousands of cases at once, to about 0.1% of one at a time."""

from collections.abc import Iterable, Mapping

import numpy as np
from scipy.optimize.elementwise import find_root

from spanlife.fatigue.paris import CrackResistances
from spanlife.papers.girder.closed_form import closed_form
from spanlife.papers.girder.scenario import DETAILS, DISTRIBUTIONS, GirderScenario
from spanlife.papers.girder.site import GirderBridge
from spanlife.papers.girder.surrogate import lone_damage, network_factor, with_volume_growth
from spanlife.reliability.lognormal import Lognormal
from spanlife.reliability.quadrature import marginal_beta
from spanlife.reliability.timeline import years_to_use
from spanlife.support.arrays import Array, Indices
from spanlife.surrogates.model import Model
from spanlife.surrogates.table import linear_weights

_YEARS_APART = 4  # Between these years, the damage under growing weights is interpolated.
_LOG_DAMAGE = 12.0, 35.0  # Every girder's capacity in MPa³ lies between, or is as good as none.

Inputs = Mapping[str, Array]


def batch_outputs(
    site: GirderBridge, model: Model, scenario: GirderScenario, cases: Inputs, year: int | None
) -> Array:
    """The scenario's variables must all be lognormal."""
    (count,) = {column.size for column in cases.values()}
    fixed = scenario.values() | {"gvwl": scenario.limit_kn}
    inputs = {
        name: np.full(count, cases.get(name, one), float)
        for name, one in fixed.items()
        if name not in DISTRIBUTIONS
    }
    yearly = _yearly_damage(site, model, inputs, scenario.horizon)
    if year is not None:
        return _Girders(inputs).beta(np.arange(count), yearly[:, :year].sum(axis=1))
    girders, each = _distinct(inputs, (*DETAILS, "stress_cov", "target_beta"))
    capacity = _Girders(girders).capacity(girders["target_beta"])[each]
    return years_to_use(capacity[:, np.newaxis], yearly)


def _distinct(inputs: Inputs, names: Iterable[str]) -> tuple[Inputs, Indices]:
    """The cases that differ in these inputs, and which of them each case is."""
    names = list(names)
    rows, each = np.unique(
        np.array([inputs[name] for name in names]).T, axis=0, return_inverse=True
    )
    return dict(zip(names, rows.T, strict=True)), each


def _yearly_damage(site: GirderBridge, model: Model, inputs: Inputs, horizon: int) -> Array:
    """ΣS³ by [case, year], as `surrogate.yearly_damage` gives it for one case."""
    traffic, each = _distinct(inputs, ("adtt", "gvwl", "vr", "pfl", "growth", "volume_growth"))
    adtt, limit_kn, vr, pfl, growth, volume_growth = (one[:, None] for one in traffic.values())
    years = np.arange(float(horizon))
    knots = np.append(years[:-1:_YEARS_APART], horizon) if growth.any() else np.zeros(1)
    limits_kn = np.minimum(limit_kn / (1 + knots * growth / 100), site.fleet.heaviest_kn)
    to_years = linear_weights(knots, years).T if knots[1:].size else np.ones((1, horizon))

    def damage_at(count: Array) -> Array:
        trucks, limits, rates, shares = map(
            np.ravel, np.broadcast_arrays(count, limits_kn, vr, pfl)
        )
        alone, _ = closed_form(site.fleet, lone_damage(site, model), trucks, limits, rates, shares)
        damage = alone * network_factor(site, model, trucks, limits, rates, shares)
        return np.asarray(np.exp(np.log(damage).reshape(limits_kn.shape) @ to_years))

    counts = adtt * (1 + volume_growth / 100) ** (years + 1)
    yearly = (1 + years * growth / 100) ** 3 * with_volume_growth(adtt, counts, damage_at)
    return np.asarray(yearly[each])


class _Girders:
    """Each case's `LimitState`."""

    def __init__(self, inputs: Inputs) -> None:
        def logs(variables: Iterable[Lognormal]) -> Array:
            return np.array([(one.log_mean, one.log_deviation) for one in variables]).T[..., None]

        paris_c = map(Lognormal, inputs["paris_c"].tolist(), inputs["paris_cov"].tolist())
        stress_cubed = (Lognormal(1.0, cov).to_the(3) for cov in inputs["stress_cov"].tolist())
        self._rate = logs(map(Lognormal.times, paris_c, stress_cubed))
        self._depth = logs(map(Lognormal, inputs["crack"].tolist(), inputs["crack_cov"].tolist()))
        self._plates = CrackResistances(inputs["flange"], inputs["half_width"], inputs["aspect"])

    def beta(self, rows: Indices, damage: Array) -> Array:
        (rate_mean, rate_deviation), (mean, deviation) = self._rate[:, rows], self._depth[:, rows]

        def given_c(z: Array) -> Array:
            spent = damage[:, np.newaxis] * np.exp(rate_mean + rate_deviation * z)
            return np.asarray((np.log(self._plates.depth_mm(rows, spent)) - mean) / deviation)

        return marginal_beta(given_c, 2 * float((rate_deviation / deviation).max()))

    def capacity(self, target_beta: Array) -> Array:
        """The ΣS³ at which β falls to each one's target."""

        def margin(log_damage: Array, rows: Array) -> Array:
            at = rows.astype(np.intp)
            return np.asarray(self.beta(at, np.exp(log_damage)) - target_beta[at])

        rows = np.arange(target_beta.size)
        found = find_root(margin, _LOG_DAMAGE, args=(rows,), tolerances={"xatol": 1e-4})
        return np.where(found.success, np.exp(found.x), 0.0)
