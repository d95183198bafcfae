import json
from pathlib import Path

import pytest

import faom
from faom.workspace.files import workspace_file
from faom.workspace.model import Workspace

RIGHT = "vertex,distance,parent\nÅs,0,\nBø,2,Ås\nOs,5,Bø\n東京,6,Os\nÅ,9,Os\n"


def check(faom_command, table, *words):
    Path("mine.csv").write_text(table, encoding="utf-8")
    return faom_command("check", "roads.csv", "mine.csv", "--k", "2", *words)


@pytest.mark.parametrize(
    ("table", "words", "status", "verdict"),
    [
        (RIGHT, [], 0, "agrees"),
        (RIGHT.replace("9", "8"), [], 1, "error"),
        (RIGHT, ["--length", "minutes"], 1, "error"),
        (RIGHT.replace("9", "nan"), [], 3, "undecided"),
        (RIGHT, ["--start", "Os"], 3, "undecided"),
        ("current,candidate\nOs,Os\n", ["--rule", "bound"], 0, "agrees"),
        ("current,candidate\nOs,Os\n", [], 1, "error"),
    ],
)
def test_the_status_follows_the_verdict(faom_command, table, words, status, verdict):
    found, output, _ = check(faom_command, table, "--json", *words)
    assert (found, json.loads(output)["status"]) == (status, verdict)


def test_the_command_gives_the_librarys_verdict(faom_command):
    _, text, errors = check(faom_command, RIGHT.replace("6,Os", "6,Bø"))
    _, output, _ = check(faom_command, RIGHT.replace("6,Os", "6,Bø"), "--json")
    message = faom.compare(faom.load("roads.csv"), "mine.csv", 2).message
    assert text.split() == message.split() and "Loops dropped" in errors
    assert json.loads(output) == {
        "status": "error",
        "iteration": 1,
        "phase": "tree",
        "vertex": "東京",
        "column": "parent",
        "value": "Bø",
        "expected": "Os",
        "v_op": None,
        "compared": {"distance": 5, "parent": 5},
        "message": message,
    }


@pytest.mark.parametrize(
    ("table", "words", "message"),
    [
        ("vertex,distance\nOslo,0\n", [], "Line 2 is for 'Oslo'"),
        ("vertex,tree\nOs,1\n", [], "Give the start"),
        (RIGHT, ["--k", "0"], "k must be"),
        (RIGHT, ["--rule", "best-first"], "verify, bound or printed"),
    ],
)
def test_bad_input_is_one_line_and_status_2(faom_command, table, words, message):
    status, output, errors = check(faom_command, table, "--json", *words)
    assert (status, output, errors.count("\n")) == (2, "", 1) and message in errors


def test_both_commands_open_a_workspace(faom_command):
    graph = faom.load("roads.csv")
    Path("saved.faom.json").write_bytes(workspace_file(Workspace(graph, "Roads", 2, 0)))
    Path("mine.csv").write_text(RIGHT, encoding="utf-8")
    assert faom_command("check", "saved.faom.json", "mine.csv", "--k", "2")[0] == 0
    assert faom_command("solve", "saved.faom.json", "--json") == faom_command("solve", "roads.csv", "--json")
