"""The values that Yan et al. (2017) publish, beside ours, and the constants fitted to them."""

from dataclasses import replace

import numpy as np
from scipy.optimize import brentq

from spanlife.papers.growth.mixture import stress_mixture
from spanlife.papers.growth.passages import (
    BATCH,
    Passage,
    equivalent_range,
    good_roads,
    smooth_and_bumps,
)
from spanlife.papers.growth.scenario import FITTED_ADTT, SPANS_M, GrowthScenario
from spanlife.papers.growth.site import ConcreteBridge
from spanlife.papers.growth.study import GrowthStudy
from spanlife.papers.growth.surrogate import YearlyDamage, trucks_by_year
from spanlife.study.claim import Claim, Paper, Published, above, exactly, within_percent
from spanlife.support.units import KN_PER_TONNE
from spanlife.support.workers import Workers, generator
from spanlife.surrogates.model import Model
from spanlife.traffic.eurocode import FLM3, FLM3_KN
from spanlife.traffic.fleet import TruckClass

_FLM3_MPA = 26.45  # Fig. 11
_FINAL_BETA = {40: 2.74, 30: 4.68}  # Fig. 12
_PROFILES = 256
_FLM3_PROFILES = 4096

_PAPER = Paper("growth")


def claims(study: GrowthStudy, model: Model, workers: Workers) -> list[Claim]:
    site = study.site
    return [
        *_calibration(site, model),
        *_dynamics(site),
        *_two_trucks(site),
        *_reliability(site, model),
    ]


def fitted_constants(study: GrowthStudy, workers: Workers) -> dict[str, tuple[float, float]]:
    """Each constant as it is built in, and as it comes out when fitted again with the ones before
    it as they are built in."""
    site, model = study.site, study.load_model()

    def with_adtt(adtt: float) -> float:
        return _final_beta(site, model, adtt=adtt) - _FINAL_BETA[40]

    def with_stress(stress: float) -> float:
        trial = replace(site, stress_per_moment=(stress, site.stress_factor(40)))
        return _final_beta(trial, model, span=30) - _FINAL_BETA[30]

    flm3_knm = {
        span: equivalent_range(
            site, Passage(FLM3, FLM3_KN, span, 72.0), "good", _FLM3_PROFILES, generator(0)
        )
        for span in SPANS_M
    }
    return {
        **{
            f"FLM3's range on {span} m (kNm)": (built_in, flm3_knm[span])
            for span, built_in in zip(SPANS_M, site.flm3_range_knm, strict=True)
        },
        "stress per unit moment on 40 m (MPa/kNm)": (
            site.stress_factor(40),
            _FLM3_MPA / flm3_knm[40],
        ),
        "trucks a day": (FITTED_ADTT, brentq(with_adtt, 100, 10_000)),
        "stress per unit moment on 30 m (MPa/kNm)": (
            site.stress_factor(30),
            brentq(with_stress, 2e-3, 2e-2),
        ),
    }


def _final_beta(site: ConcreteBridge, model: Model, **changes: object) -> float:
    scenario = GrowthScenario.from_values(changes)
    trucks = trucks_by_year(site, model.arrays, scenario)
    return float(YearlyDamage.of(trucks, scenario).beta(np.array([100.0]))[0])


def _calibration(site: ConcreteBridge, model: Model) -> list[Claim]:
    close = within_percent(1)
    return [
        _PAPER.fitted(
            "Standard truck's range in MPa on 40 m",
            exactly(_FLM3_MPA),
            site.flm3_range_mpa(40),
            close,
        ),
        *(
            _PAPER.fitted(
                f"β at 100 years on {span} m",
                exactly(beta),
                _final_beta(site, model, span=span),
                close,
            )
            for span, beta in _FINAL_BETA.items()
        ),
        _PAPER.fitted(
            "β at 100 years on 40 m, from the mixture",
            exactly(_FINAL_BETA[40]),
            stress_mixture(site, model, 40, "good").final_beta(),
            close,
            "The paper samples a fitted mixture. Results here integrate over the weights instead.",
        ),
    ]


