"""How the models' safe lives fare against real fatigue tests."""

from spanlife.support import paths
from spanlife.support.storage import Record, Versioned, read_record
from spanlife.views.sentences.wording import Rows

SOURCE = (
    "The tests are from Deng et al., A Dataset of Fatigue Properties for Welded Joints "
    "(doi:10.6084/m9.figshare.29254265.v2), which took them from Skoglund and Leander (2022) and "
    "Lee et al. (2006)."
)
SAFE_LIVES = {
    "plain_toe": "Crack growth, no factor",
    "with_factor": "With the detail's factor",
    "crack": "And held to S-N, as used",
    "reliability": "JCSS S-N",
    "aashto": "AASHTO minimum",
    "eurocode": "Eurocode, γMf = 1",
}


class Specimens(Record):
    """The tests of one kind of detail."""

    detail: str
    categories: str
    failed: int
    """Run-outs are not counted."""
    early: dict[str, int]
    """By each of the `SAFE_LIVES`, how many failed before it."""


class SpecimenCounts(Versioned):
    details: tuple[Specimens, ...]

    def rows(self) -> Rows:
        return [["Detail", "Category", "Failures", *SAFE_LIVES.values()]] + [
            [one.detail, one.categories, str(one.failed), *(str(one.early[m]) for m in SAFE_LIVES)]
            for one in self.details
        ]

    def summary(self) -> str:
        failed = sum(one.failed for one in self.details)
        crack, by_sn = (sum(one.early[m] for one in self.details) for m in ("crack", "reliability"))
        return (
            f"Of {failed} welded specimens that failed, {crack} did so before the crack model's "
            f"life at β = 2, and {by_sn} before the JCSS S-N model's. At that target about "
            f"{0.0228 * failed:.0f} would."
        )


def shipped_counts() -> SpecimenCounts:
    """As `benchmarks.specimens` last counted them. The tests themselves are not shipped."""
    return read_record(paths.SHIPPED_MODELS / "specimens.json", SpecimenCounts)
