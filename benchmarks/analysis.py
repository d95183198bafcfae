"""Time the Trade-offs page in Chromium, from the click to the drawn chart.

    python -m benchmarks.analysis ca-AstroPh.txt.gz

Each round starts a new server, so nothing is cached but compiled code.
"""

import argparse
import statistics
from collections import defaultdict
from collections.abc import Iterator

from playwright.sync_api import Page

from tests.harness import FAOM, chromium, serving, settle, watched_page

FIRST_POINTS = "first points of the sweep"
SWEEP = "whole sweep: 10 values of k, 100 starts"
TARGETS = {FIRST_POINTS: 2.0, SWEEP: 60.0}

# The browser's own clock runs from the release of the mouse to the frame after the chart is in the page.
START_CLOCK = "addEventListener('pointerup', () => { window.clicked = performance.now() }, true)"
SECONDS_UNTIL = """([selector, text]) => new Promise(done => {
    const look = () => document.querySelector(selector)?.closest('.js-plotly-plot').textContent.includes(text)
        ? requestAnimationFrame(() => done((performance.now() - window.clicked) / 1000))
        : requestAnimationFrame(look);
    look();
})"""

Timings = Iterator[tuple[str, float]]


def sweep_timings(page: Page) -> Timings:
    page.get_by_role("link", name="Trade-offs", exact=True).click()
    yield FIRST_POINTS, page.evaluate(SECONDS_UNTIL, ["[class*=st-key-sweep] .point", "starts = "])
    yield SWEEP, page.evaluate(SECONDS_UNTIL, [".st-key-sweep .point:nth-of-type(10)", "starts = 100 "])


def visit(file: str) -> list[tuple[str, float]]:
    """Open the file in the stepper, as `faom FILE` does, and go on from there."""
    with serving(file, command=FAOM) as server, chromium() as browser, watched_page(browser) as page:
        page.add_init_script(START_CLOCK)
        page.goto(server.url)
        page.wait_for_selector(".faom-player[data-ready]")
        settle(page)
        return list(sweep_timings(page))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("file", help="ca-AstroPh.txt.gz, from SNAP")
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()
    measured = defaultdict(list)
    for _ in range(arguments.rounds):
        for name, seconds in visit(arguments.file):
            measured[name].append(seconds)
    print("| what | median | range | target | met |\n|---|--:|--:|--:|---|")
    for name, times in measured.items():
        median, target = statistics.median(times), TARGETS[name]
        spread = f"{min(times):.2f}–{max(times):.2f} s"
        print(
            f"| {name} | {median:.2f} s | {spread} | {target:g} s | {'yes' if median <= target else 'no'} |"
        )


if __name__ == "__main__":
    main()
