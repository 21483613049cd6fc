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
RELEASES = {
    release: json.loads((STORED / f"interface-version-{number}.json").read_text("utf-8"))
    for number, release in enumerate(["0.1.0", "0.2.0"], start=1)
}
"""What each release itself printed. The files are never edited."""
ADDRESSES = sorted({address for release in RELEASES.values() for address in release["pages"]})

EVERY_NUMBER = {""}
FREE = {"warnings", "next_inspection_years", "with_allowances"}
"""Keys whose values are not held: sentences may be reworded, and the others were too hopeful."""
CORRECTED = {
    # The examples were fitted to their papers again. The next release's answers hold the numbers.
    ("0.1.0", "run growth"): EVERY_NUMBER,
    ("0.1.0", "run cable"): EVERY_NUMBER,
    ("0.1.0", "run joint"): EVERY_NUMBER,
    # These models also hold the damage under weight limits, so they have other names.
    ("0.1.0", "run deck"): {"model"},
    ("0.2.0", "run deck"): {"model"},
    ("0.2.0", "run joint"): {"model"},
    # Later readings
    ("0.2.0", "limit --years 10 --set found_on"): EVERY_NUMBER,
    # A known crack
    ("0.2.0", "assess saved-version-2/site-with-cracks.json"): {"crack"},
    # A site's costs
    ("0.2.0", "limit --years 20 --site"): {
        *("cost", "paid_by", "cheapest", "break_even"),
        *("trucks_turned_away", "tonnage_turned_away", "trucks_added"),
    },
}
"""By the start of its command, the keys whose numbers "Upgrading" in docs/install.md changed."""


def differences(old, new, free, path="", key=""):
    """The keys that are gone, and the changed values that lie under none of the `free` keys."""
    free = None if free is None or key in free else free
    if isinstance(old, dict):
        for name, value in old.items():
            if isinstance(new, dict) and name in new:
                yield from differences(value, new[name], free, f"{path}.{name}", name)
            else:
                yield f"{path}.{name} is gone"
    elif isinstance(old, list) and key == "options":  # A later release may offer more.
        by_name = ({one["name"]: one for one in options} for options in (old, new))
        yield from differences(*by_name, free, path, key)
    elif isinstance(old, list) and isinstance(new, list):
        if len(new) != len(old) and (free is not None or (old and not new and key not in FREE)):
            yield f"{path} had {len(old)} entries, and has {len(new)}"
        for index, pair in enumerate(zip(old, new, strict=False)):
            yield from differences(*pair, free, f"{path}[{index}]", key)
    elif isinstance(old, list) or (free is not None and new != held(old)):
        yield f"{path} was {old}, and is {new}"


def held(value):
    return pytest.approx(value, 1e-5, 1e-30) if isinstance(value, float) else value


def each(part):
    return [(release, one) for release, held in RELEASES.items() for one in held[part]]


@pytest.mark.parametrize(("release", "line"), each("answers"))
def test_a_released_command_gives_its_keys_and_its_answers(command, monkeypatch, release, line):
    monkeypatch.chdir(STORED)
    now = json.loads(command(*shlex.split(line), "--json")[1])
    corrected = [
        keys for (of, start), keys in CORRECTED.items() if of == release and line.startswith(start)
    ]
    assert list(differences(RELEASES[release]["answers"][line], now, FREE.union(*corrected))) == []


def test_a_corrected_answer_must_still_have_its_keys():
    old = {"crack": {"life": 3.0, "beta": [2.0]}, "year": 2025}
    assert list(differences(old, {"crack": {"life": 1.0}, "year": 2026}, {"crack"})) == [
        ".crack.beta is gone",
        ".year was 2025, and is 2026",
    ]


@pytest.mark.parametrize("released", RELEASES.values(), ids=RELEASES)
def test_every_released_name_and_argument_is_there(released):
    assert set(released["names"]) <= set(spanlife.__all__)
    for function, arguments in released["functions"].items():
        now = {
            name: [one.kind.name, None if one.default is one.empty else repr(one.default)]
            for name, one in inspect.signature(getattr(spanlife, function)).parameters.items()
        }
        assert {name: now.get(name) for name in arguments} == arguments


@pytest.mark.parametrize("released", RELEASES.values(), ids=RELEASES)
def test_every_released_flag_is_there(released):
    commands = typer.main.get_command(app).commands
    for name, flags in released["flags"].items():
        assert set(flags) <= {flag for option in commands[name].params for flag in option.opts}


@pytest.mark.parametrize(("release", "study"), each("parameters"))
def test_every_released_parameter_takes_its_released_default(release, study):
    """These are also the parameters of the pages' addresses."""
    released = RELEASES[release]["parameters"][study]
    assert released.items() <= STUDIES[study].scenario(released).values().items()


@pytest.mark.parametrize("released", RELEASES.values(), ids=RELEASES)
def test_the_model_that_a_released_result_names_answers_or_is_said_to_be_replaced(released):
    results = [one for line, one in released["answers"].items() if line.startswith("run")]
    names = {one["study"]: one["surrogate"]["model"] for one in results if one["surrogate"]}
    assert len(names) == 5
    for study, name in names.items():
        asked, shipped = spanlife.run(study, model=name), spanlife.run(study)
        if name == shipped.surrogate.model:
            assert asked == shipped
        else:
            assert name in asked.warnings[0]
            assert (
                asked.model_copy(
                    update={"warnings": asked.warnings[1:], "notices": asked.notices[1:]}
                )
                == shipped
            )
