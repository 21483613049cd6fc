"""Spreading independent tasks over cores or a cluster, with progress."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Self, TypeVar

import numpy as np

from spanlife.support.cluster import map_on_cluster
from spanlife.support.settings import Settings

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")
Progress = Callable[[str, float], None]
"""A callback that takes the name of the current stage and the share of the work that is done."""


def generator(seed: int, *task: int) -> np.random.Generator:
    """One task's own random numbers, which do not depend on where or when it runs."""
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=task))


def batches(samples: int, size: int) -> dict[int, int]:
    """Tasks for `Workers.map_seeded`: the number of samples in each batch, by its first sample."""
    return {first: min(size, samples - first) for first in range(0, samples, size)}


def _seeded(
    function: Callable[[Task, np.random.Generator], Outcome],
    seed: tuple[int, ...],
    task: tuple[int, Task],
) -> Outcome:
    return function(task[1], generator(*seed, task[0]))


@dataclass(frozen=True)
class Stage:
    """A named part of a piece of work, and where it starts and ends on the progress bar."""

    label: str
    start: float = 0.0
    end: float = 1.0

    def at(self, share: float) -> float:
        return self.start + share * (self.end - self.start)

    def part(self, start: float, end: float) -> "Stage":
        return Stage(self.label, self.at(start), self.at(end))


@dataclass(frozen=True)
class Workers:
    """Where tasks run: on `count` threads (None for one a core), or on a Dask scheduler."""

    count: int | None = None
    scheduler: str | None = None
    progress: Progress | None = None

    @classmethod
    def configured(cls, progress: Progress | None = None) -> Self:
        settings = Settings.from_environment()
        return cls(settings.workers, settings.scheduler, progress)

    def report(self, stage: Stage, share: float) -> None:
        if self.progress:
            self.progress(stage.label, stage.at(share))

    def map(
        self, function: Callable[[Task], Outcome], tasks: Sequence[Task], stage: Stage
    ) -> list[Outcome]:
        """The function's outcome for each task, in the tasks' order."""
        self.report(stage, 0.0)
        outcomes = []
        for outcome in self._start(function, tasks):
            outcomes.append(outcome)
            self.report(stage, len(outcomes) / len(tasks))
        return outcomes

    def map_seeded(
        self,
        function: Callable[[Task, np.random.Generator], Outcome],
        tasks: Mapping[int, Task],
        seed: tuple[int, ...],
        stage: Stage,
    ) -> list[Outcome]:
        """As `map`, but the function also takes random numbers that follow from the task's key."""
        return self.map(partial(_seeded, function, seed), list(tasks.items()), stage)

    def _start(
        self, function: Callable[[Task], Outcome], tasks: Sequence[Task]
    ) -> Iterable[Outcome]:
        if self.scheduler:
            return map_on_cluster(self.scheduler, function, tasks)
        import joblib

        # Threads suffice, because the kernels and NumPy release the interpreter lock.
        parallel = joblib.Parallel(self.count or -1, backend="threading", return_as="generator")
        outcomes: Iterable[Outcome] = parallel(joblib.delayed(function)(task) for task in tasks)
        return outcomes
