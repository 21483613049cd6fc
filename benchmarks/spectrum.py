"""The spectrum's damage against a full simulation's, on bridges and traffic drawn at random."""

import math

import numpy as np

from benchmarks.measure import report
from spanlife.fatigue.sn_curve import EurocodeCurve
from spanlife.loading.crossings import counted, draw_crossings, exact_histories
from spanlife.loading.groups import spectrum_of
from spanlife.loading.lanes import LoadedLane, Loading
from spanlife.structures.continuous import moment_line
from spanlife.traffic.periods import Period
from spanlife.traffic.policy import Policy
from spanlife.traffic.ready import READY_FLEETS

CASES = 40
BATCHES, TRUCKS_A_BATCH = 25, 20_000  # Sampling error is then about 0.5%.


def random_case(rng: np.random.Generator) -> tuple[Loading, Period]:
    spans_m = 10 * 8 ** rng.random() * rng.uniform(0.8, 1.2, rng.integers(1, 5))
    line = moment_line(spans_m.tolist(), rng.uniform(0.05, 0.95) * spans_m.sum())
    lanes = tuple(
        LoadedLane(share, line.mirrored() if rng.random() < 0.5 else line, rng.uniform(0.1, 0.5))
        for share in rng.dirichlet(np.ones(rng.integers(1, 5)))
    )
    fleet = list(READY_FLEETS.values())[rng.integers(len(READY_FLEETS))]
    limit_kn = rng.uniform(320, 700) if rng.random() < 0.5 else math.inf
    traffic = Period.one_year(fleet, 500 * 20 ** rng.random(), Policy(limit_kn, rng.random() / 2))
    return Loading(fleet, lanes, speed_m_s=25.0, least_gap_m=10.0), traffic


def errors(loading: Loading, traffic: Period, rng: np.random.Generator) -> list[float]:
    """In the sum of cubes, and in Eurocode's damage with the knee at the damage's typical range."""
    days, histories = TRUCKS_A_BATCH / traffic.adtt[0], exact_histories(loading)
    batches = [
        counted(histories, draw_crossings(loading, traffic, 0, days, rng)) for _ in range(BATCHES)
    ]
    ranges_mpa, counts = map(np.concatenate, zip(*batches, strict=True))
    cubes = counts * ranges_mpa**3
    knee_mpa = math.sqrt(np.average(ranges_mpa**2, weights=cubes))
    damage = EurocodeCurve(knee_mpa / EurocodeCurve(1).knee_mpa).damage_with_cut_off
    spectrum = spectrum_of(loading)
    cycles = BATCHES * days * spectrum.cycles_a_day(traffic)[0]
    return [
        (cycles * spectrum.ranges_mpa**3).sum() / cubes.sum() - 1,
        (cycles * damage(spectrum.ranges_mpa)).sum() / (counts * damage(ranges_mpa)).sum() - 1,
    ]


if __name__ == "__main__":
    generator = np.random.default_rng(0)
    found = np.array([errors(*random_case(generator), generator) for _ in range(CASES)])
    for name, each in zip(("the sum of cubes", "Eurocode's damage"), found.T, strict=True):
        within = int((abs(each) < 0.02).sum())
        measured = f"{each.min():+.1%} to {each.max():+.1%}, and {within} of {CASES} within 2%"
        report(f"The spectrum's error in {name}", measured, "all within 2%", within == CASES)
