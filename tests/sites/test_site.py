"""A user's own site, influence lines and measured record."""

import json
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import spanlife
from spanlife.compute.requests import SimulationRequest
from spanlife.jobs.job import Job
from spanlife.papers.girder import training
from spanlife.papers.girder.limit_state import LimitState
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.papers.girder.site import STRESS_PER_MOMENT
from spanlife.papers.girder.study import GIRDER
from spanlife.readers.influence_lines import read_lines
from spanlife.readers.strain_record import count_record
from spanlife.readers.tables.source import Source
from spanlife.sites.site import Site
from spanlife.structures.continuous import moment_line
from spanlife.traffic.eurocode import FLM4
from spanlife.traffic.sichuan import SICHUAN
from spanlife.views.charts.examples import influence_example, record_example

BEAM = {
    "kind": "beam",
    "spans_m": [20, 25],
    "section_m": 9,
    "modulus_m3": 0.015,
    "lane_shares": [0.4, 0.2],
}


@pytest.fixture
def saved(tmp_path):
    def save(**fields):
        site = Site.model_validate({"format_version": 1} | fields)
        (tmp_path / "site.json").write_text(site.model_dump_json())
        return tmp_path / "site.json"

    return save


def source(content):
    return Source.of(content.encode() if isinstance(content, str) else content, "file", 10**7)


def at(line, place):
    return np.interp(place, line.positions_m, line.ordinates)


def test_continuous_beams_match_the_tables():
    """A load at the middle of one of two equal spans gives −3L/32 over the pier, and 13L/64."""
    assert at(moment_line([20, 20], 20), [10, 30]) == pytest.approx([-3 * 20 / 32] * 2)
    assert at(moment_line([20, 20], 10), [10, 30]) == pytest.approx([13 * 20 / 64, -3 * 20 / 64])
    assert at(moment_line([20, 20, 20], 30), [30, 10]) == pytest.approx([0.175 * 20, -0.0375 * 20])
    assert at(moment_line([30], 10), [5, 10, 20]) == pytest.approx([10 / 3, 20 / 3, 10 / 3])


def test_the_example_described_as_a_site_gives_the_examples_life(saved):
    shares = [10 * STRESS_PER_MOMENT, 5 * STRESS_PER_MOMENT]
    site = saved(
        bridge=BEAM
        | {"spans_m": [30.4], "section_m": 15.2, "modulus_m3": 0.01, "lane_shares": shares},
        adtt=2000,
        fast_lane_share=0.15,
    )
    for inputs in ({}, {"gvwl": 300, "growth": 0.5}):
        quick = spanlife.run("girder", site=site, **inputs)
        assert quick.life_years == pytest.approx(
            spanlife.run("girder", adtt=2000, **inputs).life_years, rel=0.01
        )
    assert (quick.method, quick.surrogate, quick.quick.unit) == ("simulation", None, "trucks")


def test_a_sites_three_methods_agree_and_its_surrogate_takes_over(saved, monkeypatch):
    for name, value in {
        "HELD_OUT_SCENARIOS": 10,
        "TRAINING_TRUCKS": 50_000,
        "HELD_OUT_TRUCKS": 100_000,
        "EPOCHS": 25,
    }.items():
        monkeypatch.setattr(training, name, value)
    site = saved(
        bridge=BEAM, fleet=FLM4["Eurocode FLM4, long distance"], adtt=1000, details={"crack": 9}
    )
    quick = spanlife.run("girder", site=site, gvwl=400)
    full = spanlife.run(
        "girder", site=site, gvwl=400, method="simulation", horizon=quick.years[-1], samples=400_000
    )
    trained = spanlife.train("girder", site=site, design_size=60)
    fast = spanlife.run("girder", site=site, gvwl=400)
    assert (fast.surrogate.model, fast.inputs["crack"]) == (trained.model, 9)
    assert [quick.life_years, fast.life_years] == pytest.approx([full.life_years] * 2, rel=0.02)
    assert spanlife.run("girder").surrogate.model != trained.model
    for model in ("quick", "shipped"):  # Every truck is over this limit.
        assert spanlife.run("girder", site=site, gvwl=100, vr=0, model=model).life_years is None


