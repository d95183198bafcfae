"""What `faom.compare` takes, and what its verdict carries."""

import random

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import faom
from faom.algorithm import reference
from faom.algorithm.explain import weighed_edges
from faom.checks import definitions
from tests.checks.other_faom import iterate, random_graph, to_networkx
from tests.checks.planted_bugs import BUGS, edited_iteration
from tests.checks.verdicts import WORKED, verdict_on


def tied_table(seed):
    rng = random.Random(seed)
    graph = random_graph(rng, rng.randint(8, 24), rng.choice([(1,), (1, 2), (0, 1, 1)]), (1, 2), 1.2)
    return graph, iterate(to_networkx(graph), "n0", 4, rng)


def as_table(graph, record):
    names, rows = [*graph.names, None], list(enumerate(graph.names))
    return {
        "order": {names[v]: place for place, v in enumerate(record.order)},
        "parent": {name: names[record.parent[v]] for v, name in rows},
        "member": {name: v in record.partitions.members for v, name in rows},
        "anchor": {name: names[record.partitions.anchor[v]] for v, name in rows},
        "tree": {name: record.bounds.tree[v] for v, name in rows},
        "dense": {name: record.bounds.dense[v] for v, name in rows},
        "shortcuts": {
            name: sorted((names[s], names[t]) for s, t, _ in record.shortcuts[v]) for v, name in rows
        },
        "shortcut": {name: record.bounds.shortcut[v] for v, name in rows},
    }


@pytest.mark.parametrize("spoilt", [None, "shortcut"])
def test_the_record_is_the_right_iteration_on_the_tables_own_ties(spoilt):
    for seed in range(20):
        graph, table = tied_table(seed)
        right = table | {"shortcuts": {v: sorted(edges) for v, edges in table["shortcuts"].items()}}
        if spoilt:
            table = table | {spoilt: table[spoilt] | {"n7": table[spoilt]["n7"] + 1}}
        verdict = faom.compare(graph, table, 4)
        found = as_table(graph, verdict.record)
        assert found == {column: right[column] for column in found}, seed
        if spoilt:
            assert (verdict.value, verdict.expected) == (table[spoilt]["n7"], right[spoilt]["n7"])
        for v in range(graph.n):  # The stepper explains a vertex through this function.
            kept = {(e.s, e.t, e.effect) for e in weighed_edges(graph, verdict.record, v) if e.kept}
            assert kept == set(verdict.record.shortcuts[v]), seed


def test_the_record_keeps_the_valid_parents_of_a_wrong_tree():
    graph, table = tied_table(1)
    stranger = next(v for v in graph.names[1:] if v != "n7" and not to_networkx(graph).has_edge(v, "n7"))
    verdict = faom.compare(graph, {"parent": table["parent"] | {"n7": stranger}}, 4)
    assert (verdict.status, verdict.vertex, verdict.value) == ("error", "n7", stranger)
    assert as_table(graph, verdict.record)["parent"] == table["parent"] | {"n7": verdict.expected}


def test_other_ties_need_no_brute_force_if_they_are_stated(monkeypatch):
    monkeypatch.setattr(definitions, "MAX_VERTICES", 5)
    graph, table = tied_table(1)
    assert faom.compare(graph, {c: table[c] for c in ("parent", "member", "dense")}, 4).status == "ties"


def test_the_expected_v_op_is_that_of_the_faulty_shortcut():
    table = {"shortcuts": {"v6": [("v6", "v7"), ("v6", "v8")]}, "effects": {"v6": [38, 40]}}
    verdict = faom.compare(WORKED, table, 4, "v0")
    assert (verdict.value, verdict.expected, verdict.v_op) == ([38, 40], [38, 64], "v4")
    assert "v_op is v4 for v6 → v8" in verdict.message and "too low" in verdict.message


