"""Where Numba keeps the compiled kernels when Spanlife's own folder cannot be written.

`@njit(cache=True)` raises on import if Numba finds no folder to write in.
"""

import os
import sys
import uuid
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from spanlife.support import paths


def prepare_kernel_cache() -> None:
    """Call this before any kernel is imported. In a usual installation it changes nothing."""
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    if (chosen and _is_writable(Path(chosen))) or _is_writable(paths.PACKAGE / "__pycache__"):
        return
    for folder in (user_cache_path("spanlife", False), paths.home()):
        if _is_writable(folder / "kernels"):
            os.environ["NUMBA_CACHE_DIR"] = str(folder / "kernels")
            if config := sys.modules.get("numba.core.config"):  # The caller imported Numba first.
                config.reload_config()
            return
    _compile_in_memory()


def _is_writable(folder: Path) -> bool:
    # On Windows, `os.access` overlooks a folder's permissions, and so `tempfile` tries names
    # almost for ever in a folder such as Program Files.
    probe = folder / f".probe-{uuid.uuid4().hex}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        probe.write_bytes(b"0")
        probe.unlink()
    except OSError:
        return False
    return True


def _compile_in_memory() -> None:
    """Numba has no setting that turns its cache off. Other packages' kernels keep theirs."""
    from numba.core import dispatcher

    kernels: Any = dispatcher.Dispatcher
    enable_caching = kernels.enable_caching

    def unless_ours(kernel: Any) -> None:
        if not kernel.py_func.__module__.startswith("spanlife."):
            enable_caching(kernel)

    kernels.enable_caching = unless_ours
