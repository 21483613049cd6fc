"""A value that a paper publishes, beside ours."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple, Self

from spanlife.support.display import Displayed

OTHER_HARDWARE = "It is a time on other hardware. The manual's page on performance has ours."

Role = Literal["fitted", "check", "compare"]
_BOUNDS: dict[str, Literal["lower", "upper"]] = {
    "over": "lower",
    "under": "upper",
    "at most": "upper",
}


@dataclass(frozen=True)
class Claim:
    """A published value beside ours."""

    study: str
    claim: str
    role: Role
    published: str
    """What the paper says, and nothing else."""
    computed: float | None
    holds: bool | None
    """Whether our value is within the tolerance. It is None for a comparison, which has none."""
    note: str = ""
    tolerance: str = ""
    """What our value must be for the claim to hold. A comparison has none."""
    difference: float | None = None
    """Ours less the paper's, as a share of the paper's. It is 0 where the paper gives a bound
    that ours meets, and None where there are not two numbers to divide."""

    @property
    def computed_text(self) -> str:
        if self.computed is None:
            return "-"
        return f"{self.computed:.{5 if 0.99 < self.computed < 1 else 3}g}"


class Claims(Displayed, list[Claim]):
    """What `spanlife.validate` returns: a list that shows itself as other results do."""


class Published(NamedTuple):
    """A paper's statement: its words, and the number or the bound in them, if there is one."""

    text: str
    value: float = math.nan
    bound: Literal["lower", "upper"] | None = None

    @classmethod
    def read(cls, text: str) -> Self:
        """The statement that a claim's words make. It has no number unless they are one."""
        found = re.fullmatch(r"(?:(about|almost|over|under|at most) )?(\d+(?:\.\d+)?)", text)
        return cls(text, float(found[2]), _BOUNDS.get(found[1])) if found else cls(text)

    def difference(self, ours: float) -> float | None:
        """Ours less the paper's, as a share of the paper's, as in `Claim.difference`."""
        if self.bound and (ours >= self.value if self.bound == "lower" else ours <= self.value):
            return 0.0
        share = ours / self.value - 1 if self.value else math.nan
        return share if math.isfinite(share) else None


def exactly(value: float) -> Published:
    return Published(f"{value:g}", value)


def about(value: float) -> Published:
    return Published(f"about {value:g}", value)


def over(value: float) -> Published:
    return Published(f"over {value:g}", value, "lower")


def under(value: float) -> Published:
    return Published(f"under {value:g}", value, "upper")


class Tolerance(NamedTuple):
    """The words that a table shows, and the test that they describe."""

    text: str
    accepts: Callable[[float, float], bool]
    """The test, which takes our value and then the paper's."""


def within_percent(percent: float) -> Tolerance:
    return Tolerance(
        f"±{percent:g}%", lambda ours, theirs: abs(ours - theirs) <= percent / 100 * abs(theirs)
    )


def within(distance: float) -> Tolerance:
    text = f"±{distance:g}" if distance else "equal"
    return Tolerance(text, lambda ours, theirs: abs(ours - theirs) <= distance)


def between(low: float, high: float) -> Tolerance:
    return Tolerance(f"{low:g} to {high:g}", lambda ours, _: low <= ours <= high)


def above(bound: float) -> Tolerance:
    return Tolerance(f"over {bound:g}", lambda ours, _: ours > bound)


def below(bound: float) -> Tolerance:
    return Tolerance(f"under {bound:g}", lambda ours, _: ours < bound)


@dataclass(frozen=True)
class Paper:
    """Makes one study's claims, so that each verdict follows from the tolerance that is shown.

    A computed value of None is a year that is never reached, or a value that we do not have. It
    meets no tolerance.
    """

    study: str

    def fitted(
        self,
        claim: str,
        published: Published,
        ours: float | None,
        tolerance: Tolerance,
        note: str = "",
    ) -> Claim:
        return self._claim(claim, "fitted", published, ours, tolerance, note)

    def check(
        self,
        claim: str,
        published: Published,
        ours: float | None,
        tolerance: Tolerance,
        note: str = "",
    ) -> Claim:
        return self._claim(claim, "check", published, ours, tolerance, note)

    def compare(self, claim: str, published: Published, ours: float | None, note: str) -> Claim:
        return self._claim(claim, "compare", published, ours, None, note)

    def _claim(
        self,
        claim: str,
        role: Role,
        published: Published,
        ours: float | None,
        tolerance: Tolerance | None,
        note: str,
    ) -> Claim:
        value = math.nan if ours is None else float(ours)
        return Claim(
            study=self.study,
            claim=claim,
            role=role,
            published=published.text,
            computed=value if math.isfinite(value) else None,
            holds=tolerance.accepts(value, published.value) if tolerance else None,
            note=note,
            tolerance=tolerance.text if tolerance else "",
            difference=published.difference(value),
        )
