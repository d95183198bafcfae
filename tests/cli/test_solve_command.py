import json
import os
import select
import signal
import subprocess
import sys
from dataclasses import fields
from importlib.metadata import version
from pathlib import Path

import networkx as nx
import pytest

import faom
from faom.cli.reading import FLAGS
from faom.io.reading import Options

SOLVE = [sys.executable, "-m", "faom", "solve"]


@pytest.mark.parametrize("method", ["faom", "exact", "dtz"])
def test_json_is_alone_on_standard_output(faom_command, method):
    status, out, err = faom_command("solve", "roads.csv", "--method", method, "--json")
    expected = {"vertex": "Os", "cost": 5 + 3 + 1 + 4, "vertices": 5, "edges": 4, "method": method}
    assert status == 0 and expected.items() <= json.loads(out).items()
    assert "loops dropped: 1" in err.lower()


def test_settings_reach_the_method(faom_command):
    nx.write_edgelist(nx.connected_watts_strogatz_graph(80, 4, 0.1, seed=1), "ring.txt", data=False)
    graph = faom.load("ring.txt")
    for flags, expected in [
        ("--k 1 --start 40 --rule printed", faom.solve(graph, 1, "40", rule="printed")),
        ("--k 2 --seed 5", faom.solve(graph, 2, seed=5)),
        ("--rule best-first --trees 5", faom.solve(graph, rule="best-first", trees=5)),
        ("--method dtz --k 3 --repetitions 2 --seed 4", faom.dtz(graph, 3, 2, 4)),
    ]:
        answer = json.loads(faom_command("solve", "ring.txt", "--json", *flags.split())[1])
        assert {field: answer.get(field) for field in vars(expected)} == vars(expected)
        assert ("lower_bound" in answer) == ("best-first" in flags)


def test_best_first_says_what_it_has_proved(faom_command):
    assert "guarantee   proved optimal" in faom_command("solve", "roads.csv", "--rule", "best-first")[1]
    assert "--trees has no effect on --rule verify." in faom_command("solve", "roads.csv", "--trees", "4")[2]


def test_top_lists_the_best_vertices_after_the_answer(faom_command):
    top = json.loads(faom_command("solve", "roads.csv", "--top", "2", "--json")[1])["top"]
    assert top == faom.ranking(faom.load("roads.csv"), 2).to_dict("records")
    last_line = faom_command("solve", "roads.csv", "--top", "2")[1].splitlines()[-1]
    assert last_line.split() == ["2", "Bø", "16", "23.1%", "3.2"]
    assert faom_command("solve", "roads.csv", "--top", "0")[0] == 2


@pytest.mark.parametrize(
    ("flags", "vertex", "cost"),
    [
        ("--length none", "Os", 2 + 1 + 1 + 1),
        ("--length minutes", "Os", 10 + 1 + 1 + 1),
        ("--vertices towns.csv", "Ås", 2 + 5 + 6 + 9),
        ("--vertices towns.csv --weight none", "Os", 13),
    ],
)
def test_reading_flags_choose_lengths_and_weights(faom_command, flags, vertex, cost):
    Path("towns.csv").write_text("id,population\nÅs,100\nBø,1\nOs,1\n東京,1\nÅ,1\n", encoding="utf-8")
    out = faom_command("solve", "roads.csv", *flags.split())[1]
    assert out.split()[:4] == ["vertex", vertex, "cost", str(cost)]


def test_every_reading_option_has_a_flag():
    assert set(FLAGS) == {field.name for field in fields(Options)} | {"vertices"}


def test_a_setting_of_another_method_is_pointed_out(faom_command):
    assert "--k has no effect" in faom_command("solve", "roads.csv", "--method", "exact", "--k", "3")[2]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("solve", "FILE"),
        ("solve missing.csv", "missing.csv"),
        ("solve .", "directory"),
        ("solve empty.txt", "empty"),
        ("solve negative.txt", "-4"),
        ("solve roads.csv --k 0", "k must be"),
        ("solve roads.csv --k many", "many"),
        ("solve roads.csv --seed -1", "seed"),
        ("solve roads.csv --start Oslo", "Oslo"),
        ("solve roads.csv --rule best", "verify"),
        ("solve roads.csv --length miles", "minutes"),
        ("solve roads.csv --vertices missing.csv", "missing.csv"),
        ("solve roads.csv --encoding runes", "runes"),
        ("paper roads.csv", "AstroPh"),
        ("negative.txt", "-4"),
        ("--vertices roads.csv", "FILE"),
        ("--port 70000", "70000"),
    ],
)
def test_bad_input_gets_status_2_and_one_line(faom_command, words, cause):
    Path("empty.txt").touch()
    Path("negative.txt").write_text("a b 1\nb c -4\n")
    status, out, err = faom_command(*words.split())
    assert (status, out) == (2, "")
    assert err.startswith("faom: ") and err.count("\n") == 1 and cause in err


def test_a_label_cannot_command_the_terminal(faom_command):
    G = nx.relabel_nodes(nx.star_graph(3), {0: "a\x1b[2Jb"})
    Path("star.json").write_text(json.dumps(nx.node_link_data(G, edges="links")))
    assert r"a\x1b[2Jb" in faom_command("solve", "star.json")[1]


def test_version_and_help(faom_command):
    assert faom_command("--version")[:2] == (0, f"faom {version('faom')}\n")
    for words in ([], ["solve"], ["paper"]):
        status, out, _ = faom_command(*words, "--help")
        assert status == 0 and "examples:\n  faom " in out


def test_an_ascii_terminal_gets_escapes_for_other_letters(tmp_path):
    (tmp_path / "path.csv").write_text("from,to\na,東京\n東京,b\n", encoding="utf-8")
    env = {**os.environ, "LC_ALL": "C", "PYTHONIOENCODING": "ascii"}
    assert rb"\u6771\u4eac" in subprocess.check_output([*SOLVE, tmp_path / "path.csv"], env=env)


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX pipes")
def test_a_closed_pipe_is_no_error_message(tmp_path):
    (tmp_path / "path.txt").write_text("a b\nb c\n")
    with subprocess.Popen(
        [*SOLVE, tmp_path / "path.txt"], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as child:
        child.stdout.close()
        assert b"Error" not in child.stderr.read()


@pytest.mark.skipif(os.name == "nt", reason="needs a pseudo-terminal")
def test_a_terminal_sees_progress_and_ctrl_c_ends_the_work(tmp_path):
    nx.write_edgelist(nx.cycle_graph(1000), tmp_path / "ring.txt", data=False)
    screen, terminal = os.openpty()
    endless = [*SOLVE, tmp_path / "ring.txt", "--method", "dtz", "--repetitions", "100000000"]
    with subprocess.Popen(endless, stderr=terminal) as child:
        try:
            shown = b""
            while b"Solving [" not in shown:
                assert select.select([screen], [], [], 120)[0], shown
                shown += os.read(screen, 4096)
            child.send_signal(signal.SIGINT)
            assert child.wait(10) == -signal.SIGINT
        finally:
            child.kill()
            os.close(screen)
            os.close(terminal)
