"""What the web server does besides running pages."""

import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.metadata import distribution

import streamlit as st
from starlette.requests import Request
from starlette.responses import FileResponse
from starlette.routing import Route

from parts.text import literal
from spanlife.cli.serve import url
from spanlife.errors import SpanlifeError


def routes() -> list[Route]:
    """Plotly's script comes from its Python package, so the dashboard needs no internet."""
    script = str(distribution("plotly").locate_file("plotly/package_data/plotly.min.js"))

    async def send_plotly(request: Request) -> FileResponse:
        return FileResponse(script, media_type="text/javascript")

    base = str(st.get_option("server.baseUrlPath")).strip("/")
    return [Route(f"/{base}/plotly.min.js".replace("//", "/"), send_plotly)]


@asynccontextmanager
async def lifespan(app: st.App) -> AsyncIterator[None]:
    """Open the browser, which Streamlit does not do for an app with routes of its own."""
    if not st.get_option("server.headless"):
        address = url(st.get_option("server.address"), st.get_option("server.port"))
        opener = threading.Timer(0.5, webbrowser.open, [address])
        opener.daemon = True
        opener.start()
    yield


def explain(error: Exception) -> bool:
    """Show a message in place of a traceback, which stays in the server's log."""
    if isinstance(error, SpanlifeError):
        st.error(literal(str(error)), icon=":material/error:")
    else:
        st.error(
            "Spanlife met a fault of its own and cannot finish this page. The server's log has "
            "the details.",
            icon=":material/error:",
        )
    return True
