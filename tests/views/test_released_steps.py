"""Links to fine steps that the first release wrote, with the sentences that it showed at them."""

import json
import re
from dataclasses import replace
from functools import cache
from urllib.parse import parse_qsl

import pytest

import faom
from faom.views.stepper.explanation import explanations
from faom.views.stepper.fine import fine_steps
from faom.views.stepper.released_steps import updated_cursor
from faom.views.stepper.run import scenes_of
from faom.workspace.files import read_workspace
from faom.workspace.links import query_of, workspace_of
from faom.workspace.model import Cursor
from tests.workspace.test_released import FILES, RELEASED

SHOWN = json.loads((RELEASED / "fine-steps.json").read_bytes())
steps_of = cache(fine_steps)
RUNS = {}


def opened(workspace):
    """Today's cursor and the scenes."""
    graph = workspace.graph
    if (key := (graph.fingerprint, workspace.k, workspace.start, workspace.rule)) not in RUNS:
        trace = faom.trace(graph, workspace.k, graph.labels[workspace.start], rule=workspace.rule)
        RUNS[key] = scenes_of(graph, trace), graph.index(faom.exact_median(graph).vertex)
    return updated_cursor(workspace, *RUNS[key]), RUNS[key][0]


@pytest.mark.parametrize("link", SHOWN, ids=range(len(SHOWN)))
def test_a_released_fine_step_opens_on_the_same_bound_of_the_same_vertex(link):
    workspace = workspace_of(dict(parse_qsl(link)))
    cursor, scenes = opened(workspace)
    scene = scenes[cursor.iteration]
    if cursor.substep is None:
        frame = explanations([scene], cursor.vertex)[f"{scene.index}:{cursor.vertex}"].frames[cursor.phase]
    else:
        frame = steps_of(scene)[cursor.phase.replace("effects", "shortcuts")][cursor.substep]
    dense = re.match(r"The dense bound of (\S+) is .*? = ([\d,]+)\.", SHOWN[link])
    name, bound = (dense or re.match(r"(\S+) .*Its bound is ([\d,]+)\.", SHOWN[link])).groups()
    kind = "Dense" if dense else "Shortcut"
    assert re.fullmatch(rf"{kind} bound of #?{name} = (.* = )?{bound}", frame.table.working[-1])
    rewritten = workspace_of(query_of(replace(workspace, cursor=cursor)))
    assert opened(rewritten)[0] == rewritten.cursor == cursor


def test_a_released_file_keeps_its_fine_step_and_its_vertex():
    workspace = read_workspace((RELEASED / FILES["drawn graph"]).read_bytes())
    assert opened(workspace)[0] == Cursor(0, "dense", 0, vertex=2, route=0)


@pytest.mark.parametrize(
    "settings", [{"step": "1.shortcuts.3"}, {"step": "1.shortcuts.99", "detail": "fine"}]
)
def test_a_step_that_was_not_on_show_opens_the_phase(settings):
    assert opened(workspace_of({"example": "worked", **settings}))[0] == Cursor(0, "shortcuts")
