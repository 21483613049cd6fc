"""The queue with real worker processes."""

import errno
import os
import time
from pathlib import Path

import pytest

import spanlife
from spanlife.compute.exploring import SweepRequest
from spanlife.compute.requests import SimulationRequest, Trained, TrainingRequest
from spanlife.jobs import job as job_module
from spanlife.jobs import queue as queue_module
from spanlife.jobs.choices import chosen_model
from spanlife.jobs.job import Job
from spanlife.jobs.queue import JobQueue
from spanlife.jobs.store import JobStore
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.papers.girder.study import GIRDER
from spanlife.support.settings import Settings
from spanlife.surrogates import store
from tests.support.dashboard import free_port


def quick(points=2):
    return SweepRequest.of(GIRDER, {}, {"adtt": range(1000, 1000 + points)}, "surrogate")


def slow(seed=0):
    return SimulationRequest.of(GIRDER, GirderScenario(adtt=10_000, horizon=100), seed, None)


def short():
    return SimulationRequest.of(GIRDER, GirderScenario(adtt=100, horizon=1), 0, 1000)


def wait_until(condition):
    deadline = time.monotonic() + 90
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def finished(queue, job):
    wait_until(lambda: not queue.job(job.id).active)
    return queue.job(job.id)


def process_of(queue, job):
    return queue._running[job.id]._process


@pytest.fixture
def open_queue(home):
    """Opening a queue again stands for a restart of the server."""
    opened = []

    def restart(**settings):
        if opened:
            opened[-1].close()
        opened.append(JobQueue(home / "jobs", Settings(**settings)))
        return opened[-1]

    yield restart
    opened[-1].close()


@pytest.fixture
def queue(open_queue):
    return open_queue()


@pytest.fixture
def earlier(queue, open_queue):
    """A finished job, which must be whole after the test and a restart."""
    job = finished(queue, queue.submit(quick(), "first"))
    yield job
    assert open_queue().outcome(job) == spanlife.sweep("girder", {"adtt": [1000, 1001]})


def test_a_job_gives_what_python_gives(queue):
    inputs = {"adtt": 300, "horizon": 3, "crack": 13.5}
    job = queue.submit(SimulationRequest.of(GIRDER, GirderScenario(**inputs), 5, None), "first")
    expected = spanlife.run("girder", method="simulation", seed=5, **inputs)
    assert queue.outcome(finished(queue, job)) == expected


def test_a_running_job_reports_its_stage_and_time_left(queue):
    job = queue.submit(slow(), "first")
    wait_until(lambda: queue.progress(job).seconds_left)
    assert queue.progress(job).stage == "Sending trucks across"
    assert 0 < queue.progress(job).share < 1


def test_only_so_many_run_at_once_and_the_rest_start_in_order(open_queue):
    queue = open_queue(jobs=2)
    jobs = [queue.submit(slow(seed), f"visitor {seed}") for seed in range(4)]
    assert [job.state for job in jobs] == ["running", "running", "queued", "queued"]
    assert queue.progress(jobs[3]).stage == "Waiting behind 3 other jobs"
    process = process_of(queue, jobs[0])
    queue.cancel(jobs[0].id, "visitor 0")
    assert [queue.job(job.id).state for job in jobs] == [
        "cancelled",
        "running",
        "running",
        "queued",
    ]
    assert process.wait(10) != 0


def test_a_surrogate_sweep_does_not_wait_behind_a_simulation(queue):
    simulation, sweep = queue.submit(slow(), "first"), queue.submit(quick(), "second")
    assert (simulation.state, sweep.state) == ("running", "running")


def test_an_identical_request_reuses_the_result_even_after_a_restart(earlier, open_queue):
    again = open_queue().submit(quick(), "second")
    assert (again.id, again.state, again.seconds) == (earlier.id, "done", earlier.seconds)


def test_a_changed_engine_keeps_old_results_but_does_not_reuse_them(queue, earlier, monkeypatch):
    monkeypatch.setattr(job_module, "engine_digest", lambda: "corrected")
    assert queue.submit(quick(), "first").state == "running"


def test_nobody_can_cancel_what_another_has_asked_for(queue):
    job = queue.submit(slow(), "first")
    with pytest.raises(spanlife.SpanlifeError, match="only the visitor who asked"):
        queue.cancel(job.id, "second")
    queue.submit(slow(), "second")
    queue.cancel(job.id, "second")
    assert (queue.job(job.id).state, queue.job(job.id).owners) == ("running", ("first",))


def test_a_full_queue_and_a_greedy_visitor_are_refused_with_the_limit(queue):
    for seed in range(40):
        queue.submit(slow(seed), f"visitor {seed // 3}")
        if seed == 2:
            with pytest.raises(spanlife.InputError, match="limit is 3 unfinished jobs"):
                queue.submit(slow(99), "visitor 0")
    with pytest.raises(spanlife.InputError, match="its limit is 40 jobs"):
        queue.submit(slow(99), "late")
    assert len(queue.jobs()) == queue_module.MOST_ACTIVE


def test_with_compute_off_nothing_starts_not_even_what_was_waiting(queue, open_queue):
    for seed in range(2):
        queue.submit(slow(seed), "first")
    queue = open_queue(compute=False)
    assert [job.state for job in queue.jobs()] == ["interrupted"] * 2
    with pytest.raises(spanlife.SpanlifeError, match="runs no jobs"):
        queue.submit(quick(), "first")


