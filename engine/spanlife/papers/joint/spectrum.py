"""The joint's stress spectrum, from the deck study's influence surfaces and slow-lane traffic."""

import numpy as np

from spanlife.papers.deck.site import JOINTS
from spanlife.papers.deck.spectra import Passages
from spanlife.papers.joint.site import JOINT, LANE, SPECTRUM_VEHICLES, WeldedJoint
from spanlife.structures.ribbed_deck import DETAILS
from spanlife.support.arrays import Array


def root_spectrum(site: WeldedJoint, rng: np.random.Generator) -> Array:
    """Cycles of nominal stress for the slow lane's mean vehicle."""
    traffic = site.deck.traffic["observed"]
    probe = JOINTS.index(JOINT) * len(DETAILS) + DETAILS.index("root")
    classes = [
        Passages.counted(site.deck, traffic, k, LANE, site.nominal_distance_mm)
        for k in range(len(traffic.classes))
    ]
    total = sum(each.spectra(*each.draw(SPECTRUM_VEHICLES, rng))[probe] for each in classes)
    return np.asarray(total / sum(each.share for each in classes))