def _dynamics(site: ConcreteBridge) -> list[Claim]:
    """By the dynamic model itself, on the same road profiles throughout."""

    def stress(truck: TruckClass, tonnes: float, road: str = "good", speed: float = 72) -> float:
        passage = Passage(truck, tonnes * KN_PER_TONNE, 40, speed)
        return site.stress_factor(40) * equivalent_range(
            site, passage, road, _PROFILES, generator(0)
        )

    _, two_axles, three_axles, *_, six_axles = site.fleet.classes
    found = [
        _PAPER.check(
            f"Range in MPa under three axles and {tonnes} t",
            exactly(round(_three_axle_range_mpa(tonnes), 1)),
            stress(three_axles, tonnes),
            within_percent(10),
        )
        for tonnes in (50, 100)
    ]

    # Fig. 9, at 15 m/s. Each figure is the least ratio of a range to the one that should be lower.
    grid = np.array(
        [
            [
                [stress(truck, tonnes, road, 54) for tonnes in (20, 70, 120)]
                for road in ("good", "average", "poor")
            ]
            for truck in (six_axles, two_axles)
        ]
    )
    for axis, cause in enumerate(("fewer axles", "a rougher road", "more weight")):
        least = np.exp(np.diff(np.log(grid), axis=axis).min())
        found.append(_over_one(f"Range with {cause}, least ratio", "higher", least))

    # Fig. 10. Without both a rise and a fall, one of the two ratios is 1.
    by_speed = np.array([stress(six_axles, 55, speed=speed) for speed in range(60, 121, 6)])
    rise = (by_speed / np.minimum.accumulate(by_speed)).max()
    fall = (np.maximum.accumulate(by_speed) / by_speed).max()
    found.append(
        _over_one("Range with speed, lesser of its rise and fall", "not monotonic", min(rise, fall))
    )

    return found


def _two_trucks(site: ConcreteBridge) -> list[Claim]:
    """Fig. 8: the largest range under two trucks of 100 kN, on either reading of their spacing."""
    truck, profiles = site.fleet.classes[2], good_roads(BATCH, generator(0))

    def closest_over_others(less_m: float) -> float:
        ranges = []
        for apart_m in (20, 40, 80):
            pair = Passage(_two_of(truck, apart_m - less_m), 200.0, 40, 72.0)
            smooth, bumps = smooth_and_bumps(site, pair, profiles)
            ranges.append(np.ptp(smooth + bumps, axis=1).mean())
        return float(ranges[0] / max(ranges[1:]))

    claim = "Two trucks at 20 m over 40 or 80 m"
    return [
        _over_one(
            f"{claim}, front to front", "higher", closest_over_others(truck.axle_offsets_m[-1])
        ),
        _over_one(f"{claim}, clear gap", "higher", closest_over_others(0)),
    ]


def _reliability(site: ConcreteBridge, model: Model) -> list[Claim]:
    betas = [
        _final_beta(site, model, growth=0.6, overload=limit) for limit in (None, 100, 75, 50, 25, 0)
    ]
    return [
        _PAPER.check(
            "Gain in β from each stricter limit, least",
            Published("a gain"),
            np.diff(betas).min(),
            above(0),
        ),
        _PAPER.compare(
            "β at 100 years if weights grow 0.6% a year",
            exactly(1.34),
            betas[0],
            "It rests on the paper's weight histograms, which are not available.",
        ),
    ]


def _three_axle_range_mpa(tonnes: float) -> float:
    """Yan et al. 2017, eq. 11."""
    return 1e-5 * tonnes**2 + 0.6043 * tonnes - 1.4109


def _over_one(claim: str, published: str, ratio: float) -> Claim:
    """For a direction, where the paper's numbers survive only as a figure."""
    return _PAPER.check(claim, Published(published), ratio, above(1))


def _two_of(truck: TruckClass, gap_m: float) -> TruckClass:
    """Two trucks in file, as one vehicle (Fig. 8)."""
    spacings = (*truck.axle_spacings_m, gap_m, *truck.axle_spacings_m)
    return replace(
        truck, axle_spacings_m=spacings, axle_shares=tuple(s / 2 for s in truck.axle_shares) * 2
    )
