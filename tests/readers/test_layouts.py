"""Files whose layout could be taken for another: each is read rightly, asked about or refused."""

import io
from datetime import datetime, timedelta

import numpy as np
import openpyxl
import pytest
from nptdms import ChannelObject, TdmsWriter

from spanlife.readers.influence_lines import read_lines
from spanlife.sites.site import Site
from spanlife.support.errors import Ambiguous, InputError
from tests.support.records import STEP_S, counted, source, strains, table
from tests.support.vehicles import read, rows, text

HEADING = "x (m),M (kNm/kN)"
PLACES = np.arange(0, 20.1, 2.5)
MOMENTS = 5 - abs(PLACES - 10) / 2
HEADER, *BODY = rows(45, 3)


def points(row="{x},{m}", scale=1.0, places=PLACES):
    return [row.format(x=x, m=scale * m) for x, m in zip(places, MOMENTS, strict=False)]


def lines(*content, **readings):
    return read_lines(source("\n".join(content)), readings)


def peaks(found):
    return [(len(one.ordinates), one.positions_m[-1], max(one.ordinates)) for one in found.lines]


def workbook(*sheets, styled=None):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for content in sheets:
        sheet = book.create_sheet()
        for row in content:
            sheet.append(row.split(","))
        if styled:
            sheet[styled].number_format = "0.00"
    book.save(file)
    return source(file.getvalue())


def test_a_sheet_with_figures_is_asked_about_however_short_it_is():
    fine = ["at (m),other (kNm/kN)", *(f"{k / 10},{k % 7}" for k in range(300))]
    book = workbook([HEADING, *points()], fine)
    with pytest.raises(Ambiguous, match=r"sheet=2\|3"):
        read_lines(book, {})
    assert peaks(read_lines(book, {"sheet": "2"})) == [(9, 20, 5)]


def test_long_notes_and_a_far_empty_cell_do_not_hide_the_table():
    book = workbook(["A remark"] * 200, [HEADING, *points()], styled="XFD1000000")
    assert peaks(read_lines(book, {})) == [(9, 20, 5)]


@pytest.mark.parametrize(
    ("top", "between", "order"),
    [([HEADING], [], 1), (["distance,M"], [], -1), ([], [], 1), ([HEADING], ["", HEADING], 1)],
)
def test_one_line_below_another_is_two_lines_with_a_doubt(top, between, order):
    found = lines(*top, *points(scale=0.4)[::order], *between, *points()[::order], length="20")
    assert peaks(found.in_lane_order()) == [(9, 20, 5), (9, 20, 2)]
    assert "stacked_lines" in found.as_stresses("MPa per kN", None, 0).doubts


def test_point_numbers_that_start_again_part_two_lines_with_no_positions():
    numbered = [points(scale=scale, places=range(1, 10)) for scale in (1, 0.4)]
    found = lines("node,M", *numbered[0], *numbered[1], length="20")
    assert peaks(found) == [(9, 20, 5), (9, 20, 2)]


@pytest.mark.parametrize(
    "below",
    [
        points() * 2,
        points(places=PLACES[:6]),
        points()[::-1],
        ["distance,M (kip-ft/kip)", *points()],
    ],
    ids=["three", "shorter", "backwards", "another unit"],
)
def test_any_other_table_below_the_first_is_refused_at_its_line(below):
    with pytest.raises(InputError, match=r"line 1[12]: .*(turn back|among the figures)"):
        lines("distance,M (kNm/kN)", *points(), *below, length="20")


@pytest.mark.parametrize("remark", ["最大值 5.0 10.0", "Größtwert 5.0", "Máximo: 5.0 en 10.0 m"])
def test_closing_remarks_in_any_language_are_left_out_and_named(remark):
    found = lines("x(m) M(kNm/kN)", *points("{x} {m}"), "", remark)
    assert peaks(found) == [(9, 20, 5)]
    assert "From line 12 on" in found.warnings[0]
    assert found.doubts == ("closing_rows",)


def test_named_points_at_the_end_are_no_remarks_if_they_hold_the_peak():
    with pytest.raises(InputError, match=r"starts with 'B\+10' and holds a figure larger"):
        lines(HEADING, *points(), "Pier B,0", "B+10,-7.5", "B+20,0")


