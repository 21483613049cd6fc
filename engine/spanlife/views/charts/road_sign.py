"""The advice on a weight limit as a road sign."""

import math

from spanlife.decisions.decision import LimitDecision
from spanlife.support.units import System
from spanlife.views.sentences.numbers import postable, sign_unit

_NONE_NEEDED = (
    '<circle cx="120" cy="120" r="104" fill="none" stroke="#8a8f98" stroke-width="6" '
    'stroke-dasharray="10 10"/><g fill="currentColor" font-size="30">'
    '<text x="120" y="114">No limit</text><text x="120" y="150">needed</text></g>'
)


def road_sign(decision: LimitDecision, units: System) -> str:
    """An SVG in the style of the units' own signs, which show whole numbers."""
    advice = decision.advice
    if limit_kn := decision.sign_kn:
        unit = sign_unit(units)
        number = str(math.floor(postable(limit_kn, unit)))
        label, face = f"A road sign: {number} {unit.name}", _limit(number, unit.name)
    elif advice.outcome == "no_limit_needed":
        label, face = "No limit is needed", _NONE_NEEDED
    elif advice.act_now:
        label, face = "Act now", _warning("Act now", "")
    else:
        label, face = "A limit is not enough", _warning("A limit is", "not enough")
    return (
        f'<svg class="spanlife-sign" viewBox="0 0 240 240" role="img" aria-label="{label}" '
        f'fill="#111" text-anchor="middle" font-weight="700">{face}</svg>'
    )


def _limit(number: str, unit: str) -> str:
    size = 84 if len(number) < 3 else 66 if len(number) < 4 else 54
    if unit == "US tons":
        return (
            '<rect x="30" y="4" width="180" height="232" rx="14" fill="#fff" stroke="#888"/>'
            '<rect x="38" y="12" width="164" height="216" rx="9" fill="none" stroke="#111" '
            'stroke-width="5"/>'
            '<g font-size="32"><text x="120" y="54">WEIGHT</text><text x="120" y="88">LIMIT</text>'
            f'<text x="120" y="168" font-size="{size}">{number}</text>'
            '<text x="120" y="212">TONS</text></g>'
        )
    return (
        '<circle cx="120" cy="120" r="102" fill="#fff" stroke="#d0202a" stroke-width="26"/>'
        f'<text x="120" y="136" font-size="{size}">{number}</text>'
        f'<text x="120" y="182" font-size="36">{unit}</text>'
    )


def _warning(first_line: str, second_line: str) -> str:
    return (
        '<path d="M120 16 210 166H30Z" fill="#fff" stroke="#d0202a" stroke-width="20" '
        'stroke-linejoin="round"/><text x="120" y="144" font-size="96">!</text>'
        f'<g fill="currentColor" font-size="26"><text x="120" y="204">{first_line}</text>'
        f'<text x="120" y="232">{second_line}</text></g>'
    )
