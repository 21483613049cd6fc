"""Stations, repeats, clocks, and a survey that comes in several files or formats."""

import io
import json
import tarfile
import zipfile
from datetime import datetime

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import spanlife
from spanlife.support.errors import Ambiguous
from tests.support.vehicles import LB, hourly, read, rows, text

HEADER, *BODY = rows(45, 3)
WHOLE = read(text([HEADER, *BODY]))


def assert_is_whole(found):
    assert (found.vehicles_read, found.trucks_kept) == (45, 45)
    assert (found.mean_gvw_kn, found.adtt) == pytest.approx((WHOLE.mean_gvw_kn, WHOLE.adtt))


def labelled(heading, **bodies):
    table = sorted([*row, name] for name, body in bodies.items() for row in body)
    return text([[*HEADER, heading], *table])


def test_two_stations_are_asked_about_and_can_be_chosen_or_added():
    content = labelled("Station", N=BODY, S=BODY)
    with pytest.raises(Ambiguous, match=r"--read station=N\|S\|all"):
        read(content)
    assert_is_whole(read(content, station="s"))
    both = read(content, station="all")
    assert (both.adtt, "mixed_stations" in both.doubts) == (pytest.approx(2 * WHOLE.adtt), True)
    with pytest.raises(spanlife.InputError, match="station=W: must be all, or among N, S"):
        read(content, station="W")


def test_a_direction_and_its_lanes_can_be_chosen():
    content = labelled("Direction", E=BODY, W=BODY)
    assert {"both_directions", "many_lanes"} <= set(read(content).doubts)
    east = read(content, direction="E", lanes="1,2")
    assert_is_whole(east)
    assert (east.fast_lane_share, east.doubts) == (WHOLE.fast_lane_share, WHOLE.doubts)
    slow = read(content, direction="E", lanes="1")
    assert slow.trucks_kept == sum(row[1] == "1" for row in BODY)
    with pytest.raises(spanlife.InputError, match="lanes=1,7: must be"):
        read(content, lanes="1,7")


def test_repeated_rows_are_left_out_unless_they_may_be_different_trucks():
    found = read(text([HEADER, *BODY, *BODY[30:]]))
    assert_is_whole(found)
    assert (found.dropped[0].lines[0], "repeats_dropped" in found.doubts) == (47, True)
    by_the_hour = [[row[0][:13] + ":00", *row[1:]] for row in BODY]
    assert read(text([HEADER, *sorted(by_the_hour * 2)])).trucks_kept == 45
    alike = "\n".join(sorted(hourly("FHWA-2016", range(48)) * 2))
    assert (read(alike).trucks_kept, "repeats_kept" in read(alike).doubts) == (96, True)
    assert read(alike, repeats="drop").trucks_kept == 48


@pytest.mark.parametrize("other_clock", ["2000-01", "2024-01"])
def test_two_loggers_whose_clocks_differ_give_no_count_and_the_cause(other_clock):
    reset = [[other_clock + row[0][7:], "3", *row[2:]] for row in BODY]
    found = read(text([HEADER, *reset, *BODY]))
    assert (found.adtt, "clock_jumps" in found.doubts) == (None, True)
    assert "--read clock=trusted" in found.warnings[0]
    assert read(text([HEADER, *reset, *BODY]), clock="trusted").adtt


def test_a_clock_that_is_set_back_is_doubted():
    later = [
        [row[0][:-1] + "0", *row[1:3], *other[3:]]
        for row, other in zip(BODY, BODY[::-1], strict=True)
    ]
    assert "overlap" in read(text([HEADER, *BODY, *later[20:]])).doubts


@pytest.mark.parametrize("form", ["%y/%m/%d", "%y-%m-%d", "%y.%m.%d", "%d/%m/%y"])
def test_a_year_of_two_digits_is_known_by_its_not_changing_each_day(form):
    body = [[f"{datetime.fromisoformat(row[0]):{form} %X}", *row[1:]] for row in BODY]
    found = read(text([HEADER, *body]))
    assert_is_whole(found)
    assert found.gaps == WHOLE.gaps


def test_several_files_or_an_archive_of_them_make_one_site(command, tmp_path):
    parts = {
        "b.csv": text([HEADER, *BODY[:25]]),
        "a.txt": text([row[::-1] for row in (HEADER, *BODY[20:])], "\t"),
    }
    with (
        zipfile.ZipFile(tmp_path / "all.zip", "w") as archive,
        tarfile.open(tmp_path / "all.tgz", "w:gz") as tar,
    ):
        for name, content in (parts | {"README.txt": "Weighed in May"}).items():
            (tmp_path / name).write_text(content)
            archive.write(tmp_path / name, f"May/{name}")
            tar.add(tmp_path / name, name)
    for files in (parts, ["all.zip"], ["all.tgz"]):
        found = spanlife.wim(*(tmp_path / name for name in files))
        assert_is_whole(found)
        assert (found.files, found.dropped[0].rows) == (2, 5)
    assert "README.txt" in " ".join(found.warnings)
    site = tmp_path / "site.json"
    assert "replace" not in command("wim", tmp_path / "a.txt", "--save", site)[1]
    again = json.loads(command("wim", tmp_path / "b.csv", "--save", site, "--json")[1])
    assert "replace the 25" in again["warnings"][0]


def test_parquet_is_read_with_its_own_times_and_lists():
    def lists(cells):
        return [[float(cell) for cell in row[cells] if cell] for row in BODY]

    file, columns = io.BytesIO(), {"time": [datetime.fromisoformat(row[0]) for row in BODY]}
    columns |= {"gvw_kn": [float(row[3]) for row in BODY], "axle (kN)": lists(slice(4, 11))}
    pq.write_table(pa.table(columns | {"spacing (m)": lists(slice(11, 17))}), file)
    found = read(file.getvalue())
    assert_is_whole(found)
    assert "stand_in_axles" not in found.doubts


def test_fhwas_records_with_pipes_read_as_the_fixed_ones_do():
    def piped(hour, kind="6"):
        start = f"W|55|A LONG NAME|1|1|2019|3|{14 + hour // 24}|{hour % 24}|{kind}"
        loads = [round(kn / LB) for kn in (50, 80, 70)]
        return (
            f"{start}||{sum(loads)}|3|{loads[0]}|138|{loads[1]}|43|{loads[2]}"
            if kind == "6"
            else start
        )

    found = read("\n".join(piped(hour, "m" if hour == 30 else "6") for hour in range(48)))
    (truck,) = found.fleet.classes
    assert (found.format, found.rows_read, found.adtt) == ("FHWA-pipe", 47, pytest.approx(24))
    assert (found.mean_gvw_kn, *truck.axle_spacings_m) == pytest.approx((200, 4.2, 1.31), abs=0.01)
