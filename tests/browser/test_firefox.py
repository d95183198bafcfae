import os

import pytest

from tests.browser.firefox import ARROW_RIGHT, FIREFOX, firefox_tab

PLAYER = (
    "document.querySelector('.st-key-player [data-testid=stBidiComponentIsolated]')?.shadowRoot?.lastChild"
)
CLIPPED = """[...document.querySelectorAll('.st-key-top_bar [data-testid=stHorizontalBlock]')]
    .filter(row => row.scrollWidth > row.clientWidth || row.offsetHeight > row.clientHeight)
    .map(row => row.innerText)"""
DROP = """(input => {
    const files = new DataTransfer(), rows = Array.from({length: 400}, (_, v) => `t${v},t${v + 1}`);
    files.items.add(new File([rows.join("\\n")], "line.csv"));
    input.files = files.files;
    input.dispatchEvent(new Event("change", {bubbles: true}));
})(document.querySelector('.st-key-graph_file input'))"""


@pytest.mark.skipif(not FIREFOX and not os.environ.get("CI"), reason="needs Firefox")
def test_firefox_gets_an_upload_back_and_steps_through_it_with_whole_controls(app_url, tmp_path):
    with firefox_tab(tmp_path) as tab:
        tab.open(f"{app_url}/graph")
        tab.wait_for("!!document.querySelector('.st-key-graph_file input')")
        tab.evaluate(DROP)
        tab.wait_for("location.search.startsWith('?copy=') && document.body.innerText.includes('401')")
        tab.wait_for("!!document.querySelector('[data-test-script-state=notRunning]')")
        tab.open(f"{app_url}/{tab.evaluate('location.search')}")
        tab.wait_for(f"{PLAYER}?.dataset?.ready")
        assert tab.evaluate(f"{PLAYER}.player.data.graph.names.length") == 401
        tab.press(ARROW_RIGHT)
        tab.wait_for("location.search.endsWith('step=1.tree')")
        assert tab.evaluate(CLIPPED) == [] and tab.errors == []
