"""Which inputs matter over ranges that the user sets, and where the study falls short."""

import math
from collections.abc import Iterable, Mapping
from functools import partial
from itertools import islice, product
from typing import Literal, Self

import numpy as np

from spanlife.explore import sobol
from spanlife.explore.response import Response, refused_at, variable
from spanlife.explore.shortfall import Rule, best_rule
from spanlife.study.notice import Notice
from spanlife.study.scenario import Scenario, Value
from spanlife.support.arrays import Array
from spanlife.support.display import DisplayedRecord
from spanlife.support.errors import InputError, quoted, require_whole
from spanlife.support.quantities import tidy
from spanlife.support.storage import Record
from spanlife.support.workers import Stage, Workers

MOST_PARAMETERS = 10
USUAL_SAMPLES = 1024
SAMPLES = tuple(2**power for power in range(5, 14))
"""The base samples on offer. Sobol's points are even only in powers of two."""
USUAL_YEARS = 20
MOST_KEPT = 512
_SAMPLES_A_TASK = 64

Ranges = dict[str, tuple[float, float]]
Interval = tuple[float, float]


class Shortfall(Record):
    years: float
    """A case falls short if its life is under these, or its β in this year under the target."""
    share: float
    rule: Rule | None
    """None if all cases fall short, or none, or if no rule tells them apart."""


class Sensitivity(DisplayedRecord):
    """Sobol's indices of the life or of β, with each parameter uniform over its range."""

    study: str
    over: Ranges
    output: Literal["life", "beta"]
    year: int | None
    """Of β."""
    first_order: dict[str, float | None]
    """The share of the variance that each parameter causes alone. None if there is no variance."""
    total: dict[str, float | None]
    """The same, with all that it causes together with others."""
    first_order_interval: dict[str, Interval | None]
    total_interval: dict[str, Interval | None]
    confidence: float
    beyond_horizon: float
    """The share of the lives that pass the horizon. The indices count those as the horizon."""
    shortfall: Shortfall
    cases: dict[str, tuple[float, ...]]
    outputs: tuple[float | None, ...]
    falls_short: tuple[bool, ...]
    """With `cases` and `outputs`, up to 512 of the samples. None is a life past the horizon."""
    samples: int
    seed: int
    inputs: dict[str, int | Value]
    """Every parameter that has no range."""
    model: str | None
    site: str | None
    warnings: tuple[str, ...] = ()
    notices: tuple[Notice, ...] = ()

    @property
    def ranked(self) -> list[str]:
        """The parameters, with the largest total index first."""
        return sorted(self.over, key=lambda name: -(self.total[name] or 0))


class Design(Record):
    """A checked request for Sobol's indices."""

    over: Ranges
    samples: int
    seed: int
    years: float

    @classmethod
    def of(
        cls,
        response: Response,
        over: Mapping[str, Iterable[object]],
        samples: int,
        seed: int,
        years: float | None,
    ) -> Self:
        scenario = response.scenario
        if not 1 <= len(over) <= MOST_PARAMETERS:
            raise InputError(f"give 1 to {MOST_PARAMETERS} parameters a range, not {len(over)}")
        if require_whole("samples", samples, SAMPLES[0], SAMPLES[-1]) not in SAMPLES:
            raise InputError(f"samples={samples}: must be one of {', '.join(map(str, SAMPLES))}")
        ranges = {name: _range(scenario, name, ends) for name, ends in over.items()}
        for corner in product(*ranges.values()):
            case = dict(zip(ranges, corner, strict=True))
            try:
                scenario.replace(**case)
            except InputError as error:
                raise refused_at(case, error) from None
        usual = getattr(scenario, "years", min(USUAL_YEARS, scenario.horizon))
        years = response.year if response.year is not None else usual if years is None else years
        if (
            isinstance(years, bool)
            or not isinstance(years, int | float)
            or not 0 <= years <= scenario.horizon
        ):
            raise InputError(
                f"years={quoted(years)}: must be from 0 to the horizon, {scenario.horizon}"
            )
        return cls(over=ranges, samples=samples, seed=seed, years=years)

    def cases(self, kind: type[Scenario]) -> dict[str, Array]:
        """By [matrix, sample]."""
        points, cases = sobol.design(len(self.over), self.samples, self.seed), {}
        for share, (name, (low, high)) in zip(points.T, self.over.items(), strict=True):
            if kind.parameter(name).whole:
                cases[name] = np.floor(low + share.T * (high - low + 1))
            else:
                cases[name] = low + share.T * (high - low)
        return cases


