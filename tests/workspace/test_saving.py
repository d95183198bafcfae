import base64
import json
import random
import re
import zlib
from contextlib import suppress
from dataclasses import fields, replace
from pathlib import Path
from urllib.parse import parse_qsl, urlencode

import pytest

from faom.errors import InputError
from faom.io.workspace_format import is_workspace_file
from faom.sources.generators import GENERATORS, PAPER_ER
from faom.views.teaching.lesson_links import Place, lesson_of
from faom.workspace.edits import disconnected_names, drawing_of, edited
from faom.workspace.files import read_workspace, workspace_file
from faom.workspace.links import query_of, workspace_of
from faom.workspace.model import Cursor, Workspace
from faom.workspace.recipes import workspace_for

FIXTURE = Path(__file__).with_name("version-1.faom.json").read_bytes()
PUBLISHED_GRAPH = (
    "eNo1j80OgjAQhF_F7HlDKGii3PyJL2E4EFihCbamLaIhvLtTxNNmvpnJ7k70Eue1NVQopqBDL1TQ1Q5uE-xoPHEMBF2Lp2IiUz3g"
    "3-joOzgn7eo4z9JUDvMiRqhkGkW3XUAu45RVsmMF-IZOOeeMzdD3AJ8FpH8wM0nT_tbcnX2sbqwGC6EQzCB6MW3oAHLeAqD2tF4H"
    "vLBU42VoJorTZF-uN0VwAEB8_gLl6UdX"
)
ODD_VALUES = [
    None,
    True,
    -1,
    0.5,
    10**400,
    float("inf"),
    float("nan"),
    "",
    "x",
    "\ud800",
    [],
    [[]],
    {},
    {"x": 1},
]


def state(workspace):
    """Every field but the undo history, in a form that can be compared."""
    drawing, graph = drawing_of(workspace), workspace.graph
    plain = {
        f.name: getattr(workspace, f.name) for f in fields(Workspace) if f.name not in ("past", "future")
    }
    whole = drawing.names, drawing.weights.tolist(), {(frozenset([u, v]), x) for u, v, x in drawing.edges()}
    return plain | {"graph": graph.fingerprint, "drawing": whole}


def followed(query):
    return workspace_of(dict(parse_qsl(query if isinstance(query, str) else urlencode(query))))


def packed(data):
    return base64.urlsafe_b64encode(zlib.compress(data)).decode()


def workspaces():
    worked = workspace_for({"example": "worked"})
    yield replace(worked, cursor=Cursor(1, "shortcuts", 0, 6, 0), fine=True, layout="tree", extent="part")
    yield from (workspace_for({"generator": name, "settings": {"seed": 3}}) for name in GENERATORS)
    yield workspace_for({"generator": "er", "settings": PAPER_ER})
    changes = [
        {"op": "rename", "v": "v0", "value": "</script> & é=1.0"},
        {"op": "add_vertex", "x": 0.25, "y": 0.75},
        {"op": "add_vertex", "to": "v10"},
        {"op": "add_vertex", "to": "v1"},
        {"op": "set_length", "u": "v1", "v": "v2", "value": 1 / 3},
    ]
    yield replace(edited(worked, changes), k=99, rule="printed")


def test_files_and_links_open_unchanged():
    for workspace in workspaces():
        reopened = read_workspace(workspace_file(workspace))
        assert state(reopened) == state(workspace) and reopened.graph.notices == workspace.graph.notices
        assert state(followed(query_of(workspace))) == state(workspace)


