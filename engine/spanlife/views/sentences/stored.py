"""Warnings as they are stored with a result, which is in SI units, for a reader in any units."""

import re

from spanlife.support.units import ENGINE_UNITS, System
from spanlife.views.sentences.assessment.names import quantity
from spanlife.views.sentences.site_fields import in_form_words

_KINDS = ("weight", "size", "length", "stress", "modulus", "inertia", "speed", "temperature")
_KIND_OF = {getattr(ENGINE_UNITS, kind).name: kind for kind in _KINDS}
_QUANTITY = re.compile(
    r"“[^”]*”|(?<![\w.,])(?P<number>−?\d[\d,]*(?:\.\d+)?)(?:×10(?P<power>[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+))? "
    rf"(?P<unit>{'|'.join(_KIND_OF)})(?![\w/·√])"
)
_PLAIN = str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789", ",")


def for_reader(warning: str, units: System) -> str:
    """In these units, and with a form's labels for a site's keys. Quoted names stay as they are."""

    def converted(found: re.Match[str]) -> str:
        unit = getattr(units, _KIND_OF[found["unit"]]) if found["unit"] else None
        if unit is None or unit.name == found["unit"]:
            return found[0]
        value = float(f"{found['number']}e{found['power'] or 0}".translate(_PLAIN))
        return quantity(value, unit, 3)

    return in_form_words(_QUANTITY.sub(converted, warning))
