"""A real server and a real browser, for tests, benchmarks and screenshots.

with serving() as server, chromium() as browser, watched_page(browser) as page:
    page.goto(server.url)
    settle(page)
"""

import os
import re
import shutil
import socket
import ssl
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from http.client import HTTPConnection, HTTPSConnection
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, ConsoleMessage, Page, Route, sync_playwright

ROOT = Path(__file__).resolve().parents[1]
LOOPBACK = "127.0.0.1"
FAOM = (sys.executable, "-m", "faom", "--no-browser", "--port", "{port}")
STREAMLIT = (sys.executable, "-m", "streamlit", "run", str(ROOT / "app.py"))
STREAMLIT += ("--server.headless", "true", "--server.port", "{port}")
OUTSIDE = re.compile(r"^https?://(?!(127\.0\.0\.1|localhost)[:/])")
PAGE_PATHS = ("/", "/graph", "/bounds", "/tradeoffs", "/paper")
DRAWN = '[data-ready="true"]'  # a widget, once it has drawn a graph
PATIENCE = 120  # seconds; a first start compiles
BROWSER_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
# Streamlit opens a deep link by trying its endpoints below that page first.
EXPECTED_MISSES = ("/_stcore/health", "/_stcore/host-config")


class NoChromium(RuntimeError):
    pass


@dataclass(frozen=True)
class Server:
    port: int
    process: subprocess.Popen[bytes]
    log_path: Path

    @property
    def url(self) -> str:
        return f"http://{LOOPBACK}:{self.port}"

    def log(self) -> str:
        """All that the server has printed."""
        return self.log_path.read_text(encoding="utf-8", errors="replace")


def free_port() -> int:
    with socket.create_server((LOOPBACK, 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def serving(
    *arguments: str,
    command: Sequence[str] = STREAMLIT,
    port: int | None = None,
    cwd: Path = ROOT,
    env: Mapping[str, str] | None = None,
    tls: ssl.SSLContext | None = None,
) -> Iterator[Server]:
    """Run the app on loopback, from when it answers until the block ends. `tls` trusts its certificate."""
    health = f"/{(env or {}).get('STREAMLIT_SERVER_BASE_URL_PATH', '')}".rstrip("/") + "/_stcore/health"
    port = port or free_port()
    words = [word.replace("{port}", str(port)) for word in command] + list(arguments)
    with tempfile.TemporaryDirectory() as folder, Path(folder, "log").open("wb") as log:
        process = subprocess.Popen(
            words,
            cwd=cwd,
            env={**os.environ, **(env or {})},
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
        )
        try:
            server = Server(port, process, Path(log.name))
            _wait_until_healthy(server, health, tls)
            yield server
        finally:
            process.terminate()
            try:
                process.wait(5)
            except subprocess.TimeoutExpired:
                process.kill()
                process.wait()


def _wait_until_healthy(server: Server, path: str, tls: ssl.SSLContext | None) -> None:
    deadline = time.monotonic() + PATIENCE
    while server.process.poll() is None and time.monotonic() < deadline:
        connect = partial(HTTPSConnection, context=tls) if tls else HTTPConnection
        connection = connect(LOOPBACK, server.port, timeout=PATIENCE)
        try:
            connection.request("GET", path)
            if connection.getresponse().status == 200:
                return
        except OSError:
            pass
        finally:
            connection.close()
        time.sleep(0.02)
    raise RuntimeError(f"The server did not start:\n{server.log()}")


@contextmanager
def chromium() -> Iterator[Browser]:
    """Headless Chromium: the one that FAOM_CHROMIUM names, one on PATH, or Playwright's own."""
    with sync_playwright() as playwright:
        setting = os.environ.get("FAOM_CHROMIUM")
        names = [setting] if setting else [*BROWSER_NAMES, playwright.chromium.executable_path]
        path = next(filter(None, map(shutil.which, names)), None)
        if path is None:
            raise NoChromium(
                "No Chromium: put it on PATH, set FAOM_CHROMIUM, or run `playwright install chromium`."
            )
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-gpu", "--disable-quic"])
        try:
            yield browser
        finally:
            browser.close()


@contextmanager
def watched_page(browser: Browser, **options: Any) -> Iterator[Page]:
    """A new visitor's tab. An outside request is blocked; it, or a console error, fails the block.

    The options are those of Playwright's `new_context`, such as `color_scheme` and `viewport`.
    """
    faults: list[str] = []

    def block(route: Route) -> None:
        faults.append(f"Outside request: {route.request.url}")
        route.abort()

    def note(message: ConsoleMessage) -> None:
        if message.type == "error" and not message.location["url"].endswith(EXPECTED_MISSES):
            faults.append(f"Console error: {message.text} ({message.location['url']})")

    with browser.new_context(**{"viewport": {"width": 1366, "height": 768}, **options}) as context:
        context.set_default_timeout(PATIENCE * 1000 / 2)
        context.route(OUTSIDE, block)
        context.on("console", note)
        context.on("weberror", lambda error: faults.append(f"Script error: {error.error}"))
        yield context.new_page()
    assert not faults, "\n".join(faults)


def settle(page: Page) -> None:
    """Wait until the page's script has finished and its elements have loaded."""
    page.wait_for_function(
        """() => {
            const busy = !document.querySelector('[data-testid=stApp][data-test-script-state=notRunning]')
                || !document.querySelector('[data-testid=stElementContainer]')
                || document.querySelector('[data-testid=stSkeleton], [data-stale=true]')
                || [...document.querySelectorAll('.st-key-player *')].some(({shadowRoot}) =>
                    shadowRoot && (shadowRoot.lastChild?.player?.state.awaits_drawing ?? true));
            window.quietPolls = busy ? 0 : (window.quietPolls ?? 0) + 1;
            return window.quietPolls > 4 && delete window.quietPolls;
        }""",
        polling=50,
        timeout=PATIENCE * 1000,
    )
