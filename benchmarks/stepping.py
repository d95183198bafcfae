"""Time from an event to the finished frame, in Chromium: steps, moves of k, panning and zooming.

    python -m benchmarks.stepping ca-AstroPh.txt.gz

Each is timed from the event to the first task after the frame that shows it. Motion is reduced, so that
the frame is the finished one and not the start of a glide. The peer is a server rerun on the same page:
a click on "+" beside k, timed in the same way. Where painting is slow, a frame of panning or zooming moves
the last painting, and that counts as its frame.
"""

import argparse
import statistics
import sys
from collections.abc import Callable, Iterator

import psutil
from playwright.sync_api import Page

from tests.browser.stepper import EXPLORER, PLAYER, open_stepper
from tests.harness import FAOM, chromium, serving, settle, watched_page

REPEATS = 40
RERUNS = 5
TAB_MEGABYTES = 1000

# Resolves with the time from the next event of a type until the figure shows its effect.
STOPWATCH = """(host, type) => {
    const {figure} = host.player ?? host.explorer;
    const state = () => host.player && type === "click" ? figure.model.view.k : figure.panes;
    const [before, previews] = [state(), figure.previews];
    const shown = () => state() !== before || figure.previews > previews;
    window.timed = new Promise(resolve => addEventListener(type, ({timeStamp}) => {
        const poll = () => setTimeout(() =>
            shown() ? resolve(performance.now() - timeStamp) : requestAnimationFrame(poll));
        requestAnimationFrame(poll);
    }, {once: true, capture: true}));
}"""

Row = tuple[str, list[float], float]  # what was timed, its times and its target, in milliseconds


def timed(page: Page, widget: str, event: str, act: Callable[[], None]) -> float:
    page.locator(widget).evaluate(STOPWATCH, event)
    act()
    return page.evaluate("window.timed")


def step_times(page: Page) -> list[float]:
    times, key = [], "ArrowRight"
    for _ in range(REPEATS):
        if page.locator("#forward" if key == "ArrowRight" else "#back").is_disabled():
            key = "ArrowLeft" if key == "ArrowRight" else "ArrowRight"
        times.append(timed(page, PLAYER, "keydown", lambda key=key: page.keyboard.press(key)))
    return times


def rerun_milliseconds(page: Page) -> float:
    times = []
    for _ in range(RERUNS):
        page.wait_for_timeout(800)
        settle(page)
        times.append(timed(page, PLAYER, "click", page.get_by_test_id("stNumberInputStepUp").click))
    settle(page)
    return statistics.median(times)


def camera_rows(page: Page) -> Iterator[Row]:
    """On the partitions, which have the most to paint."""
    for key in ("Home", *["ArrowRight"] * 3):
        page.keyboard.press(key)
    page.wait_for_timeout(1000)
    settle(page)
    page.mouse.move(200, 330)
    page.mouse.down()
    page.mouse.move(215, 330, steps=4)
    pans = [
        timed(page, PLAYER, "pointermove", lambda i=i: page.mouse.move(217 + 2 * i, 330))
        for i in range(REPEATS)
    ]
    page.mouse.up()
    yield "ca-AstroPh: a frame of panning", pans, 50
    zooms = [timed(page, PLAYER, "wheel", lambda: page.mouse.wheel(0, -100)) for _ in range(REPEATS)]
    yield "ca-AstroPh: a frame of zooming", zooms, 50


def bounds_rows(page: Page) -> Iterator[Row]:
    page.evaluate("addEventListener('pointerup', () => { window.clicked = performance.now() }, true)")
    page.get_by_role("link", name="Bounds", exact=True).click()
    page.wait_for_selector(f"{EXPLORER}[data-ready]")
    yield (
        "ca-AstroPh: from opening Bounds to its picture",
        [page.evaluate("performance.now() - clicked")],
        3000,
    )
    page.wait_for_selector(f"{EXPLORER}[data-complete=true]")
    settle(page)
    assert "sample" not in page.locator("#selection").inner_text(), "The page fell back on a sample."
    track, count = page.locator("#k").bounding_box(), int(page.locator("#k").get_attribute("max"))

    def move_to(stop: int) -> None:
        page.mouse.move(track["x"] + 9 + (track["width"] - 18) * stop / count, track["y"] + 9)

    move_to(0)
    page.mouse.down()
    page.wait_for_timeout(300)
    stops = [*range(1, count + 1), *reversed(range(count))]
    moves = [timed(page, EXPLORER, "pointermove", lambda stop=stop: move_to(stop)) for stop in stops]
    page.mouse.up()
    yield "ca-AstroPh: a move of k, picture and histogram", moves, 100


def tab_megabytes() -> float:
    """The resident memory of the largest renderer that this process has started."""
    renderers = [
        one for one in psutil.Process().children(True) if "--type=renderer" in " ".join(one.cmdline())
    ]
    return max(one.memory_info().rss for one in renderers) / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("file", help="ca-AstroPh.txt.gz, from SNAP")
    verdicts = []

    def show(row: Row, rerun: float) -> None:
        name, times, target = row
        median = statistics.median(times)
        verdicts.append(max(times) <= target)
        verdict = f"{target:,}: {'met' if verdicts[-1] else 'missed'}"
        print(
            f"| {name} | {median:,.0f} | {max(times):,.0f} | {verdict} | {median / rerun:.2f} |", flush=True
        )

    print("| What | Median ms | Slowest ms | Target for the slowest | Median ÷ a server rerun |")
    print("|---|--:|--:|---|--:|")
    with serving(parser.parse_args().file, command=FAOM) as server, chromium() as browser:
        options = {"base_url": server.url, "reduced_motion": "reduce"}
        with watched_page(browser, **options) as page:
            open_stepper(page)
            rerun = rerun_milliseconds(page)
            for row in bounds_rows(page):
                show(row, rerun)
            page.get_by_role("link", name="Step through").click()
            settle(page)
            for row in (("ca-AstroPh: a step", step_times(page), 100), *camera_rows(page)):
                show(row, rerun)
        for n, target in {50: 100, 500: 100, 200_000: 300}.items():
            with watched_page(browser, **options) as page:
                open_stepper(page, f"?generator=ba&n={n}&seed=0")
                rerun = rerun_milliseconds(page)
                show((f"BA, {n:,} vertices: a step", step_times(page), target), rerun)
                megabytes = tab_megabytes()
    print(f"\nThe tab holds {megabytes:,.0f} MB at 200,000 vertices; the target is {TAB_MEGABYTES:,}.")
    sys.exit(not all(verdicts) or megabytes > TAB_MEGABYTES)


if __name__ == "__main__":
    main()
