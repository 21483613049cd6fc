"""Making a result from what either method works out."""

from collections.abc import Sequence
from typing import Any

from spanlife.arrays import Array
from spanlife.reliability.index import failure_probability, reliability_index, reliable_life
from spanlife.reliability.monte_carlo import CONFIDENCE, FailureCounts
from spanlife.reliability.timeline import STEPS_A_YEAR, BetaAt, beta_and_life, counting_times
from spanlife.studies.result import Result, SimulationSource, SurrogateSource
from spanlife.studies.scenario import Scenario
from spanlife.studies.wording import bound_warnings
from spanlife.surrogates.model import Model


def surrogate_result(
    study: str, scenario: Scenario, model: Model, beta_at: BetaAt, warnings: Sequence[str]
) -> Result:
    beta, life = beta_and_life(beta_at, scenario.horizon, scenario.target_beta)
    source = SurrogateSource(model=model.name, held_out=model.card.held_out)
    return _result(study, scenario, beta, life, warnings, method="surrogate", surrogate=source)


def simulated_result(
    study: str,
    scenario: Scenario,
    counts: FailureCounts,
    seed: int,
    trucks: int,
    warnings: Sequence[str],
) -> Result:
    """`counts` holds the failures by each of the `counting_times`."""
    times = counting_times(scenario.horizon)
    pf_low, pf_high = counts.band()
    life, life_high, life_low = (
        reliable_life(times, reliability_index(pf), scenario.target_beta)
        for pf in (counts.pf, pf_low, pf_high)
    )
    source = SimulationSource(
        seed=seed,
        samples=counts.samples,
        trucks=trucks,
        confidence=CONFIDENCE,
        pf_low=pf_low[::STEPS_A_YEAR].tolist(),
        pf_high=pf_high[::STEPS_A_YEAR].tolist(),
        life_low=life_low,
        life_high=life_high,
    )
    yearly = FailureCounts(counts.failures[::STEPS_A_YEAR], counts.samples)
    beta, warnings = reliability_index(yearly.pf), [*warnings, *bound_warnings(yearly)]
    return _result(study, scenario, beta, life, warnings, method="simulation", simulation=source)


def _result(
    study: str,
    scenario: Scenario,
    beta: Array,
    life: float | None,
    warnings: Sequence[str],
    **source: Any,
) -> Result:
    return Result(
        study=study,
        inputs=scenario.values(),
        years=tuple(range(beta.size)),
        pf=failure_probability(beta).tolist(),
        beta=beta.tolist(),
        life_years=life,
        warnings=tuple(warnings),
        **source,
    )
