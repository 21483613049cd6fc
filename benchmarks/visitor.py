"""A visitor with no browser, who speaks Streamlit's protocol and the live channel's.

A hundred browsers on the server's own cores would measure the browsers.
"""

import json
import random
import secrets
import time
from dataclasses import dataclass, field
from typing import Any

from streamlit.proto.Alert_pb2 import Alert
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import ClientConnection, connect
from websockets.typing import Origin

from tests.support.dashboard import Server

PAGES = {
    "girder": "",
    "limit": "",
    "growth": "overload=50&gvwl=600",
    "cable": "replace_every=20&gvwl=600",
    "joint": "gvwl=600",
    "deck": "gvwl=600",
}
"""Each with an address at which all its sliders are on, and have an answer anywhere."""
UNFOLDED = ("A closer look", "What would a limit cost")
"""The first words of the folds that a visitor opens, so that there are more charts to follow."""


@dataclass
class Visitor:
    server: Server
    page: str
    address: str = ""
    errors: int = 0
    edit: int = 0
    caught_up: int = 0
    """The moves after which the other blocks came in time."""
    widgets: dict[str, str] = field(default_factory=dict)
    """The id of each of Streamlit's own sliders, buttons and folds, by label."""
    sliders: list[dict[str, Any]] = field(default_factory=list)
    blocks: list[dict[str, Any]] = field(default_factory=list)
    cookie: str = field(default_factory=secrets.token_urlsafe)
    streamlit: ClientConnection = field(init=False)
    channel: ClientConnection = field(init=False)

    async def arrive(self) -> None:
        self.streamlit = await self._connect("_stcore/stream")
        await self.run_page()
        if folds := [one for label, one in self.widgets.items() if label.startswith(UNFOLDED)]:
            await self.run_page(*(WidgetState(id=one, bool_value=True) for one in folds))
        if self.sliders:
            self.channel = await self._connect(f"spanlife/live?board={self.sliders[0]['board']}")

    async def run_page(self, *widgets: WidgetState) -> None:
        request = BackMsg()
        request.rerun_script.page_name = self.page
        request.rerun_script.query_string = self.address
        request.rerun_script.widget_states.widgets.extend(widgets)
        await self.streamlit.send(request.SerializeToString())
        self.widgets, self.sliders, self.blocks = {}, [], []
        while True:
            message = ForwardMsg.FromString(await self.streamlit.recv(decode=False))
            if message.HasField("page_info_changed"):
                self.address = message.page_info_changed.query_string
            element = message.delta.new_element
            for widget in (element.slider, element.button, message.delta.add_block.expandable):
                self.widgets[widget.label] = widget.id
            data = json.loads(element.bidi_component.json or "{}")
            if "board" in data and not data.get("disabled"):
                (self.sliders if "key" in data else self.blocks).append(data)
            self.errors += element.HasField("exception") or element.alert.format == Alert.ERROR
            finished = message.HasField("script_finished")
            if finished and message.script_finished == ForwardMsg.FINISHED_SUCCESSFULLY:
                return

    def random_move(self, rng: random.Random) -> dict[str, float]:
        """To any step of any slider."""
        slider = rng.choice(self.sliders)
        low, high, step = slider["state"]["low"], slider["state"]["high"], slider["step"]
        return {slider["key"]: round(low + step * rng.randint(0, round((high - low) / step)), 9)}

    async def move(self, values: dict[str, float]) -> float:
        """Move a slider and let it go. Gives the seconds until the main blocks have come."""
        self.edit += 1
        start = time.perf_counter()
        await self.ask("main", values, [block["name"] for block in self.blocks if block["main"]])
        await self.ask("save", values, [])
        while not ((reply := await self.reply())["kind"] == "main" and reply["edit"] == self.edit):
            pass
        return time.perf_counter() - start

    async def catch_up(self, count: int | None = None) -> None:
        """Fetch the first `count` of the other blocks, one at a time, as a browser does."""
        for block in [block for block in self.blocks if not block["main"]][:count]:
            await self.ask("rest", {}, [block["name"]])
            while (await self.reply())["kind"] != "rest":
                pass

    async def ask(self, kind: str, values: dict[str, float], blocks: list[str]) -> None:
        request = {"kind": kind, "edit": self.edit, "values": values, "blocks": blocks}
        await self.channel.send(json.dumps(request))

    async def reply(self) -> dict[str, Any]:
        reply: dict[str, Any] = json.loads(await self.channel.recv())
        self.errors += "fault" in reply
        return reply

    async def _connect(self, path: str) -> ClientConnection:
        return await connect(
            f"{self.server.url.replace('http', 'ws')}/{path}",
            origin=Origin(self.server.url),
            additional_headers={"cookie": f"spanlife_visitor={self.cookie}"},
            proxy=None,
            max_size=None,
        )
