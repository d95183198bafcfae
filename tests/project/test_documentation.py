import doctest
import re
from importlib import import_module
from pathlib import Path

import pytest

from faom.cli import SUBCOMMANDS, launch

ROOT = Path(__file__).resolve().parents[2]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])
RELEASED = sorted(ROOT.glob("tests/project/released/*.md"))
BLOCK = re.compile(r"^```(python|pycon)\n(.*?)^```", re.MULTILINE | re.DOTALL)
LINK = re.compile(r"\]\((?!\w+:)([^)#\s]+)")
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def text_of(path):
    return path.read_text(encoding="utf-8")


def short(path):
    return path.relative_to(ROOT).as_posix()


@pytest.mark.parametrize(
    "page", [page for page in PAGES + RELEASED if BLOCK.search(text_of(page))], ids=short
)
def test_a_pages_examples_run_in_order_in_an_empty_folder(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    text, names = text_of(page), {"__name__": "example"}
    for block in BLOCK.finditer(text):
        line = text.count("\n", 0, block.start(2))
        if block[1] == "python":
            exec(compile("\n" * line + block[2], str(page), "exec"), names)
        else:
            session = doctest.DocTestParser().get_doctest(block[2], names, page.name, str(page), line)
            assert not doctest.DocTestRunner(optionflags=FLAGS).run(session, clear_globs=False).failed
            names = session.globs
    for name, test in list(names.items()):
        if name.startswith("test_"):
            test()


@pytest.mark.parametrize(
    "source", [path for path in sorted(ROOT.glob("faom/**/*.py")) if ">>> " in text_of(path)], ids=short
)
def test_docstring_examples_run(source, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    module = import_module(short(source).removesuffix(".py").removesuffix("/__init__").replace("/", "."))
    outcome = doctest.testmod(module, optionflags=FLAGS)
    assert outcome.attempted and not outcome.failed


def test_links_between_pages_lead_somewhere():
    links = [(page, target) for page in PAGES for target in LINK.findall(text_of(page))]
    assert [f"{short(page)}: {target}" for page, target in links if not (page.parent / target).exists()] == []


def test_the_reference_has_every_public_name_and_flag():
    reference = text_of(ROOT / "docs/api.md")
    helps = " ".join(command.parser().format_help() for command in (launch, *SUBCOMMANDS.values()))
    public = {*import_module("faom").__all__, *re.findall(r"--[a-z][a-z-]*", helps)}
    assert [name for name in public if not re.search(rf"[`. \[]{name}\b", reference)] == []
