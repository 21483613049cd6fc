"""Inputs that are possible but more likely a slip, and where the code's rules do not suffice."""

from collections.abc import Iterator

import numpy as np

from spanlife.assessment.model import DetailModel
from spanlife.fatigue.aashto import CATEGORIES
from spanlife.sites.categories import matching_eurocode
from spanlife.sites.placing import Girder
from spanlife.sites.user_site import UserSite
from spanlife.structures.distribution import FORMULA_RANGE
from spanlife.structures.influence import InfluenceLine
from spanlife.support.units import System
from spanlife.traffic.volume import Volume
from spanlife.views.sentences.assessment.names import figure, quantity

USUAL_YIELD_MPA = 250.0
"""Stands in for an unknown yield strength, only to question a stress."""
_LEAST_RANGE_MPA = 0.5
_MOST_SLENDER = 45  # Span over the steel's depth
_LOW_RANGE_MPA = 10.0  # Most ranges in ksi are under this number.
_FAR_APART = 1.5  # One value over another that should be like it
_CLEARLY_ONE_SIGN = 0.25  # An influence line's area, over that of its absolute value
_NOTICEABLE = 1.05  # One modulus over another
_MOST_GROWTH = 20  # Today's trucks over the first year's


def about_a_detail(model: DetailModel, units: System) -> Iterator[str]:
    yield from _of_the_stress(model, units)
    yield from _of_the_girder(model, units)
    yield from _of_two_sections(model, units)
    yield from _of_the_cycles(model)
    yield from _against_the_drawings(model, units)
    yield from _of_the_categories(model)


def about_the_volume(site: UserSite, volume: Volume) -> Iterator[str]:
    first = float(volume.past()[0])
    if site.adtt_cap and site.adtt_cap < volume.adtt:
        yield (
            f"The cap of {site.adtt_cap:,.0f} trucks a day is below today's {volume.adtt:,.0f}, so "
            "the traffic never grows. Is `adtt_cap` right? It counts all lanes."
        )
    if site.opened and volume.adtt > _MOST_GROWTH * first:
        cause = "Is `first_adtt` right?" if site.first_adtt else "Give that count as `first_adtt`."
        yield (
            f"The traffic starts from only {figure(first, 2)} trucks a day in {site.opened}, so "
            f"the damage so far may be too low. {cause}"
        )
    if volume.growth == 0 and volume.adtt > _FAR_APART * first:
        yield (
            f"The trucks a day have grown from {first:,.0f} to {volume.adtt:,.0f}, but are taken "
            "to grow no further. Give `volume_growth` if they will."
        )


