"""Each paper's published values beside ours, its figures, and the constants fitted to them.

A paper's `published` module is imported only when asked for, because it brings in the slow methods.
"""

from collections.abc import Sequence
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import Any

from pydantic import TypeAdapter

from spanlife.study.claim import Claim
from spanlife.study.figure import Figure, NotDrawn
from spanlife.study.trained import TrainedStudy
from spanlife.support import paths
from spanlife.support.errors import unknown
from spanlife.support.workers import Workers


def claims(paper: TrainedStudy[Any], workers: Workers) -> list[Claim]:
    """The paper's published values beside those of the shipped model."""
    return list(_published(paper).claims(paper, paper.load_model(), workers))


@cache
def shipped_claims(name: str) -> tuple[Claim, ...]:
    """Computing them takes many seconds. A test holds this copy to what the code computes."""
    stored = (paths.SHIPPED_MODELS / "validation.json").read_bytes()
    return tuple(c for c in TypeAdapter(list[Claim]).validate_json(stored) if c.study == name)


def figures(paper: TrainedStudy[Any]) -> Sequence[Figure | NotDrawn]:
    """The paper's result figures, in its order."""
    return tuple(import_module(f"spanlife.papers.{paper.name}.figures").FIGURES)


def find_figure(paper: TrainedStudy[Any], key: str) -> Figure:
    drawn = {figure.key: figure for figure in figures(paper) if isinstance(figure, Figure)}
    if key.lower() not in drawn:
        raise unknown("figure", key, drawn)
    return drawn[key.lower()]


def fitted_constants(paper: TrainedStudy[Any], workers: Workers) -> dict[str, tuple[float, float]]:
    """Each fitted constant as it is built in, and as it comes out when fitted again."""
    return dict(_published(paper).fitted_constants(paper, workers))


def _published(paper: TrainedStudy[Any]) -> ModuleType:
    return import_module(f"spanlife.papers.{paper.name}.published")
