"""A file's faults are stored with what was read from it, and reach every answer that uses it."""

import html
import json
from typing import get_args

import numpy as np
import pytest

import spanlife
from spanlife.assessment.study import AssessmentStudy
from spanlife.readers.influence_lines import LineDoubt
from spanlife.readers.records.doubts import RecordDoubt
from spanlife.readers.weighings.doubts import DOUBTS, Doubt
from spanlife.sites.detail import StressRecord
from spanlife.sites.site import Site
from spanlife.support.units import ENGINE_UNITS
from spanlife.views.assessment_report import assessment_report
from spanlife.views.sentences.doubts import (
    LINE_DOUBTS,
    RECORD_DOUBTS,
    doubts_about,
)
from tests.support import vehicles
from tests.support.records import counted, random_strains, table

DETAIL = {"name": "Weld", "at_m": 10, "modulus_m3": 0.01, "lane_shares": [0.5], "aashto": "E"}
SITE = Site.model_validate(
    {
        "format_version": 2,
        "opened": 1970,
        "year": 2025,
        "adtt": 800,
        "lanes": [{"share": 1}],
        "bridge": {"kind": "beam", "spans_m": [20]},
        "details": [DETAIL],
    }
)
WEEKS = {"hours": 400, "ranges_mpa": [10], "counts": [9000]}


def part(values, rng, share):
    """A stretch of the record, at a random place in its middle."""
    first = int(rng.uniform(0.2, 0.4) * values.size)
    return slice(first, first + int(share * values.size))


def replaced(values, where, by):
    values = values.copy()
    values[where] = by
    return values


def cut_off(values, rng):
    return rng.uniform(0.4, 0.6) * values.max()


FAULTS = {
    "clipped": lambda x, rng: np.minimum(x, cut_off(x, rng)),
    "peaks_missing": lambda x, rng: replaced(x, x > cut_off(x, rng), rng.choice([np.nan, 9999])),
    "stuck": lambda x, rng: replaced(x, part(x, rng, 0.1), 31.7),
    "quiet": lambda x, rng: replaced(x, at := part(x, rng, 0.5), rng.normal(0, 0.4, x[at].size)),
    "spikes_removed": lambda x, rng: replaced(x, rng.integers(x.size), rng.uniform(4000, 5000)),
    "small_ranges": lambda x, rng: x / rng.uniform(30, 300),
    "large_ranges": lambda x, rng: x * rng.uniform(6, 9),
    "gaps": lambda x, rng: replaced(x, part(x, rng, 0.05), np.nan),
    "shifts_removed": lambda x, rng: x + 600 * (np.arange(x.size) > part(x, rng, 0).start),
    "drift_kept": lambda x, rng: x + np.linspace(0, rng.uniform(300, 400), x.size),
}
TOO_LONG = {"clipped", "peaks_missing", "stuck", "quiet", "spikes_removed", "small_ranges"}


def saved(site, tmp_path):
    file = tmp_path / "site.json"
    file.write_text(site.model_dump_json())
    return file


def with_record(spectrum):
    """As if the record went on for weeks, so that it is not set aside for being short."""
    counts = np.array(spectrum.counts)
    record = StressRecord.of(spectrum.ranges_mpa, counts, 400, spectrum.doubts)
    return SITE.with_detail("Weld", record=record)


def is_said(sentence, result):
    return any(sentence in warning for warning in result.warnings)


def test_every_code_has_its_sentence():
    for codes, sentences in (RecordDoubt, RECORD_DOUBTS), (LineDoubt, LINE_DOUBTS), (Doubt, DOUBTS):
        assert set(get_args(codes)) == set(sentences)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("code", FAULTS)
def test_a_records_fault_is_in_the_file_the_warnings_and_the_report(code, seed, tmp_path):
    rng = np.random.default_rng([seed, *code.encode()])
    sound = random_strains(rng)
    assert counted(table(sound)).doubts == ()
    site = with_record(counted(table(FAULTS[code](sound, rng))))
    file, sentence = saved(site, tmp_path), RECORD_DOUBTS[code]
    assert code in json.loads(file.read_text())["details"][0]["record"]["doubts"]

    assessment = spanlife.assess(file)
    assert is_said(sentence, assessment)
    if seed == 0:
        study = AssessmentStudy(Site.read(file))
        report = html.unescape(assessment_report(study, study.scenario({}), ENGINE_UNITS, ""))
        # Among the warnings, and among the inputs unless the record is set aside
        assert report.count(sentence) == 2 - is_said("set aside", assessment)
    if code in TOO_LONG:
        detail = assessment.details[0]
        assert "too long" in sentence
        assert f"record.{code}" in [one.code for one in assessment.notices if one.decisive]
        assert "too long" in assessment.warnings[0]
        assert not (detail.aashto_measured and detail.aashto_measured.infinite_life)
        assert detail.lives()["aashto"] == detail.aashto.years_left.minimum


def test_a_clipped_record_cannot_turn_a_life_that_is_used_up_into_an_infinite_one(tmp_path):
    sound = spanlife.assess(saved(SITE.with_detail("Weld", record=WEEKS), tmp_path)).details[0]
    assert (sound.aashto_measured.infinite_life, "aashto" in sound.lives()) == (True, False)
    file = saved(SITE.with_detail("Weld", record=WEEKS | {"doubts": ["clipped"]}), tmp_path)
    clipped = spanlife.assess(file).details[0]
    assert is_said(RECORD_DOUBTS["clipped"], spanlife.limit(20, site=file))
    assert clipped.lives() == spanlife.assess(saved(SITE, tmp_path)).details[0].lives()
    assert clipped.lives()["aashto"] == 0


