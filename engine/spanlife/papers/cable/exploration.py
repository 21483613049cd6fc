"""Repeating the search over a grid of strengths and weights, and gathering what it finds."""

import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.special import log_ndtr

from spanlife.papers.cable.grid import FirstOrder, Grid
from spanlife.papers.cable.loads import LoadModel
from spanlife.papers.cable.search import LimitStates
from spanlife.papers.cable.site import SHARED, WIDTHS
from spanlife.papers.cable.worst_hanger import sequences_from_the_middle
from spanlife.reliability.batches import finite_beta
from spanlife.reliability.beta_bound import ALL_BUT_CERTAIN, NEGLIGIBLE, Path
from spanlife.reliability.systems import Planes, beta_of_log, series_bounds
from spanlife.support.arrays import Array
from spanlife.support.workers import Stage, Workers

_CLOSE_IN_BETA = 1.5  # A kind of sequence this near the leading one gets its own samples.
_CENTRES_APART = 0.8


class Exploration(NamedTuple):
    first_order: FirstOrder
    sequences: list[Path]
    centres: Array
    """The shared variables at the leading sequences' design points."""


def explore(
    loads: Sequence[LoadModel], grid: Grid, workers: Workers, stage: Stage, *, sparse: bool = False
) -> Exploration:
    """`loads` has one model for each of the grid's weights.

    Neighbouring points have nearly the same sequences, so a `sparse` search visits only every
    other strength, at the least and the greatest weight. What it finds is tabulated everywhere.
    """
    members, by_weight = loads[0].site.members, dict(zip(grid.weights, loads, strict=True))
    states = [LimitStates(by_weight[w], strength, w) for strength, w in grid.points()]
    strengths, weights = {*grid.strengths[::2], grid.strengths[-1]}, grid.weights[[0, -1]]
    tasks = [(s, not sparse or (s.strength in strengths and s.weight in weights)) for s in states]
    found, member_beta, deflection_beta = zip(
        *workers.map(_search, tasks, stage.part(0, 0.6)), strict=True
    )
    sequences: list[Path] = sorted(sequences_from_the_middle(members).union(*found))
    beginnings = sorted({path[:end] for path in sequences for end in range(1, len(path))})
    paths = [*sequences, *beginnings]
    planes = workers.map(partial(LimitStates.along, paths=paths), states, stage.part(0.6, 0.85))
    beta, alpha = (grid.table(part) for part in zip(*planes, strict=True))
    whole = Planes(beta[:, :, : len(sequences)], alpha[:, :, : len(sequences)])

    fine = grid.refined()
    between = [Planes(*(grid.read(part, *point) for part in whole)) for point in fine.points()]
    first_order = FirstOrder(
        **vars(grid),
        member_beta=grid.table(member_beta),
        deflection_beta=grid.table(deflection_beta),
        paths=np.array([(*path, *[-1.0] * (len(WIDTHS) - len(path))) for path in paths], float),
        path_beta=beta,
        conditional_beta=_conditional(paths, beta),
        bounds_beta=fine.table(workers.map(_bounds, between, stage.part(0.85, 1))),
    )
    kinds = [members.kind(path[0]) for path in sequences]
    return Exploration(first_order, sequences, _centres(whole, kinds))


def _search(task: tuple[LimitStates, bool]) -> tuple[list[Path], Array, float]:
    state, searched = task
    return state.sequences() if searched else [], state.intact.beta, state.deflection_beta()


def _conditional(paths: list[Path], beta: Array) -> Array:
    """The β of each path's last failure, given the failures before it."""
    log_pf = np.pad(log_ndtr(-beta), ((0, 0), (0, 0), (0, 1)))
    before = [paths.index(path[:-1]) if path[:-1] else -1 for path in paths]
    return np.maximum(beta_of_log(log_pf[..., :-1] - log_pf[..., before]), ALL_BUT_CERTAIN - 1)


def _bounds(planes: Planes) -> Array:
    """The values of β at Ditlevsen's lower and upper bounds on the system's Pf."""
    log_pf = log_ndtr(-planes.beta)
    beta, alpha = (part[log_pf > log_pf.max() + math.log(NEGLIGIBLE)] for part in planes)
    unit = alpha / np.linalg.norm(alpha, axis=1, keepdims=True)
    return finite_beta(np.array(series_bounds(Planes(beta, unit))))


def _centres(planes: Planes, kinds: Sequence[int]) -> Array:
    """Well-separated design points of the leading sequences, to centre importance sampling on."""
    centres: list[Array] = []
    for point in np.ndindex(planes.beta.shape[:2]):
        beta, alpha = planes.beta[point], planes.alpha[point][:, : len(SHARED)]
        for kind in sorted(set(kinds)):
            leader = np.where(np.equal(kinds, kind), beta, np.inf).argmin()
            if beta[leader] > beta.min() + _CLOSE_IN_BETA:
                continue
            # One of many like members fails at milder shared values than a given one does.
            for centre in np.outer(beta[leader] - np.arange(3), alpha[leader]):
                if all(np.linalg.norm(centre - other) > _CENTRES_APART for other in centres):
                    centres.append(centre)
    return np.array(centres)
