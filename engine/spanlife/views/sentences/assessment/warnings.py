"""What an assessment lacks, what it assumes, and which inputs look wrong."""

from collections.abc import Iterable, Iterator

from spanlife.assessment.model import UNKNOWN_SPAN_M, DetailModel, for_site, models_of
from spanlife.assessment.profiles import cycles_a_truck_over
from spanlife.assessment.result import Assessment, DetailAssessment
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.assessment.timeline import FULL_LANE_ADTT, Timeline
from spanlife.fatigue.aashto import IMPACT
from spanlife.loading.spectrum import DENSEST
from spanlife.sites.placing import missing_for_beam
from spanlife.sites.user_site import UserSite
from spanlife.support.units import System
from spanlife.traffic.weights import crossing_weights
from spanlife.views.sentences.assessment.crack_warnings import (
    about_a_crack,
    about_a_result,
    about_inspections,
    assumed_of_a_crack,
)
from spanlife.views.sentences.assessment.names import figure, named, quantity
from spanlife.views.sentences.assessment.questions import about_a_detail, about_the_volume
from spanlife.views.sentences.doubts import detail_doubts, doubts_about
from spanlife.views.sentences.numbers import listed, turned_away_text
from spanlife.views.sentences.site import unweighed_warnings

_SET_ASIDE = (
    "The strain record is faulty, and shows less damage than the site's fleet does. So it is set "
    "aside, and the lives are the fleet's."
)
_FAR_PAST_ITS_LIFE = 10
_RARE = 1e-4  # Assumed: the share of trucks that may pass the threshold in an infinite life


def with_warnings(site: UserSite, assessment: Assessment, units: System) -> Assessment:
    """A copy that has its warnings, with the gravest first."""
    scenario = AssessmentScenario.from_values(assessment.inputs)
    timeline = Timeline.of(site, scenario)
    grave, lesser = for_site(site, ("warnings", units), lambda: _of_the_site(site, units))
    of_results = _gathered(
        (detail.name, text)
        for model, detail in zip(models_of(site), assessment.details, strict=True)
        for text in _of_a_result(model, detail, timeline)
    )
    of_cracks = _gathered(
        (detail.name, text)
        for detail in assessment.details
        for text in about_a_result(detail.crack)
    )
    warnings = (
        *of_cracks,
        *grave,
        *_of_the_past(site, scenario, assessment),
        *about_the_volume(site, timeline.volume),
        *of_results,
        *_of_the_sliders(site, scenario, timeline),
        *lesser,
    )
    return assessment.model_copy(update={"warnings": warnings})


def detail_warnings(model: DetailModel, units: System) -> list[str]:
    """All that can be said of one detail before it is assessed, for the form that describes it."""
    return [
        *(doubt.sentence for doubt in detail_doubts(model.detail)),
        *about_a_crack(model, units),
        *_missing(model),
        *about_a_detail(model, units),
        *assumed_of_a_crack(model, units),
        *_assumed(model, units),
    ]


def _of_the_site(site: UserSite, units: System) -> tuple[list[str], list[str]]:
    models = models_of(site)
    grave = _gathered(
        [(model.detail.name, text) for model in models for text in about_a_crack(model, units)]
        + [(model.detail.name, text) for model in models for text in _missing(model)]
        + [(model.detail.name, text) for model in models for text in about_a_detail(model, units)]
    )
    lesser = _gathered((one.detail.name, text) for one in models for text in _assumed(one, units))
    if any(model.lines and not model.detail.record for model in models):
        lesser = unweighed_warnings(site) + lesser
    doubts = [(one.name, doubt) for one in site.details for doubt in doubts_about(site, one)]
    grave[:0] = _gathered(
        (given.name, _SET_ASIDE)
        for given, model in zip(site.details, models, strict=True)
        if given.record and not model.detail.record
    )
    grave[:0] = _gathered((name, doubt.sentence) for name, doubt in doubts if doubt.decisive)
    lesser[:0] = _gathered((name, doubt.sentence) for name, doubt in doubts if not doubt.decisive)
    lesser[:0] = _gathered(
        (model.detail.name, text) for model in models for text in assumed_of_a_crack(model, units)
    )
    if not site.lanes:
        lesser.append(
            "The site gives no `lanes`, so every truck is put in the lane that loads a detail most."
        )
    most = AssessmentScenario.parameter("adtt").high
    if site.adtt and site.adtt > most:
        grave.append(
            f"The site has {site.adtt:,.0f} trucks a day and the assessment takes {most:,g} at "
            "most, so the lives are too long."
        )
    return grave, lesser


def _of_the_past(
    site: UserSite, scenario: AssessmentScenario, assessment: Assessment
) -> Iterator[str]:
    if (since := scenario.day.year - assessment.year) > 0:
        passed = f"{since} years of it have" if since > 1 else "over a year of it has"
        yield (
            f"Every life counts from the site's `year`, {assessment.year}, so {passed} already "
            "passed. For advice from today, bring that year and the count of trucks up to date."
        )
    if assessment.with_steady_past:
        yield (
            f"The trucks a day in {site.opened} are not given, so growth runs backward too. That "
            "takes trucks out of the past, and can make faster growth look safer. Give "
            "`first_adtt`, or rely on the lives with today's count in every past year."
        )


