"""The fleets that a site can name, and AASHTO's fatigue truck."""

from spanlife.support.units import KN_PER_KIP, M_PER_FOOT
from spanlife.traffic.eurocode import FLM4
from spanlife.traffic.fleet import Fleet, TruckClass, WeightMode
from spanlife.traffic.sichuan import SICHUAN
from spanlife.traffic.wisconsin import WISCONSIN

READY_FLEETS: dict[str, Fleet] = {
    "Wisconsin": WISCONSIN,
    "Sichuan": SICHUAN,
    "FLM4-long": FLM4["Eurocode FLM4, long distance"],
    "FLM4-medium": FLM4["Eurocode FLM4, medium distance"],
    "FLM4-local": FLM4["Eurocode FLM4, local"],
}

# Axles of 8, 32 and 32 kip, at 14 and 30 ft (AASHTO LRFD 3.6.1.4.1)
FATIGUE_TRUCK_KN = 72 * KN_PER_KIP
FATIGUE_TRUCK = TruckClass(
    name="AASHTO fatigue truck",
    share=1.0,
    modes=(WeightMode(1.0, FATIGUE_TRUCK_KN, 1.0),),
    axle_spacings_m=(14 * M_PER_FOOT, 30 * M_PER_FOOT),
    axle_shares=(8 / 72, 32 / 72, 32 / 72),
)
