"""A site's detail as fracture mechanics needs it. What is not known takes the safe side."""

import math
from dataclasses import replace
from typing import Literal

from spanlife.assessment.cracks.flaw import detail_factor
from spanlife.assessment.cracks.model import (
    RADIUS,
    RESIDUAL_MPA,
    STAGE_A,
    STAGE_B,
    THRESHOLD,
    CrackModel,
    Steel,
)
from spanlife.assessment.cracks.readings import Reading
from spanlife.assessment.model import DetailModel
from spanlife.fatigue.surface_crack import Plate
from spanlife.reliability.detection import Conditions, DetectionCurve, Method, detection_curve
from spanlife.reliability.lognormal import Lognormal
from spanlife.reliability.sn_model import SnModel
from spanlife.sites import needs
from spanlife.sites.categories import EUROCODE_CATEGORIES
from spanlife.sites.placing import flange_at

# Assumed, for a site that does not give them
CAUTIOUS_T27J_C = 20.0
CAUTIOUS_LOWEST_C = -35.0
CAUTIOUS_YIELD_MPA = 225.0
DEAD_LOAD_OVER_YIELD = 0.4
_WELD_LEGS_MM = 16.0

Obstacle = Literal["hole", "stress", "plate"]


def obstacle(model: DetailModel) -> Obstacle | None:
    """Why no crack can be grown at this detail, if there is a reason."""
    if model.detail.kind in ("rivets", "bolted_splice"):
        return "hole"
    if not model.has_spectrum:
        return "stress"
    return "plate" if needs.for_plate(model.site.bridge, model.detail) else None


def crack_model(model: DetailModel) -> CrackModel:
    """For a detail with no `obstacle`."""
    detail, site = model.detail, model.site
    own, usual = detail.crack_values, CrackModel(_plate(model), None)
    yield_mpa = site.steel.yield_mpa or CAUTIOUS_YIELD_MPA
    steel = Steel(
        yield_mpa,
        CAUTIOUS_T27J_C if site.steel.t27j_c is None else site.steel.t27j_c,
        CAUTIOUS_LOWEST_C if site.lowest_c is None else site.lowest_c,
        # A weld's residual stress reaches yield, so the code's mean is too low for stronger steel.
        replace(RESIDUAL_MPA, mean=own.residual_mpa or max(RESIDUAL_MPA.mean, yield_mpa)),
        replace(RADIUS, mean=own.radius or RADIUS.mean),
    )
    scatter = {"depth_cov": detail.girder_study.get("crack_cov", usual.depth_cov)}
    scatter |= own.model_dump(
        include={"intensity_cov", "depth_cov", "length_cov", "reading_cov"}, exclude_none=True
    )
    return replace(
        usual,
        steel=steel,
        stage_a=_with_mean(STAGE_A, own.stage_a),
        stage_b=replace(STAGE_B, mean=own.stage_b or STAGE_B.mean),
        threshold=_with_mean(THRESHOLD, own.threshold),
        global_cov=detail.code_values.global_cov,
        concentration_cov=detail.code_values.concentration_cov,
        **scatter,  # type: ignore[arg-type]
    )


def dead_load_mpa(model: DetailModel) -> float:
    if model.detail.dead_load_mpa is not None:
        return model.detail.dead_load_mpa
    return DEAD_LOAD_OVER_YIELD * (model.site.steel.yield_mpa or CAUTIOUS_YIELD_MPA)


def sn_model_when_new(model: DetailModel) -> SnModel:
    """The detail's own. With no category it is the weakest of either code."""
    return model.sn_model or SnModel(2e6 * min(EUROCODE_CATEGORIES) ** 3)


def readings_of(model: DetailModel) -> list[Reading]:
    """In order of time, by calendar year. A crack that has no year is read at time 0."""
    crack = model.detail.crack
    assert crack
    dated = {model.detail.first_read_in or 0.0: (crack.depth_mm, crack.length_mm)}
    dated |= {one.year: (one.depth_mm, one.length_mm) for one in crack.readings}
    return [Reading(year, dated[year]) for year in sorted(dated)]


def curve_for(
    model: DetailModel, method: Method, conditions: Conditions = "normal"
) -> DetectionCurve:
    curve, own = (
        detection_curve(method, conditions),
        model.detail.crack_values.detection.get(method),
    )
    return DetectionCurve(curve.measure, own.half_found_mm, own.steepness) if own else curve


def _plate(model: DetailModel) -> Plate:
    """Any detail that may have a weld toe is given one, and of a long attachment if in doubt."""
    detail = model.detail
    thickness_mm, width_mm = flange_at(model.site.bridge, detail)
    assert thickness_mm
    assert width_mm
    is_short = detail.attachment_mm and detail.kind != "cover_plate"
    toes_mm = (detail.attachment_mm or 0) + _WELD_LEGS_MM if is_short else math.inf
    has_toe = detail.kind not in ("plain", "ground_butt_weld")
    plate = Plate(thickness_mm, width_mm, toes_mm if has_toe else None)
    curve_mpa3 = sn_model_when_new(model).characteristic_mpa3
    return replace(plate, detail_factor=detail_factor(plate, curve_mpa3))


def _with_mean(usual: Lognormal, mean: float | None) -> Lognormal | None:
    if mean is None:
        return usual
    return replace(usual, mean=mean) if mean else None
