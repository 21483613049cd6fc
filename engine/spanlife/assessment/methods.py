"""The methods that judge a detail: AASHTO's, Eurocode's and the JCSS S-N model."""

import math

import numpy as np

from spanlife.assessment.by_aashto import by_fatigue_truck, by_measurement
from spanlife.assessment.cracks.methods import crack_life, inspected, planned
from spanlife.assessment.model import DetailModel, for_site, models_of
from spanlife.assessment.preparation import require_prepared
from spanlife.assessment.result import (
    Assessment,
    DetailAssessment,
    Eurocode,
    Reliability,
    SteadyPast,
    governing_name,
)
from spanlife.assessment.scenario import AssessmentScenario, Criterion
from spanlife.assessment.timeline import Damage, Timeline, damage_to, past_is_assumed_lighter
from spanlife.reliability.index import reliable_life
from spanlife.sites.site import Site


def assess_site(site: Site, scenario: AssessmentScenario) -> Assessment:
    """Every detail by every method that has its inputs. The warnings are left to the views."""
    return for_site(site, ("assessment", scenario), lambda: _assess_site(site, scenario))


def _assess_site(site: Site, scenario: AssessmentScenario) -> Assessment:
    timeline = Timeline.of(site, scenario)
    require_prepared(site)
    details = [assess_detail(model, timeline, scenario) for model in models_of(site)]
    return Assessment(
        site=site.tag,
        year=math.floor(timeline.start),
        today=scenario.day.isoformat(),
        inputs=scenario.values(),
        **scenario.criterion(site)._asdict(),
        governing=governing_name(details),
        details=tuple(details),
        with_steady_past=_with_steady_past(site, scenario),
    )


def _with_steady_past(site: Site, scenario: AssessmentScenario) -> tuple[SteadyPast, ...]:
    """For each uncracked detail, where the past's lighter traffic is only assumed."""
    if not past_is_assumed_lighter(site, scenario):
        return ()
    steady = scenario.replace(past="steady")
    timeline = Timeline.of(site, steady)
    uncracked = (model for model in models_of(site) if not model.detail.is_cracked)
    found = (assess_detail(model, timeline, steady) for model in uncracked)
    return tuple(SteadyPast(name=one.name, years_left=one.lives()) for one in found if one.lives())


def with_plans(site: Site, assessment: Assessment) -> Assessment:
    """A copy that has its inspection plans, which are too slow for every move of a slider."""
    scenario = AssessmentScenario.from_values(assessment.inputs)
    details = tuple(
        detail.model_copy(
            update={"plans": found.plans if (found := planned(model, scenario)) else ()}
        )
        for model, detail in zip(models_of(site), assessment.details, strict=True)
    )
    return assessment.model_copy(update={"details": details})


def assess_detail(
    model: DetailModel, timeline: Timeline, scenario: AssessmentScenario
) -> DetailAssessment:
    """One detail by every method that has its inputs. `timeline` is the scenario's."""
    if not model.detail.crack:  # Without one, working it out takes about as long as keeping it.
        return _by_all(model, timeline, scenario)
    found = model.remembered(("assessed", scenario), lambda: _by_all(model, timeline, scenario))
    return found.model_copy(update={"name": model.detail.name})


def _by_all(
    model: DetailModel, timeline: Timeline, scenario: AssessmentScenario
) -> DetailAssessment:
    # A crack holds its own past. Every other method adds up the damage since the opening.
    has_past = model.site.opened is not None
    cubes, damage = damage_to(model, timeline) if model.spectrum and has_past else (None, None)
    criterion = scenario.criterion(model.site)
    return DetailAssessment(
        name=model.detail.name,
        cracked=model.detail.is_cracked,
        **criterion._asdict(),
        aashto=by_fatigue_truck(model, timeline, cubes, criterion) if has_past else None,
        aashto_measured=by_measurement(model, timeline, cubes, criterion) if cubes else None,
        eurocode=by_eurocode(model, damage) if damage else None,
        reliability=by_reliability(model, timeline, cubes, scenario.target_beta) if cubes else None,
        crack=crack_life(model, scenario) if model.detail.crack else None,
        on_faulty_record=bool(model.detail.record and model.detail.record.is_faulty),
    )


def by_code(
    model: DetailModel,
    timeline: Timeline,
    criterion: Criterion,
    damages: tuple[Damage, Damage] | None,
) -> DetailAssessment:
    """An uncracked detail by AASHTO or Eurocode alone. `damages` are as `damage_to` gives them."""
    cubes, damage = damages or (None, None)
    is_aashto = criterion.code == "aashto"
    measured = by_measurement(model, timeline, cubes, criterion) if cubes and is_aashto else None
    return DetailAssessment(
        name=model.detail.name,
        cracked=False,
        **criterion._asdict(),
        aashto=by_fatigue_truck(model, timeline, cubes, criterion) if is_aashto else None,
        aashto_measured=measured,
        eurocode=by_eurocode(model, damage) if damage and not is_aashto else None,
    )


def by_eurocode(model: DetailModel, damage: Damage) -> Eurocode | None:
    """Miner's sum on the design curve of EN 1993-1-9, which is used up at 1."""
    if not model.eurocode_category:
        return None
    return Eurocode(
        applies=not model.detail.is_cracked,
        category_mpa=model.eurocode_category,
        gamma_mf=model.detail.gamma_mf,
        damage_per_year=damage.today,
        damage_so_far=damage.so_far,
        years_left=damage.years_until(1.0),
        damage=damage.totals.tolist(),
    )


def by_reliability(
    model: DetailModel, timeline: Timeline, cubes: Damage, target_beta: float
) -> Reliability | None:
    if model.sn_model is None or model.detail.is_cracked:
        return None
    capacity, years = model.sn_model.capacity_at(target_beta), np.arange(cubes.future.size + 1.0)
    beta, life_years = model.sn_model.beta(cubes.totals), cubes.years_until(capacity)
    detail = inspected(model, timeline, cubes) if model.detail.inspections else None
    if detail:
        beta = np.maximum(beta, detail.beta(years))
        updated = reliable_life(years, beta, target_beta)
        life_years = None if updated is None or life_years is None else max(updated, life_years)
    return Reliability(
        years=tuple(range(years.size)),
        beta=beta.tolist(),
        life_years=life_years,
        life_used=cubes.so_far / capacity,
        cubes_so_far_mpa3=cubes.so_far,
        flaw_life_factor=detail.flaw.life_factor if detail else None,
    )