def _range(scenario: Scenario, name: str, ends: Iterable[object]) -> tuple[float, float]:
    parameter = variable(type(scenario), name)
    given = [] if isinstance(ends, str) or not isinstance(ends, Iterable) else [*islice(ends, 3)]
    if len(given) != 2:
        raise InputError(f"{name}={quoted(ends)}: a range needs its two ends, as in (100, 500)")
    uncapped = dict.fromkeys(scenario.values(), math.inf)  # The corners are checked for that.
    low, high = (parameter.parse(name, end, uncapped) for end in given)
    if not (isinstance(low, int | float) and isinstance(high, int | float) and low < high):
        raise InputError(
            f"{name}={quoted(given[0])}:{quoted(given[1])}: the range must rise, within "
            f"{parameter.low:g} to {parameter.high:g} {parameter.unit}".rstrip()
        )
    return low, high


def sensitivity(response: Response, design: Design, workers: Workers) -> Sensitivity:
    scenario, year = response.scenario, response.year
    cases = design.cases(type(scenario))
    # A task takes whole samples, since the cases of one have most of their inputs in common.
    tasks = [
        {name: column[:, first : first + _SAMPLES_A_TASK] for name, column in cases.items()}
        for first in range(0, design.samples, _SAMPLES_A_TASK)
    ]
    outputs = np.hstack(workers.map(partial(_outputs, response), tasks, Stage("Running the cases")))
    beyond = np.isinf(outputs) & (year is None)
    bounded = np.where(beyond, scenario.horizon, outputs)
    found = sobol.indices(bounded, design.seed) if np.ptp(bounded[:2]) > 1e-9 else None
    least = design.years if year is None else cases.get("target_beta", scenario.target_beta)
    short = outputs < least
    halves = [
        ({name: column[half] for name, column in cases.items()}, short[half]) for half in (0, 1)
    ]

    def by_name(rows: Array | None) -> tuple[dict[str, float | None], dict[str, Interval | None]]:
        if rows is None:
            return dict.fromkeys(cases), dict.fromkeys(cases)
        named = dict(zip(cases, rows.T.tolist(), strict=True))
        return {n: row[0] for n, row in named.items()}, {
            n: (row[1], row[2]) for n, row in named.items()
        }

    first_order, first_order_interval = by_name(found and found.first_order)
    total, total_interval = by_name(found and found.total)
    kept = 1, slice(MOST_KEPT)
    return Sensitivity(
        study=response.study.name,
        over=design.over,
        output="life" if year is None else "beta",
        year=year,
        first_order=first_order,
        total=total,
        first_order_interval=first_order_interval,
        total_interval=total_interval,
        confidence=sobol.CONFIDENCE,
        beyond_horizon=beyond.mean(),
        shortfall=Shortfall(years=design.years, share=short[:2].mean(), rule=best_rule(*halves)),
        cases={name: tuple(tidy(one, 7) for one in column[kept]) for name, column in cases.items()},
        outputs=tuple(None if math.isinf(one) else one for one in outputs[kept].tolist()),
        falls_short=short[kept].tolist(),
        samples=design.samples,
        seed=design.seed,
        inputs={name: value for name, value in scenario.values().items() if name not in cases},
        model=response.model_name,
        site=response.study.site_tag,
    )


def _outputs(response: Response, cases: Mapping[str, Array]) -> Array:
    (shape,) = {column.shape for column in cases.values()}
    return response.over({name: column.ravel() for name, column in cases.items()}).reshape(shape)
