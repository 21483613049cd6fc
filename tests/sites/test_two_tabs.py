"""Every entry is on the disk, or was refused in view."""

import json
import random
from pathlib import Path

import pytest

import spanlife
from parts.own.draft import Draft
from parts.own.faults import faults_of
from parts.own.form import Form
from parts.own.merging import ID, from_json, to_json
from parts.own.saving import open_draft, save
from parts.own.typed import Unread
from spanlife.jobs import sites
from spanlife.sites.example import EXAMPLE_SITE
from spanlife.sites.site import Site
from spanlife.support.storage import StorageError
from spanlife.support.units import SYSTEMS

SI = SYSTEMS["kn"]
SAVED = sorted((Path(__file__).parents[1] / "stored").glob("saved-*/site*.json"))


def tab(site_id):
    return open_draft("me", site_id)


def enter(draft, path, value):
    """As a field does. Gives whether it was saved."""
    Form(draft, SI, ()).at(*path[:-1]).put(path[-1], value)
    return is_saved(draft)


def is_saved(draft):
    draft.refused.clear()
    save("me", draft, SI)
    return not draft.refused


def lists_of(draft):
    yield ("details",)
    for detail in draft.get(("details",)) or ():
        yield ("details", detail[ID], "inspections")
        yield ("details", detail[ID], "crack", "readings")


def fields_of(draft):
    yield from [("name",), ("adtt",), ("bridge", "girders", "slab_mm")]
    for rows in lists_of(draft):
        for row in draft.get(rows) or ():
            names = [("name",), ("crack", "depth_mm")] if rows == ("details",) else [("year",)]
            yield from ((*rows, row[ID], *name) for name in names)


@pytest.mark.parametrize("seed", range(12))
def test_random_edits_in_two_tabs_with_restarts_lose_nothing(seed):
    rng = random.Random(seed)
    ids = [sites.add_site("me", EXAMPLE_SITE) for _ in range(2)]
    tabs, entered = [tab(ids[0]), tab(ids[0])], {site_id: {} for site_id in ids}
    for turn in range(40):
        which, chance = rng.randrange(2), rng.random()
        draft = tabs[which]
        expected = entered[draft.id]
        if chance < 0.06:
            sites._read.cache_clear()
            tabs = [tab(one.id) for one in tabs]
        elif chance < 0.12:
            tabs[which] = tab(rng.choice(ids))
        elif chance < 0.16:
            rng.choice([sites.delete_site, sites.restore_site])("me", draft.id)
        elif chance < 0.3:
            rows = rng.choice(list(lists_of(draft)))
            row_id = draft.add_row(rows, {})
            if is_saved(draft):
                expected[*rows, row_id, ID] = row_id
        elif chance < 0.42:
            if filled := [rows for rows in lists_of(draft) if draft.get(rows)]:
                rows = rng.choice(filled)
                row = (*rows, rng.choice(draft.get(rows))[ID])
                within = {path: draft.get(path) for path in expected if path[: len(row)] == row}
                draft.remove_row(rows, row[-1])
                if is_saved(draft):  # It takes along only the entries that this tab showed.
                    assert all(expected.pop(path) in (None, on) for path, on in within.items())
        else:
            path = rng.choice(list(fields_of(draft)))
            numbers = [turn + 1.5, 1990.0 + turn, Unread(f"about {turn}")]
            value = rng.choice([f"Name {turn}", "Twin", ""] if path[-1] == "name" else numbers)
            shown = draft.get(path)
            if value == shown:
                continue
            if enter(draft, path, value):  # It replaces only an entry that this tab showed.
                assert expected.get(path, shown) in (shown, value)
                expected[path] = value
            elif value:
                typed = value.text if isinstance(value, Unread) else str(value).removesuffix(".0")
                assert typed in " ".join(draft.refused)
        for site_id, expected in entered.items():
            on_disk = tab(site_id)
            assert {path: on_disk.get(path) for path in expected} == expected
            assert len(on_disk.saved.details) == len(on_disk.get(("details",)) or ())
            assert bool(on_disk.saved.unfinished) == bool(faults_of(on_disk, SI))


def test_an_entry_follows_its_detail_when_another_tab_removes_an_earlier_one():
    site_id = sites.add_site("me", EXAMPLE_SITE)
    first, second = tab(site_id), tab(site_id)
    first.remove_row(("details",), first.get(("details", 0, ID)))
    assert is_saved(first)
    assert enter(second, ("details", 1, "crack", "depth_mm"), 3.0)
    cracked = [detail.name for detail in tab(site_id).saved.details if detail.crack]
    assert cracked == [EXAMPLE_SITE.details[1].name]


def test_a_crack_is_in_the_file_beside_an_unfinished_row_and_a_cleared_name():
    draft = tab(sites.add_site("me", EXAMPLE_SITE))
    draft.add_row(("details", 0, "inspections"), {"method": "visual"})
    enter(draft, ("details", 0, "crack", "depth_mm"), 3.0)
    draft.add_row(("details", 0, "crack", "readings"), {})
    for name in ("Renamed", ""):
        enter(draft, ("details", 0, "name"), name)
        ((file, content),) = sites.exported(sites.site_files("me")).items()
        site = Site.parse(content, file)
        assert (site.details[0].name, site.details[0].crack.depth_mm) == ("Renamed", 3)
        assert "year" in " ".join(site.unfinished)
        assert "unfinished" in file
    assert faults_of(tab(sites.add_site("me", site)), SI)


@pytest.mark.parametrize(
    "answer",
    [
        spanlife.assess,
        lambda site: spanlife.limit(20, site=site),
        lambda site: spanlife.run("girder", site=site),
        lambda site: spanlife.run("girder", method="simulation", site=site),
        lambda site: spanlife.train("girder", site=site),
    ],
)
def test_a_file_that_lacks_an_entry_gives_no_answer(answer):
    draft = tab(sites.add_site("me", EXAMPLE_SITE))
    enter(draft, ("details", 0, "crack", "depth_mm"), Unread("3 or 4"))
    (file,) = sites.site_files("me")
    with pytest.raises(spanlife.InputError, match=r"unfinished.*Crack depth must be a number"):
        answer(file.path)


def test_a_finished_sites_file_has_no_new_key():
    assert "unfinished" not in EXAMPLE_SITE.model_dump_json()


@pytest.mark.parametrize("file", SAVED, ids=lambda file: f"{file.parent.name}/{file.name}")
def test_a_draft_comes_back_whole_from_json(file):
    site = Site.read(file)
    stored = json.dumps(to_json(Draft.of(site).fields))
    assert Site.model_validate(Draft(from_json(json.loads(stored))).given()) == site


def test_an_entry_that_finds_no_room_is_saved_once_there_is_some(monkeypatch):
    draft = tab(sites.add_site("me", EXAMPLE_SITE))
    with monkeypatch.context() as full:
        full.setattr(sites, "prune_sites", lambda *_, **__: False)
        with pytest.raises(StorageError, match="no room"):
            enter(draft, ("adtt",), 900.0)
    assert is_saved(draft)
    assert tab(draft.id).saved.adtt == 900


def test_a_damaged_file_is_not_written_over():
    draft = tab(sites.add_site("me", EXAMPLE_SITE))
    (file,) = sites.site_files("me")
    file.path.write_text("{")
    assert enter(draft, ("adtt",), 900.0)
    assert (file.path.read_text(), tab(draft.id).saved.adtt) == ("{", 900)
