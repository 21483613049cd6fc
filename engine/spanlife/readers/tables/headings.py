"""The unit in a column's heading."""

import re
import unicodedata
from collections.abc import Mapping

from spanlife.readers.tables.vocabulary import words_in as words_in
from spanlife.support.units import KN_PER_TONNE, KN_PER_US_TON, MM_PER_INCH

WEIGHTS_KN = {
    "kN": 1.0,
    "kg": KN_PER_TONNE / 1000,
    "t": KN_PER_TONNE,
    "lb": KN_PER_US_TON / 2000,
    "kip": KN_PER_US_TON / 2,
    "US-ton": KN_PER_US_TON,
    "daN": 0.01,
}
LENGTHS_M = {
    "m": 1.0,
    "dm": 0.1,
    "cm": 0.01,
    "mm": 0.001,
    "ft": 12 * MM_PER_INCH / 1000,
    "in": MM_PER_INCH / 1000,
}
_SPELLINGS = {
    "kN": "kn|kilonewtons?",
    "kg": "kgs?|kilogram(me)?s?",
    "t": "t|tonnes?|metric tons?",
    "lb": "lbs?|lbf|pounds?",
    "kip": "kips?|klbs?",
    "US-ton": "(us|short) tons?",
    "daN": "dan",
    "m": "m|met(er|re)s?",
    "dm": "dm",
    "cm": "cm",
    "mm": "mm",
    "ft": "ft|feet|foot",
    "in": "in$|inch(es)?",
}
_MULTIPLE = re.compile(r"[(\[]\s*[x×]?\s*(\d+(?:[.,]\d+)?|1/10+)\s*[x×*]?\s*(?=[^\W\d])")
_UNCLEAR = re.compile(r"(kn|kg|t|lbs?|kips?|m|pa|si)\)?\s*[/x×*]\s*10|(?<![a-z\d.])10+(kg|kn|lb)")


def unit_in(heading: str, units: Mapping[str, float]) -> tuple[str, float] | None:
    """The unit's name and size. It may have a multiplier in brackets, as in `(100 kg)`."""
    words = words_in(heading)
    for name, size in units.items():
        if re.search(rf"(?<= )({_SPELLINGS[name]})( |$)", words):
            multiple = _MULTIPLE.search(unicodedata.normalize("NFKC", heading))
            if multiple is None:
                return name, size
            top, _, bottom = multiple[1].replace("1,000", "1000").replace(",", ".").partition("/")
            return f"{multiple[1]} {name}", size * float(top) / float(bottom or 1)
    return None


def has_unclear_multiplier(heading: str) -> bool:
    """`kg x 10` may mean tens of kilograms, or kilograms multiplied by ten."""
    return bool(_UNCLEAR.search(_MULTIPLE.sub("(", heading).lower()))


def bracketed(heading: str) -> str:
    """What the last brackets hold, where the unit usually stands."""
    heading = heading.replace("\uff08", "(").replace("\uff09", ")")  # As Chinese is typed
    return ["", *re.findall(r"[(\[]([^()\[\]]*)[)\]]", heading)][-1].strip()
