"""The form behind Your bridge: what it reads, what it keeps, and how it asks."""

import re
from pathlib import Path

import pytest

from parts.frame.link import read_address
from parts.own.draft import Draft
from parts.own.faults import faults_of, needs_of, sentences
from parts.own.typed import Unread, number_in, numbers_in
from spanlife.assessment.model import models_of
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.sites.example import EXAMPLE_SITE
from spanlife.sites.site import Site
from spanlife.support.units import SYSTEMS, Unit
from spanlife.views.sentences.assessment.warnings import detail_notices
from spanlife.views.sentences.notices import with_labels

US, SI, COUNT = SYSTEMS["us"], SYSTEMS["kn"], Unit("", 1)
STORED = sorted((Path(__file__).parents[1] / "stored").glob("saved-*/site*.json"))
SLAB = ("bridge", "girders", "slab_mm")


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("60", US.length, 18.288),
        ("60 ft", US.length, 18.288),
        ("7'-6\"", US.length, 2.286),
        ("7\u2019 6\u201d", US.length, 2.286),
        ("7'-6 1/2\"", SI.length, 2.2987),
        ("7 1/2", US.size, 190.5),
        ('5/8"', SI.size, 15.875),
        ("-40", US.temperature, -40),
        ("1,200", COUNT, 1200),
        ("3.9e-12", COUNT, 3.9e-12),
        (" ", COUNT, None),
    ],
)
def test_a_number_is_read_as_a_drawing_writes_it(text, unit, expected):
    assert number_in(text, unit) == expected


@pytest.mark.parametrize(
    "text", ["18,288", "7,5", "nan", "1e999", "1/0", "6O", "60 kN", "'", "7 5"]
)
def test_what_could_be_misread_is_not_read(text):
    assert number_in(text, SI.length) == Unread(text)


def test_spans_are_feet_in_us_units():
    assert numbers_in("60 80 60", US.length) == [18.288, 24.384, 18.288]
    assert numbers_in("60'-6\", 80' 60' 6\"", US.length) == [18.4404, 24.384, 18.4404]
    assert numbers_in("24,5 30", SI.length) == Unread("24,5 30")


@pytest.mark.parametrize("file", STORED, ids=lambda file: f"{file.parent.name}/{file.name}")
def test_opening_a_stored_site_in_the_form_changes_nothing(file):
    site = Site.read(file)
    draft = Draft.of(site)
    assert faults_of(draft, US) == []
    assert Site.model_validate(draft.given()) == site


@pytest.mark.parametrize(
    ("path", "value", "said"),
    [
        (SLAB, 7.5, "Slab thickness must be at least 1.969 in."),
        (SLAB, None, "Still needed: slab thickness."),
        (SLAB, Unread("7,5"), "Slab thickness must be a number, with a point for any decimals."),
        (("bridge", "girders", "composite"), None, "Still needed: composite action."),
        (("bridge", "girders", "shape"), None, "Still needed: rolled shape."),
        (("bridge", "girders", "count"), 4.5, "Number of girders must be a whole number."),
        (("bridge", "spans_m"), [1, 60], "Spans must each be at least 6.562 ft."),
        (("bridge", "spans_m"), [300, 300], "The spans must add up to at most 1,312 ft."),
        (("opened",), 68, "Year opened must be at least 1800."),
        (("lanes", 0, "share"), 0.5, "Give a share of the trucks for every lane, or for none."),
        (
            ("details", 2, "at_m"),
            70,
            "“Diaphragm plate, span 2”: It must lie between the ends, at 0 and 200 ft.",
        ),
    ],
)
def test_a_fault_is_said_in_the_forms_words_and_units(path, value, said):
    draft = Draft.of(EXAMPLE_SITE)
    draft.put(path, value)
    assert sentences(faults_of(draft, US), draft) == [said]


def test_a_fault_in_one_part_loses_nothing_in_another():
    draft = Draft.of(EXAMPLE_SITE)
    draft.put(SLAB, Unread("thick"))
    draft.put(("adtt",), 900)
    assert draft.usable() == EXAMPLE_SITE.changed(adtt=900)
    assert draft.get(SLAB) == Unread("thick")


def test_an_empty_site_is_asked_for_each_input_by_name():
    draft = Draft.of(None)
    assert sentences(needs_of(draft), draft) == [
        "Still needed: year opened, trucks a day, details, spans and girders."
    ]


def test_no_warning_keeps_a_code_name():
    site = Site(details=[{"name": "A"}, {"name": "B", "truck_range_mpa": 30, "aashto": "C"}])
    said = [text for one in models_of(site) for text in with_labels(detail_notices(one), US)]
    assert "“Distance from the left end”" in " ".join(said)
    assert not re.search("[`_]", " ".join(said))


def test_the_examples_crack_never_stands_in_for_a_sites_that_is_out_of_range():
    assert read_address(GirderScenario, {"crack": "50.8", "site": "abc"}).values["crack"] == 50.8
    without_site = read_address(GirderScenario, {"crack": "50.8"})
    assert (without_site.values["crack"], len(without_site.faults)) == (8, 1)
