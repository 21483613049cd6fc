"""What the web server does besides running pages."""

import ctypes
import logging
import platform
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from pathlib import Path

import streamlit as st
from starlette.middleware import Middleware
from starlette.routing import BaseRoute, Route, WebSocketRoute
from threadpoolctl import threadpool_limits

from parts.compute import jobs
from parts.frame.scripts import Script
from parts.frame.text import sentence
from parts.frame.visitor import VisitorCookie
from parts.live.channel import Channel
from spanlife.cli.serve import url
from spanlife.jobs.owner import owners_address, owners_secret
from spanlife.jobs.sites import prune_sites
from spanlife.study.long_work import leave_to_jobs
from spanlife.support.errors import SpanlifeError
from spanlife.views.charts.chart import plotly_file

_PLOTLY = Script(plotly_file())
_M_ARENA_MAX = -8
"""From glibc's malloc.h"""


def routes() -> list[BaseRoute]:
    base = f"/{str(st.get_option('server.baseUrlPath')).strip('/')}".rstrip("/")
    ours = (Path(__file__).parents[1] / "live" / "browser").glob("*.js")
    channel = Channel(other_origins=lambda: st.get_option("server.corsAllowedOrigins"))
    return [
        Route(f"{base}/plotly.min.js", _PLOTLY.send),
        *(Route(f"{base}/spanlife/{file.name}", Script(file).send) for file in ours),
        WebSocketRoute(f"{base}/spanlife/live", channel.serve),
    ]


def middleware() -> list[Middleware]:
    return [Middleware(VisitorCookie)]


@asynccontextmanager
async def lifespan(app: st.App) -> AsyncIterator[None]:
    """Take up the jobs that were left waiting, and end the running ones with the server."""
    logging.getLogger("spanlife").addHandler(logging.StreamHandler())
    # The arrays are small. With a job on the other cores, waiting for BLAS's threads took longer
    # than the rest of a frame.
    threadpool_limits(1, "blas")
    # With a heap for each thread, what one frees is of no use to the others, and memory creeps up.
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)
    leave_to_jobs()
    threading.Thread(target=_PLOTLY.packed, daemon=True).start()
    owners_secret()  # Made now, so that two first requests cannot each make their own.
    with suppress(SpanlifeError):  # The pages say why.
        prune_sites()
        jobs.queue()
    # Streamlit opens no browser for an app with routes of its own.
    if not st.get_option("server.headless"):
        address = url(st.get_option("server.address"), st.get_option("server.port"))
        opener = threading.Timer(0.5, webbrowser.open, [owners_address(address)])
        opener.daemon = True
        opener.start()
    yield
    jobs.close_queue()


def explain(error: Exception) -> bool:
    """Show a message in place of a traceback, which stays in the server's log."""
    if isinstance(error, SpanlifeError):
        st.error(sentence(error), icon=":material/error:")
    else:
        st.error(
            "Spanlife met a fault of its own and cannot finish this page. The server's log has "
            "the details.",
            icon=":material/error:",
        )
    return True
