"""What the assessment's parts are called."""

from spanlife.assessment.result import MethodName
from spanlife.sites.categories import Kind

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
