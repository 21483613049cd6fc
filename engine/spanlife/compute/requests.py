"""The kinds of long work. Each is checked when made, and can be stored and run later."""

from collections.abc import Mapping, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated, Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import Field, TypeAdapter

from spanlife.assessment.model import models_of
from spanlife.assessment.preparation import prepare
from spanlife.compute.exploring import ExploreRequest, SensitivityRequest, SolveRequest
from spanlife.compute.on_study import OnStudy, require_few_enough_trucks
from spanlife.compute.results import simulated
from spanlife.explore.sensitivity import Sensitivity
from spanlife.explore.solve import Solution
from spanlife.explore.sweep import Sweep
from spanlife.papers.catalogue import find_paper, find_table_study
from spanlife.papers.girder.study import GIRDER
from spanlife.papers.growth.study import GROWTH
from spanlife.readers.tables.sheet import Sheet
from spanlife.readers.tables.source import MB, Source
from spanlife.sites.site import Site
from spanlife.sites.site_study import own_site_of
from spanlife.study import long_work
from spanlife.study.result import Result
from spanlife.study.scenario import Scenario, Value
from spanlife.study.study import Study, checked_seed
from spanlife.study.trained import TrainedStudy
from spanlife.support.display import made_from
from spanlife.support.errors import InputError, SpanlifeError
from spanlife.support.storage import Record
from spanlife.support.workers import Stage, Workers
from spanlife.surrogates import store
from spanlife.surrogates.model import Trained as Trained

LARGEST_TRAINING_TABLE = 10 * MB


class SimulationRequest(OnStudy):
    kind: Literal["simulation"] = "simulation"
    inputs: dict[str, int | Value]
    seed: int
    samples: int

    @classmethod
    def of(cls, study: Study[Any], scenario: Scenario, seed: int, samples: int | None) -> Self:
        require_few_enough_trucks(study, [scenario])
        seed, samples = checked_seed(seed), study.checked_samples(scenario, samples)
        return cls(
            study=study.name,
            site=own_site_of(study),
            inputs=scenario.values(),
            seed=seed,
            samples=samples,
        )

    def run(self, workers: Workers) -> Result:
        study = self.chosen()
        scenario = study.scenario_type.from_values(self.inputs)
        return simulated(study, scenario, self.seed, self.samples, workers)


class TrainingRequest(OnStudy):
    kind: Literal["training"] = "training"
    design_size: int
    seed: int
    inputs: dict[str, int | Value] = Field(default={}, exclude_if=lambda inputs: not inputs)
    """The structure's sizes and the variables to train for, where they are not the example's."""
    table: tuple[tuple[float, ...], ...] | None = None
    """A user's own results, to learn in place of the built-in model's."""

    @classmethod
    def on_table(cls, study: str, source: Source, readings: Mapping[str, str], seed: int) -> Self:
        chosen = find_table_study(study)
        rows = chosen.read_table(Sheet.of(source, readings.get("sheet")), readings.get("decimal"))
        table = tuple(map(tuple, rows.tolist()))
        return cls.of(chosen, len(rows), seed).model_copy(update={"table": table})

    @classmethod
    def of(
        cls,
        study: TrainedStudy[Any],
        design_size: int | None,
        seed: int,
        inputs: Mapping[str, object] | None = None,
    ) -> Self:
        trained = [name for name, one in study.scenario_type.parameters().items() if one.trained]
        for name in inputs or ():
            if not study.parameter(name).trained:
                raise InputError(
                    f"{name} needs no training, since one model serves all its values. Training "
                    f"takes {', '.join(trained) or 'no parameter'}"
                )
        changes = study.scenario(inputs or {}).training_inputs
        design_size, seed = study.checked_design_size(design_size), checked_seed(seed)
        if find_spec(library := study.training_library) is None:
            raise SpanlifeError(
                f"training needs {library}: install Spanlife with the extra `train`"
            )
        return cls(
            study=study.name,
            site=own_site_of(study),
            design_size=design_size,
            seed=seed,
            inputs=changes,
        )

    def run(self, workers: Workers, folder: Path | None = None) -> Trained:
        if self.table:
            model = find_table_study(self.study).train_on(np.array(self.table), self.seed, workers)
        else:
            study = find_paper(self.study, self.site)
            model = study.train(self.design_size, self.seed, workers, study.scenario(self.inputs))
        store.save(model, folder)
        return made_from(model, Trained(model=model.name, card=model.card))


class MultiplePresence(Record):
    """The factor on damage at each rung of a quick simulation's ladder of limits."""

    fingerprint: str
    factors: tuple[float, ...]

    @property
    def tables(self) -> Sequence[ArrayLike]:
        return (self.factors,)


