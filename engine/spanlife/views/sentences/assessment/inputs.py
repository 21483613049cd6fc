"""An assessment's inputs as tables, each with where it comes from."""

from collections.abc import Iterable

from spanlife.assessment.model import DetailModel
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.assessment.timeline import Timeline
from spanlife.sites.beam import Beam, Girders
from spanlife.sites.detail import CodeValues
from spanlife.sites.site import Site, Topic, ready_name
from spanlife.study.notice import Notice
from spanlife.support.storage import Record
from spanlife.support.units import System
from spanlife.views.sentences.assessment.names import CODE_VALUES, KINDS
from spanlife.views.sentences.doubts import line_doubts, record_doubts, weighing_doubts
from spanlife.views.sentences.inputs import value_text
from spanlife.views.sentences.notices import with_keys
from spanlife.views.sentences.numbers import figure, quantity
from spanlife.views.sentences.wording import Rows

Row = tuple[str, str, str]
_HEADER = ("Input", "Value", "Source")
ASSUMED = "Assumed"
_GIVEN = "The site's file"
_WEIGHED = "The weighings"
_FLEET_SOURCES = {
    "Wisconsin": "Assumed: weighed in Wisconsin (Haider and Harichandran 2007)",
    "Sichuan": "Assumed: like the trucks of Yan et al. (2017)",
}


def bridge_rows(site: Site, units: System) -> Rows:
    rows = [_HEADER, ("Opened", str(site.opened), _source(site, "opened"))]
    rows.append(("Assessed in", str(site.assessed_year), _GIVEN if site.year else ASSUMED))
    if beam := site.bridge:
        given = _source(site, "bridge")
        rows.append(("Spans", spans_text(beam, units), given))
        rows.append(("Impact allowance", f"{beam.impact:.0%}", _origin(beam, "impact", given)))
        rows += _girder_rows(beam.girders, given, units) if beam.girders else []
    if site.steel.yield_mpa:
        strength = quantity(site.steel.yield_mpa, units.stress, 3)
        rows.append(("Yield strength", strength, _source(site, "steel")))
    return rows


def spans_text(beam: Beam, units: System) -> str:
    spans = " + ".join(figure(units.length.of(span_m)) for span_m in beam.spans_m)
    supports = "continuous" if beam.piers_m else "simply supported"
    return f"{spans} {units.length.name}, {supports}"


def _girder_rows(girders: Girders, given: str, units: System) -> list[Row]:
    action = "Composite" if girders.composite else "Not composite"
    if girders.composite and not girders.composite_over_supports:
        action += ", except under a negative moment"
    layout = f"{girders.count} at {quantity(girders.spacing_m, units.length)}"
    defaults = {
        "haunch_mm": ("Haunch", quantity(girders.haunch_mm, units.size)),
        "modular_ratio": ("Modular ratio, n", figure(girders.modular_ratio)),
        "kerb_m": ("Exterior web to kerb, de", quantity(girders.kerb_m, units.length)),
    }
    return [
        ("Girders", f"{layout}, {girders.shape or 'plate girders'}", given),
        ("Slab, ts", quantity(girders.slab_mm, units.size), given),
        ("Slab and girders", action, given if "composite" in girders.model_fields_set else ASSUMED),
        *((*row, _origin(girders, field, given)) for field, row in defaults.items()),
    ]


def traffic_rows(site: Site, scenario: AssessmentScenario, units: System) -> Rows:
    timeline, from_site = Timeline.of(site, scenario), site.inputs(AssessmentScenario)
    name = ready_name(site.fleet)
    if site.trucks_weighed:
        fleet = f"Fitted to {site.trucks_weighed:,} trucks", _source(site, "fleet")
    elif name:
        usual = _FLEET_SOURCES.get(name, "Assumed: EN 1991-2, fatigue load model 4")
        given, spare = site.sources.get("fleet"), site.spare_fleet
        fleet = name, given if given and not (spare and spare.source == given) else usual
    else:
        fleet = site.fleet.name, _source(site, "fleet")
    rows = [_HEADER, ("Fleet", *fleet), *_doubt_rows("weighings", weighing_doubts(site))]

    for key, value in scenario.values().items():
        parameter = scenario.parameter(key)
        origin = ASSUMED if value == parameter.default else "Set for this assessment"
        if key in from_site:
            topic: Topic = "adtt" if key == "adtt" else "volume_growth"
            origin = _source(site, topic) if value == from_site[key] else "Set for this assessment"
        if key != "vr" or scenario.gvwl is not None:
            rows.append((parameter.label, value_text(parameter, value, units), origin))

    first = _GIVEN if site.first_adtt else "Assumed: the growth, run backward"
    rows.append((f"Trucks per day in {site.opened}", f"{timeline.past.adtt[0]:,.0f}", first))
    cap = f"{timeline.volume.highest:,.0f}"
    rows.append(("Most trucks per day", cap, _origin(site, "adtt_cap", _GIVEN)))
    for number, (lane, share) in enumerate(zip(site.lanes, site.traffic_shares, strict=False), 1):
        way = "left to right" if lane.direction > 0 else "right to left"
        rule = "Assumed: equal directions, and AASHTO's share for one lane"
        origin = rule if lane.share is None else _source(site, "lanes")
        rows.append((f"Lane {number}", f"{share:.1%} of trucks, {way}", origin))
    if not site.lanes:
        rows.append(("Lanes", "All trucks in the worst lane", ASSUMED))
    speed, gap = (
        quantity(site.speed_kmh, units.speed, 3),
        quantity(site.least_gap_m, units.length, 3),
    )
    rows.append(("Speed", speed, _origin(site, "speed_kmh", _GIVEN)))
    rows.append(("Least gap between trucks", gap, _origin(site, "least_gap_m", _GIVEN)))
    return rows


