"""What earlier releases stored still opens whole."""

import json
import shutil
from pathlib import Path

import pytest

import spanlife
from parts.own.saving import open_draft
from parts.own.typed import Unread
from spanlife.decisions.site_study import SiteLimitScenario
from spanlife.jobs.choices import chosen_model
from spanlife.jobs.job import Job, StoredOutcome
from spanlife.jobs.owner import owners_secret
from spanlife.jobs.queue import JobQueue
from spanlife.jobs.sites import OWNER, site_files
from spanlife.papers.girder.study import GIRDER
from spanlife.sites.site import Site
from spanlife.study.pins import Pins
from spanlife.support.settings import Settings
from spanlife.support.storage import read_record

STORED = Path(__file__).with_name("stored")


@pytest.fixture(autouse=True)
def version_1(home):
    shutil.copytree(STORED / "version-1", home)


def test_every_kind_of_job_opens_with_all_that_it_held(home):
    queue = JobQueue(home / "jobs", Settings(compute=False))
    assert sorted(job.request.kind for job in queue.jobs()) == ["simulation", "sweep", "training"]
    for job in queue.jobs():
        stored = json.loads((home / "jobs" / job.id / "outcome.json").read_bytes())["outcome"]
        assert queue.outcome(job).model_dump(mode="json", exclude_unset=True) == stored
    queue.close()


def test_a_visitors_retrained_model_still_serves_them():
    name = chosen_model("visitor", "girder")
    result = spanlife.run("girder", model=name)
    assert result.surrogate.model == name
    assert result.life_years == pytest.approx(12, rel=0.01)


@pytest.mark.parametrize(
    ("name", "tag", "fingerprint", "life_years"),
    [
        ("site.json", "e4946b0089", "6ce071cfb06d606c", 91.2717),
        ("site-with-lines.json", "86ed9fbc7d", "d157c597dc2c649e", 25.1695),
    ],
)
def test_a_version_1_site_keeps_all_that_it_held_and_its_answers(
    name, tag, fingerprint, life_years
):
    """The expected values are the first release's. A trained model is found by the fingerprint."""
    file = STORED / "saved-version-1" / name
    site, saved = Site.read(file), json.loads(file.read_bytes())
    girder = site.cracked_girder
    held = site.model_dump(mode="json", exclude_unset=True, exclude={"lanes"}) | {
        "format_version": 1,
        "bridge": girder.bridge.model_dump(mode="json", exclude={"doubts"}),
        "details": girder.sizes,
        "fast_lane_share": girder.fast_lane_share,
    }
    assert held == saved
    assert spanlife.run("girder", site=file).site == tag
    assert GIRDER.on(site).fingerprint == fingerprint
    assert spanlife.limit(10, site=file).life_years == pytest.approx(life_years, rel=1e-4)
    assert Site.parse(site.model_dump_json().encode(), name) == site


def test_a_model_trained_for_a_version_1_site_is_found_and_gives_the_same_lives(home):
    """The first release trained the model, and gave these lives with it."""
    shutil.copytree(STORED / "version-1-site-model", home, dirs_exist_ok=True)
    file = STORED / "saved-version-1" / "site-with-lines.json"
    results = spanlife.run("girder", site=file), spanlife.limit(10, site=file)
    assert [result.surrogate.model for result in results] == ["girder-53f9c43f"] * 2
    assert [result.life_years for result in results] == pytest.approx([33.908420, 25.164359])


def test_a_job_on_a_version_1_site_opens_with_its_site():
    store = STORED / "version-1-with-site" / "jobs"
    job = read_record(next(store.glob("*/job.json")), Job)
    assert job.request.site == Site.read(STORED / "saved-version-1" / "site-with-lines.json")


@pytest.mark.parametrize(
    ("name", "tag"),
    [
        ("site.json", "02b15fbd5a"),
        ("site-with-cracks.json", "dfa06fefc9"),
        ("site-with-weighings.json", "eec677fa7f"),
        ("site-with-doubts.json", "0d667c3120"),
    ],
)
def test_a_version_2_site_opens_with_all_that_it_held_and_keeps_its_tag(name, tag):
    """Links, results and saved scenarios name a site by its tag."""
    file = STORED / "saved-version-2" / name
    site = Site.read(file)
    assert site.model_dump(mode="json", exclude_unset=True) == json.loads(file.read_bytes())
    assert site.tag == tag


