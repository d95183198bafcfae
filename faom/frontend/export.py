"""A whole run as one HTML file that plays with no Python and no network."""

import base64
import html
from collections.abc import Sequence
from string import Template

from faom.algorithm.rules import rule_title
from faom.arrays import Floats
from faom.frontend import bundle
from faom.frontend.encoding import pack
from faom.frontend.messages import Export, PlayerPayloads, PlayerState
from faom.text import counted
from faom.views.picture.anchor_colours import anchor_colours
from faom.views.picture.arrays import graph_data, tree_data
from faom.views.picture.colouring import COLOUR_TITLES
from faom.views.picture.placement import LAYOUT_TITLES, layout_name, layout_of, offered_layouts
from faom.views.picture.radial import radial_layout
from faom.views.picture.roles import STYLE
from faom.views.stepper.explanation import explanations
from faom.views.stepper.optimum import Optimum
from faom.views.stepper.pictures import run_drawn, scene_colouring, sent_scenes
from faom.views.stepper.run import run_data
from faom.views.stepper.scene import Scene
from faom.views.summary import run_settings
from faom.workspace.model import Workspace

FINE_UP_TO = 300  # vertices
EXPLAINED_UP_TO = 50  # vertices; a larger graph explains only the selected vertex


def export_html(
    workspace: Workspace, scenes: Sequence[Scene], optimum: Optimum | None, costs: Floats | None
) -> str:
    """`costs` are every vertex's, if they are known. The colours that need them are otherwise left out."""
    graph = workspace.graph
    payloads = _payloads(workspace, scenes, optimum, costs)
    colours = {} if costs is None else COLOUR_TITLES
    state = PlayerState(
        graph.fingerprint,
        0,
        workspace.cursor,
        payloads["run"].fine and workspace.fine,
        layout_name(workspace),
        workspace.extent,
        workspace.colour,
        workspace.positions,
        {name: LAYOUT_TITLES[name] for name in payloads["layouts"]},
        colours,
        run_settings(workspace),
    )
    size = f"{counted(graph.n, 'vertex')}, {counted(graph.m, 'edge')}"
    return Template(bundle.source("standalone.html")).substitute(
        title=html.escape(f"FAOM on {workspace.title}" if workspace.title else "FAOM"),
        about=f"{size}, k = {scenes[0].trace.k}, rule {rule_title(workspace.rule)}",
        data=base64.b64encode(pack(Export(bundle.markup("player"), STYLE, state, payloads))).decode(),
        script=bundle.script("standalone.js"),
    )


def _payloads(
    workspace: Workspace, scenes: Sequence[Scene], optimum: Optimum | None, costs: Floats | None
) -> PlayerPayloads:
    graph, trace = workspace.graph, scenes[0].trace
    selected = [] if workspace.cursor.vertex is None else [workspace.cursor.vertex]
    drawn = run_drawn(
        sent_scenes(scenes, graph.n <= FINE_UP_TO), [*selected, *(optimum.vertices[:1] if optimum else ())]
    )
    explained = range(graph.n) if graph.n <= EXPLAINED_UP_TO else selected
    payloads = PlayerPayloads(
        graph=graph_data(graph, drawn),
        layouts={name: layout_of(graph, name, trace.iterations, drawn) for name in offered_layouts(graph)},
        trees={},
        colourings={},
        run=run_data(scenes, optimum, graph.n <= FINE_UP_TO),
        explanations={key: one for v in explained for key, one in explanations(scenes, v).items()},
    )
    for scene in sent_scenes(scenes, payloads["run"].fine):
        sectors = radial_layout(scene.iteration)
        colours = anchor_colours(graph, scene.iteration, sectors, trace.k)
        payloads["trees"][scene.index] = tree_data(graph, scene.iteration, sectors, drawn)
        payloads["colourings"][scene.index] = scene_colouring(scene, colours, costs, drawn)
    return payloads
