"""The damage that one passage does, from new dynamic runs at a scenario's own speed."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.interpolate import RegularGridInterpolator
from scipy.special import stdtrit

from spanlife.papers.growth.passages import BATCH, Passage, cycles_by_road, good_roads
from spanlife.papers.growth.scenario import GrowthScenario
from spanlife.papers.growth.site import REINFORCING_BAR, ConcreteBridge
from spanlife.support.arrays import Array
from spanlife.support.workers import Stage, Workers, generator

PROFILE_BATCHES = 16
_RUN_WEIGHTS = 6
_SCALED_KN = np.geomspace(10, 6000, 500)


@dataclass(frozen=True)
class PassageDamage:
    """Miner's damage from one passage, from the counted cycles of the dynamic runs.

    A truck takes the cycles of the runs nearest to it in weight, scaled to its own.
    """

    run_kn: Array
    """The weights that were run, by [class, weight]."""
    damage: Array
    """Miner's damage by [class, weight that was run, weight in `_SCALED_KN` it is scaled to]."""
    uncertainty: float
    """The relative 95% error from having only so many road profiles."""

    def of(self, kind: int, weight_kn: Array, stress_factor: Array | float = 1.0) -> Array:
        grid = self.run_kn[kind], np.log(_SCALED_KN)
        table = RegularGridInterpolator(
            grid, np.log(self.damage[kind]), bounds_error=False, fill_value=None
        )
        return np.asarray(np.exp(table((weight_kn, np.log(weight_kn * stress_factor)))))


def passage_damage(
    site: ConcreteBridge, scenario: GrowthScenario, seed: tuple[int, ...], workers: Workers
) -> PassageDamage:
    heaviest = site.heaviest_grown_kn(scenario)
    run_kn = np.linspace(site.fleet.lightest_kn, heaviest, _RUN_WEIGHTS).T
    batches = np.array(
        workers.map(
            partial(_one_batch, site, scenario, run_kn, seed),
            range(PROFILE_BATCHES),
            Stage("Driving trucks over rough roads", end=0.5),
        )
    )
    mean = batches.mean(axis=0)
    # At the lightest scale every cycle is on slope 5, where the error is largest.
    error = batches[..., 0].std(axis=0, ddof=1) / np.sqrt(len(batches)) / mean[..., 0]
    return PassageDamage(run_kn, mean, float(stdtrit(len(batches) - 1, 0.975) * error.max()))


def _one_batch(
    site: ConcreteBridge, scenario: GrowthScenario, run_kn: Array, seed: tuple[int, ...], batch: int
) -> Array:
    profiles = good_roads(BATCH, generator(*seed, batch))
    damage = np.empty((*run_kn.shape, _SCALED_KN.size))
    for kind, index in np.ndindex(run_kn.shape):
        weight = float(run_kn[kind, index])
        passage = Passage(site.fleet.classes[kind], weight, scenario.span, scenario.speed)
        (cycles,) = cycles_by_road(site, passage, profiles, [scenario.road])
        ranges = site.stress_factor(scenario.span) * cycles.range_knm[np.newaxis]
        damage[kind, index] = REINFORCING_BAR.spectrum_damage(
            ranges, cycles.counts, _SCALED_KN / weight
        )
    return damage
