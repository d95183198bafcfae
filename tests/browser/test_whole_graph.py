"""Large graphs, drawn whole, and the slider that moves k in the browser."""

import io
from collections import Counter

import numpy as np
from PIL import Image, ImageColor
from playwright.sync_api import expect

import faom
from faom.sources.generators import generate
from faom.views.palette import GROUPS
from tests.browser.stepper import (
    EXPLORER,
    PLAYER,
    at,
    click_vertex,
    of_figure,
    open_stepper,
    press,
    says,
    set_k,
    spots,
)
from tests.harness import settle

LINK = "?generator=ba&n=3000&seed=1&start=2500"
GRAPH = generate("ba", n=3000, seed=1)


def colours_on_screen(page, vertices, widget=PLAYER):
    """The place in the palette that is nearest to each vertex's pixel, or else to the rim beyond it."""
    figure = page.locator(f"{widget} .picture")
    image = np.array(Image.open(io.BytesIO(figure.screenshot())).convert("RGB"), int)
    x, y = np.array(of_figure(page, "[[...figure.panes[0].x], [...figure.panes[0].y]]", widget))
    radius, root = of_figure(
        page, "[[...figure.model.view.tree.radius], figure.model.view.tree.order[0]]", widget
    )
    beyond = 1.033 / np.array(radius)[vertices]
    pixels = image[
        (y[root] + (y[vertices] - y[root]) * beyond).astype(int),
        (x[root] + (x[vertices] - x[root]) * beyond).astype(int),
    ]
    return (
        abs(pixels[:, None] - np.array([ImageColor.getrgb(colour) for colour in GROUPS]))
        .sum(axis=2)
        .argmin(axis=1)
    )


def wedge_colours(page, k, widget=PLAYER):
    """The colour on screen of each large partition, by the trace's anchor. Nearly all its leaves agree."""
    iteration = faom.trace(GRAPH, k, "2500").iterations[0]
    leaves = np.setdiff1d(np.arange(GRAPH.n), iteration.parent)
    seen, anchors = colours_on_screen(page, leaves, widget), iteration.partitions.anchor[leaves]
    found = {}
    for anchor in np.flatnonzero(np.bincount(anchors) > 100).tolist():
        [(found[anchor], count)] = Counter(seen[anchors == anchor].tolist()).most_common(1)
        assert count > 0.85 * (anchors == anchor).sum()
    return found


def test_the_colours_drawn_are_the_anchors_and_k_moves_nothing(app_page):
    page = app_page
    open_stepper(page, f"{LINK}&k=8&step=1.partitions")
    places, before = spots(page), wedge_colours(page, 8)
    assert len(places) == GRAPH.n and len(set(before.values())) == len(before) > 1
    set_k(page, 14)
    says(page, "14 partitions")
    after = wedge_colours(page, 14)
    assert spots(page) == places
    assert before.keys() & after.keys() and all(after[a] == before[a] for a in before.keys() & after.keys())


def test_any_vertex_can_be_pointed_at_and_explained_and_zooming_reveals_names(app_page):
    page = app_page
    open_stepper(page, f"{LINK}&k=8&step=1.tree")
    iteration = faom.trace(GRAPH, 8, "2500").iterations[0]
    v = int(iteration.order[-1])
    name, names_shown = GRAPH.names[v], "figure.panes[0].labels.map(({text}) => text)"
    assert name not in of_figure(page, names_shown)
    page.mouse.move(*spots(page)[name])
    for _ in range(50):
        page.mouse.wheel(0, -100)
    assert name in of_figure(page, names_shown)
    page.mouse.move(*spots(page)[name], steps=2)
    says(page, f"{name}\nweight", ".tip")
    says(page, f"{len(GRAPH.incident(v)[0]) - 1} unused edge", ".tip")
    click_vertex(page, name)
    says(page, f"{faom.exact_costs(GRAPH)[v]:,.0f}", "#panel")


