"""What an assessment lacks, what it assumes, and which inputs look wrong."""

from collections.abc import Iterable, Iterator
from itertools import chain

from spanlife.assessment.cracks.flaw import FITTED_AT_BETA
from spanlife.assessment.model import UNKNOWN_SPAN_M, DetailModel, for_site, models_of
from spanlife.assessment.profiles import cycles_a_truck_over
from spanlife.assessment.result import Assessment, DetailAssessment
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.assessment.timeline import FULL_LANE_ADTT, Timeline, damage_to
from spanlife.fatigue.aashto import IMPACT
from spanlife.loading.spectrum import DENSEST
from spanlife.sites import needs
from spanlife.sites.detail import Detail
from spanlife.sites.site import Site
from spanlife.study.notice import Notice, decisive, decisive_first, minor
from spanlife.support.units import System
from spanlife.views.sentences.assessment import codes
from spanlife.views.sentences.assessment import crack_warnings as cracks
from spanlife.views.sentences.assessment.questions import about_a_detail, about_the_volume
from spanlife.views.sentences.doubts import detail_doubts, doubts_about
from spanlife.views.sentences.notices import with_keys
from spanlife.views.sentences.numbers import listed
from spanlife.views.sentences.site import about_a_limit, about_an_unweighed_fleet, about_the_lanes

OVERFULL_LANE = decisive("overfull_lane", most=FULL_LANE_ADTT).says(
    "One lane has over {most:,} trucks a day. Is the count right?"
)
_FAR_PAST_ITS_LIFE = 10
_RARE = 1e-4  # Assumed: the share of trucks that may pass the threshold in an infinite life


def with_warnings(site: Site, assessment: Assessment, units: System) -> Assessment:
    """A copy that has its notices, and their sentences in these units."""
    notices = assessment_notices(site, assessment)
    return assessment.model_copy(update={"notices": notices, "warnings": with_keys(notices, units)})


def assessment_notices(
    site: Site, assessment: Assessment, *, is_limited: bool = False
) -> tuple[Notice, ...]:
    """Every warning of an assessment, with the decisive ones first.

    `is_limited` says that the advice rests on a limit which the assessment's inputs do not hold.
    """
    scenario = AssessmentScenario.from_values(assessment.inputs)
    timeline = Timeline.of(site, scenario)
    pairs = list(zip(models_of(site), assessment.details, strict=True))
    of_inputs, assumed = for_site(site, "warnings", lambda: _of_the_site(site))
    is_scaled = any(one.aashto and one.aashto.policy_factors for one in assessment.details)
    is_scaled |= is_limited and any("aashto" in one.lives() for one in assessment.details)
    found = chain(
        _gathered(site, (cracks.about_a_result(*pair, scenario.day) for pair in pairs)),
        of_inputs,
        _of_the_past(site, scenario, assessment),
        about_the_volume(site, timeline.volume),
        _gathered(site, (_of_a_result(*pair, timeline) for pair in pairs)),
        _gathered(site, (codes.about_a_detail(*pair) for pair in pairs)),
        _of_the_sliders(site, scenario, timeline),
        codes.about_the_others(assessment, scenario),
        [codes.OUR_STEP] * (is_scaled and assessment.code == "aashto"),
        assumed,
    )
    return decisive_first(codes.for_the_code(found, site, assessment, is_limited=is_limited))


def detail_notices(model: DetailModel) -> tuple[Notice, ...]:
    """All that can be said of one detail before it is assessed, for the form that describes it."""
    checks = cracks.about_a_crack, _missing, about_a_detail, cracks.assumed_of_a_crack, _assumed
    return decisive_first(chain(detail_doubts(model.detail), *(check(model) for check in checks)))


def _of_the_site(site: Site) -> tuple[list[Notice], list[Notice]]:
    """Those that no slider changes: the faults of the inputs, and what is assumed."""
    models = models_of(site)
    of_inputs = _gathered(site, (doubts_about(site, detail) for detail in site.details))
    of_inputs += _gathered(site, map(_set_aside, site.details, models))
    for check in cracks.about_a_crack, _missing, about_a_detail:
        of_inputs += _gathered(site, map(check, models))
    if site.adtt and site.adtt > (most := AssessmentScenario.parameter("adtt").high):
        of_inputs.append(
            decisive("count_capped", adtt=site.adtt, most=most).says(
                "The site has {adtt:,.0f} trucks a day and the assessment takes {most:,g} at most, "
                "so the lives are too long."
            )
        )
    assumed = _gathered(site, map(cracks.assumed_of_a_crack, models))
    if any(model.lines and not model.detail.record for model in models):
        assumed += about_an_unweighed_fleet(site)
    return of_inputs, [*assumed, *_gathered(site, map(_assumed, models)), *about_the_lanes(site)]


