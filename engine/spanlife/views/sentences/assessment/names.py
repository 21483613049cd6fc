"""What the assessment's parts are called, and its numbers as they are written."""

from collections.abc import Sequence

from spanlife.assessment.result import MethodName
from spanlife.sites.categories import Kind
from spanlife.support.errors import printable
from spanlife.support.units import Unit
from spanlife.views.sentences.numbers import listed

KINDS: dict[Kind, str] = {
    "cover_plate": "End of a welded cover plate",
    "stiffener": "Toe of a stiffener or connection plate",
    "butt_weld": "Butt weld, as welded",
    "ground_butt_weld": "Butt weld, ground flush",
    "attachment": "Attachment welded along the flange",
    "rivets": "Riveted connection",
    "stud": "Shear stud",
    "web_weld": "Flange-to-web weld",
    "bolted_splice": "Slip-critical bolted splice",
    "plain": "Plain rolled steel",
}
METHODS: dict[MethodName, str] = {
    "aashto": "AASHTO",
    "aashto_measured": "AASHTO with site data",
    "eurocode": "Eurocode",
    "reliability": "JCSS",
    "crack": "Known crack",
}
LEVELS = {
    "minimum": "Minimum",
    "evaluation_1": "Evaluation 1",
    "evaluation_2": "Evaluation 2",
    "mean": "Mean",
}
CODE_VALUES = {
    "constant_mpa3": "Constant A",
    "threshold_mpa": "Threshold",
    "resistance_factors": "Resistance factors R_R",
    "multiple_presence_factor": "Multiple presence factor Rp",
    "cycles_per_truck": "Cycles for each truck n",
    "stress_factor": "Stress factor Rs",
    "infinite_life_factor": "Load factor for infinite life",
    "finite_life_factor": "Load factor for finite life",
    "peak_ratio": "Maximum over effective range",
    "constant_cov": "CoV of the S-N constant",
    "miner_cov": "CoV of Miner's sum",
    "global_cov": "CoV of the global stress",
    "concentration_cov": "CoV of the stress concentration",
}
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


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