@pytest.mark.parametrize("label", ["Max", "maximum", "Min:"])
def test_a_peak_that_is_labelled_among_the_points_is_not_dropped_as_a_remark(label):
    rising, falling = points()[:4], points()[5:]
    with pytest.raises(InputError, match=f"line 6 starts with '{label}'"):
        lines(HEADING, *rising, f"{label},5", *falling)
    paged = lines(HEADING, *points()[:5], f"{label},5", HEADING, *falling)
    assert peaks(paged) == [(9, 20, 5)]


def test_lines_with_no_positions_are_not_joined_under_a_repeated_heading():
    heading, values = "M (kNm/kN)", points("{m}")
    with pytest.raises(InputError, match="line 12: the figures start again"):
        lines(heading, *values, heading, *values, length="20")
    assert peaks(lines(heading, *values[:6], heading, *values[6:], length="20")) == [(9, 20, 5)]


@pytest.mark.parametrize("heading", ["time,lane 1,lane 2,total", "date,NB,SB,Total volume"])
def test_hourly_counts_with_their_total_are_not_axle_loads(heading):
    counts = np.random.default_rng(0).integers(40, 190, (240, 2))
    rows = [
        f"2025-01-{1 + hour // 24:02} {hour % 24:02}:00:00,{one},{other},{one + other}"
        for hour, (one, other) in enumerate(counts)
    ]
    with pytest.raises(InputError, match="row for each vehicle"):
        read("\n".join([heading, *rows]))


def test_a_point_with_a_word_for_its_position_is_not_skipped():
    with pytest.raises(InputError, match="line 6"):
        lines(HEADING, *points()[:4], "midspan,5", *points()[5:])


@pytest.mark.parametrize(
    ("heading", "row", "length_m"),
    [
        (HEADING, "{x} m,{m}", 20),
        ("x,M", "{x}ft,{m} kNm/kN", 6.096),
        (HEADING, "{x} metres,{m}", 20),
    ],
)
def test_cells_may_state_their_unit(heading, row, length_m):
    found = lines(heading, *points(row))
    assert (peaks(found), found.unit) == ([(9, pytest.approx(length_m), 5)], "kNm per kN")


def test_cells_in_another_unit_than_their_heading_or_their_neighbours_are_refused():
    with pytest.raises(InputError, match="line 2: column 1 is in ft here, and in m above"):
        lines(HEADING, *points("{x} ft,{m}"))
    with pytest.raises(InputError, match="line 11: column 1 is in mm here"):
        lines("x,M", *points("{x} m,{m}"), "22500 mm,0")


