"""Workspaces from recipes: {"example": key} or {"generator": name, "settings": {...}}."""

from collections.abc import Mapping
from typing import Any

from faom.errors import InputError
from faom.graph import Graph
from faom.normalize.report import quoted
from faom.parallel import Progress, subprogress
from faom.sources.examples import EXAMPLES
from faom.sources.generators import GENERATORS, complete_settings, expected_size, generate
from faom.workspace.defaults import first_settings
from faom.workspace.model import Workspace

Recipe = Mapping[str, Any]

LARGEST_GENERATED = 3_000_000  # vertices plus edges: a link or a small file must not tie the server up


def checked_recipe(recipe: object) -> Recipe:
    """The recipe with all of its defaults filled in, so that a later change of default cannot alter it.

    Raises InputError if it is malformed, names nothing known, or asks for too large a graph.
    """
    match recipe:
        case {"example": str(key)}:
            if key not in EXAMPLES:
                raise InputError(f"There is no example named {quoted(key)}.")
            return {"example": key}
        case {"generator": str(name), "settings": dict(settings)}:
            settings = complete_settings(name, settings)
            expected_size(name, settings)
            return {"generator": name, "settings": settings}
    raise InputError("A recipe names an example, or a generator and its settings.")


def recipe_size(recipe: Recipe) -> int:
    """The vertices and expected edges that a checked recipe asks a generator for. An example counts as 0."""
    return sum(expected_size(recipe["generator"], recipe["settings"])) if "generator" in recipe else 0


def graph_for(recipe: Recipe, progress: Progress | None = None) -> Graph:
    """Build a checked recipe's graph."""
    if "generator" in recipe:
        return generate(recipe["generator"], progress, **recipe["settings"])
    return EXAMPLES[recipe["example"]].build()


def workspace_for(recipe: Recipe, progress: Progress | None = None) -> Workspace:
    """Build the recipe's graph, and return a workspace on it with its default k and start."""
    recipe = checked_recipe(recipe)
    graph = graph_for(recipe, subprogress(progress, 0, 0.95))
    if "generator" in recipe:
        title = f"{GENERATORS[recipe['generator']].title}, seed {recipe['settings']['seed']}"
        return Workspace(graph, title, *first_settings(graph), recipe=recipe)
    example = EXAMPLES[recipe["example"]]
    k, start = first_settings(graph) if example.k is None else (example.k, graph.index(example.start))
    return Workspace(graph, example.title, k, start, recipe=recipe)
