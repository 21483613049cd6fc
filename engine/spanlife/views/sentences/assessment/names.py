"""What the assessment's parts are called."""

from spanlife.assessment.result import MethodName
from spanlife.assessment.scenario import CODES, LEVELS, Criterion
from spanlife.sites.categories import Kind
from spanlife.sites.needs import METHODS_OF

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


def code_text(criterion: Criterion) -> str:
    """What follows "by" in a sentence. With no code named, the JCSS model sets a weight limit."""
    if criterion.code == "aashto":
        return f"AASHTO's {LEVELS[criterion.aashto_life].lower()} life"
    return CODES["eurocode"] if criterion.code == "eurocode" else "the JCSS model"


def method_text(method: MethodName, criterion: Criterion) -> str:
    code = next(code for code, methods in METHODS_OF.items() if method in methods)
    data = " with the site's data" if method == "aashto_measured" else ""
    return code_text(criterion._replace(code=code)) + data
