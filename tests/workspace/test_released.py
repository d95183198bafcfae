"""Links and files that the first release wrote, with the workspaces that they were written from.

The files in released/ came from that release's own code. Never write them again with a later one.
"""

import json
from dataclasses import asdict
from pathlib import Path
from urllib.parse import parse_qsl

import pytest

from faom.io.link_format import unpack_graph
from faom.io.workspace_format import decode_file, encode_graph
from faom.workspace.edits import drawing_of
from faom.workspace.files import read_workspace, workspace_file
from faom.workspace.links import query_of, workspace_of

RELEASED = Path(__file__).with_name("released")
CASES = json.loads((RELEASED / "links.json").read_bytes())
FILES = {"drawn graph": "drawn-graph.faom.json", "generator": "generator.faom.json"}


def described(workspace):
    drawing = drawing_of(workspace)
    fields = ("title", "k", "start", "rule", "recipe", "fine", "layout", "extent")
    return {name: getattr(workspace, name) for name in fields} | {
        "fingerprint": workspace.graph.fingerprint,
        "vertices": len(drawing.names),
        "edges": len(drawing.lengths),
        "cursor": asdict(workspace.cursor),
        "positions": {name: list(point) for name, point in workspace.positions.items()},
    }


def parameters(query):
    """In order, with a graph unpacked: builds of zlib may compress the same bytes differently."""
    return [
        (name, encode_graph(unpack_graph(text)) if name == "graph" else text) for name, text in query.items()
    ]


@pytest.mark.parametrize("case", CASES)
def test_a_released_link_opens_whole_and_is_written_the_same(case):
    query, expected = dict(parse_qsl(CASES[case]["link"])), CASES[case]["workspace"]
    rounded = {name: [round(x, 3), round(y, 3)] for name, (x, y) in expected["positions"].items()}
    workspace = workspace_of(query)
    assert described(workspace) == expected | {"positions": rounded}
    assert parameters(query_of(workspace)) == parameters(query)


@pytest.mark.parametrize("case", FILES)
def test_a_released_file_opens_whole_and_is_written_the_same(case):
    data = (
        (RELEASED / FILES[case]).read_bytes().replace(b"\r\n", b"\n")
    )  # Git may have changed the line ends.
    workspace = read_workspace(data)
    assert described(workspace) == CASES[case]["workspace"]
    assert workspace_file(workspace) == data


def test_io_alone_reads_the_graph_of_a_file_and_of_a_link():
    case = CASES["drawn graph"]
    from_file, document = decode_file((RELEASED / FILES["drawn graph"]).read_bytes())
    for saved in (from_file, unpack_graph(dict(parse_qsl(case["link"]))["graph"])):
        assert saved.graph.fingerprint == case["workspace"]["fingerprint"]
        assert saved.arrays.names == (*saved.graph.names, "Island")
    assert (document["k"], document["start"]) == (3, "Åby & co")
