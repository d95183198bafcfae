import os
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect

from tests.harness import NoChromium, chromium, serving, watched_page

expect.set_options(timeout=30_000)  # Tests may share the processor.


@pytest.fixture(scope="session")
def browser():
    with ExitStack() as stack:
        try:
            found = stack.enter_context(chromium())
        except NoChromium as missing:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(str(missing))
        yield found


@pytest.fixture(scope="session")
def app_server(browser):
    with serving() as server:
        yield server


@pytest.fixture(scope="session")
def app_url(app_server):
    return app_server.url


@pytest.fixture
def app_page(browser, app_server):
    """A new visitor's blank tab; `goto("/bounds")` opens a page of the app.

    An outside request, a console error or a traceback in the server's log fails the test.
    """
    earlier = len(app_server.log())
    with watched_page(browser, base_url=app_server.url) as page:
        yield page
    printed = app_server.log()[earlier:]
    assert "Traceback" not in printed, printed
