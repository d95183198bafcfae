import re
from pathlib import Path

import networkx as nx
from PIL import Image
from playwright.sync_api import expect

from faom.algorithm import reference
from tests.browser.graph_page import drop
from tests.browser.saving import saved_image
from tests.browser.stepper import PLAYER, at, click_vertex, of_figure, open_stepper, press, says, set_k, spots
from tests.harness import DRAWN, settle

HOSTILE = ["<b>x</b>", "$a$", "*a*", "</script>"]


def test_keys_step_through_the_phases_and_nothing_jumps(app_page):
    page = app_page
    open_stepper(page)
    places = spots(page)
    footer = page.locator("#play").bounding_box()
    assert footer["y"] + footer["height"] < 768
    for words in (
        "cost: 123",
        "9 edges",
        "would be 224",
        "adds 1 edge",
        "4 partitions",
        "85 + 3×10 + 5×7 + 0×7 + 2×1 = 152",
        "152 + (21 − 4)×4 = 220",
        "the old route is 14 and the new 4",
        "220 − 38 − 64 = 118",
        "113",
        "moves to v6",
    ):
        says(page, words)
        assert spots(page) == places
        press(page, "ArrowRight")
    at(page, "current", 2)
    for _ in range(10):
        page.keyboard.down("ArrowLeft")  # held: each after the first is a repeat
    page.keyboard.up("ArrowLeft")
    at(page, "tree")
    page.locator("#speed").select_option("16")
    press(page, "Space")
    says(page, "FAOM returns v6, with cost 113, after 3 shortest-path trees. It is the true 1-median")

    page.get_by_role("spinbutton", name="k").focus()
    press(page, "ArrowLeft")
    assert spots(page) == places
    at(page, "result", 2)


def test_zoom_and_drags_outlast_a_change_of_k_and_a_page_switch(app_page):
    page = app_page
    open_stepper(page)
    x, y = spots(page)["v5"]
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 60, y - 30, steps=6)
    page.mouse.up()
    assert spots(page)["v5"][0] > x + 30
    page.mouse.wheel(0, -100)
    expect(page.locator(".fit")).to_be_visible()
    places = spots(page)
    press(page, "ArrowRight", 3)
    set_k(page, 3)
    says(page, "k = 3")
    assert spots(page) == places
    page.get_by_role("link", name="Graph", exact=True).click()
    expect(page.locator(PLAYER)).to_have_count(0)
    page.get_by_role("link", name="Step through").click()
    says(page, "k = 3")
    assert spots(page) == places


def test_a_click_explains_a_vertex_and_can_start_from_it(app_page):
    page = app_page
    open_stepper(page)
    click_vertex(page, "v6")
    says(page, "220 − 38 − 64 = 118", "#panel")
    page.get_by_role("button", name="v6–v8 has effect 64").click()
    says(page, "10×4 + 6×3 + 6×1 = 64")
    page.locator("#search").fill("v8")
    press(page, "Enter")
    says(page, "202 − 46 = 156")
    page.get_by_role("button", name="Start here").click()
    says(page, "starts at v8")

    page.locator("#detail").select_option("fine")
    page.get_by_role("button", name="Code").click()
    says(page, "finds those distances next")
    press(page, "ArrowRight", 2)
    says(page, "Next to settle is v4")
    says(page, "grow its shortest-path tree", "#panel [aria-current]")
    with page.expect_download() as download:
        page.get_by_role("link", name="reference.py").click()
    assert download.value.path().read_bytes() == Path(reference.__file__).read_bytes()


def test_the_tools_wait_for_the_player_to_be_drawn(app_page):
    page = app_page
    page.add_init_script(
        "window.held = []; window.frame = requestAnimationFrame; requestAnimationFrame = f => held.push(f)"
    )
    page.goto("/")
    page.wait_for_selector(PLAYER, state="attached")
    page.wait_for_timeout(1000)
    expect(page.get_by_role("tab")).to_have_count(0)
    page.evaluate("requestAnimationFrame = frame; held.forEach(f => requestAnimationFrame(f))")
    expect(page.get_by_role("tab", name="Glossary")).to_be_visible(timeout=30_000)


def test_bad_settings_get_one_message_and_change_nothing(app_page):
    page = app_page
    open_stepper(page)
    set_k(page, 0)
    says(page, "k must be", "[data-testid=stAlert]")
    expect(page.get_by_role("spinbutton", name="k")).to_have_value("4")
    page.get_by_role("combobox", name="Start").fill("nowhere")
    press(page, "Enter")
    says(page, "no vertex named 'nowhere'", "[data-testid=stAlert]")
    expect(page.locator("[data-testid=stAlert]")).to_have_count(1)
    says(page, "starts at v0")


