"""The experiments' tables as Plotly figures."""

import networkx as nx
import pandas as pd
import pytest

import faom
from faom import experiments
from faom.experiments import plot

GRID = faom.Graph.from_networkx(nx.grid_2d_graph(3, 5))
BOUNDS = experiments.bound_table(faom.example("worked"), "v0", 4)
RUNS = experiments.sweep(GRID, [4, 1, 2])


def trace_named(figure, name):
    return next(trace for trace in figure.data if trace.name == name)


@pytest.mark.parametrize(("kind", "name", "axis"), [(None, "shortcut", "y"), ("rows", "shortcut bound", "x")])
def test_a_table_of_bounds_is_drawn_whole(kind, name, axis):
    assert sorted(trace_named(plot(BOUNDS, kind), name)[axis]) == [
        118,
        123,
        144,
        145,
        152,
        156,
        164,
        164,
        206,
        220,
    ]


def test_a_histogram_keeps_its_bins_when_empty_rows_are_dropped():
    table = experiments.bound_histogram(faom.example("worked"), 4, starts=["v0"])
    used = table[table[["tree", "dense", "shortcut"]].any(axis=1)]
    assert len(used) < len(table) and plot(used) == plot(table)
    assert trace_named(plot(used, "cumulative"), "shortcut bound").y[-1] == pytest.approx(1)


def test_a_sweep_is_drawn_in_order_of_k_and_says_what_it_is_divided_by():
    summary = experiments.summarise(GRID, RUNS)
    ratios = plot(summary).data[0]
    assert list(zip(ratios.x, ratios.y, strict=True)) == sorted(zip(summary.k, summary.ratio, strict=True))
    assert "optimum" in plot(summary).layout.yaxis.title.text
    assert "optimum" not in plot(experiments.summarise(GRID, RUNS, least_cost=1)).layout.yaxis.title.text


@pytest.mark.parametrize("budgets", [[], [2]])
def test_methods_are_drawn_with_or_without_budgets(budgets):
    runs = experiments.compare_methods(GRID, starts=2, budgets=budgets)
    names = " ".join(trace.name for trace in plot(experiments.summarise(GRID, runs)).data)
    assert "verify" in names and "DTZ" in names and ("best-first" in names) == bool(budgets)


def test_iterations_and_basins_count_every_run():
    assert sum(map(sum, plot(experiments.iteration_counts(RUNS)).data[0].z)) == 3 * 15
    figure = plot(experiments.basins(GRID, 15))
    assert (figure.data[0].x, figure.layout.yaxis.ticktext) == ((15,), ("(1, 2)",))


@pytest.mark.parametrize(
    ("table", "kind", "message"),
    [
        (GRID, None, "DataFrame from faom.experiments, not Graph"),
        (BOUNDS[:0], None, "empty"),
        (BOUNDS, "sweep", "no chart 'sweep'. It has 'scatter' and 'rows'"),
        (RUNS, None, r"plot\(summarise"),
        (pd.DataFrame({"a": [1]}), None, "Its columns are a"),
    ],
)
def test_another_table_gets_a_clear_message(table, kind, message):
    with pytest.raises(faom.InputError, match=message):
        plot(table, kind)
