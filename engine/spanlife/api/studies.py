"""The public functions that run, train and validate a study."""

from collections.abc import Mapping

from spanlife.api.sites import SiteLike, run_on, site_in
from spanlife.compute.requests import (
    LARGEST_TRAINING_TABLE,
    SimulationRequest,
    Trained,
    TrainingRequest,
)
from spanlife.compute.results import predicted
from spanlife.papers.catalogue import PAPERS, find_paper
from spanlife.papers.validation import claims
from spanlife.readers.tables.numbers import DECIMAL_MARKS
from spanlife.readers.tables.readings import checked_readings
from spanlife.readers.tables.source import Source
from spanlife.study.claim import Claims
from spanlife.study.result import Result, checked_method
from spanlife.study.study import checked_seed
from spanlife.support.display import made_from
from spanlife.support.errors import File, InputError, require_path
from spanlife.support.workers import Progress, Workers
from spanlife.surrogates.store import SHIPPED
from spanlife.views.notebook.view import Asked


def run(
    study: str,
    /,
    *,
    method: str = "surrogate",
    seed: int = 0,
    samples: int | None = None,
    model: str = SHIPPED,
    site: SiteLike | None = None,
    progress: Progress | None = None,
    **inputs: object,
) -> Result:
    """Work out a study's reliability over time, and how long it stays within the target.

    Args:
        study: The study's name, such as "girder", "cable" or "limit".
        method: "surrogate", which takes milliseconds, or "simulation", the full physics.
        seed: The simulation's seed. The same seed gives the same result on any number of cores.
        samples: The simulation's Monte Carlo samples. By default, enough to resolve the target.
        model: The name of a retrained surrogate to use in place of the shipped one.
        site: Your own trucks and bridge, as a `Site`, a dict or a file's path.
        progress: A function that long work calls with its stage and the share done, from 0 to 1.
        **inputs: Parameters by name, in kN, m, mm and years. `spanlife parameters STUDY` lists
            them. Those left out take the site's values, or else their defaults.

    Returns:
        The probability of failure and β for each year, the life, and any warnings.

    Raises:
        InputError: If a name, value or file cannot be used. The message says which and why.

    Example:
        >>> round(spanlife.run("girder", gvwl=350).life_years)
        18
    """
    chosen = run_on(study, site, inputs, model)
    scenario, seed = chosen.scenario(inputs), checked_seed(seed)
    if checked_method(method) == "surrogate":
        asked = Asked(chosen, scenario, chosen.find_model(model))
        # A copy, because the study remembers its results and the caller may edit `inputs`.
        return made_from(asked, predicted(*asked).model_copy(deep=True))
    request = SimulationRequest.of(chosen, scenario, seed, samples)
    return made_from(Asked(chosen, scenario), request.run(Workers.configured(progress)))


def train(
    study: str,
    /,
    *,
    design_size: int | None = None,
    seed: int = 0,
    out: File | None = None,
    table: File | None = None,
    read: Mapping[str, str] | None = None,
    site: SiteLike | None = None,
    progress: Progress | None = None,
    **inputs: object,
) -> Trained:
    """Train a study's surrogate, and keep it if it passes the accuracy test.

    Args:
        study: The name of one of the five papers' studies.
        design_size: How much to train on. The study's page in the manual gives its unit and range.
        seed: The seed of the design and of the training.
        out: A new folder to keep the model in. By default it joins the user's models.
        table: A file of the user's own results to learn, laid out as `spanlife design` prints it.
        read: How to read that file where it is ambiguous, such as `{"decimal": "comma"}`.
        site: Your own trucks and bridge, as a `Site`, a dict or a file's path.
        progress: A function that long work calls with its stage and the share done, from 0 to 1.
        **inputs: The structure's sizes, and any variables that a model holds for one value of.
            `run` then finds the new model whenever it is given the same values.

    Returns:
        The new model's name, and its card with the errors on held-out scenarios.

    Raises:
        SpanlifeError: If the model fails the accuracy test, and so is not kept.

    Example:
        >>> trained = spanlife.train("girder", seed=1)  # doctest: +SKIP
        >>> result = spanlife.run("girder", model=trained.model)  # doctest: +SKIP
    """
    folder = None if out is None else require_path("out", out)
    if folder and folder.exists():
        raise InputError(f"out={folder}: must not exist yet, because no model is ever overwritten")
    if table is None:
        request = TrainingRequest.of(find_paper(study, site_in(site)), design_size, seed, inputs)
    elif design_size is not None or site is not None or inputs:
        raise InputError("a table takes neither a design size nor a site nor inputs")
    else:
        path = require_path("table", table)
        source = Source.of(path, path.name, LARGEST_TRAINING_TABLE)
        chosen = checked_readings(read, {"decimal": DECIMAL_MARKS, "sheet": None})
        request = TrainingRequest.on_table(study, source, chosen, seed)
    return request.run(Workers.configured(progress), folder)


def validate(study: str | None = None, /, *, progress: Progress | None = None) -> Claims:
    """Set every value that the papers publish beside the one that the shipped models give.

    Args:
        study: The name of one paper's study. By default, all five.
        progress: A function that long work calls with its stage and the share done, from 0 to 1.

    Returns:
        A claim for each value, with its role: fitted, check or compare.

    Example:
        >>> {claim.holds for claim in spanlife.validate("growth") if claim.role == "check"}
        {True}
    """
    workers = Workers.configured(progress)
    studies = PAPERS.values() if study is None else [find_paper(study)]
    return Claims(claim for one in studies for claim in claims(one, workers))