def test_jobs_for_the_assessment_and_the_limits_open_with_all_that_they_held():
    folders = list((STORED / "version-2" / "jobs").iterdir())
    jobs = [read_record(folder / "job.json", Job) for folder in folders]
    assert sorted(job.request.chosen().name for job in jobs) == [
        "assessment",
        "limit",
        "site_limit",
    ]
    for folder in folders:
        for file, kind in ((folder / "job.json", Job), (folder / "outcome.json", StoredOutcome)):
            held = read_record(file, kind).model_dump(mode="json", exclude_unset=True)
            assert held == json.loads(file.read_bytes())


def test_a_visitors_open_site_and_their_other_one_are_found(home):
    shutil.copytree(STORED / "version-2" / "sites", home / "sites")
    sites = {file.id: file.read().site for file in site_files("visitor")}
    cracked = Site.read(STORED / "saved-version-2" / "site-with-cracks.json")
    opened = Site.read(STORED / "version-2" / "sites" / "9c91b4b57d90253c.json")
    assert sites == {"9c91b4b57d90": opened, "68578bc68ea8": cracked}
    assert site_files("another") == site_files(OWNER) == []


def test_a_stored_draft_opens_as_it_was_typed_and_the_owner_keeps_their_secret(home):
    shutil.copytree(STORED / "version-3-sites", home, dirs_exist_ok=True)
    assert owners_secret() == json.loads((home / "owner.json").read_bytes())["secret"]
    (file,), (deleted,) = site_files(OWNER), site_files("visitor", deleted=True)
    assert file.read().model_dump(mode="json") == json.loads(file.path.read_bytes())
    draft = open_draft(OWNER, file.id)
    assert draft.get(("adtt",)) == Unread("about 900")
    assert draft.get(("details", 0, "inspections", 0, "found"))
    assert draft.get(("details", 1, "lines")) == draft.saved.details[1].lines
    assert draft.get(("details", 1, "record")) == draft.saved.details[1].record
    assert draft.get(("_weighed", "fleet")) == draft.saved.fleet
    assert deleted.read().site.name == "Scrap"
    unfinished = Site.read(STORED / "saved-version-2-unfinished" / "unfinished-site.json")
    assert unfinished == draft.saved
    assert len(unfinished.unfinished) == 2


@pytest.mark.parametrize(
    ("study", "model", "inputs", "life_years"),
    [
        ("cable", "cable-a8011112", {"worst_hanger": 2}, 22.5103),
        ("joint", "joint-c7b899c3", {}, 104.0059),
        ("joint", "joint-c7b899c3", {"gvwl": 600, "vr": 1}, 104.0059),
    ],
)
def test_a_model_of_a_refitted_study_gives_the_life_that_it_gave(
    home, study, model, inputs, life_years
):
    """Each holds an array that the first release's lack: the worst hanger's, or nominal stress."""
    shutil.copytree(STORED / "version-2" / "models" / model, home / "models" / model)
    result = spanlife.run(study, model=model, **inputs)
    assert result.life_years == pytest.approx(life_years, rel=1e-3)


@pytest.mark.parametrize(
    ("folder", "empty", "kind"),
    [
        ("saved-version-1", Pins(study="girder"), GIRDER.scenario_type),
        ("saved-version-2", Pins(study="site_limit", site="eec677fa7f"), SiteLimitScenario),
    ],
)
def test_saved_scenarios_open_with_all_that_they_held(folder, empty, kind):
    content = (STORED / folder / "scenarios.json").read_bytes()
    pins = empty.with_file(content, "file", kind)
    assert pins.model_dump(mode="json") == json.loads(content)


@pytest.mark.parametrize(
    ("sample", "kinds"),
    [("exploring", ["sensitivity", "solving", "sweep"]), ("another-structure", ["training"])],
)
def test_later_kinds_of_job_open_with_all_that_they_held(sample, kinds, tmp_path):
    shutil.copytree(STORED / f"version-1-{sample}", tmp_path / sample)
    queue = JobQueue(tmp_path / sample / "jobs", Settings(compute=False))
    assert sorted(job.request.kind for job in queue.jobs()) == kinds
    for job in queue.jobs():
        folder = tmp_path / sample / "jobs" / job.id
        stored = {
            name: json.loads((folder / f"{name}.json").read_bytes()) for name in ("job", "outcome")
        }
        assert job.model_dump(mode="json", exclude_unset=True) == stored["job"]
        outcome = queue.outcome(job).model_dump(mode="json", exclude_unset=True)
        assert outcome == stored["outcome"]["outcome"]
    queue.close()
