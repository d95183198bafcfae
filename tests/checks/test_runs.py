"""Whole runs, gaps and starts. The runs come from `other_faom`, which shares no code with the product."""

import random

import pandas as pd
import pytest

import faom
from faom.checks import definitions
from faom.graph import Graph
from faom.io.writing import table_csv
from faom.views.stepper.facts import facts
from tests.checks.other_faom import COLUMNS, iterate, random_graph, search, to_networkx
from tests.checks.verdicts import WORKED, verdict_on

RULES = ["verify", "bound", "printed"]


def their_run(graph=WORKED, k=4, rule="verify", seed=0, start=0):
    rows = search(to_networkx(graph), graph.names[start], k, rule, random.Random(seed))
    return pd.DataFrame(rows, dtype=object)


def their_iteration(graph=WORKED, k=4, start=0):
    return iterate(to_networkx(graph), graph.names[start], k, random.Random(0))


def changed(run, iteration, **values):
    run = run.copy()
    for column, value in values.items():
        run.loc[run.iteration == iteration, column] = value
    return run


def place(verdict):
    return verdict.status, verdict.iteration, verdict.column, verdict.value, verdict.expected


@pytest.mark.parametrize("rule", RULES)
def test_runs_with_random_ties_are_right_and_no_part_of_one_is_an_error(rule):
    statuses = set()
    for seed in range(30):
        rng = random.Random(seed)
        lengths = rng.choice([(1,), (1, 2), (0, 1, 1), (0.25, 0.5, 1.75), range(1, 50)])
        graph, k = random_graph(rng, rng.randint(2, 14), lengths, (0, 1, 2), 0.6), rng.choice([1, 2, 3, 20])
        run = their_run(graph, k, rule, seed)
        verdict = faom.compare(graph, run, k, rule=rule)
        assert verdict and {"cost", "decision"} <= verdict.compared.keys(), (seed, verdict.message)
        statuses.add(verdict.status)
        some = rng.sample([*COLUMNS, "cost", "decision"], 2) + rng.sample(["candidate", "distance"], 1)
        part = faom.compare(graph, run[["iteration", "vertex", *set(some)]], k, "n0", rule)
        assert part.status != "error", (seed, part.message)
    assert statuses == {"agrees", "ties"}


@pytest.mark.parametrize(
    ("iteration", "change", "expected"),
    [
        (1, {"cost": 124}, ("error", 1, "cost", 124, 123)),
        (3, {"cost": 1}, ("error", 3, "cost", 1, 123)),
        (1, {"candidate": "v3"}, ("error", 1, "candidate", "v3", "v6")),
        (1, {"decision": "stop"}, ("error", 1, "decision", "stop", "move")),
        (2, {"decision": "move"}, ("error", 2, "decision", "move", "cost not lower")),
        (2, {"decision": "no candidate"}, ("error", 2, "decision", "no candidate", "cost not lower")),
        (3, {"decision": "move"}, ("error", 3, "decision", "move", "rejected")),
        (1, {"decision": "rejected"}, ("error", 1, "decision", "rejected", "move")),
    ],
)
def test_a_wrong_cost_candidate_or_stop_is_an_error(iteration, change, expected):
    assert place(faom.compare(WORKED, changed(their_run(), iteration, **change), 4)) == expected


def test_a_run_is_judged_by_the_chosen_rule_and_told_which_it_follows():
    run = their_run(rule="bound")
    assert faom.compare(WORKED, run, 4, rule="bound")
    verdict = faom.compare(WORKED, run, 4)
    assert (verdict.status, verdict.iteration) == ("error", 2)
    assert "Likely cause: the rule bound" in verdict.message


def test_the_greatest_bound_is_recognised():
    assert "the greatest bound taken" in verdict_on("current,candidate\nv0,v5\n").message


def test_each_iteration_starts_at_the_candidate_before_it():
    first, elsewhere = their_run().query("iteration == 1"), their_run(start=3).query("iteration == 1")
    run = pd.concat([first, elsewhere.assign(iteration=2)])
    assert place(faom.compare(WORKED, run, 4)) == ("error", 2, "current", "v3", "v6")
    assert place(faom.compare(WORKED, run.drop(columns="candidate"), 4)) == (
        "error",
        1,
        "candidate",
        "v3",
        "v6",
    )


