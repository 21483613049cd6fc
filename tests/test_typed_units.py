"""Values that are written with their units. The factors are those of NIST SP 811."""

import csv
import json
import re

import pytest

import spanlife
from parts.frame.link import read_address
from parts.live.slider import Slider
from parts.own.typed import Unread, number_in, numbers_in
from spanlife.papers.catalogue import find_study
from spanlife.papers.girder.limit.scenario import LimitScenario
from spanlife.study.scenario import Parameter
from spanlife.support.errors import InputError
from spanlife.support.units import SYSTEMS
from spanlife.views.charts.sweep import curves
from spanlife.views.sentences.inputs import fault_text, value_text
from spanlife.views.sentences.numbers import limit_text
from spanlife.views.sentences.site_fields import FIELDS

US, SI = SYSTEMS["us"], SYSTEMS["kn"]
VALUES = LimitScenario().values()
FORTY_US_TONS_KN = 355.857729221


def slider(name, units):
    return Slider.of(name, LimitScenario.parameter(name), SYSTEMS[units])


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("gvwl", "40t", 392.266),
        ("gvwl", " 40 Tonnes ", 392.266),
        ("gvwl", "40,000 kg", 392.266),
        ("gvwl", "350kN", 350),
        *(
            ("gvwl", text, FORTY_US_TONS_KN)
            for text in ("80000lb", "80,000 lbs", "8e4 LB", "80 kips", "40 US tons", "40uston")
        ),
        ("crack", "0.3in", 7.62),
        ("crack", "5/16 in", 7.9375),
        ("detour_km", "10 mi", 16.09344),
        ("cost_per_km", "1.609344/mi", 1),
        ("vr", "15%", 0.15),
        ("growth", "0.5%", 0.5),
        ("discount_rate", "4% a year", 4),
        ("horizon", "50 years", 50),
    ],
)
def test_a_parameter_takes_any_unit_of_its_kind(name, text, value):
    assert getattr(LimitScenario.from_values({name: text}), name) == value


@pytest.mark.parametrize("text", ["40 tons", "40ton", "40T", "40 mm", "40%", "40 t t", "4,00 t"])
def test_an_ambiguous_or_wrong_unit_is_refused_with_those_allowed(text):
    with pytest.raises(InputError, match=r"^gvwl=.*kN, t, kg, lb, kip or US tons$"):
        LimitScenario(gvwl=text)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("gvwl", "80000t"),
        ("gvwl", "1e999 lb"),
        ("gvwl", "lb"),
        ("gvwl", "9" * 400 + "/1 t"),
        ("gvwl", "9" * 190 + "e300 t"),
        ("crack", "7,500 mm"),
        ("crack", "1/0 in"),
        ("cost_per_km", "1,500"),
        ("target_beta", "2%"),
        ("vr", "15"),
    ],
)
def test_what_could_be_misread_is_refused(name, text):
    with pytest.raises(InputError, match=f"^{name}="):
        LimitScenario.from_values({name: text})


def test_a_limit_in_pounds_is_the_same_wherever_it_is_given(command):
    printed = json.loads(command("run", "girder", "--set=gvwl=80000lb", "--json")[1])
    found = {
        printed["inputs"]["gvwl"],
        spanlife.run("girder", gvwl="80,000 lb").inputs["gvwl"],
        read_address(LimitScenario, {"gvwl": "80000lb"}).values["gvwl"],
        slider("gvwl", "us").read(40.0, VALUES),
        *(slider("gvwl", units).read("80,000lb", VALUES) for units in SYSTEMS),
    }
    assert found == {FORTY_US_TONS_KN}
    assert limit_text(FORTY_US_TONS_KN, US) == "40 US tons"


def test_the_examples_crack_does_not_stand_in_for_a_sites_that_is_out_of_range():
    assert read_address(LimitScenario, {"site": "any", "crack": "2in"}).values["crack"] == 50.8


def test_a_signs_step_takes_a_unit(command):
    printed = json.loads(command("limit", "--years=20", "--step=2000lb", "--json")[1])
    assert printed["inputs"]["step"] == pytest.approx(FORTY_US_TONS_KN / 40)


