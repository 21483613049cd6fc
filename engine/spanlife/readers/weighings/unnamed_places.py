"""Finding a column that may part two stations' vehicles, under a heading that does not say so."""

import re

import numpy as np

from spanlife.readers.tables.vocabulary import words_in
from spanlife.readers.weighings.columns import LOADS, proposed_roles
from spanlife.readers.weighings.evidence import Evidence
from spanlife.support.arrays import Indices

_PLACE = r"\b(bridge|device|equipment|logger|plaza|road|route|scale|system|wim)\b"
_NO_PLACE = (
    r"\b(status|state|valid\w*|quality|warning|violation|weather|country|colou?r|make|body|fuel"
    r"|cargo|loaded|permit|kind|config\w*|remarks?|comments?|notes?)\b"
)
_FEWEST_ROWS = 40
_MOST_LABELS = 10


def possible_station(evidence: Evidence, roles: list[str], columns: list[int]) -> int | None:
    """The first of these columns whose few labels each have a like traffic over the same time.

    A remark on each vehicle may look the same, so the column must also stand before the weights,
    as a station's does, or have a heading that hints at a place.
    """
    sheet, proposed = evidence.sheet, proposed_roles(evidence.sheet)
    weights = [column for column, role in enumerate(roles) if role in ("gross", *LOADS)]
    if len(sheet.sample) < _FEWEST_ROWS:
        return None
    for column in columns:
        words = words_in(sheet.headings[column])
        if proposed[column] or not words or re.search(_NO_PLACE, words):
            continue
        names, labels = np.unique(sheet.sampled(column), return_inverse=True)
        if not 2 <= names.size <= _MOST_LABELS or not all(names):
            continue
        may_be_lanes = "lane" not in roles and all(re.fullmatch(r"\d", name) for name in names)
        stands_out = re.search(_PLACE, words) or (column < weights[0] and not may_be_lanes)
        if (
            stands_out
            and np.sort(np.bincount(labels))[-2] >= 0.1 * labels.size
            and _share_the_time(evidence, roles, labels)
            and not _describe_the_vehicle(evidence, roles, labels)
        ):
            return column
    return None


def _share_the_time(evidence: Evidence, roles: list[str], labels: Indices) -> bool:
    """They take turns, or come in blocks in which the same dates come again."""
    if np.mean(np.diff(labels) != 0) > 0.1:
        return True
    dated = [column for column, role in enumerate(roles) if role in ("time", "day")][:1]
    days = [cell[:10] for column in dated for cell in evidence.sheet.sampled(column)]
    return len(set(zip(days, labels.tolist(), strict=False))) >= 1.8 * max(len(set(days)), 1)


def _describe_the_vehicle(evidence: Evidence, roles: list[str], labels: Indices) -> bool:
    """They follow its lane, class or axles, or part the heavy from the light."""
    for column, role in enumerate(roles):
        if role in ("direction", "lane", "class", "count"):
            cells = evidence.sheet.sampled(column)
            if len(set(zip(cells, labels.tolist(), strict=True))) == len(set(cells)):
                return True
    weights = evidence.values[:, [role in ("gross", *LOADS) for role in roles]].sum(axis=1)
    means = np.bincount(labels, weights) / np.bincount(labels)
    return bool(means[labels].var() > 0.3 * weights.var())
