"""The suspension bridge, its traffic and its random variables.

The span, the segments, the wires' strength, the share of trucks and the CoVs of moduli, areas and
unit weights are from Lu et al. (2020). The rest is assumed, but for the hangers' area and
scatter, which are fitted.
"""

from dataclasses import astuple, dataclass, replace

import numpy as np

from spanlife.fatigue.cable import Wire
from spanlife.papers.cable.members import Kind, Members
from spanlife.papers.cable.scenario import TRUCK_SHARE
from spanlife.reliability.lognormal import Lognormal
from spanlife.structures.suspension import Properties, SuspensionStructure
from spanlife.support.arrays import Array
from spanlife.support.caching import cached_property
from spanlife.support.storage import digest
from spanlife.traffic.dense import DenseTraffic
from spanlife.traffic.sichuan import SICHUAN

HANGER_AREA_M2 = 0.00642  # Fitted, like the next: `spanlife calibrate cable` recomputes them
HANGER_COV = 0.139
DESIGN_TRAFFIC_KN_M = 26.0  # For safety factors
SPAN_OVER_DEFLECTION = 500
WIDTHS = (3.0, 1.0, 1.0)  # Δβ at each level of the failure tree (eq. 10)

SHARED = (*Properties._fields, "traffic")
"""The standard normal variables that all members share. Each member also has its own strength."""
_COVS = np.array(Properties(0.1, 0.1, 0.1, 0.05, 0.05, 0.05, 0.05, 0.05))
_NORMAL = np.array([name in ("steel_kn_m3", "surfacing_kn_m") for name in Properties._fields])
_MODEL_FACTOR = Lognormal(1.0, 0.05)


@dataclass(frozen=True)
class SuspensionBridge:
    """The structure, with its traffic and the strength of its members."""

    structure: SuspensionStructure
    traffic: DenseTraffic
    wire: Wire
    girder_yield: Lognormal
    hanger_cov: float
    """The coefficient of variation of the model factor on each hanger's strength."""

    @property
    def name(self) -> str:
        return f"Dense traffic on a suspension span of {self.structure.span_m:g} m"

    @cached_property
    def fingerprint(self) -> str:
        """A digest of every number that a model depends on. Its recipe must not change."""
        traffic = [self.traffic.fleet.numbers(), *astuple(self.traffic)[1:]]
        parts = [astuple(part) for part in (self.structure, self.wire, self.girder_yield)]
        own_scatter = [] if self.hanger_cov == _MODEL_FACTOR.cov else [self.hanger_cov]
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
        """A row of `Properties` for each row of the shared standard normal variables.

        Unit weights are normal, and the rest are lognormal.
        """
        z = shared[:, : _COVS.size]
        spread = np.sqrt(np.log1p(_COVS**2))
        ratio = np.where(_NORMAL, 1 + _COVS * z, np.exp(spread * z - spread**2 / 2))
        return np.asarray(ratio * self.structure.mean)

    def bundle(self, area_m2: float) -> Lognormal:
        """A new cable's strength in MPa. Its scatter is small, so a lognormal serves for it."""
        mean, deviation = self.wire.bundle_strength(self.wire.count_in(area_m2))
        return Lognormal(mean, deviation / mean)

    def log_limits(self, strength: float) -> tuple[Array, Array]:
        """The mean and deviation of the logarithm of each member's limit, in MPa or m."""
        hanger = self.bundle(self.structure.mean.hanger_area_m2)
        scatter = Lognormal(1.0, self.hanger_cov)
        limits = {
            Kind.HANGER: replace(hanger, mean=strength * hanger.mean).times(scatter),
            Kind.GIRDER: self.girder_yield.times(_MODEL_FACTOR),
            Kind.CABLE: self.bundle(self.structure.mean.cable_area_m2).times(_MODEL_FACTOR),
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
)
EXAMPLE_SITE = SuspensionBridge(
    structure=SuspensionStructure(
        span_m=820.0,
        sag_m=82.0,
        segments=64,
        shortest_hanger_m=3.5,
        backstay_m=250.0,
        gyration_m=1.25,
        fibre_m=1.8,
        framing=1.3,
        mean=Properties(
            cable_modulus_mpa=2.0e5,
            hanger_modulus_mpa=1.9e5,
            girder_modulus_mpa=2.06e5,
            cable_area_m2=0.363,  # A safety factor of 2.5, under dead load and the design traffic
            hanger_area_m2=HANGER_AREA_M2,
            girder_area_m2=1.2,
            steel_kn_m3=78.5,
            surfacing_kn_m=55.0,
        ),
    ),
    traffic=_QUEUES.with_trucks(TRUCK_SHARE),
    wire=Wire(mean_mpa=1766.0, shape=30.0, diameter_mm=5.0),
    girder_yield=Lognormal(345.0, 0.08),
    hanger_cov=HANGER_COV,
)
FIRST_EXAMPLE = EXAMPLE_SITE.with_hangers(0.00402, _MODEL_FACTOR.cov)
"""The example of release 0.1.0, whose hangers were fitted to the new bridge's β alone. Models that
were retrained on it still answer for it."""
