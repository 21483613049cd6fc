"""The assessment's sliders. The bridge and its details are in the site."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple, cast

from spanlife.fatigue.aashto import Level
from spanlife.sites.needs import Code
from spanlife.sites.site import GROWTH_RANGE, Site
from spanlife.study.dated import DatedScenario
from spanlife.study.scenario import (
    WEIGHT_GROWTH,
    Choice,
    Parameter,
    horizon_parameter,
    target_parameter,
)
from spanlife.study.weight_limit import VIOLATION_RATE, WEIGHT_LIMIT, WithWeightLimit

INSPECTION, _TARGET = "Inspection", target_parameter(2.0, high=5.0).group
OF_THE_SITE = "site"
CODES: dict[Any, str] = {"aashto": "AASHTO", "eurocode": "Eurocode", "jcss": "JCSS"}
LEVELS: dict[Any, str] = {
    "minimum": "Minimum",
    "evaluation_1": "Evaluation 1",
    "evaluation_2": "Evaluation 2",
    "mean": "Mean",
}


class Criterion(NamedTuple):
    """What ends the life of a detail with no known crack."""

    code: Code | None
    aashto_life: Level

    @property
    def is_a_count(self) -> bool:
        """Whether that is a sum of damage, and not a chance of failure."""
        return self.code in ("aashto", "eurocode")


@dataclass(frozen=True, kw_only=True)
class AssessmentScenario(WithWeightLimit, DatedScenario):
    adtt: float = Parameter(
        label="Trucks per day (ADTT)",
        help="All lanes together, in the year of the assessment. Earlier years follow from it.",
        default=1200.0,
        low=1.0,
        high=50_000.0,
        step=1.0,
        examples=(300.0, 600.0, 1200.0, 2400.0, 5000.0),
    ).declare()
    volume_growth: float = Parameter(
        label="Growth in truck numbers",
        help="Compound. It also runs back to the opening, unless the site has that year's count.",
        unit="% a year",
        default=0.0,
        low=GROWTH_RANGE[0],
        high=GROWTH_RANGE[1],
        step=0.1,
        examples=(0.0, 1.0, 2.0, 4.0),
    ).declare()
    past: str = Choice(
        label="Trucks a day in the past",
        help="Where the site lacks its first year's count: whether growth also runs back to the "
        "opening, or today's count has held since then.",
        default="grown",
        options={"grown": "Fewer, as growth implies", "steady": "As many as today"},
        hidden=True,
    ).declare()
    growth: float = WEIGHT_GROWTH.declare()
    gvwl: float | None = replace(
        WEIGHT_LIMIT,
        help="The highest gross weight allowed from now on. The years before had no limit.",
        default=None,
    ).declare()
    vr: float = VIOLATION_RATE.declare()
    years: float = Parameter(
        label="Years required",
        help="How long the inspection plans must hold the target risk.",
        unit="years",
        default=20.0,
        low=1.0,
        high=100.0,
        step=1.0,
        group=INSPECTION,
    ).declare()
    inspection_cap: float = Parameter(
        label="Longest time between inspections",
        help="The owner's own interval. No plan waits longer, however long the life.",
        unit="years",
        default=2.0,
        low=0.25,
        high=10.0,
        step=0.25,
        group=INSPECTION,
    ).declare()
    code: str = Choice(
        label="Code",
        help="The one that judges a detail with no known crack. A known crack is always judged by "
        "fracture mechanics.",
        default=OF_THE_SITE,
        options={OF_THE_SITE: "The site's", **CODES},
        group=_TARGET,
    ).declare()
    aashto_life: str = Choice(
        label="AASHTO's life",
        help="Which of its four lives counts. The minimum is the most cautious, and half of all "
        "details crack before the mean.",
        default=OF_THE_SITE,
        options={OF_THE_SITE: "The site's", **LEVELS},
        group=_TARGET,
    ).declare()
    target_beta: float = target_parameter(2.0, high=5.0).declare()
    horizon: int = horizon_parameter(100).declare()

    def criterion(self, site: Site) -> Criterion:
        return Criterion(
            site.code if self.code == OF_THE_SITE else cast(Code, self.code),
            site.aashto_life if self.aashto_life == OF_THE_SITE else cast(Level, self.aashto_life),
        )
