"""`show`: the player in a notebook's cell, or in a file."""

import html
import os
from collections.abc import Hashable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from faom.algorithm import search
from faom.algorithm.arguments import check_graph
from faom.algorithm.records import Trace
from faom.algorithm.rules import DEFAULT_TREES
from faom.baselines.exact import costs_of, exact_costs, seconds_for_costs
from faom.baselines.ranking import ranked_vertices
from faom.frontend.export import export_html
from faom.graph import Graph
from faom.views.stepper.optimum import TOP, optimum_of
from faom.views.stepper.run import costed_vertices, scenes_of
from faom.workspace.defaults import first_settings
from faom.workspace.model import Workspace

HEIGHT = 580  # pixels
# A frame takes its theme from this property, which JupyterLab does not set.
THEMES = """<style>
[data-jp-theme-light=true] iframe.faom-player { color-scheme: light; }
[data-jp-theme-light=false] iframe.faom-player { color-scheme: dark; }
</style>"""
COSTS_SECONDS = 2.0  # the longest estimate for which exact costs are computed
MEDIAN_UP_TO = 250_000  # edges


@dataclass(frozen=True, eq=False, repr=False)
class Player:
    """What `show` returns. A notebook displays it.

    Attributes
    ----------
    trace : Trace
        The run that it plays.
    """

    trace: Trace
    _page: str

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the player as one HTML file, which needs no Python and no network."""
        Path(path).write_text(self._page, encoding="utf-8")

    def _repr_html_(self) -> str:
        # The frame has its own scripts, styles and keys, and its sandbox keeps it from the notebook's page.
        return (
            f'<iframe class="faom-player" title="FAOM, step by step" '
            f'sandbox="allow-scripts allow-downloads allow-forms" '
            f'allow="fullscreen *" style="width: 100%; height: {HEIGHT}px; border: 0" '
            f'srcdoc="{html.escape(self._page)}"></iframe>{THEMES}'
        )

    def __repr__(self) -> str:
        return "<FAOM player: it shows in a trusted notebook, and .save(path) writes it as an HTML file>"


def show(
    graph: Graph,
    k: int | None = None,
    start: Hashable | None = None,
    rule: str = "verify",
    *,
    trees: int = DEFAULT_TREES,
) -> Player:
    """Run FAOM, and return the app's step-by-step player for a notebook's cell.

    The player needs no server, kernel or network, so it still plays in a saved or converted notebook.

    Parameters
    ----------
    graph : Graph
        The graph to search.
    k : int, optional
        The size of the k-nearest set. By default it is one that suits the graph's size.
    start : label, optional
        The first vertex. If only k is given, it is where `solve` starts. If neither is, the two are
        chosen so that the first iteration has shortcuts to show.
    rule, trees
        As for `solve`.

    Returns
    -------
    Player
        End a cell with it, or call its `save(path)` for an HTML file. Its `trace` is the run.

    Raises
    ------
    InputError
        If an argument is invalid.

    Examples
    --------
    >>> import faom
    >>> faom.show(faom.example("worked"), k=4, start="v0").trace.result.vertex
    'v6'
    """
    check_graph(graph)
    if k is None:
        k, suited = first_settings(graph)
        start = graph.labels[suited] if start is None else start
    trace = search.trace(graph, k, start, rule=rule, trees=trees)
    scenes = scenes_of(graph, trace)
    costs = exact_costs(graph) if seconds_for_costs(graph, graph.n) <= COSTS_SECONDS else None
    listed = np.array(costed_vertices(scenes), np.int32)
    if costs is not None:
        scenes[0].costs[:] = costs
    elif seconds_for_costs(graph, len(listed)) <= COSTS_SECONDS:
        scenes[0].costs[listed] = costs_of(graph, listed)
    best = ranked_vertices(graph, TOP) if costs is None and graph.m <= MEDIAN_UP_TO else None
    workspace = Workspace(graph, "", trace.k, scenes[0].v0, trace.rule, trees=trees)
    page = export_html(workspace, scenes, optimum_of(graph, best, costs), costs)
    return Player(trace, page.encode(errors="replace").decode())
