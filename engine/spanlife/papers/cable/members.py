"""Numbering the members that can fail, and the damaged states in which they are loaded."""

from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from spanlife.reliability.beta_bound import Path
from spanlife.support.arrays import Indices
from spanlife.support.caching import cached_property


class Kind(IntEnum):
    HANGER = 0
    GIRDER = 1
    CABLE = 2
    DEFLECTION = 3
    """Deflection is not a member, but it has a limit and a worst load just as members do."""


_LETTERS = [kind.name[0] for kind in Kind]


class Case(NamedTuple):
    """One member's load effect, once some others have failed."""

    member: int
    failed: Path = ()


@dataclass(frozen=True)
class Members:
    """A member's number is its kind times the number of stations, plus its station. A cable
    segment has the station at its left end. Numbers at the towers are otherwise unused."""

    segments: int

    @property
    def count(self) -> int:
        return len(Kind) * (self.segments + 1)

    def of(self, *kinds: Kind) -> Indices:
        first = self.segments + 1
        return np.concatenate(
            [kind * first + np.arange(kind != Kind.CABLE, self.segments) for kind in kinds]
        )

    @cached_property
    def structural(self) -> Indices:
        return self.of(Kind.HANGER, Kind.GIRDER, Kind.CABLE)

    @property
    def middle_hanger(self) -> int:
        """The hanger at mid-span. There is one, because the number of segments is even."""
        return self.segments // 2

    def kind(self, member: int) -> Kind:
        return Kind(member // (self.segments + 1))

    def name(self, member: int) -> str:
        """The member's name in the paper's style, such as H20, G19 or C18."""
        kind, station = divmod(member, self.segments + 1)
        return f"{_LETTERS[kind]}{station + (kind == Kind.CABLE)}"

    @cached_property
    def mirrored(self) -> tuple[int, ...]:
        """Each member's twin on the other side of mid-span."""
        kind, station = np.divmod(np.arange(self.count), self.segments + 1)
        twin = np.maximum(self.segments - station - (kind == Kind.CABLE), 0)
        return tuple((kind * (self.segments + 1) + twin).tolist())

    def mirror(self, path: Path) -> Path:
        return tuple(self.mirrored[member] for member in path)

    def case(self, member: int, failed: Path = ()) -> Case:
        """The case for a member after these failures, mirrored into the left half by symmetry."""
        twin = Case(self.mirrored[member], tuple(sorted(self.mirror(failed))))
        return min(Case(member, tuple(sorted(failed))), twin)

    def cases_along(self, path: Path) -> list[Case]:
        return [self.case(member, path[:step]) for step, member in enumerate(path)]
