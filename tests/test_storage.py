"""Versioned records: their migrations, and what is said of a file that cannot be used."""

import json
from typing import Literal

import pytest

from spanlife.support import storage
from spanlife.support.errors import InputError
from spanlife.support.storage import StorageError, Versioned


def to_metres(fields):
    return {"name": fields.get("name", ""), "span_m": fields["span_ft"] * 0.3048}


def to_several_spans(fields):
    return {"name": fields["name"], "spans_m": [fields["span_m"]]}


class Beam(Versioned):
    migrations = (to_metres, to_several_spans)
    format_version: int = 3
    kind: Literal["beam"] = "beam"
    name: str = ""
    spans_m: tuple[float, ...]


class Request(Versioned):
    beam: Beam


EVERY_VERSION = [
    {"format_version": 1, "kind": "beam", "span_ft": 100},
    {"format_version": 2, "kind": "beam", "name": "", "span_m": 30.48},
    {"format_version": 3, "kind": "beam", "spans_m": [30.48]},
]


def brought(content):
    return storage.users_record(content, "mine.json", Beam, "beam", 10_000)


def stored(folder, fields):
    (folder / "record.json").write_text(json.dumps(fields))
    return folder / "record.json"


@pytest.mark.parametrize("fields", EVERY_VERSION)
def test_every_version_opens_as_the_latest_and_the_file_is_left_alone(fields, tmp_path):
    file = stored(tmp_path, fields)
    assert storage.read_record(file, Beam) == brought(file.read_bytes()) == Beam(spans_m=(30.48,))
    assert json.loads(file.read_text()) == fields


@pytest.mark.parametrize("fields", EVERY_VERSION)
def test_a_record_inside_another_is_migrated_too(fields, tmp_path):
    file = stored(tmp_path, {"format_version": 1, "beam": fields})
    assert storage.read_record(file, Request).beam == Beam(spans_m=(30.48,))
    assert Request.model_validate_json(file.read_bytes()).beam == Beam(spans_m=(30.48,))


def test_a_version_cannot_rise_without_its_migration():
    with pytest.raises(TypeError, match="one migration for each earlier format version"):

        class Careless(Versioned):
            format_version: int = 2


def test_a_later_version_says_so_also_inside_another_record(tmp_path):
    later = {"format_version": 4, "kind": "beam", "arches": 2}
    message = "format version 4, which needs a newer Spanlife"
    with pytest.raises(InputError, match=f"mine.json has {message}"):
        brought(json.dumps(later).encode())
    with pytest.raises(StorageError, match=f"holds a record of {message}"):
        storage.read_record(stored(tmp_path, {"format_version": 1, "beam": later}), Request)


@pytest.mark.parametrize("span", [{}, {"span_ft": "long"}])
def test_an_old_file_that_trips_its_migration_gets_a_message(span):
    with pytest.raises(InputError, match="its layout is not that of format version 1"):
        brought(json.dumps({"format_version": 1, "kind": "beam"} | span).encode())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{\n"kind": "beam",\n"spans_m": [3],\n\n}', "line 3 has a comma before a closing bracket"),
        ('{\n"kind": "beam"\n"spans_m": [3]}', "expecting ',' delimiter at line 3, column 1"),
        ('{\n"kind": "beam",\n"spans_m": [3', "is cut short: it ends on line 3"),
        ('{\n"kind": "be', "is cut short: it ends on line 2"),
        ("span,weight\n3,4", "is not a Spanlife beam file$"),
        ('// Mine\n{"format_version": 3}', "expecting value at line 1, column 1"),
        ('{"kind": "Beam"}', "its kind must be beam"),
        (
            '{"kind": "beam", "format_version": 3, "spans_m": [], "span": 3}',
            "span: there is no such",
        ),
        ('{"kind": "beam"}', "it has no format_version"),
        ('{"kind": "beam", "format_version": "one"}', "must be a whole number from 1, not one"),
        ('{"kind": "beam", "format_version": 0}', "must be a whole number from 1, not 0"),
    ],
)
def test_a_fault_in_a_file_written_by_hand_is_named(text, message):
    with pytest.raises(InputError, match=message):
        brought(text.encode())


@pytest.mark.parametrize("fields", EVERY_VERSION)
@pytest.mark.parametrize("written", [str, float])
def test_a_version_may_be_in_quotes_or_have_a_decimal_point(fields, written):
    content = json.dumps(fields | {"format_version": written(fields["format_version"])})
    assert brought(content.encode()) == Beam(spans_m=(30.48,))


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Brücke über die Müritz", "cp1252"),
        ("Мост через реку Волгу возле старого города", "cp1251"),
        ("四川省宜宾市南溪长江大桥的主梁", "gbk"),
        ("Brücke", "utf-8-sig"),
        ("Brücke", "utf-16"),
    ],
)
def test_a_file_opens_in_the_encodings_that_windows_saves(name, encoding):
    text = json.dumps(EVERY_VERSION[-1] | {"name": name}, ensure_ascii=False)
    assert brought(text.encode(encoding)).name == name


def test_only_the_command_line_and_the_log_give_a_stored_files_whole_path(home, command, caplog):
    card = home / "models" / "girder-0123" / "card.json"
    card.parent.mkdir(parents=True)
    card.write_text("{")
    card.with_name("arrays.npz").touch()
    with pytest.raises(StorageError) as caught:
        storage.read_record(card, Beam)
    assert str(caught.value) == f"{card.relative_to(home)} is damaged or cut short"
    assert caplog.messages == [f"{card} is damaged or cut short"]
    code, _, err = command("run", "girder", "--model", "girder-0123")
    assert (code, err) == (1, f"spanlife: {card} is damaged or cut short\n")
