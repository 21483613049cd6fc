"""How this installation computes, from the SPANLIFE_ environment variables."""

import os
from contextlib import suppress
from dataclasses import dataclass
from typing import Self

from spanlife.support.errors import require_whole


@dataclass(frozen=True)
class Settings:
    workers: int | None = None
    """Threads for one piece of work. None is one a core."""
    scheduler: str | None = None
    """The address of a Dask scheduler, which then does the work."""
    jobs: int = 1
    """How many of the dashboard's jobs run at a time."""
    max_trucks: int = 5_000_000_000
    keep_mb: int = 20
    sites_mb: int = 200
    """For all the sites that the dashboard keeps for its visitors."""
    site_days: int = 365
    """How long the dashboard keeps a site that is not used."""
    file_mb: int = 2000
    """The largest file that the command line reads, packed or unpacked."""
    compute: bool = True
    """Whether the dashboard's visitors may start jobs."""

    @classmethod
    def from_environment(cls) -> Self:
        return cls(
            workers=_whole("SPANLIFE_WORKERS", 1, 1024),
            scheduler=os.environ.get("SPANLIFE_SCHEDULER", "").strip() or None,
            jobs=_whole("SPANLIFE_JOBS", 1, 64) or cls.jobs,
            max_trucks=_whole("SPANLIFE_MAX_TRUCKS", 1, 10**15) or cls.max_trucks,
            keep_mb=_whole("SPANLIFE_KEEP_MB", 1, 10_000) or cls.keep_mb,
            sites_mb=_whole("SPANLIFE_SITES_MB", 1, 10**6) or cls.sites_mb,
            site_days=_whole("SPANLIFE_SITE_DAYS", 1, 36_500) or cls.site_days,
            file_mb=_whole("SPANLIFE_FILE_MB", 1, 10**6) or cls.file_mb,
            compute=not _whole("SPANLIFE_NO_COMPUTE", 0, 1),
        )


def _whole(name: str, low: int, high: int) -> int | None:
    value: str | int = os.environ.get(name, "").strip()
    if value == "":
        return None
    with suppress(ValueError):
        value = int(value)
    return require_whole(name, value, low, high)
