"""What we use of Streamlit beyond its public API must still be there."""

import ast
import re
import sys
from pathlib import Path
from types import ModuleType

import pytest
import streamlit as st

from faom.ui import compatibility

ROOT = Path(__file__).resolve().parents[2]
SOURCES = [path for path in (ROOT / "faom").rglob("*") if path.suffix in (".py", ".js", ".css")]


@pytest.fixture
def net_util(monkeypatch):
    module = ModuleType("net_util")
    vars(module).update(dict.fromkeys(compatibility.ADDRESS_LOOKUPS, lambda: "found"))
    monkeypatch.setitem(sys.modules, "streamlit.net_util", module)
    monkeypatch.setattr(st, "__version__", f"{compatibility.TESTED_VERSION}.0")
    return module


def test_the_tested_version_is_the_pinned_one():
    assert f"\nstreamlit=={compatibility.TESTED_VERSION}." in (ROOT / "constraints.txt").read_text()


def test_only_an_untested_version_is_named(net_util, monkeypatch):
    assert compatibility.adapt_streamlit() == [] and net_util.get_external_ip() is None
    monkeypatch.setattr(st, "__version__", "1.999.0")
    [warning] = compatibility.adapt_streamlit()
    assert "not been tested with Streamlit 1.999.0" in warning


def test_a_renamed_function_and_a_moved_module_are_explained(net_util, monkeypatch):
    del net_util.get_external_ip
    [renamed] = compatibility.adapt_streamlit()
    monkeypatch.setitem(sys.modules, "streamlit.net_util", None)
    assert compatibility.adapt_streamlit() == [renamed] and "asking the internet" in renamed


def test_no_inner_module_is_imported_except_for_type_checking():
    inner = [
        (path.name, ast.unparse(node))
        for path in SOURCES
        if path.suffix == ".py"
        for node in ast.parse(path.read_bytes()).body
        if isinstance(node, ast.Import | ast.ImportFrom)
        and re.match(r"from streamlit\b|import streamlit\.", ast.unparse(node))
    ]
    assert inner == []


def test_the_page_still_has_what_our_styles_and_scripts_select():
    ours = "".join(path.read_text(encoding="utf-8") for path in SOURCES)
    theirs = b"".join(path.read_bytes() for path in Path(st.__file__).parent.glob("static/static/js/*.js"))
    names = {*re.findall(r'data-testid="?(\w+)', ours), "st-key", "history.pushState"}
    assert len(names) > 5
    assert [name for name in names if not re.search(rf"{name}\b".encode(), theirs)] == []
