"""Making a result from what either method works out."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from spanlife.reliability.index import failure_probability, reliability_index, reliable_life
from spanlife.reliability.monte_carlo import CONFIDENCE, FailureCounts
from spanlife.reliability.timeline import STEPS_A_YEAR, BetaAt, counting_times, refined_life
from spanlife.study.result import Calculation, QuickSource, SimulationSource, SurrogateSource
from spanlife.study.scenario import Scenario
from spanlife.support.arrays import Array
from spanlife.surrogates.model import Model


def surrogate_result(
    study: str,
    scenario: Scenario,
    model: Model | QuickSource,
    beta_at: BetaAt,
    yearly_beta: Array | None = None,
    **details: Any,
) -> Calculation:
    """The result of a fast method, from its β as a function of time.

    Pass `yearly_beta` if β at each whole year has been worked out already.
    """
    beta = beta_at(np.arange(scenario.horizon + 1.0)) if yearly_beta is None else yearly_beta
    life = refined_life(beta, beta_at, scenario.target_beta)
    if isinstance(model, QuickSource):
        details |= {"method": "simulation", "quick": model}
    else:
        source = SurrogateSource(model=model.name, held_out=model.card.held_out)
        details |= {"method": "surrogate", "surrogate": source}
    return _result(study, scenario, beta, life, **details)


def simulated_result(
    study: str,
    scenario: Scenario,
    counts: FailureCounts,
    seed: int,
    trucks: int,
    **details: Any,
) -> Calculation:
    """The result of a simulation, from its failures by each of the `counting_times`."""
    pf_low, pf_high = counts.band()
    betas = [reliability_index(pf) for pf in (counts.pf, pf_high, pf_low)]
    yearly = counts.failures[::STEPS_A_YEAR].tolist()
    details["evidence"] = details.get("evidence", {}) | {"yearly_failures": yearly}
    run = {"seed": seed, "samples": counts.samples, "trucks": trucks}
    return banded_result(study, scenario, betas, run, **details)


def banded_result(
    study: str,
    scenario: Scenario,
    betas: Sequence[Array],
    run: Mapping[str, Any],
    **details: Any,
) -> Calculation:
    """The result of a simulation that gives β itself.

    `betas` has β and its lower and upper limits at the `counting_times`. `run` has the fields of
    `SimulationSource` that say how the run was made.
    """
    times = counting_times(scenario.horizon)
    life, life_low, life_high = (reliable_life(times, beta, scenario.target_beta) for beta in betas)
    beta, lower, upper = (beta[::STEPS_A_YEAR] for beta in betas)
    source = SimulationSource(
        confidence=CONFIDENCE,
        pf_low=failure_probability(upper).tolist(),
        pf_high=failure_probability(lower).tolist(),
        life_low=life_low,
        life_high=life_high,
        **run,
    )
    details |= {"method": "simulation", "simulation": source}
    return _result(study, scenario, beta, life, **details)


def _result(
    study: str,
    scenario: Scenario,
    beta: Array,
    life: float | None,
    curves: Mapping[str, Array] | None = None,
    **details: Any,
) -> Calculation:
    return Calculation(
        study=study,
        inputs=scenario.values(),
        years=tuple(range(beta.size)),
        pf=failure_probability(beta).tolist(),
        beta=beta.tolist(),
        life_years=life,
        curves={name: curve.tolist() for name, curve in (curves or {}).items()},
        **details,
    )
