"""Files that would give too long a life if they were read naively."""

import io
from datetime import datetime

import openpyxl
import pytest

import spanlife
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.sites.site import Site
from spanlife.support.errors import Ambiguous
from spanlife.views.sentences.notices import with_keys
from spanlife.views.sentences.site import site_notices, traffic_notices
from tests.support.vehicles import read, rows, text

HEADER, *BODY = rows(45, 3)


def many(count=2000):
    """Alike trucks every five minutes, of which every fifth is in lane 2."""
    times = (datetime.fromtimestamp(1.7e9 + 300 * k).isoformat() for k in range(count))
    return [
        [time, "2" if k % 5 == 0 else "1", "2", "100", "40", "60", "4"]
        for k, time in enumerate(times)
    ]


def doubts(body):
    header = ["time", "lane", "axles", "gross (kN)", "axle 1 (kN)", "axle 2 (kN)", "spacing 1 (m)"]
    return read(text([header, *body]))


def test_a_sheet_for_each_lane_is_asked_about_and_can_be_joined():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Notes"])
    for lane in sorted({row[1] for row in BODY}):
        sheet = book.create_sheet(f"Lane {lane}")
        for row in [[f"Lane {lane}"], HEADER, *(row for row in BODY if row[1] == lane)]:
            sheet.append(row)
    book.save(file)
    with pytest.raises(Ambiguous, match=r"sheet=2\|3\|all"):
        read(file.getvalue())
    joined, whole = read(file.getvalue(), sheet="all"), read(text([HEADER, *BODY]))
    assert (joined.rows_read, joined.fleet) == (whole.rows_read, whole.fleet)


def test_dropping_a_few_heavy_trucks_is_a_warning_that_the_site_keeps():
    body = many()
    assert doubts(body).doubts == ()
    body[7][2:4] = "8", "800"
    found = doubts(body)
    assert found.doubts == ("heavy_dropped",)
    assert found.warnings[-1] in with_keys(traffic_notices(Site().with_traffic(found)))


def test_a_lane_whose_sensor_fails_is_noticed_and_a_gap_in_all_lanes_is_not_blamed_on_one():
    body = many()
    assert doubts(body[:700] + [r for r in body[700:] if r[1] == "2"]).doubts == ("silent_lane",)
    assert doubts(body[:700] + body[1300:]).doubts == ("short_count", "gaps")


def test_a_truck_with_an_unreadable_axle_still_counts_towards_the_day():
    body = many()
    for row in body[1:-1:3]:
        row[5] = "ERR"
    assert doubts(body).adtt == pytest.approx(288, rel=0.002)


def test_dates_without_times_are_doubted():
    assert doubts([[row[0][:10], *row[1:]] for row in many()]).doubts == ("dates_only",)


@pytest.mark.parametrize("midnight", ["%Y-%m-%d 00:00:00", "%m/%d/%Y 0:00", "%m/%d/%Y 12:00:00 AM"])
def test_a_dates_own_midnight_does_not_hide_the_column_of_times(midnight):
    times = [datetime.fromisoformat(row[0]) for row in BODY]
    body = [[f"{t:{midnight}}", f"{t:%X}", *row[1:]] for t, row in zip(times, BODY, strict=True)]
    found = read(text([["Datum", "Uhrzeit", *HEADER[1:]], *body]))
    assert found.days == pytest.approx(read(text([HEADER, *BODY])).days)


@pytest.mark.parametrize(
    ("heading", "role"),
    [("Axle 1-2 (m)", "spacing"), ("Wheelbase 1-2 (m)", "spacing"), ("In Lane", None)],
)
def test_a_heading_makes_no_axle_or_lane_that_is_not_there(heading, role):
    found = read(f"GVW (kN),{heading}\n100,4\n")
    assert {column.heading: column.role for column in found.columns}.get(heading) == role


@pytest.mark.parametrize("heading", ["GVW (kg x 10)", "GVW (kg/10)", "GVW_10kg", "GVW kN/10"])
def test_a_multiplier_that_reads_two_ways_is_refused(heading):
    with pytest.raises(spanlife.InputError, match="multiplier"):
        read(f"{heading},lane\n4000,1\n")


def test_five_lanes_give_no_longer_a_life_than_one_and_the_site_keeps_the_doubt():
    found = doubts([[row[0], str(k % 5 + 1), *row[2:]] for k, row in enumerate(many())])
    assert (found.fast_lane_share, found.doubts) == (0, ("many_lanes",))
    site = Site().with_traffic(found)
    assert site.inputs(GirderScenario)["pfl"] == 0
    assert set(found.warnings) <= set(with_keys(site_notices(site)))
