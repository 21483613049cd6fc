"""Trucks weighed in Wisconsin.

Shares and weights are published: Haider and Harichandran (2007), as given in Nie et al. (2022),
Table 1. Axle spacings and shares are assumed. Class 13's length is fitted, to the paper's life of
9 years without a limit.
"""

from spanlife.traffic.fleet import Fleet, TruckClass, WeightMode

# FHWA class: % of trucks, the first mode's share, then mean and deviation of each mode in kN
_PUBLISHED_WEIGHTS = {
    5: (28.88, 0.37, (72.81, 18.91), (106.91, 31.27)),
    6: (8.48, 0.83, (126.39, 30.39), (217.75, 26.66)),
    7: (2.15, 0.02, (95.01, 22.55), (259.42, 60.96)),
    8: (9.63, 0.49, (134.28, 22.49), (185.34, 40.50)),
    9: (45.08, 0.21, (163.61, 30.89), (304.28, 65.69)),
    10: (0.80, 0.04, (170.28, 18.91), (343.43, 82.29)),
    11: (0.63, 0.92, (227.62, 77.76), (287.53, 4.54)),
    13: (4.34, 0.53, (538.42, 141.21), (804.55, 148.68)),
}

# FHWA class: spacings in m, % of the gross weight on each axle
_ASSUMED_AXLES = {
    5: ((4.9,), (40, 60)),
    6: ((4.6, 1.2), (32, 34, 34)),
    7: ((3.0, 1.2, 1.2), (22, 15, 31.5, 31.5)),
    8: ((4.2, 8.5, 1.2), (24, 36, 20, 20)),
    9: ((4.9, 1.3, 9.8, 1.2), (16, 21, 21, 21, 21)),
    10: ((4.9, 1.3, 8.5, 1.3, 1.3), (14, 18, 18, 16, 17, 17)),
    11: ((3.9, 6.4, 2.9, 6.7), (16, 25, 22, 19, 18)),
    13: ((5.0, 1.3, 10.0, 1.3, 8.0, 1.3), (10, 15, 15, 15, 15, 15, 15)),
}


def _truck_class(number: int) -> TruckClass:
    percent, first_share, first, second = _PUBLISHED_WEIGHTS[number]
    spacings, axle_percents = _ASSUMED_AXLES[number]
    return TruckClass(
        name=f"Class {number}",
        share=percent / 100,
        modes=(WeightMode(first_share, *first), WeightMode(1 - first_share, *second)),
        axle_spacings_m=spacings,
        axle_shares=tuple(axle / 100 for axle in axle_percents),
    )


WISCONSIN = Fleet(
    name="Wisconsin",
    classes=tuple(_truck_class(number) for number in _PUBLISHED_WEIGHTS),
    lightest_kn=30.0,
    heaviest_kn=1200.0,
)
