"""The live channel and its guards, on a server of the test's own that has no Streamlit."""

import json
import socket
import threading
import time
from dataclasses import dataclass

import pytest
import uvicorn
from starlette.applications import Starlette
from starlette.routing import WebSocketRoute
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

from parts.frame.visitor import visitor_of
from parts.live import blocks, channel
from parts.live.board import Board, Control
from parts.live.slider import Slider
from spanlife.study.scenario import Parameter, Scenario, horizon_parameter, target_parameter
from spanlife.support.errors import InputError
from spanlife.support.units import SYSTEMS

LOAD = Parameter(label="Load", help="", unit="kN", default=200, low=100, high=900, step=10)
PARTNER = "https://partner.example"


@dataclass(frozen=True, kw_only=True)
class Beam(Scenario):
    load: float = LOAD.declare()
    target_beta: float = target_parameter(2, 5).declare()
    horizon: int = horizon_parameter(50).declare()


@pytest.fixture(scope="module")
def host():
    app = Starlette(routes=[WebSocketRoute("/live", channel.Channel(lambda: [PARTNER]).serve)])
    server = uvicorn.Server(uvicorn.Config(app, log_level="error", loop="asyncio"))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
        thread.start()
        yield f"127.0.0.1:{listener.getsockname()[1]}"
        server.should_exit = True
        thread.join(10)


def new_board(prepare=lambda beam: beam.load):
    board, values = Board(visitor_of({"spanlife_visitor": "mine"})), Beam().values()
    run = board.start_run(Beam, values, lambda: f"?load={values['load']:g}", SYSTEMS["kn"])
    run.prepare = prepare
    run.blocks["answer"] = lambda load: blocks.headline(f"<{load:g}>")
    slider = Slider.of("load", LOAD, SYSTEMS["kn"])
    board.controls["load"] = Control(slider, lambda value: values.update(load=value))
    return board


@pytest.fixture
def join(host):
    def to(board, cookie="mine", origin=f"http://{host}"):
        return connect(
            f"ws://{host}/live?board={getattr(board, 'token', board)}",
            origin=origin,
            additional_headers={"cookie": f"spanlife_visitor={cookie}"},
            proxy=None,
        )

    return to


def request(edit, kind="main", **values):
    return json.dumps({"kind": kind, "edit": edit, "values": values, "blocks": ["answer"]})


def reply(line):
    return json.loads(line.recv(30))


def shown(line):
    return reply(line)["blocks"]["answer"]["above"]


def closing_code(line):
    try:
        while True:
            line.recv(30)
    except ConnectionClosed as closed:
        return closed.rcvd.code


def test_a_move_is_answered_as_text_and_a_release_is_saved(join):
    with join(board := new_board()) as line:
        line.send(request(1, load=350))
        assert shown(line) == "<h2>&lt;350&gt;</h2>"
        line.send(request(2, "save", load=360))
        assert reply(line) == {"kind": "saved", "edit": 2, "address": "?load=360"}
    assert board.run.values["load"] == 360


def test_an_older_edit_never_undoes_a_newer_one(join):
    with join(new_board()) as line:
        line.send(request(5, load=500))
        reply(line)
        line.send(request(4, load=400))
        assert "500" in shown(line)


@pytest.mark.parametrize("load", [99, 901, float("nan"), float("inf"), -1e308])
def test_a_value_that_set_would_refuse_is_not_used(join, load):
    with pytest.raises(InputError):
        Beam.from_values({"load": load})
    with join(board := new_board()) as line:
        line.send(request(1, load=load, horizon=7, other=1))
        assert "200" in shown(line)
    assert "must be from 100 to 900 kN" in board.refused["load"]
    assert board.run.values == Beam().values()


@pytest.mark.parametrize(
    "stranger",
    [
        {"cookie": "theirs"},
        {"cookie": ""},
        {"origin": "https://elsewhere.example"},
        {"origin": "http://127.0.0.1:1"},
        {"origin": "http://["},
        {"origin": None},
    ],
)
def test_only_the_owner_is_served_and_only_from_our_own_pages(join, stranger):
    board = new_board()
    with pytest.raises(InvalidStatus, match="403"):
        join(board, **stranger)
    with join(board, origin=PARTNER) as line:
        line.send(request(0))
        assert "200" in shown(line)


def test_an_unknown_board_is_refused(join):
    with pytest.raises(InvalidStatus, match="403"):
        join("unknown")


@pytest.mark.parametrize(
    ("message", "code"),
    [
        (" " * channel.LARGEST_REQUEST + request(1), 1009),
        ("[" * 2000, 1003),
        (b"\x00", 1003),
        (request(1, load=[350]), 1003),
        (request(1, load=True), 1003),
        (request(-1), 1003),
        (request(1, "other"), 1003),
    ],
    ids=["large", "nested", "binary", "list", "boolean", "negative", "kind"],
)
def test_a_request_that_no_page_sends_ends_the_connection(join, message, code):
    with join(board := new_board()) as line:
        line.send(message)
        assert closing_code(line) == code
    assert board.edit == 0


def test_too_many_requests_end_the_connection(join, monkeypatch):
    monkeypatch.setattr(channel, "BURST", 5)
    monkeypatch.setattr(channel, "REQUESTS_A_SECOND", 0)
    with join(board := new_board()) as line:
        for edit in range(1, 7):
            line.send(request(edit, load=300))
        assert closing_code(line) == 1008
    assert board.edit == 5


def test_a_board_has_one_connection(join):
    with join(board := new_board()) as first:
        first.send(request(0))
        reply(first)
        with join(board):
            assert closing_code(first) == 1000


def test_a_slow_visitor_skips_stale_requests_and_stalls_nobody(join):
    started, free, worked_on = threading.Event(), threading.Event(), []

    def slowly(beam):
        worked_on.append(beam.load)
        started.set()
        free.wait(30)
        return beam.load

    with join(board := new_board(slowly)) as slow, join(new_board()) as other:
        slow.send(request(1, load=101))
        started.wait(30)
        for edit in range(2, 51):
            slow.send(request(edit, load=100 + edit))
        other.send(request(1, load=700))
        assert "700" in shown(other)
        deadline = time.monotonic() + 30
        while board.edit < 50 and time.monotonic() < deadline:
            time.sleep(0.01)
        free.set()
        assert [reply(slow)["edit"], reply(slow)["edit"]] == [1, 50]
    assert worked_on == [101, 150]


@pytest.mark.parametrize(
    ("error", "said"),
    [(InputError("it is too heavy"), "It is too heavy"), (KeyError("secret"), "fault of its own")],
)
def test_inputs_with_no_answer_say_why_and_have_the_page_run_again(join, error, said):
    def prepare(beam):
        raise error

    with join(new_board(prepare)) as line:
        line.send(request(1, load=300))
        fault = reply(line)["fault"]
        assert said in fault
        assert "secret" not in fault
        line.send(request(1, "save"))
        assert {reply(line)["kind"], reply(line)["kind"]} == {"saved", "rerun"}
