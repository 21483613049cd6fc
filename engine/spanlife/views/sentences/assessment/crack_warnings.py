"""What fracture mechanics lacks at a detail, what it assumes there, and what the readings show."""

from collections.abc import Iterator

from spanlife.assessment.cracks import inputs
from spanlife.assessment.cracks.readings import never_healing
from spanlife.assessment.cracks.result import CrackLife
from spanlife.assessment.model import DetailModel
from spanlife.sites.placing import flange_at
from spanlife.support.units import System
from spanlife.views.sentences.assessment.names import quantity
from spanlife.views.sentences.inspection import inspection_text, trend_text
from spanlife.views.sentences.numbers import listed

_NEEDS: dict[inputs.Obstacle, str] = {
    "hole": "the model is of a surface crack, and does not cover one from a rivet or bolt hole",
    "stress": "that needs the detail's place on the beam, `lines` or a `record`",
    "plate": "that needs the plate's `thickness_mm` and `width_mm`",
}
_STRONGEST_MPA = 460.0
_RECENT_YEARS = 5


def about_a_crack(model: DetailModel, units: System) -> Iterator[str]:
    """For a cracked detail. These are grave, and come first."""
    detail = model.detail
    if not detail.is_cracked:
        return
    yield "A crack is known, so the AASHTO, Eurocode and S-N lives do not apply to this detail."
    if not detail.crack:
        yield "An inspection found a crack. Give its depth or length as `crack`."
    elif lack := inputs.obstacle(model):
        yield f"The crack's life is not worked out: {_NEEDS[lack]}."
    else:
        yield from _against_the_plate(model, units)
        yield from _of_the_readings(model)


def assumed_of_a_crack(model: DetailModel, units: System) -> Iterator[str]:
    """For a crack whose life is worked out."""
    crack = model.detail.crack
    if crack is None or inputs.obstacle(model):
        return
    yield from _defaults(model, units)
    if not (model.aashto_category or model.eurocode_category):
        yield (
            "The detail has no category, so its crack grows as at the weakest, the end of a cover "
            "plate on a thick flange. Give `kind`, `aashto` or `eurocode`."
        )
    if (year := model.detail.first_read_in) is None:
        yield "The crack has no `year`, so it is taken as measured on the day of the assessment."
    elif crack.year is None:
        yield f"The year of measurement (`year`) is not given, so the crack is dated {year:g}."
    if (last := model.detail.last_read_in) and not last % 1:
        yield (
            f"The last reading is taken as of 1 January {last:g}, the safe side. A fraction, as in "
            f"{last:g}.5, dates it later."
        )
    depth_mm, length_mm = inputs.readings_of(model)[-1].sizes_mm
    if depth_mm is None:
        yield (
            "The crack's present depth was not measured, so it is uncertain and taken on the safe "
            "side. A measured depth often gives a longer life."
        )
    if depth_mm and length_mm and length_mm < 2 * depth_mm:
        yield (
            "The crack is deeper than half its length, which is rare in fatigue, so it is taken as "
            f"a half circle {quantity(2 * depth_mm, units.size, 3)} long. That is the safe side. "
            "Were the depth and the length swapped?"
        )
    if length_mm is None:
        yield "The crack's present length was not measured, so it is taken as long: the safe side."
    yield (
        "The crack is taken as one semi-elliptical surface crack, away from the plate's edges. "
        "One at an edge, or from a weld's root, can be worse. No life from this model has been "
        "compared with a real bridge's."
    )


def about_inspections(model: DetailModel, units: System) -> Iterator[str]:
    """For an uncracked detail."""
    if model.detail.is_cracked or model.sn_model is None:
        return
    lack = inputs.obstacle(model)
    if lack and model.detail.inspections:
        yield f"The inspections earn no credit, and none are planned: {_NEEDS[lack]}."
    elif lack and lack != "stress":
        yield f"No inspections are planned: {_NEEDS[lack]}."
    elif not lack:
        if model.detail.inspections:
            yield (
                "The inspections count in the JCSS reliability alone. Each is taken as a fresh "
                "look at this very detail, from arm's length."
            )
        yield from _defaults(model, units)


