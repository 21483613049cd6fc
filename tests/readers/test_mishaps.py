"""Files that look sound and are not, beside sound ones that look like them."""

import numpy as np
import pytest

import spanlife
from spanlife.readers.influence_lines import read_lines
from spanlife.readers.tables.dates import parse_times
from spanlife.readers.weighings.survey import survey
from spanlife.support.errors import Ambiguous
from tests.support.records import STEP_S, counted, source, strains, table
from tests.support.vehicles import read

HEADER = "time,lane,gross (kg)," + ",".join(f"axle {k} (kg)" for k in range(1, 6))
POINTS = [(k + 1, 2.0 * k, 6 - abs(k - 6)) for k in range(13)]


def trucks(seed=0, scale=1.0):
    """Sixty of five axles in two days."""
    rng = np.random.default_rng(seed)
    times = np.datetime64("2024-05-13") + np.sort(rng.choice(172_800, 60)).astype("m8[s]")
    loads = (scale * rng.uniform(4000, 6500, (60, 5))).astype(int)
    return [
        f"{time},{rng.integers(1, 3)},{sum(axles)},{','.join(map(str, axles))}"
        for time, axles in zip(times, loads, strict=True)
    ]


@pytest.mark.parametrize("in_blocks", [False, True])
@pytest.mark.parametrize(("heading", "names"), [("Anlage", ("8012", "8013")), ("Plaza", "NS")])
def test_stations_under_an_unknown_heading_are_asked_about(heading, names, in_blocks):
    rows = [(row, name) for seed, name in enumerate(names) for row in trucks(seed)]
    body = (f"{name},{row}" for row, name in (rows if in_blocks else sorted(rows)))
    content = "\n".join([f"{heading},{HEADER}", *body])
    with pytest.raises(Ambiguous, match=r"column1=station\|"):
        read(content)
    assert read(content, column1="station", station=names[0]).trucks_kept == 60
    assert read(content, column1="ignore").trucks_kept == 120


