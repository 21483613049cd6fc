"""What weighings give a site is credited to them, and outlasts a ready fleet."""

import pytest

from spanlife import Site
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.sites.example import EXAMPLE_SITE
from spanlife.support.units import SYSTEMS
from spanlife.views.sentences.assessment.inputs import traffic_rows
from tests.support.vehicles import read, rows, text

SOURCES = {"adtt": "County count", "lanes": "Seen on site", "fleet": "A guess"}
TYPED = EXAMPLE_SITE.changed(adtt=900, lanes=[{"share": 0.6}, {"share": 0.4}], sources=SOURCES)


@pytest.fixture(scope="module")
def survey():
    found = {"adtt": 75.25, "fast_lane_share": 0.1, "doubts": ("heavy_dropped", "gaps")}
    return read(text(rows())).model_copy(update=found)


def credits(site):
    """For the count, the lanes and the fleet, after the site was saved and read."""
    site = Site.parse(site.model_dump_json().encode(), "file")
    scenario = AssessmentScenario.from_values(site.inputs(AssessmentScenario))
    given = {row[0]: row[2] for row in traffic_rows(site, scenario, SYSTEMS["kn"])}
    return [given[name] for name in (scenario.parameter("adtt").label, "Lane 1", "Fleet")]


def test_the_report_credits_the_weighings_with_what_they_gave_and_no_more(survey):
    weighed = TYPED.with_traffic(survey)
    assert credits(weighed) == ["The weighings"] * 3
    assert weighed.sources == SOURCES
    assert credits(weighed.changed(adtt=900, lanes=TYPED.lanes))[:2] == credits(TYPED)[:2]
    no_count = survey.model_copy(
        update=dict.fromkeys(["adtt", "fast_lane_share", "second_lane_share"])
    )
    assert credits(TYPED.with_traffic(no_count))[:2] == credits(TYPED)[:2]
    assert credits(weighed.with_traffic(no_count)) == ["The weighings"] * 3


def test_a_source_typed_for_the_weighed_fleet_is_not_credited_with_a_ready_one(survey):
    site = TYPED.with_traffic(survey).changed(sources={"fleet": "Station 12"})
    assert credits(site)[2] == "The weighings: Station 12"
    assert "Yan et al." in credits(site.with_fleet("Sichuan"))[2]


def test_the_weighed_fleet_and_its_doubts_outlast_ready_ones_in_the_file(survey):
    weighed = TYPED.with_traffic(survey)
    tried = weighed.with_fleet("Sichuan").with_fleet("FLM4-local")
    assert (tried.trucks_weighed, tried.doubts) == (None, ("gaps",))
    assert Site.parse(tried.model_dump_json().encode(), "file").with_fleet(None) == weighed
    assert tried.tag == tried.changed(weighed=None, spare_fleet=None).tag


def test_a_site_with_no_weighings_is_saved_without_the_keys_for_them():
    assert not {"weighed", "spare_fleet"} & TYPED.with_fleet("Sichuan").model_dump().keys()