def test_a_sweeps_range_takes_units(command):
    printed = json.loads(command("sweep", "girder", "--over=gvwl=60000lb:80000lb:3", "--json")[1])
    assert [US.weight.of(kn) for kn in printed["over"]["gvwl"]] == pytest.approx([30, 35, 40])
    assert printed["over"]["gvwl"][-1] == FORTY_US_TONS_KN


@pytest.mark.parametrize("over", ["crack=0.3,0.4in", "crack=0.3:0.4in:3", "gvwl=100,000lb,none"])
def test_a_sweep_refuses_a_unit_on_only_some_values(command, over):
    code, _, error = command("sweep", "girder", f"--over={over}")
    assert code == 2
    assert "give every value its unit" in error


def test_a_sweeps_table_is_in_the_readers_units_and_names_them():
    swept = spanlife.sweep("limit", {"gvwl": ["80000lb", None], "crack": ["0.3in", "0.31in"]})
    first, *_, last = csv.DictReader(curves(swept, US).csv().splitlines())
    assert (first["gvwl (US tons)"], first["crack (in)"]) == ("40.0", "0.3")
    assert last["gvwl (US tons)"] == "none"
    advised = US.weight.of(swept.points[-1].advised.gvwl)
    assert float(last["advised_gvwl (US tons)"]) == pytest.approx(advised)


@pytest.mark.parametrize("units", SYSTEMS)
@pytest.mark.parametrize("study", ["limit", "growth", "joint", "cable", "deck", "assessment"])
def test_the_stated_ends_of_every_range_can_be_typed(study, units):
    kind = find_study(study).scenario_type
    values = kind().values()
    for name, parameter in kind.parameters().items():
        if type(parameter) is not Parameter:
            continue
        with pytest.raises(InputError) as refusal:
            parameter.parse(name, -1e30, values)
        said = fault_text(refusal.value, kind, SYSTEMS[units])
        unit = parameter.unit_in(SYSTEMS[units])
        for end in re.search(r"from (\S+) to ([-\d,.e+]*\d)", said).groups():
            typed = end.replace(",", "")
            read = Slider.of(name, parameter, SYSTEMS[units]).read(typed, values)
            assert unit.of(read) == pytest.approx(float(typed), rel=1e-9), said


def test_a_typed_weight_is_never_changed_without_a_word():
    one = slider("gvwl", "us")
    for text in ("11", "135"):  # The ends of the track, which lie just outside the range
        with pytest.raises(InputError, match=r"from 11\.25 to 134\.8 US tons"):
            one.read(text, VALUES)
    # What the field itself shows at each end
    assert [one.read(text, VALUES) for text in ("11.24", "134.9")] == [100, 1200]


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("vr", "1.5%", 0.015),
        ("crack", "7,5", 7.5),
        ("crack", "0,125", 0.125),
        ("adtt", "1,200", 1200),
    ],
)
def test_a_sliders_field_reads_a_comma_that_has_one_meaning(name, text, value):
    assert slider(name, "kn").typed_number(text) == value


def test_the_detour_is_priced_by_the_mile_in_us_units():
    price = LimitScenario.parameter("cost_per_km")
    assert [value_text(price, 1.5, units) for units in (SI, US)] == ["1.5 per km", "2.41 per mi"]


@pytest.mark.parametrize("units", [SI, US], ids=["SI", "US"])
def test_every_field_of_the_form_takes_its_own_unit(units):
    for field in FIELDS.values():
        unit = field.unit(units)
        for text in (f"1.5{unit.name}", f"1.5 {unit.name.lower()}"):
            assert number_in(text, unit) == number_in("1.5", unit) != Unread("1.5")
    assert number_in("1.5%", FIELDS["volume_growth"].unit(units)) == 1.5


def test_several_spans_take_only_the_fields_own_unit():
    assert numbers_in("60 ft, 80ft 60 FT", US.length) == [18.288, 24.384, 18.288]
    for text in ("60 80 ft", "60 80ft"):
        assert numbers_in(text, SI.length) == Unread(text)
