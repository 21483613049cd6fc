import os
import shutil
import sys
import time
from pathlib import Path

import pytest

from spanlife.jobs import sites
from spanlife.jobs.owner import is_owners_secret, owners_secret
from spanlife.jobs.sites import OWNER, StoredSite, add_site, find_site, prune_sites, site_files
from spanlife.sites.site import Site
from spanlife.support.storage import StorageError, digest

STORED = Path(__file__).parents[1] / "stored"


def age(file, days):
    os.utime(file.path, (time.time() - days * 86_400,) * 2)


def keep(keeper, days, padding=0):
    file = find_site(keeper, add_site(keeper, Site(name=keeper)))
    file.path.write_bytes(file.path.read_bytes() + b" " * padding)
    age(file, days)
    return file


def names(keeper, **which):
    return [file.read().site.name for file in site_files(keeper, **which)]


def test_a_visitors_site_is_deleted_after_a_year_without_use_and_the_owners_never():
    keep("recent", 364), keep(OWNER, 4000)
    sites.mark_used("used", keep("used", 366).id)
    abandoned = keep("abandoned", 366)
    prune_sites()
    assert (names(None), names(None, deleted=True)) == (["used", "recent", OWNER], ["abandoned"])
    sites.restore_site("abandoned", abandoned.id)
    prune_sites()
    assert names("abandoned") == ["abandoned"]


@pytest.mark.parametrize(("days", "left"), [(29.9, ["me"]), (30.1, [])])
def test_a_deleted_site_waits_for_thirty_days(days, left):
    sites.delete_site("me", keep("me", 300).id)
    prune_sites()
    age(*site_files("me", deleted=True), days)
    prune_sites()
    assert names("me", deleted=True) == left


def test_room_is_made_from_the_oldest_and_never_from_a_site_in_use(monkeypatch):
    for days in (30, 20, 1):
        keep(f"visitor {days}", days, padding=400_000)
    monkeypatch.setenv("SPANLIFE_SITES_MB", "1")
    new = keep("new", 0, padding=700_000)
    assert names(None, deleted=True) == ["visitor 30"]
    with pytest.raises(StorageError, match="no room"):
        add_site("one more", Site())
    assert names("visitor 1")
    sites.keep_site("new", new.id, StoredSite(site=Site(name="Smaller")))
    assert names("new") == ["Smaller"]


def test_deleted_sites_cannot_fill_the_disk_nor_shut_the_owner_out(monkeypatch):
    monkeypatch.setenv("SPANLIFE_SITES_MB", "1")
    for _ in range(3):
        sites.delete_site("me", keep("me", 0, padding=700_000).id)
    with pytest.raises(StorageError, match="no room"):
        add_site("me", Site())
    add_site(OWNER, Site())
    assert len(names("me", deleted=True)) == 3


def test_no_visitor_reaches_anothers_site():
    file = keep("me", 0)
    sites.delete_site("another", file.id)
    assert (find_site("another", file.id), names("me")) == (None, ["me"])
    sites.delete_site("me", file.id)
    with pytest.raises(StorageError, match="no longer on this server"):
        sites.restore_site("another", file.id)


def test_a_site_kept_by_version_1_stays_as_it_is_beside_new_ones(home):
    old = STORED / "saved-version-1" / "site.json"
    (home / "sites").mkdir(parents=True)
    kept = Path(shutil.copy(old, home / "sites" / f"{digest('me')}.json"))
    new = Site(name="New")
    add_site("me", new)
    assert {file.read().site for file in site_files("me")} == {Site.read(old), new}
    assert kept.read_bytes() == old.read_bytes()


def test_a_site_past_the_most_is_refused_but_not_to_the_owner(monkeypatch):
    monkeypatch.setattr(sites, "MOST_SITES", 1)
    keep(OWNER, 0), keep(OWNER, 0), keep("me", 0)
    with pytest.raises(StorageError, match="1 sites at most"):
        add_site("me", Site())


def test_the_command_lists_exports_and_adopts_the_sites_of_release_two(home, tmp_path, command):
    shutil.copytree(STORED / "version-2" / "sites", home / "sites")
    for _ in range(2):
        add_site(OWNER, Site(name="../Mill Road"))
    assert "Not yet described" in command("sites")[1]
    assert command("sites", "--export", tmp_path / "out")[0] == 0
    exported = sorted(Site.read(file).name for file in (tmp_path / "out").iterdir())
    assert exported == sorted(names(None))
    assert command("sites", "--export", tmp_path / "out")[0] == 2
    assert command("sites", "--adopt", "nothing")[0] == 2
    assert command("sites", "--adopt", "9c91b4b57d90")[0] == 0
    assert "Not yet described" in names(OWNER)
    assert len(names("visitor")) == 1


def test_the_secret_is_private_and_shown_only_on_request(home, command):
    secret = owners_secret()
    assert is_owners_secret(secret)
    assert not any(map(is_owners_secret, ["", secret[:-1], "é"]))
    assert sys.platform == "win32" or (home / "owner.json").stat().st_mode & 0o077 == 0
    assert secret not in command("sites")[1]
    assert command("sites", "--link")[1] == f"http://127.0.0.1:8501/?owner={secret}\n"
