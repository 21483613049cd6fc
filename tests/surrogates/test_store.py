import json
import os
import pickle
import shutil
from contextlib import suppress
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from spanlife import InputError, SpanlifeError
from spanlife.cli import execute
from spanlife.papers.girder.site import example_site
from spanlife.papers.girder.study import GIRDER, GirderStudy
from spanlife.support.archives import read_arrays
from spanlife.surrogates import store


@pytest.fixture
def folder(shipped):
    return store.save(shipped)


def edit_card(folder, **changes):
    card = folder / "card.json"
    card.write_text(json.dumps(json.loads(card.read_bytes()) | changes))


def test_a_saved_model_opens_whole(shipped, folder):
    loaded = GIRDER.load_model(shipped.name)
    assert loaded.card == shipped.card
    np.testing.assert_equal(dict(loaded.arrays), dict(shipped.arrays))
    assert store.retrained_names("girder", shipped.card.fingerprint) == [shipped.name]


@pytest.mark.parametrize("name", ["card.json", "arrays.npz"])
@pytest.mark.parametrize("share", [0, 0.5, 0.99])
def test_a_truncated_file_is_named_even_after_it_was_read_whole(shipped, folder, name, share):
    GIRDER.load_model(shipped.name)
    os.truncate(folder / name, int(share * (folder / name).stat().st_size))
    with pytest.raises(SpanlifeError, match=f"{name} is damaged or cut short"):
        GIRDER.load_model(shipped.name)


@pytest.mark.parametrize("pack", [np.savez, np.savez_compressed])
def test_a_changed_byte_anywhere_in_an_archive_is_refused_or_changes_nothing(tmp_path, pack):
    arrays, file = {"weights": np.arange(3.0), "bias": np.ones(1)}, tmp_path / "arrays.npz"
    pack(file, **arrays)
    whole = file.read_bytes()
    for place, bits in product(range(len(whole)), (0x01, 0xFF)):
        file.write_bytes(whole[:place] + bytes([whole[place] ^ bits]) + whole[place + 1 :])
        with suppress(SpanlifeError):
            np.testing.assert_equal(read_arrays(file), arrays)


def test_a_model_whose_archive_seems_encrypted_is_called_damaged(shipped, folder):
    content = bytearray((folder / "arrays.npz").read_bytes())
    content[content.rindex(b"PK\x01\x02") + 8] ^= 1
    (folder / "arrays.npz").write_bytes(content)
    with pytest.raises(SpanlifeError, match="damaged"):
        GIRDER.load_model(shipped.name)


def test_training_the_same_model_again_mends_a_damaged_copy(shipped, folder):
    os.truncate(folder / "arrays.npz", 100)
    store.save(shipped)
    assert GIRDER.load_model(shipped.name).card == shipped.card


def test_altered_weights_and_pickles_are_refused(shipped, folder):
    np.savez(folder / "arrays.npz", **{k: 1.01 * v for k, v in shipped.arrays.items()})
    with pytest.raises(SpanlifeError, match="not the file that its card describes"):
        GIRDER.load_model(shipped.name)
    (folder / "arrays.npz").write_bytes(pickle.dumps(dict(shipped.arrays)))
    with pytest.raises(SpanlifeError, match="damaged"):
        GIRDER.load_model(shipped.name)


def test_the_name_in_a_result_finds_the_shipped_model(shipped):
    assert GIRDER.load_model(shipped.name) is GIRDER.load_model()


def test_a_model_from_a_later_release_says_so(shipped, folder):
    edit_card(folder, format_version=2)
    with pytest.raises(SpanlifeError, match="format version 2, which needs a newer Spanlife"):
        GIRDER.load_model(shipped.name)


def test_a_model_is_stale_for_any_other_bridge_or_fleet_but_not_for_another_name():
    site = example_site()
    for other in (example_site(0.02), replace(site, fleet=replace(site.fleet, heaviest_kn=900.0))):
        with pytest.raises(SpanlifeError, match="stale"):
            GirderStudy(other).load_model()
    renamed = replace(site, bridge=replace(site.bridge, name="Mill Road"))
    assert GirderStudy(renamed).load_model().card.fingerprint == site.fingerprint


@pytest.mark.parametrize("name", ["girder-00000000", "../models", ""])
def test_an_unknown_model_lists_the_known_ones(shipped, folder, name):
    with pytest.raises(InputError, match=f"choose from shipped, {shipped.name}"):
        GIRDER.load_model(name)


def test_listing_many_models_reads_each_once_and_keeps_those_in_use(shipped, folder, monkeypatch):
    for number in range(70):
        shutil.copytree(folder, folder.with_name(f"girder-{number:x}"))
    in_use = GIRDER.load_model(shipped.name)
    assert len(store.retrained_names("girder", GIRDER.fingerprint)) == 71
    monkeypatch.setattr(np, "load", None)
    assert len(store.retrained_names("girder", GIRDER.fingerprint)) == 71
    assert GIRDER.load_model(shipped.name) is in_use


def test_the_command_lists_and_deletes_retrained_models_only(shipped, folder, capsys):
    for name in ("shipped", "girder-0", f"../models/{shipped.name}", ""):
        assert execute(["models", "--delete", name]) == 2
    assert execute(["models"]) == 0
    assert capsys.readouterr().out.startswith(f"{shipped.name}: design 500")
    assert execute(["models", "--delete", shipped.name]) == 0
    assert list(folder.parent.iterdir()) == []
