"""The player's data, as the payloads of `messages.PlayerPayloads`. Each is cached by what it depends on."""

import numpy as np

from faom.parallel import Progress
from faom.ui import cache
from faom.ui.components import Packed, packed
from faom.ui.pictures import colours_of, drawn_key, graph_payload, sectors_of
from faom.ui.progress import with_progress
from faom.ui.view_model import ViewModel
from faom.views.picture.arrays import MOST_VERTICES, TreeData, tree_data
from faom.views.picture.colouring import Colouring
from faom.views.picture.placement import layout_name, layout_of
from faom.views.stepper.explanation import explanations
from faom.views.stepper.pictures import run_drawn, scene_colouring, sent_scenes
from faom.views.stepper.run import run_data

EXPLAIN_AHEAD_UP_TO = 2000  # vertices; a larger graph explains only the iteration on screen


def player_payloads(model: ViewModel) -> dict[str, Packed] | None:
    """None if the visitor stopped the drawing."""
    return with_progress(
        "Drawing the run", (*model.key, "drawing"), lambda progress: _payloads(model, progress)
    )


def _payloads(model: ViewModel, progress: Progress) -> dict[str, Packed]:
    workspace, scenes, trace = model.workspace, model.scenes, model.trace
    graph, vertex, layout = workspace.graph, workspace.cursor.vertex, layout_name(workspace)
    drawn = None
    if graph.n > MOST_VERTICES:
        wanted = (
            *([] if vertex is None else [vertex]),
            *(model.optimum.vertices[:1] if model.optimum else ()),
        )
        shown = sent_scenes(scenes, fine=False)
        drawn = cache.get_or_compute((*model.key, "drawn", wanted), lambda: run_drawn(shown, wanted))
    sent = sent_scenes(scenes, workspace.fine, model.index)
    roots = tuple((scene.index, scene.v0) for scene in sent)
    known = hash(np.isfinite(scenes[0].costs).tobytes())
    explained = scenes if graph.n <= EXPLAIN_AHEAD_UP_TO else [scenes[model.index]]
    key = drawn_key(graph, drawn)

    def trees() -> dict[int, TreeData]:
        found = {}
        for place, scene in enumerate(sent):
            progress(place / len(sent) / 3)
            found[scene.index] = tree_data(graph, scene.iteration, sectors_of(graph, scene.iteration), drawn)
        return found

    def colourings() -> dict[int, Colouring]:
        found = {}
        for place, scene in enumerate(sent):
            progress((1 + place / len(sent)) / 3)
            colours = colours_of(graph, scene.iteration, trace.k if scene.iteration.bounds else 1)
            found[scene.index] = scene_colouring(scene, colours, model.costs, drawn)
        return found

    return {
        "graph": graph_payload(graph, drawn),
        "layouts": packed(
            (*key, "layouts", layout, model.key if layout == "tree" else None),
            lambda: {layout: layout_of(graph, layout, trace.iterations, drawn)},
        ),
        "trees": packed((*key, "trees", roots), trees),
        "colourings": packed((*key, "colourings", model.key, roots, model.costs is None), colourings),
        "run": packed(
            (*model.key, "run", model.optimum, known, workspace.fine),
            lambda: run_data(scenes, model.optimum, workspace.fine, lambda done: progress((2 + done) / 3)),
        ),
        "explanations": packed(
            (graph.fingerprint, "no explanation")
            if vertex is None
            else (*model.key, "explanations", known, vertex, explained[0].index),
            lambda: {} if vertex is None else explanations(explained, vertex),
        ),
    }
