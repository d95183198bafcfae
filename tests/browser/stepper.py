"""Driving the player and the other widgets, in the app or in an exported file."""

from playwright.sync_api import expect

from tests.harness import DRAWN

PLAYER = ".faom-player"
EXPLORER = ".faom-explorer"
VIEWER = ".faom-viewer"


def open_stepper(page, query=""):
    page.goto(f"/{query}")
    page.wait_for_selector(DRAWN)


def of_figure(page, expression, widget=PLAYER):
    """An expression of `figure`, a widget's first Figure, once anything pending is painted."""
    script = f"""async (host) => {{
        const frames = () => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)));
        await frames();
        const figure = (host.player ?? host.explorer)?.figure ?? host.viewer.figures[0];
        while (figure.gliding || figure.previews) await frames();
        return {expression};
    }}"""
    return page.locator(widget).evaluate(script)


def spots(page, widget=PLAYER):
    """Where each drawn vertex is in the window, by name."""
    box = page.locator(f"{widget} .picture").first.bounding_box()
    pixels = (
        "figure.model.view.graph.names.map((name, v) => [name, figure.panes[0].x[v], figure.panes[0].y[v]])"
    )
    return {
        name: (round(box["x"] + x), round(box["y"] + y)) for name, x, y in of_figure(page, pixels, widget)
    }


def click_vertex(page, name, widget=PLAYER):
    page.mouse.click(*spots(page, widget)[name])


def press(page, key, times=1):
    for _ in range(times):
        page.keyboard.press(key)


def at(page, phase, iteration=1):
    expect(page.locator(f"{PLAYER}[data-phase={phase}][data-iteration='{iteration}']")).to_be_visible()


def says(page, text, where="#sentence"):
    expect(page.locator(where)).to_contain_text(text, timeout=30_000)


def set_k(page, k):
    page.get_by_role("spinbutton", name="k").fill(str(k))
    page.keyboard.press("Enter")
