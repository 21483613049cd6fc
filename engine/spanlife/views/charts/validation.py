"""Our values against the published ones, for all the papers at once."""

from collections.abc import Mapping, Sequence

import numpy as np

from spanlife.study.claim import Claim, Role
from spanlife.support.arrays import Array
from spanlife.views.charts.chart import BLUE, GRID, MUTED, ORANGE, PAPER, Chart, Spec, axis

_FURTHEST_PERCENT = 100
_TICKS_PERCENT = (-100, -30, -5, 0, 5, 30, 100)
_ROLES: dict[Role, tuple[str, str, str, float]] = {
    # The name, the colour, the symbol, and the place within a paper's row
    "fitted": ("Fitted", MUTED, "square-open", 0.12),
    "check": ("Checked", BLUE, "circle", -0.04),
    "compare": ("Compared", ORANGE, "diamond", -0.2),
}


def agreement_chart(claims: Sequence[Claim], titles: Mapping[str, str]) -> Chart:
    """A row for each study in `titles`, with a mark for each claim that has a difference."""
    drawn = [claim for claim in claims if claim.difference is not None]
    rows = {study: -index for index, study in enumerate(titles)}
    ticks = _place(np.array(_TICKS_PERCENT)).tolist()
    return Chart(
        name="validation",
        description=agreement_text(claims),
        traces=[_marks([c for c in drawn if c.role == role], role, rows) for role in _ROLES],
        layout={
            "xaxis": axis(
                "Ours, below or above the paper's",
                range=[1.08 * ticks[0], 1.08 * ticks[-1]],
                tickvals=ticks,
                ticktext=[
                    f"{tick:+}%".replace("-", "−") if tick else "0" for tick in _TICKS_PERCENT
                ],
                tickangle=0,
                tickfont={"size": 12},
                zeroline=True,
                zerolinecolor=MUTED,
                fixedrange=True,
            ),
            "yaxis": {"visible": False, "range": [0.55 - len(rows), 0.55], "fixedrange": True},
            "annotations": [_heading(titles[study], row) for study, row in rows.items()],
            "shapes": [_rule(row + 0.55) for row in rows.values()],
            "margin": {"l": 12, "r": 12, "t": 36, "b": 52},
            "hovermode": "closest",
        },
        columns={
            "study": [titles[claim.study] for claim in drawn],
            "value": [claim.claim for claim in drawn],
            "role": [claim.role for claim in drawn],
            "published": [claim.published for claim in drawn],
            "ours": [claim.computed for claim in drawn],
            "difference (%)": [_percent(claim) for claim in drawn],
        },
        height=480,
    )


def widest_difference(claims: Sequence[Claim]) -> Claim:
    return max(claims, key=lambda claim: abs(_percent(claim)))


def _percent(claim: Claim) -> float:
    return 100 * (claim.difference or 0)


def _place(percent: Array) -> Array:
    """A square-root scale, so that 2% and 90% can be read from one axis."""
    return np.asarray(np.sign(percent) * np.sqrt(np.minimum(abs(percent), _FURTHEST_PERCENT)))


def _marks(claims: Sequence[Claim], role: Role, rows: Mapping[str, int]) -> Spec:
    name, colour, symbol, offset = _ROLES[role]
    return {
        "type": "scatter",
        "mode": "markers",
        "name": name,
        "x": _place(np.array([_percent(claim) for claim in claims])).tolist(),
        "y": [rows[claim.study] + offset for claim in claims],
        "marker": {"color": colour, "symbol": symbol, "size": 11, "opacity": 0.85},
        "text": [
            f"{claim.claim}<br>The paper: {claim.published}<br>Ours: {claim.computed_text}"
            for claim in claims
        ],
        "hovertemplate": "%{text}<extra></extra>",
    }


def _heading(title: str, row: int) -> Spec:
    place = {"x": 0, "xref": "paper", "xanchor": "left", "y": row + 0.38}
    return place | {"text": f"<b>{title}</b>", "showarrow": False, "bgcolor": PAPER}


def _rule(height: float) -> Spec:
    ends = {"xref": "paper", "x0": 0, "x1": 1, "y0": height, "y1": height}
    return ends | {"type": "line", "line": {"color": GRID, "width": 1}}


def agreement_text(claims: Sequence[Claim]) -> str:
    numbers = [claim for claim in claims if claim.difference is not None]
    unfitted = [abs(_percent(claim)) for claim in numbers if claim.role != "fitted"]
    return (
        f"Of {len(unfitted)} published numbers that were not fitted, we meet "
        f"{sum(off <= 10 for off in unfitted)} to within 10%, and miss "
        f"{sum(off > 30 for off in unfitted)} by more than 30%."
    )