def _gathered(texts: Iterable[tuple[str, str]]) -> list[str]:
    """Each text once, after the names of the details that it is about."""
    names: dict[str, list[str]] = {}
    for name, text in texts:
        names.setdefault(text, []).append(name)
    return [f"{named(about)}: {text}" for text, about in names.items()]


def _missing(model: DetailModel) -> Iterator[str]:
    detail = model.detail
    if not (model.site.opened or detail.is_cracked):
        yield "With no known crack, no method applies without the year of opening. Give `opened`."
    if not model.lines:
        keys = listed([f"`{key}`" for key in missing_for_beam(model.site.bridge, detail)])
        if not (detail.record or detail.truck_range_mpa):
            yield (
                f"No method applies, since the stress is not known. Give {keys}, or else `lines`, "
                "`record` or `truck_range_mpa`."
            )
        elif not detail.record:
            yield (
                "`truck_range_mpa` serves AASHTO alone. Eurocode and the JCSS reliability need "
                f"{keys}, or else `lines` or `record`."
            )
        elif not detail.truck_range_mpa:
            yield f"AASHTO's fatigue truck needs {keys}, or else `lines` or `truck_range_mpa`."
    elif not (model.loading or detail.record):
        yield "No lane that has trucks loads this detail, so only AASHTO's fatigue truck applies."
    if detail.is_cracked:
        return
    if not (model.aashto_category or model.eurocode_category):
        yield "No method applies without a category. Give `kind`, `aashto` or `eurocode`."
    elif not model.aashto_category:
        yield "AASHTO's method needs its category as `aashto`, or the detail's `kind`."
    elif not model.eurocode_category:
        yield "Eurocode's method needs its category as `eurocode`, or the detail's `kind`."


def _assumed(model: DetailModel, units: System) -> Iterator[str]:
    detail, site = model.detail, model.site
    if model.eurocode_category and not detail.eurocode:
        yield (
            "The Eurocode category is assumed from the kind of detail. Check it against the "
            "tables of EN 1993-1-9, and give it as `eurocode`."
        )
    if model.resistance and model.truck_stresses_mpa and model.span_m is None:
        yield (
            "AASHTO's multiple presence factor needs `span_m`. It takes "
            f"{quantity(UNKNOWN_SPAN_M, units.length, 3)}, on the safe side."
        )
    unplaced = detail.at_m is None and not detail.code_values.cycles_per_truck
    if model.resistance and model.truck_stresses_mpa and unplaced and model.cycles_per_truck > 1:
        yield "Without `at_m` it may be near a pier, so AASHTO counts 1.5 cycles for each truck."
    if model.lines and model.impact < IMPACT and not detail.truck_range_mpa:
        yield f"The impact allowance of {model.impact:.0%} is below AASHTO's {IMPACT:.0%}."
    given = detail.lines.lanes if detail.lines else model.placed and detail.lane_shares
    if given and site.lanes and len(given) != len(site.lanes):
        what = "influence lines" if detail.lines else "lane shares"
        outcome = (
            "The last serves the rest" if len(given) < len(site.lanes) else "The rest are unused"
        )
        yield f"The site's lanes number {len(site.lanes)}, and the {what} {len(given)}. {outcome}."
    yield from about_inspections(model, units)


def _of_a_result(model: DetailModel, detail: DetailAssessment, timeline: Timeline) -> Iterator[str]:
    truck = detail.aashto
    if truck and truck.applies and not truck.infinite_life and truck.life_used > _FAR_PAST_ITS_LIFE:
        yield (
            f"The traffic has used AASHTO's minimum life over {_FAR_PAST_ITS_LIFE} times. Either "
            "an input overstates the stress, or the detail has probably cracked: inspect it."
        )
    weighed = None if model.detail.record else detail.aashto_measured
    if weighed and weighed.applies and weighed.infinite_life:
        share = cycles_a_truck_over(model, timeline, weighed.threshold_mpa)
        if share > _RARE:
            yield (
                "AASHTO's rule gives an infinite life with the weighed trucks, but about 1 in "
                f"{figure(max(1 / share, 1), 2)} of them causes a range above the threshold. Do "
                "not rely on that life."
            )
    if model.spectrum and any(
        model.spectrum.trucks_on_bridge(traffic).max() > DENSEST
        for traffic in (timeline.past, timeline.future)
    ):
        yield (
            "In the busiest years more than one truck is on the bridge on average, which is "
            "outside the spectrum's range. Check the result by full simulation."
        )
    if model.detail.record and timeline.future.limit_kn < float("inf"):
        yield "A strain record does not say what its trucks weighed, so the limit gains nothing."


def _of_the_sliders(
    site: UserSite, scenario: AssessmentScenario, timeline: Timeline
) -> Iterator[str]:
    if scenario.adtt * max(site.traffic_shares) > FULL_LANE_ADTT:
        yield f"One lane has over {FULL_LANE_ADTT:,} trucks a day. Is the count right?"
    elif not site.adtt_cap and timeline.future.adtt[-1] >= timeline.volume.cap:
        yield (
            f"Growth is stopped at {FULL_LANE_ADTT:,} trucks a day in one lane. Give `adtt_cap` "
            "if the road carries fewer."
        )
    if scenario.gvwl is not None:
        limits_kn = scenario.gvwl / timeline.future.weight_factor[[0, -1]]
        today, last = 1 - crossing_weights(site.fleet, limits_kn, scenario.vr).share
        if last > 0.5 or last - today > 0.1:
            yield turned_away_text(today, last, scenario.horizon)
