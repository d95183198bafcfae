"""What the server does besides running pages, whichever command started it."""

import logging
import os
import runpy
import socket
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

import streamlit as st
import uvicorn
from streamlit import cli_util, config, net_util, runtime
from streamlit.runtime.pages_manager import PagesManager

from faom.errors import InputError
from faom.graph import Graph
from faom.text import markdown
from faom.ui import warm_up
from faom.workspace.model import Workspace

PACKAGE = Path(__file__).resolve().parents[1]
# A wheel has the app inside the package, and a checkout has it beside.
APP = (PACKAGE / "_app" if (PACKAGE / "_app").is_dir() else PACKAGE.parent) / "app.py"


# What each visitor starts with: a workspace, a graph and its title, or None for the worked example.
Opening = Workspace | tuple[Graph, str] | None


def serve(listener: socket.socket, own_address: str, *, browse: bool, opening: Opening) -> None:
    """Run the app on a listening socket, until a signal stops it."""
    app = runpy.run_path(str(APP))["app"]
    app.state["opening"] = opening
    has_screen = not config.get_option("server.headless") or "BROWSER" in os.environ
    config.set_option("server.headless", not (browse and has_screen))
    config.set_option("server.port", listener.getsockname()[1])
    config.set_option("browser.serverAddress", own_address)
    settings = uvicorn.Config(
        app,
        ws="websockets-sansio",
        ws_max_size=config.get_option("server.maxWidgetStateSize") * 2**20,
        ws_per_message_deflate=False,
        log_level="warning",
    )
    uvicorn.Server(settings).run([listener])


@asynccontextmanager
async def lifespan(app: st.App) -> AsyncIterator[None]:
    """Prepare the process before its first visitor."""
    # A script cannot reach its st.App, only the app's runtime, so that carries the opening to it.
    vars(runtime.get_instance())["faom_opening"] = app.state.get("opening")
    # Seeing pages/, Streamlit would answer a first deep link with that page alone, skipping app.py.
    PagesManager.uses_pages_directory = False
    # To judge a request from another site, it would ask the internet for this machine's addresses.
    vars(net_util).update(get_internal_ip=lambda: None, get_external_ip=lambda: None)
    logging.getLogger("streamlit.error_util").addFilter(_deserves_traceback)
    if not config.get_option("server.headless"):
        address, port = config.get_option("browser.serverAddress"), config.get_option("server.port")
        cli_util.open_browser(f"http://{address}:{port}")
    config.set_option("server.headless", True)  # Otherwise pages carry Streamlit's hints for developers.
    warm_up.begin()
    yield


def served_opening() -> Opening:
    """What `serve` was given to open. It is None under `streamlit run`."""
    return vars(runtime.get_instance()).get("faom_opening")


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
