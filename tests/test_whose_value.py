"""Charts, reports and messages say whose target, input or fault they show."""

import json
from pathlib import Path

import pytest

import spanlife
from parts.own.draft import Draft
from parts.own.faults import DETAILS, faults_of
from parts.own.saving import site_of
from spanlife.papers.growth.scenario import GrowthScenario
from spanlife.reliability.index import failure_probability
from spanlife.sites.site import Site
from spanlife.study.pins import Pin, Pins
from spanlife.support.units import ENGINE_UNITS
from spanlife.views.charts.reliability import family
from spanlife.views.sentences.assessment.inputs import bridge_rows
from spanlife.views.sentences.growth import may_be_pins_before_refit
from spanlife.views.sentences.site_table import site_rows

GIRDERS = {"count": 5, "spacing_m": 2.4, "shape": "W36x150", "slab_mm": 200}
DETAIL = {"name": "Stiffener", "aashto": "C'", "at_m": 10}


def site(girders=GIRDERS, **detail):
    bridge = {"spans_m": [20], "girders": girders}
    return Site(opened=1970, year=2025, adtt=900, bridge=bridge, details=[DETAIL | detail])


@pytest.mark.parametrize("scale", ["beta", "pf"])
def test_each_pins_target_has_a_line_in_view(scale):
    targets = {"Now": 2.0, "Strict": 4.5, "Usual": 2.0}
    results = {name: spanlife.run("girder", target_beta=beta) for name, beta in targets.items()}
    chart = family(results, "Now", scale)
    lines = {trace["name"].partition(", for ")[2]: trace["y"][0] for trace in chart.traces[3:]}
    level = float if scale == "beta" else failure_probability
    assert lines == {"Now and Usual": level(2.0), "Strict": level(4.5)}
    low, high = (end if scale == "beta" else 10**end for end in chart.layout["yaxis"]["range"])
    assert all(low < height < high for height in lines.values())


def test_only_a_result_of_the_first_release_is_said_to_look_safer_now(command, tmp_path):
    assert not spanlife.run("growth", adtt=500).warnings
    stored = json.loads((Path(__file__).parent / "stored/interface-version-1.json").read_bytes())
    key = "run growth --set horizon=3 --set overload=25"
    old = next(part[key] for part in stored.values() if key in part)
    new = json.loads(command("run", "growth", "--set=adtt=500", "--json")[1])
    warned = []
    for result in (old, new):
        (file := tmp_path / "result.json").write_text(json.dumps(result), encoding="utf-8")
        warned.append("release 0.1.0" in command("run", "growth", f"--scenario={file}")[2])
    assert warned == [True, False]


def test_saved_pins_with_the_first_releases_count_are_doubted():
    def pins(**inputs):
        pin = Pin(name="Saved", inputs=GrowthScenario(**inputs).values())
        return Pins(study="growth", scenarios=(pin,))

    assert may_be_pins_before_refit(pins(adtt=500))
    assert not may_be_pins_before_refit(pins())


def test_a_chosen_lack_of_composite_action_is_not_called_assumed():
    def source(of):
        return next(row[2] for row in bridge_rows(of, ENGINE_UNITS) if row[1] == "Not composite")

    chosen = site(GIRDERS | {"composite": False})
    assert source(chosen) == source(site_of(Draft.of(chosen))) == "The site's file"
    assert source(site()) == "Assumed"


def test_a_section_is_called_cracked_only_where_a_crack_is_known():
    def items(of):
        return dict(site_rows(of, ENGINE_UNITS, own_bridge_counts=True))

    assert items(site())["Section at “Stiffener”"] == "10 m from the left end"
    assert "Cracked section at “Stiffener”" in items(site(crack={"depth_mm": 3}))


@pytest.mark.parametrize(
    ("place", "year", "text"),
    [
        (("inspections", 0), 2031, "inspected must not be after the assessment's year, 2025."),
        (("inspections", 0), 1950, "inspected must not be before the year opened, 1970."),
        (("crack",), 1950, "measured must not be before the year opened, 1970."),
        (
            ("crack", "readings", 0),
            2026.0,
            "measured must not be after the assessment's year, 2025.",
        ),
    ],
)
def test_a_year_out_of_service_is_refused_at_its_own_field(place, year, text):
    crack = {"depth_mm": 3, "year": 2020, "readings": [{"depth_mm": 4, "year": 2022}]}
    draft = Draft.of(site(crack=crack, inspections=[{"year": 2010, "method": "visual"}]))
    path = ("details", 0, *place, "year")
    draft.put(path, year)
    (fault,) = faults_of(draft, ENGINE_UNITS)
    assert (fault.step, fault.path, fault.text) == (DETAILS, path, f"Year {text}")
