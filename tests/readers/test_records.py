"""Strain records as loggers write them, and as faulty gauges spoil them."""

import io
import zipfile
from functools import cache

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import rainflow
from nptdms import ChannelObject, TdmsWriter

import spanlife
from spanlife.support.errors import Ambiguous
from tests.support.records import STEP_S, counted, strains, table

HOURS = 3999 * STEP_S / 3600


def damage(found):
    return float(found.ranges_mpa**3 @ found.counts)


@cache
def true_damage():
    """By the rainflow package."""
    return sum(count * (0.21 * size) ** 3 for size, count in rainflow.count_cycles(strains()))


def faults(found):
    return [(one.kind, one.first_line, one.last_line, one.left_out) for one in found.faults]


def lvm(mark="."):
    """Two segments, with no column of times."""
    header = (
        "Channels\t1\t\nSamples\t2000\t\nY_Unit_Label\tStrain\t\n"
        f"X_Dimension\tTime\t\nDelta_X\t0{mark}020000\t\n"
        "***End_of_Header***\t\t\nX_Value\tSG\tComment\n"
    )
    segments = (
        header + "".join(f"\t{value * 1e-6:.6E}\n".replace(".", mark) for value in half)
        for half in np.split(strains(), 2)
    )
    start = f"LabVIEW Measurement\t\nSeparator\tTab\nDecimal_Separator\t{mark}\nX_Columns\tNo\n"
    return start + "***End_of_Header***\t\n\t\n" + "\t\n".join(segments)


def catman():
    notes = "T0 =12:13:58\tT0 =12:13:58\ndt =20 ms\tdt =20 ms\n0\t0\n-\tOff\n1\t1\n"
    heading = (
        "HBM_CATMAN_DATAFILE_40\n\n05.11.2024\n12:20\nCHANNELS: 2\nSEPARATOR: 9\nMAXLINES: 4000\n\n"
        f"Zeit  1 - Standardmessrate\tDMS 1\ns\tµm/m\n{notes}Filter\tFilter\n"
    )
    body = table(strains(), "", "{:.2f}\t{}\t").replace(".", ",")
    return (heading + body).encode("cp1252")


def tdms(groups=("Run",)):
    file, properties = io.BytesIO(), {"unit_string": "µε", "wf_increment": STEP_S}
    with TdmsWriter(file) as writer:
        for group in groups:
            for half in np.split(strains(), 2):
                writer.write_segment([ChannelObject(group, "SG1", half, properties)])
    return file.getvalue()


def parquet():
    file = io.BytesIO()
    times = np.datetime64("2024-05-13T10:00:00", "ms") + 20 * np.arange(4000)
    pq.write_table(pa.table({"stamp": times, "Dehnung (µm/m)": strains()}), file)
    return file.getvalue()


def zipped_with_a_path():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("../Runs/a.csv", table(strains()))
    return file.getvalue()


AS_LOGGED = {
    "plain": lambda: table(strains()),
    "lvm": lvm,
    "lvm with commas": lambda: lvm(","),
    "catman": catman,
    "tdms": tdms,
    "parquet": parquet,
    "zip": zipped_with_a_path,
    "named as a date": lambda: table(strains(), "time (s),Data", "{:.2f},{}"),
    "GBK": lambda: table(strains(), "时间(s),应变(με)").encode("gbk"),
    "Big5": lambda: table(strains(), "時間(s),應變(με)").encode("big5"),
    "blanks": lambda: table(strains(), "# run 7\n# time (s) SG (um/m)", "{:.6e}   {:.6e}"),
    "blanks and commas": lambda: table(strains(), "t [s] SG [um/m]", "{:.2f} {}").replace(".", ","),
    "rate in the titles": lambda: table(strains(), "Sample rate: 50 Hz\nSG (um/m)", "{1}"),
    "events above": lambda: table(
        strains(), "Kind,Event,At,Remark\n1,start,0,\n2,stop,80,\n\nTime (s),AI 1 (um/m)"
    ),
    "counter and heat": lambda: table(strains(), "time (s),SG (µε),Temp (°C)", "{:.2f},{},21.5"),
}


@pytest.mark.parametrize("way", AS_LOGGED)
def test_a_record_as_a_logger_writes_it_gives_its_cycles_unit_and_duration(way):
    found = counted(AS_LOGGED[way](), **{"unit": "microstrain"} if way == "named as a date" else {})
    assert (found.samples, found.faults) == (4000, ())
    assert (damage(found), found.hours) == pytest.approx((true_damage(), HOURS))


def test_a_comment_mark_does_not_shift_the_names():
    content = table(strains(), "# t S1 S2", "{:.2f} {} 0.5")
    with pytest.raises(Ambiguous, match="2 is 'S1', 3 is 'S2'"):
        counted(content)
    assert counted(content, column="2").column == "S1"


def test_a_tdms_file_asks_for_its_group_and_a_damaged_one_says_so():
    with pytest.raises(Ambiguous, match=r"sheet=1\|2"):
        counted(tdms(("A", "B")))
    assert counted(tdms(("A", "B")), sheet="2").samples == 4000
    for content in (tdms()[:28] + b"\xff" * 90, parquet()[:-9]):
        with pytest.raises(spanlife.InputError, match=r"damaged|empty"):
            counted(content)