def test_a_version_1_file_still_opens():
    workspace = read_workspace(FIXTURE)
    assert (workspace.title, workspace.k, workspace.rule) == ("Four towns", 2, "bound")
    assert workspace.graph.names == ("Ash", "Birch", "Cedar") and disconnected_names(workspace) == ["Dene"]
    assert workspace.graph.weights.tolist() == [2, 0, 1.5] and workspace.graph.edges()[2].tolist() == [
        3,
        4,
        2,
    ]
    assert (workspace.start, workspace.cursor) == (1, Cursor(0, "shortcuts", None, 2))
    assert workspace.positions == {"Ash": (0.1, 0.8), "Dene": (0.9, 0.2)}
    assert json.loads(workspace_file(workspace)) == json.loads(FIXTURE)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_again_on_windows_opens(encoding):
    data = FIXTURE.decode().replace("\n", "\r\n").encode(encoding)
    assert is_workspace_file(data) and read_workspace(data).title == "Four towns"
    assert not is_workspace_file('{"nodes": [], "links": []}'.encode(encoding))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b'{"format": "faom-workspace", "version": 2}', "newer FAOM Explorer"),
        (b'{"nodes": []}', "not a workspace"),
        (b"", "not valid JSON"),
        (b"[" * 100_000, "not valid JSON"),
        (FIXTURE[:200], "see line"),
        (FIXTURE.replace(b"[3, 4, 2]", b"[3, -4, 2]"), "negative"),
        (FIXTURE.replace(b"[1, 2, 2]", b"[1, 2, 7]"), "end of an edge"),
        (FIXTURE.replace(b"[1, 2, 2]", b"[1, 1, 2]"), "loops and repeats"),
        (FIXTURE.replace(b'"Dene"]', b'"Ash"]'), "free of repeats"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_broken_file_is_refused(data, message):
    with pytest.raises(InputError, match=message):
        read_workspace(data)


def test_a_recipe_that_cannot_be_followed_is_dropped():
    for recipe in (b'{"example": "from-a-later-release"}', b'{"generator": "er", "settings": {"n": 1e6}}'):
        workspace = read_workspace(FIXTURE.replace(b'"recipe": null', b'"recipe": ' + recipe))
        assert workspace.recipe is None and "graph" in query_of(workspace)


def test_the_documented_file_and_links_open():
    page = (Path(__file__).parents[2] / "docs" / "saving.md").read_text(encoding="utf-8")
    assert read_workspace(page.split("```json")[1].split("```")[0].encode()).graph.m == 3
    *links, lesson = re.findall(r"    /\w*\?(.*)", page)
    assert [followed(link).graph.n for link in links] == [10, 54, 34]
    assert lesson_of(dict(parse_qsl(lesson)))[0] == Place(3, 2)


def places(value):
    for key in value if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from places(value[key])


def test_any_odd_value_is_refused_or_can_be_saved_again():
    document, refused = json.loads(FIXTURE), 0
    for holder, key in list(places(document)):
        usual = holder[key]
        for holder[key] in ODD_VALUES:
            try:
                assert is_workspace_file(workspace_file(read_workspace(json.dumps(document).encode())))
            except InputError as error:
                refused += bool(str(error).encode())
        holder[key] = usual
    assert refused > 400


def test_published_links_keep_their_meaning():
    link = "example=worked&k=4&start=v0&rule=verify&step=1.shortcuts&vertex=v6"
    assert followed(link).cursor == Cursor(0, "shortcuts", vertex=6)
    assert urlencode(query_of(followed(link))) == link
    assert followed("generator=grid&rows=2&columns=3&utm_source=mail").graph.m == 7
    assert followed(f"graph={PUBLISHED_GRAPH}").graph.fingerprint == read_workspace(FIXTURE).graph.fingerprint


def test_a_large_graph_of_ones_own_has_no_link():
    for n in (290, 2000):
        workspace = workspace_for({"generator": "ba", "settings": {"n": n, "lengths": "real"}})
        assert query_of(workspace) and query_of(replace(workspace, recipe=None)) is None


@pytest.mark.parametrize(
    ("link", "message"),
    [
        ("example=nothing", "no example named 'nothing'"),
        ("example=worked&k=0", "k must be"),
        ("example=worked&start=v99", "no vertex named 'v99'"),
        ("example=worked&rule=guess", "rule must be one of"),
        ("example=worked&step=0.tree", "step must look like"),
        ("generator=tree&n=5000&k=5000", "at most 4,096"),
        ("generator=er&n=1000000&p=1", "too large"),
        ("generator=ba&n=4000000", "limit for a link"),
        (f"graph={PUBLISHED_GRAPH[:60]}", "cut short"),
        ("graph=é", "damaged"),
        ("graph=" + "A" * 7000, "too large"),
        ("graph=" + packed(b" " * 3_000_000), "too large"),
        ("graph=" + packed(b'{"version": 2}'), "newer"),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_link_is_refused(link, message):
    with pytest.raises(InputError, match=message):
        followed(link)


def test_a_mistyped_link_never_opens_another_graph():
    pick, right = random.Random(0), read_workspace(FIXTURE).graph.fingerprint
    for place in range(len(PUBLISHED_GRAPH)):
        text = PUBLISHED_GRAPH[:place] + pick.choice("Az9-_ ") + PUBLISHED_GRAPH[place + 1 :]
        with suppress(InputError):
            assert workspace_of({"graph": text}).graph.fingerprint == right
