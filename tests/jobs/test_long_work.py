from pathlib import Path

import pytest

from spanlife.assessment import preparation
from spanlife.assessment.cracks.model import CrackModel
from spanlife.assessment.prepared import CACHE
from spanlife.assessment.study import AssessmentStudy
from spanlife.compute.requests import request_for
from spanlife.jobs.job import Job, StoredOutcome
from spanlife.loading import groups
from spanlife.papers.girder import quick
from spanlife.papers.girder.study import GIRDER
from spanlife.papers.growth import quick as growth_quick
from spanlife.papers.growth.study import GROWTH
from spanlife.sites.site import Site
from spanlife.study import long_work
from spanlife.study.long_work import NeedsJob
from spanlife.support.storage import read_record
from spanlife.support.workers import Workers
from tests.support.cracks import many_cracks
from tests.support.long_lines import long_site, site_with_long_trucks


@pytest.fixture
def as_a_server(monkeypatch):
    monkeypatch.setattr(long_work, "_from_jobs", None)
    monkeypatch.setattr(quick, "QUICK_TRUCKS", 2000)
    long_work.leave_to_jobs()
    yield
    quick._simulated.cache_clear()


def test_a_server_leaves_a_long_simulation_to_a_job_with_the_same_result(as_a_server, monkeypatch):
    site = Site.parse(long_site().encode(), "site.json")
    study = GIRDER.on(site)
    scenario = study.scenario({"gvwl": 400, "growth": 0.5})
    with pytest.raises(NeedsJob) as raised:
        study._quick(scenario)
    ladder = raised.value.work
    long_work.keep(ladder, request_for(ladder, site).run(Workers(count=1)).factors)
    with monkeypatch.context() as server:
        server.setattr(quick, "_simulated", None)
        by_job = study._quick(scenario)
        study._quick(scenario.replace(gvwl=None, crack=5))

    monkeypatch.setattr(long_work, "_from_jobs", None)
    assert by_job == study._quick(scenario)


def test_a_server_leaves_long_trucks_to_a_job_with_the_same_result(as_a_server, monkeypatch):
    site = Site.parse(site_with_long_trucks().encode(), "site.json")
    study = GROWTH.on(site)
    scenario = study.scenario({"speed": 50})
    with pytest.raises(NeedsJob) as raised:
        study._quick(scenario)
    monkeypatch.setattr(growth_quick, "QUICK_PROFILES", 8)
    outcome = request_for(raised.value.work, site).run(Workers(count=1))
    stored = StoredOutcome.model_validate_json(StoredOutcome(outcome=outcome).model_dump_json())
    long_work.keep(raised.value.work, *stored.outcome.tables)
    with monkeypatch.context() as server:
        server.setattr(growth_quick, "driven", None)
        by_job = study.tables(scenario, None)
        assert study._quick(scenario.replace(road="poor", growth=0.5)).quick

    monkeypatch.setattr(long_work, "_from_jobs", None)
    growth_quick.quick_tables.cache_clear()
    on_the_spot = study.tables(scenario, None)
    growth_quick.quick_tables.cache_clear()
    assert all((by_job[name] == table).all() for name, table in on_the_spot.items())


def test_an_ordinary_fleet_needs_no_job():
    assert not growth_quick._is_long(GROWTH.site, 40, 50)


def test_a_short_bridge_needs_no_job(as_a_server):
    study = GIRDER.on(Site.parse(long_site(points=21, length_m=30).encode(), "site.json"))
    assert study._quick(study.scenario({"adtt": 10_000})).quick


def test_a_stored_quick_simulation_opens_for_the_same_bridge():
    (folder,) = (Path(__file__).parents[1] / "stored/version-1-quick-simulation/jobs").iterdir()
    site = read_record(folder / "job.json", Job).request.site
    outcome = read_record(folder / "outcome.json", StoredOutcome).outcome
    assert outcome.fingerprint == GIRDER.on(site).fingerprint


def test_stored_dynamic_runs_open_for_the_same_fleet():
    (folder,) = (Path(__file__).parents[1] / "stored/version-1-dynamic-runs/jobs").iterdir()
    site = read_record(folder / "job.json", Job).request.site
    outcome = read_record(folder / "outcome.json", StoredOutcome).outcome
    assert outcome.fingerprint == GROWTH.on(site).fingerprint


@pytest.fixture
def three_cracks(as_a_server, monkeypatch, tmp_path):
    """A study whose preparation counts as long, and the request that the page would make."""
    monkeypatch.setenv("SPANLIFE_HOME", str(tmp_path))
    monkeypatch.setattr(preparation, "_LONGEST_IN_A_PAGE_S", 0.5)
    CACHE.clear()
    study = AssessmentStudy(many_cracks(3))
    with pytest.raises(NeedsJob) as raised:
        study.assess(study.scenario({}))
    return study, request_for(raised.value.work, study.site)


def test_a_server_leaves_many_cracks_to_a_job_with_the_same_result(three_cracks, monkeypatch):
    (study, request), shares = three_cracks, []
    outcome = request.run(Workers(progress=lambda stage, share: shares.append(share)))
    assert shares == [0, 1 / 3, 2 / 3]
    assert outcome.is_stored
    on_the_spot = study.assess(study.scenario({"gvwl": 400}))

    CACHE.clear()
    monkeypatch.setattr(CrackModel, "grown", None)
    monkeypatch.setattr(groups, "spectrum_of", None)
    assert study.assess(study.scenario({"gvwl": 400})) == on_the_spot


def test_one_edit_of_a_prepared_site_needs_no_job(three_cracks):
    study, request = three_cracks
    request.run(Workers())
    CACHE.clear()
    edited = AssessmentStudy(study.site.with_detail("Detail 1", at_m=6))
    assert edited.assess(edited.scenario({})).governing


def test_a_damaged_file_is_worked_out_again(three_cracks, tmp_path):
    study, request = three_cracks
    request.run(Workers())
    expected = study.assess(study.scenario({}))
    for size, file in enumerate((tmp_path / "prepared").iterdir()):
        file.write_bytes(file.read_bytes()[: size * 1000])
    CACHE.clear()
    assert study.assess(study.scenario({})) == expected


def test_prepared_files_keep_within_their_bytes(three_cracks, monkeypatch, tmp_path):
    monkeypatch.setattr(long_work, "MOST_STORED_BYTES", 10_000_000)
    assert not three_cracks[1].run(Workers()).is_stored
    assert 0 < sum(file.stat().st_size for file in (tmp_path / "prepared").iterdir()) <= 10_000_000


def test_a_stored_preparation_opens_and_knows_that_its_files_are_gone():
    (folder,) = (Path(__file__).parents[1] / "stored/version-1-preparation/jobs").iterdir()
    assert read_record(folder / "job.json", Job).is_quick
    assert not read_record(folder / "outcome.json", StoredOutcome).outcome.is_stored
