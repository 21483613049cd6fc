"""A study's life over a grid of up to four parameters."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from itertools import islice, product
from typing import Self

import numpy as np
from pydantic import Field

from spanlife.study.notice import Notice
from spanlife.study.result import LimitAdvised, Method, Result
from spanlife.study.scenario import Scenario, Text, Value
from spanlife.support.display import DisplayedRecord
from spanlife.support.errors import InputError, quoted, require_whole
from spanlife.support.quantities import tidy
from spanlife.support.storage import Record

MOST_POINTS, MOST_SWEPT = 2500, 4

Grid = dict[str, tuple[int | Value, ...]]


class SweepPoint(Record):
    values: dict[str, int | Value]
    horizon: int
    life_years: float | None
    life_low: float | None
    life_high: float | None
    """With `life_low`, a simulation's confidence band in years. The surrogate has none."""
    pf_at_horizon: float
    beta_at_horizon: float
    warnings: tuple[str, ...]
    notices: tuple[Notice, ...] = ()
    advised: LimitAdvised | None = None
    beta: tuple[float, ...] | None = None
    pf: tuple[float, ...] | None = None
    """With `beta`, the curve for each year from 0, if the sweep keeps its curves."""

    @classmethod
    def of(cls, result: Result, names: Iterable[str], *, curves: bool = False) -> Self:
        return cls(
            values={name: result.inputs[name] for name in names},
            horizon=result.years[-1],
            life_years=result.life_years,
            life_low=result.simulation.life_low if result.simulation else None,
            life_high=result.simulation.life_high if result.simulation else None,
            pf_at_horizon=result.pf[-1],
            beta_at_horizon=result.beta[-1],
            warnings=result.warnings,
            notices=result.notices,
            advised=result.advised,
            beta=result.beta if curves else None,
            pf=result.pf if curves else None,
        )


class Sweep(DisplayedRecord):
    study: str
    inputs: dict[str, int | Value]
    """Every parameter that is not swept."""
    over: Grid
    method: Method
    model: str | None
    other_models: tuple[str, ...] = Field(default=(), exclude_if=lambda names: not names)
    """Those that answer beside `model`, in a sweep over several structures."""
    seed: int | None
    site: str | None = None
    points: tuple[SweepPoint, ...]
    """A result for each point of the grid. The last parameter in `over` changes fastest."""

    def slices(self) -> list[Self]:
        """A sweep over the first two parameters, for each combination of the others."""
        names, grids = list(self.over), list(self.over.values())
        further = list(product(*grids[2:]))
        return [
            self.model_copy(
                update={
                    "inputs": self.inputs | dict(zip(names[2:], values, strict=True)),
                    "over": dict(zip(names[:2], grids, strict=False)),
                    "points": self.points[index :: len(further)],
                }
            )
            for index, values in enumerate(further)
        ]

    def columns(self) -> dict[str, Sequence[float | str | None]]:
        """A row for each point. A life past the horizon is written as more than the horizon."""

        def column(cell: Callable[[SweepPoint], float | str | None]) -> list[float | str | None]:
            return [cell(point) for point in self.points]

        def life(field: str) -> list[float | str | None]:
            return column(lambda p: _or(getattr(p, field), f">{p.horizon}"))

        lives = ["life_years", *(("life_low", "life_high") if self.seed is not None else ())]
        longest = max(len(point.beta or ()) for point in self.points)
        advised = [point.advised for point in self.points if point.advised]
        advice: dict[str, Sequence[float | str | None]] = {
            "outcome": [one.outcome for one in advised],
            "advised_gvwl": [one.gvwl for one in advised],
        }
        return {
            **{name: [_or(p.values[name], "none") for p in self.points] for name in self.over},
            **(advice if advised else {}),
            **{field: life(field) for field in lives},
            "pf_at_horizon": column(lambda point: point.pf_at_horizon),
            "beta_at_horizon": column(lambda point: point.beta_at_horizon),
            **{f"beta_{year}": column(partial(_beta_in, year)) for year in range(longest)},
            "warnings": column(lambda point: " ".join(point.warnings)),
        }


def _beta_in(year: int, point: SweepPoint) -> float | None:
    return point.beta[year] if point.beta and year < len(point.beta) else None


def _or(value: Value, text: str) -> float | str:
    return text if value is None else value


def spaced(low: float, high: float, count: int, *, whole: bool = False) -> list[float]:
    """Evenly spaced values, without the floating-point noise that would show in labels."""
    count = require_whole("grid points", count, 2, MOST_POINTS)
    values = [low, *(tidy(value, 10) for value in np.linspace(low, high, count)[1:-1]), high]
    return [round(value) for value in values] if whole else values


def checked_grid(
    kind: type[Scenario], inputs: Mapping[str, object], over: Mapping[str, Iterable[object]]
) -> Grid:
    """Each parameter's distinct values in rising order, with `none` last."""
    if not 1 <= len(over) <= MOST_SWEPT:
        raise InputError(f"a sweep takes 1 to {MOST_SWEPT} parameters, not {len(over)}")
    given = {}
    for name, values in over.items():
        if isinstance(kind.parameter(name), Text):
            raise InputError(f"{name} cannot be swept")
        if isinstance(values, str) or not isinstance(values, Iterable):
            raise InputError(f"{name}={quoted(values)}: a sweep needs a list of values")
        given[name] = list(islice(values, MOST_POINTS + 1))
    if (points := math.prod(map(len, given.values()))) > MOST_POINTS:
        raise InputError(f"the sweep has {points:,} grid points, and the limit is {MOST_POINTS:,}")
    scenarios = scenarios_on(kind, inputs, given)
    grid: Grid = {}
    for name in given:
        distinct = {getattr(scenario, name) for scenario in scenarios}
        if len(distinct) < 2:
            raise InputError(f"{name}: a sweep needs at least two different values")
        grid[name] = tuple(sorted(distinct, key=kind.parameter(name).rank))
    return grid


def scenarios_on(
    kind: type[Scenario], inputs: Mapping[str, object], over: Mapping[str, Sequence[object]]
) -> list[Scenario]:
    return [
        kind.from_values({**inputs, **dict(zip(over, point, strict=True))})
        for point in product(*over.values())
    ]
