"""Where a result's numbers come from, and how far the method can be trusted."""

from collections.abc import Iterator

import numpy as np

from spanlife.reliability.index import reliability_index
from spanlife.reliability.monte_carlo import FailureCounts, resolution
from spanlife.study.notice import Notice, decisive, minor
from spanlife.study.result import Calculation, QuickSource, SurrogateSource
from spanlife.surrogates.model import Model
from spanlife.views.sentences.numbers import life_text

_FROM_THE_SPECTRUM = "From the detail's spectrum of stress ranges, which needs no training."


def method_text(result: Calculation) -> str:
    """Where a fast result comes from. Its error is small beside what the model leaves out, so that
    stands with the method and not with the answer."""
    if result.surrogate:
        return f"From the surrogate {result.surrogate.model}."
    return "From a quick simulation." if result.quick else _FROM_THE_SPECTRUM


def source_text(result: Calculation) -> str:
    """Where a result's numbers come from, and how far to trust them."""
    if run := result.simulation:
        low, high = (
            f"over {result.years[-1]}" if life is None else f"{life:.2f}"
            for life in (run.life_low, run.life_high)
        )
        return (
            f"Full simulation of {run.trucks:,} trucks and {run.samples:,} samples, seed "
            f"{run.seed}. The life is {low if low == high else f'from {low} to {high}'} years at "
            f"{run.confidence:.0%} confidence, which covers sampling error alone."
        )
    return fast_source_text(result.surrogate or result.quick)


def fast_source_text(source: SurrogateSource | QuickSource | None) -> str:
    if isinstance(source, QuickSource):
        return (
            f"From a quick simulation of {source.size:,} {source.unit}, since no surrogate is "
            "trained for this site. Its error is not measured here."
        )
    if source is None:
        return _FROM_THE_SPECTRUM
    return (
        f"From the surrogate {source.model}: {source.held_out}. That measures the shortcut alone, "
        "and not how well the model fits a real bridge."
    )


def difference_text(surrogate: Calculation, simulation: Calculation) -> str:
    """How the simulation's life compares with the surrogate's, for the same inputs."""
    fast, full = surrogate.life_years, simulation.life_years
    horizon, other = surrogate.years[-1], surrogate.method_name
    if fast is None and full is None:
        text = f"The full simulation agrees that the target holds for all {horizon} years"
        run = simulation.simulation
        if run and simulation.pf[-1] <= 2 * run.least_pf:  # Its β is only a bound.
            return f"{text}."
        return (
            f"{text}, and ends at β = {simulation.beta[-1]:.2f} against {surrogate.beta[-1]:.2f}."
        )
    if fast == full == 0:
        return "The full simulation agrees: the target risk is reached already."
    if fast is None or full is None or fast < 1:
        lives = life_text(full, horizon), life_text(fast, horizon)
        return f"The full simulation gives {lives[0]}, against the {other}'s {lives[1]}."
    return (
        f"The full simulation gives {full:.2f} years, which is {abs(full / fast - 1):.1%} "
        f"{'more' if full > fast else 'less'} than the {other}'s {fast:.2f}."
    )


def model_notices(model: Model | None) -> Iterator[Notice]:
    """Say if the model that answers is not the one that was asked for."""
    if model and model.in_place_of:
        yield decisive("other_model", asked=model.in_place_of, used=model.name).says(
            "The model {asked} came with an earlier release and is not installed. The shipped "
            "model, {used}, answers in its place, so the numbers may differ from that release's."
        )


def bound_notices(yearly: FailureCounts) -> Iterator[Notice]:
    """Say in which years a simulation's curve is a bound, because it saw too few outcomes."""
    bound = resolution(yearly.samples)
    beta = float(reliability_index(bound))
    share = yearly.failures / yearly.samples
    if (unseen := np.flatnonzero(share < bound)).size:
        year = int(unseen[-1])
        counts = {"year": year, "failed": int(yearly.failures[year]), "samples": yearly.samples}
        yield minor("few_failures", **counts, pf=bound, beta=beta).says(
            "By year {year}, only {failed} of {samples:,} samples failed, too few to estimate "
            "from. The curve shows a bound there: Pf under about {pf:.1e}, β over about {beta:.1f}."
        )
    if (certain := np.flatnonzero(share > 1 - bound)).size:
        yield minor("few_survivors", year=int(certain[0]), beta=-beta).says(
            "From year {year} on, too few samples survive to estimate from. The curve shows a "
            "bound there: β under about {beta:.1f}."
        )
