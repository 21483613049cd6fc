import gzip
import io
import json
import re
import zipfile
from contextlib import suppress
from datetime import datetime
from functools import cache

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import spanlife
from spanlife.readers.weighings.fixed_width import LAYOUTS
from spanlife.support.errors import Ambiguous
from spanlife.traffic.weights import crossing_weights
from tests.support.vehicles import FOOT, LB, fixed_width, hourly, read, rows, text

CLEAN = rows(45, 3)  # Too few of any kind for a mixture, which keeps these tests quick
HEADER, *BODY = CLEAN


def essence(found):
    layouts = [sum(kind.axle_spacings_m) for kind in found.fleet.classes]
    return [found.vehicles_read, found.trucks_kept, found.mean_gvw_kn, found.adtt, *layouts]


@cache
def clean():
    return essence(read(text(CLEAN)))


def converted(headings, weight=1.0, length=1.0, style="{:.6f}"):
    def cells(values, size):
        return [style.format(float(value) / size) if value else "" for value in values]

    body = [[*row[:3], *cells(row[3:11], weight), *cells(row[11:], length)] for row in BODY]
    return [headings, *body]


def dated(style, split=False):
    body = [[*datetime.fromisoformat(row[0]).strftime(style).split("|"), *row[1:]] for row in BODY]
    return text([[*(["Date", "Time"] if split else ["Timestamp"]), *HEADER[1:]], *body], ";")


def zipped(content, name="a.csv"):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return packed.getvalue()


def workbook(far_cell=None):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Station 12"])
    book.active.append(HEADER)
    for row in BODY:
        book.active.append(
            [datetime.fromisoformat(row[0]), *(float(c) if c else None for c in row[1:])]
        )
    if far_cell:
        book.active[far_cell] = 1
    book.save(saved)
    return saved.getvalue()


def named(gross, axle, spacing):
    return [
        *HEADER[:3],
        gross,
        *(axle.format(k) for k in range(1, 8)),
        *(spacing.format(k, k + 1) for k in range(1, 7)),
    ]


def wheels():
    headings = [f"{side} wheel {k} (kN)" for k in range(1, 8) for side in ("Left", "Right")]
    body = [
        [
            *row[:4],
            *(f"{float(c) * share:.3f}" if c else "" for c in row[4:11] for share in (0.4, 0.6)),
            *row[11:],
        ]
        for row in BODY
    ]
    return [[*HEADER[:4], *headings, *HEADER[11:]], *body]


AS_SAVED = {
    "byte-order mark": lambda: text(CLEAN).encode("utf-8-sig"),
    "UTF-16": lambda: text(CLEAN, "\t", "\r\n").encode("utf-16"),
    "UTF-16 unmarked": lambda: text(CLEAN).encode("utf-16-be"),
    "code page": lambda: ("Pesées à Orléans\n" + text(CLEAN)).encode("cp1252"),
    "old line ends": lambda: text(CLEAN, end="\r"),
    "decimal commas": lambda: text(CLEAN, ";").replace(".", ","),
    "titles and blanks": lambda: (
        "Site,12\n\nMay 2024\n" + text(CLEAN, end="\n,,\n") + "Total,,,9999\n"
    ),
    "upper case": lambda: text(CLEAN).upper(),
    "row of units": lambda: text(
        [named("GVW", "AW{}", "AS{}"), ["", "", "", *["kN"] * 8, *["m"] * 6], *BODY]
    ),
    "kg, grouped": lambda: text(
        converted(
            named("GrossWeight_kg", "Axle{}_kg", "Spacing{}_mm"), 0.00980665, 0.001, '"{:,.1f}"'
        )
    ),
    "kg, grouped by points": lambda: (
        text(
            converted(named("GVW [kg]", "W{} [kg]", "Gap {} [cm]"), 0.00980665, 0.01, "{:_.1f}"),
            ";",
        )
        .replace(".", ",")
        .replace("_", ".")
    ),
    "pounds and feet": lambda: text(
        converted(named("GVW (lbs)", "Axle {} weight (lbs)", "Spacing {}-{} (ft)"), LB, FOOT)
    ),
    "kips and inches": lambda: text(
        converted(named("gvw_kips", "wt{}_kips", "spc{}_in"), 1000 * LB, FOOT / 12)
    ),
    "hundreds of kg": lambda: text(
        converted(named("GVW (100 kg)", "Axle {}", "Spacing {} (0.1 m)"), 0.980665, 0.1)
    ),
    "wheels": lambda: text(wheels()),
    "columns reversed, with plates": lambda: text(
        [[*r[::-1], p] for r, p in zip(CLEAN, ["Plate 1", *["AB 12"] * 45], strict=True)]
    ),
    "day first": lambda: dated("%d/%m/%Y %H:%M:%S"),
    "month first": lambda: dated("%m/%d/%y %I:%M:%S %p"),
    "dotted, in two columns": lambda: dated("%d.%m.%Y|%H:%M:%S", split=True),
    "month's name": lambda: dated("%a %d-%b-%Y %H:%M:%S"),
    "with a zone": lambda: dated("%Y-%m-%dT%H:%M:%S+02:00"),
    "compact": lambda: dated("%Y%m%d%H%M%S"),
    "zip": lambda: zipped(text(CLEAN)),
    "gzip": lambda: gzip.compress(text(CLEAN).encode()),
    "xlsx": workbook,
    "zipped xlsx": lambda: zipped(workbook(), "a.xlsx"),
}


