"""The shipped notebook, run by a real kernel. Its saved players then share a page, with no kernel."""

import nbformat
from nbclient import NotebookClient
from playwright.sync_api import expect

from tests.harness import DRAWN, ROOT, watched_page


def test_the_notebook_runs_and_its_two_players_do_not_interfere(browser, tmp_path):
    notebook = nbformat.read(ROOT / "docs/tour.ipynb", as_version=4)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    shown = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", ())]
    assert sum("application/vnd.plotly.v1+json" in one for one in shown) == 2
    assert shown[-1]["text/plain"].startswith("Counterexample with 2 vertices")

    players = [one["text/html"] for one in shown if one.get("text/html", "").startswith("<iframe")]
    (tmp_path / "saved.html").write_text('<meta charset="utf-8">' + "".join(players), encoding="utf-8")
    with watched_page(browser) as page:
        page.goto((tmp_path / "saved.html").as_uri())
        first, second = (frame.content_frame for frame in page.locator("iframe").all())
        second.locator("#forward").click()
        page.keyboard.press("ArrowRight")
        expect(second.locator(DRAWN)).to_have_attribute("data-phase", "tree-bound")
        expect(second.locator("#sentence")).to_contain_text("Dale")
        first.locator("#sentence").scroll_into_view_if_needed()
        expect(first.locator(DRAWN)).to_have_attribute("data-phase", "current")
        expect(first.locator("#sentence")).to_contain_text("123")
