"""What fracture mechanics lacks at a detail, what it assumes there, and what the readings show."""

from collections.abc import Iterator
from datetime import date

from spanlife.assessment.cracks import inputs
from spanlife.assessment.cracks.readings import never_healing
from spanlife.assessment.model import DetailModel
from spanlife.assessment.result import DetailAssessment
from spanlife.sites.placing import flange_at
from spanlife.study.notice import Notice, decisive, minor
from spanlife.support import clock
from spanlife.views.sentences.inspection import inspection_text, trend_notice
from spanlife.views.sentences.numbers import listed

_NEEDS: dict[inputs.Obstacle, str] = {
    "hole": "the model is of a surface crack, and does not cover one from a rivet or bolt hole",
    "stress": "that needs the detail's place on the beam, `lines` or a `record`",
    "plate": "that needs the plate's `thickness_mm` and `width_mm`",
}
_STRONGEST_MPA = 460.0
_RECENT_YEARS = 5
TOO_FAST = decisive("crack_too_fast").says(
    "The readings prove faster growth than the model's steel and stresses can explain, so "
    "no life can be relied on. Act now, and look for another cause, such as distortion."
)
SPEEDING_UP = decisive("crack_speeding_up").says(
    "The last reading is larger than the earlier ones foretold, so the crack may be "
    "speeding up. Earlier readings are not credited."
)
HEALING = decisive("reading_shrinks").says(
    "A reading is smaller than an earlier one. A crack cannot heal, so the larger counts."
)


def about_a_crack(model: DetailModel) -> Iterator[Notice]:
    """For a cracked detail. These are all decisive."""
    detail = model.detail
    if not detail.is_cracked:
        return
    yield decisive("cracked").says(
        "A crack is known, so the AASHTO, Eurocode and S-N lives do not apply to this detail."
    )
    if not detail.crack:
        yield decisive("crack_not_sized").says(
            "An inspection found a crack. Give its depth or length as `crack`."
        )
    elif lack := inputs.obstacle(model):
        yield decisive("no_crack_life").says(f"The crack's life is not worked out: {_NEEDS[lack]}.")
    else:
        yield from _against_the_plate(model)
        yield from _of_the_readings(model)


def assumed_of_a_crack(model: DetailModel) -> Iterator[Notice]:
    """For a crack whose life is worked out."""
    crack = model.detail.crack
    if crack is None or inputs.obstacle(model):
        return
    yield from _defaults(model)
    if not (model.aashto_category or model.eurocode_category):
        yield minor("weakest_category_assumed").says(
            "The detail has no category, so its crack grows as at the weakest, the end of a cover "
            "plate on a thick flange. Give `kind`, `aashto` or `eurocode`."
        )
    if (year := model.detail.first_read_in) is None:
        yield decisive("crack_undated").says(
            "The crack has no `year`, so it is taken as measured on the day of the assessment."
        )
    elif crack.year is None:
        yield minor("crack_dated_by_inspection", year=year).says(
            "The year of measurement (`year`) is not given, so the crack is dated {year:g}."
        )
    if (last := model.detail.last_read_in) and not last % 1:
        yield minor("reading_dated_january", year=last).says(
            "The last reading is taken as of 1 January {year:g}, the safe side. A fraction, as in "
            "{year:g}.5, dates it later."
        )
    depth_mm, length_mm = inputs.readings_of(model)[-1].sizes_mm
    if depth_mm is None:
        yield minor("depth_not_measured").says(
            "The crack's present depth was not measured, so it is uncertain and taken on the safe "
            "side. A measured depth often gives a longer life."
        )
    if depth_mm and length_mm and length_mm < 2 * depth_mm:
        yield decisive("crack_too_deep", length_mm=2 * depth_mm).says(
            "The crack is deeper than half its length, which is rare in fatigue, so it is taken as "
            "a half circle {length_mm} long. That is the safe side. "
            "Were the depth and the length swapped?"
        )
    if length_mm is None:
        yield minor("length_not_measured").says(
            "The crack's present length was not measured, so it is taken as long: the safe side."
        )
    yield minor("surface_crack_assumed").says(
        "The crack is taken as one semi-elliptical surface crack, away from the plate's edges. "
        "One at an edge, or from a weld's root, can be worse. No life from this model has been "
        "compared with a real bridge's."
    )


