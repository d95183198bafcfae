"""The stepper under the best-first rule, in the app and in an exported file."""

from playwright.sync_api import expect

import faom
from tests.browser.stepper import at, of_figure, open_stepper, press, says

FADED = "figure.model.view.pictures.flatMap(({marks}) => marks).find(([role]) => role === 'ruled_out')[1]"


def choose(page, control, option):
    page.get_by_role("combobox", name=control).click()
    page.get_by_role("option", name=option, exact=True).click()


def test_the_budget_appears_with_the_rule_and_ends_the_run(app_page):
    open_stepper(app_page, "?example=worked&k=1&start=v9&step=1.result")
    expect(app_page.get_by_role("combobox", name="Trees")).to_have_count(0)
    choose(app_page, "Rule", "best-first (ours)")
    says(app_page, "proved optimal")
    open_stepper(app_page, "?example=worked&start=v8&rule=best-first&trees=2&step=1.result")
    says(app_page, "after 2 trees. The lower bound, 97, is too weak")
    choose(app_page, "Trees", "8")
    says(app_page, "after 4 trees")


def test_an_exported_run_takes_one_step_a_tree_and_fades_what_is_ruled_out(app_page, tmp_path):
    faom.show(faom.example("worked"), 4, "v8", "best-first").save(tmp_path / "run.html")
    app_page.goto((tmp_path / "run.html").as_uri())
    at(app_page, "current")
    press(app_page, "End")
    press(app_page, "ArrowLeft", 3)
    at(app_page, "decision", 2)
    assert of_figure(app_page, FADED) == [1, 7, 9]
    says(app_page, "best cost 135lower bound 97", "#costs")
    app_page.get_by_label("Detail", exact=True).select_option("fine")
    press(app_page, "ArrowRight")
    at(app_page, "current", 3)
