"""The WebSocket that answers slider moves.

A request carries the sliders' new values, and asks for one of three things:

- `main`: the answer, the main chart and the sliders' states
- `rest`: other blocks, which may wait behind other visitors' answers
- `save`: the slider was let go. The reply confirms the edit at once, and gives the page's address.

Only the latest request of each kind waits, so a busy server skips frames and no queue grows.
"""

import asyncio
import json
import logging
import time
from collections.abc import Callable, Collection
from contextlib import suppress
from typing import Annotated, Any, Literal
from urllib.parse import urlsplit

from pydantic import BaseModel, ConfigDict, Field, ValidationError
from starlette import status
from starlette.websockets import WebSocket, WebSocketDisconnect

from parts.frame.visitor import visitor_of
from parts.live.board import Board, find_board
from parts.live.scheduler import Scheduler

LARGEST_REQUEST = 4096
"""In characters"""
REQUESTS_A_SECOND = 300
"""A page sends at most 125 of each of two kinds."""
BURST = 600

Kind = Literal["main", "rest", "save"]
_PATIENCE_S: dict[Kind, float] = {"main": 0.0, "save": 0.2, "rest": 20.0}
_COST_WEIGHT = 4
"""Work waits this many times its own last cost, so that quick answers pass slow ones."""
_OWN_FAULT = "Spanlife met a fault of its own. The server's log has the details."
_log = logging.getLogger(__name__)


class Edit(BaseModel):
    model_config = ConfigDict(strict=True, extra="ignore")

    edit: Annotated[int, Field(ge=0, lt=2**53)]
    values: dict[str, float | str]
    """By slider: a place on its track in the units shown, or the text typed in its field"""


class Request(Edit):
    kind: Kind
    blocks: list[str] = []


class Channel:
    """The endpoint. `other_origins` gives the sites besides the server's own that may use it."""

    def __init__(self, other_origins: Callable[[], Collection[str]]) -> None:
        self._other_origins = other_origins
        self._scheduler = Scheduler(longest_s=0.15)

    async def serve(self, socket: WebSocket) -> None:
        board = find_board(socket.query_params.get("board", ""), visitor_of(socket.cookies))
        if board is None or not self._is_from_our_page(socket):
            await socket.close(status.WS_1008_POLICY_VIOLATION)
            return
        await socket.accept()
        await _Connection(socket, board, self._scheduler).serve()

    def _is_from_our_page(self, socket: WebSocket) -> bool:
        origin = socket.headers.get("origin", "")
        with suppress(ValueError):
            if urlsplit(origin).netloc == socket.headers.get("host", "?"):
                return True
        return origin in self._other_origins()


class _Connection:
    def __init__(self, socket: WebSocket, board: Board, scheduler: Scheduler) -> None:
        self._socket, self._board, self._scheduler = socket, board, scheduler
        self._latest: dict[Kind, Request] = {}
        self._answering: dict[Kind, asyncio.Task[None]] = {}
        self._cost_s: dict[Kind, float] = {}
        self._allowance, self._counted_at = float(BURST), time.monotonic()

    async def serve(self) -> None:
        listening = asyncio.create_task(self._listen())
        self._board.hang_up()  # One connection to a board bounds what a session can ask for.
        self._board.hang_up = listening.cancel
        try:
            await asyncio.wait([listening])
        finally:
            for task in (listening, *self._answering.values()):
                task.cancel()
        with suppress(RuntimeError, WebSocketDisconnect):  # The browser may have gone already.
            ended = listening.cancelled()
            await self._socket.close(status.WS_1000_NORMAL_CLOSURE if ended else listening.result())

    async def _listen(self) -> int:
        """Gives the code to close with."""
        while (message := await self._socket.receive())["type"] == "websocket.receive":
            text = message.get("text") or ""
            if len(text) > LARGEST_REQUEST:
                return status.WS_1009_MESSAGE_TOO_BIG
            if not self._within_rate():
                return status.WS_1008_POLICY_VIOLATION
            try:
                request = Request.model_validate_json(text)
            except ValidationError:
                return status.WS_1003_UNSUPPORTED_DATA
            await self._take(request)
        return status.WS_1000_NORMAL_CLOSURE

    def _within_rate(self) -> bool:
        now = time.monotonic()
        earned = REQUESTS_A_SECOND * (now - self._counted_at)
        self._allowance, self._counted_at = min(self._allowance + earned, BURST) - 1, now
        return self._allowance >= 0

    async def _take(self, request: Request) -> None:
        board, kind = self._board, request.kind
        board.apply(request.edit, request.values)
        self._latest[kind] = request
        if kind not in self._answering:
            self._answering[kind] = asyncio.create_task(self._answer(kind))
        if kind == "save":
            saved = {"kind": "saved", "edit": board.edit, "address": board.run.save()}
            await self._send(json.dumps(saved))

    async def _answer(self, kind: Kind) -> None:
        while kind in self._latest:
            patience_s = _PATIENCE_S[kind] + _COST_WEIGHT * self._cost_s.get(kind, 0)
            if reply := await self._scheduler.run(lambda: self._reply(kind), patience_s):
                await self._send(reply)
        del self._answering[kind]

    def _reply(self, kind: Kind) -> str | None:
        """Runs on a thread when its turn comes, and answers the request that is latest then."""
        request, board, start = self._latest.pop(kind), self._board, time.thread_time()
        reply: dict[str, Any]
        try:
            if kind == "save":
                return json.dumps({"kind": "rerun"}) if board.needs_rerun() else None
            reply = board.frame(request.blocks, with_sliders=kind == "main")
        except Exception:
            _log.exception("A live frame failed")
            reply = {"run": board.run.number, "edit": board.edit, "blocks": {}, "fault": _OWN_FAULT}
        self._cost_s[kind] = time.thread_time() - start
        return json.dumps({"kind": "rerun"} if kind == "save" else reply | {"kind": kind})

    async def _send(self, text: str) -> None:
        with suppress(RuntimeError, WebSocketDisconnect):  # `_listen` sees the browser go.
            await self._socket.send_text(text)
