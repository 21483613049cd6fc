"""A fleet on concrete spans, and the built-in example."""

from dataclasses import dataclass

import numpy as np

from spanlife.fatigue.sn_curve import EurocodeCurve
from spanlife.papers.growth.scenario import GrowthScenario
from spanlife.structures.beam import Suspension, VibratingBeam
from spanlife.structures.influence import InfluenceLine
from spanlife.support.arrays import Array
from spanlife.support.caching import cached_property
from spanlife.support.storage import digest
from spanlife.traffic.fleet import Fleet, TruckClass
from spanlife.traffic.ranks import ranked_classes
from spanlife.traffic.sichuan import LEGAL_KN, SICHUAN
from spanlife.traffic.weights import growth_factors

REINFORCING_BAR = EurocodeCurve(80.0)  # Yan et al. 2017, Table 1


@dataclass(frozen=True)
class ConcreteBridge:
    """The paper's two T-beam spans or one of another size, with the fleet that crosses them."""

    fleet: Fleet
    legal_kn: tuple[float, ...]
    """The legal gross weight of each class of truck."""
    suspension: Suspension
    beams: tuple[VibratingBeam, ...]
    stress_per_moment: tuple[float, ...]
    """The bottom bar's stress in MPa/kNm. Like the beams, there is one for each span."""
    flm3_range_knm: tuple[float, ...]
    """The dynamic model's equivalent range under Eurocode's FLM3, on a good road at 72 km/h. It
    is known for the paper's spans only."""

    @property
    def spans_m(self) -> tuple[float, ...]:
        return tuple(beam.span_m for beam in self.beams)

    @property
    def name(self) -> str:
        spans = " and ".join(f"{span:g}" for span in self.spans_m)
        return f"{self.fleet.name} trucks on {'spans' if self.beams[1:] else 'a span'} of {spans} m"

    @cached_property
    def fingerprint(self) -> str:
        """A digest of every number that a model depends on. Its recipe must not change."""
        return digest([*self.fleet.numbers(), self.suspension, self.beams])

    def beam(self, span: float) -> VibratingBeam:
        return self.beams[self.spans_m.index(span)]

    def stress_factor(self, span: float) -> float:
        return self.stress_per_moment[self.spans_m.index(span)]

    def flm3_range_mpa(self, span: float) -> float:
        return self.stress_factor(span) * self.flm3_range_knm[self.spans_m.index(span)]

    def heaviest_grown_kn(self, scenario: GrowthScenario) -> Array:
        """The weight of the heaviest truck of each class at the horizon."""
        today = np.array([kind.weight_kn[-1] for kind in ranked_classes(self.fleet)])
        return np.asarray(today * growth_factors(scenario.growth, scenario.horizon)[-1])


def static_moment(span_m: float, truck: TruckClass) -> float:
    """The highest mid-span moment in kNm under a 1 kN truck at a crawl."""
    return float(InfluenceLine.midspan_moment(span_m).passage(truck)[1].max())


EXAMPLE_SITE = ConcreteBridge(
    fleet=SICHUAN,
    legal_kn=LEGAL_KN,
    # Assumed: ordinary values for laden trucks, and for prestressed T-beam decks of these spans
    suspension=Suspension(wheel_share=0.1, body_hz=2.0, damping=0.1, wheel_hz=10.0),
    beams=(
        VibratingBeam(span_m=30.0, mass_t_m=17.0, frequency_hz=4.0, damping=0.02),
        VibratingBeam(span_m=40.0, mass_t_m=20.0, frequency_hz=3.0, damping=0.02),
    ),
    # `spanlife calibrate growth` recomputes the rest.
    stress_per_moment=(0.005925, 0.005454),  # Fitted
    flm3_range_knm=(3022.0, 4850.0),
)
