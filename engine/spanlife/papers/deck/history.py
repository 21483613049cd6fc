"""What is known of every joint after each inspection and repair."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from spanlife.papers.deck.site import JOINTS
from spanlife.papers.deck.timeline import Event, in_order
from spanlife.support.arrays import Indices

CRACKED = -1


class Finding(NamedTuple):
    """Joints with no known crack before this inspection, and what it found in them."""

    line: int
    welded: int
    sound: int
    cracked: int


class Epoch(NamedTuple):
    """The state of the joints from one inspection or repair until the next."""

    start: int
    inspections: tuple[int, ...]
    """The years of all the inspections so far."""
    welded: Indices
    """By [segment, line]: the year in which the joint was made, or `CRACKED`."""
    event: Event | None = None
    findings: tuple[Finding, ...] = ()

    @property
    def inspected(self) -> int:
        """The last year in which the joints were seen, or 0."""
        return self.inspections[-1] if self.inspections else 0

    @property
    def failed(self) -> int:
        """The number of segments with a known crack."""
        return int((self.welded == CRACKED).any(axis=1).sum())

    def sound_segments(self) -> tuple[Indices, Indices]:
        """Each distinct row of `welded` with no known crack, and how many segments have it."""
        sound = self.welded[(self.welded != CRACKED).all(axis=1)]
        repaired = sound.any(axis=1)  # Most segments are as built, and need no closer look.
        found = Counter(map(tuple, sound[repaired].tolist()))
        if as_built := int((~repaired).sum()):
            found[(0,) * len(JOINTS)] = as_built
        rows = np.array(list(found), dtype=np.intp).reshape(-1, len(JOINTS))
        return rows, np.array(list(found.values()), dtype=np.intp)


def epochs_of(events: Sequence[Event], segments: int) -> list[Epoch]:
    """The timeline's epochs in order. The first row that cannot be true raises an error."""
    epochs = [Epoch(0, (), np.zeros((segments, len(JOINTS)), dtype=np.intp))]
    for event in in_order(events):
        last = epochs[-1]
        if event.kind == "inspection":
            epochs.append(_inspected(last, event))
        elif event.kind == "repair" and last.failed:
            welded = np.where(last.welded == CRACKED, event.year, last.welded)
            epochs.append(Epoch(event.year, last.inspections, welded, event))
    return epochs


def _inspected(before: Epoch, event: Event) -> Epoch:
    """The epoch that an inspection starts.

    As in the paper, each crack is taken to lie in a segment of its own, which is the worst case. It
    is in one that has never cracked, while there are any.
    """
    welded = before.welded.copy()
    for joint, count in event.cracks:
        line = JOINTS.index(joint)
        sound = np.flatnonzero(welded[:, line] != CRACKED)
        if count > sound.size:
            raise event.fault(f"{joint} has only {sound.size} uncracked joints, not {count}")
        rows = welded[sound]
        order = np.lexsort(((rows > 0).sum(axis=1), rows[:, line], (rows == CRACKED).sum(axis=1)))
        welded[sound[order[:count]], line] = CRACKED
    findings = []
    for line, (old, new) in enumerate(zip(before.welded.T, welded.T, strict=True)):
        for year in set(old.tolist()) - {CRACKED}:
            sound_now = int((new == year).sum())
            findings.append(Finding(line, year, sound_now, int((old == year).sum()) - sound_now))
    return Epoch(event.year, (*before.inspections, event.year), welded, event, tuple(findings))
