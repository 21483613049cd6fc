"""An assessment's workings as tables: the range along the girder, and the spectrum in bands."""

from typing import NamedTuple

import numpy as np

from spanlife.assessment.model import DetailModel
from spanlife.assessment.timeline import Timeline
from spanlife.structures.influence import InfluenceLine
from spanlife.structures.sign_factors import ONE_SECTION, SignFactors
from spanlife.support.arrays import Array
from spanlife.traffic.fleet import DAYS_A_YEAR
from spanlife.traffic.ready import FATIGUE_TRUCK

_PLACES = 72  # Along the beam
_NEGLIGIBLE_TAIL = 1e-3  # Of Σ n·S³


class Bands(NamedTuple):
    """A year's cycles, in bands of stress range. The last band is open above."""

    edges_mpa: Array
    cycles: Array
    cubes_mpa3: Array
    eurocode_damage: Array


def range_along(model: DetailModel) -> tuple[Array, Array]:
    """Places in m, and the fatigue truck's range in MPa if the detail were at each.

    The detail must be on the beam. It keeps its girder, its flange and what was typed for it.
    """
    assert model.placed
    site, girder = model.site, model.placed.girder
    assert site.bridge
    changes = {"girder": girder and girder.position, "truck_range_mpa": None}
    own = [other.at_m for other in site.details if other.at_m is not None]
    even_m = np.linspace(0.01, site.bridge.length_m - 0.01, _PLACES)
    places_m = np.union1d(even_m, site.bridge.piers_m + own)

    def ranges_mpa() -> Array:
        moved = (model.detail.model_copy(update=changes | {"at_m": at}) for at in places_m.tolist())
        return np.array([np.ptp(DetailModel(site, one).truck_stresses_mpa or 0.0) for one in moved])

    return places_m, model.remembered(("range along", places_m.tobytes()), ranges_mpa)


def worst_axle_places(
    line: InfluenceLine, factors: SignFactors = ONE_SECTION
) -> tuple[Array, Array]:
    """Where the fatigue truck's axles stand for the line's lowest effect, and for its highest.

    It crosses the way that gives the wider range, once the effects have these factors.
    """
    crossings = [
        (way, *one.passage(FATIGUE_TRUCK)) for way, one in ((1, line), (-1, line.mirrored()))
    ]
    way, knots_m, effects = max(
        crossings, key=lambda crossing: np.ptp(factors.applied_to(crossing[2]))
    )
    lowest, highest = (
        knots_m[at] - FATIGUE_TRUCK.axle_offsets_m for at in (effects.argmin(), effects.argmax())
    )
    end_m = line.positions_m[-1]
    return (lowest, highest) if way > 0 else (end_m - lowest, end_m - highest)


def bands_of(
    model: DetailModel, timeline: Timeline, count: int, *, at_knees: bool = False
) -> Bands:
    """For the year of the assessment, under the limit if there is one.

    The bands are equally wide, but `at_knees` splits them where Eurocode's curve changes.
    """
    assert model.spectrum
    ranges_mpa, curve = model.spectrum.ranges_mpa, model.eurocode_curve
    cycles = DAYS_A_YEAR * model.spectrum.cycles_a_day(timeline.today)[0]
    cubes = cycles * ranges_mpa**3
    top_mpa = ranges_mpa[np.argmax(np.cumsum(cubes) >= (1 - _NEGLIGIBLE_TAIL) * cubes.sum())]
    edges_mpa = np.linspace(0, 1.001 * top_mpa, count + 1)
    if at_knees and curve:
        edges_mpa = np.union1d(
            edges_mpa, [k for k in (curve.cut_off_mpa, curve.knee_mpa) if k < top_mpa]
        )
    damage = cycles * curve.damage_with_cut_off(ranges_mpa) if curve else np.zeros_like(cycles)
    band = np.searchsorted(edges_mpa[1:-1], ranges_mpa, side="right")
    sums = (np.bincount(band, one, edges_mpa.size - 1) for one in (cycles, cubes, damage))
    return Bands(edges_mpa, *(np.maximum(one, 0) for one in sums))


def cycles_a_truck_over(model: DetailModel, timeline: Timeline, range_mpa: float) -> float:
    """The cycles above this range for each truck, with no limit and the horizon's weights."""
    assert model.spectrum
    unlimited = timeline.past.part(-1)
    over = model.spectrum.ranges_mpa * timeline.future.weight_factor[-1] > range_mpa
    return float(model.spectrum.cycles_a_day(unlimited)[0] @ over / timeline.volume.adtt)
