"""Numbers as people write them: with either decimal mark, and with thousands set apart."""

import re
from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from spanlife.support.arrays import Array, Flags
from spanlife.support.errors import Ambiguous, quoted

DECIMAL_MARKS = {"point": ".", "comma": ","}
_SPACES = " \u00a0\u202f\u2009\ufffd'’"
BLANKS = ("", "-", "--", "---", "–", "na", "nan", "n/a", "#n/a", "null", "none", "\\n")


def decimal_mark(cells: Sequence[str], delimiter: str, file_name: str) -> str:
    """`point` or `comma`, by the cells that can be read only one way."""
    marked = {cell.strip() for cell in cells if "." in cell or "," in cell}
    point, comma = (
        set(filter(re.compile(_pattern(mark)).match, marked)) for mark in DECIMAL_MARKS.values()
    )
    if point != comma:
        return "point" if len(point) >= len(comma) else "comma"
    # Where commas part the cells, or nothing does, a point is a decimal point.
    doubtful = sorted(cell for cell in point if "," in cell or delimiter not in ",")
    if doubtful:
        raise Ambiguous(
            f"in {quoted(file_name)}, {doubtful[0]} may have a decimal mark or a thousands mark",
            "decimal",
            tuple(DECIMAL_MARKS),
        )
    return "point"


def parse_numbers(cells: Sequence[str], decimal: str) -> tuple[Array, Flags]:
    """The values, with NaN where there is none, and which cells hold something else."""
    import pyarrow as pa
    import pyarrow.compute as pc

    mark = DECIMAL_MARKS[decimal]
    text = pc.utf8_trim_whitespace(pa.array(cells, pa.string()))
    values = None
    if mark == ".":
        with suppress(pa.ArrowInvalid):
            values = pc.cast(pc.if_else(pc.equal(text, ""), None, text), pa.float64())
    if values is None:
        figures = pc.if_else(pc.match_substring_regex(text, _pattern(mark)), text, None)
        figures = pc.replace_substring_regex(figures, f"[{_group_marks(mark)}]|^\\+", "")
        figures = pc.replace_substring(pc.replace_substring(figures, mark, "."), "−", "-")
        figures = pc.replace_substring(figures, "D", "E")  # As Fortran writes an exponent
        values = pc.cast(figures, pa.float64())
    found = np.array(values.to_numpy(zero_copy_only=False), dtype=np.float64)
    found[np.isinf(found)] = np.nan
    blank = pc.is_in(pc.ascii_lower(text), pa.array(BLANKS)).to_numpy(zero_copy_only=False)
    return found, np.isnan(found) & ~blank


def _group_marks(mark: str) -> str:
    return _SPACES + ("," if mark == "." else ".")


def _pattern(mark: str) -> str:
    whole = f"([0-9]+|[1-9][0-9]{{0,2}}([{_group_marks(mark)}][0-9]{{3}})+)"
    return f"^[-+−]?({whole}([{mark}][0-9]*)?|[{mark}][0-9]+)(([eE][-+]?|D[-+])[0-9]+)?$"
