"""A cracked flange under a made-up spectrum, two problems with known answers, and a site."""

# A benchmark imports this file, but tests need no annotations.
# mypy: ignore-errors

import numpy as np
from scipy.special import log_ndtr

import spanlife
from spanlife.assessment.cracks.known import KnownCrack
from spanlife.assessment.cracks.load import Load, LoadPeriod
from spanlife.assessment.cracks.model import CrackModel, Steel, Z
from spanlife.assessment.cracks.readings import Reading
from spanlife.assessment.methods import with_plans
from spanlife.assessment.study import AssessmentStudy
from spanlife.fatigue.crack_paths import Paths, integrate, place_of, value_at
from spanlife.fatigue.growth_law import GrowthLaw, Tails
from spanlife.fatigue.surface_crack import Plate
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.papers.girder.study import GIRDER
from spanlife.papers.girder.surrogate import yearly_damage
from spanlife.reliability.inspection import Belief
from spanlife.reliability.lognormal import Lognormal
from spanlife.reliability.points import along
from spanlife.sites.site import Site
from spanlife.support.units import ENGINE_UNITS
from spanlife.views.sentences.assessment.warnings import with_warnings

PLATE = Plate(24.0, 305.0)
TOUGH = Steel(yield_mpa=250, t27j_c=-30, lowest_c=-10)
MODEL = CrackModel(PLATE, TOUGH)
RANGES_MPA = np.array([4.0, 8, 12, 16, 20, 25, 32, 40])
CYCLES = 1e5 * np.array([0.3, 0.25, 0.18, 0.12, 0.08, 0.04, 0.02, 0.01])
PEAK_MPA = 110.0


def steady_load(ranges=RANGES_MPA, cycles=CYCLES, slopes=MODEL.slopes, peak_mpa=PEAK_MPA):
    """The same year's traffic from 50 years ago to 100 years on."""
    years, tails = np.arange(-50.0, 101), Tails.of(ranges, cycles, slopes)
    damage = (years + 50) * (cycles @ ranges**3)
    return Load(
        years, damage, LoadPeriod(-50, 0, tails, peak_mpa), (LoadPeriod(0, 100, tails, peak_mpa),)
    )


def forecast(*readings, model=MODEL, load=None, target_beta=2.0):
    """Each reading is its year from today, its depth and its length."""
    load = load or steady_load()
    read = [Reading(years, (depth, length)) for years, depth, length in readings]
    return KnownCrack(model, read, load.past.tails).forecast(load, target_beta)


def life(*readings, **options):
    years = forecast(*readings, **options).life_years(options.get("target_beta", 2.0))
    return np.inf if years is None else years


def life_as_in_the_paper(*readings, **inputs):
    """The life with the assumptions of Nie et al. (2022), and the girder study's own."""
    scenario = GirderScenario(horizon=100, **inputs)
    theirs = spanlife.run("girder", horizon=100, **inputs).life_years
    model = CrackModel(
        Plate(scenario.flange, 2 * scenario.half_width, attachment_mm=None),
        steel=None,
        slopes=(3, 3),
        stage_a=None,
        stage_b=Lognormal(scenario.paris_c * 1000**-0.5, scenario.paris_cov),  # In N and mm
        threshold=None,
        global_cov=0,
        concentration_cov=0,
        intensity_cov=0,
        depth_cov=scenario.crack_cov,
        fixed_aspect=scenario.aspect,
    )
    yearly_mpa3 = yearly_damage(GIRDER.site, GIRDER.load_model(), scenario)[0]
    load = steady_load(np.array([10.0]), np.array([yearly_mpa3 / 1000]), model.slopes)
    return life(*readings or [(0, scenario.crack, None)], model=model, load=load), theirs


class _UnitGeometry(Plate):
    def intensities(self, depth_mm, half_length_mm):
        return np.array([np.sqrt(np.pi * depth_mm)] * 2)


def morato_pf(inspected):
    """Pf by each of 30 years for the inputs of Morato et al., if those years' inspections found
    nothing. It goes through the same points, paths and updating as a site's detail."""
    z, weights = along([(np.array([0.5, 0.6, 0.5]), (0, 0, 2, 2.5))], 8192)
    depth_mm = -log_ndtr(-z[Z.DEPTH])
    law = GrowthLaw((3.5, 3.5), None, np.exp(-35.2 + 0.5 * z[Z.GROWTH]), np.zeros(1))
    tails = Tails.of(np.array([70.0]), np.ones(1), law.slopes)
    arrays = integrate(
        _UnitGeometry(20, 1e9), law, 1 + z[Z.CONCENTRATION] / 7, np.array([depth_mm] * 2), tails,
        keeps_shape=True,
    )  # fmt: skip
    paths = Paths(arrays)
    damage, done = paths.damage(tails), 1e6 * 70**3 * np.arange(31)
    capacities = value_at(damage, paths.end)
    belief = Belief.of(done, weights @ (capacities[:, np.newaxis] <= done), capacities, weights)
    for year in inspected:
        missed = np.exp(-paths.sizes_mm(place_of(damage, done[year]))[0] / 8)
        # In this problem a failed crack runs on without bound, so it is never missed.
        belief = belief.after(missed * (capacities > done[year]))
    return belief.pf()


def site_with(*details, **changes):
    """A 22 m span whose details are cover plates, with changes to each."""
    usual = {"at_m": 11, "modulus_m3": 0.03, "lane_shares": [0.4], "aashto": "E'", "eurocode": 45}
    usual |= {"thickness_mm": 24, "width_mm": 305, "dead_load_mpa": 60}
    fields = {
        "opened": 1980,
        "year": 2026,
        "adtt": 1200,
        "fleet": "FLM4-medium",
        "lanes": [{"share": 1}],
        "bridge": {"spans_m": [22]},
        "steel": {"yield_mpa": 345, "t27j_c": -30},
        "lowest_c": -15,
        "details": [usual | {"name": f"Detail {n}"} | one for n, one in enumerate(details, 1)],
    }
    return Site().changed(**fields | changes)


def assessed(site, **inputs):
    study = AssessmentStudy(site)
    return with_warnings(site, with_plans(site, study.assess(study.scenario(inputs))), ENGINE_UNITS)


def many_cracks(count, shift_m=0.0):
    """Five long spans with eight lanes, whose cover plates each have a crack and four readings."""
    plates = {"web_depth_mm": 2560, "web_thickness_mm": 16}
    plates |= {"flange_width_mm": 500, "flange_thickness_mm": 36}
    girders = {"count": 10, "spacing_m": 3, "slab_mm": 220, "composite": True, "plates": plates}

    def detail(n):
        later = [{"year": 2016 + 10 * k / 3, "length_mm": 21 + k + n / 10} for k in range(3)]
        crack = {"year": 2015, "length_mm": 20 + n / 10, "depth_mm": 3 + n / 100, "readings": later}
        place = {"name": f"Detail {n + 1}", "at_m": 4.58 + 7.76 * n + shift_m}
        return place | {"kind": "cover_plate", "dead_load_mpa": 60, "crack": crack}

    return Site().changed(
        opened=1980,
        year=2026,
        adtt=8000,
        volume_growth=1,
        lanes=[{"direction": way} for way in [1] * 4 + [-1] * 4],
        steel={"yield_mpa": 345, "t27j_c": -20},
        lowest_c=-15,
        bridge={"kind": "beam", "spans_m": [80] * 5, "girders": girders},
        details=[detail(n) for n in range(count)],
    )
