"""Crack growth and fracture by plain random sampling, written apart from the fast method.

Every sample is stepped through time under every range of the spectrum, and checked for fracture at
each step. Only the Newman and Raju formulas are shared. Values are typed from the JCSS code.
"""

# A benchmark imports this file, but tests need no annotations.
# mypy: ignore-errors

import numpy as np

from spanlife.fatigue import newman_raju


def lognormal(rng, mean, cov, count):
    variance = np.log1p(cov**2)
    return rng.lognormal(np.log(mean) - variance / 2, np.sqrt(variance), count)


def _plain(a, c, thickness, width, angle):
    return newman_raju.intensity_in_tension(a, a / c, thickness, width / 2, angle) * 1000**0.5


def _toe(x):
    return np.maximum(1, np.where(x <= 0.073, 0.615 * x**-0.31, 0.83 * x**-0.2))


def failure_years(rng, a, c, plate, steel, spectrum_in, peak_in, horizon):
    """For cracks at the toe of a long attachment. Those that outlast the horizon get infinity.

    `spectrum_in(year)` gives ranges and cycles for a year, and `peak_in(year)` the peak stress.
    The depths `a` and half lengths `c` are grown in place.
    """
    thickness, width, count = plate.thickness_mm, plate.width_mm, a.size
    quantile = rng.standard_normal(count)
    a1, a2 = (
        mean * np.exp(np.sqrt(np.log1p(cov**2)) * quantile) / np.sqrt(1 + cov**2)
        for mean, cov in ((4.8e-18, 1.7), (5.86e-13, 0.6))
    )
    threshold, on_section = lognormal(rng, 140, 0.4, count), lognormal(rng, 1, 0.1, count)
    on_k = on_section * lognormal(rng, 1, 0.2, count) * lognormal(rng, 1, 0.2, count)
    on_k *= plate.detail_factor
    warmth = steel.lowest_c - steel.t27j_c + rng.normal(18, 15, count)
    scale = (11 + 77 * np.exp(warmth / 52)) * (25 / thickness) ** 0.25
    k_mat = (20 + scale * rng.weibull(4, count)) * 1000**0.5
    residual, radius = (
        lognormal(rng, max(300, steel.yield_mpa), 0.2, count),
        lognormal(rng, 1.7, 0.18, count),
    )
    fails_at = np.full(count, np.inf)

    def broken(i, peak):
        x, half = np.minimum(a[i] / thickness, 1), np.minimum(c[i], 0.4 * width)
        depth = x * thickness
        wide = width >= 2 * (half + thickness)
        alpha = np.where(wide, x / (1 + thickness / half), 2 * x * half / width)
        lr = peak * on_section[i] / (1 - alpha) / steel.yield_mpa
        chi = np.minimum(residual[i] / (1 - alpha) / steel.yield_mpa, 4)
        rho = 0.1 * chi**0.714 - 0.007 * chi**2 + 3e-5 * chi**5
        deep = _plain(depth, half, thickness, width, np.pi / 2)
        surface = np.maximum(
            _plain(depth, half, thickness, width, 0),
            _plain(depth, np.minimum(half, depth / 0.7), thickness, width, 0),
        )
        k = np.maximum(
            deep * (peak * on_k[i] * _toe(x) + residual[i]),
            surface * (peak * on_k[i] * _toe(0.15 / thickness) + residual[i]),
        )
        breaks = np.hypot(k / k_mat[i] + rho, lr) >= radius[i]
        return breaks | (a[i] >= thickness) | (c[i] >= 0.4 * width)

    def rates(i, depth, half, ranges, cycles):
        depth, half = np.minimum(depth, thickness), np.minimum(half, 0.4 * width)
        for angle, toe in ((np.pi / 2, _toe(depth / thickness)), (0, _toe(0.15 / thickness))):
            dk = np.outer(ranges, on_k[i] * toe * _plain(depth, half, thickness, width, angle))
            yield cycles @ (np.minimum(a1[i] * dk**5.1, a2[i] * dk**2.88) * (dk > threshold[i]))

    fails_at[broken(np.arange(count), peak_in(0))] = 0
    for year in range(horizon):
        spectrum, now = spectrum_in(year), np.full(count, float(year))
        i = np.flatnonzero(np.isinf(fails_at))
        while i.size:
            da, dc = rates(i, a[i], c[i], *spectrum)
            step = np.minimum(year + 1 - now[i], 0.04 / (da / a[i] + dc / c[i] + 1e-12))
            da, dc = rates(i, a[i] + da * step / 2, c[i] + dc * step / 2, *spectrum)
            a[i], c[i], now[i] = a[i] + da * step, c[i] + dc * step, now[i] + step
            failed = broken(i, peak_in(year))
            fails_at[i[failed]] = (now[i] - step / 2)[failed]
            i = i[~failed & (now[i] < year + 1 - 1e-9)]
    return fails_at
