import os
import time
from pathlib import Path

import pytest

from spanlife.jobs.sites import add_site, keep_site, open_site, other_sites, prune_sites, site_of
from spanlife.sites.site import Site
from spanlife.support.storage import StorageError, digest


@pytest.fixture
def keep(home):
    def aged(visitor, days, padding=0):
        keep_site(visitor, Site(name=visitor))
        file = home / "sites" / f"{digest(visitor)}.json"
        file.write_bytes(file.read_bytes() + b" " * padding)
        os.utime(file, (time.time() - days * 86_400,) * 2)
        return file

    return aged


def test_a_site_goes_after_a_year_without_use(keep):
    recent, used = keep("recent", 364), keep("used", 366)
    assert site_of("used").name == "used"
    abandoned = keep("abandoned", 366)
    prune_sites()
    assert [file.exists() for file in (recent, used, abandoned)] == [True, True, False]


def test_room_is_made_from_the_oldest_and_never_from_a_site_in_use(keep, monkeypatch):
    files = [keep(f"visitor {days}", days, padding=400_000) for days in (30, 20, 1)]
    monkeypatch.setenv("SPANLIFE_SITES_MB", "1")
    keep("new", 0, padding=700_000)
    assert [file.exists() for file in files] == [False, True, True]
    with pytest.raises(StorageError, match="no room"):
        keep_site("one more", Site())
    assert files[2].exists()
    keep_site("new", Site(name="Smaller"))
    assert site_of("new").name == "Smaller"


def names(visitor):
    return site_of(visitor).name, sorted(site.name for site in other_sites(visitor).values())


def test_a_visitor_keeps_several_sites_and_opens_each(home):
    for name in "ABC":
        add_site("me", Site(name=name))
    assert names("me") == ("C", ["A", "B"])
    key = next(key for key, site in other_sites("me").items() if site.name == "A")
    with pytest.raises(StorageError, match="no longer on this server"):
        open_site("another", key)
    open_site("me", key)
    assert names("me") == ("A", ["B", "C"])
    assert other_sites("another") == {}


def test_a_site_kept_by_version_1_stays_as_it_is_beside_new_ones(home):
    stored = (Path(__file__).parents[1] / "stored/saved-version-1/site.json").read_bytes()
    (home / "sites").mkdir(parents=True)
    (home / "sites" / f"{digest('me')}.json").write_bytes(stored)
    first = site_of("me")
    add_site("me", Site(name="New"))
    assert list(other_sites("me").values()) == [first]
    assert stored in [file.read_bytes() for file in (home / "sites").iterdir()]


def test_a_site_past_the_most_is_refused_and_the_open_one_stays(home, monkeypatch):
    monkeypatch.setattr("spanlife.jobs.sites.MOST_SITES", 2)
    add_site("me", Site(name="A"))
    add_site("me", Site(name="B"))
    with pytest.raises(StorageError, match="2 sites at most"):
        add_site("me", Site(name="C"))
    assert names("me") == ("B", ["A"])