@pytest.mark.parametrize("name", [name for name, bug in BUGS.items() if bug.cause and bug.phase != "tree"])
@pytest.mark.parametrize("only_bounds", [False, True])
def test_a_mistake_in_the_effects_is_named_and_no_other(name, only_bounds):
    graph = random_graph(random.Random(4), 80, range(1, 999), (1, 2, 5), 0.6)
    result = edited_iteration(BUGS[name].edits)(to_networkx(graph), "n0", 20)
    verdict = faom.compare(graph, {"bound": result.shortcut_bound} if only_bounds else result, 20, "n0")
    assert verdict.status == "error" and len(verdict.causes) == 1
    assert BUGS[name].cause in verdict.causes[0].name


@pytest.mark.parametrize("column", ["dense_bound", "shortcut_bound"])
def test_appendix_a_as_printed_is_named(column):
    result = edited_iteration(BUGS["Appendix A as printed"].edits)(to_networkx(WORKED), "v0", 4)
    verdict = faom.compare(WORKED, {column: getattr(result, column)}, 4, "v0")
    assert [cause.name for cause in verdict.causes] == ["Appendix A as printed"]


@pytest.mark.parametrize("G", [nx.grid_2d_graph(3, 3), nx.petersen_graph(), nx.florentine_families_graph()])
def test_every_form_of_a_table_gets_the_same_verdict(G, tmp_path):
    graph = faom.Graph.from_networkx(G)
    table = iterate(graph.to_networkx(), graph.labels[1], 3, random.Random(0))
    table["shortcut"][graph.labels[-1]] += 1
    rows = [{"node": v} | {column: table[column][v] for column in table} for v in G]
    frame = pd.DataFrame(rows)
    frame.to_csv(tmp_path / "mine.csv")
    lists = {column: [row[column] for row in rows] for column in rows[0]}
    forms = [table, rows, lists, frame, frame.set_index("node"), tmp_path / "mine.csv"]
    forms.append(frame.set_index("node").rename_axis(None))
    verdicts = [faom.compare(graph, form, 3) for form in forms]
    assert {(v.status, v.vertex, v.expected - v.value) for v in verdicts} == {("error", graph.labels[-1], -1)}


def test_arrays_in_vertex_order_need_no_column_of_vertices():
    graph = faom.Graph.from_networkx(nx.path_graph(3))
    table = {"distance": np.array([1.0, 0, 1]), "parent": [1, -1, 1], "cost": 2}
    assert (
        faom.compare(graph, table, 2).status == faom.compare(graph, pd.DataFrame(table), 2).status == "agrees"
    )


def test_a_verdict_prints_briefly():
    verdict = faom.compare(WORKED, reference.iteration(WORKED.to_networkx(), "v0", 4), 4)
    assert repr(verdict) == "<Verdict 'agrees': Your table agrees with ours.>"
    assert (verdict.iteration, verdict.phase, verdict.vertex, str(verdict)) == (
        None,
        None,
        None,
        verdict.message,
    )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"graph": nx.path_graph(2)}, "from_networkx"),
        ({"k": 0}, "k must be"),
        ({"start": "w"}, "no vertex named 'w'"),
        ({"start": None}, "Give the start"),
        ({"rule": "best-first"}, "verify, bound or printed"),
        ({"table": "absent.csv"}, "Cannot open 'absent.csv'"),
        ({"table": 7}, "must be a path, a DataFrame.* not int"),
        ({"table": {}}, "empty"),
        ({"table": {"tree": {"w": 1}}}, "Row 0 is for 'w'"),
        ({"table": {"vertex": ["v0"], "tree": [1, 2]}}, "'tree' has 2 values, for 1 rows"),
        ({"table": {"shortcuts": {"v6": ["v7"]}}}, "vertex 'v6'.* not a list of edges"),
    ],
)
def test_bad_arguments_get_a_clear_message(change, message):
    arguments = {"graph": WORKED, "table": {"tree": {"v0": 123}}, "k": 4, "start": "v0"}
    with pytest.raises(faom.InputError, match=message):
        faom.compare(**arguments | change)


def test_a_wrong_membership_reads_as_a_sentence():
    assert "you have “member”, and we have “not a member”." in verdict_on("vertex,member\nv6,1\n").message
