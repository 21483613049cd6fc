import os
import shutil
import time

import pytest

import spanlife
from spanlife.support import cluster, paths
from spanlife.support.workers import Stage, Workers
from tests.support.cluster import local_cluster
from tests.support.dashboard import free_port

SMALL = {"method": "simulation", "adtt": 400, "horizon": 4, "crack": 13, "seed": 3}


def test_a_seed_gives_identical_results_on_one_worker_on_two_and_on_dask(scheduler, monkeypatch):
    outcomes = []
    for setting in [("WORKERS", "1"), ("WORKERS", "2"), ("SCHEDULER", scheduler)]:
        monkeypatch.setenv(f"SPANLIFE_{setting[0]}", setting[1])
        over = {"gvwl": [300, None]}
        outcomes.append(
            (
                spanlife.run("girder", **SMALL),
                spanlife.sweep("girder", over, **SMALL),
                spanlife.sweep("girder", over),
            )
        )
    assert outcomes[0] == outcomes[1] == outcomes[2]


def test_the_setting_sends_work_to_both_worker_processes_with_progress(scheduler, monkeypatch):
    monkeypatch.setenv("SPANLIFE_SCHEDULER", scheduler)
    shares = []
    workers = Workers.configured(lambda stage, share: shares.append(share))
    processes = workers.map(lambda _: time.sleep(0.1) or os.getpid(), range(8), Stage(""))
    assert len(set(processes) - {os.getpid()}) == 2
    assert shares == [done / 8 for done in range(9)]


def test_an_unreachable_scheduler_is_named_in_one_line(command, monkeypatch):
    address = f"tcp://127.0.0.1:{free_port()}"
    monkeypatch.setenv("SPANLIFE_SCHEDULER", address)
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 1)
    code, out, err = command("run", "girder", "--method=simulation")
    assert (code, out, err.count("\n")) == (1, "", 1)
    assert f"cannot reach the Dask scheduler at {address}" in err


def test_workers_with_other_code_of_the_same_version_are_refused(tmp_path, monkeypatch):
    copy = shutil.copytree(paths.PACKAGE, tmp_path / "engine" / "spanlife")
    shutil.copytree(paths.SHIPPED_MODELS, tmp_path / "models")
    with (copy / "units.py").open("ab") as file:
        file.write(b"# A correction\n")
    monkeypatch.setenv("PYTHONPATH", str(copy.parent))
    with local_cluster(workers=1) as other:
        workers = Workers(scheduler=other.address)
        with pytest.raises(spanlife.SpanlifeError, match=r"worker at tcp.* not have the same"):
            workers.map(abs, [1], Stage(""))
        monkeypatch.setattr(cluster, "_require_same_engine", lambda *_: None)
        with pytest.raises(spanlife.SpanlifeError, match="joined during the work"):
            workers.map(abs, [1], Stage(""))


def test_a_scheduler_without_workers_does_not_hang(monkeypatch):
    monkeypatch.setattr(cluster, "WAIT_FOR_WORKERS_SECONDS", 1)
    with (
        local_cluster(workers=0) as empty,
        pytest.raises(spanlife.SpanlifeError, match="no workers"),
    ):
        Workers(scheduler=empty.address).map(abs, [1], Stage(""))


def test_a_scheduler_lost_midway_does_not_hang(monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 2)
    with local_cluster(workers=1) as doomed:
        workers = Workers(
            scheduler=doomed.address, progress=lambda _, share: share and doomed.scheduler.kill()
        )
        with pytest.raises(spanlife.SpanlifeError, match="lost the Dask scheduler"):
            workers.map(time.sleep, [0.5] * 20, Stage(""))
