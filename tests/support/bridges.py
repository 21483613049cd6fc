"""Random bridges as a user would write them, for the laws of a safe answer."""

import copy
import json
import math
import os
import tempfile
from pathlib import Path

import numpy as np

import spanlife

SEEDS = range(int(os.environ.get("BRIDGES", "5")))
"""Set BRIDGES for a longer search."""
TODAY = "2026-10-15"
YEARS = 15
_FOLDER = tempfile.TemporaryDirectory()


def random_site(seed, *, cracked=None, readings=None):
    """One detail, whose stress is sized for a life of some years to some decades."""
    rng = np.random.default_rng([seed, 1])

    def between(low, high):
        return round(float(np.exp(rng.uniform(np.log(low), np.log(high)))), 3)

    def one_of(*options):
        return options[rng.integers(len(options))]

    span_m, adtt, kind = between(12, 45), round(between(300, 4000)), one_of(*_USUAL_MPA)
    cracked = bool(seed % 2) if cracked is None else cracked
    range_mpa = _USUAL_MPA[kind] * (1200 / adtt) ** (1 / 3) * between(0.7, 1.2)
    detail = {"name": "Weld", "kind": kind, "at_m": round(span_m / 2, 2), "lane_shares": [0.4]}
    detail["modulus_m3"] = round(0.4 * 70 * (span_m - 7) / 1000 / range_mpa, 6)
    detail |= {"thickness_mm": between(18, 45), "width_mm": between(280, 500)}
    detail |= {"dead_load_mpa": between(30, 80)}
    depth_mm, aspect = between(1, 3.5), between(0.15, 0.35)
    growths = np.cumprod([between(1, 1.05) for _ in range(3)])
    count = one_of(0, 0, 1, 3) if readings is None else readings
    if cracked:
        sizes = [
            {"depth_mm": round(depth_mm * g, 3), "length_mm": round(depth_mm * g / aspect, 3)}
            for g in (1, *growths[:count])
        ]
        first, *later = [one | {"year": 2026.5 - count + n} for n, one in enumerate(sizes)]
        detail["crack"] = first | {"readings": later}
    return {
        "format_version": 2,
        "kind": "site",
        "name": f"Random {seed}",
        "opened": int(rng.integers(1990, 2021)),
        "year": 2026,
        "adtt": adtt,
        "fleet": one_of("Wisconsin", "Wisconsin", "Sichuan", "FLM4-medium"),
        "lanes": [{"share": 1}],
        "bridge": {"kind": "beam", "spans_m": [span_m]},
        "steel": {"yield_mpa": one_of(275, 345), "t27j_c": one_of(-50, -30)},
        "lowest_c": one_of(-5, -15),
        "details": [detail],
    }


_USUAL_MPA = {"cover_plate": 9, "attachment": 9, "stiffener": 15, "butt_weld": 15}


def edited(site, path, change):
    """A copy in which the value at a dotted path is changed by a function, or left out for None."""
    site = copy.deepcopy(site)
    *parents, key = [int(step) if step.lstrip("-").isdigit() else step for step in path.split(".")]
    holder = site
    for step in parents:
        holder = holder[step]
    if change is None:
        del holder[key]
    else:
        holder[key] = change(holder.get(key))
    return site


def saved(site):
    file = Path(_FOLDER.name) / "site.json"
    file.write_text(json.dumps(site))
    return file


def assess(site, **inputs):
    return spanlife.assess(saved(site), **{"today": TODAY} | inputs)


def limit(site, years=YEARS, **inputs):
    return spanlife.limit(years, site=saved(site), **{"today": TODAY} | inputs)


def life(site, **inputs):
    """Of the first detail, by the method that its limit rests on. The horizon bounds it."""
    detail = assess(site, **inputs).details[0]
    years = (detail.crack or detail.reliability).life_years
    return 100 if years is None else years


def looseness(advice):
    """Orders the advice from "a limit is not enough" to "none is needed"."""
    return {"not_achievable": 0, "no_limit_needed": math.inf}.get(advice.outcome, advice.gvwl)


def random_girder(seed):
    """The inputs of the girder paper's limit, with readings that end shortly before `TODAY`."""
    rng = np.random.default_rng([seed, 2])
    count, months = int(rng.integers(1, 5)), int(rng.choice([1, 6, 12, 36]))
    depths = rng.uniform(3, 9) * np.cumprod([1, *rng.uniform(0.99, 1.06, count)])
    days = np.datetime64("2026-10") - months * np.arange(count, -1, -1)
    rows = [f"{day}-01 {depth:.2f}" for day, depth in zip(days, depths, strict=True)]
    first_day, first_mm = rows[0].split()
    return {
        "crack": float(first_mm),
        "found_on": first_day,
        "measured": "; ".join(rows[1:]),
        "adtt": int(rng.integers(1500, 6000)),
        "today": TODAY,
    }
