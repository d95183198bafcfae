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
    """A recipe within the limits, with every setting spelt out so that it depends on no default."""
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
    """The recipe's graph at its first step, with a k and a start that show shortcuts."""
    recipe = checked_recipe(recipe)
    if "generator" in recipe:
        graph = generate(recipe["generator"], **recipe["settings"])
        title = f"{GENERATORS[recipe['generator']].title}, seed {recipe['settings']['seed']}"
        return Workspace(graph, title, *first_settings(graph), recipe=recipe)
    example = EXAMPLES[recipe["example"]]
    graph = example.build()
    k, start = first_settings(graph) if example.k is None else (example.k, graph.index(example.start))
    return Workspace(graph, example.title, k, start, recipe=recipe)
