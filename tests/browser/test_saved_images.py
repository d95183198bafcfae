"""Saved pictures and charts. The player runs from a file here, which needs no server."""

import base64
import io

import networkx as nx
import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

import faom
from tests.browser.saving import SVG, saved_image, svg_of, texts_of
from tests.browser.stepper import at, press
from tests.harness import DRAWN, settle, watched_page

NAMES = ["<b>x</b>", "a&b", '"é"', "]]>", "\x01"]


@pytest.fixture
def playing(browser, tmp_path):
    """Opens a graph's player at a phase, in the dark theme."""
    with watched_page(browser, color_scheme="dark") as page:

        def play(graph, phase, **settings):
            faom.show(graph, **settings).save(tmp_path / "run.html")
            page.goto((tmp_path / "run.html").as_uri())
            page.wait_for_selector(DRAWN)
            page.locator(DRAWN).evaluate(
                "({player}, phase) => player.goTo(player.steps.findIndex(step => step.phase === phase))",
                phase,
            )
            at(page, phase)
            return page

        yield play


def open_dialog(page):
    page.locator("#menu summary").click()
    page.get_by_role("button", name="Save image").click()


def pixels_of(page, svg):
    """An SVG as Chromium draws it."""
    script = """async (text) => {
        const image = Object.assign(new Image(), {src: "data:image/svg+xml," + encodeURIComponent(text)});
        await image.decode();
        const {width, height} = image;
        const canvas = Object.assign(document.createElement("canvas"), {width, height});
        canvas.getContext("2d").drawImage(image, 0, 0);
        return canvas.toDataURL().split(",")[1];
    }"""
    return Image.open(io.BytesIO(base64.b64decode(page.evaluate(script, svg.read_text(encoding="utf-8")))))


def test_an_svg_has_the_chosen_size_and_texts_and_keeps_labels_as_text(playing):
    page = playing(faom.Graph.from_networkx(nx.cycle_graph(NAMES)), "tree", k=2, start="a&b")
    open_dialog(page)
    press(page, "End")
    svg = svg_of(saved_image(page, size=(700, 520)))
    at(page, "tree")
    texts = texts_of(svg)
    assert (svg.get("width"), svg.get("height"), list(svg.iter(f"{SVG}image"))) == ("700", "520", [])
    assert {*NAMES[:-1], "\ufffd", "tree edge"} <= set(texts) and "k = 2 · start = a&b" in texts[-1]
    assert page.locator("#sentence").text_content() in " ".join(texts)

    open_dialog(page)
    bare = svg_of(saved_image(page, sentence=False, legend=False, footer=False))
    assert bare.get("height") == "520" and set(texts_of(bare)) == {*NAMES[:-1], "\ufffd", "0", "1", "2"}

    open_dialog(page)
    page.get_by_label("Width").fill("5")
    expect(page.get_by_role("dialog")).to_contain_text("from 240 to 3,000")
    expect(page.get_by_role("button", name="Save", exact=True)).to_be_disabled()


@pytest.mark.parametrize("graph", ["worked", "large"])
def test_an_svg_looks_like_the_png(playing, graph):
    large = faom.Graph.from_networkx(nx.barabasi_albert_graph(900, 2, seed=0))
    page = playing(large if graph == "large" else faom.example(graph), "shortcuts")
    open_dialog(page)
    png = Image.open(saved_image(page, "2", (900, 600)).path())
    open_dialog(page)
    svg = saved_image(page, "svg")
    assert png.size == (1800, 1200) and png.getpixel((0, 0))[:3] == (255, 255, 255)
    assert not list(svg_of(svg).iter(f"{SVG}image"))
    both = [
        np.asarray(one.convert("RGB").resize((150, 100)), float) for one in (png, pixels_of(page, svg.path()))
    ]
    assert both[0].std() > 10 and np.abs(both[0] - both[1]).max() < 40


def test_a_charts_camera_saves_it_with_or_without_our_texts(app_page):
    app_page.goto("/?example=worked")
    settle(app_page)
    camera = app_page.locator(".modebar-btn[data-title='Save image']")
    camera.click()
    svg = svg_of(saved_image(app_page, size=(640, 480)))
    words = " ".join(texts_of(svg))
    assert svg.get("width") == "640" and "v6" in texts_of(svg)
    assert "Half of the shortcut bounds" in words and "*" not in words and words.count("Worked example") == 1
    camera.click()
    words = " ".join(texts_of(svg_of(saved_image(app_page, sentence=False, footer=False))))
    assert "v6" in words and "Half" not in words and "Worked" not in words
    camera.click()
    assert Image.open(saved_image(app_page, "1").path()).size == (640, 480)