def detail_rows(model: DetailModel, units: System) -> Rows:
    detail = model.detail
    given = detail.source or _GIVEN
    rows = [_HEADER]
    if detail.kind:
        rows.append(("Kind", KINDS[detail.kind], given))
    if detail.at_m is not None:
        place = f"{quantity(detail.at_m, units.length)} from the left end, {detail.flange} flange"
        rows.append(("Place", place, given))
    if girder := model.placed and model.placed.girder:
        origin = given if detail.girder == girder.position else "Assumed: the more stressed"
        text = girder.position.capitalize()
        other = model.placed_for_fleet and model.placed_for_fleet.girder
        if other and other.position != girder.position and not detail.record:
            text += f" for the fatigue truck, and {other.position} for the fleet"
        rows.append(("Girder", text, origin))
    if lines := detail.lines:
        text = f"{len(lines.lanes)}, {quantity(lines.span_m, units.length)} long"
        rows.append(("Influence lines", text, given))
        rows.append(("Impact allowance", f"{lines.impact:.0%}", _origin(lines, "impact", given)))
        rows += _doubt_rows("influence lines", line_doubts(lines))
    if record := detail.record:
        text = f"{sum(record.counts):,.0f} cycles in {figure(record.hours)} hours"
        rows.append(("Strain record", text, given))
        rows += _doubt_rows("strain record", record_doubts(record))
    sizes = {
        "Section modulus": (detail.modulus_m3, units.modulus),
        "Fatigue truck's range": (detail.truck_range_mpa, units.stress),
        "Span": (detail.span_m, units.length),
        "Plate's thickness": (detail.thickness_mm, units.size),
        "Attachment's length": (detail.attachment_mm, units.size),
        "Attachment's thickness": (detail.attachment_thickness_mm, units.size),
        "Dead load's stress": (detail.dead_load_mpa, units.stress),
    }
    rows += [(name, quantity(v, unit), given) for name, (v, unit) in sizes.items() if v is not None]
    if detail.lane_shares:
        rows.append(("Share of each lane", ", ".join(map(figure, detail.lane_shares)), given))
    for one in detail.inspections:
        outcome = "found a crack" if one.found else "found nothing"
        rows.append((f"Inspection in {one.year}", f"{one.method.capitalize()}, {outcome}", given))
    return rows + _category_rows(model, given) + _override_rows(detail.code_values, given, units)


def _doubt_rows(data: str, doubts: Iterable[Notice]) -> list[Row]:
    return [(f"Doubt about the {data}", text, "Spanlife's checks") for text in with_keys(doubts)]


def _category_rows(model: DetailModel, given: str) -> list[Row]:
    detail = model.detail
    rows: list[Row] = []
    if model.aashto_category:
        origin = given if detail.aashto else "Proposed from its kind (LRFD Table 6.6.1.2.3-1)"
        rows.append(("AASHTO category", model.aashto_category, origin))
    if model.eurocode_category:
        origin = given if detail.eurocode else "Assumed, from the kind of detail"
        rows.append(("Eurocode category", f"{model.eurocode_category:g} MPa", origin))
        rows.append(("γMf", f"{detail.gamma_mf:g}", _origin(detail, "gamma_mf", given)))
    return rows


def _override_rows(own: CodeValues, given: str, units: System) -> list[Row]:
    rows = []
    for key, value in own.model_dump(exclude_defaults=True).items():
        if unit := {"constant_mpa3": units.stress_cubed, "threshold_mpa": units.stress}.get(key):
            text = quantity(value, unit)
        else:
            text = ", ".join(map(figure, value if isinstance(value, tuple) else [value]))
        rows.append((f"{CODE_VALUES[key]}, in place of the code's", text, given))
    return rows


def _source(site: Site, topic: Topic) -> str:
    """Weighings are credited with what they gave, and so is a source that was typed after them."""
    given = site.sources.get(topic)
    if not site.is_weighed(topic):
        return given or _GIVEN
    earlier = site.weighed and site.weighed.earlier_sources.get(topic)
    return f"{_WEIGHED}: {given}" if given and given != earlier else _WEIGHED


def _origin(record: Record, field: str, given: str) -> str:
    """A saved file holds its defaults too, so a value that equals its default counts as assumed."""
    return ASSUMED if getattr(record, field) == type(record).model_fields[field].default else given
