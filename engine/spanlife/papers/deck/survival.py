"""The chance that joints are sound, given the hyper-parameters and what inspections found."""

import math

import numpy as np

from spanlife.papers.deck.damage import JointDamage
from spanlife.papers.deck.history import Epoch
from spanlife.papers.deck.nodes import Nodes
from spanlife.papers.deck.site import JOINTS
from spanlife.reliability.normal import log_over
from spanlife.support.arrays import Array, Flags, Indices

_FAR_BEHIND = 6.0
"""A joint line this many standard deviations of strength safer than the worst is left out."""
_LEAST_HAZARD = 1e-100
_AT_ONCE = 20_000  # Few enough numbers to stay in the processor's cache

Lines = slice | Indices


def segment_log_hazard(
    damage: JointDamage, epoch: Epoch, kinds: Indices, times: Array, nodes: Nodes
) -> Array:
    """ln(−ln S) by [kind, time, node], where S is the chance that all of a segment's joints are
    sound (Heng et al. 2019, eq. 10). In this form it is close to a parabola in the strength."""
    survival = np.zeros((len(kinds), times.size, nodes.column.size))
    for welded in np.unique(kinds).tolist():
        lines = np.flatnonzero((kinds == welded).any(axis=0))
        in_every_kind = (kinds[:, lines] == welded).all(axis=0)
        lines = lines[_lines_that_matter(damage, welded, times, nodes, lines, in_every_kind)]
        each = _log_survival(damage, welded, epoch, times, nodes, lines)
        survival += ((kinds[:, lines] == welded).astype(np.float64) @ each).swapaxes(0, 1)
    return np.log(np.maximum(-survival, _LEAST_HAZARD))


def joint_log_hazard(damage: JointDamage, epoch: Epoch, times: Array, nodes: Nodes) -> Array:
    """As `segment_log_hazard`, for one original joint, by [time, line, node]."""
    return np.log(np.maximum(-_log_survival(damage, 0, epoch, times, nodes), _LEAST_HAZARD))


def _lines_that_matter(
    damage: JointDamage, welded: int, times: Array, nodes: Nodes, lines: Indices, leaders: Flags
) -> Flags:
    """Which lines count towards a segment's chance of a crack. One that stays far behind the worst
    of the `leaders` changes β by under a millionth. Most lines do, which halves the work."""
    limits = damage.cracking(welded, times[[0, times.size // 2, -1]], nodes.volumes[[0, -1]], lines)
    worst = limits.max(axis=1, where=leaders[:, np.newaxis], initial=-np.inf, keepdims=True)
    return np.asarray((limits >= worst - _FAR_BEHIND * damage.strength.own).any(axis=(0, 2)))


def log_likelihood(damage: JointDamage, epoch: Epoch, nodes: Nodes) -> tuple[Array, Array]:
    """The log likelihood of an inspection's findings, and that of finding no new crack.

    The first is by [node], and the second by [line, node].
    """
    total, none = np.zeros(nodes.column.size), np.zeros((len(JOINTS), nodes.column.size))
    for welded in {finding.welded for finding in epoch.findings}:
        lines, _, sound, cracked = np.array([f for f in epoch.findings if f.welded == welded]).T
        *_, before, now = _log_not_found(damage, welded, epoch, nodes, lines)
        passed = np.minimum(now - before, 0)
        with np.errstate(divide="ignore"):
            total += sound @ passed + cracked[cracked > 0] @ np.log(-np.expm1(passed[cracked > 0]))
        none[lines] += (sound + cracked)[:, np.newaxis] * passed
    return total, none


def _log_survival(
    damage: JointDamage,
    welded: int,
    epoch: Epoch,
    times: Array,
    nodes: Nodes,
    lines: Lines = slice(None),
) -> Array:
    """The log chance that a joint with no known crack is sound, by [time, line, node]."""
    survival = _log_sound(damage, welded, times, nodes, lines)
    if not epoch.inspections:
        return survival
    survival -= _log_not_found(damage, welded, epoch, nodes, lines)[-1]
    return np.minimum(survival, 0, out=survival)


def _log_not_found(
    damage: JointDamage, welded: int, epoch: Epoch, nodes: Nodes, lines: Lines
) -> list[Array]:
    """The log chance that no crack has been found in a joint, by [line, node].

    It is given before and after the last inspection. With a chance of detection p, each inspection
    takes the chance from U to p·S + (1 − p)·U, where S is the chance that the joint is sound.
    """
    hit, miss = damage.detection, 1 - damage.detection
    years = np.array((0, *epoch.inspections), dtype=np.float64)
    if miss == 0:
        return list(_log_sound(damage, welded, years[-2:], nodes, lines))
    each = _log_sound(damage, welded, years, nodes, lines)
    found = [each[0]]
    for sound in each[1:]:
        # One form keeps its precision where cracks are rare, and the other where they are certain.
        rare = hit * np.expm1(sound) + miss * np.expm1(found[-1])
        certain = np.logaddexp(math.log(hit) + sound, math.log(miss) + found[-1])
        found = [found[-1], np.where(rare > -0.5, np.log1p(np.maximum(rare, -0.5)), certain)]
    return found


def _log_sound(damage: JointDamage, welded: int, times: Array, nodes: Nodes, lines: Lines) -> Array:
    """The log chance that a joint is sound, by [time, line, node]."""
    limits = damage.cracking(welded, times, nodes.volumes, lines)
    sound = np.empty((*limits.shape[:2], nodes.column.size))
    step = 1 + _AT_ONCE // sound[0].size
    for start in range(0, times.size, step):
        at_nodes = limits[start : start + step].take(nodes.column, axis=-1)
        sound[start : start + step] = log_over(damage.strength.own_limit(at_nodes, nodes.strength))
    return sound
