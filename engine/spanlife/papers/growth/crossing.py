"""The trucks that cross, under the overload limit and a posted weight limit.

If the share `vr` of the trucks over a limit cross anyway, the traffic is that share of a stream
that ignores the limit, and the rest of one that obeys it. Both obey the overload limit.
"""

from typing import NamedTuple

import numpy as np

from spanlife.papers.growth.scenario import GrowthScenario
from spanlife.papers.growth.site import ConcreteBridge
from spanlife.support.arrays import Array
from spanlife.traffic.ranks import ranked_classes
from spanlife.traffic.weights import growth_factors


class Stream(NamedTuple):
    share: float
    """Of the trucks that arrive."""
    limits_kn: Array
    """The heaviest of today's trucks that still crosses once grown, by [class, year]."""
    crossing: Array
    """The share of each class that crosses, by [class, year]. It is never quite 0, so that damage
    has a logarithm."""


def limits_today_kn(site: ConcreteBridge, scenario: GrowthScenario) -> tuple[Array, Array]:
    """The `Stream.limits_kn` of those who obey the posted limit, and of those who ignore it."""
    overload = np.array(site.legal_kn) * scenario.allowed_over_legal
    both = np.minimum(scenario.policy.limits_kn(site.fleet), overload)
    growth = growth_factors(scenario.growth, scenario.horizon)
    return np.divide.outer(both, growth), np.divide.outer(overload, growth)


def streams(site: ConcreteBridge, scenario: GrowthScenario) -> list[Stream]:
    policy, classes = scenario.policy, ranked_classes(site.fleet)
    ignoring = policy.violation_rate if policy.restricts else 1.0
    found = []
    for share, limits in zip(
        (1 - ignoring, ignoring), limits_today_kn(site, scenario), strict=True
    ):
        if share:
            over = [kind.share_over(limit) for kind, limit in zip(classes, limits, strict=True)]
            found.append(Stream(share, limits, np.maximum(1 - np.array(over), 1e-30)))
    return found


def turned_away_share(site: ConcreteBridge, scenario: GrowthScenario) -> Array:
    """The share of all arriving trucks that does not cross, in each year."""
    shares = np.array([kind.share for kind in ranked_classes(site.fleet)])
    return np.asarray(
        sum(one.share * shares @ (1 - one.crossing) for one in streams(site, scenario))
    )
