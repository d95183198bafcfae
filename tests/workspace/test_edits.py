import math
import random

import networkx as nx
import numpy as np
import pytest

from faom.errors import InputError
from faom.views.layout import force_layout
from faom.views.pinning import pinned
from faom.workspace import edits
from faom.workspace.edit_tables import EDGES, VERTICES, changed_rows
from faom.workspace.edits import blank, disconnected_names, disconnection, drawing_of, edited, redone, undone
from faom.workspace.recipes import workspace_for
from faom.workspace.settings import with_settings


@pytest.fixture
def worked():
    return workspace_for({"example": "worked"})


def content(drawing):
    weights = dict(zip(drawing.names, drawing.weights.tolist(), strict=True))
    return weights, {frozenset([u, v]): length for u, v, length in drawing.edges()}


def edit_both(G, pick):
    """Change a NetworkX graph at random, and give the same change as an edit."""
    u, v = pick.choice(list(G)), pick.choice(list(G))
    value, name, chance = pick.randint(1, 9), f"n{pick.random()}", pick.random()
    if chance < 0.25:
        G.add_node(name, weight=1)
        return {"op": "add_vertex", "name": name}
    if chance < 0.35 and len(G) > 1:
        G.remove_node(u)
        return {"op": "remove_vertex", "v": u}
    if chance < 0.45:
        nx.relabel_nodes(G, {u: name}, copy=False)
        return {"op": "rename", "v": u, "value": name}
    if u == v:
        G.nodes[u]["weight"] = value
        return {"op": "set_weight", "v": u, "value": str(value)}
    if not G.has_edge(u, v):
        G.add_edge(u, v, length=1)
        return {"op": "add_edge", "u": u, "v": v}
    if chance < 0.75:
        G.remove_edge(u, v)
        return {"op": "remove_edge", "u": u, "v": v}
    G[u][v]["length"] = value
    return {"op": "set_length", "u": u, "v": v, "value": str(value)}


@pytest.mark.parametrize("seed", range(5))
def test_random_edits_match_networkx_and_undo_and_redo_retrace_them(seed):
    pick, workspace, G = random.Random(seed), blank(), nx.Graph()
    G.add_node("v0", weight=1)
    states = [content(drawing_of(workspace))]
    for _ in range(70):
        workspace = edited(workspace, [edit_both(G, pick)])
        states.append((dict(G.nodes("weight")), {frozenset([u, v]): x for u, v, x in G.edges(data="length")}))
        assert content(drawing_of(workspace)) == states[-1]
        parts = list(nx.connected_components(G))
        assert set(workspace.graph.names) in parts and workspace.graph.n == max(map(len, parts))
        assert workspace.start < workspace.graph.n
    for travel, expected in ((undone, states[-2::-1]), (redone, states[1:])):
        for state in expected:
            workspace = travel(workspace)
            assert content(drawing_of(workspace)) == state
        assert travel(workspace) is workspace


def test_a_cut_is_explained_and_loses_nothing(worked):
    cut = edited(worked, [{"op": "remove_edge", "u": "v4", "v": "v9"}])
    assert disconnected_names(cut) == ["v9"] and disconnection(cut).startswith("v9 is cut off")
    joined = edited(cut, [{"op": "add_edge", "u": "v9", "v": "v4", "value": "2"}])
    assert joined.graph.fingerprint == worked.graph.fingerprint and not disconnection(joined)


def test_the_start_and_the_cursor_follow_their_vertices(worked):
    before = with_settings(worked, {"start": "v8", "step": "2.bounds", "vertex": "v6"})
    after = edited(before, [{"op": "remove_vertex", "v": "v1"}, {"op": "rename", "v": "v8", "value": "hub"}])
    names, cursor = after.graph.names, after.cursor
    assert (after.k, names[after.start]) == (4, "hub")
    assert (cursor.iteration, cursor.phase, names[cursor.vertex]) == (1, "bounds", "v6")


def test_undo_brings_back_a_removed_start_and_the_recipe(worked):
    after = edited(worked, [{"op": "remove_vertex", "v": "v0"}])
    assert (after.graph.names[after.start], after.recipe) == ("v1", None)
    back = undone(after)
    assert (back.start, back.recipe, back.title) == (0, {"example": "worked"}, "Worked example")


def test_positions_and_coordinates_stay_with_their_vertices(worked):
    grown = edited(worked, [{"op": "add_vertex", "x": 0.2, "y": 0.9, "to": "v6"}])
    assert grown.positions == {"v10": (0.2, 0.9)} and grown.graph.m == 15
    assert np.array_equal(grown.graph.positions[:10], worked.graph.positions)
    renamed = edited(grown, [{"op": "rename", "v": "v10", "value": " <b>x</b> "}])
    assert renamed.positions == {"<b>x</b>": (0.2, 0.9)}
    assert undone(renamed).positions == redone(undone(grown)).positions == grown.positions


