"""The few lines of Python that make a result again."""

import keyword
import math
from collections.abc import Iterable, Mapping
from numbers import Integral, Real
from typing import Any

from spanlife.sites.site_study import own_site_of
from spanlife.study.scenario import Scenario, Value
from spanlife.study.study import Study
from spanlife.surrogates.model import Model
from spanlife.surrogates.store import QUICK

SITE_FILE = "site.json"
"""The name by which the lines call a site's file."""
_WIDTH = 79


def python_source(function: str, /, *arguments: object, **keywords: object) -> str:
    """A program that calls `spanlife.<function>`, keeps what it gives as `result`, and prints it.

    The values may be numbers, texts, None, and lists, tuples and dicts of those. Each is written
    as a literal, so no text can become code.
    """
    named = {name: value for name, value in keywords.items() if _is_a_name(name)}
    parts = [*map(_literal, arguments), *(f"{name}={_literal(one)}" for name, one in named.items())]
    if others := {name: value for name, value in keywords.items() if name not in named}:
        parts.append(f"**{_literal(others)}")
    start = f"result = spanlife.{function}("
    call = f"{start}{', '.join(parts)})"
    if len(call) > _WIDTH:
        call = "\n".join([start, *(f"    {part}," for part in parts), ")"])
    return f"import spanlife\n\n{call}\nprint(result)\n"


def keywords_for(
    study: Study[Any], scenario: Scenario, model: Model | None, without: Iterable[str] = ()
) -> dict[str, Value]:
    """What a public function needs beside the study's name to give this case: its site's file,
    its model, and the inputs that are changed. `without` names those that the call varies."""
    values = scenario.values()

    def unlike(usual: Mapping[str, Value]) -> dict[str, Value]:
        return {name: value for name, value in values.items() if value != usual[name]}

    defaults = {name: one.default for name, one in scenario.parameters().items()}
    changed = unlike(defaults | study.site_inputs)
    # A study may fill in more of its own accord, such as a site's readings of a crack.
    changed |= unlike(study.scenario(changed).values())
    for name in without:
        changed.pop(name, None)
    site = {"site": SITE_FILE} if own_site_of(study) else {}
    return {**site, **_model_keyword(study, model), **changed}


def _model_keyword(study: Study[Any], model: Model | None) -> dict[str, str]:
    """A site's own model is always named, because training another would change the default. On a
    site, a model's name is also what asks for the girder paper's limit."""
    name, usual = (one.name if one else QUICK for one in (model, study.find_model()))
    is_needed = study.site_tag and (model or study.name == "limit")
    return {"model": name} if name != usual or is_needed else {}


def _is_a_name(text: str) -> bool:
    return text.isascii() and text.isidentifier() and not keyword.iskeyword(text)


def _literal(value: object) -> str:
    if value is None or isinstance(value, bool):
        return repr(value)
    if isinstance(value, str):
        written = repr(str(value))
        return written if '"' in value else f'"{written[1:-1]}"'
    if isinstance(value, Integral):
        return repr(int(value))
    if isinstance(value, Real):
        number = float(value)
        return repr(number).removesuffix(".0") if math.isfinite(number) else f'float("{number}")'
    if isinstance(value, Mapping):
        pairs = (f"{_literal(key)}: {_literal(one)}" for key, one in value.items())
        return f"{{{', '.join(pairs)}}}"
    if isinstance(value, list | tuple):
        items = ", ".join(map(_literal, value))
        return f"({items})" if isinstance(value, tuple) and len(value) == 2 else f"[{items}]"
    raise TypeError(f"a {type(value).__name__} cannot be written as a literal")