@pytest.mark.parametrize("way", AS_SAVED)
def test_a_file_as_people_save_it_gives_the_clean_files_result(way):
    found = read(AS_SAVED[way]())
    assert essence(found) == pytest.approx(clean(), rel=2e-4)
    assert "Plate" not in found.model_dump_json()
    assert not any("stand in" in warning for warning in found.warnings)


def test_the_clean_file_gives_its_own_figures():
    found = read(text(CLEAN))
    assert found.mean_gvw_kn == pytest.approx(np.mean([float(row[3]) for row in BODY]))
    assert found.mean_axles == pytest.approx(np.mean([sum(map(bool, row[4:11])) for row in BODY]))
    assert found.fast_lane_share == pytest.approx(np.mean([row[1] == "2" for row in BODY]))


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_fixed_layout_is_recognised_from_its_content(layout):
    found = read("\n".join(hourly(layout, range(48))))
    (truck,) = found.fleet.classes
    assert (found.format, found.trucks_kept) == (layout, 48)
    assert found.mean_gvw_kn == pytest.approx(200, rel=0.005)
    assert truck.axle_spacings_m == pytest.approx((4.2, 1.3), abs=0.02)
    assert truck.axle_shares == pytest.approx((0.25, 0.4, 0.35), abs=0.005)
    assert found.adtt == pytest.approx(24, rel=0.025)


def test_fhwas_quiet_hours_count_as_measured_and_its_missing_ones_do_not():
    def marked(mark, hours):
        return [line[:21] + mark for line in hourly("FHWA-2016", hours)]

    trucks = hourly("FHWA-2016", [*range(12), *range(36, 48)]) * 100
    quiet, missing = (read("\n".join(sorted(trucks + marked(m, range(12, 36))))) for m in "dm")
    assert (quiet.vehicles_read, quiet.adtt, quiet.gaps) == (2400, 1200, ())
    assert (missing.adtt, [gap.hours for gap in missing.gaps]) == (2400, [24])


def test_the_report_gives_each_dropped_row_with_its_reason():
    table = [list(row) for row in CLEAN]
    table[2][3:6], table[4][3], table[6][3], table[8][11] = ["12", "6", "6"], "999", "oops", "0"
    found = read(text(table))
    assert {one.lines: one.reason[:22] for one in found.dropped} == {
        (3,): "lighter than 3.5 t, so",
        (5,): "the axles miss the gro",
        (7,): "not readable as number",
        (9,): "a spacing is missing o",
    }
    assert (found.rows_read, found.vehicles_read, found.trucks_kept) == (45, 44, 41)


@pytest.mark.parametrize(
    ("table", "why"),
    [
        (
            [HEADER, *sorted(BODY, key=lambda row: row[3])],
            "not in time order",
        ),
        (rows(40, 200), "covers only 4"),
        ([row[1:] for row in CLEAN], "no column of dates"),
    ],
)
def test_a_file_that_cannot_give_a_daily_count_says_why(table, why):
    found = read(text(table))
    assert found.adtt is None
    assert why in found.warnings[0]


