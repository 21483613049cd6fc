"""Sweeps, sensitivity and solving, with the warnings that must go with their results."""

from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any, Literal, Self

from spanlife.compute.on_study import OnStudy, require_few_enough_trucks
from spanlife.compute.results import predicted, simulated
from spanlife.explore import solve
from spanlife.explore.response import Response, refused_at
from spanlife.explore.sensitivity import USUAL_SAMPLES, Design, Sensitivity, sensitivity
from spanlife.explore.solve import Solution
from spanlife.explore.sweep import Grid, Sweep, SweepPoint, checked_grid, scenarios_on
from spanlife.sites.site_study import own_site_of
from spanlife.study.result import Method, Result, checked_method
from spanlife.study.scenario import Scenario, Value
from spanlife.study.study import Study, checked_seed
from spanlife.support.errors import InputError
from spanlife.support.workers import Stage, Workers
from spanlife.surrogates import store
from spanlife.surrogates.model import Model
from spanlife.views.sentences import explore as words
from spanlife.views.sentences.notices import with_keys

_LARGEST_SIMULATIONS_A_SWEEP = 50
_DETAILS_A_CRACK, _MOST_DETAILS_AT_ONCE = 8, 30  # In the time that one case takes


class SweepRequest(OnStudy):
    """What the method does not use is left out, so that equal work makes an equal request."""

    kind: Literal["sweep"] = "sweep"
    inputs: dict[str, int | Value]
    over: Grid
    method: Method
    model: str | None = None
    seed: int | None = None
    samples: int | None = None
    curves: bool = False

    @classmethod
    def of(
        cls,
        study: Study[Any],
        inputs: Mapping[str, object],
        over: Mapping[str, Iterable[object]],
        method: str,
        *,
        model: str = store.SHIPPED,
        seed: int = 0,
        samples: int | None = None,
        curves: bool = False,
    ) -> Self:
        method, seed = checked_method(method), checked_seed(seed)
        inputs = {**study.site_inputs, **inputs}
        grid = checked_grid(study.scenario_type, inputs, over)
        scenarios = scenarios_on(study.scenario_type, inputs, grid)
        fixed = {name: value for name, value in scenarios[0].values().items() if name not in grid}
        request = partial(
            cls,
            study=study.name,
            site=own_site_of(study),
            inputs=fixed,
            over=grid,
            method=method,
            curves=bool(curves),
        )
        if method == "surrogate":
            return request(model=_model_serving(study, model))
        require_few_enough_trucks(study, scenarios)
        samples = max(study.checked_samples(scenario, samples) for scenario in scenarios)
        most = _LARGEST_SIMULATIONS_A_SWEEP * study.most_samples
        if (total := samples * len(scenarios)) > most:
            raise InputError(f"the sweep takes {total:,} samples, and the limit is {most:,}")
        return request(seed=seed, samples=samples)

    def run(self, workers: Workers) -> Sweep:
        study = self.chosen()
        model = study.find_model(self.model) if self.model else None
        scenarios = scenarios_on(study.scenario_type, self.inputs, self.over)
        points = workers.map(
            partial(_sweep_point, self, model), scenarios, Stage("Sweeping the grid")
        )
        used = _models_answering(study, scenarios, model) if self.model else []
        if used == [store.QUICK] and self.model:  # A study that has no model keeps the name asked.
            used = [self.model]
        return Sweep(
            study=self.study,
            inputs=self.inputs,
            over=self.over,
            method=self.method,
            model=used[0] if used else None,
            other_models=tuple(used[1:]),
            site=study.site_tag,
            seed=self.seed,
            points=tuple(points),
        )


