"""The welded joint study's answer, remarks and warnings, in words."""

import numpy as np

from spanlife.reliability.index import reliable_life
from spanlife.studies.joint.scenario import JointScenario
from spanlife.studies.result import Result
from spanlife.studies.wording import span_text, years_text

OWN_TABLE = (
    "This model was trained on a user's own intensities. The stresses were fitted with the "
    "built-in ones, which the full simulation uses too."
)


def answer(result: Result) -> str:
    assert result.mode_shares
    likelier = max(("root", "toe"), key=result.mode_shares.__getitem__)
    return (
        f"The joint stays within the target risk for {span_text(result)}. When it fails, it is at "
        f"the {likelier} {result.mode_shares[likelier]:.0%} of the time."
    )


def remarks(scenario: JointScenario, result: Result) -> list[str]:
    def life(curve: str) -> str:
        years = curve_life(result, curve, scenario.target_beta)
        return f"over {scenario.horizon} years" if years is None else years_text(years)

    return [
        f"Watching only the root would claim {life('beta_root')}, and only the toe "
        f"{life('beta_toe')}.",
        f"The S-N approach, which knows nothing of flaws, gives {life('beta_sn')}.",
    ]


def curve_life(result: Result, curve: str, beta: float) -> float | None:
    return reliable_life(np.array(result.years), np.array(result.curves[curve]), beta)