@pytest.mark.parametrize(
    ("content", "option", "answer"),
    [
        (
            text(converted(named("GVW", "Axle {}", "Spacing {} (m)"), 0.00980665)),
            "gross_unit",
            "kg",
        ),
        (
            re.sub(r"2024-05-(\d\d)", lambda m: f"{int(m[1]) % 12 + 1:02}/05/2024", text(CLEAN)),
            "dates",
            "day-first",
        ),
        ("GVW (kg);lane\n" + "12.345;1\n" * 3, "decimal", "comma"),
    ],
    ids=["weight", "dates", "decimal"],
)
def test_what_is_really_ambiguous_is_asked(content, option, answer):
    with pytest.raises(Ambiguous) as asked:
        read(content)
    assert (asked.value.option, answer in asked.value.choices) == (option, True)
    assert 100 < read(content, **{option: answer}).mean_gvw_kn < 300


def test_a_column_with_an_unknown_heading_can_be_named():
    content = text([["Aika", "Kaista", "Luokka", "Paino (kN)"], *(row[:4] for row in BODY)])
    with pytest.raises(Ambiguous, match=r"no heading names a gross .* gross_column=2\|3\|4"):
        read(content)
    found = read(content, gross_column="4")
    assert found == read(content, column4="gross")
    assert found.mean_gvw_kn == clean()[2]
    assert "No axle loads or no spacings" in found.warnings[-1]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (text([HEADER]).encode(), "no rows of figures"),
        (b"%PDF-1.7 and so on", "is a PDF document"),
        (bytes(range(256)) * 20, "is binary"),
        (zipped(text(CLEAN))[:-40], "damaged or cut short"),
        (workbook()[:2000], "damaged or cut short"),
        (zipped("<w/>", "[Content_Types].xml"), "office document other than xlsx"),
        (zipped("0" * 3_000_000), "unpacks to over 2 MB"),
        (gzip.compress(b"0" * 3_000_000), "unpacks to over 2 MB"),
        (b"0" * 3_000_000, "is over 2 MB"),
        (workbook("XFD1000000"), "span over 30,000,000 cells"),
        (b"time (s),stress (MPa)\n0,1\n1,2\n", "is no file of vehicles"),
        (
            text(CLEAN).replace("2024-05-14", '"2024-05-14', 1).encode(),
            "quotation mark out of place",
        ),
    ],
    ids=range(13),
)
def test_a_wrong_file_is_refused_with_its_cause_and_the_site_stays(
    command, tmp_path, monkeypatch, content, cause
):
    monkeypatch.setenv("SPANLIFE_FILE_MB", "2")
    site, file = tmp_path / "site.json", tmp_path / "file"
    site.write_text('{"format_version": 1, "kind": "site"}')
    file.write_bytes(content)
    code, _, err = command("wim", file, "--save", site)
    assert (code, err.count("\n")) == (2, 1)
    assert cause in err
    assert json.loads(site.read_text()) == {"format_version": 1, "kind": "site"}


SOUND = [text(CLEAN[:6]).encode(), workbook(), zipped(text(CLEAN[:6]))]
SOUND += ["\n".join([fixed_width(layout)] * 3).encode() for layout in LAYOUTS]


@settings(max_examples=150)
@given(
    st.sampled_from(SOUND),
    st.floats(0, 1),
    st.integers(0, 4000),
    st.binary(max_size=4) | st.sampled_from([b"-", b"9e99", b"\n", b",", b" "]),
)
def test_a_damaged_file_gives_a_fleet_or_a_message(sound, place, lost, added):
    at = int(place * len(sound))
    with suppress(spanlife.InputError):
        found = read(sound[:at] + added + sound[at + lost :])
        assert found.trucks_kept + sum(one.rows for one in found.dropped) == found.rows_read
        found.fleet.require_realistic()


def test_a_made_up_file_gives_back_its_fleets_life_and_its_own_heavy_tail(command, tmp_path):
    table, site = rows(60_000, 3000), tmp_path / "site.json"
    (tmp_path / "trucks.csv").write_text(text(table))
    found = spanlife.wim(tmp_path / "trucks.csv", save=site)
    weights = np.array([float(row[3]) for row in table[1:]])
    weights = weights[weights > 34.3]
    for limit in (np.inf, 600, 350):
        cubes = crossing_weights(found.fleet, limit).class_moments(3)[3].sum()
        assert cubes == pytest.approx(np.mean(weights**3 * (weights <= limit)), rel=0.01)
    for limit in ("none", "600", "350"):
        ours = json.loads(
            command("run", "girder", "--site", site, "--set", f"gvwl={limit}", "--json")[1]
        )
        assert ours["life_years"] == pytest.approx(
            spanlife.run("girder", gvwl=limit).life_years, rel=0.03
        )
