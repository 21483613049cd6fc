"""A suspension bridge's influence lines in closed form, by the linearised deflection theory."""

import math
from typing import NamedTuple

import numpy as np

from spanlife.structures.suspension import SuspensionStructure
from spanlife.support.arrays import Array

_TERMS = 400


class Lines(NamedTuple):
    """The effects of a load of 1 kN at each place. The hangers are taken as rigid."""

    hanger_kn_m: Array
    """The hangers' pull on each metre of the girder, at mid-span."""
    moment_knm: Array
    """In the girder, at the quarter point."""
    pull_kn: Array
    """The main cable's horizontal force."""
    deflection_m: Array
    """At the quarter point."""


def influence_lines(bridge: SuspensionStructure, places_m: Array) -> Lines:
    """Melan's equation, EI·v'''' − H·v'' = p − 8f·h/L², by sine series.

    H is the pull under dead load, and the cable's stretch sets the added pull h.
    """
    span, mean = bridge.span_m, bridge.mean
    bending = 1000 * mean.girder_modulus_mpa * mean.girder_area_m2 * bridge.gyration_m**2
    length = span * (1 + 8 * (bridge.sag_m / span) ** 2) + 2 * bridge.backstay_m
    stretch = length / (1000 * mean.cable_modulus_mpa * mean.cable_area_m2)
    k = np.arange(1, _TERMS) * math.pi / span
    stiffness = bending * k**4 + bridge.dead_pull_kn * k**2
    lift = 8 * bridge.sag_m / span**2 * 2 * (1 - np.cos(k * span)) / (k * span)
    load = 2 / span * np.sin(np.outer(places_m, k))
    pull = load @ (lift / stiffness) / (2 * stretch / span + lift @ (lift / stiffness))
    amplitudes = (load - np.outer(pull, lift)) / stiffness
    middle, quarter = np.sin(k * span / 2), np.sin(k * span / 4)
    return Lines(
        hanger_kn_m=(load - bending * k**4 * amplitudes) @ middle,
        moment_knm=amplitudes @ (bending * k**2 * quarter),
        pull_kn=pull,
        deflection_m=amplitudes @ quarter,
    )
