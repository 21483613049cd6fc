"""Three choices that together reproduce most of Heng et al. (2019).

They were found by trial against the paper. So the agreement explains why the default differs from
the paper, and is no prediction.
"""

from typing import NamedTuple

from spanlife.papers.deck.site import STRENGTH

WIDER_LOG_DEVIATION = 0.180  # Fitted: `spanlife calibrate deck` recomputes it
MINOR_LINES_DAMAGE = 0.1  # Assumed, as a share of what the structural model gives them


class Anchor(NamedTuple):
    """A published point on a joint line's curve of β."""

    joint: str
    beta: float
    year: float


# §5.2.1
WORST_JOINT = Anchor("U12L", 1.3, 92)
WORST_JOINT_EARLY = Anchor("U12L", 2.3, 37)
SECOND_JOINT = Anchor("U9R", 2.3, 63)


class Basis(NamedTuple):
    two_lines: bool = False
    """U12L and U9R are fitted to their published years, and the other lines do little damage."""
    log_deviation: float = STRENGTH.log_deviation
    """The standard deviation of the logarithm of a joint's fatigue strength."""
    independent: bool = False
    """Segments are taken as independent in eq. 11."""


REBUILT = Basis()
PUBLISHED = Basis(two_lines=True, log_deviation=WIDER_LOG_DEVIATION, independent=True)
BASES = {"rebuilt": REBUILT, "published": PUBLISHED}