def _against_the_drawings(model: DetailModel, units: System) -> Iterator[str]:
    """What was typed, where it is far kinder to the detail than the bridge itself suggests."""
    detail, beam = model.detail, model.site.bridge
    if (detail.dead_load_mpa or 0) < 0 and model.lines:
        line, scale = max(model.lines, key=lambda one: abs(one[1] * one[0].area))
        if _is_clearly_positive(line.scaled(scale)):
            yield (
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
            yield (
                "The values typed for it make the fatigue truck's range "
                f"{quantity(used_mpa, units.stress, 3)}, where the bridge as described gives "
                f"{quantity(drawn_mpa, units.stress, 3)}. Are they and their units right?"
            )


def _is_clearly_positive(line: InfluenceLine) -> bool:
    """Whether a uniform load's effect is positive, and not a small difference of large parts."""
    whole = np.trapezoid(np.abs(line.ordinates), line.positions_m)
    return bool(line.area > _CLEARLY_ONE_SIGN * whole)


def _of_the_categories(model: DetailModel) -> Iterator[str]:
    given, proposed = model.aashto_category, model.proposed_category
    if given and proposed and CATEGORIES[given].constant_mpa3 > CATEGORIES[proposed].constant_mpa3:
        yield (
            f"Category {given} is stronger than the {proposed} that its kind and sizes propose. "
            "Is that right?"
        )
    if given and (eurocode := model.eurocode_category or 0) > _FAR_APART * matching_eurocode(given):
        yield (
            f"Eurocode's category {eurocode:g} is far stronger than AASHTO's {given}, which is "
            f"like {matching_eurocode(given)}. Are both right? The JCSS model takes Eurocode's."
        )


def _of_the_stress(model: DetailModel, units: System) -> Iterator[str]:
    detail, yield_mpa = model.detail, model.site.steel.yield_mpa or USUAL_YIELD_MPA
    strength = f"the steel's yield strength of {quantity(yield_mpa, units.stress, 3)}"
    if not model.site.steel.yield_mpa:
        strength = f"a usual yield strength of {quantity(yield_mpa, units.stress, 3)}"
    if stresses := model.truck_stresses_mpa:
        range_mpa = stresses[1] - stresses[0]
        said = f"The fatigue truck's stress range is {quantity(range_mpa, units.stress, 3)}"
        check = "Are the spans, the section and their units right?"
        is_typed = detail.truck_range_mpa or detail.modulus_m3 or detail.lane_shares or detail.lines
        if range_mpa > yield_mpa:
            yield f"{said}, which is above {strength}. {check}"
        elif max(abs(s + (detail.dead_load_mpa or 0)) for s in stresses) > yield_mpa:
            yield f"The dead load and the fatigue truck together exceed {strength}. {check}"
        elif range_mpa < _LEAST_RANGE_MPA:
            yield f"{said}, which is next to nothing. {check}"
        elif range_mpa < _LOW_RANGE_MPA and is_typed:
            yield f"{said}, which is low for a detail worth assessing. Are its inputs' units right?"
    if detail.record and (largest_mpa := max(detail.record.ranges_mpa)) > yield_mpa:
        yield (
            f"The record's largest range of {quantity(largest_mpa, units.stress, 3)} is above "
            f"{strength}. Is its unit right?"
        )
    elif detail.record and max(detail.record.ranges_mpa) < _LOW_RANGE_MPA:
        yield (
            "The record's largest range is only "
            f"{quantity(max(detail.record.ranges_mpa), units.stress, 3)}. Is its unit right?"
        )


def _of_the_girder(model: DetailModel, units: System) -> Iterator[str]:
    detail = model.detail
    if model.placed and max(model.placed.lane_shares) > 1.2:
        yield (
            f"The girder takes {figure(max(model.placed.lane_shares), 3)} of a truck. Is that "
            "share in wheel lines, of which a truck has two?"
        )
    girder = model.placed and model.placed.girder
    if girder and (slenderness := girder.deck.span_m / girder.steel.depth_m) > _MOST_SLENDER:
        yield (
            f"The span is {slenderness:.0f} times the girder's depth, and few bridges pass 35. "
            "Were the spans given in the right unit?"
        )
    for placed in () if detail.lane_shares else {model.placed, model.placed_for_fleet}:
        if placed and placed.girder and placed.girder.position == "interior":
            yield from _out_of_range(placed.girder, units)


def _out_of_range(girder: Girder, units: System) -> Iterator[str]:
    """Which sizes are outside the range of the formula for the share, or near its limit."""
    names = {
        "spacing_m": ("the girders' spacing", units.length, 1),
        "span_m": ("the span", units.length, 1),
        "slab_m": ("the slab's thickness", units.size, 1000),
        "stiffness_m4": ("the stiffness Kg", units.inertia, 1),
    }
    deck = girder.deck
    outside, weights = deck.out_of_range(), deck.lever_rule_weights()
    share, formula = figure(max(girder.lane_shares), 3), figure(deck.one_lane(), 3)
    taken = {
        "lever rule": "by the lever rule",
        "formula and lever rule": "between the formula's and the lever rule's",
    }.get(girder.rule, "by the formula at its limit")
    outcome = f"On the safe side the share is {share}, {taken}, where the formula gives {formula}."
    if deck.girders <= 3:
        outcome = f"With three girders the share is {share}, by the lever rule."
    elif girder.rule == "formula" and deck.held_to_range() == deck:
        outcome = f"Its share of {share} is kept, since the lever rule gives less."
    for field, (name, unit, scale) in names.items():
        if field in outside or (weights[field] and deck.girders > 3 and girder.rule != "formula"):
            value, low, high = (
                quantity(scale * one, unit, 3)
                for one in (getattr(deck, field), *FORMULA_RANGE[field])
            )
            where = "outside its range" if field in outside else "near the end of its range"
            yield (
                f"AASHTO's formula for the girder's share is {where}: {name} is {value}, and it "
                f"holds from {low} to {high}. {outcome} Give `lane_shares` from a finer analysis."
            )


def _of_two_sections(model: DetailModel, units: System) -> Iterator[str]:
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
            yield (
                "The typed section modulus serves both signs of the moment, but the slab does not "
                "act under a negative one. For both signs together the girders give "
                f"{quantity(both_m3, units.modulus, 3)}. Does the typed value allow for that?"
            )
    elif not _is_clearly_positive(drawn.moment) and both_m3 > _NOTICEABLE * steel_m3:
        yield (
            "The dead load's moment is negative or small here, and the slab is taken to act under "
            "a positive live moment. If the girder has no shear connectors here, the fatigue "
            f"truck's range is {both_m3 / steel_m3 - 1:.0%} greater. Then give the steel's own "
            f"{quantity(steel_m3, units.modulus)} as `modulus_m3`."
        )


def _of_the_cycles(model: DetailModel) -> Iterator[str]:
    """Where AASHTO's life counts more cycles for each truck than the code, or may count too few."""
    detail = model.detail
    if detail.code_values.cycles_per_truck or not (model.resistance and model.truck_stresses_mpa):
        return
    cycles = model.truck_cycles
    counted = (
        f"AASHTO's life counts {figure(cycles.counted, 3)} cycles for each truck, where the code "
        f"counts {cycles.by_code:g}."
    )
    override = "Give `cycles_per_truck` to use the code's own."
    if not cycles.ranges and detail.truck_range_mpa:
        yield (
            "AASHTO's life counts one cycle for each truck, but on a short span the fatigue truck "
            "makes two. Give `span_m` or `cycles_per_truck`."
        )
    elif round(cycles.counted, 2) <= cycles.by_code:
        return
    elif cycles.by_rainflow > cycles.by_place:
        yield (
            f"{counted} The stress rises and falls more than once as the fatigue truck crosses, so "
            f"its cycles are rainflow-counted. {override}"
        )
    else:
        yield (
            f"{counted} The code's count steps up to 1.5 within a tenth of the span of a pier, and "
            f"a detail this near that step takes the worse side. {override}"
        )