def test_nothing_follows_a_stop():
    text = "iteration,current,decision\n1,v6,stop\n2,v6,stop\n"
    assert "already stopped" in verdict_on(text, rule="bound").message
    assert verdict_on("iteration,vertex\n0,v0\n1,v6\n2,v0\n")
    assert place(verdict_on("iteration,vertex\n0,v0\n1,v6\n2,v0\n3,v6\n"))[:3] == ("error", 1, "decision")


def test_a_run_that_ends_early_is_not_called_right():
    graph = random_graph(random.Random(11), 30, range(1, 50), (1,), 0.3)
    runs = (their_run(graph, 1, start=v) for v in range(graph.n))
    run = next(run for run in runs if run.iteration.max() > 3)
    short = run.query("iteration <= 2")
    verdict = faom.compare(graph, short.drop(columns="decision"), 1)
    assert verdict.status == "undecided" and "add the column decision" in verdict.message
    verdict = faom.compare(graph, short, 1)
    assert verdict and "Not compared: the rest of the run" in verdict.message


def test_a_row_for_each_iteration_is_enough():
    text = "iteration,v0,cost,candidate,decision\n1,v0,123,v6,Move\n2,v6,113,v0,STOP\n"
    assert verdict_on(text).status == "agrees"
    assert place(verdict_on(text.replace("113", "118"))) == ("error", 2, "cost", 118, 113)


def test_a_candidate_is_judged_by_the_tables_own_bounds_however_many_ties_are_open(monkeypatch):
    graph = random_graph(random.Random(1), 80, extra=1.5)
    run = their_run(graph, 1).query("iteration == 1")[["vertex", "shortcut", "candidate"]]
    assert faom.compare(graph, run, 1, "n0").status == "undecided"
    wrong = run.assign(candidate=run.vertex[run.shortcut.astype(float).idxmax()])
    assert place(faom.compare(graph, wrong, 1, "n0"))[:3] == ("error", 1, "candidate")
    monkeypatch.setattr(definitions, "MAX_VERTICES", 5)
    assert place(faom.compare(graph, wrong, 1, "n0"))[:3] == ("error", 1, "candidate")


def test_a_cost_for_each_vertex_is_its_exact_cost():
    assert verdict_on("vertex,cost\nv0,123\nv6,113\n").compared == {"exact_cost": 2}
    assert place(verdict_on("vertex,cost\nv0,123\nv6,118\n")) == ("error", 1, "exact_cost", 118, 113)


@pytest.mark.parametrize("blank", ["", "nan", "NaN", "None", "np.float64(nan)"])
def test_54_gaps_among_60_bounds_are_not_called_right(blank):
    graph = random_graph(random.Random(2), 60, range(1, 999))
    bounds = their_iteration(graph)["shortcut"]
    rows = [f"{v},{bound if row < 6 else blank}\n" for row, (v, bound) in enumerate(bounds.items())]
    verdict = verdict_on("vertex,shortcut_bound\n" + "".join(rows), graph)
    assert (verdict.status, verdict.vertex, bool(verdict)) == ("undecided", list(bounds)[6], False)
    assert "54 gaps" in verdict.headline[0] and "54 gaps in shortcut_bound" in verdict.headline[1]


@pytest.mark.parametrize("column", sorted({*COLUMNS} - {"parent", "shortcuts"}))
def test_one_gap_in_any_column_is_not_called_right(column):
    table = their_iteration()
    table[column]["v6"] = None
    verdict = faom.compare(WORKED, table, 4)
    assert (verdict.status, verdict.vertex) == ("undecided", "v6")
    table["tree"]["v9"] = table["distance"]["v9"] = 1
    assert faom.compare(WORKED, table, 4).status == "error"


