"""Fitting the response surfaces to dynamic runs, and the mixtures to their stress ranges."""

from functools import partial

import numpy as np

from spanlife.papers.growth import passages
from spanlife.papers.growth.passages import Passage, cycles_by_road, good_roads
from spanlife.papers.growth.scenario import ROUGHNESS_M3, GrowthScenario, bump_height
from spanlife.papers.growth.site import ConcreteBridge, static_moment
from spanlife.papers.growth.surrogate import range_at, table_at
from spanlife.structures.interaction import STEP_S
from spanlife.support.arrays import Array
from spanlife.support.version import __version__
from spanlife.support.workers import Stage, Workers, generator
from spanlife.surrogates.mixture import MOST_COMPONENTS, MixtureFit, fit_mixture
from spanlife.surrogates.model import Accuracy, Card, Errors, Model, arrays_digest
from spanlife.surrogates.response_surface import fit_quadratic
from spanlife.traffic.stream import draw_trucks

SPEED_STEP_KMH = 2
HELD_OUT_PASSAGES = 200
HELD_OUT_PROFILES = 512
MIXTURE_TRUCKS = 10_000
HISTORY_POINTS = 200
_WEIGHTS = np.array([0, 0.15, 0.5, 1])  # Across each class's range; closer where most trucks are
_GROUPS = 5
_ROADS = list(ROUGHNESS_M3)
_TRAINING, _HELD_OUT, _DESIGN, _MIXTURE, _HISTORY = range(5)  # Separate streams of random numbers


def train(site: ConcreteBridge, profiles: int, seed: int, workers: Workers) -> Model:
    speed = GrowthScenario.parameter("speed")
    speeds = np.arange(speed.low, speed.high + 1, SPEED_STEP_KMH)
    weights = design_weights(site)
    lightest, heaviest = site.fleet.lightest_kn, weights[:, -1].round()
    sizes = np.array(passages.batch_sizes(profiles))

    tasks = [(span, speed) for span in site.spans_m for speed in speeds.tolist()]
    run = partial(run_design, site, weights, sizes.tolist(), seed)
    outcomes = workers.map(run, tasks, Stage("Driving trucks over the spans", 0, 0.78))
    runs, spreads = (np.array(part) for part in zip(*outcomes, strict=True))
    # Indexed [span, speed, road, class, weight, batch]: the mean over the batches so far
    so_far = np.cumsum(runs * sizes, axis=-1) / np.cumsum(sizes)
    ranges = so_far.reshape(len(site.spans_m), speeds.size, *runs.shape[1:]) ** 0.2
    # Fits to fewer batches show how the error falls with the number of profiles.
    stages = sorted({*(2**n - 1 for n in range(sizes.size.bit_length())), sizes.size - 1})
    fits = [fit_surfaces(weights, ranges[..., last]) for last in stages]
    surfaces = fits[-1]

    tests = _held_out_passages(site, heaviest, generator(seed, _DESIGN))
    run_test = partial(_held_out_range, site, HELD_OUT_PROFILES, seed)
    true = np.array(workers.map(run_test, list(enumerate(tests)), Stage("Testing", 0.78, 0.94)))
    predicted = np.array([[_predict(site, fit, speeds, *test) for test in tests] for fit in fits])
    static = np.array([p.weight_kn * static_moment(p.span, p.truck) for p, _ in tests])

    usual = [
        table_at(site, surfaces, speeds, span, road, GrowthScenario().speed)
        for span in site.spans_m
        for road in _ROADS
    ]
    mix = partial(_mixture, site, MIXTURE_TRUCKS, seed)
    mixtures = workers.map(mix, usual, Stage("Fitting mixtures", 0.94, 1))
    padded = [np.pad(m.components, ((0, MOST_COMPONENTS - m.by_bic), (0, 0))) for m in mixtures]
    arrays = {
        "speeds": speeds,
        "surfaces": surfaces,
        "spreads": spreads.reshape(*surfaces.shape[:4], _GROUPS),
        "mixtures": np.reshape(padded, (len(site.spans_m), len(_ROADS), MOST_COMPONENTS, 3)),
        "components_by_aic": np.reshape(
            [float(m.by_aic) for m in mixtures], (len(site.spans_m), -1)
        ),
        "histories": np.array([[history(site, s, v, seed) for v in speeds] for s in site.spans_m]),
        "training_steps": np.cumsum(sizes)[stages].astype(np.float64),
        "training_error": ((predicted / true - 1) ** 2).mean(axis=1),
        "held_out_true": true,
        "held_out_predicted": predicted[-1],
    }
    tops = {
        f"{c.name} in kN": (lightest, w) for c, w in zip(site.fleet.classes, heaviest, strict=True)
    }
    card = Card(
        study="growth",
        description=(
            "A quadratic in gross weight for the range per kN of each truck type, span and road, "
            f"at every {SPEED_STEP_KMH} km/h, fitted to runs of the vehicle–bridge interaction "
            "model."
        ),
        inputs={"speed": (speed.low, speed.high), **tops},
        output="A passage's equivalent range of mid-span moment (kNm)",
        site=site.name,
        fingerprint=site.fingerprint,
        seed=seed,
        design_size=profiles,
        training_step="Road profiles",
        held_out=Accuracy(
            quantity="stress range",
            scenarios=len(tests),
            errors=Errors.between(predicted[-1], true),
            allowed_p95=0.03,
            allowed_worst=0.05,
            errors_untrained=Errors.between(static, true),
        ),
        arrays_digest=arrays_digest(arrays),
        spanlife_version=__version__,
    )
    return Model(card, arrays)


