"""Time from starting `faom` to the worked example drawn in Chromium.

    python benchmarks/startup.py

Chromium is already running, with an empty cache for each start. The first start has nothing compiled.
The peer is a Streamlit app that shows one word, started in turn with ours.
"""

import statistics
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

from playwright.sync_api import Browser

from tests.harness import DRAWN, FAOM, ROOT, STREAMLIT, chromium, serving

STARTS = 5
TARGET_SECONDS = 3


def seconds_until(
    selectors: Sequence[str], browser: Browser, command: Sequence[str], cache: str
) -> list[float]:
    """When each of these appears, counted from the start of the command."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page, times = context.new_page(), []
        began = time.perf_counter()
        with serving(
            command=command, env={"NUMBA_CACHE_DIR": cache, "PYTHONDONTWRITEBYTECODE": ""}
        ) as server:
            page.goto(server.url, wait_until="commit")
            for selector in selectors:
                while not page.locator(selector).count():  # Playwright's own waiting polls too seldom.
                    if time.perf_counter() - began > 120:
                        raise TimeoutError(f"{selector} never appeared:\n{server.log()}")
                    time.sleep(0.03)
                times.append(time.perf_counter() - began)
    return times


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        Path(folder, "word.py").write_text("import streamlit as st\nst.text('word')\n")
        peer = [str(Path(folder, "word.py")) if word == str(ROOT / "app.py") else word for word in STREAMLIT]
        told, first = seconds_until(["text=Compiling FAOM", DRAWN], browser, FAOM, folder)
        ours, theirs = [], []
        for _ in range(STARTS):
            ours += seconds_until([DRAWN], browser, FAOM, folder)
            theirs += seconds_until(["[data-testid=stText]"], browser, peer, folder)
    print("| Start | Seconds |\n|---|---|")
    print(f"| `faom`, the very first time | {first:.1f}; the page says that it is compiling at {told:.1f} |")
    for name, times in (("`faom`, once compiled", ours), ("A Streamlit app of one word", theirs)):
        print(f"| {name} | {statistics.median(times):.2f} ({min(times):.2f} to {max(times):.2f}) |")
    median = statistics.median(ours)
    verdict = "met" if median <= TARGET_SECONDS else "missed"
    print(f"\n{median / statistics.median(theirs):.2f} times the peer; {TARGET_SECONDS} s: {verdict}")


if __name__ == "__main__":
    main()
