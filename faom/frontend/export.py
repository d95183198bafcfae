"""A whole run as one HTML file that plays with no Python and no network."""

import html
from collections.abc import Sequence
from string import Template

from faom.frontend import bundle
from faom.text import counted
from faom.views.stepper import placement
from faom.views.stepper.explanation import explanations
from faom.views.stepper.run import Optimum, ever_drawn, run_data
from faom.views.stepper.scene import Scene
from faom.workspace.model import Workspace

FINE_UP_TO = 300  # vertices drawn in an iteration
EXPLAINED_UP_TO = 50  # vertices in the graph; a larger one explains only the selected vertex


def export_html(workspace: Workspace, scenes: Sequence[Scene], optimum: Optimum | None) -> str:
    graph, selected = workspace.graph, workspace.cursor.vertex
    fine = max(len(scene.drawn) for scene in scenes) <= FINE_UP_TO
    layouts = {"coordinates": placement.own_places(scenes)} if graph.positions is not None else {}
    layouts["force"] = placement.force_places(scenes, placement.force_points(scenes))
    layouts["tree"] = placement.tree_places(scenes)
    explained = ever_drawn(scenes) if graph.n <= EXPLAINED_UP_TO else [v for v in [selected] if v is not None]
    data = {
        "markup": bundle.markup(),
        "run": run_data(scenes, optimum, fine),
        "layouts": layouts,
        "explanations": {key: one for v in explained for key, one in explanations(scenes, v).items()},
        "session": {
            "graph": graph.fingerprint,
            "cursor": workspace.cursor,
            "fine": fine and workspace.fine,
            "layout": workspace.layout if workspace.layout in layouts else next(iter(layouts)),
            "layouts": list(layouts),
            "positions": dict(workspace.positions),
        },
    }
    about = (
        f"{counted(graph.n, 'vertex')}, {counted(graph.m, 'edge')}, k = {scenes[0].trace.k}, rule "
        f"{workspace.rule}"
    )
    return Template(bundle.source("standalone.html")).substitute(
        title=html.escape(workspace.title),
        about=about,
        data=bundle.to_json(data),
        script=bundle.script("standalone.js"),
    )
