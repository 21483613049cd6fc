"""The system's Pf by importance sampling, with load effects from either method."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spanlife.papers.cable.members import Case
from spanlife.papers.cable.site import SuspensionBridge
from spanlife.papers.cable.worst_hanger import WORST_STRENGTHS
from spanlife.reliability.beta_bound import Path
from spanlife.reliability.rare_event import ImportanceSample, chance_of_any
from spanlife.support.arrays import Array, Indices
from spanlife.support.caching import cached_property


@dataclass(frozen=True)
class MemberSystem:
    """Sequences in series, each with its members in parallel (Lu et al. 2020, eq. 9)."""

    site: SuspensionBridge
    sequences: Sequence[Path]

    @cached_property
    def cases(self) -> list[Case]:
        """The load effects that the sequences need."""
        return sorted(set().union(*map(self.site.members.cases_along, self.sequences)))

    @cached_property
    def _steps(self) -> tuple[Indices, Indices]:
        """The member and the case by [sequence, step]. Past a sequence's end the case is −1."""
        place = {case: index for index, case in enumerate(self.cases)}
        members, cases = np.full((2, len(self.sequences), max(map(len, self.sequences))), -1)
        for row, path in enumerate(self.sequences):
            members[row, : len(path)] = path
            cases[row, : len(path)] = [place[case] for case in self.site.members.cases_along(path)]
        return members, cases

    def pf(
        self, sample: ImportanceSample, log_effects: Array, strengths: Array, seed: int
    ) -> Array:
        """The system's Pf at each strength of the hangers, given load effects by [point, case].

        Given the shared variables the members are independent, so their strengths need no
        further run of the structure. One seed for all strengths keeps the curve smooth.
        """
        limits = (self.site.log_limits(strength) for strength in strengths)
        return sample.probability(
            np.array([self._chances(log_effects, *each, seed) for each in limits])
        )

    def pf_through_worst(
        self, sample: ImportanceSample, log_effects: Array, strengths: Array, seed: int
    ) -> Array:
        """The Pf of the sequences through the middle hanger alone.

        It is indexed by [the other hangers' strength, its own strength in `WORST_STRENGTHS`].
        """
        worst = self.site.members.middle_hanger
        through = MemberSystem(self.site, [path for path in self.sequences if worst in path])
        effects = log_effects[:, [self.cases.index(case) for case in through.cases]]
        chances = np.empty((strengths.size, WORST_STRENGTHS.size, len(effects)))
        for row, strength in enumerate(strengths):
            mean, deviation = self.site.log_limits(strength)
            for column, own_mean in enumerate(mean[worst] + np.log(WORST_STRENGTHS / strength)):
                mean[worst] = own_mean
                chances[row, column] = through._chances(effects, mean, deviation, seed)
        return sample.probability(chances)

    def _chances(self, log_effects: Array, mean: Array, deviation: Array, seed: int) -> Array:
        """The chance of failure at each sampled point, given each member's lognormal limit."""
        members, cases = self._steps
        owners = [case.member for case in self.cases]
        limits = np.pad((log_effects - mean[owners]) / deviation[owners], ((0, 0), (0, 1)))
        limits[:, -1] = np.inf
        return chance_of_any(limits, cases, members, np.random.default_rng(seed))
