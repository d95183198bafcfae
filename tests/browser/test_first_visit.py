import pytest
from playwright.sync_api import expect

from tests.harness import DRAWN, FAOM, PAGE_PATHS, STREAMLIT, serving, settle, watched_page


@pytest.mark.parametrize("command", [FAOM, STREAMLIT], ids=["faom", "streamlit"])
def test_a_deep_link_as_the_very_first_visit_gets_the_whole_app(browser, command, tmp_path):
    with serving(command=command, cwd=tmp_path) as server, watched_page(browser, base_url=server.url) as page:
        page.goto("/graph")
        settle(page)
        expect(page.get_by_test_id("stTopNavLink")).to_have_count(len(PAGE_PATHS))
        expect(page.get_by_test_id("stSidebarNav")).to_have_count(0)
        expect(page.get_by_test_id("stAppDeployButton")).to_have_count(0)
        assert "Traceback" not in server.log()


def test_a_file_given_to_the_command_is_what_a_visitor_sees(browser, tmp_path):
    (tmp_path / "lanes.csv").write_text("from,to,length\nAsh,Birch,2\nBirch,Cedar,3\n")
    with serving("lanes.csv", command=FAOM, cwd=tmp_path) as server, watched_page(browser) as page:
        page.goto(server.url)
        page.locator(DRAWN).wait_for()
        expect(page.get_by_role("button", name="lanes.csv").first).to_be_visible()
