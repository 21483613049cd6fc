"""The secret by which the dashboard knows whoever started it, in any browser."""

import hmac
import secrets
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from pydantic import Field

from spanlife.support import paths, storage
from spanlife.support.storage import StorageError, Versioned

PARAMETER = "owner"
"""The secret's name in an address."""


class Owner(Versioned):
    secret: str = Field(pattern=r"^[A-Za-z0-9_-]{32,}$", repr=False)


def owners_secret() -> str:
    """It is made on first use. A new one opens the same sites."""
    return _secret(paths.home() / "owner.json")


def owners_address(address: str) -> str:
    return f"{address}?{PARAMETER}={owners_secret()}"


def is_owners_secret(given: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), owners_secret().encode())


@lru_cache(maxsize=8)
def _secret(file: Path) -> str:
    with suppress(StorageError, OSError):
        if file.exists():
            return storage.read_record(file, Owner).secret
    owner = Owner(secret=secrets.token_urlsafe(32))
    with suppress(OSError):  # In a folder that cannot be written, it lasts as long as the process.
        file.parent.mkdir(parents=True, exist_ok=True)
        draft = storage.draft_beside(file)
        draft.touch(0o600)
        draft.write_text(owner.model_dump_json(indent=2), encoding="utf-8")
        draft.replace(file)
    return owner.secret
