"""The deck study's answer, remarks and warnings, in words."""

import numpy as np

from spanlife.reliability.index import reliable_life
from spanlife.studies.deck.inference import FURTHEST_BETA, Inference
from spanlife.studies.deck.scenario import DeckScenario
from spanlife.studies.result import Result
from spanlife.studies.wording import span_text, years_text


def answer(scenario: DeckScenario, result: Result) -> str:
    risk = f"that {scenario.failing_segments} of the deck's {scenario.segments} segments crack"
    risk = "of a first crack in the deck" if scenario.failing_segments == 1 else risk
    seen, life = scenario.epochs[-1], result.life_years
    if seen.start and life is not None and life < seen.start < scenario.horizon:
        done = "repair" if seen.event and seen.event.kind == "repair" else "inspection"
        later = slice(seen.start + 1, None)
        years, beta = np.array(result.years[later]), np.array(result.beta[later])
        again = reliable_life(years, beta, scenario.target_beta)
        if again is None:
            now = f"stays within it to year {scenario.horizon}"
        else:
            now = (
                f"stays within it until year {int(again)}"
                if again > years[0]
                else "is still past it"
            )
        return (
            f"The risk {risk} passed the target after {years_text(life)}. After the {done} in year "
            f"{seen.start} it {now}."
        )
    given = "Given the inspections, the" if seen.inspected else "The"
    return f"{given} risk {risk} stays within the target for {span_text(result)}."


def remarks(scenario: DeckScenario, result: Result) -> list[str]:
    if "beta_independent" not in result.curves:
        return []
    year, curves = scenario.horizon, result.curves
    last = reliable_life(
        np.array(result.years), np.array(curves["beta_independent"]), scenario.target_beta
    )
    found = [f"In year {year}, β is {_beta_text(result.beta[-1])}."]
    if scenario.epochs[-1].inspected:
        found.append(f"Before any evidence it was {_beta_text(curves['beta_prior'][-1])}.")
    if scenario.segments > 1:
        claimed = f"over {year} years" if last is None else years_text(last)
        found.append(
            "All joints share their traffic and part of their workmanship, so they tend to crack "
            f"together. Taking the segments as independent would claim {claimed}."
        )
    return found


def warnings(inference: Inference) -> list[str]:
    found = []
    if inference.surprises:
        places = ", ".join(f"{joint} in row {row}" for row, joint in inference.surprises)
        found.append(
            f"The model gives under a 0.1% chance to any crack at {places}. Its stresses may not "
            "fit this deck, and it will not expect more cracks there, so do not rely on the result."
        )
    return found


def _beta_text(beta: float) -> str:
    if abs(beta) >= FURTHEST_BETA:
        return f"{'over' if beta > 0 else 'under'} {beta:g}"
    return f"{beta:.2f}"
