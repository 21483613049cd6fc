"""The advice on a weight limit, as the command's JSON and Python give it."""

from typing import Literal

from spanlife.assessment.next_inspection import NextInspection
from spanlife.reliability.detection import Method
from spanlife.sites.needs import Code
from spanlife.study.notice import Notice
from spanlife.study.result import Outcome, QuickSource, SurrogateSource
from spanlife.study.scenario import Value
from spanlife.support.display import DisplayedRecord
from spanlife.support.storage import Record


class WithAllowances(Record):
    """What the advice becomes once the stresses are uncertain and the count of trucks grows."""

    stress_cov: float
    volume_growth: float
    outcome: Outcome
    gvwl: float | None
    """The limit in kN that would then be advised."""
    life_years: float | None
    """The life that is then left under the plain advice. None is past the horizon."""


class WithSteadyPast(Record):
    """What the advice becomes if every year since the opening had today's count of trucks."""

    outcome: Outcome
    gvwl: float | None
    life_years: float | None
    """The life that is then left under the plain advice. None is past the horizon."""


OptionName = Literal["nothing", "limit", "enforced_limit", "repair", "inspect"]
Payer = Literal["owner", "hauliers", "enforcer"]


class CrackPlan(Record):
    """How one known crack is watched. It is repaired when a reading reaches the size given."""

    detail: str | None
    interval_years: float
    repair_depth_mm: float | None
    repair_length_mm: float | None


class Schedule(Record):
    """When a detail with no known crack is inspected, for as long as nothing is found."""

    detail: str | None
    method: Method
    inspect_at: tuple[float, ...]
    """In years from the day that lives count from."""


class Option(Record):
    """One way to get through the years required."""

    name: OptionName
    life_years: float | None
    """None is past the horizon."""
    meets_target: bool
    risk: float | None
    """The chance of failure by the end of the years required. For a detail with no known crack it
    counts from the opening. It is None if no figure can be relied on, or if a code judges all."""
    life_used: float | None = None
    """The greatest share of a code's life that is used by then, where a code judges a detail."""
    cost: float
    """The present value of all that it costs in those years. A failure's own cost is not in it."""
    paid_by: dict[Payer, float]
    gvwl: float | None = None
    """The limit in kN that stands under it, if any."""
    interval_years: float | None = None
    repair_depth_mm: float | None = None
    repair_length_mm: float | None = None
    """For `inspect`: the reading at which the crack is repaired, if one crack is watched."""
    details: tuple[str, ...] = ()
    """On an assessed site: the details that are repaired or inspected."""
    plans: tuple[CrackPlan, ...] = ()
    """For `inspect`: the plan for each known crack."""
    schedules: tuple[Schedule, ...] = ()
    """For `inspect`: the visits to each other detail that falls short."""


class BreakEven(Record):
    """The price at which another option would become the cheapest."""

    parameter: str
    value: float
    option: OptionName


class Recommendation(Record):
    """The advice in numbers alone."""

    outcome: Outcome
    gvwl: float | None
    """The limit to post in kN, if the outcome is a limit."""
    life_years: float | None
    """The life with that limit, with none if none is needed, or else the longest that any limit
    gives. None is past the horizon."""
    life_without_limit: float | None
    trucks_turned_away: float
    """Trucks a day that the limit turns away today."""
    tonnage_turned_away: float
    """Gross weight turned away, as a share of all gross weight."""
    trucks_added: float
    """Trucks a day that bring that freight back today, if it returns."""
    vr_needed: float | None = None
    """Where a limit is not enough: the highest violation rate at which one would be, if any."""
    gvwl_at_vr_needed: float | None = None
    """The limit in kN that would be enough at that rate."""
    act_now: bool = False
    """Whether no life is left, or the crack grows too fast for any life to be relied on."""
    with_allowances: WithAllowances | None = None
    """None if the inputs make the ordinary allowances already, or if the advice is to act now."""
    with_steady_past: WithSteadyPast | None = None
    """Given only where growth runs backward, for want of the first year's count."""
    next_inspection_years: float
    """From today. It is 0 if the inspection is due already."""
    next_inspection: NextInspection
    inputs: dict[str, int | Value]
    surrogate: SurrogateSource | None
    quick: QuickSource | None
    site: str | None
    governing: str | None = None
    """On an assessed site: the detail that reaches the target first under the advice."""
    code: Code | None = None
    """The one that was named for the details with no known crack."""


class Advice(DisplayedRecord, Recommendation):
    """The advice on a weight limit, with its warnings and the other options beside it."""

    warnings: tuple[str, ...]
    notices: tuple[Notice, ...]
    options: tuple[Option, ...]
    cheapest: OptionName | None
    """The cheapest option that meets the target, if any does."""
    break_even: BreakEven | None
    life_with_proposed: float | None
    """The life under `proposed`. None is past the horizon, or means that none is proposed."""
