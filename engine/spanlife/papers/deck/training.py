"""Counting the spectra, which are this study's pretrained model."""

import numpy as np

from spanlife.papers.deck import stored
from spanlife.papers.deck.counting import Count, LimitsCount, SpectraCount, counted
from spanlife.papers.deck.damage import LOG_STRENGTHS, vehicle_damage
from spanlife.papers.deck.limits import tabulated_limits_kn
from spanlife.papers.deck.site import JOINTS, SteelDeck
from spanlife.papers.deck.spectra import surfaces_of
from spanlife.structures.finite_strip import Footprint
from spanlife.structures.ribbed_deck import DETAILS
from spanlife.support.arrays import Array
from spanlife.support.version import __version__
from spanlife.support.workers import Stage, Workers
from spanlife.surrogates.model import Accuracy, Card, Errors, Model, arrays_digest

BATCHES = 8
HELD_OUT_VEHICLES = 1_000_000
_TESTED_STRENGTHS = np.searchsorted(LOG_STRENGTHS, np.log([80, 135]))
_MOST_FOR_LIMITS = 1_000_000  # Vehicles of each type in each lane
_TRAINING, _HELD_OUT, _LIMITS = 0, 1, 4  # Separate streams of random numbers


def train(site: SteelDeck, thousands: int, seed: int, workers: Workers) -> Model:
    size = 1000 * thousands // BATCHES
    limits_kn = {name: tabulated_limits_kn(traffic) for name, traffic in site.traffic.items()}
    limited = LimitsCount(_LIMITS, min(size * BATCHES, _MOST_FOR_LIMITS), limits_kn)
    counts: list[Count] = [
        SpectraCount(_TRAINING, size, BATCHES),
        SpectraCount(_HELD_OUT, HELD_OUT_VEHICLES),
        SpectraCount(_TRAINING, size, centred=True),
        limited,
    ]
    batches, others, centred, bands = counted(site, counts, seed, workers, Stage("Counting cycles"))

    def damage(spectra: dict[str, Array], batches: int = 1) -> Array:
        return np.ravel(
            [
                vehicle_damage(each[:batches].mean(axis=0), 1.0)[:, _TESTED_STRENGTHS]
                for each in spectra.values()
            ]
        )

    true = damage(others)
    so_far = np.array([damage(batches, last + 1) for last in range(BATCHES)])
    arrays = {stored.spectra_name(name): each.mean(axis=0) for name, each in batches.items()}
    for name, legal in limited.shares(bands).items():
        for_limits, for_shares = stored.legal_names(name)
        arrays |= {for_limits: legal.limits_kn, for_shares: legal.shares.astype(np.float32)}
    arrays |= {
        "surfaces": _shown_surfaces(site),
        "training_steps": size * np.arange(1.0, BATCHES + 1),
        "training_error": ((so_far / true - 1) ** 2).mean(axis=1),
        "held_out_true": true,
        "held_out_predicted": so_far[-1],
    }
    card = Card(
        study="deck",
        description=(
            "A rainflow spectrum for the toe and the root of each joint under each traffic model, "
            "from random vehicles on the influence surfaces of a finite-strip model. It also "
            "holds the share of the damage that is done within each weight limit."
        ),
        inputs={},
        output="A joint's damage per vehicle",
        site=site.name,
        fingerprint=site.fingerprint,
        seed=seed,
        design_size=thousands,
        training_step="Vehicles of each type and lane",
        held_out=Accuracy(
            quantity="damage",
            scenarios=true.size,
            errors=Errors.between(so_far[-1], true),
            allowed_p95=0.03,
            allowed_worst=0.1,
            errors_untrained=Errors.between(damage(centred), true),
            baseline="Every vehicle in the middle of its lane",
        ),
        arrays_digest=arrays_digest(arrays),
        spanlife_version=__version__,
    )
    return Model(card, arrays)


def _shown_surfaces(site: SteelDeck) -> Array:
    """The influence surface about each joint in MPa per kN, by [joint, detail, across, along].

    It is only drawn, so single precision serves.
    """
    surfaces = surfaces_of(site.deck, 0.0)
    whole = surfaces.under(Footprint(*stored.SHOWN_WHEEL_M), site.deck.span_m / 2 + stored.ALONG_M)
    across = np.repeat(site.deck.joints_m, len(DETAILS))[:, np.newaxis] + stored.ACROSS_M
    lines = np.round(across / surfaces.across_m[1]).astype(np.intp).clip(0, whole.shape[1] - 1)
    near = whole[np.arange(len(whole))[:, np.newaxis], lines].round(3).astype(np.float32)
    return np.asarray(near.reshape(len(JOINTS), len(DETAILS), *near.shape[1:]))
