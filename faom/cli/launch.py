"""`faom` and `faom FILE`: serve the app."""

import errno
import gc
import os
import signal
import socket
import sys
from argparse import Namespace
from ipaddress import ip_address
from pathlib import Path
from typing import Any

import faom
from faom.cli.parsing import Parser
from faom.cli.reading import add_reading_flags, flag, read_graph, reading_options, tell_notices
from faom.errors import InputError
from faom.workspace.model import Workspace

USUAL_PORTS = range(8501, 8600)
USAGE = """faom [FILE] [options]          open the app
       faom solve FILE [options]      find a 1-median; see `faom solve --help`
       faom check FILE TABLE --k N    test your own table; see `faom check --help`
       faom exercise --out FOLDER     write question sheets; see `faom exercise --help`
       faom paper [FILE ...]          rerun the paper; see `faom paper --help`"""
EXAMPLES = """
    faom                                   the app, on the worked example
    faom roads.csv --vertices towns.csv    the app, on your graph
    faom --host 0.0.0.0 --no-browser       serve a class: anyone on the network can visit
    faom solve network.txt.gz --json       no app, only the answer
"""


def parser() -> Parser:
    parser = Parser("faom", USAGE, "FAOM Explorer: see how the 1-median of a graph is found.", EXAMPLES)
    add = parser.add_argument
    add("file", nargs="?", metavar="FILE", help="a graph or saved workspace that every visitor starts with")
    add("--host", default="127.0.0.1", metavar="H", help="the address to listen on (this machine only)")
    add("--port", type=int, metavar="N", help=f"the port (the first free one from {USUAL_PORTS[0]})")
    add("--no-browser", action="store_true", help="do not open a browser")
    add("--version", action="version", version=f"faom {faom.__version__}")
    add_reading_flags(parser)
    return parser


def run(arguments: Namespace) -> None:
    options = reading_options(arguments)
    if options and arguments.file is None:
        raise InputError(f"{flag(next(iter(options)))} says how to read a FILE, and none was given.")
    opening = None if arguments.file is None else _read(arguments.file, options)
    with listen(arguments.host, arguments.port) as listener:
        # The server passes a signal on once it has shut down. Visitors' threads are not waited for.
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda *_: os._exit(0))
        if isinstance(opening, tuple):
            tell_notices(opening[0])
        host = listener.getsockname()[0]

        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # Idle ones spin, and visitors have their own.
        gc.disable()  # until the warm-up has ended: imports make many objects and no garbage
        from faom.ui import hosting

        launch = hosting.Launch(own_address(host), browse=not arguments.no_browser, opening=opening)
        hosting.serve(listener, launch, lambda address: print(welcome(host, address)))


def _read(path: str, options: dict[str, Any]) -> Workspace | tuple[faom.Graph, str]:
    """A saved workspace, or else a graph and its title."""
    from faom.io.reading import read_file
    from faom.io.workspace_format import is_workspace_file
    from faom.workspace.files import read_workspace

    if os.path.isfile(path) and is_workspace_file(data := read_file(path).data):  # noqa: PTH113 (it never raises)
        if options:
            raise InputError(f"{flag(next(iter(options)))} does not apply to a saved workspace.")
        return read_workspace(data)
    return read_graph(path, **options), Path(path).name


def listen(host: str, port: int | None) -> socket.socket:
    """A socket on this port, or else on the first usual one that is free."""
    if port is not None and not 0 <= port <= 65535:
        raise InputError(f"The port must be between 0 and 65535, not {port}.")
    if not host.strip():
        raise InputError("The host is empty. To let other machines visit, give 0.0.0.0.")
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for number in [*USUAL_PORTS, 0] if port is None else [port]:
        try:
            _check_free_on_other_addresses(number)
            listener = socket.create_server((host, number), family=family)
        except (OSError, TypeError) as error:  # A TypeError is a name that no host can have.
            code = getattr(error, "errno", None)
            if code not in (errno.EADDRINUSE, errno.EACCES):
                raise InputError(
                    f"Cannot listen on {host!r}: it is not an address of this machine."
                ) from None
        else:
            listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)  # for small, quick answers
            return listener
    trouble = "in use" if code == errno.EADDRINUSE else "reserved"
    raise InputError(f"Port {port} is {trouble}. Choose another, or leave out --port to get a free one.")


def _check_free_on_other_addresses(port: int) -> None:
    """Raise OSError if a server has this port on all addresses, or on loopback.

    Linux refuses a port whose address overlaps another server's. macOS and Windows refuse only the very same
    address, and would give us that server's visitors, or give it ours.
    """
    if sys.platform == "linux" or port == 0:
        return
    for address in ("0.0.0.0", "127.0.0.1", "::", "::1"):
        try:
            with socket.socket(socket.AF_INET6 if ":" in address else socket.AF_INET) as probe:
                if sys.platform != "win32":  # There it would let the probe share a port that is in use.
                    probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, True)
                probe.bind((address, port))
        except OSError as error:
            if error.errno in (errno.EADDRINUSE, errno.EACCES):  # Any other means that there is no IPv6.
                raise


def own_address(host: str) -> str:
    """The host to put in a local URL for a server that listens on this IP address."""
    address = ip_address(host)
    return "localhost" if address.is_unspecified else f"[{host}]" if address.version == 6 else host


def welcome(host: str, address: str) -> str:
    """What to print for a server that listens on the IP address `host`, and has this local URL."""
    lines = [f"FAOM Explorer is at {address}"]
    if ip_address(host).is_unspecified:
        public = address.replace("localhost", socket.gethostname(), 1)
        lines.append(f"From other machines: {public}, or this one's IP address.")
    if not ip_address(host).is_loopback:
        lines.append("There is no login: anyone who can reach this machine can use the app.")
    return "\n".join([*lines, "Press Ctrl-C to stop."])
