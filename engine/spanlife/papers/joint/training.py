"""Fitting the four processes, and growing the lives that results are read from."""

from functools import partial
from typing import Any

import numpy as np
from scipy.special import ndtri
from scipy.stats.qmc import Sobol

from spanlife.fatigue.two_cracks import grow
from spanlife.papers.joint.design import latin_hypercube
from spanlife.papers.joint.intensities import in_plain_plate, tabulated
from spanlife.papers.joint.lives import PATH_SHARES, flaws_from, wide_flaws
from spanlife.papers.joint.plane_model import LoneCracks, solved
from spanlife.papers.joint.processes import SIZES, Processes
from spanlife.papers.joint.site import WeldedJoint
from spanlife.papers.joint.spectrum import RootSpectrum
from spanlife.support.arrays import Array
from spanlife.support.version import __version__
from spanlife.support.workers import Stage, Workers, generator
from spanlife.surrogates.gaussian_process import FOLDS
from spanlife.surrogates.model import Accuracy, Card, Errors, Model, arrays_digest

HELD_OUT_RUNS, LONE_DEPTHS = 200, 96
LIVES, PATHS = 32_768, 4096
_LEAST_COUNTED = 0.05  # Of the intensity in tension
_SOLVING = 0.75  # The share of a training's time
_DESIGN, _HELD_OUT, _SPECTRUM, _FLAWS = range(4)  # Separate streams of random numbers


def design(site: WeldedJoint, count: int, seed: int) -> Array:
    return latin_hypercube(site, count, generator(seed, _DESIGN))


def train(site: WeldedJoint, count: int, seed: int, workers: Workers) -> Model:
    """The held-out runs take nothing from the table of lone cracks, so they test that too."""
    stage = Stage("Solving the cracked joint", 0, _SOLVING)
    lone = LoneCracks.solved(site.section, LONE_DEPTHS, workers, stage.part(0, 0.05))
    sizes = design(site, count, seed)
    tests = latin_hypercube(site, HELD_OUT_RUNS, generator(seed, _HELD_OUT))
    found = workers.map(partial(solved, site, lone=lone), list(sizes), stage.part(0.05, 0.75))
    true = workers.map(partial(solved, site), list(tests), stage.part(0.75, 1))
    return train_on(site, np.hstack([sizes, found]), seed, workers, np.hstack([tests, true]))


def train_on(
    site: WeldedJoint, rows: Array, seed: int, workers: Workers, tests: Array | None = None
) -> Model:
    """Fit a model to rows of sizes and intensities, and test it on `tests`.

    A user's own table has no further runs to test on, so cross-validation is its test.
    """
    stage = Stage("Fitting the processes", 0 if tests is None else _SOLVING, 1)
    workers.report(stage, 0)
    sizes, intensities = np.hsplit(rows, 2)
    processes, cross_validated = Processes.fitted(site, sizes, intensities)
    at, true = np.hsplit(rows if tests is None else tests, 2)
    predicted = cross_validated if tests is None else processes.at(at)
    workers.report(stage, 0.7)

    residuals = cross_validated - intensities
    unexplained = (residuals**2).mean(axis=0) / intensities.var(axis=0)
    adjusted = 1 - (len(rows) - 1) / (len(rows) - len(SIZES) - 1) * unexplained  # Eq. 18
    by_fold = np.array([(residuals[fold::FOLDS] ** 2).mean() for fold in range(FOLDS)])
    bending, tension = (part.reshape(-1, 4) for part in in_plain_plate(site, at.reshape(-1, 2, 2)))
    # A relative error means nothing where K passes through zero and growth has all but stopped.
    counted = true > _LEAST_COUNTED * tension

    def worst_of_four(guess: Array) -> tuple[Array, Array]:
        errors = np.where(counted, abs(guess - true) / np.maximum(true, 1e-9), -1)
        worst = np.flatnonzero(counted.any(axis=1)), errors.argmax(axis=1)[counted.any(axis=1)]
        return guess[worst], true[worst]

    predicted, solved_there = worst_of_four(predicted)
    arrays = processes.to_arrays() | _lives(site, processes, seed)
    arrays |= RootSpectrum.counted(site, generator(seed, _SPECTRUM)).to_arrays()
    arrays |= {
        "adjusted_r2": adjusted,
        "training_error": by_fold,
        "held_out_true": solved_there,
        "held_out_predicted": predicted,
    }
    source = "a user's own table" if tests is None else "a plane finite-element model"
    card = Card(
        study="joint",
        description=(
            f"Four Gaussian processes, fitted to {source}. Over five folds their adjusted R² is "
            f"{', '.join(f'{value:.5f}' for value in adjusted)}. Results weight {LIVES:,} lives "
            "that were grown on them."
        ),
        inputs={name: (c.min(), c.max()) for name, c in zip(SIZES, sizes.T, strict=True)},
        output="Stress intensities (√mm) at each crack's deepest point and surface",
        site=site.name,
        fingerprint=site.fingerprint,
        seed=seed,
        design_size=len(rows),
        training_step="Fold",
        own_table=tests is None,
        held_out=Accuracy(
            quantity="worst intensity",
            scenarios=len(true),
            errors=Errors.between(predicted, solved_there),
            allowed_p95=0.1 if tests is None else 0.02,
            allowed_worst=1.0 if tests is None else 0.15,
            errors_untrained=Errors.between(*worst_of_four(bending)),
            baseline="Newman and Raju's plain plate",
        ),
        arrays_digest=arrays_digest(arrays),
        spanlife_version=__version__,
    )
    return Model(card, arrays)


def _lives(site: WeldedJoint, processes: Processes, seed: int) -> dict[str, Array]:
    """The arrays of grown lives, in a reduced precision that is ample and keeps the file small."""
    z = ndtri(Sobol(4, rng=generator(seed, _FLAWS)).random(LIVES).clip(1e-9)).astype(np.float16)
    flaws = flaws_from(site, *wide_flaws(z.astype(np.float64)))
    arrays: dict[str, Any] = {"flaw_z": z}
    for switch in ("on", "off"):
        table = tabulated(site, processes, shielding=switch == "on")
        loads, paths = grow(table, flaws, site.stresses, site.critical_mm, PATH_SHARES)
        arrays[f"loads_{switch}"] = loads.astype(np.float32)
        arrays[f"paths_{switch}"] = paths[:PATHS].astype(np.float16)
    return arrays
