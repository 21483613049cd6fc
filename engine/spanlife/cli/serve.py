"""Starting the dashboard."""

import os
import runpy
import socket
import sys
from typing import Annotated

import typer

from spanlife.jobs.owner import owners_address
from spanlife.support import paths
from spanlife.support.errors import InputError, quoted, require_whole
from spanlife.support.settings import Settings

_USUAL_PORTS = range(8501, 8521)
_EVERYWHERE = ("0.0.0.0", "::")


def serve(
    host: Annotated[
        str, typer.Option(help="The address to listen on. 0.0.0.0 shares it, with no login.")
    ] = "127.0.0.1",
    port: Annotated[int | None, typer.Option(help="By default, the first free from 8501.")] = None,
    browser: Annotated[bool, typer.Option(help="Open the dashboard in a browser.")] = True,
    compute: Annotated[
        bool, typer.Option(help="Let visitors start simulations and training.")
    ] = True,
) -> None:
    """Serve the dashboard."""
    if not compute:
        os.environ["SPANLIFE_NO_COMPUTE"] = "1"
    Settings.from_environment()  # A bad setting is better reported here than on a page.
    ports = _USUAL_PORTS if port is None else [require_whole("port", port, 1, 65535)]
    port = _first_free(host, ports)
    print(f"Spanlife is at {url(host, port)} (Ctrl+C stops it)", flush=True)
    if sys.stdout.isatty():
        private = owners_address(url(host, port))
        print(f"Your own sites open in any browser at {private} (keep it private)", flush=True)
    else:  # A log must not hold the secret.
        print(f"`spanlife sites --link --port {port}` shows your own sites' address", flush=True)
    if host in _EVERYWHERE:
        print(f"Others reach it, with no login, at {url(socket.gethostname(), port)}", flush=True)
    sys.argv = [
        *("streamlit", "run", str(paths.APP)),
        f"--server.address={host}",
        f"--server.port={port}",
        *(() if browser else ("--server.headless=true",)),
        "--server.fileWatcherType=none",
        # Streamlit's own greeting asks a web service for the public address of a shared server.
        "--logger.hideWelcomeMessage=true",
    ]
    runpy.run_module("streamlit", run_name="__main__")


def url(host: str | None, port: int) -> str:
    """The address at which this machine's browser finds the server."""
    name = "localhost" if not host or host in _EVERYWHERE else host
    return f"http://[{name}]:{port}/" if ":" in name else f"http://{name}:{port}/"


def _first_free(host: str, ports: range | list[int]) -> int:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET

    def refusal(port: int) -> str | None:
        try:
            socket.create_server((host, port), family=family).close()
        except (OSError, TypeError) as error:
            return str(getattr(error, "strerror", error)).partition(" (")[0]
        return None

    reason = refusal(0) if host else "it is empty"  # Port 0 asks for any free one.
    if reason:
        raise InputError(f"host={quoted(host)}: must be an address of this machine ({reason})")
    for port in ports:
        if not (reason := refusal(port)):
            return port
    raise InputError(f"port={ports[-1]}: {reason}; choose another with --port")
