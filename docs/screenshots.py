"""Remake every picture in the manual.

python -m docs.screenshots
"""

from pathlib import Path

from tests.browser.stepper import PLAYER, open_stepper
from tests.harness import chromium, serving, settle, watched_page

IMAGES = Path(__file__).parent / "images"
WORKED = "?example=worked&k=4&start=v0&rule=verify"
PLAYER_ALONE = {
    "phase-tree": f"{WORKED}&step=1.tree",
    "phase-nearest": f"{WORKED}&step=1.nearest",
    "phase-partitions": f"{WORKED}&step=1.partitions",
    "phase-shortcuts": f"{WORKED}&step=1.shortcuts",
    "phase-route": f"{WORKED}&step=1.shortcuts&vertex=v6&route=1",
    "phase-bounds": f"{WORKED}&step=1.bounds",
    "large-graph": "?generator=ba&n=20000&seed=0&k=16&step=1.partitions",
}
WHOLE_WINDOW = {
    "stepper": f"/{WORKED}&step=1.shortcuts&vertex=v6",
    "bounds": "/bounds?generator=ba&n=2000&seed=0",
}


def main() -> None:
    with serving() as server, chromium() as browser:
        for name, link in (PLAYER_ALONE | WHOLE_WINDOW).items():
            with watched_page(browser, base_url=server.url) as page:
                if name in PLAYER_ALONE:
                    open_stepper(page, link)
                else:
                    page.goto(link)
                settle(page)
                page.wait_for_timeout(1500)
                (page.locator(PLAYER) if name in PLAYER_ALONE else page).screenshot(
                    path=IMAGES / f"{name}.png"
                )


if __name__ == "__main__":
    main()
