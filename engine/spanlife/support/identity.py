"""A name for this very code, under which results are filed and by which workers are matched."""

import hashlib
from functools import cache

from spanlife.support import paths


@cache
def engine_digest() -> str:
    """Names the engine and its shipped models, so that a corrected engine reuses no old result.

    It is the same on every system, in a clone and installed from a wheel.
    """
    dashboard = paths.PACKAGE / "dashboard"  # Only a wheel has the pages here.
    sources = [file for file in paths.PACKAGE.rglob("*.py") if dashboard not in file.parents]
    digest = hashlib.sha256()
    for files in (sources, paths.SHIPPED_MODELS.glob("*/card.json")):
        # Windows sorts paths without regard to case, and its editors change the ends of lines.
        for file in sorted(files, key=lambda file: file.parts):
            digest.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]
