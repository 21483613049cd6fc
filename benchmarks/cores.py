"""Two cores against one, and the time to retrain."""

import subprocess
import sys
import tempfile
import time
from functools import partial

from benchmarks.measure import median_seconds, report
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.papers.girder.study import GIRDER
from spanlife.support.workers import Workers

RETRAINING_MINUTES = {"girder": 2, "growth": 2, "cable": 5, "deck": 2, "joint": 5}

if __name__ == "__main__":
    simulate = partial(GIRDER.simulate, GirderScenario(), 0, 1_000_000)
    one, two = median_seconds(*(partial(simulate, Workers(count)) for count in (1, 2)), rounds=7)
    measured = f"{one / two:.2f} times as fast, {two:.1f} s against {one:.1f} s"
    report("The default simulation on two cores", measured, "1.7 times", one >= 1.7 * two)

    for study, minutes in RETRAINING_MINUTES.items():
        with tempfile.TemporaryDirectory() as folder:
            start = time.perf_counter()
            train = [sys.executable, "-m", "spanlife", "train", study, "--out", f"{folder}/model"]
            subprocess.run(train, check=True, capture_output=True)
            seconds = time.perf_counter() - start
        report(
            f"Retraining {study}", f"{seconds:.0f} s", f"{minutes} minutes", seconds <= 60 * minutes
        )
