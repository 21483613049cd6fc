"""The bending moment's influence line on a simple or continuous beam of one section."""

from collections.abc import Sequence

import numpy as np

from spanlife.structures.influence import InfluenceLine

_PIECES_A_SPAN = 16


def moment_line(spans_m: Sequence[float], section_m: float) -> InfluenceLine:
    """kNm of sagging at `section_m` from the left end, by the equation of three moments."""
    spans, supports = np.array(spans_m), np.cumsum([0.0, *spans_m])
    # A simple span's line is straight, but for its corner at the section.
    pieces = _PIECES_A_SPAN if spans.size > 1 else 1
    even = np.interp(np.arange(spans.size * pieces + 1) / pieces, range(supports.size), supports)
    places = np.unique(np.append(even, section_m).round(9))
    span, here = (np.searchsorted(supports[1:-1], at, side="right") for at in (places, section_m))
    left, right = places - supports[span], supports[span + 1] - places

    loads, each = np.zeros((supports.size, places.size)), np.arange(places.size)
    loads[span, each] = -left * right * (spans[span] + right) / spans[span]
    loads[span + 1, each] = -left * right * (spans[span] + left) / spans[span]
    inner = spans[1:-1]
    matrix = np.diag(2 * (spans[:-1] + spans[1:]))
    matrix += (np.diag(inner, 1) + np.diag(inner, -1))[: len(matrix), : len(matrix)]
    at_supports = np.pad(np.linalg.solve(matrix, loads[1:-1]), ((1, 1), (0, 0)))

    share = (section_m - supports[here]) / spans[here]
    simple = (span == here) * np.minimum(left * (1 - share), right * share)
    moments = simple + (1 - share) * at_supports[here] + share * at_supports[here + 1]
    return InfluenceLine(tuple(places.tolist()), tuple(moments.round(9).tolist()))


def contraflexure_points(spans_m: Sequence[float]) -> list[float]:
    """Where the moment of a uniform load changes sign, in m from the left end."""
    supports = np.cumsum([0.0, *spans_m]).tolist()
    moments = [0.0, *(moment_line(spans_m, at_m).area for at_m in supports[1:-1]), 0.0]
    points = []
    for start_m, span_m, left, right in zip(supports, spans_m, moments, moments[1:], strict=False):
        # Within a span the moment is left + (right - left)·x/L + x·(L - x)/2.
        roots = np.roots([-0.5, span_m / 2 + (right - left) / span_m, left])
        points += [start_m + x for x in roots[roots.imag == 0].real if 1e-6 < x < span_m - 1e-6]
    return sorted(map(float, points))
