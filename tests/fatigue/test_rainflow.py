import numpy as np
import pytest
import rainflow as oracle
from hypothesis import example, given
from hypothesis import strategies as st

from spanlife import InputError
from spanlife.fatigue.rainflow import count_cycles, sum_of_cubed_ranges

ASTM_E1049 = [-2, 1, -3, 5, -1, 3, -4, 4, -2]

# Few distinct values give ties and flat stretches. Eighths keep differences exact.
histories = st.one_of(
    st.lists(st.integers(-4, 4), min_size=3, max_size=60),
    st.lists(st.integers(-8000, 8000).map(lambda n: n / 8), min_size=3, max_size=200),
)


def counted(history):
    return dict(zip(*(values.tolist() for values in count_cycles(history)), strict=True))


def test_the_standards_example_counts_its_residue_as_half_cycles():
    assert counted(ASTM_E1049) == {3: 0.5, 4: 1.5, 6: 0.5, 8: 1, 9: 0.5}
    assert sum_of_cubed_ranges([ASTM_E1049]) == 1094


@given(histories)
@example([0, 0, 1, 1, 0, 0, 1, 1])
def test_counts_match_the_rainflow_package(history):
    assert counted(history) == {size: n for size, n in oracle.count_cycles(history) if size}


@given(histories, st.lists(st.integers(0, 60), max_size=6))
def test_cutting_a_history_into_pieces_changes_nothing(history, cuts):
    expected = sum(n * size**3 for size, n in oracle.count_cycles(history))
    assert sum_of_cubed_ranges(np.split(history, sorted(cuts))) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("history", "expected"),
    [([], {}), ([3], {}), ([2, 2, 2], {}), ([1, 4], {3: 0.5}), ([1, 2, 2, 5, 9], {8: 0.5})],
)
def test_short_flat_and_monotonic_histories(history, expected):
    assert counted(history) == expected


def test_small_integers_do_not_overflow():
    assert counted(np.array([-128, 127, -128], dtype=np.int8)) == {255: 1}


def test_a_history_that_never_closes_a_cycle_is_kept_whole():
    widening = np.arange(1, 50_001) * np.resize([1, -1], 50_000)
    assert count_cycles(widening)[1].tolist() == [0.5] * 49_999


@pytest.mark.parametrize("history", [[0, np.nan, 1], [0, np.inf], [[0, 1], [1, 0]]])
def test_what_is_no_finite_series_is_refused(history):
    with pytest.raises(InputError, match="finite numbers"):
        count_cycles(history)
