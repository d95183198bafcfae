"""What the server does besides running pages, whichever command started it."""

import logging
import os
import socket
import sys
import threading
import webbrowser
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from dataclasses import dataclass
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from typing import Any

import streamlit as st
import uvicorn

from faom.errors import InputError
from faom.graph import Graph
from faom.text import markdown
from faom.ui import compatibility, warm_up
from faom.workspace.model import Workspace

PACKAGE = Path(__file__).resolve().parents[1]
# A wheel has the app inside the package, and a checkout has it beside.
APP = (PACKAGE / "_app" if (PACKAGE / "_app").is_dir() else PACKAGE.parent) / "app.py"
PING_SECONDS = 30  # Streamlit's default
LARGEST_REQUEST = 25 * 2**20  # bytes in one WebSocket message; Streamlit's default

# What each visitor starts with: a workspace, a graph and its title, or None for the worked example.
Opening = Workspace | tuple[Graph, str] | None


@dataclass(frozen=True)
class Launch:
    """What the `faom` command was asked for."""

    host: str  # as it stands in a URL on this machine
    browse: bool
    opening: Opening


_launch: Launch | None = None  # None under `streamlit run`


def serve(listener: socket.socket, launch: Launch, announce: Callable[[str], None]) -> None:
    """Run the app on a listening socket, until a signal stops it. `announce` is given its address first.

    Raises InputError if Streamlit's TLS settings cannot be used.
    """
    global _launch
    _launch = launch
    os.environ["STREAMLIT_SERVER_PORT"] = str(listener.getsockname()[1])
    app = _imported_app()
    settings = uvicorn.Config(app, ws="websockets-sansio", log_level="warning", **_connection_settings())
    try:
        settings.load()
    except OSError as error:
        raise InputError(
            f"server.sslCertFile and server.sslKeyFile must name a certificate and its key: {error}."
        ) from None
    announce(_address(launch.host))
    uvicorn.Server(settings).run([listener])


def served_opening() -> Opening:
    """What `serve` was given to open."""
    return _launch.opening if _launch else None


@asynccontextmanager
async def lifespan(_: st.App) -> AsyncIterator[None]:
    """Prepare the process before its first visitor."""
    for warning in compatibility.adapt_streamlit():
        print(warning, file=sys.stderr, flush=True)
    logging.getLogger("streamlit.error_util").addFilter(_deserves_traceback)
    address = _address(_launch.host if _launch else st.get_option("browser.serverAddress"))
    has_screen = not st.get_option("server.headless")
    if _launch is None:
        print(f"FAOM Explorer is at {address}", flush=True)
    if _launch.browse and (has_screen or "BROWSER" in os.environ) if _launch else has_screen:
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    warm_up.begin()
    yield


def _imported_app() -> st.App:
    spec = spec_from_file_location("faom_app", APP)
    assert spec is not None and spec.loader is not None
    sys.modules[spec.name] = module = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module.app


def _connection_settings() -> dict[str, Any]:
    """Streamlit's settings for TLS and WebSockets, as Uvicorn takes them."""
    certificate, key = st.get_option("server.sslCertFile"), st.get_option("server.sslKeyFile")
    if bool(certificate) != bool(key):
        raise InputError("Set both server.sslCertFile and server.sslKeyFile, or neither.")
    ping = st.get_option("server.websocketPingInterval") or PING_SECONDS
    return {
        "ssl_certfile": certificate,
        "ssl_keyfile": key,
        "ws_ping_interval": ping,
        "ws_ping_timeout": ping,
        "ws_max_size": LARGEST_REQUEST,
        "ws_per_message_deflate": st.get_option("server.enableWebsocketCompression"),
    }


def _address(host: str) -> str:
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    path = st.get_option("server.baseUrlPath").strip("/")
    return f"{scheme}://{host}:{st.get_option('server.port')}" + (f"/{path}/" if path else "")


def _deserves_traceback(record: logging.LogRecord) -> bool:
    return not (record.exc_info and isinstance(record.exc_info[1], InputError))


def explain_error(error: Exception) -> bool:
    """Show an error from a page, fragment or callback as one message, in place of Streamlit's traceback."""
    if isinstance(error, InputError):
        st.error(markdown(error))
    elif isinstance(error, MemoryError):
        st.error("There is not enough memory for that. Try a smaller graph or a smaller k.")
    else:
        st.error(
            f"FAOM Explorer met a fault of its own ({type(error).__name__}). Your graph and settings are "
            "still there. The terminal that runs the app has the details."
        )
    return True
