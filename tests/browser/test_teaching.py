import re
from urllib.parse import urlencode

from playwright.sync_api import expect

from faom.graph import Graph
from faom.sources.examples import EXAMPLES
from faom.views.teaching.lessons import LESSONS
from faom.workspace.links import query_of
from faom.workspace.model import Workspace
from tests.browser.stepper import VIEWER, click_vertex, of_figure
from tests.harness import DRAWN, settle

PATIENT = {"timeout": 30_000}


def opened(page, path="/"):
    page.goto(path)
    page.wait_for_selector(DRAWN)
    settle(page)
    return page.locator(".faom-player")


def press(page, name):
    page.get_by_role("button", name=name).first.click()
    settle(page)


def open_tab(page, name):
    page.get_by_role("tab", name=name, exact=True).click()
    settle(page)


def upload(page, text):
    page.locator("input[type=file]").set_input_files(
        {"name": "mine.csv", "mimeType": "text/csv", "buffer": text.encode()}
    )
    settle(page)


def panel_says(page, text):
    """Wait for the text as typed, apart from invisible word joiners."""
    pattern = re.compile("\u2060?".join(map(re.escape, text)))
    expect(page.locator("[role=tabpanel]:visible")).to_contain_text(pattern, **PATIENT)


def test_a_lesson_drives_the_picture_and_gives_back_the_workspace(app_page):
    player = opened(app_page)
    lesson, sentence = player.locator("#lesson"), player.locator("#sentence")
    app_page.keyboard.press("ArrowRight")
    app_page.wait_for_url(re.compile("tree"))
    press(app_page, "Lessons")
    press(app_page, "How a shortcut helps")
    expect(lesson).to_contain_text("Arbour", **PATIENT)
    for number, page in enumerate(LESSONS[3].pages[1:], 2):
        lesson.get_by_role("button", name="Next", exact=True).click()
        expect(lesson).to_contain_text(f"page {number} of", **PATIENT)
        expect(player).to_have_attribute("data-phase", page.phase)
    lesson.get_by_role("button", name="Next lesson").click()
    expect(lesson).to_contain_text("Three passes", **PATIENT)
    lesson.get_by_role("button", name="Close the lesson").click()
    expect(sentence).to_contain_text("v0", **PATIENT)
    expect(player).to_have_attribute("data-phase", "tree")
    expect(lesson).to_be_hidden()


def test_a_page_of_a_lesson_has_a_link_and_survives_a_reload(app_page):
    player = opened(app_page, "/?lesson=2&page=2")
    expect(player.locator("#lessonAgain")).to_be_hidden()
    player.locator("#lessonNext").click()
    expect(player.locator("#lesson")).to_contain_text("page 3", **PATIENT)
    app_page.wait_for_url(re.compile(r"\?lesson=2&page=3$"))
    app_page.keyboard.press("End")
    app_page.wait_for_url(re.compile("result"))
    app_page.reload()
    expect(player.locator("#lesson")).to_contain_text("Lesson 2, page 3 of", **PATIENT)
    expect(player).to_have_attribute("data-phase", "result")
    press(app_page, "Put the picture back")
    expect(player).to_have_attribute("data-phase", LESSONS[1].pages[2].phase, **PATIENT)
    app_page.wait_for_url(re.compile(r"\?lesson=2&page=3$"))


def test_check_and_compare_on_names_that_look_like_markup(app_page):
    worked = EXAMPLES["worked"].build()
    names = ["<b>x</b>", "v1", "v2", "v3", "v4", "v5", "*a*", "$a$", "</script>", "v9"]
    graph = Graph(names, *worked.edges(), worked.weights, worked.positions)
    player = opened(app_page, "/?" + urlencode(query_of(Workspace(graph, "Markup", 4, 0))))
    open_tab(app_page, "Check")
    panel_says(app_page, "from <b>x</b>: all 16 invariants held")

    open_tab(app_page, "Compare with mine")
    with app_page.expect_download() as download:
        press(app_page, "Our table")
    ours = download.value.path().read_text(encoding="utf-8-sig")
    upload(app_page, ours)
    panel_says(app_page, "agrees with ours")

    upload(app_page, "vertex,shortcuts,effects\n*a*,*a*>$a$,38\n")
    panel_says(app_page, "220 − 38 − 64 = 118")
    panel_says(app_page, "Shortcuts of *a*: you have *a* → $a$, and we have *a* → $a$ and *a* → </script>")

    open_tab(app_page, "Glossary")
    open_tab(app_page, "Compare with mine")
    press(app_page, "Show *a* in the player")
    expect(player).to_have_attribute("data-phase", "shortcuts", **PATIENT)
    app_page.wait_for_function("document.querySelector('[data-testid=stMain]').scrollTop === 0")

    upload(app_page, "vertex,tree\n<i>y</i>,1\n")
    panel_says(app_page, "Line 2 is for '<i>y</i>'")


def test_a_verdict_and_its_own_tree_fit_on_the_screen_together(app_page):
    square = Graph(list("abcd"), [0, 0, 1, 2], [1, 2, 3, 3], [1] * 4, [1, 2, 3, 4])
    opened(app_page, "/?" + urlencode(query_of(Workspace(square, "Square", 1, 0))))
    open_tab(app_page, "Compare with mine")
    upload(app_page, "vertex,parent,tree\nd,c,12\n")  # Our own tree has d below b.
    panel_says(app_page, "you have 12, and your choices among ties give 11")
    for part in (app_page.get_by_test_id("stAlertContentError"), app_page.locator(f"{VIEWER} figure")):
        expect(part).to_be_in_viewport(ratio=1, **PATIENT)
    assert of_figure(app_page, "[...figure.model.view.tree.parent]", VIEWER) == [-1, 0, 0, 2]
    assert "yours 12, right 11" in of_figure(app_page, "figure.panes[0].labels.map(one => one.text)", VIEWER)
    click_vertex(app_page, "b", VIEWER)
    panel_says(app_page, "At b")
