"""Made-up strain records."""

from functools import cache

import numpy as np

from spanlife.readers.strain_record import count_record
from spanlife.readers.tables.source import Source

STEP_S = 0.02


@cache
def _strains():
    rng, seconds = np.random.default_rng(1), np.arange(4000) * STEP_S
    trucks = zip(np.arange(3, 80, 6.5), rng.uniform(60, 180, 12), strict=True)
    signal = sum(peak * np.exp(-(((seconds - at) / 0.4) ** 2)) for at, peak in trucks)
    return (signal + rng.normal(0, 0.4, seconds.size)).round(2)


def strains():
    """Twelve trucks in 80 s, in microstrain. Sample k stands on line k + 2 of `table`."""
    return _strains().copy()


def random_strains(rng):
    """Thirty trucks of random weights in 160 s, in microstrain."""
    seconds = np.arange(8000) * STEP_S
    times = np.arange(3, 155, 5.1) + rng.uniform(0, 2, 30)
    trucks = zip(times, rng.uniform(60, 180, 30), strict=True)
    signal = sum(peak * np.exp(-(((seconds - at) / 0.4) ** 2)) for at, peak in trucks)
    return (signal + rng.normal(0, 0.4, seconds.size)).round(2)


def table(values, heading="time (s),strain (microstrain)", row="{:.2f},{}"):
    rows = (row.format(k * STEP_S, value) for k, value in enumerate(values))
    return "\n".join([heading, *rows]) + "\n"


def source(content):
    return Source.of(content.encode() if isinstance(content, str) else content, "file", 10**7)


def counted(content, **readings):
    return count_record(source(content), readings)
