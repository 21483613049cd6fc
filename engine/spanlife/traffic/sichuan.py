"""Vehicles like those weighed on a highway in Sichuan (Yan et al. 2017).

The paper's weight histograms are not available, so the mixtures and axles are assumed. V1's share
is from Lu et al. (2020). The legal weights and the lower cut are the paper's, and the upper cut is
six axles at the 200 kN past which it drops a record.
"""

import math

from spanlife.support.units import KN_PER_TONNE
from spanlife.traffic.fleet import Fleet, TruckClass, WeightMode

# % of vehicles; each mode's share, mean and deviation in kN; spacings in m; % on each axle
_ASSUMED = {
    "V1": (35.64, [(1.0, 40, 10)], (2.7,), (45, 55)),
    "V2": (26.0, [(0.7, 80, 25), (0.3, 170, 50)], (3.8,), (31, 69)),
    "V3": (8.0, [(0.55, 140, 35), (0.45, 280, 70)], (5.6, 1.35), (26, 38, 36)),
    "V4": (10.0, [(0.5, 190, 45), (0.5, 370, 85)], (2.0, 5.0, 1.35), (17, 19, 33, 31)),
    "V5": (5.0, [(0.5, 230, 55), (0.5, 460, 100)], (3.4, 6.5, 1.35, 1.35), (14, 26, 20, 20, 20)),
    "V6": (
        15.36,
        [(0.35, 260, 65), (0.65, 550, 120)],
        (3.2, 1.35, 6.5, 1.35, 1.35),
        (11, 17, 18, 18, 18, 18),
    ),
}

LEGAL_KN = tuple(KN_PER_TONNE * tonnes for tonnes in (math.inf, 20, 30, 40, 50, 55))

SICHUAN = Fleet(
    name="Sichuan-like",
    classes=tuple(
        TruckClass(
            name=name,
            share=percent / 100,
            modes=tuple(WeightMode(*mode) for mode in modes),
            axle_spacings_m=spacings,
            axle_shares=tuple(axle / 100 for axle in axles),
        )
        for name, (percent, modes, spacings, axles) in _ASSUMED.items()
    ),
    lightest_kn=30.0,
    heaviest_kn=1200.0,
)
