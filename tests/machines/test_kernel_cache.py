"""Compiled kernels are shared, never stale, and never a reason to fail."""

import errno
import os
import shutil
import subprocess
import sys
from pathlib import Path
from unittest.mock import Mock

import pytest

from spanlife.support import identity, kernel_cache, paths
from spanlife.support.kernel_cache import ENGINES_KEPT, kernel


def cube(x):
    return x**3


def was_compiled():
    """Whether a new process would have to compile the kernel."""
    compiled = kernel()(cube)
    assert compiled(2) == 8
    return not compiled.stats.cache_hits


@pytest.fixture
def kernels(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(kernel_cache, "_folder", kernel_cache._folder.__wrapped__)
    return tmp_path / "spanlife" / "kernels"


@pytest.mark.parametrize(
    "damage",
    [lambda b: b"", lambda b: b[:99], lambda b: b[:999] + bytes([b[999] ^ 1]) + b[1000:]],
    ids=["empty", "cut", "changed"],
)
def test_a_damaged_kernel_is_compiled_again_once(kernels, damage):
    assert (was_compiled(), was_compiled()) == (True, False)
    (file,) = kernels.glob("*/*")
    file.write_bytes(damage(file.read_bytes()))
    assert (was_compiled(), was_compiled()) == (True, False)


def test_a_kernel_runs_when_the_disk_fills_up(kernels, monkeypatch):
    full = Mock(side_effect=OSError(errno.ENOSPC, "No space left on device"))
    monkeypatch.setattr(os, "fsync", full)
    assert was_compiled()
    assert full.called
    assert list(kernels.glob("*/*")) == []


def test_nothing_is_kept_by_a_process_whose_engine_was_updated_under_it(kernels, monkeypatch):
    monkeypatch.setattr(identity, "_IMPORTED_AT", -1)
    assert (was_compiled(), was_compiled()) == (True, True)


def test_only_the_engines_last_used_keep_their_folders(kernels, monkeypatch):
    for number in range(6):
        monkeypatch.setattr(kernel_cache, "engine_digest", Mock(return_value=str(number)))
        os.utime(kernel_cache._folder(), (number, number))
    assert sorted(int(one.name) for one in kernels.iterdir()) == list(range(6))[-ENGINES_KEPT:]


@pytest.mark.slow
def test_processes_share_kernels_until_another_file_of_the_engine_changes(tmp_path):
    ignore = shutil.ignore_patterns("__pycache__")
    copy = Path(shutil.copytree(paths.PACKAGE, tmp_path / "engine" / "spanlife", ignore=ignore))
    head = "from spanlife.support.kernel_cache import kernel\n"
    (copy / "inner.py").write_text(f"{head}@kernel()\ndef inner(x): return 2 * x")
    (copy / "outer.py").write_text(
        f"{head}from spanlife.inner import inner\n@kernel()\ndef outer(x): return inner(x)"
    )
    env = os.environ | {"PYTHONPATH": str(copy.parent), "NUMBA_CACHE_DIR": ""}

    def at_once(*values):
        program = "from spanlife.outer import outer as f; print(f({}), len(f.stats.cache_hits))"
        commands = [[sys.executable, "-c", program.format(value)] for value in values]
        running = [subprocess.Popen(one, env=env, stdout=subprocess.PIPE) for one in commands]
        return [one.communicate()[0].decode().strip() for one in running]

    assert at_once(1, 1.5) == ["2 0", "3.0 0"]
    assert at_once(1, 1.5) == ["2 1", "3.0 1"]
    (copy / "inner.py").write_text(f"{head}@kernel()\ndef inner(x): return 10 * x")
    assert at_once(1) == ["10 0"]