def test_a_few_heavy_trucks_among_many_cars_keep_all_their_axles():
    rng, body = np.random.default_rng(0), []
    for k in range(300):
        axles, kg = (3 + k // 100, 7000) if k % 100 == 50 else (2, 700)
        loads, gaps = rng.integers(kg, 1.3 * kg, axles), [0, *rng.integers(250, 400, axles - 1)]
        body.append([str(n) for n in (axles, *np.column_stack([loads, gaps]).ravel())])
    found = read(text(body), load_unit="kg", spacing_unit="cm")
    assert (found.rows_read, found.trucks_kept) == (300, 3)
    assert found.mean_axles == pytest.approx(2 + 6 / 300)


@pytest.mark.parametrize(
    ("heading", "columns", "factor"),
    [
        ("W{} (t)", range(4, 7), 0.102),
        ("axle {} (kip)", range(4, 5), 0.2248),
        ("axle {} (kip)", range(4, 11), 0.2248),
        ("spacing {} (ft)", range(11, 17), 3.281),
    ],
)
@pytest.mark.parametrize("first", [0, 4], ids=["with a gross weight", "with none"])
def test_columns_given_again_in_another_unit_count_once(heading, columns, factor, first):
    header = HEADER + [heading.format(k + 1) for k in range(len(columns))]
    body = [row + [row[c] and f"{factor * float(row[c]):.3f}" for c in columns] for row in BODY]
    found = read(text(row[first:] for row in [header, *body]))
    assert found.fleet == read(text(row[first:] for row in [HEADER, *BODY])).fleet
    assert found.trucks_kept == 45


@pytest.mark.parametrize(
    ("heading", "stamp"),
    [("A7_N", "{0:%d/%m/%Y %H:%M}"), ("A1,A2", "{0:%F %T}"), ("weight", "{0:%F %H:%M}-{1:%H:%M}")],
)
def test_a_row_for_each_period_is_no_vehicle(heading, stamp):
    times = [datetime(2025, 4, 17) + timedelta(minutes=15 * k) for k in range(61)]
    counts = np.random.default_rng(0).integers(20, 400, (60, heading.count(",") + 1))
    body = [[stamp.format(*times[k : k + 2]), *map(str, row)] for k, row in enumerate(counts)]
    with pytest.raises(InputError, match="table of counts"):
        read(text([["Date", heading], *body]))


@pytest.mark.parametrize(
    ("quiet", "busy", "shares"),
    [
        ("1", "2", (0.2, 0.8)),
        ("2", "1", (0.8, 0.2)),
        ("L9", "L10", (0.2, 0.8)),
        ("fast", "slow", (0.8, 0.2)),
    ],
)
def test_lanes_keep_the_order_of_their_numbers(quiet, busy, shares):
    body = [[row[0], busy if k % 5 else quiet, *row[2:]] for k, row in enumerate(BODY)]
    site = Site().with_traffic(read(text([HEADER, *body])))
    assert site.traffic_shares == pytest.approx(shares)
    assert ("second_lane_busier" in site.doubts) == (shares[1] > 0.5)


def test_times_with_no_unit_are_seconds_with_a_doubt_until_the_duration_is_given():
    found = counted(table(strains(), "t,strain (microstrain)"))
    assert found.hours == pytest.approx(3999 * STEP_S / 3600)
    assert "time_unit_inferred" in found.doubts
    assert not {"time_unit_inferred", "duration_overruled"} & set(found.lasting(5).doubts)


@pytest.mark.parametrize(
    ("clock", "step"), [("t", 20), ("t", 2e-7), ("time (days)", 0.02), ("time in days", 0.02)]
)
def test_times_that_may_be_in_another_unit_give_no_duration(clock, step):
    body = [[repr(k * step), str(value)] for k, value in enumerate(strains())]
    assert counted(text([[clock, "strain (microstrain)"], *body])).hours is None


def test_a_tdms_file_that_is_cut_anywhere_in_a_segment_says_so():
    file, properties = io.BytesIO(), {"unit_string": "µε", "wf_increment": STEP_S}
    with TdmsWriter(file) as writer:
        for half in np.split(strains(), 2):
            second = file.tell()
            writer.write_segment([ChannelObject("Run", "SG1", half, properties)])
    whole = file.getvalue()
    assert "cut_short" not in counted(whole).doubts
    for end in (second - 800, second + 10, second + 40, len(whole) - 3):
        found = counted(whole[:end])
        assert "cut_short" in found.doubts
        assert "cut short" in " ".join(found.warnings)
    for reader in (read, lambda content: read_lines(source(content), {})):
        with pytest.raises(InputError, match="cut short"):
            reader(whole[:-800])


@pytest.mark.parametrize(
    ("column", "unit"), [(0, " kN"), (2, " kN"), (2, "kN"), (3, " m"), (4, " m")]
)
def test_an_axles_column_with_units_in_its_cells_is_not_taken_for_no_axle(column, unit):
    rows = np.random.default_rng(0).uniform([40, 60, 60, 3, 1.2], [60, 90, 90, 5, 1.4], (60, 5))
    cells = [[f"{x:.2f}" + unit * (at == column) for at, x in enumerate(row)] for row in rows]
    heading = ["w1 (kN)", "w2 (kN)", "w3 (kN)", "s1 (m)", "s2 (m)"]
    with pytest.raises(
        InputError, match=rf"cells such as '[\d.]+{unit}' in '{heading[column][:2]}"
    ):
        read("\n".join(map(",".join, [heading, *cells])))
