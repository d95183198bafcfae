import random
from itertools import islice
from urllib.parse import parse_qsl, urlsplit

import networkx as nx
import pytest

import faom
from faom.algorithm import reference
from faom.checks.cases import cases
from faom.cli import launch
from faom.workspace.links import workspace_of
from faom.workspace.model import Cursor
from tests.checks.other_faom import iterate, search
from tests.checks.planted_bugs import BUGS, OTHER_TIES, edited_iteration


def distances(G, v0):
    return nx.shortest_path_length(G, v0, weight="length")


@pytest.mark.parametrize("name", BUGS)
def test_a_planted_bug_is_found_shrunk_and_linked(name):
    bug, mine = BUGS[name], edited_iteration(BUGS[name].edits)
    found = faom.find_counterexample(mine)
    assert found.graph.n <= 8 and max(found.graph.lengths) <= 9
    assert (found.verdict.status, found.verdict.phase) == ("error", bug.phase)
    assert [bug.cause in cause.name for cause in found.verdict.causes] == [True] * bool(bug.cause)

    G, opened = found.graph.to_networkx(), workspace_of(dict(parse_qsl(urlsplit(found.link).query)))
    assert nx.utils.graphs_equal(nx.relabel_nodes(opened.graph.to_networkx(), int), G)
    assert (opened.k, opened.start) == (found.k, found.start)
    step = "tree-bound" if found.verdict.column == "tree_bound" else bug.phase or "current"
    assert opened.cursor == Cursor(0, step, vertex=found.verdict.vertex)
    if bug.phase:
        again = faom.compare(found.graph, mine(G, found.start, found.k), found.k)
        assert (again.vertex, again.value) == (found.verdict.vertex, found.verdict.value)
        assert (
            again.record.parent.tolist()
            == faom.trace(found.graph, 1, found.start).iterations[0].parent.tolist()
        )


def test_correct_implementations_with_other_ties_pass():
    rng = random.Random(0)
    assert faom.find_counterexample(edited_iteration(OTHER_TIES["lower degree first"])) is None
    assert faom.find_counterexample(lambda G, v0, k: iterate(G, v0, k, rng), seed=1) is None


def test_the_cases_reach_every_place_of_v_op():
    places = set()
    for case in islice(cases(0), 120):
        G = case.graph().to_networkx()
        tree, parts, kept, *_ = reference.iteration(G, case.start, case.k)
        for v, (s, t) in ((keeper, edge) for keeper in G for edge in kept[keeper]):
            path = nx.shortest_path(nx.Graph(tree.parent.items()), t, parts.anchor[t])
            h, between = parts.height, parts.between[parts.anchor[v]][parts.anchor[t]]
            saving = [2 * h[v] + between - h[s] - G[s][t]["length"] - h[t] + 2 * h[y] > 0 for y in path]
            places.add((s == v, sum(saving) == 1, all(saving)))
    assert len(places) == 8  # own or inherited; v_op is t or not; v_op is the anchor or not


def test_a_whole_run_is_checked_under_its_rule():
    found = faom.find_counterexample(
        lambda G, v0, k: search(G, v0, k, "printed", random.Random(0)), rule="bound"
    )
    assert found.verdict.phase == "decision" and "the rule printed" in found.verdict.message
    assert "rule=bound" in found.link


def test_an_exception_keeps_its_traceback():
    def mine(G, v0, k):
        return {"distance": distances(G, v0), "notes": 1 / (max(dict(G.degree).values()) < 3)}

    found = faom.find_counterexample(mine)
    assert (found.graph.n, found.graph.m) == (4, 3)
    assert found.verdict.message == "Your function raised ZeroDivisionError: division by zero"
    assert "in mine" in found.traceback and 'counterexample.py", line' not in found.traceback.replace(
        __file__, ""
    )
    assert found.traceback.strip() in str(found)
    assert found.link.startswith(f"http://localhost:{launch.USUAL_PORTS[0]}/?")


@pytest.mark.parametrize(
    ("mine", "message"),
    [
        (lambda G, v0, k: None, "cannot be read. The table must be"),
        (lambda G, v0, k: {"distance": distances(G, 0)}, "starts from 0, not from 1"),
        (lambda G, v0, k: {"distance": {v0: 0}}, "no row for vertex"),
        (
            lambda G, v0, k: {"distance": {v: d and float("nan") for v, d in distances(G, v0).items()}},
            "1 gap",
        ),
        (lambda G, v0, k: {"distance": dict.fromkeys(G, float("inf"))}, "'inf' is not a finite number"),
    ],
)
def test_a_table_that_cannot_be_called_right_is_a_failure(mine, message):
    found = faom.find_counterexample(mine)
    assert found.graph.n == 2 and message in found.verdict.message and not found.verdict


def test_a_function_may_change_its_graph_and_a_seed_repeats_its_result():
    def mine(G, v0, k):
        table = {"distance": {v: min(d, 20) for v, d in distances(G, v0).items()}}
        G.clear()
        return table

    first, second = (faom.find_counterexample(mine, seed=5) for _ in range(2))
    assert first.link == second.link and first.verdict.expected == 21


def test_an_interrupt_says_which_graph_was_running():
    def mine(G, v0, k):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as raised:
        faom.find_counterexample(mine)
    assert "lengths" in raised.value.__notes__[0]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [({"mine": "mine.py"}, "must be a function"), ({"seed": -1}, "seed"), ({"rule": "best"}, "rule")],
)
def test_bad_arguments_get_a_clear_message(arguments, message):
    with pytest.raises(faom.InputError, match=message):
        faom.find_counterexample(**{"mine": reference.iteration} | arguments)


def test_the_report_says_when_the_link_shows_other_ties():
    other = edited_iteration(OTHER_TIES["later node first"])

    def mine(G, v0, k):
        """Wrong only where its tree is not ours."""
        tree = other(G, v0, k).tree
        same = tree.parent == reference.iteration(G, v0, k).tree.parent
        parents = {v: tree.parent.get(v) for v in G}
        return {"parent": parents, "cost": dict.fromkeys(G, tree.cost + (not same) * 1000)}

    assert "For yours, upload" in repr(faom.find_counterexample(mine))
    assert "For yours" not in repr(
        faom.find_counterexample(lambda G, v0, k: {"distance": dict.fromkeys(G, 0)})
    )
