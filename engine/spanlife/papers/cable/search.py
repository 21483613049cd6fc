"""Members' limit states by FORM on the finite-element model, and the search for sequences."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spanlife.papers.cable.loads import LoadModel
from spanlife.papers.cable.members import Case, Kind
from spanlife.papers.cable.site import SHARED, WIDTHS
from spanlife.reliability.beta_bound import Path, failure_sequences
from spanlife.reliability.form import DesignPoints, form
from spanlife.reliability.systems import Planes, parallel
from spanlife.support.arrays import Array, Indices
from spanlife.support.caching import cached_property
from spanlife.support.errors import SpanlifeError

_CERTAIN = -10.0


@dataclass(frozen=True)
class LimitStates:
    """The bridge at one strength of its hangers and one growth of its traffic."""

    loads: LoadModel
    strength: float
    weight: float

    def design_points(self, cases: Sequence[Case]) -> DesignPoints:
        """Each case's design point, in the shared variables and then the member's own strength."""
        site = self.loads.site
        members = [case.member for case in cases]
        mean, deviation = (part[members] for part in site.log_limits(self.strength))

        def margins(which: Indices, z: Array) -> Array:
            effects = self.loads.log_effects(cases, which, z[:, :-1], self.weight)
            return np.asarray(mean[which] + deviation[which] * z[:, -1] - effects)

        found = form(margins, len(cases), len(SHARED) + 1)
        if not found.converged.all():
            name = site.members.name(members[found.converged.argmin()])
            raise SpanlifeError(f"FORM did not converge for {name}, so there is no result")
        return found

    @cached_property
    def intact(self) -> DesignPoints:
        """The design point of each structural member of the intact bridge, in their order."""
        members = self.loads.site.members
        cases = [members.case(member) for member in members.structural.tolist()]
        distinct = sorted(set(cases))
        order = [distinct.index(case) for case in cases]
        return DesignPoints._make(part[order] for part in self.design_points(distinct))

    def deflection_beta(self) -> float:
        """The least β for deflection along the span."""
        members = self.loads.site.members
        left = members.of(Kind.DEFLECTION)[: members.segments // 2]
        usual = self.loads.log_effect_table(
            [Case(member) for member in left], np.zeros((1, len(SHARED))), self.weight
        )
        largest = left[np.argsort(-usual[0])[:6]]
        return float(self.design_points([Case(member) for member in largest]).beta.min())

    def sequences(self) -> list[Path]:
        """The likely failure sequences, by the β-bound search.

        After a failure, one run at each member's design point tells how far its β moves.
        """
        members = self.loads.site.members
        numbers = members.structural
        points = (self.intact.beta[:, np.newaxis] * self.intact.alpha)[:, :-1]
        alpha = np.zeros((members.count, len(SHARED) + members.count))
        alpha[numbers] = self._in_all_variables(self.intact.alpha, numbers)
        effects: dict[Case, float] = {}

        def effects_after(path: Path) -> Array:
            cases = [members.case(member, path) for member in numbers.tolist()]
            if new := [index for index, case in enumerate(cases) if case not in effects]:
                found = self.loads.log_effects(cases, np.array(new), points[new], self.weight)
                effects.update(zip((cases[index] for index in new), found, strict=True))
            return np.array([effects[case] for case in cases])

        before = effects_after(())

        def planes_after(path: Path) -> Planes:
            beta = np.full(members.count, np.inf)
            lost = (effects_after(path) - before) / self.intact.slope
            beta[numbers] = np.maximum(self.intact.beta - lost, _CERTAIN)
            beta[list(path)] = np.inf
            return Planes(beta, alpha)

        found = failure_sequences(
            planes_after, lambda path: members.kind(path[-1]) == Kind.CABLE, WIDTHS
        )
        return sorted({*found, *map(members.mirror, found)})

    def along(self, paths: Sequence[Path]) -> Planes:
        """For each path, the plane that stands for all of its members failing in turn."""
        members = self.loads.site.members
        steps = [members.cases_along(path) for path in paths]
        place = {case: index for index, case in enumerate(sorted(set().union(*steps)))}
        found = self.design_points(list(place))
        beta, alpha = np.empty(len(paths)), np.empty((len(paths), len(SHARED) + members.count))
        for length in {len(path) for path in paths}:
            rows = [row for row, path in enumerate(paths) if len(path) == length]
            cases = np.array([[place[case] for case in steps[row]] for row in rows])
            owners = np.array([paths[row] for row in rows])
            joint = Planes(found.beta[cases], self._in_all_variables(found.alpha[cases], owners))
            beta[rows], alpha[rows] = parallel(joint)
        return Planes(beta, alpha)

    def _in_all_variables(self, alpha: Array, owners: Indices) -> Array:
        own = alpha[..., -1:] * np.eye(self.loads.site.members.count)[owners]
        return np.concatenate([alpha[..., :-1], own], axis=-1)
