"""A visitor's graph outlasts a reload, a sleep and a restart of the server."""

import json
import re
from contextlib import contextmanager

from playwright.sync_api import expect

from tests.browser.graph_page import download, drop, press, shows
from tests.browser.stepper import at, set_k
from tests.harness import DRAWN, FAOM, free_port, serving, settle

FORGETFUL = {"STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL": "1"}
NOTE_SOCKETS = "WebSocket = class extends WebSocket { constructor(...a) { super(...a); window.line = this } }"
PICKER = ".st-key-graph_picker"


def ring(n):
    """Too large for a link."""
    return "from,to,length\n" + "".join(f"t{v},t{(v + 1) % n},{1 + v % 7}\n" for v in range(n))


def upload(page, name, n):
    drop(page, "graph_file", name, ring(n))
    shows(page, ".st-key-graph_summary", f"Vertices {n}")
    expect(page).to_have_url(re.compile(r"\?copy=[0-9a-f]{16}&"))


@contextmanager
def session_lost(page):
    """Ends once the page has been drawn by a new session, with nothing pressed."""
    version = "document.querySelector('.st-key-player') && window.player.state.cursor_version"
    before = page.locator(DRAWN).evaluate("host => (window.player = host.player).state.cursor_version")
    yield
    page.wait_for_function(f"({version} || {before}) !== {before}")
    settle(page)


def test_an_upload_survives_a_sleep_a_restart_and_a_reload(browser):
    port = free_port()
    with browser.new_context() as context:
        context.set_default_timeout(60_000)
        context.add_init_script(NOTE_SOCKETS)
        page, faults = context.new_page(), []
        page.on("pageerror", lambda error: faults.append(error))
        with serving(command=FAOM, port=port, env=FORGETFUL) as server:
            page.goto(f"{server.url}/graph")
            upload(page, "ring.csv", 400)
            press(page, "Step through", "link")
            set_k(page, 7)
            page.wait_for_url(re.compile("k=7"))
            page.locator("#forward").click()
            page.wait_for_url(re.compile(r"step=1\.tree$"))
            with session_lost(page):
                context.set_offline(True)
                page.evaluate("line.close()")
                page.wait_for_timeout(2000)
                context.set_offline(False)
            press(page, "Save and share", "tab")
            saved = json.loads(download(page, "Save workspace"))
            assert (len(saved["vertices"]["name"]), saved["k"], saved["step"]) == (400, 7, "1.tree")
        with serving(command=FAOM, port=port) as server:
            with session_lost(page):
                pass
            page.reload()
            shows(page, PICKER, "ring.csv")
            at(page, "tree")
            press(page, "Save and share", "tab")
            assert json.loads(download(page, "Save workspace")) == saved
            assert not faults and "Traceback" not in server.log()


def test_tabs_keep_their_own_graphs_and_a_new_one_is_only_offered_the_latest(app_page):
    first = app_page
    first.goto("/graph")
    upload(first, "first.csv", 400)
    second = first.context.new_page()
    second.goto("/graph")
    shows(second, ".st-key-offer", "first.csv")
    shows(second, ".st-key-graph_summary", "Vertices 10")
    press(second, "Open it")
    shows(second, ".st-key-graph_summary", "Vertices 400")
    upload(second, "second.csv", 500)
    second.close()
    first.reload()
    shows(first, ".st-key-graph_summary", "Vertices 400")
    address = first.url

    first.goto("/?example=karate")
    shows(first, PICKER, "Karate")
    expect(first.locator(".st-key-offer")).to_have_count(0)
    first.locator(f"{PICKER} button").first.click()
    first.get_by_role("button", name="second.csv").click()
    shows(first, PICKER, "second.csv")
    for name, role in (
        ("Save and share", "tab"),
        ("Clear the copies", "button"),
        ("Delete all copies", "button"),
    ):
        first.get_by_role(role, name=name).click()
    first.wait_for_url(re.compile("copy=off"))
    settle(first)
    first.goto(address)
    shows(first, "[data-testid=stToast]", "not stored in this browser")
