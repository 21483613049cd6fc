"""Each visitor's own sites, which outlast a reload. No other visitor can reach them.

Each site is one file. The open one is VISITOR.json, and the others are VISITOR.KEY.json.
"""

import os
import secrets
import time
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from spanlife.sites.site import Site
from spanlife.support import paths, storage
from spanlife.support.busy_files import when_free
from spanlife.support.errors import SpanlifeError
from spanlife.support.settings import Settings
from spanlife.support.storage import StorageError, digest
from spanlife.support.units import SECONDS_A_DAY

SAFE_DAYS = 7
"""A site that was used this recently is never removed to make room."""
MOST_SITES = 30
"""For one visitor."""


def site_of(visitor: str) -> Site | None:
    """The open one."""
    file = _file(visitor)
    return _used(file) if file.exists() else None


def other_sites(visitor: str) -> dict[str, Site | None]:
    """Those that are not open, by their keys. One whose file is damaged is None."""
    sites: dict[str, Site | None] = {}
    for key, file in _others(visitor).items():
        try:
            sites[key] = _used(file)
        except SpanlifeError:
            sites[key] = None
    return sites


def add_site(visitor: str, site: Site | None) -> None:
    """Open a new site, or none, and keep the one that was open among the others."""
    if site and len(_others(visitor)) + _file(visitor).exists() >= MOST_SITES:
        raise StorageError(f"a browser keeps {MOST_SITES} sites at most, so forget one first")
    if site is None:
        _set_aside(visitor)
        return
    key = secrets.token_hex(6)
    _write(_file(visitor, key), site)
    open_site(visitor, key)


def open_site(visitor: str, key: str) -> None:
    """Files are only renamed, so no site is lost if this is cut short."""
    if (file := _others(visitor).get(key)) is None:
        raise StorageError("that site is no longer on this server")
    _set_aside(visitor)
    _rename(file, _file(visitor))


def keep_site(visitor: str, site: Site | None) -> None:
    """Replace the open site, or with None remove it."""
    file = _file(visitor)
    if site is None:
        with storage.explained("remove", file):
            when_free(lambda: file.unlink(missing_ok=True))
    else:
        _write(file, site)


def prune_sites(new_bytes: int = 0, replacing: Path | None = None) -> bool:
    """Remove the sites that are past their age, and then those unused for longest until there is
    room for `new_bytes` more. Gives whether there is."""
    settings, sites = Settings.from_environment(), []
    for file in (paths.home() / "sites").glob("*.json"):
        with suppress(OSError):
            if file != replacing:
                stat = file.stat()
                sites.append(((time.time() - stat.st_mtime) / SECONDS_A_DAY, stat.st_size, file))
    excess = new_bytes + sum(size for _, size, _ in sites) - settings.sites_mb * 1_000_000
    for days, size, file in sorted(sites, reverse=True):
        if days > settings.site_days or (excess > 0 and days > SAFE_DAYS):
            with suppress(OSError):
                file.unlink()
                excess -= size
    return excess <= 0


def _file(visitor: str, key: str = "") -> Path:
    return paths.home() / "sites" / ".".join(filter(None, [digest(visitor), key, "json"]))


def _others(visitor: str) -> dict[str, Path]:
    files = (paths.home() / "sites").glob(_file(visitor, "*").name)
    return {file.name.split(".")[1]: file for file in files}


def _set_aside(visitor: str) -> None:
    if (file := _file(visitor)).exists():
        _rename(file, _file(visitor, secrets.token_hex(6)))


def _rename(file: Path, to: Path) -> None:
    with storage.explained("move", file):
        when_free(lambda: file.replace(to))


def _write(file: Path, site: Site) -> None:
    if not prune_sites(len(site.model_dump_json(indent=2).encode()), replacing=file):
        raise StorageError("this server has no room for the site (SPANLIFE_SITES_MB)")
    storage.write_record(file, site)


def _used(file: Path) -> Site:
    with suppress(OSError):
        if time.time() - file.stat().st_mtime > SECONDS_A_DAY:
            os.utime(file)  # The file's time is the day of its last use.
    return _read(file, storage.stamp(file))


@lru_cache(maxsize=256)
def _read(file: Path, stamp: object) -> Site:
    return storage.read_record(file, Site)
