"""The public functions that explore a study: a grid, a threshold, and what matters."""

from collections.abc import Iterable, Mapping

from spanlife.api.sites import SiteLike, explored_on, run_on
from spanlife.compute.exploring import SensitivityRequest, SolveRequest, SweepRequest
from spanlife.explore.sensitivity import USUAL_SAMPLES, Sensitivity
from spanlife.explore.solve import Solution
from spanlife.explore.sweep import Sweep
from spanlife.support.display import made_from
from spanlife.support.workers import Progress, Workers
from spanlife.surrogates.store import SHIPPED
from spanlife.views.notebook.view import Asked


def sweep(
    study: str,
    /,
    over: Mapping[str, Iterable[object]],
    *,
    method: str = "surrogate",
    seed: int = 0,
    samples: int | None = None,
    curves: bool = False,
    model: str = SHIPPED,
    site: SiteLike | None = None,
    progress: Progress | None = None,
    **inputs: object,
) -> Sweep:
    """Run a study at every combination of the values of up to four parameters.

    Args:
        study: The study's name, such as "girder", "cable" or "limit".
        over: The values of each parameter that is swept, by its name.
        method: "surrogate", which takes milliseconds, or "simulation", the full physics.
        seed: The simulation's seed. The same seed gives the same result on any number of cores.
        samples: The simulation's Monte Carlo samples. By default, enough to resolve the target.
        curves: Whether each point keeps its `beta` and `pf` for every year.
        model: The name of a retrained surrogate to use in place of the shipped one.
        site: Your own trucks and bridge, as a `Site`, a dict or a file's path.
        progress: A function that long work calls with its stage and the share done, from 0 to 1.
        **inputs: Parameters by name, in kN, m, mm and years. `spanlife parameters STUDY` lists
            them. Those left out take the site's values, or else their defaults.

    Returns:
        The life at each of the `points`, in which the last parameter changes fastest.

    Example:
        >>> swept = spanlife.sweep("girder", {"gvwl": [300, 350]})
        >>> [round(point.life_years) for point in swept.points]
        [26, 18]
    """
    request = SweepRequest.of(
        run_on(study, site, [*inputs, *over], model),
        inputs,
        over,
        method,
        model=model,
        seed=seed,
        samples=samples,
        curves=curves,
    )
    return made_from(Asked(request.chosen()), request.run(Workers.configured(progress)))


def solve(
    study: str,
    /,
    parameter: str,
    life: float,
    *,
    model: str = SHIPPED,
    site: SiteLike | None = None,
    **inputs: object,
) -> Solution:
    """Find the value of one parameter at which a study has a given life.

    Args:
        study: The study's name, such as "girder", "assessment" or "limit".
        parameter: The name of the one to solve for. Its whole range is searched.
        life: In years. The horizon is raised to reach it.
        model: The name of a retrained surrogate to use in place of the shipped one.
        site: Your own trucks and bridge, as a `Site`, a dict or a file's path.
        **inputs: The other parameters by name, as for `run`.

    Returns:
        The `value`, which is None if the `outcome` is "none". If that is "several", `crossings`
        has them all.

    Example:
        >>> round(spanlife.solve("girder", "adtt", 30).value, -1)
        1200.0
    """
    chosen = explored_on(study, site, [*inputs, parameter], model)
    request = SolveRequest.of(chosen, inputs, parameter, life, model)
    return made_from(Asked(request.chosen()), request.run(Workers()))


def sensitivity(
    study: str,
    /,
    over: Mapping[str, Iterable[object]],
    *,
    year: int | None = None,
    years: float | None = None,
    samples: int = USUAL_SAMPLES,
    seed: int = 0,
    model: str = SHIPPED,
    site: SiteLike | None = None,
    progress: Progress | None = None,
    **inputs: object,
) -> Sensitivity:
    """Rank parameters by Sobol's indices, and find a rule for the cases that fall short.

    Args:
        study: The study's name, such as "girder", "assessment" or "limit".
        over: Each parameter's range by its name, as two ends. It is uniform between them.
        year: The output is β in this year. By default it is the life.
        years: A life under these falls short. By default, the study's years required, or 20.
        samples: The base samples, a power of two. Each takes two more cases than there are ranges.
        seed: Of the samples. The same seed gives the same result on any number of cores.
        model: The name of a retrained surrogate to use in place of the shipped one.
        site: Your own trucks and bridge, as a `Site`, a dict or a file's path.
        progress: A function that long work calls with its stage and the share done, from 0 to 1.
        **inputs: The other parameters by name, as for `run`.

    Returns:
        The `first_order` and `total` indices by name with their intervals, the `shortfall` with its
        rule, and the `warnings`, which say if lives pass the horizon.

    Example:
        >>> found = spanlife.sensitivity("girder", {"crack": (6, 10), "vr": (0, 0.3)}, samples=256)
        >>> found.ranked
        ['crack', 'vr']
    """
    options = {"samples": samples, "seed": seed}
    chosen = explored_on(study, site, [*inputs, *over], model)
    request = SensitivityRequest.of(
        chosen, inputs, over, model=model, year=year, years=years, **options
    )
    return made_from(Asked(request.chosen()), request.run(Workers.configured(progress)))
