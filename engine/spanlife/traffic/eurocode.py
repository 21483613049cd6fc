"""Eurocode 1's standard trucks for fatigue."""

from spanlife.traffic.fleet import TruckClass, WeightMode

FLM3_KN = 480.0
FLM3 = TruckClass("FLM3", 1.0, (WeightMode(1.0, FLM3_KN, 1.0),), (1.2, 6.0, 1.2), (0.25,) * 4)
