"""A cracked girder's life under the traffic of a measured record."""

from typing import Any

import numpy as np

from spanlife.papers.girder.limit_state import LimitState
from spanlife.papers.girder.scenario import DETAILS, GirderScenario
from spanlife.readers.records.health import SLOW_S
from spanlife.readers.strain_record import HIGHEST_RANGE_MPA, CountedCycles
from spanlife.reliability.timeline import refined_life
from spanlife.support.errors import InputError, quoted
from spanlife.traffic.fleet import DAYS_A_YEAR

_A_WEEK_HOURS = 167
_TOO_SLOW_S = 0.9  # Between samples. A truck crosses a span in about a second.
USED = (*DETAILS, "target_beta", "horizon")


class RecordLife(CountedCycles):
    inputs: dict[str, float] | None = None
    """The crack, flange and steel, if the record can give a life."""
    life_years: float | None = None
    """With `inputs`: 0 if the target is missed already, and None if it holds to the horizon."""


def sampling_step_s(spectrum: CountedCycles, hours: float) -> float:
    """The time between samples. It is 0 for a record of peaks alone, which misses none."""
    peaks_alone = 2 * sum(spectrum.counts) >= 0.95 * (spectrum.samples - 1)
    return 0 if peaks_alone else 3600 * hours / spectrum.samples


def measured_life(
    spectrum: CountedCycles, scenario: GirderScenario, hours: float | None
) -> RecordLife:
    """`hours` overrides the duration that the record's own times give."""
    if hours is not None and not 1e-4 <= hours <= 1e6:
        raise InputError(f"hours={quoted(hours)}: must be a number from 0.0001 to 1,000,000")
    spectrum = spectrum.lasting(hours) if hours else spectrum
    hours, ranges = spectrum.hours, spectrum.ranges_mpa
    fields: dict[str, Any] = dict(spectrum)
    if hours is None or ranges is None:
        return RecordLife(**fields)
    if ranges.max(initial=0) > HIGHEST_RANGE_MPA:
        raise InputError(
            f"the record's largest range is {ranges.max():,.0f} MPa, which no steel girder "
            "survives: check its unit, and look for a spike"
        )
    warnings = list(spectrum.warnings)
    step = sampling_step_s(spectrum, hours)
    if step > SLOW_S:
        warnings.insert(
            0,
            f"The record has a sample every {step:.3g} s. It takes ten or more a second to catch "
            "a truck's peak, and with fewer a life comes out too long.",
        )
    if step > _TOO_SLOW_S:
        return RecordLife.model_validate(fields | {"warnings": warnings})
    yearly = float(ranges**3 @ spectrum.counts) * DAYS_A_YEAR * 24 / hours
    beta = LimitState(scenario).beta
    years = np.arange(scenario.horizon + 1.0)
    life = refined_life(beta(yearly * years), lambda at: beta(yearly * at), scenario.target_beta)
    if hours < _A_WEEK_HOURS:
        warnings.append(
            f"The record lasts {hours:.3g} h. Under a week misses the rare heavy trucks that do "
            "most of the damage, so the life may be far too long."
        )
    inputs = {name: getattr(scenario, name) for name in USED}
    return RecordLife.model_validate(
        fields | {"warnings": warnings, "inputs": inputs, "life_years": life}
    )