@pytest.mark.parametrize(("typed", "value"), [("2,5", 2.5), (" 1e2 ", 100), ("0", 0), ("0,125", 0.125)])
def test_numbers_are_read_as_typed(worked, typed, value):
    assert edited(worked, [{"op": "set_weight", "v": "v0", "value": typed}]).graph.weights[0] == value


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        *(
            ({"op": "set_weight", "v": "v0", "value": bad}, "0 or more")
            for bad in ("-1", "x", "inf", "", None)
        ),
        ({"op": "set_weight", "v": "v0", "value": "1,250"}, "could mean"),
        ({"op": "set_length", "u": "v0", "v": "v1", "value": "1e308"}, "overflow"),
        ({"op": "set_length", "u": "v0", "v": "v9", "value": "1"}, "no edge"),
        ({"op": "add_edge", "u": "v1", "v": "v0"}, "already joined"),
        ({"op": "add_edge", "u": "v1", "v": "v1"}, "two different"),
        ({"op": "rename", "v": "v1", "value": "v2"}, "already a vertex"),
        ({"op": "rename", "v": "v1", "value": " "}, "A name needs"),
        ({"op": "remove_vertex", "v": "nobody"}, "no vertex named 'nobody'"),
    ],
)
def test_bad_edits_are_refused(worked, edit, message):
    with pytest.raises(InputError, match=message):
        edited(worked, [edit])


def test_a_graph_keeps_a_vertex_and_some_weight():
    with pytest.raises(InputError, match="at least one vertex"):
        edited(blank(), [{"op": "remove_vertex", "v": "v0"}])
    with pytest.raises(InputError, match="no weight"):
        edited(blank(), [{"op": "set_weight", "v": "v0", "value": "0"}])


def test_history_and_size_are_bounded():
    workspace = blank()
    for weight in range(1, edits.UNDO_STEPS + 5):
        workspace = edited(workspace, [{"op": "set_weight", "v": "v0", "value": weight}])
    assert len(workspace.past) == edits.UNDO_STEPS and not any(state.past for state in workspace.past)
    with pytest.raises(InputError, match="Editing is for graphs of up to"):
        edited(workspace, [{"op": "add_vertex"}] * edits.EDITABLE_VERTICES)


def through_table(workspace, table, **changes):
    drawing = drawing_of(workspace)
    given = table.rows(drawing)
    rows = changed_rows(
        table.columns, given, {"edited_rows": {}, "added_rows": [], "deleted_rows": []} | changes
    )
    return edited(workspace, table.edits(drawing, dict(enumerate(given)), rows))


def test_the_vertex_table_renames_adds_and_removes_in_one_step(worked):
    changes = {"edited_rows": {1: {"name": "a", "weight": 7}}, "added_rows": [{"name": "b"}, {"weight": 2}]}
    after = through_table(worked, VERTICES, deleted_rows=[0], **changes)
    rows = VERTICES.rows(after.drawing)
    assert (rows[0], rows[-1], len(rows), len(after.past)) == (("a", 7), ("b", 1), 10, 1)


def test_the_edge_table_moves_an_end_and_makes_a_new_vertex(worked):
    changes = {
        "edited_rows": {0: {"to": "v9"}, 1: {"length": 8}},
        "added_rows": [{"from": "v6", "to": " new"}],
    }
    _, before = content(drawing_of(worked))
    _, after = content(through_table(worked, EDGES, **changes).drawing)
    del before[frozenset(["v0", "v1"])]
    assert after == before | {
        frozenset(["v0", "v9"]): 3,
        frozenset(["v0", "v2"]): 8,
        frozenset(["v6", "new"]): 1,
    }


def test_a_table_edit_moves_no_vertex_and_puts_a_new_one_by_its_neighbour():
    kite = workspace_for({"example": "kite"})
    after = pinned(kite, through_table(kite, EDGES, added_rows=[{"from": "9", "to": "tail"}]))
    places = np.array([after.positions[name] for name in kite.graph.names])
    assert places == pytest.approx(force_layout(10, *kite.graph.edges()[:2]))
    assert 0.05 < math.dist(after.positions["tail"], after.positions["9"]) < 0.4


def test_deleting_an_added_row_leaves_the_next_one_alone(worked):
    before, after = {0: ("v0", 2), 1: ("a", 1), 2: ("b", 1)}, {0: ("v0", 2), 1: ("b", 1)}
    assert VERTICES.edits(drawing_of(worked), before, after) == [{"op": "remove_vertex", "v": "a"}]