@pytest.mark.parametrize(
    ("kind", "first", "last", "value"),
    [
        ("code", 640, 640, -9999),
        ("code", 620, 680, 32767),
        ("spike", 640, 640, 812.3),
        ("spike", 640, 641, -2e5),
        ("spike", 630, 649, 1500.5),
        ("no_value", 600, 700, np.nan),
        ("stuck", 600, 700, 0.1234),
        ("stuck", 600, 700, 4095),
    ],
)
def test_what_is_no_traffic_is_left_out_with_its_time_and_named_by_line(kind, first, last, value):
    values = strains()
    values[first : last + 1] = value
    found = counted(table(values))
    assert faults(found) == [(kind, first + 2, last + 2, True)]
    assert str(first + 2) in found.warnings[0]
    assert damage(found) == pytest.approx(true_damage(), rel=1e-3)
    assert found.hours == pytest.approx(HOURS - (last - first + 2) * STEP_S / 3600)


def test_a_gauge_that_sticks_or_dies_does_not_dilute_the_traffic():
    stuck, dead = strains(), strains()
    stuck[1600:] = stuck[1600]
    dead[1600:] = np.random.default_rng(0).normal(0, 0.01, 2400).round(4)
    for values in (stuck, dead):
        assert counted(table(values)).hours == pytest.approx(0.4 * HOURS, rel=0.08)
    assert counted(table(stuck)).lasting(10).hours == pytest.approx(4)
    assert counted(table(stuck), faults="keep").hours == pytest.approx(HOURS)
    with pytest.raises(spanlife.InputError, match="dead gauge"):
        counted(table(np.full(200, 3.5)))
    noise = counted(table(np.random.default_rng(0).normal(0, 1, 2000).round(2)))
    assert "No truck stands out" in noise.warnings[0]


@pytest.mark.parametrize("size", [-900, 60])
def test_a_jump_of_the_zero_is_taken_out(size):
    values = strains()
    values[2250:] += size
    found = counted(table(values))
    assert faults(found) == [("shift", 2252, 2252, True)]
    assert damage(found) == pytest.approx(true_damage(), rel=0.03)


def test_a_jump_that_takes_a_few_samples_is_taken_out_too():
    found = counted(table(strains() + np.interp(range(4000), [2250, 2253], [0, 700])))
    assert faults(found) == [("shift", 2253, 2255, True)]
    assert damage(found) == pytest.approx(true_damage(), rel=0.03)


def test_what_may_be_traffic_is_counted_and_reported():
    spiked, drifting = strains(), strains() + np.linspace(0, 300, 4000)
    spiked[640] = 250
    assert faults(counted(table(spiked))) == [("spike", 642, 642, False)]
    assert damage(counted(table(spiked))) > 1.2 * true_damage()
    assert faults(counted(table(drifting)))[0] == ("drift", 2, 4001, False)
    steady = counted(table(drifting), drift="remove")
    assert damage(steady) == pytest.approx(true_damage(), rel=0.15)
    clipped = counted(table(np.minimum(strains(), 120)))
    assert {(one.kind, one.left_out) for one in clipped.faults} == {("clipped", False)}


def test_one_very_heavy_truck_is_no_fault_but_is_said_to_make_the_damage():
    values = strains() + 900 * np.exp(-(((np.arange(4000) - 640) / 12) ** 2))
    found = counted(table(values))
    assert (found.faults, max(found.ranges) > 900) == ((), True)
    assert "The 3 largest cycles make 9" in found.warnings[0]


def test_a_heavy_trucks_axles_on_a_deck_are_no_spikes_however_brief():
    values = strains() / 4
    values[[640, 650, 653]] += 300, 420, 400
    found = counted(table(values))
    assert (found.samples, max(found.ranges) > 420) == (4000, True)


def test_a_coarse_gauge_at_rest_is_not_stuck():
    found = counted(table(np.round(strains() / 3) * 3))
    assert (found.faults, found.hours) == ((), pytest.approx(HOURS))


def test_rows_that_are_missing_are_not_measured_time():
    lines = table(strains()).split("\n")
    found = counted("\n".join(lines[:1000] + lines[2000:]))
    assert faults(found) == [("pause", 1001, 1001, True)]
    assert found.hours == pytest.approx(HOURS - 1001 * STEP_S / 3600)


@pytest.mark.parametrize(
    ("heading", "labels", "in_turn"),
    [
        ("which,", ("A,", "B,"), True),
        ("which,", ("A,", "B,"), False),
        ("sensor,", ("1,", "2,"), False),
        ("k,", ("1,", "2,"), True),
        ("", ("", ""), True),
    ],
)
def test_two_gauges_rows_are_asked_about(heading, labels, in_turn):
    rows = [
        [f"{k * STEP_S:.2f},{label}{value}" for k, value in enumerate(values)]
        for label, values in zip(labels, (strains(), 50 - strains() / 2), strict=True)
    ]
    body = np.ravel(rows, order="F" if in_turn else "C")
    content = "\n".join([f"time (s),{heading}strain (microstrain)", *body])
    with pytest.raises(Ambiguous, match="mixes the rows of 2 gauges") as asked:
        counted(content)
    found = counted(content, gauge=asked.value.choices[0])
    assert (damage(found), found.hours) == pytest.approx((true_damage(), HOURS))


def test_many_numbers_that_cannot_be_read_are_no_gap_but_a_refusal():
    bracketed = [f"({-value})" if value < 0 else value for value in strains()]
    with pytest.raises(spanlife.InputError, match=r"rows whose number .* cannot be read"):
        counted(table(bracketed))
