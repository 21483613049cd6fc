"""Telling visitors apart without a login, by a random cookie that each visit renews.

Whoever started Spanlife has a second cookie, given for the secret in the address that the command
opens. The client's own address proves nothing, since behind a proxy everyone's is the same.
"""

import hmac
import re
import secrets
from collections.abc import Mapping
from urllib.parse import quote, urlencode

import streamlit as st
from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.responses import RedirectResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from spanlife.jobs.owner import PARAMETER, is_owners_secret, owners_secret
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


def is_owner(cookies: Mapping[str, str]) -> bool:
    """Whether these cookies are those of whoever started Spanlife."""
    name, token = _owners_cookie()
    return hmac.compare_digest(str(cookies.get(name)).encode(errors="replace"), token.encode())


class VisitorCookie:
    """Middleware that gives a browser its cookies along with each page that it loads."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        app, cookies = self._app, {}
        if scope["type"] == "http":
            request = HTTPConnection(scope)
            given = request.query_params.get(PARAMETER)
            if "text/html" in request.headers.get("accept", ""):
                cookies = _renewed(request.cookies)
            if given is not None:
                cookies.update([_owners_cookie()] if is_owners_secret(given) else [])
                app = _without_the_secret(request)

        async def send_with_cookies(message: Message) -> None:
            if message["type"] == "http.response.start":
                for name, token in cookies.items():
                    MutableHeaders(scope=message).append(
                        "set-cookie",
                        f"{name}={token}; Max-Age={_A_YEAR_SECONDS}; Path=/; HttpOnly; "
                        "SameSite=Lax",
                    )
            await send(message)

        await app(scope, receive, send_with_cookies if cookies else send)


def _owners_cookie() -> tuple[str, str]:
    """A browser shares cookies among a host's ports, so each secret has a name of its own."""
    token = hmac.new(owners_secret().encode(), b"cookie", "sha256").hexdigest()
    return f"spanlife_owner_{digest(token)[:8]}", token


def _renewed(cookies: Mapping[str, str]) -> dict[str, str]:
    token = cookies.get(_COOKIE, "")
    is_usable = re.fullmatch(r"[A-Za-z0-9_-]{1,200}", token)
    renewed = {_COOKIE: token if is_usable else secrets.token_urlsafe()}
    renewed.update([_owners_cookie()] if is_owner(cookies) else [])
    return renewed


def _without_the_secret(request: HTTPConnection) -> RedirectResponse:
    """A redirect that takes the secret out of the address bar. It is relative, to suit a proxy."""
    query = urlencode([one for one in request.query_params.multi_items() if one[0] != PARAMETER])
    request.scope["query_string"] = query.encode()  # An access log reads it from here.
    page = quote(request.scope["path"].rpartition("/")[2])
    address = f"./{page}?{query}".removesuffix("?")
    return RedirectResponse(address, 303, {"cache-control": "no-store"})
