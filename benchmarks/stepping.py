"""Time from a key press to the finished picture, in Chromium.

    python -m benchmarks.stepping

Each graph is drawn whole. A step is timed from the key event to the first task after the frame that
shows it. The peer is a server rerun on the same page: a click on "+" beside k, timed in the same way.
"""

import statistics

from playwright.sync_api import Page

from tests.browser.stepper import PLAYER, open_stepper
from tests.harness import chromium, serving, settle, watched_page

TARGETS = {50: 100, 500: 250}  # milliseconds, by vertices
STEPS = 60
RERUNS = 5

# Resolves with the time from the next event of a type until the player has been drawn differently.
STOPWATCH = """(host, type) => {
    const state = () => host.dataset.step + host.player.parts.sentence.textContent;
    const before = state();
    window.timed = new Promise(resolve => addEventListener(type, ({timeStamp}) => {
        const poll = () => setTimeout(() =>
            state() === before ? requestAnimationFrame(poll) : resolve(performance.now() - timeStamp));
        requestAnimationFrame(poll);
    }, {once: true, capture: true}));
}"""


def step_times(page: Page) -> list[float]:
    times, key = [], "ArrowRight"
    for _ in range(STEPS):
        if page.locator("#forward" if key == "ArrowRight" else "#back").is_disabled():
            key = "ArrowLeft" if key == "ArrowRight" else "ArrowRight"
        page.locator(PLAYER).evaluate(STOPWATCH, "keydown")
        page.keyboard.press(key)
        times.append(page.evaluate("window.timed"))
    return times


def rerun_times(page: Page) -> list[float]:
    for key in ("Home", "ArrowRight", "ArrowRight"):
        page.keyboard.press(key)
    times = []
    for _ in range(RERUNS):
        page.wait_for_timeout(500)
        settle(page)
        page.locator(PLAYER).evaluate(STOPWATCH, "click")
        page.get_by_test_id("stNumberInputStepUp").click()
        times.append(page.evaluate("window.timed"))
    return times


def main() -> None:
    print("| Vertices | Detail | Median ms | Slowest ms | Target ms | A change of k ÷ median |")
    print("|---|---|---|---|---|---|")
    with serving() as server, chromium() as browser:
        for n, target in TARGETS.items():
            with watched_page(browser, base_url=server.url) as page:
                open_stepper(page, f"?generator=ba&n={n}&seed=0")
                page.locator("#menu summary").click()
                page.locator("#extent").select_option("whole")
                page.locator("#menu summary").click()
                page.locator("#leftOut").wait_for(state="hidden")
                rerun = statistics.median(rerun_times(page))
                for detail in ("coarse", "fine"):
                    page.locator("#detail").select_option(detail)
                    page.wait_for_timeout(500)
                    settle(page)
                    if detail == "fine":  # The end of Dijkstra's steps has the most layers to paint.
                        page.locator("#scrubber").fill(str(max(n - STEPS // 2, 0)))
                        page.wait_for_timeout(500)
                        settle(page)
                    times = step_times(page)
                    median = statistics.median(times)
                    verdict = "met" if max(times) < target else "missed"
                    cells = (
                        n,
                        detail,
                        f"{median:.0f}",
                        f"{max(times):.0f}",
                        f"{target}: {verdict}",
                        f"{rerun / median:.0f}",
                    )
                    print(f"| {' | '.join(map(str, cells))} |")


if __name__ == "__main__":
    main()