def about_a_result(crack: CrackLife | None) -> Iterator[str]:
    if crack and crack.next_inspection.overdue and crack.life_years != 0:
        yield inspection_text("the crack", crack.next_inspection)
    if (
        crack
        and crack.trend_years
        and crack.trend_years < (crack.years[-1] if crack.life_years is None else crack.life_years)
    ):
        yield trend_text(crack.trend_years)
    if crack and crack.grows_too_fast:
        yield (
            "The readings prove faster growth than the model's steel and stresses can explain, so "
            "no life can be relied on. Act now, and look for another cause, such as distortion."
        )
    elif crack and crack.last_reading_is_unlikely:
        yield (
            "The last reading is larger than the earlier ones foretold, so the crack may be "
            "speeding up. Earlier readings are not credited."
        )


def _defaults(model: DetailModel, units: System) -> Iterator[str]:
    site, degrees, stress = model.site, units.temperature, units.stress
    assumed = []
    if site.steel.t27j_c is None:
        value = quantity(inputs.CAUTIOUS_T27J_C, degrees, 3)
        assumed.append(f"a brittle steel whose toughness reaches 27 J at {value} (`t27j_c`)")
    if site.lowest_c is None:
        value = quantity(inputs.CAUTIOUS_LOWEST_C, degrees, 3)
        assumed.append(f"a lowest temperature of {value} (`lowest_c`)")
    if site.steel.yield_mpa is None:
        value = quantity(inputs.CAUTIOUS_YIELD_MPA, stress, 3)
        assumed.append(f"a yield strength of {value} (`yield_mpa`)")
    if model.detail.dead_load_mpa is None:
        value = quantity(inputs.dead_load_mpa(model), stress, 3)
        assumed.append(f"a dead load stress of {value} (`dead_load_mpa`)")
    if assumed:
        subject = "The crack's life" if model.detail.is_cracked else "The worth of an inspection"
        yield f"{subject} rests on cautious defaults for what is not given: {listed(assumed)}."
    if (site.steel.yield_mpa or 0) > _STRONGEST_MPA:
        yield (
            "Steel this strong has little reserve past yield, so the model code's failure line may "
            "be too generous for it. Give a lower `radius` in `crack_values`."
        )


def _against_the_plate(model: DetailModel, units: System) -> Iterator[str]:
    """Such a crack is questioned and not refused, since it may have run on into the web."""
    crack = model.detail.crack
    assert crack
    thickness_mm, width_mm = flange_at(model.site.bridge, model.detail)
    for size, crack_mm, room, plate_mm in (
        ("depth", crack.deepest_mm, "thickness", thickness_mm),
        ("length", crack.longest_mm, "width", width_mm),
    ):
        if crack_mm and plate_mm and crack_mm >= plate_mm:
            yield (
                f"The crack's {size} of {quantity(crack_mm, units.size, 3)} is no less than the "
                f"plate's {room} of {quantity(plate_mm, units.size, 3)}. Are both right, and in "
                "the right unit? If so, treat the plate as failed."
            )


def _of_the_readings(model: DetailModel) -> Iterator[str]:
    readings, first_year = (
        inputs.readings_of(model),
        model.detail.first_read_in or model.site.assessed_year,
    )
    if never_healing(readings) != readings:
        yield "A reading is smaller than an earlier one. A crack cannot heal, so the larger counts."
    clear = [one.year for one in model.detail.inspections if not one.found]
    if clear and max(clear) > first_year:
        yield (
            f"The inspection of {max(clear)} found nothing, but the crack was known by then, so it "
            "is ignored. If the crack was repaired, describe the detail as it is now."
        )
    elif clear and first_year - max(clear) <= _RECENT_YEARS and len(readings) == 1:
        yield (
            f"The inspection of {max(clear)} found nothing. Either it missed the crack, as is "
            "assumed, or the crack grows much faster than this life allows: measure it again soon."
        )