def test_vertices_glide_when_v0_moves_unless_motion_is_reduced(app_page):
    page = app_page
    open_stepper(page, f"{LINK}&k=8&step=1.decision")
    watch = """({player}) => new Promise(done => {
        player.playback.forward();
        requestAnimationFrame(() => requestAnimationFrame(() => done(player.figure.gliding)));
    })"""
    settle(page)
    places = spots(page)
    assert page.locator(PLAYER).evaluate(watch)
    assert spots(page) != places
    page.emulate_media(reduced_motion="reduce")
    press(page, "ArrowLeft")
    assert spots(page) == places
    assert not page.locator(PLAYER).evaluate(watch)


def test_a_link_to_a_part_opens_zoomed_to_the_subject(app_page):
    page = app_page
    open_stepper(page, "?example=river-towns&extent=part&layout=tree&step=1.nearest")
    zoomed = of_figure(page, "figure.panes[0].pane.scale")
    members = of_figure(page, "[...figure.panes[0].markers.values()].filter(({look}) => look.shape).length")
    assert members == 32
    page.get_by_role("button", name="Fit to view").click()
    assert of_figure(page, "figure.panes[0].pane.scale") < zoomed / 2


def test_a_map_has_an_inset_and_shows_both_routes_and_any_colour(app_page):
    page = app_page
    open_stepper(page, "?example=river-towns&step=1.routes")
    assert of_figure(page, "figure.panes[1].pane.scale / figure.panes[0].pane.scale") >= 2
    for entry in ("old route", "new route", "partitions"):
        says(page, entry, "figcaption")
    page.locator("#menu summary").click()
    page.locator("#colour").select_option("dense")
    says(page, "dense bound ÷ cost: 1 to", "figcaption")
    page.wait_for_url("**colour=dense*")


def test_editing_leaves_the_radial_layout(app_page):
    page = app_page
    open_stepper(page, "?example=miserables")
    assert not of_figure(page, "figure.model.small")
    page.locator("#edit").click()
    page.wait_for_url("**layout=force*")
    settle(page)
    click_vertex(page, "Napoleon")
    says(page, "Vertex Napoleon", "#panel")


def test_dragging_k_moves_picture_and_bars_with_no_trip_to_the_server(app_page):
    page, traffic = app_page, []
    page.on("websocket", lambda socket: socket.on("framesent", traffic.append))
    page.goto(f"/bounds{LINK}&k=9")
    page.wait_for_selector(f"{EXPLORER}[data-complete=true]")
    settle(page)
    ks = page.locator(EXPLORER).evaluate("({explorer}) => explorer.state.ks")
    assert len(ks) >= 20 and {1, 9, 512} <= set(ks)
    places, before, costs = spots(page, EXPLORER), wedge_colours(page, 9, EXPLORER), faom.exact_costs(GRAPH)
    track = page.locator("#k").bounding_box()

    def move_to(k):
        page.mouse.move(track["x"] + 9 + (track["width"] - 18) * ks.index(k) / (len(ks) - 1), track["y"] + 9)

    move_to(9)
    page.mouse.down()
    traffic.clear()
    for k in (512, 1, 14):
        move_to(k)
        expect(page.locator(EXPLORER)).to_have_attribute("data-k", str(k))
        iteration = faom.trace(GRAPH, k, "2500").iterations[0]
        says(page, f"The candidate is #{GRAPH.names[iteration.candidate]},")
        says(page, f"Its true cost is {costs[iteration.candidate]:,.0f}")
        shares = np.array(page.locator(EXPLORER).evaluate("({explorer}) => explorer.chart.shares[2]"))
        ratios = iteration.bounds.shortcut / costs
        assert abs(shares[:60].sum() - (ratios < 1.6 - 1e-9).mean()) < 1e-4
    after = wedge_colours(page, 14, EXPLORER)
    assert traffic == [] and spots(page, EXPLORER) == places
    assert before.keys() & after.keys() and all(after[a] == before[a] for a in before.keys() & after.keys())
    page.mouse.up()
    page.wait_for_url("**k=14*")
    settle(page)
    assert page.locator(EXPLORER).evaluate("({explorer}) => explorer.state.ks") == ks
    page.get_by_role("link", name="Step through").click()
    at(page, "current")
    expect(page.get_by_role("spinbutton", name="k")).to_have_value("14")