def test_the_growth_study_takes_a_sites_fleet(saved):
    quick = spanlife.run("growth", site=saved(fleet=SICHUAN, adtt=800), growth=0.5, overload=50)
    shipped = spanlife.run("growth", adtt=800, growth=0.5, overload=50)
    assert quick.beta[-1] == pytest.approx(shipped.beta[-1], abs=0.1)
    assert quick.quick.unit == "road profiles"


def test_a_job_on_a_site_is_open_to_its_owners_alone():
    own, example = (
        Job.new(SimulationRequest.of(study, GirderScenario(), 0, None), "owner")
        for study in (GIRDER.on(Site()), GIRDER)
    )
    assert [own.is_open_to("owner"), own.is_open_to("other"), example.is_open_to("other")] == [
        True,
        False,
        True,
    ]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format_version": 3}, "needs a newer Spanlife"),
        ({"kind": "scenarios"}, "is not a Spanlife site file"),
        ({"bridge": BEAM | {"section_m": 50}}, "between the beam's ends"),
        ({"bridge": BEAM | {"modulus_m3": 0}}, "modulus_m3"),
        ({"details": {"crack": 99}}, "crack=99.0: must be"),
        (
            {"fleet": {"name": "x", "classes": [], "lightest_kn": 30, "heaviest_kn": 900}},
            "add up to 1",
        ),
    ],
)
def test_a_faulty_site_file_is_refused_with_its_cause(command, tmp_path, change, cause):
    (tmp_path / "site.json").write_text(json.dumps({"format_version": 1, "kind": "site"} | change))
    code, _, err = command("run", "girder", "--site", tmp_path / "site.json")
    assert (code, err.count("\n")) == (2, 1)
    assert cause in err


def test_influence_lines_are_read_from_a_table_and_from_btls():
    table = read_lines(
        source("note;fast;position (ft);slow\na;0;10;0\nb;1,5;60;3\nc;0;110;0\n"), {}
    )
    btls = read_lines(source("2\n1,3\n0,0\n15.24,3\n30.48,0\n2,3\n0,0\n15.24,1.5\n30.48,0\n"), {})
    for lines in (table.lines, btls.lines):
        assert [at(line, 15.24) for line in lines] == pytest.approx([3, 1.5])
        assert lines[0].positions_m == pytest.approx([0, 15.24, 30.48])


@pytest.mark.parametrize(
    ("headings", "names", "unit"),
    [
        ("x (m),overtaking lane,inner lane", ["inner lane", "overtaking lane"], None),
        ("x (m),y (m),Moment (kNm/kN)", ["Moment (kNm/kN)"], "kNm per kN"),
        ("Node,x (ft),Stress (ksi/kip)", ["Stress (ksi/kip)"], "ksi per kip"),
        ("x (m),a (MPa/t),b (MPa/t)", ["a (MPa/t)", "b (MPa/t)"], None),
    ],
)
def test_influence_lines_are_told_from_other_columns_and_their_unit_is_read(headings, names, unit):
    found = read_lines(source(f"{headings}\n0,0,0\n1,1,1\n2,2,0\n"), {})
    assert (found.names, found.unit) == (names, unit)


def pulses(heading, clock, step_s=0.05):
    """30 MPa once a minute, for ten minutes."""
    seconds = np.arange(0, 600.001, step_s)
    stresses = 30 * np.clip(1 - abs(seconds % 60 - 30), 0, 1)
    rows = zip(map(clock, seconds.tolist()), stresses.round(3), strict=True)
    return heading + "".join(f"\n{time},{stress}" for time, stress in rows)