def _gathered(site: Site, of_each_detail: Iterable[Iterable[Notice]]) -> list[Notice]:
    """Notices that read alike become one, which names all the details that it is about."""
    alike: dict[tuple[str, ...], tuple[Notice, list[str]]] = {}
    for detail, notices in zip(site.details, of_each_detail, strict=True):
        for notice in notices:
            alike.setdefault(with_keys([notice]), (notice, []))[1].append(detail.name)
    return [one.model_copy(update={"details": tuple(names)}) for one, names in alike.values()]


def _set_aside(given: Detail, model: DetailModel) -> Iterator[Notice]:
    if given.record and not model.detail.record:
        yield decisive("record_set_aside").says(
            "The strain record is faulty, and shows less damage than the site's fleet does. So it "
            "is set aside, and the lives are the fleet's."
        )


def _of_the_past(
    site: Site, scenario: AssessmentScenario, assessment: Assessment
) -> Iterator[Notice]:
    if (since := scenario.day.year - assessment.year) > 0:
        passed = "{since} years of it have" if since > 1 else "over a year of it has"
        yield decisive("old_assessment", year=assessment.year, since=since).says(
            "Every life counts from the site's `year`, {year}, so " + passed + " already "
            "passed. For advice from today, bring that year and the count of trucks up to date."
        )
    elif since < 0:
        yield decisive("future_assessment", year=assessment.year).says(
            "The site's `year`, {year}, is still to come, so this is a what-if and not advice. A "
            "crack with no date is taken not to grow until then."
        )
    if site.opened and assessment.with_steady_past:
        yield decisive("growth_runs_backward", opened=site.opened).says(
            "The trucks a day in {opened} are not given, so growth runs backward too. That "
            "takes trucks out of the past, and can make faster growth look safer. Give "
            "`first_adtt`, or rely on the lives with today's count in every past year."
        )


def _missing(model: DetailModel) -> Iterator[Notice]:
    """These are all decisive, since the life that is missing may be the shortest."""
    site, detail = model.site, model.detail
    if "opened" in needs.for_any_life(site, detail):
        yield decisive("no_opening").says(
            "With no known crack, no method applies without the year of opening. Give `opened`."
        )
    for_truck = needs.for_stress(site.bridge, detail, "aashto")
    for_spectrum = needs.for_stress(site.bridge, detail, "reliability")
    keys = listed([f"`{key}`" for key in for_truck or for_spectrum])
    if for_truck and for_spectrum:
        yield decisive("no_stress").says(
            f"No method applies, since the stress is not known. Give {keys}, or else `lines`, "
            "`record` or `truck_range_mpa`."
        )
    elif for_spectrum:
        yield decisive("no_spectrum").says(
            "`truck_range_mpa` serves AASHTO alone. Eurocode and the JCSS reliability need "
            f"{keys}, or else `lines` or `record`."
        )
    elif for_truck:
        yield decisive("no_truck_range").says(
            f"AASHTO's fatigue truck needs {keys}, or else `lines` or `truck_range_mpa`."
        )
    elif not (model.loading or detail.record):
        yield decisive("no_loaded_lane").says(
            "No lane that has trucks loads this detail, so only AASHTO's fatigue truck applies."
        )
    if detail.is_cracked:
        return
    if needs.for_category(detail, "reliability"):
        yield decisive("no_category").says(
            "No method applies without a category. Give `kind`, `aashto` or `eurocode`."
        )
    elif needs.for_category(detail, "aashto"):
        yield decisive("no_aashto_category").says(
            "AASHTO's method needs its category as `aashto`, or the detail's `kind`."
        )
    elif needs.for_category(detail, "eurocode"):
        yield decisive("no_eurocode_category").says(
            "Eurocode's method needs its category as `eurocode`, or the detail's `kind`."
        )


