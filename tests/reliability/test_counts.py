import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from scipy.special import log_ndtr

from spanlife.reliability.counts import at_least
from spanlife.reliability.normal import log_over

CHANCES = st.sampled_from([0.0, 1e-9, 1e-3, 0.2, 0.5, 0.97, 1.0])


@given(st.lists(st.tuples(st.integers(1, 40), CHANCES), min_size=1, max_size=4), st.integers(0, 60))
def test_a_sum_of_binomials_matches_their_convolution(groups, least):
    masses = np.ones(1)
    for count, chance in groups:
        masses = np.convolve(masses, stats.binom.pmf(np.arange(count + 1), count, chance))
    counts, chances = zip(*groups, strict=True)
    found = at_least(least, counts, np.array(chances)[:, None], 1e-30)
    assert found[0] == pytest.approx(masses[least:].sum(), rel=1e-6, abs=1e-30)


def test_the_tabulated_tail_matches_scipy():
    z = np.random.default_rng(0).uniform(-37, 37, 10_000)
    assert log_over(z) == pytest.approx(log_ndtr(-z), rel=2.5e-6, abs=0)
