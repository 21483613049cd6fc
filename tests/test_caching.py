import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial

import numpy as np
from pydantic import BaseModel, ConfigDict

from spanlife.support.caching import Cache, cached_property


def test_one_instance_does_not_wait_for_another():
    both_inside = threading.Barrier(2, timeout=10)

    @dataclass(frozen=True)
    class Slow:
        number: int

        @cached_property
        def double(self):
            both_inside.wait()
            return 2 * self.number

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(lambda number: Slow(number).double, [1, 2])) == [2, 4]


def test_a_frozen_pydantic_model_computes_its_value_once():
    class Span(BaseModel):
        model_config = ConfigDict(frozen=True)
        length_m: float

        @cached_property
        def ends(self):
            return [0.0, self.length_m]

    span = Span(length_m=20)
    assert span.ends is span.ends
    assert span == Span(length_m=20)
    assert span.model_dump() == {"length_m": 20}


def megabyte():
    return np.zeros(125_000)


def test_a_cache_keeps_within_its_bytes_and_drops_the_least_recently_used():
    cache = Cache(most_bytes=3_500_000, spare_bytes=0)
    for key in "abcad":
        cache.remembered(key, megabyte, role=key)
    assert [key for key in "abcd" if key in cache] == ["a", "c", "d"]
    assert 3_000_000 < cache.nbytes <= 3_500_000


def test_an_array_counts_once_and_for_as_long_as_any_value_holds_it():
    cache, array = Cache(most_bytes=10**7, spare_bytes=10**7), megabyte()
    cache.remembered("whole", lambda: array)
    cache.remembered("a view", lambda: {"nested": [array[:1]]})
    assert 1_000_000 < cache.nbytes < 1_010_000
    cache.clear()
    assert cache.nbytes == 0


def test_replaced_values_keep_only_the_spare_bytes():
    cache = Cache(most_bytes=10**9, spare_bytes=2_500_000)
    for version in range(50):
        cache.remembered(version, megabyte, role="one detail")
    assert [version for version in range(50) if version in cache] == [47, 48, 49]


def test_visitors_who_use_the_same_names_do_not_keep_displacing_each_other():
    cache, worked = Cache(most_bytes=10**9, spare_bytes=0), []
    for visitor in list(range(30)) * 5:
        cache.remembered(visitor, lambda v=visitor: worked.append(v) or megabyte(), role="Detail 1")
    assert len(worked) <= 60


def test_a_cache_keeps_its_accounts_among_threads():
    cache = Cache(most_bytes=50_000, spare_bytes=10_000)

    def use(seed):
        for key, role in np.random.default_rng(seed).integers(0, [40, 6], (2000, 2)).tolist():
            assert cache.remembered(key, partial(np.full, 500, key), role or None)[0] == key

    with ThreadPoolExecutor(4) as threads:
        list(threads.map(use, range(4)))
    assert cache.nbytes <= 50_000
    cache.clear()
    assert cache.nbytes == 0
