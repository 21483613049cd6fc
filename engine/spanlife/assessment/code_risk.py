"""A detail's life by AASHTO or Eurocode, in the form that a decision takes."""

from collections.abc import Hashable, Mapping

import numpy as np

from spanlife.assessment.methods import by_code
from spanlife.assessment.model import DetailModel
from spanlife.assessment.result import DetailAssessment
from spanlife.assessment.scenario import Criterion
from spanlife.assessment.timeline import Damage, Timeline, damage_to
from spanlife.fatigue.aashto import Category
from spanlife.sites.categories import proposed_eurocode
from spanlife.support.arrays import Array
from spanlife.traffic.fleet import DAYS_A_YEAR


def judged(
    model: DetailModel, timeline: Timeline, criterion: Criterion
) -> tuple[DetailAssessment, Array]:
    """The detail by its code, and its β by the JCSS model in each year."""
    damages = damage_to(model, timeline) if model.spectrum else None
    found = by_code(model, timeline, criterion, damages)
    return found, comparable_beta(model, timeline, found, damages and damages[0])


def comparable_beta(
    model: DetailModel, timeline: Timeline, found: DetailAssessment, cubes: Damage | None
) -> Array:
    """By the JCSS model. With no spectrum, the fatigue truck's cycles stand in for the fleet's."""
    assert model.sn_model
    if cubes:
        return model.sn_model.beta(cubes.totals)
    truck = found.aashto
    assert truck
    per_truck = truck.single_lane_adtt / timeline.volume.adtt * truck.cycles_per_truck
    yearly = DAYS_A_YEAR * per_truck * timeline.future.adtt * (truck.policy_factors or 1)
    cycles = truck.cycles_used + np.cumsum(np.append(0.0, yearly))
    return model.sn_model.beta(cycles * truck.effective_range_mpa**3)


def under_stress_times(factor: float, model: DetailModel) -> DetailModel:
    """The detail with every live stress multiplied, which is done by dividing all that resists."""
    if factor == 1:
        return model
    detail, resistance = model.detail, model.resistance
    changes: dict[str, object] = {
        "gamma_mf": factor * detail.gamma_mf,
        "dead_load_mpa": detail.dead_load_mpa and detail.dead_load_mpa / factor,
    }
    if resistance:
        weaker = {
            "constant_mpa3": resistance.constant_mpa3 / factor**3,
            "threshold_mpa": resistance.threshold_mpa / factor,
        }
        changes["code_values"] = detail.code_values.model_copy(update=weaker)
    return _changed(model, ("stress times", factor), changes)


def repaired(category: Category, model: DetailModel) -> DetailModel:
    """The detail as new, in this category. Eurocode's is no better than a bolted splice's."""
    of_the_category = dict.fromkeys(("constant_mpa3", "threshold_mpa", "resistance_factors"))
    changes = {
        "crack": None,
        "inspections": (),
        "aashto": category,
        "eurocode": proposed_eurocode("bolted_splice", category),
        "code_values": model.detail.code_values.model_copy(update=of_the_category),
    }
    return _changed(model, ("repaired", category), changes)


def _changed(model: DetailModel, key: Hashable, changes: Mapping[str, object]) -> DetailModel:
    return model.remembered(
        key, lambda: DetailModel(model.site, model.detail.model_copy(update=changes))
    )
