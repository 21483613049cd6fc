"""Reading NumPy's archives of arrays, which may be damaged."""

import io
import zipfile
from pathlib import Path
from typing import Any

import numpy as np

from spanlife.support import storage
from spanlife.support.storage import StorageError

_COUNT_OF_MEMBERS = slice(-12, -10)
"""Its place in the record that ends a zip file."""


def read_arrays(file: Path) -> dict[str, Any]:
    """The arrays in an `.npz` file. It raises `StorageError` if the file is not whole."""
    with storage.explained("read", file):
        content = file.read_bytes()
    damaged = f"{file} is damaged or cut short"
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            # NumPy would parse a member before its checksum is known, and miss a lost member.
            count = int.from_bytes(content[_COUNT_OF_MEMBERS], "little")
            if archive.testzip() is None and len(archive.namelist()) == count:
                return dict(np.load(io.BytesIO(content), allow_pickle=False))
    except Exception as error:  # One changed byte can raise almost any kind of error in zipfile.
        raise StorageError(damaged) from error
    raise StorageError(damaged)
