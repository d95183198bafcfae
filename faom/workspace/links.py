"""A workspace as the query of a URL, and back. The format is in docs/saving.md."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from urllib.parse import urlencode

from faom.errors import InputError
from faom.io.link_format import LONGEST_QUERY, pack_graph, unpack_graph
from faom.sources.generators import setting_names
from faom.workspace.defaults import first_settings
from faom.workspace.edits import editable
from faom.workspace.files import from_saved_graph, to_saved_graph
from faom.workspace.model import Workspace
from faom.workspace.recipes import LARGEST_GENERATED, Recipe, checked_recipe, recipe_size, workspace_for
from faom.workspace.settings import settings_of, with_settings

Query = Mapping[str, str]

SOURCES = ("example", "generator", "graph")  # the parameters that can name the graph


def query_of(workspace: Workspace) -> Query | None:
    """The query that restores this workspace, or None if its graph is too large for a link."""
    recipe = workspace.recipe
    if recipe is None and editable(workspace):
        if (packed := pack_graph(to_saved_graph(workspace))) is None:
            return None
        source = {"graph": packed}
    elif recipe is None or recipe_size(recipe) > LARGEST_GENERATED:
        return None
    elif "example" in recipe:
        source = {"example": recipe["example"]}
    else:
        source = {"generator": recipe["generator"], **recipe["settings"]}
    query = {name: str(value).removesuffix(".0") for name, value in source.items()}
    query |= settings_query(workspace)
    return query if len(urlencode(query)) <= LONGEST_QUERY else None


def settings_query(workspace: Workspace) -> dict[str, str]:
    """The workspace's settings and step, without its graph."""
    return {name: str(value) for name, value in settings_of(workspace).items()}


def workspace_of(query: Query, make: Callable[[Recipe], Workspace] = workspace_for) -> Workspace:
    """The workspace for a query that has one of the `SOURCES`. Raises InputError if it is invalid.

    `make` builds the workspace of an example or a generator. The app passes a cached one.
    """
    if "graph" in query:
        workspace = from_saved_graph(unpack_graph(query["graph"]))
        k, start = first_settings(workspace.graph)
        return with_settings(replace(workspace, k=k, start=start), query)
    if "example" in query:
        return with_settings(make(checked_recipe(dict(query))), query)
    settings = {name: query[name] for name in setting_names(query["generator"]) if name in query}
    recipe = checked_recipe({"generator": query["generator"], "settings": settings})
    if recipe_size(recipe) > LARGEST_GENERATED:
        raise InputError(
            f"It asks for over {LARGEST_GENERATED:,} vertices and edges, the limit for a link. "
            "The Graph page can generate larger graphs."
        )
    return with_settings(make(recipe), query)
