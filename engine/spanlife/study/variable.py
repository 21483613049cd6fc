"""A study's random variables, whose means, scatters and distributions may be parameters."""

from dataclasses import dataclass
from typing import Any

from spanlife.reliability.distributions import Distribution, Family, distribution
from spanlife.study.scenario import VARIABLES, Choice, Parameter, Scenario

FAMILIES: dict[Family, str] = {
    "normal": "Normal",
    "lognormal": "Lognormal",
    "weibull": "Weibull",
    "gumbel": "Gumbel",
}


@dataclass(frozen=True, kw_only=True)
class Variable:
    """Each of `mean`, `cov` and `family` is the name of a parameter, or else a fixed value."""

    name: str
    label: str
    mean: str | float
    cov: str | float
    family: str
    source: str
    """Of the default values, or "Assumed"."""
    unit: str = ""

    def parameters(self, kind: type[Scenario]) -> dict[str, str]:
        """The names of those that set it, by "mean", "cov" or "distribution"."""
        parts = {"mean": self.mean, "cov": self.cov, "distribution": self.family}
        return {part: str(name) for part, name in parts.items() if name in kind.parameters()}

    def values(self, scenario: Scenario) -> dict[str, Any]:
        """Its "mean", "cov" and "distribution" in this scenario."""
        fixed = {"mean": self.mean, "cov": self.cov, "distribution": self.family}
        named = self.parameters(type(scenario)).items()
        return fixed | {part: getattr(scenario, name) for part, name in named}

    def source_in(self, scenario: Scenario) -> str:
        """Its source, which is no authority for values that a user has changed."""
        named = self.parameters(type(scenario)).values()
        if all(getattr(scenario, name) == scenario.parameter(name).default for name in named):
            return self.source
        return f"Changed from the default, whose source is: {self.source}"

    def of(self, scenario: Scenario) -> Distribution:
        mean, cov, family = self.values(scenario).values()
        return distribution(family, mean, cov)


def mean_parameter(
    of: str, default: float, low: float, high: float, unit: str = "", *, trained: bool = False
) -> Parameter:
    """`of` is the variable's label as it reads within a sentence."""
    return Parameter(
        label=f"Mean of {of}",
        help=f"The mean of {of}.",
        unit=unit,
        default=default,
        low=low,
        high=high,
        step=float(f"{default / 20:.0e}"),
        group=VARIABLES,
        typed=True,
        trained=trained,
    )


def cov_parameter(
    of: str, default: float, low: float, high: float, *, trained: bool = False
) -> Parameter:
    return Parameter(
        label=f"Scatter of {of} (CoV)",
        help=f"The standard deviation of {of}, over its mean.",
        default=default,
        low=low,
        high=high,
        step=0.01,
        group=VARIABLES,
        typed=True,
        trained=trained,
    )


def family_parameter(of: str, default: Family, *others: Family, trained: bool = False) -> Choice:
    return Choice(
        label=f"Distribution of {of}",
        help="It keeps the mean and the CoV, and changes the tails.",
        default=default,
        options={name: label for name, label in FAMILIES.items() if name in (default, *others)},
        group=VARIABLES,
        trained=trained,
    )
