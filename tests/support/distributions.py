"""SciPy's own distributions by their mean and CoV, as a reference for ours."""

import math

from scipy import optimize, stats


def by_scipy(family, mean, cov):
    if family == "normal":
        return stats.norm(mean, mean * cov)
    if family == "lognormal":
        return stats.lognorm(math.sqrt(math.log(1 + cov**2)), scale=mean / math.sqrt(1 + cov**2))
    if family == "gumbel":
        scale = mean * cov / stats.gumbel_r.std()
        return stats.gumbel_r(mean - scale * stats.gumbel_r.mean(), scale)
    weibull = stats.weibull_min
    shape = optimize.brentq(lambda k: weibull.std(k) / weibull.mean(k) - cov, 0.5, 200)
    return weibull(shape, scale=mean / weibull.mean(shape))
