"""Telling visitors apart without a login, by a random cookie that outlasts a page reload."""

import secrets
from collections.abc import Mapping

import streamlit as st
from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from spanlife.support.storage import digest

_COOKIE = "spanlife_visitor"
_A_YEAR_SECONDS = 365 * 86_400


def visitor() -> str:
    """A name for this browser. It is a hash, so stored jobs do not give the cookie away."""
    # With cookies off, a visitor lasts as long as the tab.
    return visitor_of(st.context.cookies) or digest(
        st.session_state.setdefault(_COOKIE, secrets.token_urlsafe())
    )


def visitor_of(cookies: Mapping[str, str]) -> str | None:
    """The name of the browser that sent these cookies, if it has one."""
    token = cookies.get(_COOKIE)
    return digest(token) if isinstance(token, str) and token else None


class VisitorCookie:
    """Middleware that gives a browser its cookie along with the first page."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_cookie(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).append(
                    "set-cookie",
                    f"{_COOKIE}={secrets.token_urlsafe()}; Max-Age={_A_YEAR_SECONDS}; Path=/; "
                    "HttpOnly; SameSite=Lax",
                )
            await send(message)

        await self._app(scope, receive, send_with_cookie if _needs_cookie(scope) else send)


def _needs_cookie(scope: Scope) -> bool:
    if scope["type"] != "http":
        return False
    request = HTTPConnection(scope)
    return "text/html" in request.headers.get("accept", "") and _COOKIE not in request.cookies
