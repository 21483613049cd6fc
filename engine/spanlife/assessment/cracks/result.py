"""What fracture mechanics finds for a detail. Years count from the day of the assessment."""

from spanlife.assessment.cracks.known import Ending, Source
from spanlife.assessment.next_inspection import NextInspection
from spanlife.reliability.detection import Method
from spanlife.support.storage import Record


class CrackLife(Record):
    """For a known crack."""

    life_years: float | None
    """Until β falls to its target. 0 means repair now, and None is past the horizon."""
    pf_now: float
    """The chance that the heaviest live stress at the lowest temperature would break it today."""
    next_inspection_years: float
    """From today. It is 0 if the next reading is due already."""
    next_inspection: NextInspection
    counts_from: str
    """The date from which the life and the `years` count."""
    is_dated: bool
    """False if the site does not say when the crack was measured. It is then `counts_from`."""
    years: tuple[float, ...]
    beta: tuple[float, ...]
    ends_by: Ending | None
    """How most failures come about: by fracture, by plastic collapse, or by growing through."""
    shares: dict[Source, float]
    """How much of the risk each uncertainty drives. It is empty where that cannot be told."""
    peak_stress_mpa: float
    """The dead load's and the heaviest live stress together, today."""
    grows_too_fast: bool
    """The readings prove growth that the model cannot explain, so the life is 0 whatever β says."""
    last_reading_is_unlikely: bool
    """It is larger than the law and the earlier readings foretold."""
    trend_years: float | None
    """From the last reading until the readings' fastest trend would fail the typical crack. None is
    past the horizon."""
    detail_factor: float
    """On the stress intensity, so that a new flaw lasts no longer than the S-N curve allows."""
    held_to_new_life: bool
    """The crack would have outlasted the same detail when new, so it has that detail's life."""


class Plan(Record):
    """When to inspect an uncracked detail by one method, for as long as nothing is found."""

    method: Method
    inspect_at: tuple[float, ...]
    holds: bool
    """False if, at some date, an inspection does not hold the target for even three months."""
    years: tuple[float, ...]
    beta: tuple[float, ...]
    """An inspection's year comes twice, with β before and after it. If the plan does not hold,
    these end where it fails."""
