"""A label covers no marker and no other label, and is nearest to its own vertex or has a line to it."""

import json
import math
from itertools import combinations

import pytest

import faom
from faom.sources.examples import EXAMPLES
from faom.sources.generators import generate
from tests.browser.stepper import PLAYER, of_figure
from tests.harness import DRAWN, watched_page

WINDOWS = [(390, 844), (1366, 768), (1920, 1080)]
GENERATED = {
    "sparse": ("er", {"n": 14, "p": 0.25, "seed": 1}),
    "long numbers": ("ws", {"n": 18, "seed": 2, "weights_to": 9000, "lengths_to": 9000}),
    "crowded": ("geometric", {"n": 80, "seed": 3}),
    "radial": ("ba", {"n": 120, "seed": 4}),
    "with an inset": ("ba", {"n": 900, "seed": 5}),
}
# The labels and markers of each pane, at each step of the first iteration and at the result.
WALK = """async ({player}) => {
    const seen = [], last = player.steps.length - 1;
    for (const [index, step] of player.steps.entries()) {
        if (step.iteration > 0 && index < last) continue;
        player.goTo(index);
        await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
        seen.push(...player.figure.panes.map(({labels, markers, short}) => ({
            phase: step.phase, short, sentence: player.frame.sentence,
            labels: labels.map(({x, y, w, h, v, text, leader}) => ({x, y, w, h, v, text, leader})),
            markers: [...markers.values()].map(({v, x, y, r}) => ({v, x, y, r})),
        })));
    }
    return JSON.stringify(seen);
}"""


@pytest.fixture(scope="module")
def page(browser):
    with watched_page(browser, reduced_motion="reduce") as page:
        yield page


def walk(page, graph, folder, windows=WINDOWS, **settings):
    faom.show(graph, **settings).save(folder / "run.html")
    page.goto((folder / "run.html").as_uri())
    page.wait_for_selector(DRAWN)
    for width, height in windows:
        page.set_viewport_size({"width": width, "height": height})
        of_figure(page, "null")
        yield from json.loads(page.locator(PLAYER).evaluate(WALK))


def gap(box, point):
    across = max(0, abs(point["x"] - box["x"]) - box["w"] / 2)
    return math.hypot(across, max(0, abs(point["y"] - box["y"]) - box["h"] / 2))


def check(pane):
    for a, b in combinations(pane["labels"], 2):
        apart = abs(a["x"] - b["x"]) * 2 >= a["w"] + b["w"] or abs(a["y"] - b["y"]) * 2 >= a["h"] + b["h"]
        assert apart, (pane["phase"], a["text"], b["text"])
    for label in pane["labels"]:
        room = {marker["v"]: gap(label, marker) - marker["r"] for marker in pane["markers"]}
        assert min(room.values()) >= -1e-3, (pane["phase"], label["text"])
        if "leader" in label:
            own = next(marker for marker in pane["markers"] if marker["v"] == label["v"])
            start, end = label["leader"]
            assert math.dist((start["x"], start["y"]), (own["x"], own["y"])) == pytest.approx(own["r"])
            assert gap(label, end) < 1e-3
        elif "v" in label:
            assert min(room, key=room.get) == label["v"], (pane["phase"], label["text"])


@pytest.mark.parametrize("name", GENERATED)
def test_labels_belong_to_their_vertices_on_seeded_graphs(page, tmp_path, name):
    model, settings = GENERATED[name]
    panes = list(walk(page, generate(model, **settings), tmp_path))
    assert sum(len(pane["labels"]) for pane in panes) > 3 * len(panes)
    for pane in panes:
        check(pane)


@pytest.mark.parametrize("name", EXAMPLES)
def test_labels_belong_to_their_vertices_on_the_examples(page, tmp_path, name):
    panes = list(walk(page, faom.example(name), tmp_path, WINDOWS[1:2]))
    for phase in {pane["phase"] for pane in panes}:
        assert any(pane["labels"] for pane in panes if pane["phase"] == phase), phase
    for pane in panes:
        check(pane)


def test_one_bound_replaces_four_that_do_not_fit(page, tmp_path):
    panes = walk(page, faom.example("worked"), tmp_path, [WINDOWS[0], (3000, 1400)], k=4, start="v0")
    phone, wide = (
        {label["v"]: label["text"] for label in pane["labels"] if "v" in label}
        for pane in panes
        if pane["phase"] == "bounds"
    )
    assert len(phone) == len(wide) == 10
    assert phone[6].endswith("118") and not any("≥" in text for text in phone.values())
    assert wide[6].endswith("224 ≥ 220 ≥ 118 ≥ 113")


def test_the_costs_of_a_run_do_not_collide(page, tmp_path):
    graph = generate("grid", rows=9, columns=9, seed=1, weights_to=9000, lengths_to=900)
    player = faom.show(graph, k=2, start=graph.labels[0])
    assert len(player.trace.iterations) > 3 and player.trace.result.cost > 1e8
    player.save(tmp_path / "run.html")
    page.set_viewport_size({"width": 1366, "height": 768})
    page.goto((tmp_path / "run.html").as_uri())
    page.wait_for_selector(DRAWN)
    page.keyboard.press("End")
    of_figure(page, "null")
    labels = page.locator("#costs span:visible")
    assert f"{player.trace.result.cost:,.0f}" in labels.all_inner_texts() and labels.count() > 1
    for a, b in combinations([label.bounding_box() for label in labels.all()], 2):
        assert a["x"] + a["width"] <= b["x"] or abs(a["y"] - b["y"]) >= a["height"]