def test_editing_on_the_canvas_with_undo(app_page):
    page = app_page
    open_stepper(page)
    page.locator("#edit").click()
    places = spots(page)
    page.mouse.click(places["v6"][0], places["v7"][1])
    says(page, "v10 is cut off", "#notice")
    click_vertex(page, "v10")
    click_vertex(page, "v7")
    says(page, "cost: 129")
    assert spots(page).items() >= places.items()
    for length, outcome in (("-1", "0 or more"), ("5", "cost: 133")):
        page.mouse.click(*((a + b) / 2 for a, b in zip(spots(page)["v10"], places["v7"], strict=True)))
        page.get_by_label("Length").fill(length)
        press(page, "Enter")
        says(page, outcome, "#player")
    click_vertex(page, "v9")
    press(page, "Delete")
    says(page, "cost: 112")
    press(page, "Control+z", 4)
    says(page, "cost: 123")
    expect(page.locator("#panel").get_by_role("button", name="Undo")).to_be_disabled()
    page.locator("#panel").get_by_role("button", name="Redo").click()
    says(page, "v10 is cut off", "#notice")

    for title in ("Karate club", "Back to Worked example, edited"):
        page.locator(".st-key-graph_picker button").first.click()
        page.get_by_role("button", name=title).click()
        says(page, title.removeprefix("Back to ")[:20], ".st-key-graph_picker")
        settle(page)
    says(page, "v10 is cut off", "#notice")


def test_a_page_link_works_straight_after_a_step(app_page):
    page = app_page
    open_stepper(page)
    settle(page)
    press(page, "ArrowRight")
    page.get_by_role("link", name="Graph", exact=True).click()
    says(page, "Vertices", ".st-key-graph_summary")
    page.get_by_role("link", name="Step through").click()
    page.wait_for_url(re.compile(r"step=1\.tree"))


def test_an_uploaded_large_graph_is_drawn_whole_and_stepped_to_its_median(app_page):
    page = app_page
    G = nx.barabasi_albert_graph(3000, 2, seed=1)
    hubs = sorted(G, key=G.degree)[-20:]
    cost, median = min((sum(nx.shortest_path_length(G, v).values()), v) for v in hubs)
    page.goto("/graph")
    drop(page, "graph_file", "network.txt", "\n".join(nx.generate_edgelist(G, data=False)))
    says(page, "3,000", ".st-key-graph_summary")
    page.get_by_role("link", name="Step through").click()
    page.wait_for_selector(f"{PLAYER}{DRAWN}")
    seen = {}
    while page.locator("#forward").is_enabled():
        places = spots(page)
        assert len(places) == 3000
        assert seen.setdefault(page.locator(PLAYER).get_attribute("data-iteration"), places) == places
        press(page, "ArrowRight")
        of_figure(page, "null")
    says(page, f"FAOM returns #{median}, with cost {cost:,}")
    says(page, "the ratio of found to least cost is 1")


def test_the_exported_file_plays_offline_and_labels_stay_text(app_page, tmp_path):
    page = app_page
    page.goto("/graph")
    rows = [f"{u},{v}" for u, v in zip(HOSTILE, [*HOSTILE[1:], "e"], strict=True)]
    drop(page, "graph_file", "<i>odd.csv", "\n".join(["from,to", *rows, f"e,{HOSTILE[0]}"]))
    says(page, "all 2", ".st-key-graph_summary")
    page.get_by_role("link", name="Step through").click()
    page.wait_for_selector(f"{PLAYER}{DRAWN}")
    page.get_by_role("tab", name="Save and share").click()
    settle(page)
    with page.expect_download() as download:
        page.get_by_role("button", name="Download HTML").click()
    download.value.save_as(tmp_path / "run.html")
    assert "vis.js is dual licensed" in (tmp_path / "run.html").read_text(encoding="utf-8")

    offline = page.context.new_page()
    requests = []
    offline.on("request", lambda request: requests.append(request.url))
    offline.goto((tmp_path / "run.html").as_uri())
    for tab in (page, offline):
        for label in HOSTILE:
            says(tab, label, "#panel")
        assert set(spots(tab)) == {*HOSTILE, "e"}
    assert offline.title() == "FAOM on <i>odd.csv"
    offline.locator("#detail").select_option("fine")
    press(offline, "ArrowRight")
    says(offline, "settles")
    click_vertex(offline, "</script>")
    says(offline, "Exact cost", "#panel")
    offline.locator("#menu summary").click()
    offline.locator("#layout").select_option("tree")
    offline.locator("#save").click()
    picture = Image.open(saved_image(offline, "2").path())
    assert picture.width > 1500 and len(picture.getcolors(2**20)) > 50
    assert [url for url in requests if not re.match("file:|data:|blob:", url)] == []
