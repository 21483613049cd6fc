"""Sending the browser its scripts: compressed once, and not again to a browser that has them."""

import gzip
import threading
from pathlib import Path

from starlette.requests import Request
from starlette.responses import Response

from spanlife.support.storage import digest


class Script:
    def __init__(self, file: Path) -> None:
        self._file = file
        self._packing = threading.Lock()
        self._packed: tuple[str, bytes] | None = None

    def packed(self) -> tuple[str, bytes]:
        """The script's entity tag, and its compressed content."""
        with self._packing:
            if self._packed is None:
                content = self._file.read_bytes()
                self._packed = f'W/"{digest(content)}"', gzip.compress(content, compresslevel=6)
            return self._packed

    def send(self, request: Request) -> Response:
        tag, packed = self.packed()
        # A browser asks each time, so that it never runs an old script against a new server.
        headers = {"etag": tag, "cache-control": "no-cache", "vary": "accept-encoding"}
        if tag in request.headers.get("if-none-match", ""):
            return Response(status_code=304, headers=headers)
        if "gzip" not in request.headers.get("accept-encoding", ""):
            return Response(self._file.read_bytes(), headers=headers, media_type="text/javascript")
        headers["content-encoding"] = "gzip"
        return Response(packed, headers=headers, media_type="text/javascript")
