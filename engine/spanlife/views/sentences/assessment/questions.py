"""Inputs that are possible but more likely a slip, and where the code's rules do not suffice."""

from collections.abc import Iterator

import numpy as np

from spanlife.assessment.model import DetailModel
from spanlife.fatigue.aashto import CATEGORIES
from spanlife.sites.categories import matching_eurocode
from spanlife.sites.placing import Girder
from spanlife.sites.site import Site
from spanlife.structures.distribution import FORMULA_RANGE
from spanlife.structures.influence import InfluenceLine
from spanlife.study.notice import Notice, decisive, minor
from spanlife.traffic.volume import Volume

USUAL_YIELD_MPA = 250.0
"""Stands in for an unknown yield strength, only to question a stress."""
_LEAST_RANGE_MPA = 0.5
_MOST_SLENDER = 45  # Span over the steel's depth
_LOW_RANGE_MPA = 10.0  # Most ranges in ksi are under this number.
_FAR_APART = 1.5  # One value over another that should be like it
_CLEARLY_ONE_SIGN = 0.25  # An influence line's area, over that of its absolute value
_NOTICEABLE = 1.05  # One modulus over another
_MOST_GROWTH = 20  # Today's trucks over the first year's


def about_a_detail(model: DetailModel) -> Iterator[Notice]:
    yield from _of_the_stress(model)
    yield from _of_the_girder(model)
    yield from _of_two_sections(model)
    yield from _of_the_cycles(model)
    yield from _against_the_drawings(model)
    yield from _of_the_categories(model)


def about_the_volume(site: Site, volume: Volume) -> Iterator[Notice]:
    first = float(volume.past()[0])
    if site.adtt_cap and site.adtt_cap < volume.adtt:
        yield decisive("cap_below_count", cap=site.adtt_cap, adtt=volume.adtt).says(
            "The cap of {cap:,.0f} trucks a day is below today's {adtt:,.0f}, so "
            "the traffic never grows. Is `adtt_cap` right? It counts all lanes."
        )
    if site.opened and volume.adtt > _MOST_GROWTH * first:
        cause = "Is `first_adtt` right?" if site.first_adtt else "Give that count as `first_adtt`."
        yield decisive("light_past", first=first, opened=site.opened).says(
            "The traffic starts from only {first:figure2} trucks a day in {opened}, so "
            f"the damage so far may be too low. {cause}"
        )
    if volume.growth == 0 and volume.adtt > _FAR_APART * first:
        yield decisive("growth_ends", first=first, adtt=volume.adtt).says(
            "The trucks a day have grown from {first:,.0f} to {adtt:,.0f}, but are taken "
            "to grow no further. Give `volume_growth` if they will."
        )


def _against_the_drawings(model: DetailModel) -> Iterator[Notice]:
    """What was typed, where it is far kinder to the detail than the bridge itself suggests."""
    detail, beam = model.detail, model.site.bridge
    if (detail.dead_load_mpa or 0) < 0 and model.lines:
        line, scale = max(model.lines, key=lambda one: abs(one[1] * one[0].area))
        if _is_clearly_positive(line.scaled(scale)):
            yield decisive("dead_load_sign").says(
                "The dead load's stress is given as compression, but a uniform load puts this "
                "flange in tension. Is its sign right? Tension is positive."
            )
    drawn = {"modulus_m3": None, "lane_shares": None} if beam and beam.girders else {}
    drawn |= {"truck_range_mpa": None}
    if not (model.truck_stresses_mpa and any(getattr(detail, key) for key in drawn)):
        return
    if stresses := DetailModel(model.site, detail.model_copy(update=drawn)).truck_stresses_mpa:
        used_mpa, drawn_mpa = (high - low for low, high in (model.truck_stresses_mpa, stresses))
        if drawn_mpa > _FAR_APART * used_mpa:
            yield decisive("typed_range_low", used_mpa=used_mpa, drawn_mpa=drawn_mpa).says(
                "The values typed for it make the fatigue truck's range {used_mpa}, where the "
                "bridge as described gives {drawn_mpa}. Are they and their units right?"
            )


def _is_clearly_positive(line: InfluenceLine) -> bool:
    """Whether a uniform load's effect is positive, and not a small difference of large parts."""
    whole = np.trapezoid(np.abs(line.ordinates), line.positions_m)
    return bool(line.area > _CLEARLY_ONE_SIGN * whole)