def design_weights(site: ConcreteBridge) -> Array:
    """The gross weights in kN at which the dynamic model is run, by [class, weight]."""
    heaviest = np.ceil(site.heaviest_grown_kn(GrowthScenario(growth=1)))
    return site.fleet.lightest_kn + np.outer(heaviest - site.fleet.lightest_kn, _WEIGHTS)


def run_design(
    site: ConcreteBridge, weights: Array, sizes: list[int], seed: int, task: tuple[float, float]
) -> tuple[Array, Array]:
    """Σ n·M⁵ by [road, class, weight, batch], and the mean spread by [road, class, group].

    All tasks share the same profiles, so that speeds compare without noise.
    """
    spreads = np.zeros((len(_ROADS), len(weights), _GROUPS))
    powers = np.empty((len(_ROADS), *weights.shape, len(sizes)))
    for batch, size in enumerate(sizes):
        profiles = good_roads(size, generator(seed, _TRAINING, batch))
        for kind, index in np.ndindex(weights.shape):
            passage = Passage(site.fleet.classes[kind], float(weights[kind, index]), *task)
            counted = cycles_by_road(site, passage, profiles, _ROADS)
            powers[:, kind, index, batch] = [cycles.fifth_power for cycles in counted]
            spreads[:, kind] += [size * cycles.spread(_GROUPS) for cycles in counted]
    return powers, spreads / (sum(sizes) * weights.shape[1])


def fit_surfaces(weights: Array, ranges: Array) -> Array:
    surfaces = np.empty((*ranges.shape[:-1], 3))
    for place in np.ndindex(ranges.shape[:-1]):
        weight = weights[place[-1]]
        surfaces[place] = fit_quadratic(weight, ranges[place] / weight)
    return surfaces


def _held_out_passages(
    site: ConcreteBridge, heaviest: Array, rng: np.random.Generator
) -> list[tuple[Passage, str]]:
    speed, tests = GrowthScenario.parameter("speed"), []
    for _ in range(HELD_OUT_PASSAGES):
        kind = rng.integers(len(heaviest))
        weight = rng.uniform(site.fleet.lightest_kn, heaviest[kind])
        span, road = float(rng.choice(site.spans_m)), str(rng.choice(_ROADS))
        tests.append(
            (
                Passage(site.fleet.classes[kind], weight, span, rng.uniform(speed.low, speed.high)),
                road,
            )
        )
    return tests


def _held_out_range(
    site: ConcreteBridge, profiles: int, seed: int, task: tuple[int, tuple[Passage, str]]
) -> float:
    index, (passage, road) = task
    return passages.equivalent_range(
        site, passage, road, profiles, generator(seed, _HELD_OUT, index)
    )


def _predict(
    site: ConcreteBridge, surfaces: Array, speeds: Array, passage: Passage, road: str
) -> float:
    by_class = table_at(site, surfaces, speeds, passage.span, road, passage.speed_kmh)
    surface = by_class[site.fleet.classes.index(passage.truck)]
    return float(range_at(surface, np.array(passage.weight_kn)))


def _mixture(site: ConcreteBridge, trucks: int, seed: int, surfaces: Array) -> MixtureFit:
    rng = generator(seed, _MIXTURE)
    kinds, weights = draw_trucks(site.fleet, trucks, np.full(len(surfaces), np.inf), 0.0, rng)
    return fit_mixture(range_at(surfaces[kinds].T, weights), rng)


def history(site: ConcreteBridge, span: float, speed: float, seed: int) -> Array:
    """The heaviest legal truck's passage, in three rows.

    They are the time in s, the moment in kNm on a smooth road, and what a good road adds to it.
    """
    passage = Passage(site.fleet.classes[-1], site.legal_kn[-1], span, speed)
    profiles = good_roads(passages.BATCH, generator(seed, _HISTORY))
    (smooth,), every = passages.smooth_and_bumps(site, passage, profiles)
    # A typical stretch of road: the one nearest to the median range at every roughness
    ranges = np.array([np.ptp(smooth + bump_height(road) * every, axis=1) for road in _ROADS])
    bumps = every[abs(ranges / np.median(ranges, axis=1, keepdims=True) - 1).max(axis=0).argmin()]
    seconds = np.arange(smooth.size) * STEP_S * passages.THINNING
    shown = np.linspace(0, seconds[-1], HISTORY_POINTS)
    # Single precision is ample for a picture, and halves the file.
    return np.array(
        [shown, *(np.interp(shown, seconds, part) for part in (smooth, bumps))], dtype=np.float32
    )
