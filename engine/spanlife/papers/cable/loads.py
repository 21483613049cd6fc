"""Each member's worst traffic in a year, and its effect by the finite-element model."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from spanlife.papers.cable.members import Case, Kind
from spanlife.papers.cable.site import SuspensionBridge
from spanlife.reliability.gumbel import Gumbel, reduced_variate
from spanlife.structures.suspension import Properties
from spanlife.structures.suspension_model import respond
from spanlife.support.arrays import Array, Flags, Indices
from spanlife.traffic.policy import NO_LIMIT, Policy

_PROBE_KN = 10.0
_ROWS_AT_ONCE = 4096


@dataclass(frozen=True)
class LoadModel:
    """The worst traffic in a year for each member of the bridge's left half.

    It is the mean of the load patterns that gave the member's daily maxima, scaled by a Gumbel
    variable.
    """

    site: SuspensionBridge
    patterns_kn: Array
    """The load at each station, by [member, station]."""
    yearly: Gumbel
    """The factor on each pattern that gives a year's largest effect."""

    @classmethod
    def at_weights(
        cls,
        site: SuspensionBridge,
        policy: Policy,
        weights: Array,
        days: int,
        rng: np.random.Generator,
    ) -> list[Self]:
        """One for each growth of weights. Those grown by f under a limit W are f times today's
        under W/f, so without a limit one serves for all."""
        if not policy.restricts:
            return [cls.observed(site, days, rng)] * weights.size
        policies = (policy._replace(gross_kn=policy.gross_kn / weight) for weight in weights)
        return [cls.observed(site, days, rng, each) for each in policies]

    @classmethod
    def observed(
        cls, site: SuspensionBridge, days: int, rng: np.random.Generator, policy: Policy = NO_LIMIT
    ) -> Self:
        members, stations = site.members, site.structure.stations_m
        left = np.unique([members.case(member).member for member in members.of(*Kind).tolist()])
        lines = _influence_lines(site)[left]
        maxima, patterns = np.empty((days, left.size)), np.zeros((members.count, stations.size))
        for day in range(days):
            snapshots = site.traffic.snapshots(stations, rng, policy)
            # Single precision finds the worst instant in half the time.
            instants = (lines.astype(np.float32) @ snapshots.astype(np.float32).T).argmax(axis=1)
            maxima[day] = (lines * snapshots[instants]).sum(axis=1)
            patterns[left] += snapshots[instants] / days
        factors = np.zeros((2, members.count))
        daily = Gumbel.fitted(maxima / maxima.mean(axis=0))
        factors[:, left] = daily.largest_of(site.traffic.days_a_year)
        return cls(site, patterns, Gumbel(*factors))

    def log_effects(
        self, cases: Sequence[Case], which: Indices, shared: Array, weight: float | Array
    ) -> Array:
        """The logarithm of a stress in MPa or a deflection in m, for each row's case, variables
        and growth of weights. It is infinite where equilibrium is lost."""
        failed = np.zeros((len(cases), self.site.members.count), dtype=np.bool_)
        for index, case in enumerate(cases):
            failed[index, list(case.failed)] = True
        member = np.array([case.member for case in cases])[which]
        rarity = reduced_variate(shared[:, -1])
        factor = weight * (self.yearly.mode[member] + self.yearly.scale[member] * rarity)
        properties = self.site.properties(shared)
        effects = np.empty(which.size)
        for start in range(0, which.size, _ROWS_AT_ONCE):
            rows = slice(start, start + _ROWS_AT_ONCE)
            traffic = factor[rows, np.newaxis] * self.patterns_kn[member[rows]]
            every = _effects(self.site, properties[rows], traffic, failed[which[rows]])
            effects[rows] = every[np.arange(len(every)), member[rows]]
        return np.where(np.isnan(effects), np.inf, np.log(np.maximum(effects, 1e-9)))

    def log_effect_table(
        self, cases: Sequence[Case], shared: Array, weight: float | Array
    ) -> Array:
        """The `log_effects` of every case at every row of variables, by [row, case]."""
        rows, which = np.indices((len(shared), len(cases))).reshape(2, -1)
        weights = np.broadcast_to(weight, len(shared))[rows]
        return self.log_effects(cases, which, shared[rows], weights).reshape(len(shared), -1)


def _effects(site: SuspensionBridge, properties: Array, traffic_kn: Array, failed: Flags) -> Array:
    """What each member's limit applies to (Lu et al. 2020, eqs. 1 to 3), by [row, member]."""
    bridge, named = site.structure, Properties(*properties.T[..., np.newaxis])
    by_kind = failed.reshape(len(failed), len(Kind), -1)
    removed, hinged = (by_kind[:, kind].copy() for kind in (Kind.HANGER, Kind.GIRDER))
    found = respond(bridge, properties, traffic_kn, removed, hinged)
    bending_kn = abs(found.moment_knm) * bridge.fibre_m / bridge.gyration_m**2
    return np.hstack(
        [
            found.hanger_kn / named.hanger_area_m2 / 1000,
            (abs(found.thrust_kn) + bending_kn) / named.girder_area_m2 / 1000,
            np.pad(found.cable_kn, ((0, 0), (0, 1))) / named.cable_area_m2 / 1000,
            found.deflection_m,
        ]
    )


def _influence_lines(site: SuspensionBridge) -> Array:
    """Influence lines of the mean bridge under its dead load, by [member, station].

    Only their shapes are used, so their units do not matter.
    """
    count = site.structure.segments + 1
    probes = _PROBE_KN * np.eye(count + 1, count)
    whole = np.zeros_like(probes, dtype=np.bool_)
    found = respond(
        site.structure, np.tile(site.structure.mean, (count + 1, 1)), probes, whole, whole
    )
    cable = np.pad(found.cable_kn, ((0, 0), (0, 1)))
    effects = np.hstack([found.hanger_kn, found.moment_knm, cable, found.deflection_m])
    return np.asarray(effects[:-1] - effects[-1]).T
