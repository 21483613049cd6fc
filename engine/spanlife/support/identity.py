"""A name for this very code, under which results are filed and by which workers are matched."""

import hashlib
import time
from functools import cache
from pathlib import Path

from spanlife.support import paths

_IMPORTED_AT = time.time()


@cache
def engine_digest() -> str:
    """Names the engine and its shipped models, so that a corrected engine reuses no old result.

    It is the same on every system, in a clone and installed from a wheel.
    """
    digest = hashlib.sha256()
    for files in (_sources(), paths.SHIPPED_MODELS.glob("*/card.json")):
        # Windows sorts paths without regard to case, and its editors change the ends of lines.
        for file in sorted(files, key=lambda file: file.parts):
            digest.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]


def engine_was_edited() -> bool:
    """Whether a source file has been written since this process imported Spanlife."""
    return any(_IMPORTED_AT < file.stat().st_mtime <= time.time() for file in _sources())


def _sources() -> list[Path]:
    dashboard = paths.PACKAGE / "dashboard"  # Only a wheel has the pages here.
    return [file for file in paths.PACKAGE.rglob("*.py") if dashboard not in file.parents]
