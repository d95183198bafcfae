"""Remake every picture in the manual.

python -m docs.screenshots [NAME ...]
"""

import io
import sys
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page

from tests.browser.stepper import EXPLORER, PLAYER, of_figure
from tests.harness import DRAWN, chromium, serving, settle, watched_page

IMAGES = Path(__file__).parent / "images"
WORKED = "?example=worked&k=4&start=v0&rule=verify"
PLAYER_ALONE = {
    "phase-tree": f"{WORKED}&step=1.tree",
    "phase-nearest": f"{WORKED}&step=1.nearest",
    "phase-partitions": f"{WORKED}&step=1.partitions",
    "phase-shortcuts": f"{WORKED}&step=1.shortcuts",
    "phase-route": f"{WORKED}&step=1.routes",
    "phase-bounds": f"{WORKED}&step=1.bounds",
    "large-graph": "?generator=ba&n=20000&seed=0&k=16&step=1.partitions",
}
WHOLE_WINDOW = {
    "stepper": f"{WORKED}&step=1.shortcuts&vertex=v6",
    "bounds": "bounds?example=river-towns&k=64",
}
ANIMATED = {"dragging-k": "bounds?generator=ba&n=20000&seed=0&weights=unit&lengths=unit&k=1"}
LARGEST_ANIMATION = 2_000_000  # bytes


def animate(page: Page, path: Path) -> None:
    """Save a frame for each stop of the slider, as a GIF with one palette."""
    page.set_viewport_size({"width": 1060, "height": 700})
    page.wait_for_selector(f"{EXPLORER}[data-complete=true]")
    slider, frames, box = page.locator("#k"), [], page.locator(EXPLORER).bounding_box()
    clip = {"x": box["x"] - 12, "y": box["y"] - 8, "width": box["width"] + 24, "height": box["height"] + 12}
    for stop in range(int(slider.get_attribute("max")) + 1):
        slider.fill(str(stop))
        slider.blur()
        of_figure(page, "null", EXPLORER)
        frames.append(Image.open(io.BytesIO(page.screenshot(clip=clip))).convert("RGB"))
    width, height = frames[0].size
    samples = Image.new("RGB", (width, 3 * height))
    for row, frame in enumerate((frames[1], frames[len(frames) // 2], frames[-1])):
        samples.paste(frame, (0, row * height))
    palette = samples.quantize(255, Image.Quantize.FASTOCTREE)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    durations = [900, *[380] * (len(rest) - 1), 1800]
    first.save(path, save_all=True, append_images=rest, duration=durations, loop=0, optimize=True)
    assert path.stat().st_size < LARGEST_ANIMATION, f"{path.name} has {path.stat().st_size:,} bytes."


def main() -> None:
    links = PLAYER_ALONE | WHOLE_WINDOW | ANIMATED
    with serving() as server, chromium() as browser:
        for name in sys.argv[1:] or links:
            with watched_page(browser, base_url=server.url) as page:
                page.goto(f"/{links[name]}")
                page.wait_for_selector(DRAWN)
                settle(page)
                page.wait_for_timeout(1500)
                if name in ANIMATED:
                    animate(page, IMAGES / f"{name}.gif")
                else:
                    subject = page.locator(PLAYER) if name in PLAYER_ALONE else page
                    subject.screenshot(path=IMAGES / f"{name}.png")


if __name__ == "__main__":
    main()
