"""Colouring members by how far their β stands above the target."""

from itertools import pairwise

import numpy as np

from spanlife.support.arrays import Array, Flags
from spanlife.views.charts.chart import BLUE, ORANGE, RED, SKY


def beta_classes(beta: Array, target_beta: float, step: float) -> list[tuple[str, str, Flags]]:
    """Each class's label, colour and members, from the least safe."""
    edges = [round(target_beta + step * index, 1) for index in range(3)]
    between = [f"{low:g} to {high:g}" for low, high in pairwise(edges)]
    labels = [f"β under {edges[0]:g}", *between, f"over {edges[-1]:g}"]
    place = np.digitize(beta, edges)
    styles = zip(labels, (RED, ORANGE, SKY, BLUE), strict=True)
    return [(label, colour, place == index) for index, (label, colour) in enumerate(styles)]