@pytest.mark.slow
def test_a_killed_worker_fails_its_job_and_the_queue_goes_on(queue, earlier):
    doomed, following = queue.submit(slow(), "first"), queue.submit(short(), "first")
    wait_until(lambda: queue.progress(doomed).share)
    process_of(queue, doomed).kill()
    assert finished(queue, doomed).state == "failed"
    assert "the worker process" in queue.job(doomed.id).message
    assert finished(queue, following).state == "done"
    assert queue.submit(slow(), "first").state == "running"


def test_a_restart_interrupts_the_running_job_and_takes_up_the_waiting(queue, earlier, open_queue):
    running, waiting = queue.submit(slow(), "first"), queue.submit(short(), "first")
    queue = open_queue()
    assert queue.job(running.id).state == "interrupted"
    assert finished(queue, waiting).state == "done"


def test_a_full_disk_fails_the_job_refuses_the_next_and_leaves_no_debris(
    queue, earlier, shipped, home, monkeypatch
):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    job = queue.submit(quick(3), "first")
    with monkeypatch.context() as disk:
        disk.setattr(os, "fsync", full)
        assert finished(queue, job).state == "failed"
        assert queue.job(job.id).message.endswith("outcome.json: No space left on device")
        for write in (lambda: queue.submit(quick(4), "first"), lambda: store.save(shipped)):
            with pytest.raises(spanlife.SpanlifeError, match="No space left"):
                write()
    assert len(queue.jobs()) == 2
    assert store.retrained_names("girder", GIRDER.fingerprint) == []
    assert list(home.rglob(".draft*")) == []


@pytest.mark.slow
def test_an_unreachable_scheduler_fails_the_job(queue, earlier, monkeypatch):
    with monkeypatch.context() as settings:
        settings.setenv("SPANLIFE_SCHEDULER", f"tcp://127.0.0.1:{free_port()}")
        job = finished(queue, queue.submit(quick(3), "first"))
    assert job.state == "failed"
    assert "cannot reach the Dask scheduler" in job.message


def test_a_model_damaged_while_its_job_waits_fails_that_job(queue, earlier, shipped):
    folder = store.save(shipped)
    ahead = queue.submit(quick(2500), "first")
    request = SweepRequest.of(GIRDER, {}, {"vr": [0, 1]}, "surrogate", model=shipped.name)
    job = queue.submit(request, "first")
    os.truncate(folder / "arrays.npz", 100)
    queue.cancel(ahead.id, "first")
    assert finished(queue, job).message.endswith("arrays.npz is damaged or cut short")


def test_a_damaged_result_is_run_again(queue, earlier, home):
    os.truncate(home / "jobs" / earlier.id / "outcome.json", 50)
    with pytest.raises(spanlife.SpanlifeError, match="damaged or cut short"):
        queue.outcome(earlier)
    assert finished(queue, queue.submit(quick(), "first")).state == "done"


def test_a_damaged_job_is_reported_and_left_alone(earlier, open_queue, home):
    damaged = home / "jobs" / "0123" / "job.json"
    damaged.parent.mkdir()
    damaged.write_text('{"format_version": 1, "id"')
    queue = open_queue()
    assert queue.unreadable == [f"{damaged.relative_to(home)} is damaged or cut short"]
    assert ([job.id for job in queue.jobs()], damaged.exists()) == ([earlier.id], True)


def test_the_results_asked_for_longest_ago_are_pruned(open_queue, home):
    queue = open_queue()
    first, second = (finished(queue, queue.submit(quick(n), "first")) for n in (3, 4))
    room_for_two = sum(file.stat().st_size for file in home.rglob("*.json"))
    queue = open_queue(keep_mb=room_for_two / 1e6)
    queue.submit(first.request, "first")
    third = finished(queue, queue.submit(quick(2), "first"))
    assert {job.id for job in queue.jobs()} == {first.id, third.id}
    assert not (home / "jobs" / second.id).exists()
    assert sum(file.stat().st_size for file in home.rglob("*.json")) <= room_for_two


def test_a_second_server_does_not_touch_the_firsts_jobs(queue, home):
    job = queue.submit(slow(), "first")
    with pytest.raises(spanlife.SpanlifeError, match="another Spanlife server"):
        JobQueue(home / "jobs", Settings())
    assert '"running"' in Path(home, "jobs", job.id, "job.json").read_text()


def test_a_model_is_deleted_by_the_last_of_those_who_trained_it(open_queue, shipped, home):
    folder, stored = store.save(shipped), JobStore(home / "jobs")
    job = Job.new(TrainingRequest(study="girder", design_size=10, seed=0), "first")
    stored.write(job.model_copy(update={"state": "done"}))
    stored.write_outcome(job, Trained(model=shipped.name, card=shipped.card))
    stored.close()
    queue = open_queue()
    queue.submit(job.request, "second")
    with pytest.raises(spanlife.SpanlifeError, match="only the visitor who trained"):
        queue.delete_model(shipped.name, "third")
    assert chosen_model("second", "girder") == shipped.name
    queue.delete_model(shipped.name, "second")
    assert (chosen_model("second", "girder"), folder.exists()) == (store.SHIPPED, True)
    queue.delete_model(shipped.name, "first")
    assert (queue.jobs(), folder.exists()) == ([], False)
