import json
import re
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.graph_page import download, drop, press, shows

FIXTURE = (Path(__file__).parents[1] / "workspace" / "version-1.faom.json").read_bytes()


def type_in_cell(page, table, row, across, text):
    """The grid is a canvas, so a cell is found by its row and its share of the way across."""
    grid = page.get_by_test_id("stDataFrame").nth(table)
    grid.dblclick(position={"x": grid.bounding_box()["width"] * across, "y": 35 * row + 52}, delay=50)
    page.locator("#portal :is(input, textarea)").fill(text)
    page.wait_for_timeout(100)
    page.keyboard.press("Enter")


def test_a_link_restores_the_step_and_follows_it_without_filling_the_history(app_page):
    page = app_page
    page.goto("/?example=worked&k=4&start=v0&rule=bound&step=1.shortcuts&vertex=v6")
    shows(page, "#sentence", "118")
    entries = page.evaluate("history.length")
    for step in ("1.bounds", "1.decision"):
        page.locator("#forward").click()
        page.wait_for_url(re.compile(f"rule=bound&step={step}"))
    assert page.evaluate("history.length") == entries

    press(page, "Graph", "link")
    page.wait_for_url(re.compile(r"/graph\?example=worked.*step=1.decision"))
    drop(page, "graph_file", "lanes.csv", "from,to\n<b>x</b>,*a*\n*a*,</script>\n")
    page.wait_for_url(re.compile(r"\?graph="))
    page.go_back()
    shows(page, ".st-key-graph_picker", "lanes.csv")
    page.wait_for_url(re.compile(r"\?graph="))
    page.reload()
    page.locator("#last").click()
    shows(page, "#sentence", "*a*")


def test_a_bad_link_gets_a_message_and_a_working_app(app_page):
    app_page.goto("/graph?example=worked&start=<b>x</b>")
    shows(app_page, "[data-testid=stToast]", "The graph has no vertex named '<b>x</b>'.")
    shows(app_page, ".st-key-graph_summary", "Vertices 10")


def test_a_workspace_opens_from_the_graph_page_and_saves_unchanged(app_page):
    page = app_page
    page.goto("/graph")
    drop(page, "graph_file", "towns.json", FIXTURE)
    shows(page, "body", "Dene is cut off")
    press(page, "Step through", "link")
    press(page, "Save and share", "tab")
    drop(page, "workspace_file", "later.json", FIXTURE.replace(b'"version": 1', b'"version": 2'))
    shows(page, "[data-testid=stAlert]", "newer FAOM Explorer")
    assert json.loads(download(page, "Save workspace")) == json.loads(FIXTURE)


def test_tables_edit_the_graph_with_undo(app_page):
    page = app_page
    page.goto("/")
    shows(page, "#sentence", "123")
    press(page, "Edit in tables", "tab")
    type_in_cell(page, 0, 1, 0.8, "11")
    shows(page, "#sentence", "153")  # v1 lies 3 from v0, and has gained a weight of 10.
    type_in_cell(page, 0, 0, 0.3, "<b>x</b>")
    shows(page, "#sentence", "<b>x</b>")
    type_in_cell(page, 1, 0, 0.9, "-1")
    shows(page, ".st-key-edit_status", "A length is a number, 0 or more")
    type_in_cell(page, 1, 3, 0.5, "v5")
    shows(page, ".st-key-edit_status", "Double-click")
    undo = page.locator(".st-key-edit_undo button")
    for said in ("153", "at v0", "123"):
        undo.click()
        shows(page, "#sentence", said)
    expect(undo).to_be_disabled()