def _of_the_categories(model: DetailModel) -> Iterator[Notice]:
    given, proposed = model.aashto_category, model.proposed_category
    if given and proposed and CATEGORIES[given].constant_mpa3 > CATEGORIES[proposed].constant_mpa3:
        yield decisive("category_strong", given=given, proposed=proposed).says(
            "Category {given} is stronger than the {proposed} that its kind and sizes propose. "
            "Is that right?"
        )
    eurocode = model.eurocode_category or 0
    if given and eurocode > _FAR_APART * (like := matching_eurocode(given)):
        yield decisive("categories_differ", eurocode=eurocode, aashto=given, like=like).says(
            "Eurocode's category {eurocode:g} is far stronger than AASHTO's {aashto}, which is "
            "like {like}. Are both right? The JCSS model takes Eurocode's."
        )


def _of_the_stress(model: DetailModel) -> Iterator[Notice]:
    detail, yield_mpa = model.detail, model.site.steel.yield_mpa or USUAL_YIELD_MPA
    whose = "the steel's" if model.site.steel.yield_mpa else "a usual"
    strength = whose + " yield strength of {yield_mpa}"
    if stresses := model.truck_stresses_mpa:
        range_mpa = stresses[1] - stresses[0]
        said = "The fatigue truck's stress range is {range_mpa}"
        check = "Are the spans, the section and their units right?"
        is_typed = detail.truck_range_mpa or detail.modulus_m3 or detail.lane_shares or detail.lines
        if range_mpa > yield_mpa:
            yield decisive("range_over_yield", range_mpa=range_mpa, yield_mpa=yield_mpa).says(
                f"{said}, which is above {strength}. {check}"
            )
        elif max(abs(s + (detail.dead_load_mpa or 0)) for s in stresses) > yield_mpa:
            yield decisive("stress_over_yield", yield_mpa=yield_mpa).says(
                f"The dead load and the fatigue truck together exceed {strength}. {check}"
            )
        elif range_mpa < _LEAST_RANGE_MPA:
            yield decisive("range_near_zero", range_mpa=range_mpa).says(
                f"{said}, which is next to nothing. {check}"
            )
        elif range_mpa < _LOW_RANGE_MPA and is_typed:
            yield decisive("range_low", range_mpa=range_mpa).says(
                f"{said}, which is low for a detail worth assessing. Are its inputs' units right?"
            )
    if detail.record and (largest_mpa := max(detail.record.ranges_mpa)) > yield_mpa:
        yield decisive("record_over_yield", range_mpa=largest_mpa, yield_mpa=yield_mpa).says(
            f"The record's largest range of {{range_mpa}} is above {strength}. Is its unit right?"
        )
    elif detail.record and largest_mpa < _LOW_RANGE_MPA:
        yield decisive("record_low", range_mpa=largest_mpa).says(
            "The record's largest range is only {range_mpa}. Is its unit right?"
        )


def _of_the_girder(model: DetailModel) -> Iterator[Notice]:
    detail = model.detail
    if model.placed and max(model.placed.lane_shares) > 1.2:
        yield decisive("share_high", share=max(model.placed.lane_shares)).says(
            "The girder takes {share:figure3} of a truck. Is that "
            "share in wheel lines, of which a truck has two?"
        )
    girder = model.placed and model.placed.girder
    if girder and (slenderness := girder.deck.span_m / girder.steel.depth_m) > _MOST_SLENDER:
        yield decisive("girder_slender", slenderness=slenderness).says(
            "The span is {slenderness:.0f} times the girder's depth, and few bridges pass 35. "
            "Were the spans given in the right unit?"
        )
    for placed in () if detail.lane_shares else {model.placed, model.placed_for_fleet}:
        if placed and placed.girder and placed.girder.position == "interior":
            yield from _out_of_range(placed.girder)


