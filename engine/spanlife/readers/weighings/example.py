"""Made-up vehicles from a known fleet, in the table that the template shows."""

import numpy as np

from spanlife.support.units import SECONDS_A_DAY
from spanlife.traffic.fleet import Fleet
from spanlife.traffic.weights import crossing_weights

_START = np.datetime64("2024-05-13T00:00:00")


def headings(axles: int = 9) -> list[str]:
    loads = [f"axle {k} (kN)" for k in range(1, axles + 1)]
    spacings = [f"spacing {k}-{k + 1} (m)" for k in range(1, axles)]
    return ["time", "lane", "class", "gross weight (kN)", *loads, *spacings]


def made_up_rows(
    fleet: Fleet, trucks: int, adtt: float, rng: np.random.Generator
) -> list[list[str]]:
    """With the headings first. 15% of the trucks are in the second lane."""
    kinds, weights = crossing_weights(fleet).quantiles(np.sort(rng.random(trucks)))
    order, most = rng.permutation(trucks), fleet.axle_table()[0].shape[1]
    seconds = np.sort(rng.uniform(0, trucks / adtt * SECONDS_A_DAY, trucks)).astype(
        "timedelta64[s]"
    )
    times = np.char.replace((_START + seconds).astype(str), "T", " ").tolist()
    lanes = np.where(rng.random(trucks) < 0.15, "2", "1").tolist()
    rows = [headings(most)]
    for time, lane, index, weight in zip(
        times, lanes, kinds[order].tolist(), weights[order].tolist(), strict=True
    ):
        kind = fleet.classes[index]
        blanks = [""] * (most - len(kind.axle_shares))
        loads = [f"{weight * share:.1f}" for share in kind.axle_shares]
        spacings = [f"{spacing:g}" for spacing in kind.axle_spacings_m]
        rows.append(
            [
                time,
                lane,
                kind.name.split()[-1],
                f"{weight:.1f}",
                *loads,
                *blanks,
                *spacings,
                *blanks,
            ]
        )
    return rows
