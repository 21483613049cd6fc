"""A scenario's traffic, as periods between the timeline's changes and the start of a limit."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from spanlife.papers.deck.scenario import DeckScenario
from spanlife.papers.deck.timeline import in_order
from spanlife.support.arrays import Array
from spanlife.traffic.policy import NO_LIMIT, Policy
from spanlife.traffic.weights import growth_factors


class Period(NamedTuple):
    start: int
    traffic: str
    volume: float
    """The factor on the traffic model's count."""
    weight: float
    """The factor on its weights that a cut leaves."""
    growths: Array
    """The further factor on them in each of the period's years. Without growth, one serves all."""
    policy: Policy

    @property
    def limits_kn(self) -> Array:
        """What the limit is to the traffic model's own weights, for each of the `growths`."""
        return self.policy.gross_kn / (self.weight * self.growths)


def periods_of(scenario: DeckScenario) -> Iterator[Period]:
    policy, growths = scenario.policy, growth_factors(scenario.growth, scenario.horizon)
    changes = [e for e in in_order(scenario.events) if e.traffic or e.kind.startswith("cut")]
    years = {0, policy.after_years if policy.restricts else 0, *(event.year for event in changes)}
    starts = sorted(years - {scenario.horizon})
    traffic, left = scenario.traffic, {"cut-weight": 1.0, "cut-volume": 1.0}
    for start, end in zip(starts, [*starts[1:], scenario.horizon], strict=True):
        for event in changes:
            if event.year == start:
                traffic, left[event.kind] = event.traffic or traffic, 1 - event.percent / 100
        yield Period(
            start,
            traffic,
            volume=left["cut-volume"] * scenario.volume,
            weight=left["cut-weight"],
            growths=growths[start:end] if scenario.growth else np.ones(1),
            policy=policy if start >= policy.after_years else NO_LIMIT,
        )
