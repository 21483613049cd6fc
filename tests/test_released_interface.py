"""A program written against a release keeps working: its names, flags, keys and answers."""

import inspect
import json
import shlex
from pathlib import Path

import pytest
import typer

import spanlife
from spanlife.cli import app
from spanlife.papers.catalogue import STUDIES

STORED = Path(__file__).parent / "stored"
RELEASED = json.loads((STORED / "interface-version-1.json").read_text("utf-8"))

REFITTED = ("growth", "cable", "joint")
"""Their examples were fitted to the papers again, so their keys hold and their numbers do not."""
FREE = {"warnings", "next_inspection_years"}
"""Sentences may be reworded, and the next inspection was too late."""


def differences(old, new, path, numbers):
    if isinstance(old, dict):
        for key, value in old.items():
            if key not in new:
                yield f"{path}.{key} is gone"
            elif key not in FREE:
                yield from differences(value, new[key], f"{path}.{key}", numbers)
    elif isinstance(old, list):
        for index, pair in enumerate(zip(old, new, strict=True)):
            yield from differences(*pair, f"{path}[{index}]", numbers)
    elif numbers and new != (pytest.approx(old, 1e-5, 1e-30) if isinstance(old, float) else old):
        yield f"{path} was {old}, and is {new}"


@pytest.mark.parametrize("line", RELEASED["answers"])
def test_a_released_command_gives_its_keys_and_its_answers(command, monkeypatch, line):
    monkeypatch.chdir(STORED)
    words = shlex.split(line)
    now = json.loads(command(*words, "--json")[1])
    assert list(differences(RELEASED["answers"][line], now, "", words[1] not in REFITTED)) == []


def test_every_released_name_and_argument_is_there():
    assert set(RELEASED["names"]) <= set(spanlife.__all__)
    for function, arguments in RELEASED["functions"].items():
        now = {
            name: [one.kind.name, None if one.default is one.empty else repr(one.default)]
            for name, one in inspect.signature(getattr(spanlife, function)).parameters.items()
        }
        assert {name: now.get(name) for name in arguments} == arguments


def test_every_released_flag_is_there():
    commands = typer.main.get_command(app).commands
    for name, flags in RELEASED["flags"].items():
        assert set(flags) <= {flag for option in commands[name].params for flag in option.opts}


@pytest.mark.parametrize("study", RELEASED["parameters"])
def test_every_released_parameter_takes_its_released_default(study):
    """These are also the parameters of the pages' addresses."""
    released = RELEASED["parameters"][study]
    assert released.items() <= STUDIES[study].scenario(released).values().items()


def test_the_model_that_a_released_result_names_can_still_be_asked_for():
    results = [one for line, one in RELEASED["answers"].items() if line.startswith("run")]
    names = {one["study"]: one["surrogate"]["model"] for one in results if one["surrogate"]}
    assert len(names) == 5
    for study, name in names.items():
        assert spanlife.run(study, model=name) == spanlife.run(study)