class SensitivityRequest(OnStudy):
    kind: Literal["sensitivity"] = "sensitivity"
    inputs: dict[str, int | Value]
    design: Design
    year: int | None
    model: str

    @classmethod
    def of(
        cls,
        study: Study[Any],
        inputs: Mapping[str, object],
        over: Mapping[str, Iterable[object]],
        *,
        model: str = store.SHIPPED,
        samples: int = USUAL_SAMPLES,
        seed: int = 0,
        year: int | None = None,
        years: float | None = None,
    ) -> Self:
        if not isinstance(over, Mapping):
            raise InputError("over: must give each parameter's range by its name")
        response = Response.of(study, study.scenario(inputs), study.find_model(model), over, year)
        return cls(
            study=study.name,
            site=own_site_of(study),
            inputs=response.scenario.values(),
            design=Design.of(response, over, samples, checked_seed(seed), years),
            year=response.year,
            model=_model_serving(study, model),
        )

    def run(self, workers: Workers) -> Sensitivity:
        study = self.chosen()
        scenario = study.scenario_type.from_values(self.inputs)
        response = Response(study, scenario, study.find_model(self.model), self.year)
        # Before the long work, since these cases show a range that the model does not cover.
        notices = words.notices_over(response, self.design.over)
        found = sensitivity(response, self.design, workers)
        return words.with_warnings(found, [*words.about_the_indices(found), *notices])


class SolveRequest(OnStudy):
    kind: Literal["solving"] = "solving"
    inputs: dict[str, int | Value]
    parameter: str
    life: float
    model: str

    @classmethod
    def of(
        cls,
        study: Study[Any],
        inputs: Mapping[str, object],
        parameter: str,
        life: object,
        model: str = store.SHIPPED,
    ) -> Self:
        years, scenario = solve.with_room_for(life, study.scenario(inputs))
        response = Response.of(study, scenario, study.find_model(model), [parameter])
        return cls(
            study=study.name,
            site=own_site_of(study),
            inputs=response.scenario.values(),
            parameter=parameter,
            life=years,
            model=_model_serving(study, model),
        )

    @property
    def is_long(self) -> bool:
        """Whether it takes seconds, as on a site with many details or with no surrogate yet."""
        if self.site is None:
            return False
        details = self.site.details
        work = len(details) + _DETAILS_A_CRACK * sum(one.is_cracked for one in details)
        is_simulated = self.model == store.QUICK and self.study not in ("assessment", "site_limit")
        return is_simulated or work > _MOST_DETAILS_AT_ONCE

    def run(self, workers: Workers) -> Solution:
        study = self.chosen()
        scenario = study.scenario_type.from_values(self.inputs)
        response = Response(study, scenario, study.find_model(self.model))
        workers.report(Stage("Solving"), 0)
        found = solve.solve(response, self.parameter, self.life)
        at_the_answer = {} if found.value is None else {self.parameter: found.value}
        return words.with_warnings(found, words.notices_at(response, at_the_answer))


ExploreRequest = SweepRequest | SensitivityRequest | SolveRequest


def _model_serving(study: Study[Any], model: str) -> str:
    """A site's newest model may change, so a request names the one that serves now."""
    found = study.find_model(model)
    return (found.name if found else store.QUICK) if study.site_tag else model


def _models_answering(
    study: Study[Any], scenarios: Iterable[Scenario], model: Model | None
) -> list[str]:
    """Their names. Each structure has its own."""
    structures = {tuple(one.training_inputs.items()): one for one in scenarios}
    used = (study.model_for(one, model) for one in structures.values())
    return list(dict.fromkeys(one.name if one else store.QUICK for one in used))


def _sweep_point(request: SweepRequest, model: Model | None, scenario: Scenario) -> SweepPoint:
    study = request.chosen()
    try:
        if request.method == "surrogate":
            result = predicted(study, scenario, model)
        else:
            # With one seed each point is what `run` gives, and their differences are not noise.
            samples = study.checked_samples(scenario, request.samples)
            result = simulated(study, scenario, request.seed or 0, samples, Workers(count=1))
    except InputError as error:
        raise refused_at({name: getattr(scenario, name) for name in request.over}, error) from None
    if (other := study.life_left_out(scenario)) is not None:
        result = _with_life_at_most(result, other)
    return SweepPoint.of(result, request.over, curves=request.curves)


def _with_life_at_most(result: Result, years: float) -> Result:
    """A sweep shows lives alone, so they must cover the known cracks that the curve leaves out."""

    def capped(life: float | None) -> float | None:
        return life if years > result.years[-1] else min(years, years if life is None else life)

    notices = tuple(map(words.in_a_sweep, result.notices))
    changes: dict[str, object] = {"notices": notices, "warnings": with_keys(notices)}
    if band := result.simulation:
        ends = {"life_low": capped(band.life_low), "life_high": capped(band.life_high)}
        changes["simulation"] = band.model_copy(update=ends)
    return result.model_copy(update=changes | {"life_years": capped(result.life_years)})