def _out_of_range(girder: Girder) -> Iterator[Notice]:
    """Which sizes are outside the range of the formula for the share, or near its limit."""
    names = {
        "spacing_m": ("the girders' spacing", "m", 1),
        "span_m": ("the span", "m", 1),
        "slab_m": ("the slab's thickness", "mm", 1000),
        "stiffness_m4": ("the stiffness Kg", "m4", 1),
    }
    deck = girder.deck
    outside, weights = deck.out_of_range(), deck.lever_rule_weights()
    shares = {"share": max(girder.lane_shares), "formula": deck.one_lane()}
    taken = {
        "lever rule": "by the lever rule",
        "formula and lever rule": "between the formula's and the lever rule's",
    }.get(girder.rule, "by the formula at its limit")
    outcome = "On the safe side the share is {share:figure3}, " + taken
    outcome += ", where the formula gives {formula:figure3}."
    if deck.girders <= 3:
        outcome = "With three girders the share is {share:figure3}, by the lever rule."
    elif girder.rule == "formula" and deck.held_to_range() == deck:
        outcome = "Its share of {share:figure3} is kept, since the lever rule gives less."
    for field, (name, unit, scale) in names.items():
        if field in outside or (weights[field] and deck.girders > 3 and girder.rule != "formula"):
            keys = f"value_{unit}", f"low_{unit}", f"high_{unit}"
            sizes = (scale * one for one in (getattr(deck, field), *FORMULA_RANGE[field]))
            where = "outside its range" if field in outside else "near the end of its range"
            yield decisive("share_formula", **shares, **dict(zip(keys, sizes, strict=True))).says(
                f"AASHTO's formula for the girder's share is {where}: {name} is {{value_{unit}}}, "
                f"and it holds from {{low_{unit}}} to {{high_{unit}}}. {outcome} Give "
                "`lane_shares` from a finer analysis."
            )


def _of_two_sections(model: DetailModel) -> Iterator[Notice]:
    """Where the slab acts under a positive moment alone, and the answer may rest on too much."""
    detail = model.detail
    if not (model.placed and model.placed.girder):
        return
    drawn = DetailModel(model.site, detail.model_copy(update={"modulus_m3": None})).placed
    if not (drawn and drawn.has_two_sections):
        return
    both_m3, steel_m3 = abs(drawn.modulus_m3), abs(drawn.hogging_modulus_m3)
    if detail.modulus_m3:
        if min(abs(drawn.sagging_modulus_m3), detail.modulus_m3) > _NOTICEABLE * both_m3:
            yield decisive("typed_modulus_high", both_m3=both_m3).says(
                "The typed section modulus serves both signs of the moment, but the slab does not "
                "act under a negative one. For both signs together the girders give "
                "{both_m3}. Does the typed value allow for that?"
            )
    elif not _is_clearly_positive(drawn.moment) and both_m3 > _NOTICEABLE * steel_m3:
        yield decisive("composite_assumed", more=both_m3 / steel_m3 - 1, steel_m3=steel_m3).says(
            "The dead load's moment is negative or small here, and the slab is taken to act under "
            "a positive live moment. If the girder has no shear connectors here, the fatigue "
            "truck's range is {more:.0%} greater. Then give the steel's own {steel_m3:4} as "
            "`modulus_m3`."
        )


def _of_the_cycles(model: DetailModel) -> Iterator[Notice]:
    """Where AASHTO's life counts more cycles for each truck than the code, or may count too few."""
    detail = model.detail
    if detail.code_values.cycles_per_truck or not (model.resistance and model.truck_stresses_mpa):
        return
    cycles = model.truck_cycles
    counts = {"counted": cycles.counted, "by_code": cycles.by_code}
    counted = (
        "AASHTO's life counts {counted:figure3} cycles for each truck, where the code counts "
        "{by_code:g}."
    )
    override = "Give `cycles_per_truck` to use the code's own."
    if not cycles.ranges and detail.truck_range_mpa:
        yield decisive("one_cycle_assumed").says(
            "AASHTO's life counts one cycle for each truck, but on a short span the fatigue truck "
            "makes two. Give `span_m` or `cycles_per_truck`."
        )
    elif round(cycles.counted, 2) <= cycles.by_code:
        return
    elif cycles.by_rainflow > cycles.by_place:
        yield minor("cycles_by_rainflow", **counts).says(
            f"{counted} The stress rises and falls more than once as the fatigue truck crosses, so "
            f"its cycles are rainflow-counted. {override}"
        )
    else:
        yield minor("cycles_near_pier", **counts).says(
            f"{counted} The code's count steps up to 1.5 within a tenth of the span of a pier, and "
            f"a detail this near that step takes the worse side. {override}"
        )
