"""The suspension bridge, its traffic and its random variables.

The span, the segments, the wires' strength, the share of trucks and the CoVs of moduli, areas and
unit weights are from Lu et al. (2020). The rest is assumed, but for the hangers' area and
scatter, which are fitted.
"""

from dataclasses import astuple, dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from spanlife.fatigue.cable import Wire
from spanlife.papers.cable.members import Kind, Members
from spanlife.papers.cable.scenario import TRUCK_SHARE, CableScenario
from spanlife.papers.cable.variables import (
    GIRDER_YIELD,
    HANGER_STRENGTH,
    MODEL_FACTOR,
    PROPERTIES,
    WIRE_SHAPE,
    WIRE_STRENGTH,
)
from spanlife.reliability.distributions import distribution
from spanlife.reliability.lognormal import Lognormal
from spanlife.structures.suspension import Properties, SuspensionStructure
from spanlife.study.variable import Variable
from spanlife.support.arrays import Array
from spanlife.support.caching import cached_property
from spanlife.support.storage import digest
from spanlife.traffic.dense import DenseTraffic
from spanlife.traffic.sichuan import SICHUAN

DESIGN_TRAFFIC_KN_M = 26.0  # For safety factors
SPAN_OVER_DEFLECTION = 500
WIDTHS = (3.0, 1.0, 1.0)  # Δβ at each level of the failure tree (eq. 10)

SHARED = (*Properties._fields, "traffic")
"""The standard normal variables that all members share. Each member also has its own strength."""
_FIRST_COV = 0.05  # Of every model factor in release 0.1.0


class Scatter(NamedTuple):
    """How the bridge's properties, and its main cable's and girder's strength, vary."""

    properties: tuple[tuple[str, float], ...]
    """The distribution and the CoV of each of the `Properties`."""
    model_factor: Lognormal

    @classmethod
    def of(cls, scenario: CableScenario) -> Self:
        values = [variable.values(scenario) for variable in PROPERTIES]
        properties = tuple((one["distribution"], one["cov"]) for one in values)
        return cls(properties, _lognormal(MODEL_FACTOR, scenario))


def _lognormal(variable: Variable, scenario: CableScenario) -> Lognormal:
    values = variable.values(scenario)
    return Lognormal(values["mean"], values["cov"])


@dataclass(frozen=True)
class SuspensionBridge:
    """The structure, with its traffic and the strength of its members."""

    structure: SuspensionStructure
    traffic: DenseTraffic
    wire: Wire
    girder_yield: Lognormal
    hanger_cov: float
    """The coefficient of variation of the model factor on each hanger's strength."""
    scatter: Scatter

    @property
    def name(self) -> str:
        return f"Dense traffic on a suspension span of {self.structure.span_m:g} m"

    @cached_property
    def fingerprint(self) -> str:
        """A digest of every number that a model depends on. Its recipe must not change."""
        traffic = [self.traffic.fleet.numbers(), *astuple(self.traffic)[1:]]
        parts = [astuple(part) for part in (self.structure, self.wire, self.girder_yield)]
        own_scatter: list[object] = [] if self.hanger_cov == _FIRST_COV else [self.hanger_cov]
        if self.scatter != Scatter.of(CableScenario()):
            own_scatter += [self.scatter.properties, astuple(self.scatter.model_factor)]
        return digest([*traffic, *parts, *own_scatter])

    @property
    def hanger_safety_factor(self) -> float:
        """The wires' mean strength over a hanger's stress under dead load and design traffic."""
        structure = self.structure
        traffic_kn = DESIGN_TRAFFIC_KN_M * structure.span_m / structure.segments
        traffic_mpa = traffic_kn / structure.mean.hanger_area_m2 / 1000
        return self.wire.mean_mpa / (structure.hanger_dead_stress_mpa + traffic_mpa)

    @cached_property
    def members(self) -> Members:
        return Members(self.structure.segments)

    def properties(self, shared: Array) -> Array:
        """A row of `Properties` for each row of the shared standard normal variables."""
        ratios = [
            distribution(family, 1.0, cov).from_standard(shared[:, column])
            for column, (family, cov) in enumerate(self.scatter.properties)
        ]
        return np.asarray(np.column_stack(ratios) * self.structure.mean)

    def bundle(self, area_m2: float) -> Lognormal:
        """A new cable's strength in MPa. Its scatter is small, so a lognormal serves for it."""
        mean, deviation = self.wire.bundle_strength(self.wire.count_in(area_m2))
        return Lognormal(mean, deviation / mean)

    def log_limits(self, strength: float) -> tuple[Array, Array]:
        """The mean and deviation of the logarithm of each member's limit, in MPa or m."""
        hanger = self.bundle(self.structure.mean.hanger_area_m2)
        scatter, factor = Lognormal(1.0, self.hanger_cov), self.scatter.model_factor
        limits = {
            Kind.HANGER: replace(hanger, mean=strength * hanger.mean).times(scatter),
            Kind.GIRDER: self.girder_yield.times(factor),
            Kind.CABLE: self.bundle(self.structure.mean.cable_area_m2).times(factor),
            Kind.DEFLECTION: Lognormal(self.structure.span_m / SPAN_OVER_DEFLECTION, 0.0),
        }
        logs = [(limits[kind].log_mean, limits[kind].log_deviation) for kind in Kind]
        mean, deviation = np.repeat(logs, self.structure.segments + 1, axis=0).T
        return mean, deviation

    def with_trucks(self, share: float) -> "SuspensionBridge":
        return replace(self, traffic=self.traffic.with_trucks(share))

    def with_hangers(self, area_m2: float, cov: float) -> "SuspensionBridge":
        mean = self.structure.mean._replace(hanger_area_m2=area_m2)
        return replace(self, structure=replace(self.structure, mean=mean), hanger_cov=cov)


_QUEUES = DenseTraffic(
    # A queue holds light cars too, so the weighing station's lower cut does not apply.
    replace(SICHUAN, lightest_kn=0.0),
    lanes=4,
    gap_m=20.0,
    gap_cov=0.25,
    road_m_a_day=40_000.0,  # Two hours at 20 km/h
    days_a_year=250,
).with_trucks(TRUCK_SHARE)


def bridge_of(scenario: CableScenario) -> SuspensionBridge:
    """The bridge with the scenario's sizes and variables, under the usual traffic."""
    means = Properties(*(variable.values(scenario)["mean"] for variable in PROPERTIES))
    return SuspensionBridge(
        structure=SuspensionStructure(
            span_m=scenario.span,
            sag_m=scenario.sag,
            segments=64,
            shortest_hanger_m=3.5,
            backstay_m=250.0,
            gyration_m=1.25,
            fibre_m=1.8,
            framing=1.3,
            mean=means._replace(hanger_area_m2=scenario.hanger_area / 1e6),
        ),
        traffic=_QUEUES,
        wire=Wire(WIRE_STRENGTH.values(scenario)["mean"], WIRE_SHAPE, diameter_mm=5.0),
        girder_yield=_lognormal(GIRDER_YIELD, scenario),
        hanger_cov=HANGER_STRENGTH.values(scenario)["cov"],
        scatter=Scatter.of(scenario),
    )


EXAMPLE_SITE = bridge_of(CableScenario())
FIRST_EXAMPLE = EXAMPLE_SITE.with_hangers(0.00402, _FIRST_COV)
"""The example of release 0.1.0, whose hangers were fitted to the new bridge's β alone. Models that
were retrained on it still answer for it."""