def about_inspections(model: DetailModel) -> Iterator[Notice]:
    """For an uncracked detail."""
    if model.detail.is_cracked or model.sn_model is None:
        return
    lack = inputs.obstacle(model)
    if lack and model.detail.inspections:
        yield minor("inspections_not_credited").says(
            f"The inspections earn no credit, and none are planned: {_NEEDS[lack]}."
        )
    elif lack and lack != "stress":
        yield minor("no_inspection_plan").says(f"No inspections are planned: {_NEEDS[lack]}.")
    elif not lack:
        if model.detail.inspections:
            yield minor("inspections_credited").says(
                "The inspections count in the JCSS reliability alone. Each is taken as a fresh "
                "look at this very detail, from arm's length."
            )
        yield from _defaults(model)


def about_a_result(model: DetailModel, found: DetailAssessment, today: date) -> Iterator[Notice]:
    """For a cracked detail, on the day of the assessment."""
    crack, read_in = found.crack, model.detail.last_read_in
    if crack and crack.next_inspection.overdue and crack.life_years != 0:
        said = inspection_text("the crack", crack.next_inspection)
        yield decisive("inspection_overdue", due=crack.next_inspection.due).says(said)
    if (
        crack
        and crack.trend_years
        and crack.trend_years < (crack.years[-1] if crack.life_years is None else crack.life_years)
    ):
        yield trend_notice(crack.trend_years)
    if crack and crack.grows_too_fast:
        yield TOO_FAST
    elif crack and crack.last_reading_is_unlikely:
        yield SPEEDING_UP
    # The user may be a day ahead of the server.
    if read_in and ((day := clock.as_day(read_in)) - today).days > 1:
        yield decisive("reading_in_future", day=day.isoformat()).says(
            "The last reading's date, {day}, is still to come, so this is a what-if and not advice."
        )


def _defaults(model: DetailModel) -> Iterator[Notice]:
    site, detail = model.site, model.detail
    given = dict(site.steel) | {"lowest_c": site.lowest_c, "dead_load_mpa": detail.dead_load_mpa}
    defaults = {
        "t27j_c": ("a brittle steel whose toughness reaches 27 J at", inputs.CAUTIOUS_T27J_C),
        "lowest_c": ("a lowest temperature of", inputs.CAUTIOUS_LOWEST_C),
        "yield_mpa": ("a yield strength of", inputs.CAUTIOUS_YIELD_MPA),
        "dead_load_mpa": ("a dead load stress of", inputs.dead_load_mpa(model)),
    }
    if assumed := {key: value for key, (_, value) in defaults.items() if given[key] is None}:
        said = listed([f"{defaults[key][0]} {{{key}}} (`{key}`)" for key in assumed])
        subject = "The crack's life" if detail.is_cracked else "The worth of an inspection"
        yield (decisive if detail.is_cracked else minor)("cautious_defaults", **assumed).says(
            f"{subject} rests on cautious defaults for what is not given: {said}."
        )
    if (site.steel.yield_mpa or 0) > _STRONGEST_MPA:
        yield decisive("strong_steel").says(
            "Steel this strong has little reserve past yield, so the model code's failure line may "
            "be too generous for it. Give a lower `radius` in `crack_values`."
        )


def _against_the_plate(model: DetailModel) -> Iterator[Notice]:
    """Such a crack is questioned and not refused, since it may have run on into the web."""
    crack = model.detail.crack
    assert crack
    thickness_mm, width_mm = flange_at(model.site.bridge, model.detail)
    for size, crack_mm, room, plate_mm in (
        ("depth", crack.deepest_mm, "thickness", thickness_mm),
        ("length", crack.longest_mm, "width", width_mm),
    ):
        if crack_mm and plate_mm and crack_mm >= plate_mm:
            yield decisive(f"crack_past_{room}", crack_mm=crack_mm, plate_mm=plate_mm).says(
                f"The crack's {size} of {{crack_mm}} is no less than the plate's {room} of "
                "{plate_mm}. Are both right, and in the right unit? If so, treat the plate as "
                "failed."
            )


def _of_the_readings(model: DetailModel) -> Iterator[Notice]:
    readings, first_year = (
        inputs.readings_of(model),
        model.detail.first_read_in or model.site.assessed_year,
    )
    if never_healing(readings) != readings:
        yield HEALING
    clear = [one.year for one in model.detail.inspections if not one.found]
    if clear and max(clear) > first_year:
        yield decisive("clear_after_crack", year=max(clear)).says(
            "The inspection of {year} found nothing, but the crack was known by then, so it "
            "is ignored. If the crack was repaired, describe the detail as it is now."
        )
    elif clear and first_year - max(clear) <= _RECENT_YEARS and len(readings) == 1:
        yield decisive("clear_before_crack", year=max(clear)).says(
            "The inspection of {year} found nothing. Either it missed the crack, as is "
            "assumed, or the crack grows much faster than this life allows: measure it again soon."
        )
