"""What Python programs call. The command line is a thin layer over it."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from spanlife.compute.requests import (
    LARGEST_TRAINING_TABLE,
    SimulationRequest,
    SweepRequest,
    Trained,
    TrainingRequest,
)
from spanlife.compute.sweep import Sweep
from spanlife.errors import InputError
from spanlife.studies import STUDIES, find_study
from spanlife.studies.result import Result, checked_method
from spanlife.studies.study import Claim, checked_seed
from spanlife.surrogates.store import SHIPPED
from spanlife.tables.numbers import DECIMAL_MARKS
from spanlife.tables.readings import checked_readings
from spanlife.tables.source import Source
from spanlife.workers import Progress, Workers


def run(
    study: str,
    /,
    *,
    method: str = "surrogate",
    seed: int = 0,
    samples: int | None = None,
    model: str = SHIPPED,
    progress: Progress | None = None,
    **inputs: object,
) -> Result:
    """Run a study at its defaults, but for the inputs given by name.

    `seed` and `samples` belong to the simulation, and `model` to the surrogate.
    """
    chosen = find_study(study)
    scenario, seed = chosen.scenario_type.from_values(inputs), checked_seed(seed)
    if checked_method(method) == "surrogate":
        # A copy, because the study remembers its results and the caller may edit `inputs`.
        return chosen.predict(scenario, chosen.load_model(model)).model_copy(deep=True)
    return SimulationRequest.of(chosen, scenario, seed, samples).run(Workers.configured(progress))


def sweep(
    study: str,
    /,
    over: Mapping[str, Iterable[object]],
    *,
    method: str = "surrogate",
    seed: int = 0,
    samples: int | None = None,
    model: str = SHIPPED,
    progress: Progress | None = None,
    **inputs: object,
) -> Sweep:
    """As `run`, at every combination of the values in `over`, which names one or two parameters."""
    request = SweepRequest.of(
        find_study(study), inputs, over, method, model=model, seed=seed, samples=samples
    )
    return request.run(Workers.configured(progress))


def train(
    study: str,
    /,
    *,
    design_size: int | None = None,
    seed: int = 0,
    out: str | os.PathLike[str] | None = None,
    table: str | os.PathLike[str] | None = None,
    read: Mapping[str, str] | None = None,
    progress: Progress | None = None,
) -> Trained:
    """Train a study's surrogate, and keep it if it passes the accuracy test.

    It is kept among the user's models, or in the new folder `out`. `table` is a file of the user's
    own results to learn, and `read` settles what is ambiguous in it.
    """
    folder = None if out is None else Path(out)
    if folder and folder.exists():
        raise InputError(f"out={folder}: must not exist yet, because no model is ever overwritten")
    if table is None:
        request = TrainingRequest.of(find_study(study), design_size, seed)
    elif design_size is not None:
        raise InputError("a table has its own design size, so give only one of the two")
    else:
        source = Source.of(Path(table), Path(table).name, LARGEST_TRAINING_TABLE)
        decimal = checked_readings(read, {"decimal": DECIMAL_MARKS}).get("decimal")
        request = TrainingRequest.on_table(study, source, decimal, seed)
    return request.run(Workers.configured(progress), folder)


def validate(study: str | None = None, /, *, progress: Progress | None = None) -> list[Claim]:
    """Every published value beside the one that the shipped models give, for one study or all."""
    workers = Workers.configured(progress)
    studies = STUDIES.values() if study is None else [find_study(study)]
    return [claim for one in studies for claim in one.claims(one.load_model(), workers)]
