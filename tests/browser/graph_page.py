"""What a visitor does to open, save and share a graph."""

import re

from playwright.sync_api import expect

from tests.harness import PATIENCE, settle


def drop(page, place, name, content):
    """Give a file to the uploader "graph_file", "vertex_file" or "workspace_file"."""
    data = content.encode() if isinstance(content, str) else content
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
    page.locator(f".st-key-{place} input[type=file]").set_input_files(file)


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).click()
    settle(page)


def choose(page, label, option):
    page.get_by_role("combobox", name=label).click()
    press(page, option, "option")


def download(page, label):
    with page.expect_download() as arriving:
        page.get_by_role("button", name=label, exact=True).click()
    return arriving.value.path().read_bytes()


def shows(page, selector, text):
    """Wait for a text, whatever spaces and invisible word joiners lie between its characters."""
    pattern = re.compile("[\\s\u2060]*".join(map(re.escape, text.replace(" ", ""))))
    expect(page.locator(selector).first).to_contain_text(pattern, timeout=PATIENCE * 250)
    settle(page)
