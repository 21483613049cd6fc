"""The deck study's inputs."""

import math
from dataclasses import dataclass, replace

from spanlife.papers.deck.history import Epoch, epochs_of
from spanlife.papers.deck.site import EXAMPLE_SITE, STRENGTH, VOLUME_COV
from spanlife.papers.deck.timeline import EVENTS, Event, TimelineParameter, events_in, in_order
from spanlife.study.scenario import (
    STRUCTURE,
    WEIGHT_GROWTH,
    Choice,
    Parameter,
    Scenario,
    horizon_parameter,
    target_parameter,
)
from spanlife.study.variable import cov_parameter, family_parameter, mean_parameter
from spanlife.study.weight_limit import VIOLATION_RATE, WEIGHT_LIMIT, WithWeightLimit
from spanlife.support.caching import cached_property
from spanlife.traffic.policy import Policy

_OBSERVED_COUNT = float(EXAMPLE_SITE.traffic["observed"].vehicles_a_day)
_EXAMPLE = EXAMPLE_SITE.deck
_MODEL, _SEGMENTS = "Traffic model and basis", "Segments and inspections"


@dataclass(frozen=True, kw_only=True)
class DeckScenario(Scenario, WithWeightLimit):
    adtt: float = Parameter(
        label="Trucks per day (ADTT)",
        help="All vehicles over 3 t in the three lanes, before a limit turns any away. The "
        "standard traffic model stands for them with fewer, heavier trucks, in proportion.",
        default=_OBSERVED_COUNT,
        low=1000.0,
        high=50_000.0,
        step=100.0,
        examples=(5000.0, _OBSERVED_COUNT, 15_000.0, 20_000.0),
    ).declare()
    gvwl: float | None = replace(WEIGHT_LIMIT, default=None).declare()
    vr: float = VIOLATION_RATE.declare()
    growth: float = replace(
        WEIGHT_GROWTH,
        help="Every truck gets heavier each year, by this share of its weight at the opening.",
    ).declare()
    traffic: str = Choice(
        label="Traffic model",
        help="Eurocode 1's standard truck (FLM3), or six types counted on a bridge in China.",
        default="observed",
        options={"standard": "Standard", "observed": "Observed"},
        group=_MODEL,
        examples=("standard", "observed"),
    ).declare()
    failed_share: float = Parameter(
        label="Cracked segments that mean failure",
        help="The deck fails when this share of its segments has a crack. 0 is the first crack.",
        unit="%",
        default=30.0,
        low=0.0,
        high=50.0,
        step=1.0,
        examples=(0.0, 10.0, 20.0, 30.0, 50.0),
    ).declare()
    strength_gain: float = Parameter(
        label="Gain in fatigue strength",
        help="From better welds. Ribs with thickened edges give 20%.",
        unit="%",
        default=0.0,
        low=0.0,
        high=40.0,
        step=1.0,
        examples=(0.0, 10.0, 20.0, 40.0),
    ).declare()
    segments: int = Parameter(
        label="Segments",
        help="Lengths of deck between floor beams. Each has 30 joints, and fails if one cracks.",
        default=112,
        low=1,
        high=1000,
        step=1,
        whole=True,
        group=_SEGMENTS,
        examples=(1, 10, 112, 400),
    ).declare()
    detection: float = Parameter(
        label="Chance of detection",
        help="The chance that an inspection finds a crack that is there. A crack that is missed "
        "still counts, is not repaired, and may be found next time.",
        unit="%",
        default=100.0,
        low=10.0,
        high=100.0,
        step=5.0,
        group=_SEGMENTS,
        examples=(25.0, 50.0, 75.0, 100.0),
    ).declare()
    basis: str = Choice(
        label="Basis",
        help="Rebuilt from the paper's stated inputs, or with three choices that were found to "
        "reproduce its results. The second is for comparing with the paper, not for decisions.",
        default="rebuilt",
        options={"rebuilt": "Rebuilt", "published": "As published"},
        group=_MODEL,
        examples=("rebuilt", "published"),
    ).declare()
    timeline: str = TimelineParameter(
        label="Timeline", help="Inspections, repairs and changes of traffic.", kept_when_wrong=True
    ).declare()
    strength_mean: float = mean_parameter(
        "the fatigue strength", STRENGTH.mean, 70.0, 200.0, "MPa"
    ).declare()
    strength_cov: float = cov_parameter(
        "the fatigue strength", round(STRENGTH.cov, 8), 0.08, 0.3
    ).declare()
    strength_distribution: str = family_parameter(
        "the fatigue strength", "lognormal", "weibull"
    ).declare()
    adtt_cov: float = cov_parameter("the daily count", VOLUME_COV, 0.02, 0.4).declare()
    adtt_distribution: str = family_parameter("the daily count", "normal", "lognormal").declare()
    plate: float = Parameter(
        label="Deck plate's thickness",
        help="From 12 to 24 mm. Each thickness needs a model of its own, which one job trains.",
        unit="mm",
        default=_EXAMPLE.plate_mm,
        low=12.0,
        high=24.0,
        step=1.0,
        group=STRUCTURE,
        typed=True,
        trained=True,
    ).declare()
    rib_spacing: float = Choice(
        label="Ribs' spacing (mm)",
        help="From centre to centre. A lane is five ribs wide, so this also moves the wheels' "
        "tracks among the joints. Another spacing needs a model of its own.",
        default=round(_EXAMPLE.rib_spacing_mm),
        # Joints must fall on the lines between the finite strips.
        options={mm: str(mm) for mm in (600, 650, 700, 750)},
        group=STRUCTURE,
        trained=True,
    ).declare()
    target_beta: float = target_parameter(2.3, high=4.0).declare()
    horizon: int = horizon_parameter(100).declare()

    def __post_init__(self) -> None:
        super().__post_init__()
        seen: dict[tuple[int, str], int] = {}
        for event in self.events:
            if event.year > self.horizon:
                raise event.fault(f"its year is past the horizon of {self.horizon}")
            if event.year == self.horizon and event.kind in ("inspection", "repair"):
                raise event.fault("it counts only after its year, so it must be before the horizon")
            if (first := seen.setdefault((event.year, event.kind), event.row)) != event.row:
                raise event.fault(
                    f"row {first} is that year's {EVENTS[event.kind].lower()} already"
                )
        self.epochs  # noqa: B018 (It checks the counts of cracks.)

    @cached_property
    def events(self) -> list[Event]:
        return events_in(self.timeline)

    @cached_property
    def epochs(self) -> list[Epoch]:
        return epochs_of(self.events, self.segments)

    @property
    def volume(self) -> float:
        """The daily count, as a multiple of each traffic model's own."""
        return self.adtt / _OBSERVED_COUNT

    @property
    def policy(self) -> Policy:
        """A limit cannot change what inspections have seen, so it starts at the last of them."""
        return super().policy._replace(after_years=self.epochs[-1].inspected)

    @property
    def traffic_models(self) -> list[str]:
        return sorted({self.traffic, *(event.traffic for event in self.events)} - {""})

    @property
    def last_traffic(self) -> str:
        return next((e.traffic for e in in_order(self.events)[::-1] if e.traffic), self.traffic)

    @property
    def failing_segments(self) -> int:
        """The number of cracked segments that fails the deck: k in Heng et al. 2019, eq. 11."""
        return max(1, math.ceil(round(self.failed_share * self.segments / 100, 9)))

    @property
    def found_failed(self) -> int | None:
        """The year in which an inspection first found `failing_segments` cracked, if one did."""
        return next((e.start for e in self.epochs if e.failed >= self.failing_segments), None)

    def for_inference(self) -> "DeckScenario":
        """This scenario, with the defaults for the inputs on which its β does not depend."""
        unused = [] if self.epochs[-1].inspections else ["detection"]
        unused += ["vr"] if self.gvwl is None else []
        return self.with_defaults("target_beta", *unused)

    def without_evidence(self) -> "DeckScenario":
        """This scenario with the same traffic, but with no inspections and so no repairs."""
        kept = [str(e) for e in self.events if e.kind not in ("inspection", "repair")]
        return self.replace(timeline=kept, detection=100) if len(kept) < len(self.events) else self
