import pytest
from playwright.sync_api import expect

import faom
from tests.browser.stepper import at, click_vertex, of_figure, open_stepper, press, says
from tests.harness import DRAWN, watched_page


@pytest.fixture
def page(browser, tmp_path):
    """The worked example's player, with no server."""
    faom.show(faom.example("worked"), k=4, start="v0").save(tmp_path / "run.html")
    with watched_page(browser, reduced_motion="reduce") as page:
        page.goto((tmp_path / "run.html").as_uri())
        page.wait_for_selector(DRAWN)
        yield page


def field_of(page):
    return page.get_by_role("textbox", name="Your answer")


def test_predict_asks_for_numbers_and_choices_from_the_keyboard_and_names_slips(page):
    page.locator("#predict").click()
    press(page, "ArrowRight", 2)
    says(page, "What is the tree bound of v6")
    expect(field_of(page)).to_be_focused()
    expect(page.locator("#player")).not_to_contain_text("224")
    for key in ("8", " ", "6", "ArrowLeft", "Home", "End", "x", "Enter"):
        press(page, key)
    at(page, "tree-bound")
    assert field_of(page).evaluate("field => field.validationMessage").startswith("Type one number")
    field_of(page).fill("89")
    press(page, "Enter")
    says(page, "Not quite. The weights are ignored")
    expect(page.get_by_role("button", name="Show me")).to_be_focused()
    press(page, "Space")
    says(page, "would be 224")

    press(page, "ArrowRight")
    says(page, "one place left")
    expect(page.locator("#actions button").first).to_be_focused()
    click_vertex(page, "v4")
    says(page, "Not quite. v4 is 5 away, but v1 is only 3 away.")
    press(page, "ArrowRight", 4)
    says(page, "What is the dense bound of v2")
    expect(field_of(page)).to_be_focused()
    page.keyboard.type("152\n")
    says(page, "Right.")
    says(page, "1 right out of 3", "#panel")
    press(page, "ArrowRight", 2)
    expect(field_of(page)).to_be_focused()
    press(page, "PageDown")  # a presenter's remote
    says(page, "So the dense bound of v6 is")


def test_move_or_stop_shows_nothing_of_what_follows(page):
    press(page, "ArrowRight", 9)
    page.get_by_role("button", name="Code").click()
    page.locator("#predict").click()
    press(page, "ArrowRight")
    says(page, "what does it do next?")
    for part in ("#track", "#chart", "#panel [aria-current]"):
        expect(page.locator(part)).to_be_hidden()
    assert "candidate" not in page.locator("#player").inner_text()
    assert "move" not in of_figure(page, "figure.model.layers.strokes.map(([role]) => role)")
    page.get_by_role("button", name="Move to v6").click()
    says(page, "Right.")


def test_a_lessons_last_page_asks_with_predict_off(app_page):
    page = app_page
    open_stepper(page, "?lesson=6&page=6")
    expect(page.locator("#predict")).to_have_attribute("aria-pressed", "false")
    expect(field_of(page)).to_be_focused()
    page.keyboard.type("30\n")
    says(page, "That takes the whole subtree")
    press(page, "Enter")
    says(page, "Effect of Arran–Bute = 5×2 = 10", "#panel")


def test_weights_stay_in_every_phase_and_a_step_shades_both_sides(page):
    press(page, "ArrowRight", 6)
    for entry in ("gets nearer", "gets farther", "weight"):
        says(page, entry, "figcaption")
    press(page, "Home")
    for _ in range(11):
        assert "".join(of_figure(page, "figure.panes[0].badges.map(({ text }) => text)")) == "2123114443"
        press(page, "ArrowRight")


def test_a_released_link_to_a_fine_step_opens_that_step(app_page):
    page = app_page
    open_stepper(page, "?example=worked&k=4&start=v0&rule=verify&step=1.shortcuts.3&vertex=v6&detail=fine")
    says(page, "From the member v2")
    at(page, "dense")
    press(page, "ArrowRight", 11)
    says(page, "keeps its own edge v8–v6")
    page.wait_for_url("**step=1.effects.1&*")
