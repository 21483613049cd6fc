"""The members' β and the failure tree in one year, from a trained model."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Self

import numpy as np

from spanlife.papers.cable.equivalent import equivalent_weights
from spanlife.papers.cable.grid import FirstOrder
from spanlife.papers.cable.members import Kind, Members
from spanlife.papers.cable.scenario import CableScenario
from spanlife.papers.cable.site import WIDTHS, bridge_of
from spanlife.papers.cable.worst_hanger import own_beta
from spanlife.reliability.beta_bound import Path
from spanlife.support.arrays import Array, Indices
from spanlife.support.caching import cached_property
from spanlife.surrogates.model import Model


@dataclass(frozen=True)
class Sequences:
    """The failure sequences that a model holds, with their beginnings. No slider changes them."""

    paths: list[Path]
    names: list[list[str]]
    """Each path's members by name."""
    longer: dict[Path, list[Path]]
    """For a path that goes on, the paths that have one more failure."""


@lru_cache(maxsize=8)
def _sequences(members: Members, model: Model) -> Sequences:
    rows = FirstOrder.from_arrays(model.arrays).paths.astype(int).tolist()
    paths = [tuple(member for member in row if member >= 0) for row in rows]
    longer: dict[Path, list[Path]] = {}
    for path in paths:
        longer.setdefault(path[:-1], []).append(path)
    return Sequences(paths, [list(map(members.name, path)) for path in paths], longer)


@dataclass(frozen=True)
class Snapshot:
    members: Members
    sequences: Sequences
    member_beta: dict[int, float]
    path_beta: dict[Path, float]
    """The β of each path. Like `conditional_beta`, it takes all hangers to be alike."""
    conditional_beta: dict[Path, float]
    hangers_differ: bool

    @classmethod
    def in_year(cls, members: Members, model: Model, scenario: CableScenario, year: int) -> Self:
        found, when = FirstOrder.from_arrays(model.arrays), np.array(float(year))
        sequences = _sequences(members, model)
        strength, weights = (
            scenario.strength(when),
            equivalent_weights(bridge_of(scenario), scenario, when),
        )

        def read(table: Array, owners: Array | Indices) -> list[float]:
            """Each column at the weight for its own kind of member."""
            kinds = (owners // (members.segments + 1)).astype(np.intp)
            by_kind = found.grid.read(table, np.full(len(Kind), strength), weights)
            return list(np.choose(kinds, by_kind).tolist())

        of_members = read(found.member_beta, members.structural)
        of_paths = [read(t, found.paths[:, 0]) for t in (found.path_beta, found.conditional_beta)]
        member_beta = dict(zip(members.structural.tolist(), of_members, strict=True))
        if scenario.hangers_differ:
            worst = own_beta(found, members, scenario, when, weights[Kind.HANGER])
            member_beta[members.middle_hanger] = float(worst)
        path_beta, conditional_beta = (
            dict(zip(sequences.paths, betas, strict=True)) for betas in of_paths
        )
        return cls(
            members, sequences, member_beta, path_beta, conditional_beta, scenario.hangers_differ
        )

    def betas(self, kind: Kind) -> Array:
        return np.array([self.member_beta[member] for member in self.members.of(kind).tolist()])

    def after(self, path: Path) -> list[Path]:
        """The next failures within the β-bound, likeliest first, without their mirror images."""
        longer = list(self.sequences.longer.get(path, ()))
        if self.members.mirror(path) == path:
            longer = [other for other in longer if other <= self.members.mirror(other)]
        longer.sort(key=self.conditional_beta.__getitem__)
        betas = [self.conditional_beta[other] for other in longer]
        return [p for p, b in zip(longer, betas, strict=True) if b <= betas[0] + WIDTHS[len(path)]]

    @cached_property
    def leading(self) -> Path:
        """The likeliest whole sequence."""
        ends = self.path_beta.keys() - self.sequences.longer.keys()
        return min(ends, key=lambda path: (self.path_beta[path], path))
