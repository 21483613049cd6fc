"""Traffic simulation beside pybtls, and rainflow counting beside pylife, on one core."""

import contextlib
import os
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pybtls
from pylife.stress.rainflow import FourPointDetector, LoopValueRecorder

from benchmarks.measure import median_seconds, report
from spanlife.fatigue.rainflow import RainflowCounter
from spanlife.papers.girder.site import SPAN_M, example_site
from spanlife.papers.girder.traffic import SteadyTraffic, simulate_year
from spanlife.support.workers import generator

HOURLY_TRUCKS = (106, 19)  # In the slow and the fast lane: 3,000 a day, 15% of them fast.
ADTT = 24 * sum(HOURLY_TRUCKS)
PEER_DAYS = 40


def run_pybtls() -> None:
    """Free-flowing trucks in two lanes of the same span, rainflow-counted at its usual step."""
    moment = pybtls.InfluenceLine("built-in")
    moment.set_IL(id=1, length=SPAN_M)
    bridge = pybtls.Bridge(length=SPAN_M, no_lane=2)
    bridge.add_load_effect(moment, inf_weight=[1.0, 0.5])
    traffic = pybtls.TrafficGenerator(no_lane=2)
    for index, hourly in enumerate(HOURLY_TRUCKS, start=1):
        flow = pybtls.LaneFlowComposition(lane_index=index, lane_dir=1)
        flow.assign_lane_data(
            hourly_truck_flow=[hourly] * 24,
            hourly_car_flow=[0] * 24,
            hourly_speed_mean=[250] * 24,  # dm/s
            hourly_speed_std=[1] * 24,
            hourly_truck_composition=[[30.0, 10.0, 10.0, 50.0]] * 24,
        )
        traffic.add_lane(pybtls.VehicleGenGrave("Auxerre"), pybtls.HeadwayGenFreeflow(), flow)
    output = pybtls.OutputConfig()
    output.set_fatigue_output(write_rainflow_output=True)
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder), _silenced():
        simulation = pybtls.Simulation(Path(folder))
        simulation.add_sim(bridge=bridge, traffic=traffic, no_day=PEER_DAYS, output_config=output)
        simulation.run(no_core=1)


@contextlib.contextmanager
def _silenced() -> Iterator[None]:
    """pybtls prints from C++, past `sys.stdout`."""
    kept = os.dup(1)
    with Path(os.devnull).open("w") as nowhere:
        os.dup2(nowhere.fileno(), 1)
    try:
        yield
    finally:
        os.dup2(kept, 1)
        os.close(kept)


def trucks() -> None:
    site, traffic = example_site(), SteadyTraffic(ADTT, np.inf, 0.0, 0.15)
    ours, peer = median_seconds(lambda: simulate_year(site, traffic, 1.0, generator(0)), run_pybtls)
    rate, peer_rate = ADTT * 365 / ours, ADTT * PEER_DAYS / peer
    measured = f"{rate:,.0f} a second, {rate / peer_rate:.0f} times pybtls's {peer_rate:,.0f}"
    report("Trucks simulated and counted", measured, "50 times", rate >= 50 * peer_rate)


def rainflow() -> None:
    count = 5_000_000
    reversals = (generator(0).random(count) + 0.01) * np.resize([1.0, -1.0], count)
    ours, peer = median_seconds(
        lambda: RainflowCounter().feed(reversals),
        lambda: FourPointDetector(recorder=LoopValueRecorder()).process(reversals),
    )
    measured = f"{count / ours / 1e6:.0f} million a second, pylife {count / peer / 1e6:.0f} million"
    report("Reversals rainflow-counted", measured, "as fast as pylife", ours <= peer)


if __name__ == "__main__":
    trucks()
    rainflow()
