"""The sites that the dashboard keeps. Each has a keeper, and no other visitor can reach it.

A keeper is a browser's name, or `OWNER` for whoever started Spanlife. Each site is one file,
KEEPER.ID.json, whose time is that of its last use. A deleted one waits in `deleted/`, where its
time is that of its deletion.
"""

import os
import re
import secrets
import threading
import time
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from spanlife.sites.migrations import to_version_2
from spanlife.sites.site import Site
from spanlife.support import paths, storage
from spanlife.support.busy_files import when_free
from spanlife.support.errors import SpanlifeError
from spanlife.support.settings import Settings
from spanlife.support.storage import Fields, StorageError, Versioned, digest
from spanlife.support.units import SECONDS_A_DAY

OWNER = "owner"
SAFE_DAYS = 7
"""A site that was used this recently is never deleted to make room."""
UNDO_DAYS = 30
"""How long a deleted site can be restored."""
MOST_SITES = 30
"""For one browser. The owner has no limit."""
LOCK = threading.RLock()
"""Hold it from reading a site to writing it back."""


def _to_version_3(site: Fields) -> Fields:
    return {"site": site}


class StoredSite(Versioned):
    """Up to version 2, the file was a plain site."""

    migrations = (to_version_2, _to_version_3)

    format_version: int = 3
    site: Site
    """All of the draft that is valid. Its `unfinished` names the rest."""
    draft: Fields | None = None
    """The form as it was typed, or None if the site has not been edited."""
    earlier_tags: tuple[str, ...] = ()
    """Those that links made before an edit still carry."""


class SiteFile(NamedTuple):
    path: Path

    @property
    def id(self) -> str:
        """KEEPER.json, from the first two releases, takes its id from its keeper."""
        return self.path.stem.rpartition(".")[2][:12]

    @property
    def is_owners(self) -> bool:
        return self.path.name.startswith(f"{OWNER}.")

    @property
    def is_deleted(self) -> bool:
        return self.path.parent.name == "deleted"

    @property
    def time(self) -> float:
        with suppress(OSError):
            return self.path.stat().st_mtime
        return 0.0

    @property
    def age_days(self) -> float:
        return (time.time() - self.time) / SECONDS_A_DAY

    def read(self) -> StoredSite:
        return _read(self.path, storage.stamp(self.path))

    def stored(self) -> StoredSite | None:
        """None if the file does not open."""
        with suppress(SpanlifeError):
            return self.read()
        return None


def new_id() -> str:
    return secrets.token_hex(6)


def site_files(keeper: str | None, *, deleted: bool = False) -> list[SiteFile]:
    """A keeper's sites, or with None everyone's. The one used last comes first."""
    pattern = "[!.]*.json" if keeper is None else f"{_prefix(keeper)}.*json"
    with LOCK:
        files = [SiteFile(path) for path in _folder(deleted=deleted).glob(pattern)]
        return sorted(files, key=lambda file: (-file.time, len(file.path.name)))


def find_site(keeper: str, site_id: str) -> SiteFile | None:
    """It may be a deleted one."""
    with LOCK:
        files = *site_files(keeper), *site_files(keeper, deleted=True)
    return next((file for file in files if file.id == site_id), None)


def keep_site(keeper: str, site_id: str, stored: StoredSite) -> None:
    """Replace the site with this id, or add it. A deleted one stays deleted."""
    with LOCK:
        file = find_site(keeper, site_id)
        if file is None:
            _require_a_place(keeper)
        path = file.path if file else _folder() / f"{_prefix(keeper)}.{site_id}.json"
        if keeper != OWNER:
            _require_room(len(stored.model_dump_json(indent=2).encode()), path)
        storage.write_record(path, stored)


def add_site(keeper: str, site: Site) -> str:
    """Gives the new site's id."""
    site_id = new_id()
    keep_site(keeper, site_id, StoredSite(site=site))
    return site_id


def mark_used(keeper: str, site_id: str) -> None:
    """Count all of a keeper's sites as used now, in their order, and this one as the latest."""
    with LOCK:
        files, now = sorted(site_files(keeper), key=lambda file: file.id != site_id), time.time()
        for place, file in enumerate(files):
            if place == 0 or file.age_days > 1:
                with suppress(OSError):
                    os.utime(file.path, (now - 2 * place,) * 2)


