"""Each paper's published values beside ours, and the constants that are fitted to them.

A paper's `published` module is imported only when asked for, because it brings in the slow methods.
"""

from importlib import import_module
from types import ModuleType
from typing import Any

from spanlife.study.claim import Claim
from spanlife.study.trained import TrainedStudy
from spanlife.support.workers import Workers


def claims(paper: TrainedStudy[Any], workers: Workers) -> list[Claim]:
    """The paper's published values beside those of the shipped model."""
    return list(_published(paper).claims(paper, paper.load_model(), workers))


def fitted_constants(paper: TrainedStudy[Any], workers: Workers) -> dict[str, tuple[float, float]]:
    """Each fitted constant as it is built in, and as it comes out when fitted again."""
    return dict(_published(paper).fitted_constants(paper, workers))


def _published(paper: TrainedStudy[Any]) -> ModuleType:
    return import_module(f"spanlife.papers.{paper.name}.published")
