"""Driving the player, in the app or in an exported file."""

from tests.harness import DRAWN

PLAYER = ".faom-player"


def open_stepper(page, query=""):
    page.goto(f"/{query}")
    page.wait_for_selector(DRAWN)


def of_canvas(page, expression):
    """An expression of `canvas`, the player's Canvas, once anything pending is painted."""
    frames = "await new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"
    return page.locator(PLAYER).evaluate(
        f"async ({{player: {{canvas}}}}) => {{{frames}; return {expression}}}"
    )


def spots(page):
    """Where each drawn vertex is in the window, by name."""
    box = page.locator("#canvas").bounding_box()
    found = of_canvas(page, "[...canvas.spots.values()].map(({name, x, y}) => [name, x, y])")
    return {name: (round(box["x"] + x), round(box["y"] + y)) for name, x, y in found}


def click_vertex(page, name):
    page.mouse.click(*spots(page)[name])


def press(page, key, times=1):
    for _ in range(times):
        page.keyboard.press(key)