class QuickRequest(OnStudy):
    """The slow step of a site's quick simulation, where that is too long to run within a page."""

    kind: Literal["quick simulation"] = "quick simulation"
    adtt: float
    vr: float
    pfl: float

    def run(self, workers: Workers) -> MultiplePresence:
        from spanlife.papers.girder.quick import whole_ladder

        bridge = (GIRDER.on(self.site) if self.site else GIRDER).site
        factors = whole_ladder(bridge, self.adtt, self.vr, self.pfl, workers)
        return MultiplePresence(fingerprint=bridge.fingerprint, factors=tuple(factors))


class DynamicRuns(Record):
    """What the growth study's quick simulation found for one span and speed."""

    fingerprint: str
    surfaces: list[list[list[float]]]
    """The coefficients of each response surface, by [road, class]."""
    spreads: list[list[list[float]]]
    """Ranges over the equivalent range, by [road, class]."""
    history: list[list[float]]
    """One truck's times in s, its moments in kNm on a smooth road, and what a good road adds."""

    @property
    def tables(self) -> Sequence[ArrayLike]:
        return self.surfaces, self.spreads, self.history


class DynamicRequest(OnStudy):
    """As `QuickRequest`, for the growth study."""

    kind: Literal["dynamic runs"] = "dynamic runs"
    span: int | float
    speed: float
    depth: float | None = Field(default=None, exclude_if=lambda size: size is None)
    web: float | None = Field(default=None, exclude_if=lambda size: size is None)

    def run(self, workers: Workers) -> DynamicRuns:
        from spanlife.papers.growth.quick import driven

        study = GROWTH.on(self.site) if self.site else GROWTH
        sizes = self.model_dump(include={"span", "depth", "web"})
        bridge = study.built_for(study.scenario(sizes)).site
        workers.report(Stage("Driving trucks over rough roads"), 0)
        surfaces, spreads, history = (t.tolist() for t in driven(bridge, self.span, self.speed))
        return DynamicRuns(
            fingerprint=bridge.fingerprint, surfaces=surfaces, spreads=spreads, history=history
        )


class Prepared(Record):
    """The slow steps of a site's details are done. Their arrays are in files."""

    arrays: tuple[str, ...]
    """The names that they are stored under."""

    @property
    def is_stored(self) -> bool:
        """False once any of the files has made room for newer ones."""
        return all(map(long_work.is_stored, self.arrays))


class PreparationRequest(OnStudy):
    """The slow steps of a site's assessment, where they are too long to do within a page."""

    kind: Literal["preparation"] = "preparation"

    def run(self, workers: Workers) -> Prepared:
        stage = Stage("Preparing the details")
        with long_work.storing() as names:
            models = models_of(self.site) if self.site else ()
            for done, model in enumerate(models):
                workers.report(stage, done / len(models))
                prepare(model)
        return Prepared(arrays=tuple(dict.fromkeys(names)))


LongRequest = QuickRequest | DynamicRequest | PreparationRequest
"""Those that a page asks for by itself, when its answer raises `NeedsJob`."""
Request = Annotated[
    SimulationRequest | ExploreRequest | TrainingRequest | LongRequest,
    Field(discriminator="kind"),
]
Outcome = (
    Result | Sweep | Sensitivity | Solution | Trained | MultiplePresence | DynamicRuns | Prepared
)


def request_for(work: long_work.Work, site: Site | None) -> LongRequest:
    """The request that does this work for this site."""
    fields = {"kind": work.kind, "study": work.study, "site": site, **dict(work.inputs)}
    return TypeAdapter(LongRequest).validate_python(fields)


def checked_again(request: Request) -> Request:
    """A stored request, held to today's limits."""
    study = request.chosen()
    if isinstance(request, LongRequest):
        return request
    if isinstance(request, TrainingRequest):
        request.of(
            find_paper(request.study, request.site),
            request.design_size,
            request.seed,
            request.inputs,
        )
        return request
    if isinstance(request, SimulationRequest):
        scenario = study.scenario_type.from_values(request.inputs)
        return request.of(study, scenario, request.seed, request.samples)
    if isinstance(request, SolveRequest):
        return request.of(study, request.inputs, request.parameter, request.life, request.model)
    if isinstance(request, SensitivityRequest):
        return request.of(
            study, request.inputs, model=request.model, year=request.year, **dict(request.design)
        )
    return request.of(
        study,
        request.inputs,
        request.over,
        request.method,
        model=request.model or store.SHIPPED,
        seed=request.seed or 0,
        samples=request.samples,
        curves=request.curves,
    )
