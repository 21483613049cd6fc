import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from pydantic import BaseModel, ConfigDict

from spanlife.support.caching import cached_property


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
