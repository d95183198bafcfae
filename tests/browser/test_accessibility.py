"""axe-core finds nothing serious on any page or export."""

import os
import subprocess
import sys

import pytest
from playwright.sync_api import expect

import faom
from tests.harness import DRAWN, PAGE_PATHS, ROOT, settle, watched_page

AXE = ROOT / "node_modules/axe-core/axe.min.js"
FAULTS = """async () => (await axe.run({resultTypes: ["violations"]})).violations
    .filter(({impact}) => impact === "serious" || impact === "critical")
    .flatMap(({id, nodes}) => nodes.map(({html, failureSummary}) => `${id}: ${html} ${failureSummary}`))"""


@pytest.fixture(scope="module")
def serious_faults():
    if not AXE.exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("axe-core is missing: run `npm install`.")

    def find(page):
        page.evaluate(AXE.read_text(encoding="utf-8") + ";0")
        return page.evaluate(FAULTS)

    return find


@pytest.mark.parametrize("path", [*PAGE_PATHS, "/?lesson=4&page=3"])
def test_the_pages_in_light_and_dark(app_page, serious_faults, path):
    app_page.goto(path)
    settle(app_page)
    assert serious_faults(app_page) == []
    app_page.emulate_media(color_scheme="dark")
    expect(app_page.get_by_test_id("stApp")).to_have_css("color-scheme", "dark")
    settle(app_page)
    assert serious_faults(app_page) == []


def test_the_exports(browser, serious_faults, tmp_path):
    faom.show(faom.example("worked")).save(tmp_path / "run.html")
    subprocess.run(
        [sys.executable, "-m", "faom", "exercise", "--out", tmp_path / "sheets", "--count", "1"], check=True
    )
    sheets = sorted((tmp_path / "sheets").glob("*.html"))
    assert len(sheets) >= 2
    with watched_page(browser) as page:
        for path in sheets:
            page.goto(path.as_uri())
            assert serious_faults(page) == [], path.name
        page.goto((tmp_path / "run.html").as_uri())
        page.wait_for_selector(DRAWN)
        for scheme, width in (("light", 1366), ("dark", 390)):
            page.emulate_media(color_scheme=scheme)
            page.set_viewport_size({"width": width, "height": 800})
            page.keyboard.press("ArrowRight")
            page.wait_for_timeout(100)
            assert serious_faults(page) == [], scheme
