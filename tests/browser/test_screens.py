"""The stepper on a phone, a tablet, a laptop and a projector."""

import pytest
from playwright.sync_api import expect

from tests.browser.stepper import PLAYER, at, click_vertex, of_figure, open_stepper, press, says
from tests.harness import settle

STEP_BUTTONS = ("#first", "#back", "#play", "#forward", "#last")
SMALLEST_TYPE = """({shadowRoot}) => Math.min(...[...shadowRoot.querySelectorAll("#player *")]
    .filter(one => one.checkVisibility() && [...one.childNodes].some(({data}) => data?.trim()))
    .map(one => parseFloat(getComputedStyle(one).fontSize)))"""


def sized(page, width, height, query=""):
    page.set_viewport_size({"width": width, "height": height})
    open_stepper(page, query)
    settle(page)


def on_screen(page, selector):
    expect(page.locator(selector)).to_be_in_viewport(ratio=0.99)
    return page.locator(selector).bounding_box()


def test_a_phone_shows_the_picture_its_buttons_and_the_whole_sentence(app_page):
    page = app_page
    sized(page, 390, 844)
    expect(page.get_by_role("spinbutton", name="k")).to_be_hidden()
    picture = on_screen(page, f"{PLAYER} .picture")
    assert picture["height"] >= 0.4 * 844
    while page.locator("#forward").is_enabled():
        on_screen(page, "#caption")
        assert page.locator(f"{PLAYER} .picture").bounding_box() == picture
        page.locator("#forward").click()
        of_figure(page, "null")
    for selector in STEP_BUTTONS:
        box = on_screen(page, selector)
        assert min(box["width"], box["height"]) >= 44

    press(page, "Home")
    click_vertex(page, "v6")
    says(page, "Tree bound", "#panel")
    assert on_screen(page, "#panel p >> nth=0")["y"] > picture["y"] + picture["height"]
    page.get_by_role("button", name="Start lesson 1").click()
    says(page, "Lesson 1, page 1", "#lesson")
    picture = on_screen(page, f"{PLAYER} .picture")
    assert on_screen(page, "#lessonText")["y"] > picture["y"] + picture["height"]
    page.get_by_text("Settings, lessons").click()
    expect(page.get_by_role("spinbutton", name="k")).to_be_in_viewport()


def test_a_tablet_is_filled_and_shows_its_controls_either_way_up(app_page):
    sized(app_page, 820, 1180)
    ys = of_figure(app_page, "[...figure.panes[0].y]")
    assert max(ys) - min(ys) > 0.3 * 1180
    for selector in ("#play", "#predict", "#caption", "#panel thead"):
        on_screen(app_page, selector)
    app_page.set_viewport_size({"width": 1024, "height": 700})
    on_screen(app_page, "#play")


@pytest.mark.parametrize("has_api", [True, False], ids=["full screen", "as on an iPhone"])
def test_full_screen_is_for_a_back_row(app_page, has_api):
    page = app_page
    if not has_api:
        page.add_init_script("delete Element.prototype.requestFullscreen")
    sized(page, 1920, 1080, "?lesson=2&page=1")
    page.locator("#menu summary").click()
    page.get_by_role("button", name="Full screen", exact=True).click()
    expect(page.locator("#panel")).to_be_hidden()
    assert page.locator("#player").bounding_box() == {"x": 0, "y": 0, "width": 1920, "height": 1080}
    press(page, "PageDown")
    says(page, "page 2", "#lesson")
    for selector in ("#lessonText", "#lessonNext", "#caption"):
        on_screen(page, selector)
    page.get_by_role("button", name="Panel", exact=True).click()
    expect(page.locator("#panel")).to_be_visible()
    assert page.locator(PLAYER).evaluate(SMALLEST_TYPE) >= 28
    assert min(of_figure(page, "figure.panes[0].labels.map(({h, lines}) => h / lines.length)")) >= 28
    page.locator("#leave").click()
    expect(page.locator("#leave")).to_be_hidden()


def test_a_laptop_names_the_app_and_brings_a_tab_into_view(app_page):
    page = app_page
    sized(page, 1366, 768)
    at(page, "current")
    expect(page.get_by_role("heading", name="FAOM Explorer")).to_be_in_viewport()
    expect(page.get_by_text("Dijkstra from every vertex is slow")).to_be_in_viewport()
    page.get_by_role("tab", name="Glossary").click()
    expect(page.locator("[role=tabpanel]:visible").get_by_text("1-median").first).to_be_in_viewport()


def test_typing_edits_what_has_just_been_selected(app_page):
    page = app_page
    open_stepper(page)
    page.locator("#edit").click()
    click_vertex(page, "v9")
    expect(page.get_by_label("Weight")).to_be_focused()
    page.keyboard.type("13\n")
    says(page, "cost: 193")
    click_vertex(page, "v0")
    expect(page.get_by_label("Weight")).to_be_focused()
    page.keyboard.type("Home\n")
    says(page, "starts at Home")