@pytest.mark.parametrize("column", ["cost", "candidate", "decision", "dense", "member", "parent"])
def test_blanks_are_explained_only_in_the_rejected_iteration(column):
    assert faom.compare(WORKED, changed(their_run(), 3, **{column: None}), 4)
    verdict = faom.compare(WORKED, changed(their_run(), 2, **{column: None}), 4)
    assert (verdict.status, verdict.iteration) == ("undecided", 2)


def test_other_gaps_and_blanks():
    assert verdict_on('vertex,effects\nv6,"[64, 38, nan]"\nv9,\n').status == "undecided"
    assert verdict_on("vertex,tree,dense\nv0,123,nan\nv6,224,nan\n").status == "undecided"
    assert verdict_on("vertex,member\nv0,x\nv1,x\nv9,\n").status == "agrees"
    assert verdict_on("vertex,tree,dense\nv0,123,\nv6,224,\n").headline[1].endswith("your 'dense'.")


def test_the_headline_says_what_was_and_was_not_compared():
    assert verdict_on("vertex,tree,dense,notes\nv0,123,123,a\nv6,224,220,b\n").headline == (
        "What your table gives agrees with ours.",
        "Compared from vertex v0 at k = 4: tree_bound and dense_bound. Not compared: 8 missing rows; "
        "distance, order, parent, member, anchor, shortcuts, effects, shortcut_bound, cost, candidate and "
        "decision; your 'notes'.",
    )


@pytest.mark.parametrize("column", ["distance", "order", "parent"])
def test_a_table_shows_its_own_start(column):
    table = {name: their_iteration(start=7)[name] for name in (column, "shortcut")}
    verdict = verdict_on(pd.DataFrame(table).to_csv())
    assert verdict and "from vertex v7" in verdict.message
    assert faom.compare(WORKED, table, 4)
    assert place(faom.compare(WORKED, table, 4, "v0")) == ("undecided", 1, "current", "v7", "v0")
    table["shortcut"]["v1"] += 1
    assert faom.compare(WORKED, table, 4, "v0").status == "error"


def test_a_stray_zero_does_not_move_the_start():
    distance = their_iteration()["distance"] | {"v3": 0}
    assert place(faom.compare(WORKED, {"distance": distance}, 4)) == ("error", 1, "distance", 0, 2)


def test_any_vertex_at_distance_zero_may_be_the_start():
    graph = Graph("abcd", [0, 1, 2], [1, 2, 3], [1, 0, 1], [1] * 4)
    for start in (1, 2):
        table = their_iteration(graph, 1, start)
        assert (
            faom.compare(graph, {name: table[name] for name in ("distance", "anchor")}, 1).record.v0 == start
        )


@pytest.mark.parametrize("example", ["worked", "karate"])
def test_the_table_tabs_own_file_agrees(example):
    graph = faom.example(example)
    for iteration in faom.trace(graph, 4, graph.labels[9]).iterations:
        table = facts(graph, iteration, faom.exact_costs(graph))
        assert verdict_on(table_csv(table), graph).status == "agrees"
        if iteration.bounds:
            table.loc[3, "Shortcuts"] += 5
            assert place(verdict_on(table_csv(table), graph))[:3] == ("error", 1, "shortcut_count")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("iteration,vertex,tree\nfirst,v0,1\n", "Line 2 has the iteration 'first'"),
        ("iteration,vertex,tree\n1,v0,123\n3,v0,1\n", "iterations 1 and 3, but not 2"),
        ("iteration,vertex,tree\n1,v0,123\n2,v0,1\n", "current vertex of iteration 2"),
        ("iteration,vertex,tree\n1,v0,123\n2,v0,x\n", "Column 'tree', iteration 2, vertex 'v0'"),
        ("vertex,tree,candidate\nv0,123,v6\nv1,192,v5\n", "Lines 2 and 3 differ in column 'candidate'"),
        ("vertex,tree,decision\nv0,123,maybe\n", "Line 2, column 'decision': 'maybe' is not one of move"),
        ("iteration,current\n1,v0\n", "no values"),
    ],
)
def test_a_bad_run_gets_a_clear_message(text, message):
    with pytest.raises(faom.InputError, match=message):
        verdict_on(text)