def delete_site(keeper: str, site_id: str) -> None:
    with LOCK:
        if (file := find_site(keeper, site_id)) and not file.is_deleted:
            _move(file, deleted=True)


def restore_site(keeper: str, site_id: str) -> None:
    with LOCK:
        if (file := find_site(keeper, site_id)) is None:
            raise StorageError("that site is no longer on this server")
        if file.is_deleted:
            _require_a_place(keeper)
            _move(file, deleted=False)


def give_to_owner(files: Iterable[SiteFile]) -> None:
    with LOCK:
        for file in files:
            path = file.path.with_name(f"{OWNER}.{file.id}.json")
            if find_site(OWNER, file.id):
                path = path.with_name(f"{OWNER}.{new_id()}.json")
            _rename(file.path, path)


def prune_sites(new_bytes: int = 0, replacing: Path | None = None) -> bool:
    """Delete visitors' sites that are past their age, and then those unused for longest until
    there is room for `new_bytes` more. Gives whether there is.

    Deleted sites have as much room again, and none goes for good before its `UNDO_DAYS` are over.
    """
    settings = Settings.from_environment()
    room = settings.sites_mb * 1_000_000
    with LOCK:
        for file in site_files(None, deleted=True):
            if file.age_days > UNDO_DAYS:
                with suppress(OSError):
                    file.path.unlink()
        kept, deleted = (_sizes(deleted=one, without=replacing) for one in (False, True))
        excess = new_bytes + sum(kept.values()) - room
        fits_in_all = excess + sum(deleted.values()) <= room
        for file, size in reversed(kept.items()):
            makes_room = excess > 0 and fits_in_all and file.age_days > SAFE_DAYS
            if makes_room or file.age_days > settings.site_days:
                with suppress(StorageError):
                    _move(file, deleted=True)
                    excess -= size
    return excess <= 0 and fits_in_all


def file_name(site: Site, ending: str = ".json") -> str:
    """The site's name, in a form that every system and shell takes."""
    stem = "-".join(re.findall(r"[^\W_]+", site.name.lower()))[:50] or "site"
    return f"spanlife-{stem}{'-unfinished' * bool(site.unfinished)}{ending}"


def exported(files: Iterable[SiteFile]) -> dict[str, bytes]:
    """Plain sites by their files' names. One that does not open is given as it is stored."""
    contents: dict[str, bytes] = {}
    for file in files:
        if stored := file.stored():
            name = file_name(stored.site)
            name = file_name(stored.site, f"-{file.id}.json") if name in contents else name
            contents[name] = stored.site.model_dump_json(indent=2).encode()
        else:
            with storage.explained("read", file.path):
                contents[f"does-not-open-{file.id}.json"] = file.path.read_bytes()
    return contents


def _prefix(keeper: str) -> str:
    return OWNER if keeper == OWNER else digest(keeper)


def _folder(*, deleted: bool = False) -> Path:
    folder = paths.home() / "sites"
    return folder / "deleted" if deleted else folder


def _sizes(*, deleted: bool, without: Path | None) -> dict[SiteFile, int]:
    """In bytes, of the sites that count against the visitors' room."""
    sizes = {}
    for file in site_files(None, deleted=deleted):
        if not file.is_owners and file.path != without:
            with suppress(OSError):
                sizes[file] = file.path.stat().st_size
    return sizes


def _require_a_place(keeper: str) -> None:
    if keeper != OWNER and len(site_files(keeper)) >= MOST_SITES:
        raise StorageError(f"a browser keeps {MOST_SITES} sites at most, so delete one first")


def _require_room(size_bytes: int, path: Path) -> None:
    if not prune_sites(size_bytes, replacing=path):
        raise StorageError("this server has no room for the site (SPANLIFE_SITES_MB)")


def _move(file: SiteFile, *, deleted: bool) -> None:
    """The time is set first, or a move that is cut short could leave a deleted site overdue."""
    with storage.explained("move", file.path):
        os.utime(file.path)
        _folder(deleted=deleted).mkdir(exist_ok=True)
    _rename(file.path, _folder(deleted=deleted) / file.path.name)


def _rename(path: Path, to: Path) -> None:
    with storage.explained("move", path):
        when_free(lambda: path.replace(to))


@lru_cache(maxsize=256)
def _read(path: Path, stamp: object) -> StoredSite:
    return storage.read_record(path, StoredSite)
