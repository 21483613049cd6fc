"""Numbers as the answers say them."""

import math
from collections.abc import Sequence
from datetime import date

import numpy as np

from spanlife.reliability.index import reliable_life
from spanlife.study.result import Calculation
from spanlife.support.errors import printable
from spanlife.support.units import KN_PER_TONNE, SYSTEMS, System, Unit

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def rounded_life(years: float) -> float:
    """Rounded down: to whole years from a chart's one decimal, or to tenths below three years."""
    return math.floor(round(years, 1)) if years >= 3 else math.floor(10 * years) / 10


def years_text(years: float) -> str:
    count, unit = (rounded_life(years), "year") if years >= 1 else (math.floor(12 * years), "month")
    return f"{count:g} {unit}{'' if count == 1 else 's'}" if count else "less than a month"


def day_text(day: date) -> str:
    return f"{day.day} {day:%B %Y}"


def span_text(result: Calculation) -> str:
    """How long the target holds. A simulation claims no more than its band allows."""
    life, run = result.life_years, result.simulation
    if run and run.life_low is not None and (life is None or run.life_low < 0.95 * life):
        if run.life_high is None:
            return f"at least {years_text(run.life_low)}"
        return f"between {years_text(run.life_low)} and {years_text(run.life_high)}"
    return f"at least {years_text(result.years[-1])}" if life is None else years_text(life)


def curve_life(result: Calculation, curve: str, beta: float) -> float | None:
    """When one of a result's further curves first falls to this β."""
    return reliable_life(np.array(result.years), np.array(result.curves[curve]), beta)


def curve_span_text(result: Calculation, curve: str) -> str:
    life = curve_life(result, curve, float(result.inputs["target_beta"] or 0))
    return f"over {years_text(result.years[-1])}" if life is None else years_text(life)


def beta_text(beta: float, furthest: float) -> str:
    """A β that is only a bound is said as one."""
    if abs(beta) >= furthest - 1e-9:
        return f"over {furthest:g}" if beta > 0 else f"under −{furthest:g}"
    return f"{round(beta, 2) + 0.0:.2f}".replace("-", "−")


def life_text(life_years: float | None, horizon: float) -> str:
    """A life for tables and labels."""
    if life_years is None:
        return f"over {years_text(horizon)}"
    return f"{life_years:.{2 if 0 < life_years < 1 else 1}f} years"


def chance_text(pf: float) -> str:
    if pf < 1e-6:
        return "under 0.0001%"
    if pf > 0.995:
        return "over 99%"
    decimals = max(0, 1 - math.floor(math.log10(100 * pf)))
    return f"{pf:.{decimals}%}"


def weight_text(weight_kn: float, units: System) -> str:
    unit = units.weight
    if unit.size == 1:
        return f"{weight_kn:,g} kN ({weight_kn / KN_PER_TONNE:.1f} t)"
    return f"{round(unit.of(weight_kn), 1):g} {unit.name}"


def postable(limit_kn: float, unit: Unit) -> float:
    """A limit in this unit, rounded down so that a sign never allows more than it should."""
    per_unit = 1 if unit.size == 1 else 10
    return math.floor(round(unit.of(limit_kn) * per_unit, 6)) / per_unit


def sign_unit(units: System) -> Unit:
    """No road sign is in kN."""
    return SYSTEMS["tonnes"].weight if units.weight.size == 1 else units.weight


def limit_text(limit_kn: float, units: System) -> str:
    text = f"{postable(limit_kn, units.weight):,g} {units.weight.name}"
    return (
        f"{text} ({postable(limit_kn, sign_unit(units)):g} t)" if units.weight.size == 1 else text
    )


def odds_text(chance: float) -> str:
    """A chance as people say it, such as "1 in 44"."""
    if chance < 1e-6:
        return "under 1 in a million"
    return chance_text(chance) if chance > 0.15 else f"1 in {float(f'{1 / chance:.2g}'):,.0f}"


def money_text(amount: float, currency: str) -> str:
    """To three figures. A sign stands before the number, and a code or a word after it."""
    rounded, scale = float(f"{amount:.3g}"), ""
    for size, word in ((1e9, " billion"), (1e6, " million")):
        if rounded >= size and not scale:
            rounded, scale = rounded / size, word
    number = f"{rounded:,g}{scale}"
    return f"{number} {currency}" if currency[-1:].isalpha() else f"{currency}{number}"


def listed(items: Sequence[str]) -> str:
    """Joined by commas and a last "and"."""
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def figure(value: float, digits: int = 4) -> str:
    """To so many significant digits, with a power of ten only where it is very large or small."""
    if value and not 1e-4 <= abs(value) < 1e6:
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        return f"{float(mantissa):g}×10{str(int(exponent)).translate(_RAISED)}".replace("-", "−")
    return f"{float(f'{value:.{digits}g}') + 0.0:,g}".replace("-", "−")


def quantity(value: float, unit: Unit, digits: int = 4) -> str:
    """A value in the engine's unit, as it reads in another."""
    return f"{figure(unit.of(value), digits)} {unit.name}"


def named(names: Sequence[str]) -> str:
    """Details' names in quotation marks, since a name may have a comma in it."""
    marked = [f"“{printable(name)}”" for name in names]
    return listed(marked if len(marked) <= 4 else [*marked[:3], f"{len(marked) - 3} more"])
