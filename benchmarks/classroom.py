"""Thirty visitors each move a slider every two seconds, while simulations run without a break.

The visitors speak Streamlit's protocol directly. Thirty browsers on the server's own two cores
would measure the browsers. An argument sets the minutes, which are 10 by default.
"""

import asyncio
import random
import sys
import tempfile
import time
from dataclasses import dataclass, field

import numpy as np
import psutil
from streamlit.proto.Alert_pb2 import Alert
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import ClientConnection, connect

from benchmarks.measure import report
from tests.support.dashboard import Server, serving

VISITORS = 30
PAUSE_SECONDS = 2
CHECK = "Check with full simulation"


@dataclass
class Visitor:
    socket: ClientConnection
    address: str = ""
    errors: int = 0
    widgets: dict[str, str] = field(default_factory=dict)
    """The id of each slider and button on the page, by label."""

    async def act(self, *widgets: WidgetState) -> float:
        """Seconds from the request to the end of the page."""
        request = BackMsg()
        request.rerun_script.page_name = "girder"
        request.rerun_script.query_string = self.address
        request.rerun_script.widget_states.widgets.extend(widgets)
        start = time.perf_counter()
        await self.socket.send(request.SerializeToString())
        self.widgets.clear()
        while True:
            message = ForwardMsg.FromString(await self.socket.recv(decode=False))
            if message.HasField("page_info_changed"):
                self.address = message.page_info_changed.query_string
            element = message.delta.new_element
            for widget in (element.slider, element.button):
                self.widgets[widget.label] = widget.id
            self.errors += element.HasField("exception") or element.alert.format == Alert.ERROR
            finished = message.HasField("script_finished")
            if finished and message.script_finished == ForwardMsg.FINISHED_SUCCESSFULLY:
                return time.perf_counter() - start


async def arrive(server: Server, address: str = "") -> Visitor:
    url = server.url.replace("http", "ws") + "/_stcore/stream"
    visitor = Visitor(await connect(url, proxy=None, max_size=None), address)
    await visitor.act()
    return visitor


async def student(visitor: Visitor, seed: int, end: float) -> list[float]:
    """Each move is to a new place on a random slider, so that no cache can help."""
    rng = random.Random(seed)
    sliders = {
        "Weight limit (GVWL)": range(100, 1201, 10),
        "Trucks per day (ADTT)": range(100, 10_001, 100),
        "Crack depth": range(1, 14),
    }
    trips = []
    await asyncio.sleep(rng.uniform(0, PAUSE_SECONDS))
    while time.monotonic() < end:
        label = rng.choice(list(sliders))
        move = WidgetState(id=visitor.widgets[label])
        move.double_array_value.data.append(rng.choice(sliders[label]))
        trips.append(await visitor.act(move))
        await asyncio.sleep(PAUSE_SECONDS * rng.uniform(0.8, 1.2) - trips[-1])
    return trips


async def teacher(server: Server, end: float) -> tuple[list[tuple[float, bool]], int]:
    """Keeps one large simulation running and one waiting. Gives the server's megabytes and
    whether a worker was running, every two seconds, and the errors seen."""
    process, samples = psutil.Process(server.process.pid), []
    visitor, crack = await arrive(server), 4.0
    asked: list[str] = []
    while time.monotonic() < end:
        asked = [address for address in asked if await _still_running(visitor, address)]
        if len(asked) < 2:
            crack += 0.01
            asked.append(f"adtt=10000&crack={crack:.2f}&horizon=100")
            visitor.address = asked[-1]
            await visitor.act()
            await visitor.act(WidgetState(id=visitor.widgets[CHECK], trigger_value=True))
        samples.append((process.memory_info().rss / 1e6, bool(process.children())))
        await asyncio.sleep(PAUSE_SECONDS)
    return samples, visitor.errors


async def _still_running(visitor: Visitor, address: str) -> bool:
    visitor.address = address
    await visitor.act()
    return "Cancel" in visitor.widgets


async def lesson(server: Server, minutes: float) -> None:
    visitors = [await arrive(server) for _ in range(VISITORS)]
    end = time.monotonic() + 60 * minutes
    teaching = asyncio.create_task(teacher(server, end))
    moves = await asyncio.gather(*(student(one, seed, end) for seed, one in enumerate(visitors)))
    samples, errors = await teaching
    errors += sum(visitor.errors for visitor in visitors)
    trips = 1000 * np.concatenate(moves)
    megabytes, busy = np.array(samples).T

    measured = (
        f"{errors} in {trips.size:,} moves, with a simulation running {busy.mean():.0%} of the time"
    )
    report("Errors", measured, "none", errors == 0)
    median, p95 = np.quantile(trips, [0.5, 0.95])
    measured = f"{p95:.0f} ms at the 95th percentile, and {median:.0f} ms at the median"
    report("Round trip", measured, "under 500 ms", p95 < 500)
    fifths = [float(part.mean()) for part in np.array_split(megabytes, 5)]
    measured = ", ".join(f"{fifth:.0f}" for fifth in fifths) + f" MB over {minutes:g} minutes"
    report("Server memory", measured, "level, within 5%", fifths[-1] < 1.05 * fifths[1])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home, serving(env={"SPANLIFE_HOME": home}) as running:
        asyncio.run(lesson(running, float(sys.argv[1]) if sys.argv[1:] else 10))