def test_values_that_are_missing_at_random_are_not_taken_for_missing_peaks():
    for seed in range(12):
        rng = np.random.default_rng(seed)
        values = random_strains(rng)
        values[rng.integers(values.size, size=3 ** (seed % 6))] = np.nan
        assert counted(table(values)).doubts == ("gaps",)


@pytest.mark.parametrize(
    ("fault", "code"),
    [("clipped", "clipped"), ("stuck", "quiet"), ("spikes_removed", "faults_kept")],
)
def test_counting_every_number_as_it_stands_does_not_hide_a_fault(fault, code):
    rng = np.random.default_rng(0)
    found = counted(table(FAULTS[fault](random_strains(rng), rng)), faults="keep")
    assert (code in found.doubts, found.samples_left_out) == (True, 0)


def test_a_unit_or_a_duration_given_against_the_records_own_is_a_doubt():
    content = table(random_strains(np.random.default_rng(0)))
    assert counted(content, unit="psi").doubts == ("unit_overruled",)
    found = counted(content, unit="microstrain")
    assert found.lasting(found.hours).doubts == ()
    assert found.lasting(168).doubts == ("duration_overruled",)


def test_the_doubts_of_rainflow_include_slow_sampling(tmp_path):
    file = tmp_path / "gauge.csv"
    file.write_text(table(random_strains(np.random.default_rng(0)), "strain (microstrain)", "{1}"))
    assert spanlife.rainflow(file, hours=0.01).doubts == ()
    assert spanlife.rainflow(file, hours=0.5).doubts == ("slow_sampling",)


@pytest.mark.parametrize(
    ("content", "read", "code"),
    [
        ("x (m),slow lane (kNm/kN)\n0,0\n10,50\n20,0", {}, "moment_too_large"),
        ("x (m),slow lane\n0,0\n10,50\n20,0", {"unit": "kNm/kN"}, "moment_too_large"),
        ("My, kN m\nx,slow lane\n0,0\n10,5\n20,0", {"unit": "kNm/kN"}, "position_unit_inferred"),
        (
            "x (m),lane 1 (kNm/kN),lane 2 (kNm/kN),lane 3 (kNm/kN)\n0,0,0,0\n10,3,2,5\n20,0,0,0",
            {"slow": "2", "fast": "3"},
            "unused_columns",
        ),
    ],
)
def test_a_fault_of_influence_lines_reaches_every_answer(content, read, code, tmp_path):
    lines, file = tmp_path / "lines.csv", saved(SITE, tmp_path)
    lines.write_text(content)
    spanlife.lines(lines, save=file, read=read | {"modulus": "0.2"})
    site = Site.read(file)
    assert site.details[0].lines.doubts == (code,)
    for result in spanlife.assess(file), spanlife.run("girder", site=file):
        assert is_said(LINE_DOUBTS[code], result)


def test_weighings_that_look_like_a_summary_or_hide_their_columns_keep_that_doubt():
    header, *body = vehicles.rows()
    means = vehicles.text([["mean gross weight (kN)"], *([row[3]] for row in body)])
    survey = vehicles.read(means, rows="vehicles", gross_column="1")
    assert "may_be_summary" in SITE.with_traffic(survey).doubts
    unnamed = vehicles.text([[*header[:3], "Q (kN)", *header[4:]], *body])
    assert "columns_inferred" in vehicles.read(unnamed).doubts
    labelled = [[*header, "remark"], *([*row, "ab"[k % 2]] for k, row in enumerate(body))]
    assert "unused_labels" in vehicles.read(vehicles.text(labelled)).doubts


@pytest.mark.parametrize(
    "weighed", [{"trucks_weighed": 9000, "doubts": ["heavy_dropped"]}, {"trucks_weighed": 300}]
)
def test_weighings_that_may_lack_the_heaviest_trucks_do_not_replace_the_fatigue_truck(
    weighed, tmp_path
):
    def measured(**changes):
        site = SITE.with_detail("Weld", modulus_m3=0.2).changed(**changes)
        found = spanlife.assess(saved(site, tmp_path)).details[0].aashto_measured
        return found.replaces_truck, found.infinite_life

    assert (measured(trucks_weighed=9000), measured(**weighed)) == ((True, True), (False, False))


@pytest.mark.parametrize("stress", [{"record": WEEKS}, {"at_m": None, "truck_range_mpa": 30}])
def test_a_detail_that_uses_no_fleet_still_gets_the_doubts_about_the_count(stress, tmp_path):
    site = SITE.with_detail("Weld", **stress).changed(doubts=["heavy_dropped", "silent_lane"])
    assert [doubt.code for doubt in doubts_about(site, site.details[0])] == [
        "weighings.silent_lane"
    ]
    assert is_said(DOUBTS["silent_lane"], spanlife.assess(saved(site, tmp_path)))


def test_a_count_that_is_kept_from_earlier_weighings_keeps_its_doubts():
    site = SITE.changed(doubts=["heavy_dropped", "silent_lane"])
    dated, undated = (
        vehicles.read(vehicles.text([row[first:] for row in vehicles.rows()])) for first in (0, 1)
    )
    assert site.with_traffic(undated).doubts == (*undated.doubts, "silent_lane")
    assert site.with_traffic(dated).doubts == dated.doubts
