"""The girder study: the paper's longest case, its memory, and one surrogate curve."""

import itertools

import spanlife
from benchmarks.measure import command_cost, median_seconds, report


def simulate(*settings: str) -> tuple[float, float]:
    return command_cost("run", "girder", "--method=simulation", *(f"--set={s}" for s in settings))


if __name__ == "__main__":
    simulate("horizon=1")  # Compiles the kernels, if this is their first use.
    seconds, megabytes = simulate("horizon=10")
    report("10 years at 3,000 a day, 10^6 samples", f"{seconds:.1f} s", "about 5 s", seconds <= 5)
    _, tenfold = simulate("horizon=100")
    measured = f"{tenfold:.0f} MB, against {megabytes:.0f} MB"
    flat = tenfold < min(500, 1.2 * megabytes)
    report("Memory at ten times the trucks", measured, "flat, under 500 MB", flat)

    cracks = (8 + step / 1e4 for step in itertools.count())  # New ones, so none is remembered.
    usual, longest = median_seconds(
        lambda: spanlife.run("girder", crack=next(cracks)),
        lambda: spanlife.run("girder", horizon=100, growth=1, crack=next(cracks)),
        rounds=200,
    )
    measured = f"{1000 * usual:.1f} ms, or {1000 * longest:.1f} ms for 100 years with growth"
    report("A surrogate curve", measured, "under 10 ms", longest < 0.01)
