"""What Python programs call. The command line is a thin layer over it."""

import os
from importlib.util import find_spec
from pathlib import Path
from typing import get_args

from spanlife.errors import InputError, SpanlifeError, unknown
from spanlife.studies import STUDIES, find_study
from spanlife.studies.result import Method, Result
from spanlife.studies.study import Claim, checked_seed
from spanlife.surrogates import store
from spanlife.surrogates.model import Model
from spanlife.workers import Progress, Workers


def run(
    study: str,
    /,
    *,
    method: str = "surrogate",
    seed: int = 0,
    samples: int | None = None,
    model: str = store.SHIPPED,
    progress: Progress | None = None,
    **inputs: object,
) -> Result:
    """Run a study at its defaults, but for the inputs given by name.

    `seed` and `samples` belong to the simulation, and `model` to the surrogate.
    """
    chosen = find_study(study)
    scenario = chosen.scenario_type.from_values(inputs)
    seed = checked_seed(seed)
    if method not in get_args(Method):
        raise unknown("method", method, get_args(Method))
    if method == "surrogate":
        return chosen.predict(scenario, chosen.load_model(model))
    samples = chosen.checked_samples(scenario, samples)
    return chosen.simulate(scenario, seed, samples, Workers(progress=progress))


def train(
    study: str,
    /,
    *,
    design_size: int | None = None,
    seed: int = 0,
    out: str | os.PathLike[str] | None = None,
    progress: Progress | None = None,
) -> Model:
    """Train a study's surrogate, and keep it if it passes the accuracy test.

    It is kept among the user's models, or in the new folder `out`.
    """
    chosen = find_study(study)
    design_size, seed = chosen.checked_design_size(design_size), checked_seed(seed)
    folder = None if out is None else Path(out)
    if folder and folder.exists():
        raise InputError(f"out={folder}: must not exist yet, because no model is ever overwritten")
    if find_spec("torch") is None:
        raise SpanlifeError("training needs torch: install Spanlife with the extra `train`")
    model = chosen.train(design_size, seed, Workers(progress=progress))
    store.save(model, folder)
    return model


def validate(*, progress: Progress | None = None) -> list[Claim]:
    """Every published value beside the one that the shipped models give."""
    workers = Workers(progress=progress)
    return [
        claim for study in STUDIES.values() for claim in study.claims(study.load_model(), workers)
    ]
