"""Whatever the app saves, as a file, a link or a browser's copy, must open as it was."""

import json
import random
import threading
from contextlib import suppress
from dataclasses import replace
from functools import partial
from urllib.parse import parse_qsl, urlencode

import networkx as nx
import pytest

import faom
from faom.algorithm.rules import RULES
from faom.errors import InputError
from faom.io.workspace_format import estimated_bytes
from faom.parallel import Cancelled
from faom.sources.examples import EXAMPLES
from faom.sources.generators import GENERATORS
from faom.ui.progress import in_background
from faom.workspace import edits
from faom.workspace.copies import pack_copy, unpack_copy
from faom.workspace.files import read_workspace, workspace_file
from faom.workspace.links import query_of, workspace_of
from faom.workspace.model import COLOURS, EXTENTS, LAYOUTS, PHASES, Cursor, Workspace
from faom.workspace.recipes import workspace_for
from faom.workspace.settings import MAX_TREES, settings_of

NAMES = ["1", "1.0", "007", "a&b=c#d", "</script>", "東京", "😀", "null", "x" * 200, '"', "\\", "%41", "+"]
AMOUNTS = [0, 1, 0.1, 1 / 3, 5e-324, 1e-9, 1e15, 2**53 + 2, 1e100, 1e308]
PLACES = [0, 0.5, -3, 1e7, -1e300]
GRID = {"generator": "grid", "settings": {"rows": 3, "columns": 4}}


def random_workspace(luck):
    workspace = luck.choice(
        [
            edits.blank,
            lambda: workspace_for({"example": luck.choice(["worked", "karate", "lake"])}),
            lambda: workspace_for({"generator": luck.choice([*GENERATORS]), "settings": {"seed": 2**32 - 1}}),
            lambda: Workspace(
                faom.Graph.from_networkx(nx.path_graph(["", " a ", "\n", 5, (1, 2)])), "", 1, 0
            ),
        ]
    )()
    for _ in range(luck.choice([0, 3, 12])):
        u, v = luck.choices(edits.drawing_of(workspace).names, k=2)
        op = luck.choice(["add_vertex", "add_edge", "remove_vertex", "rename", "set_weight", "set_length"])
        edit = {"op": op, "u": u, "v": v, "to": luck.choice([u, None])}
        edit["value"] = luck.choice(NAMES if op == "rename" else AMOUNTS)
        with suppress(InputError):
            workspace = edits.edited(workspace, [edit])
    vertex = partial(luck.randrange, workspace.graph.n)
    return replace(
        workspace,
        k=luck.choice([1, 3, 4097, 10**9, 2**53 - 1]),
        start=vertex(),
        rule=luck.choice([*RULES]),
        trees=luck.choice([1, 32, MAX_TREES]),
        cursor=Cursor(luck.randrange(999), luck.choice(PHASES), *luck.choices([None, 0], k=1), vertex(), 2),
        fine=luck.random() < 0.5,
        layout=luck.choice(LAYOUTS),
        extent=luck.choice(EXTENTS),
        colour=luck.choice(COLOURS),
        positions={workspace.graph.names[vertex()]: tuple(luck.choices(PLACES, k=2))},
    )


def content(workspace):
    drawing = edits.drawing_of(workspace)
    edges = {(frozenset([u, v]), length) for u, v, length in drawing.edges()}
    graph = drawing.names, drawing.weights.tolist(), edges, workspace.graph.names
    return graph, workspace.title, workspace.recipe, settings_of(workspace), workspace.cursor


@pytest.mark.parametrize("seed", range(4))
def test_whatever_is_saved_opens(seed):
    luck = random.Random(seed)
    for _ in range(30):
        workspace = random_workspace(luck)
        link = dict(parse_qsl(urlencode(query_of(workspace)), keep_blank_values=True))
        opened = (
            read_workspace(workspace_file(workspace)),
            unpack_copy(pack_copy(workspace)),
            workspace_of(link),
        )
        assert list(map(content, opened)) == [content(workspace)] * 3


def test_no_link_is_written_that_unpacks_to_too_much():
    names = ["é" * 400 + str(v) for v in range(250)]
    assert query_of(Workspace(faom.Graph.from_networkx(nx.path_graph(names)), "", 1, 0)) is None


def test_a_files_size_is_known_before_it_is_written():
    workspace = workspace_for({"generator": "geometric", "settings": {"n": 5000, "lengths": "real"}})
    assert estimated_bytes(workspace.graph) == pytest.approx(len(workspace_file(workspace)), rel=0.02)


@pytest.mark.parametrize("key", EXAMPLES)
def test_an_unedited_file_keeps_its_recipe(key):
    assert read_workspace(workspace_file(workspace_for({"example": key}))).recipe == {"example": key}


@pytest.mark.parametrize("recipe", [{"example": "worked"}, GRID], ids=["example", "generator"])
@pytest.mark.parametrize(
    "field", ["edges.length", "vertices.weight", "vertices.x", "vertices.name", "island"]
)
def test_an_edited_file_loses_its_recipe_and_links_to_the_edited_graph(recipe, field):
    document = json.loads(workspace_file(replace(workspace_for(recipe), start=0)))
    if field == "island":
        for name, values in document["vertices"].items():
            values.append("island" if name == "name" else 1)
    else:
        part, name = field.split(".")
        document[part][name][-1] += "!" if name == "name" else 1
    workspace = read_workspace(json.dumps(document).encode())
    assert workspace.recipe is None and content(workspace_of(query_of(workspace))) == content(workspace)


@pytest.mark.parametrize("opening", [False, True], ids=["generating", "opening"])
def test_a_stop_returns_at_once_and_the_work_ends_at_its_next_report(opening):
    work = (
        partial(read_workspace, workspace_file(workspace_for(GRID)))
        if opening
        else partial(workspace_for, GRID)
    )
    began, stopped, cancelled = threading.Event(), threading.Event(), threading.Event()

    def held(report):
        began.set()
        stopped.wait(30)
        try:
            work(report)
        except Cancelled:
            cancelled.set()

    def stop(_):
        if began.is_set():
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        in_background(held)(stop)
    stopped.set()
    assert cancelled.wait(30)