@pytest.mark.parametrize(
    ("heading", "clock", "hours", "unit"),
    [
        ("Time (mm:ss),T1 (MPa)", lambda s: f"{s // 60:02.0f}:{s % 60:05.2f}", 1 / 6, "MPa"),
        ("Time (m sec),stress (10 MPa)", lambda s: 1000 * s, 1 / 6, None),
        ("Time (1/100 s),stress (N/mm2)", lambda s: 100 * s, None, "MPa"),
        ("time_s,stress_ksi", float, 1 / 6, "ksi"),
        ('"TOA5","A","CR6"\n"Time","G"\n"s","microstrain"\n"","Smp"', float, 1 / 6, "microstrain"),
    ],
)
def test_a_records_units_are_read_rightly_or_not_at_all(heading, clock, hours, unit):
    found = count_record(source(pulses(heading, clock)), {})
    assert (found.hours, found.unit) == (pytest.approx(hours), unit)


@pytest.mark.parametrize(("step_s", "gives_a_life"), [(0.5, True), (7, False)])
def test_a_record_too_slow_to_catch_a_truck_is_not_trusted(tmp_path, step_s, gives_a_life):
    (tmp_path / "gauge.csv").write_text(pulses("time (s),stress (MPa)", float, step_s))
    found = spanlife.rainflow(tmp_path / "gauge.csv")
    assert ("a sample every" in found.warnings[0], bool(found.inputs)) == (True, gives_a_life)
    with pytest.raises(spanlife.InputError, match="unknown input for a record 'growth'"):
        spanlife.rainflow(tmp_path / "gauge.csv", growth=1)


def test_the_command_counts_the_standards_example(command, tmp_path):
    (tmp_path / "history.txt").write_text("-2\n1\n-3\n5\n-1\n3\n-4\n4\n-2\n")
    found = json.loads(command("rainflow", tmp_path / "history.txt", "--json")[1])
    assert dict(zip(found["ranges"], found["counts"], strict=True)) == {
        3: 0.5,
        4: 1.5,
        6: 0.5,
        8: 1,
        9: 0.5,
    }
    assert "its unit is not known" in command("rainflow", tmp_path / "history.txt")[1]


def test_a_strain_record_gives_the_life_of_its_cycles(tmp_path):
    """200 µm/m is 42 MPa, once a minute."""
    times = np.datetime64("2024-01-01T00:00:00") + 30 * np.arange(2001)
    body = "".join(f"{time},{200 * (step % 2)}\n" for step, time in enumerate(times))
    (tmp_path / "gauge.csv").write_text("Time,Gauge 1 (µm/m)\n" + body, "cp1252")
    found = spanlife.rainflow(tmp_path / "gauge.csv", crack=6)
    assert (found.ranges, found.counts, found.hours) == ((200,), (1000,), pytest.approx(1000 / 60))
    damage = found.life_years * 365 * 24 * 60 * 42**3
    assert LimitState(GirderScenario(crack=6)).beta(np.array([damage])) == pytest.approx(
        2, abs=1e-3
    )
    assert "Under a week" in found.warnings[-2]
    assert "leaves out fracture" in found.warnings[-1]


SOUND = {
    "lines": influence_example().encode(),
    "record": record_example().encode()[:600],
    "site": json.dumps({"format_version": 1, "kind": "site", "bridge": BEAM}).encode(),
}
READERS = {
    "lines": lambda data: all(
        np.isfinite(line.ordinates).all() for line in read_lines(source(data), {}).lines
    ),
    "record": lambda data: (found := count_record(source(data), {})).samples >= sum(found.counts),
    "site": lambda data: Site.parse(data, "file").cracked_girder.bridge.bridge().length_m <= 400,
}


@pytest.mark.parametrize("kind", SOUND)
@given(
    st.floats(0, 1),
    st.integers(0, 900),
    st.binary(max_size=3) | st.sampled_from([b"-", b"9e99", b"\n", b",", b"0"]),
)
def test_a_damaged_file_is_read_or_gets_a_message(kind, place, lost, added):
    start = int(place * len(SOUND[kind]))
    with suppress(spanlife.InputError):
        assert READERS[kind](SOUND[kind][:start] + added + SOUND[kind][start + lost :])
