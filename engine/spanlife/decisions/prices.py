"""What the options cost. Every default is an example, and none is a real price."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from spanlife.fatigue.aashto import CATEGORIES
from spanlife.study.scenario import NONE, Choice, Parameter, Text
from spanlife.support.errors import InputError, quoted

COSTS, REPAIR = "Costs", "Repair and enforcement"
PRICES = (
    "detour_km",
    "cost_per_km",
    "extra_trip_cost",
    "posting_cost",
    "enforcement_cost",
    "inspection_cost",
    "repair_cost",
    "discount_rate",
)
LONGEST_CURRENCY = 8


@dataclass(frozen=True, kw_only=True)
class Currency(Text):
    def parse(self, name: str, given: object, values: Mapping[str, Any]) -> str:
        text = str(given or "").strip().removeprefix(NONE)
        if len(text) > LONGEST_CURRENCY or not text.isprintable():
            raise InputError(f"{name}={quoted(given)}: must be {self.allowed(values)}")
        return text

    def allowed(self, values: Mapping[str, Any]) -> str:
        return f"a sign or a code of up to {LONGEST_CURRENCY} letters, such as € or USD"


@dataclass(frozen=True, kw_only=True)
class Prices:
    """Parameters for a scenario to inherit."""

    detour_km: float = Parameter(
        label="Length of the detour",
        help="How much further a truck goes to avoid the bridge.",
        unit="km",
        default=10.0,
        low=0.0,
        high=200.0,
        step=0.5,
        group=COSTS,
    ).declare()
    cost_per_km: float = Parameter(
        label="Running cost of a truck",
        help="Fuel, wear and the driver's time on the detour, paid by hauliers.",
        unit="per km",
        default=1.5,
        low=0.0,
        high=1000000.0,
        step=0.1,
        group=COSTS,
        typed=True,
    ).declare()
    extra_trip_cost: float = Parameter(
        label="Cost of an extra trip",
        help="For each further truck that split loads need, paid by hauliers.",
        default=150.0,
        low=0.0,
        high=1000000000.0,
        step=10.0,
        group=COSTS,
        typed=True,
    ).declare()
    posting_cost: float = Parameter(
        label="Cost of posting a limit",
        help="Signs and notices, paid once by the owner.",
        default=5000.0,
        low=0.0,
        high=1000000000000.0,
        step=1000.0,
        group=COSTS,
        typed=True,
    ).declare()
    enforcement_cost: float = Parameter(
        label="Cost of enforcement a year",
        help="Weighing and policing, paid by the enforcing authority.",
        default=60000.0,
        low=0.0,
        high=1000000000000.0,
        step=5000.0,
        group=COSTS,
        typed=True,
    ).declare()
    inspection_cost: float = Parameter(
        label="Cost of an inspection",
        help="One hands-on inspection of the crack, paid by the owner.",
        default=4000.0,
        low=0.0,
        high=1000000000000.0,
        step=500.0,
        group=COSTS,
        typed=True,
    ).declare()
    repair_cost: float = Parameter(
        label="Cost of the repair",
        help="Paid by the owner.",
        default=250000.0,
        low=0.0,
        high=1000000000000.0,
        step=10000.0,
        group=COSTS,
        typed=True,
    ).declare()
    discount_rate: float = Parameter(
        label="Discount rate",
        help="A cost a year from now counts this much less than one today.",
        unit="% a year",
        default=3.0,
        low=0.0,
        high=15.0,
        step=0.5,
        group=COSTS,
    ).declare()
    currency: str = Currency(label="Currency", help="A label for the costs.", group=COSTS).declare()
    enforced_vr: float = Parameter(
        label="Violation rate with enforcement",
        help="The share of over-limit trucks that cross in spite of enforcement. It is an example.",
        percent=True,
        default=0.02,
        low=0.0,
        high=1.0,
        step=0.01,
        group=REPAIR,
    ).declare()
    repair_category: str = Choice(
        label="Category after the repair",
        help="AASHTO's fatigue category of the repaired detail. A bolted splice is B.",
        default="B",
        options={name: name for name in CATEGORIES},
        group=REPAIR,
    ).declare()
    closure_days: float = Parameter(
        label="Days closed for the repair",
        help="All trucks take the detour on these days. The repair costs no other traffic.",
        unit="days",
        default=0.0,
        low=0.0,
        high=365.0,
        step=1.0,
        group=REPAIR,
    ).declare()