@pytest.mark.parametrize(
    ("heading", "label"),
    [
        ("Status", lambda k, row: "AB"[k % 2]),
        ("Export", lambda k, row: "AB"[k // 30]),
        ("Pad", lambda k, row: "P" + row.split(",")[1]),
    ],
)
def test_a_remark_a_batch_or_a_lanes_sensor_is_no_station(heading, label):
    body = (f"{label(k, row)},{row}" for k, row in enumerate(trucks()))
    assert read("\n".join([f"{heading},{HEADER}", *body])).trucks_kept == 60


def test_the_first_axle_tells_kilograms_from_pounds():
    sound = "\n".join([HEADER, *trucks()])
    with pytest.raises(Ambiguous, match=r"gross_unit=kg\|lb"):
        read(sound.replace("kg", "lb"))
    mended = read(sound.replace("kg", "lb"), gross_unit="kg", load_unit="kg")
    assert mended.mean_gvw_kn == pytest.approx(read(sound).mean_gvw_kn)


def test_a_second_export_in_another_unit_is_refused():
    parts = [HEADER, *trucks(), HEADER.replace("kg", "lb"), *trucks(1, 2.2)[:10]]
    with pytest.raises(spanlife.InputError, match=r"another unit.*line 62"):
        read("\n".join(parts))


def test_an_export_repeated_in_tonnes_is_counted_once():
    rows = [row.split(",") for row in trucks()]
    again = [",".join([*row[:2], *(str(int(kg) / 1000) for kg in row[2:])]) for row in rows]
    files = ([HEADER, *trucks()], [HEADER.replace("kg", "t"), *again])
    assert survey([source("\n".join(file)) for file in files], {}).survey.trucks_kept == 60


def test_a_clock_that_stands_still_is_a_doubt():
    rows = trucks()
    rows[40:] = [rows[39][:19] + row[19:] for row in rows[40:]]
    assert "clock_jumps" in read("\n".join([HEADER, *rows])).doubts


@pytest.mark.parametrize(
    "rows",
    [
        ["time,n,GVW (t)"]
        + [f"2024-05-13 {k // 6:02}:{k % 6}9:59,{k * 7 % 11},{20 + k % 9}" for k in range(60)],
        ["GVW (t),Percent"] + [f"{4 + 2 * k},{k * 7 % 11}.5" for k in range(25)],
        ["time,weight (kg)"]
        + [
            f"{row[:19]},{a}" for k, row in enumerate(trucks()) for a in row.split(",")[3 + k % 4 :]
        ],
    ],
    ids=["ten minutes", "histogram", "axles"],
)
def test_rows_that_are_not_vehicles_are_refused(rows):
    with pytest.raises(spanlife.InputError, match="rows=vehicles"):
        read("\n".join(rows))


@pytest.mark.parametrize(
    "stamp",
    [
        "2024-05-13 10:20:30+02",
        "2024年05月13日 08时20分30秒",
        "2024-05-13 08:20:30:000",
        "2024-05-13 08:20:30 CEST",
    ],
)
def test_more_ways_to_write_a_time(stamp):
    assert parse_times([[stamp]]) == np.datetime64("2024-05-13T08:20:30").astype(float)


def test_frequent_dropouts_to_zero_are_left_out():
    values = strains() + 800
    values[50::197] = 0
    found = counted(table(values))
    assert found.samples_left_out == 21
    assert found.ranges[-1] == pytest.approx(np.ptp(strains()), abs=1)


@pytest.mark.parametrize("start", [30, 3970])
def test_a_large_shift_near_an_end_is_taken_out(start):
    values = strains()
    values[start:] += 900
    assert counted(table(values)).ranges[-1] == pytest.approx(np.ptp(strains()), abs=2)


def test_brief_trucks_that_reach_the_gauges_limit_stay_in():
    values = strains() / 10
    values[50::197] = np.minimum(np.linspace(100, 300, 21), 200)
    assert counted(table(values)).samples_left_out == 0


def test_a_noisy_gauge_that_often_rests_at_zero_is_reported():
    values = strains()
    values[np.arange(4000) % 500 < 250] = 0
    assert "quiet" in {fault.kind for fault in counted(table(values)).faults}


def test_a_record_with_no_noise_may_rest_for_long():
    values, seconds = np.zeros(4000), np.arange(200) * STEP_S
    for start in (500, 1800, 3000):
        values[start : start + 200] = 150 * np.exp(-seconds / 2) * np.sin(25 * seconds)
    assert counted(table(values.round(2))).samples == 4000


def test_peaks_and_valleys_of_a_slowly_changing_size_are_one_gauge():
    values = np.tile([-1, 1], 2000) * (100 + 50 * np.sin(np.arange(4000) / 250))
    assert counted(table(values.round(2))).samples == 4000


def test_gauges_woven_together_with_no_label_are_asked_about():
    content = table(np.column_stack([strains(), strains()[::-1] + 60]).ravel())
    with pytest.raises(Ambiguous, match=r"gauge=1\|2"):
        counted(content)
    assert counted(content, gauge="1").ranges == counted(table(strains())).ranges


def test_gauges_in_numbered_blocks_stay_apart_once_the_record_is_chosen():
    blocks = (table(strains()[:500], "", f"{{:.2f}},{k},{{}}") for k in (1, 2))
    with pytest.raises(Ambiguous, match=r"gauge=1\|2"):
        counted("time (s),ch,strain (microstrain)" + "".join(blocks), column="3")


def test_a_second_gauges_table_below_the_first_is_refused():
    with pytest.raises(spanlife.InputError, match=r"another heading.*line 4002"):
        counted(table(strains()) + table(strains(), "time (s),SG2 (microstrain)"))


def test_a_records_unit_is_doubted_where_no_traffic_gives_its_ranges():
    with pytest.raises(Ambiguous, match="--read unit="):
        counted(table(strains() * 1e-6))
    assert "less than trucks" in counted(table(strains(), "time (s),stress (psi)")).warnings[-1]


@pytest.mark.parametrize(
    "title",
    [
        "Max sample rate: 2000 Hz\nSample rate: 50 Hz",
        "Sample rate (kHz): 0.05",
        "Sampling interval (ms): 20",
        "Fréquence d'échantillonnage: 50 Hz",
        "采样频率: 50Hz",
    ],
)
def test_the_time_step_in_a_title(title):
    found = counted(table(strains(), f"{title}\nstrain (microstrain)", "{1}"))
    assert 3600 * found.hours == pytest.approx(3999 * STEP_S)


def test_a_pause_of_a_clock_that_jitters_is_left_out():
    steps = np.random.default_rng(0).uniform(0, 2 * STEP_S, 4000)
    steps[2000] = 300
    rows = map("{:.4f},{}".format, np.cumsum(steps), strains())
    found = counted("\n".join(["time (s),strain (microstrain)", *rows]))
    assert 3600 * found.hours == pytest.approx(80, rel=0.03)


def listed(heading, row, tail=""):
    return source("\n".join([heading, *(row.format(*point) for point in POINTS), tail]))


def test_a_listings_rules_and_closing_remarks_are_no_points():
    content = listed("NODE X(M) ORDINATE\n---- ---- ------", "{} {} {}", "MAX 12 6\nEND OF OUTPUT")
    (line,) = read_lines(content, {}).lines
    assert line.ordinates == pytest.approx([point[2] for point in POINTS])


def test_a_listing_with_fortrans_exponents():
    (line,) = read_lines(listed("NODE X(M) ORDINATE", "{} {} 0.{}D+01"), {}).lines
    assert line.ordinates == pytest.approx([point[2] for point in POINTS])


def test_a_point_that_is_named_as_the_end_or_the_maximum_is_kept():
    content = source("Place,x (m),M (kNm/kN)\nStart,0,0\nMax,12,6\nEnd,24,0")
    assert read_lines(content, {}).lines[0].ordinates == (0, 6, 0)


def test_a_lines_units_are_doubted_where_no_bridge_has_them():
    content = listed("x (mm),M (kNm/kN)", "{1},{2}")
    with pytest.raises(Ambiguous, match="position_unit"):
        read_lines(content, {})
    assert not read_lines(content, {"position_unit": "m"}).warnings
    assert "no beam" in read_lines(listed("x (m),M (kNm/kN)", "{1},{2}000"), {}).warnings[0]
