"""Whom a weight limit helps, of the five examples, in words."""

import math
from collections.abc import Sequence

from spanlife.explore.side_by_side import Lives, SharedInputs
from spanlife.study.notice import Notice, decisive
from spanlife.support.units import System
from spanlife.views.sentences.numbers import life_text, limit_text
from spanlife.views.sentences.studies import WORDINGS, wording_of

TITLE = "All five studies"
CAVEAT = (
    "These are the papers' examples, by the shipped surrogates. Each has its own trucks and "
    "target, and the girder's life runs from today's crack and the others' from new. So compare "
    "what a limit does for each, and not one life with another. The concrete span, the deck and "
    "the joint have the limit from their opening: posted later, it would gain less. The result "
    "does not replace an engineer's assessment."
)
_TURNED_AWAY = decisive("turned_away").says(
    "The gains assume that the freight which the limit turns away does not come back on lighter "
    "trucks. So faster growth can even look safer."
)
"""One sentence for all, in place of each study's own with its shares."""
_PARTS = {
    "girder": "the cracked girder",
    "growth": "the concrete span",
    "cable": "the hangers",
    "deck": "the steel deck",
    "joint": "the welded joint",
}


def title_of(lives: Lives) -> str:
    return WORDINGS[lives.study.name].title


def years_of(lives: Lives, life: float) -> str:
    return life_text(None if math.isinf(life) else life, lives.scenario.horizon)


def gain_text(lives: Lives) -> str:
    gain = _gain(lives)
    if gain is None:
        return "Not known" if math.isinf(lives.without_limit) else "No life to start from"
    return f"{'Over ' * math.isinf(lives.with_limit)}{_percent(gain):+,}%"


def answer(shared: SharedInputs, every: Sequence[Lives], units: System) -> str:
    """A life past its horizon gives only the least that it gains, so it is never called least."""
    if shared.gvwl is None:
        return "No limit is posted. Post one, to see which of the five it helps."
    limit = f"A limit of {limit_text(shared.gvwl, units)} that {100 * shared.vr:g}% ignore"
    gains = {one.study.name: (gain, one) for one in every if (gain := _gain(one)) is not None}
    ranked = sorted(gains.values(), key=lambda pair: pair[0])
    if not ranked or _percent(ranked[-1][0]) < 1:
        return f"{limit} {_no_gain_measured(every)}."
    said = f"{limit} adds {_added(*ranked[-1])} to the life of {_PARTS[ranked[-1][1].study.name]}"
    for gain, one in ranked[:-1]:
        if math.isfinite(one.with_limit):
            return f"{said}, and {_added(gain, one)} to that of {_PARTS[one.study.name]}."
    return f"{said}."


def table(every: Sequence[Lives]) -> list[list[str]]:
    header = ["Study", "Trucks a day", "Target β", "With no limit", "With the limit", "Gain"]
    return [header] + [
        [
            title_of(one),
            f"{one.scenario.adtt:,.0f}",
            f"{one.scenario.target_beta:g}",
            years_of(one, one.without_limit),
            years_of(one, one.with_limit),
            gain_text(one),
        ]
        for one in every
    ]


def notices(every: Sequence[Lives], units: System) -> list[Notice]:
    """The studies' own warnings, each once and under the titles of those that give it."""
    titles: dict[str, list[str]] = {}
    found: dict[str, Notice] = {}
    for one in every:
        wording = wording_of(one.study, units, one.study.find_model())
        for notice in wording.output_notices(one.scenario, of_beta=False):
            if notice.code != _TURNED_AWAY.code:
                found[key := notice.model_dump_json()] = notice
                titles.setdefault(key, []).append(title_of(one))
    shared = [_TURNED_AWAY] if every[0].scenario.policy.restricts else []
    return shared + [
        notice.model_copy(update={"template": f"{', '.join(titles[key])}: {notice.template}"})
        for key, notice in found.items()
    ]


def _no_gain_measured(every: Sequence[Lives]) -> str:
    """A gain that starts from no life, or runs past the horizon, may be large and yet unknown."""
    for one in every:
        part = _PARTS[one.study.name]
        if one.without_limit == 0 < one.with_limit:
            return f"gives {part} a life of {years_of(one, one.with_limit)}, against none"
        if one.without_limit < one.with_limit == math.inf:
            return f"takes the life of {part} past its horizon, by how much is not known"
    if all(math.isinf(one.without_limit) for one in every):
        return "has no gain to show, since every life passes its horizon without it"
    return "adds under 1% to each life that ends within its horizon"


def _gain(lives: Lives) -> float | None:
    """The share that the limit adds to the life at the least, if that can be known."""
    if not 0 < lives.without_limit < math.inf:
        return None
    return float(min(lives.with_limit, lives.scenario.horizon) / lives.without_limit - 1)


def _percent(gain: float) -> int:
    """Rounded down, since a gain is a reason to act."""
    return math.floor(100 * gain + 1e-6)


def _added(gain: float, lives: Lives) -> str:
    percent = _percent(gain)
    if math.isinf(lives.with_limit):
        return f"over {percent:,}%"
    return f"{percent:,}%" if percent > 0 else "under 1%"
