"""A method that is only added to `BASELINES` reaches the experiments, the chart and the command."""

import json
from pkgutil import resolve_name

import networkx as nx
import pytest

import faom
from faom.baselines.methods import BASELINES, SEED, Baseline, Option
from faom.cli import solve
from faom.experiments import compare_methods, summarise
from faom.views.charts.equal_effort import methods_figure, methods_finding

PATH = faom.Graph.from_networkx(nx.path_graph(5))


def kth_vertex(graph, k=1, seed=0, *, progress=None):
    return faom.Estimate(graph.labels[k], float(faom.exact_costs(graph)[k]))


@pytest.fixture
def new_method(monkeypatch):
    options = Option("place", "k", "which vertex (1)"), SEED
    entry = Baseline(
        f"{__name__}:kth_vertex",
        "estimate",
        "k-th",
        "Counting",
        "#123456",
        "cross",
        ((1, None), (2, None)),
        options,
    )
    monkeypatch.setitem(BASELINES, "kth", entry)


def test_every_entry_names_a_function():
    assert all(callable(resolve_name(baseline.function)) for baseline in BASELINES.values())


def test_a_new_method_is_run_drawn_and_described(new_method):
    runs = compare_methods(PATH, starts=3)
    assert (
        runs[runs.method == "kth"][["k", "vertex", "cost"]].to_numpy().tolist() == [[1, 1, 7], [2, 2, 6]] * 3
    )
    summary = summarise(PATH, runs)
    assert "k-th" in [trace.name for trace in methods_figure(summary, proven=True, estimated=False).data]
    assert "At its best (k = 2), Counting ends **at the optimum**" in methods_finding(summary, proven=True)


def test_a_new_method_is_a_choice_of_the_command(new_method, tmp_path, capsys):
    (tmp_path / "path.txt").write_text("a b\nb c\nc d\n")
    solve.run(solve.parser().parse_args([str(tmp_path / "path.txt"), "--method=kth", "--place=3", "--json"]))
    answer = json.loads(capsys.readouterr().out)
    assert answer == {"vertex": "d", "cost": 6, "method": "kth", "vertices": 4, "edges": 3}
