import re
from dataclasses import replace
from pathlib import Path

import pytest

from faom.errors import InputError
from faom.workspace.files import read_workspace, workspace_file
from faom.workspace.links import query_of, workspace_of
from faom.workspace.model import COLOURS, EXTENTS, LAYOUTS, Cursor
from faom.workspace.recipes import workspace_for
from faom.workspace.settings import SETTINGS, settings_of, with_settings

WORKED = workspace_for({"example": "worked"})


def test_only_four_settings_are_written_at_their_defaults():
    assert list(settings_of(WORKED)) == ["k", "start", "rule", "step"]
    assert with_settings(WORKED, {}) == WORKED


def test_what_is_left_out_is_reset_except_for_the_run():
    run = replace(WORKED, k=2, start=3, rule="bound")
    viewed = replace(run, cursor=Cursor(1, "shortcuts", 0, 6, 0), fine=True, layout="tree", colour="cost")
    assert with_settings(viewed, {}) == run


@pytest.mark.parametrize(("name", "words"), [("layout", LAYOUTS), ("extent", EXTENTS), ("colour", COLOURS)])
def test_each_word_of_a_choice_is_kept_by_links_and_files(name, words):
    for word in words:
        workspace = replace(WORKED, **{name: word})
        assert query_of(workspace).get(name) == (None if word == "auto" else word)
        assert getattr(workspace_of(query_of(workspace)), name) == word
        assert getattr(read_workspace(workspace_file(workspace)), name) == word
    with pytest.raises(InputError, match=f"{name} must be one of auto, .*, not 'pink'"):
        with_settings(WORKED, {name: "pink"})


def test_a_budget_of_trees_is_kept_by_links_and_files():
    workspace = replace(WORKED, rule="best-first", trees=64)
    assert query_of(workspace)["trees"] == "64"
    for opened in workspace_of(query_of(workspace)), read_workspace(workspace_file(workspace)):
        assert (opened.rule, opened.trees) == ("best-first", 64)
    assert with_settings(workspace, {}).trees == 32
    for text, complaint in ("0", "a whole number"), ("1025", "at most 1,024"):
        with pytest.raises(InputError, match=f"trees must be {complaint}"):
            with_settings(WORKED, {"trees": text})


def test_the_manual_lists_every_setting():
    page = (Path(__file__).parents[2] / "docs" / "saving.md").read_text(encoding="utf-8")
    table = page.split("\n## Settings\n")[1].split("\n## ")[0]
    assert set(re.findall(r"(?m)^\| `(\w+)`", table)) == {setting.name for setting in SETTINGS}
