"""A Dask cluster on loopback, started with the commands that the manual gives."""

import subprocess
import sys
from contextlib import contextmanager
from typing import NamedTuple

from distributed import Client

from tests.support.dashboard import free_port


class Cluster(NamedTuple):
    address: str
    scheduler: subprocess.Popen


@contextmanager
def local_cluster(workers):
    port = free_port()
    address = f"tcp://127.0.0.1:{port}"
    local = ["--host=127.0.0.1", "--no-dashboard", "--dashboard-address=127.0.0.1:0"]
    commands = [
        ["scheduler", f"--port={port}", *local],
        *[["worker", address, "--nthreads=1", "--no-nanny", *local]] * workers,
    ]
    processes = [
        subprocess.Popen([sys.executable, "-m", "dask", *command], stderr=subprocess.DEVNULL)
        for command in commands
    ]
    try:
        with Client(address, timeout=60, set_as_default=False) as client:
            if workers:
                client.wait_for_workers(workers, timeout=60)
        yield Cluster(address, processes[0])
    finally:
        for process in processes:
            process.kill()
            process.wait()
