"""The distributions that users may choose, against SciPy's."""

import numpy as np
import pytest
from scipy import stats

from spanlife.reliability.distributions import distribution

Z = np.linspace(-9, 9, 3601)


@pytest.mark.parametrize("family", ["normal", "lognormal", "weibull", "gumbel"])
@pytest.mark.parametrize("cov", [0.03, 0.3, 1])
def test_each_has_its_mean_and_cov_and_inverts_far_into_its_tails(family, cov):
    variable, weights = distribution(family, 7, cov), stats.norm.pdf(Z) * (Z[1] - Z[0])
    values = variable.from_standard(Z)
    assert weights @ values == pytest.approx(7)
    assert np.sqrt(weights @ (values - 7) ** 2) == pytest.approx(7 * cov)
    assert variable.to_standard(values) == pytest.approx(Z, abs=1e-6)


def test_the_tails_are_scipys():
    for family, theirs in (("weibull", stats.weibull_min(4)), ("gumbel", stats.gumbel_r(5))):
        ours = distribution(family, theirs.mean(), theirs.std() / theirs.mean())
        z = np.array([-5.0, 0, 5])
        assert ours.from_standard(z) == pytest.approx(theirs.ppf(stats.norm.cdf(z)))
