"""The damage ΣS³ that the girder can take before its risk reaches the target."""

import math
from functools import lru_cache

import numpy as np

from spanlife.papers.girder.limit.scenario import LimitScenario
from spanlife.papers.girder.limit_state import LimitState
from spanlife.papers.girder.scenario import DETAILS, GirderScenario
from spanlife.reliability.products import log_slopes


def capacity_of(scenario: LimitScenario, crack_mm: float | None = None) -> float:
    """With no later measurement. It is 0 if the target is missed already."""
    inputs = {name: getattr(scenario, name) for name in (*DETAILS, "stress_cov", "target_beta")}
    return _capacity(**inputs | {"crack": crack_mm or scenario.crack})


@lru_cache(maxsize=1024)
def _capacity(**inputs: float) -> float:
    """β falls smoothly with the logarithm of damage, so three ever finer tables find the place."""
    scenario, target_beta = GirderScenario.from_values(inputs), inputs["target_beta"]
    beta_after = LimitState(scenario).beta
    if beta_after(np.zeros(1))[0] <= target_beta:
        return 0.0
    low, high = 5.0, 35.0
    for _ in range(3):
        logs = np.linspace(low, high, 11)
        beta = beta_after(np.exp(logs))
        past = int(np.clip((beta > target_beta).sum(), 1, logs.size - 1))
        low, high = logs[past - 1], logs[past]
    return math.exp(np.interp(-target_beta, -beta, logs))


def risk_shares(scenario: LimitScenario) -> dict[str, float]:
    """How much of the risk at the target each uncertainty drives: α² at the design point."""
    state, z = LimitState(scenario), np.arange(0, 7, 0.005)
    spent = capacity_of(scenario) * state.growth_rate.from_standard(z)
    depth_z = state.depth_mm.to_standard(state.resistance.depth_mm(spent))
    nearest = np.hypot(z, depth_z).argmin()
    of_rate = float(z[nearest] ** 2 / max(z[nearest] ** 2 + depth_z[nearest] ** 2, 1e-12))
    of_steel = of_rate * float(log_slopes(state.paris_c)[0] / log_slopes(state.growth_rate)[0]) ** 2
    shares = {"size": 1 - of_rate, "growth": of_steel}
    return shares | ({"stress": of_rate - of_steel} if scenario.stress_cov else {})
