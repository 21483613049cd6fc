"""A site's lanes, and how its trucks divide among them."""

from collections.abc import Sequence
from typing import Literal

from pydantic import Field

from spanlife.fatigue.aashto import single_lane_share
from spanlife.support.errors import InputError
from spanlife.support.storage import Record


class Lane(Record):
    """A site lists its lanes across the deck, from one kerb to the other."""

    share: float | None = Field(default=None, ge=0, le=1)
    """Of all trucks. It is given for every lane, or for none."""
    direction: Literal[1, -1] = 1
    """1 is from the bridge's left end to its right."""


def require_shares(lanes: Sequence[Lane]) -> None:
    given = [lane.share for lane in lanes if lane.share is not None]
    if given and len(given) < len(lanes):
        raise InputError("lanes: give a share for every lane, or for none")
    if given and abs(sum(given) - 1) > 0.011:
        raise InputError(f"lanes: the shares must add up to 1, not {sum(given):g}")


def traffic_shares(lanes: Sequence[Lane]) -> tuple[float, ...]:
    """Each lane's share of all trucks. With no lanes given, one takes them all.

    Where they are not given, the directions are taken as equally busy, and each has AASHTO's share
    in its lane by the kerb: the first of the list, or the last for the other direction.
    """
    if not lanes:
        return (1.0,)
    if given := [lane.share for lane in lanes if lane.share is not None]:
        return tuple(share / sum(given) for share in given)
    directions = [lane.direction for lane in lanes]
    shares = []
    for index, direction in enumerate(directions):
        same = [other for other, way in enumerate(directions) if way == direction]
        busiest = single_lane_share(len(same))
        by_kerb = index == (same[0] if direction == directions[0] else same[-1])
        of_direction = busiest if by_kerb else (1 - busiest) / (len(same) - 1)
        shares.append(of_direction / len(set(directions)))
    return tuple(shares)
