"""Workspaces from recipes: {"example": key} or {"generator": name, "settings": {...}}."""

from collections.abc import Mapping
from typing import Any

from faom.errors import InputError
from faom.normalize.report import quoted
from faom.sources.examples import EXAMPLES
from faom.sources.generators import GENERATORS, complete_settings, expected_size, generate
from faom.workspace.defaults import first_settings
from faom.workspace.model import Workspace

Recipe = Mapping[str, Any]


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


def workspace_for(recipe: Recipe) -> Workspace:
    """Build the recipe's graph, and return a workspace on it with its default k and start."""
    recipe = checked_recipe(recipe)
    if "generator" in recipe:
        graph = generate(recipe["generator"], **recipe["settings"])
        title = f"{GENERATORS[recipe['generator']].title}, seed {recipe['settings']['seed']}"
        return Workspace(graph, title, *first_settings(graph), recipe=recipe)
    example = EXAMPLES[recipe["example"]]
    graph = example.build()
    k, start = first_settings(graph) if example.k is None else (example.k, graph.index(example.start))
    return Workspace(graph, example.title, k, start, recipe=recipe)
