"""A fleet from screened trucks: a mixture of gross weights and a layout for each class."""

import math
from collections import defaultdict
from collections.abc import Mapping

import numpy as np
from scipy.special import ndtr

from spanlife.support.arrays import Array
from spanlife.surrogates.mixture import fit_mixture
from spanlife.traffic.fleet import Fleet, TruckClass, WeightBand, WeightMode
from spanlife.traffic.scatter import weight_bands
from spanlife.traffic.sorting import LIGHTEST_KN, TruckKind, WeighedTrucks
from spanlife.traffic.usual_axles import usual_layout

MOST_CLASSES = 20
_FEWEST_TRUCKS = 20  # For a class of its own, and for a mixture
_POINTS = 4000
_HEADROOM = 1.2  # Trucks that were not seen may be this much heavier than the heaviest that was.
_LEAST_DEVIATION = 0.01  # Of a mode's mean


def truck_classes(
    kinds: Mapping[TruckKind, WeighedTrucks],
) -> dict[str, tuple[int, WeighedTrucks]]:
    """Each class's number of axles and trucks, by its name. The kinds that do most damage stand
    alone, and the rest are pooled by their number of axles."""
    common = [kind for kind, trucks in kinds.items() if trucks.count >= _FEWEST_TRUCKS]
    alone = sorted(common, key=lambda kind: -kinds[kind].cubes)[:MOST_CLASSES]
    pooled: defaultdict[TruckKind, WeighedTrucks] = defaultdict(WeighedTrucks)
    for kind, trucks in kinds.items():
        pooled[kind if kind in alone else TruckKind(kind.axles)].merge(trucks)
    return {_class_name(kind): (kind.axles, pooled[kind]) for kind in sorted(pooled)}


def fitted_fleet(classes: Mapping[str, tuple[int, WeighedTrucks]]) -> Fleet:
    """The fleet for the result of `truck_classes`."""
    weights = {name: np.sort(np.concatenate(one.weights_kn)) for name, (_, one) in classes.items()}
    heaviest = 10.0 * math.ceil(_HEADROOM * max(each[-1] for each in weights.values()) / 10)
    modes = {name: _modes(each.astype(np.float64), heaviest) for name, each in weights.items()}
    total = sum(each[:, 0].sum() for each in modes.values())
    fitted = []
    for name, (axles, trucks) in classes.items():
        usual_spacings, usual_shares = usual_layout(axles)
        count = modes[name][:, 0].sum()
        fitted.append(
            TruckClass(
                name=name,
                share=_tidy(count / total),
                modes=tuple(WeightMode(*map(_tidy, m / [count, 1, 1])) for m in modes[name]),
                axle_spacings_m=tuple(map(_tidy, trucks.spacings_m.value_or(usual_spacings))),
                axle_shares=tuple(map(_tidy, trucks.axle_shares.value_or(usual_shares))),
                scatter=_scatter(trucks, axles),
            )
        )
    return Fleet("Weighed", tuple(fitted), _tidy(LIGHTEST_KN), heaviest)


def _scatter(trucks: WeighedTrucks, axles: int) -> tuple[WeightBand, ...]:
    if not any(map(len, trucks.sample.parts)):
        return ()
    gross_kn, shares, spacings_m = np.hsplit(np.concatenate(trucks.sample.parts), [1, axles + 1])
    return weight_bands(gross_kn[:, 0], spacings_m, shares)


def _class_name(kind: TruckKind) -> str:
    name = f"Class {kind.name}, " if kind.name else ""
    pattern = f" ({kind.pattern})" if kind.pattern else ""
    return f"{name}{kind.axles} axles{pattern}"


def _modes(rising_kn: Array, heaviest_kn: float) -> Array:
    """Rows of a count of trucks, a mean and a deviation."""
    if rising_kn.size < _FEWEST_TRUCKS:
        modes = np.array([[1, rising_kn.mean(), rising_kn.std()]])
    else:
        # The means of equal runs keep the heavy tail, which a random subsample would blur.
        ends = np.linspace(0, rising_kn.size, min(rising_kn.size, _POINTS) + 1)
        so_far = np.interp(ends, np.arange(rising_kn.size + 1), np.append(0, np.cumsum(rising_kn)))
        modes = fit_mixture(np.diff(so_far) / ends[1], np.random.default_rng(0)).components
    share, mean, deviation = modes[np.argsort(modes[:, 1])].T
    deviation = np.maximum(deviation, _LEAST_DEVIATION * mean)
    # The fleet's cut takes a part of each mode away, which its count makes up for.
    within = ndtr((heaviest_kn - mean) / deviation) - ndtr((LIGHTEST_KN - mean) / deviation)
    return np.column_stack([rising_kn.size * share / within, mean, deviation])


def _tidy(value: float) -> float:
    return float(f"{value:.6g}")