def _assumed(model: DetailModel) -> Iterator[Notice]:
    detail, site = model.detail, model.site
    if model.eurocode_category and not detail.eurocode:
        yield minor("eurocode_category_assumed").says(
            "The Eurocode category is assumed from the kind of detail. Check it against the "
            "tables of EN 1993-1-9, and give it as `eurocode`."
        )
    if model.resistance and model.truck_stresses_mpa and model.span_m is None:
        yield minor("span_assumed", span_m=UNKNOWN_SPAN_M).says(
            "AASHTO's multiple presence factor needs `span_m`. It takes {span_m}, on the safe side."
        )
    unplaced = detail.at_m is None and not detail.code_values.cycles_per_truck
    if model.resistance and model.truck_stresses_mpa and unplaced and model.cycles_per_truck > 1:
        yield minor("pier_assumed").says(
            "Without `at_m` it may be near a pier, so AASHTO counts 1.5 cycles for each truck."
        )
    if model.lines and model.impact < IMPACT and not detail.truck_range_mpa:
        yield decisive("low_impact", impact=model.impact, usual=IMPACT).says(
            "The impact allowance of {impact:.0%} is below AASHTO's {usual:.0%}."
        )
    given = detail.lines.lanes if detail.lines else model.placed and detail.lane_shares
    if given and site.lanes and len(given) != len(site.lanes):
        what = "influence lines" if detail.lines else "lane shares"
        rest = "The last serves the rest" if len(given) < len(site.lanes) else "The rest are unused"
        yield decisive("lanes_differ", lanes=len(site.lanes), given=len(given)).says(
            f"The site's lanes number {{lanes}}, and the {what} {{given}}. {rest}."
        )
    yield from cracks.about_inspections(model)


def _of_a_result(
    model: DetailModel, detail: DetailAssessment, timeline: Timeline
) -> Iterator[Notice]:
    truck = detail.aashto
    if truck and truck.applies and not truck.infinite_life and truck.life_used > _FAR_PAST_ITS_LIFE:
        yield decisive("far_past_its_life", times=_FAR_PAST_ITS_LIFE).says(
            "The traffic has used AASHTO's minimum life over {times} times. Either an input "
            "overstates the stress, or the detail has probably cracked: inspect it."
        )
    if detail.crack and detail.crack.life_years != 0 and model.site.opened and model.sn_model:
        used = damage_to(model, timeline)[0].so_far / model.sn_model.capacity_at(FITTED_AT_BETA)
        if used >= 1:
            yield decisive("weld_used_up").says(
                "The life is for the crack that was measured. The rest of this detail has used up "
                "its S-N life, so a second, larger crack may have been missed: test all of it."
            )
    weighed = None if model.detail.record else detail.aashto_measured
    if weighed and weighed.applies and weighed.infinite_life:
        share = cycles_a_truck_over(model, timeline, weighed.threshold_mpa)
        if share > _RARE:
            yield decisive("threshold_passed", one_in=max(1 / share, 1)).says(
                "AASHTO's rule gives an infinite life with the weighed trucks, but about 1 in "
                "{one_in:figure2} of them causes a range above the threshold. Do not rely on that "
                "life."
            )
    if model.spectrum and any(
        model.spectrum.trucks_on_bridge(traffic).max() > DENSEST for traffic in timeline.periods
    ):
        yield decisive("too_dense").says(
            "In the busiest years more than one truck is on the bridge on average, which is "
            "outside the spectrum's range. Check the result by full simulation."
        )
    if model.detail.record and timeline.today.policy.restricts:
        yield decisive("record_ignores_limit").says(
            "A strain record does not say what its trucks weighed, so the limit gains nothing."
        )


def _of_the_sliders(
    site: Site, scenario: AssessmentScenario, timeline: Timeline
) -> Iterator[Notice]:
    if scenario.adtt * max(site.traffic_shares) > FULL_LANE_ADTT:
        yield OVERFULL_LANE
    elif not site.adtt_cap and timeline.future.adtt[-1] >= timeline.volume.cap:
        yield minor("growth_stopped", most=FULL_LANE_ADTT).says(
            "Growth is stopped at {most:,} trucks a day in one lane. Give `adtt_cap` if the road "
            "carries fewer."
        )
    if scenario.gvwl is not None:
        limits_kn = scenario.gvwl / timeline.future.weight_factor[[0, -1]]
        yield from about_a_limit(site.fleet, limits_kn, scenario.vr, scenario.horizon)
