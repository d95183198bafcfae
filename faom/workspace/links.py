"""A workspace as the query of a URL, and back. The format is in docs/saving.md."""

import base64
import json
import zlib
from collections.abc import Callable, Mapping
from dataclasses import replace
from urllib.parse import urlencode

from faom.errors import InputError
from faom.sources.generators import expected_size, setting_names
from faom.workspace.defaults import first_settings
from faom.workspace.edits import editable
from faom.workspace.files import from_graph_document, graph_document, parse
from faom.workspace.model import Workspace
from faom.workspace.recipes import Recipe, checked, workspace_for
from faom.workspace.settings import settings_of, with_settings

Query = Mapping[str, str]

SOURCES = ("example", "generator", "graph")
LONGEST_QUERY = 6_000  # characters; many servers and proxies refuse a URL of over 8,000
LARGEST_UNPACKED = 500_000
LARGEST_GENERATED = 3_000_000  # vertices plus edges: following a link must not tie the server up


def query_of(workspace: Workspace) -> Query | None:
    """The query that restores this workspace, or None if its graph is too large for a link."""
    recipe = workspace.recipe
    if recipe is None and editable(workspace):
        source = {"graph": _packed(workspace)}
    elif recipe is None or not _quick(recipe):
        return None
    elif "example" in recipe:
        source = {"example": recipe["example"]}
    else:
        source = {"generator": recipe["generator"], **recipe["settings"]}
    query = {name: str(value).removesuffix(".0") for name, value in source.items()}
    query |= {name: str(value) for name, value in settings_of(workspace).items()}
    return query if len(urlencode(query)) <= LONGEST_QUERY else None


def workspace_of(query: Query, make: Callable[[Recipe], Workspace] = workspace_for) -> Workspace:
    """The workspace that a query names. `make` builds a recipe's, and may have a cache."""
    if "graph" in query:
        workspace = _unpacked(query["graph"])
        k, start = first_settings(workspace.graph)
        return with_settings(replace(workspace, k=k, start=start), query)
    if "example" in query:
        return with_settings(make(checked(dict(query))), query)
    settings = {name: query[name] for name in setting_names(query["generator"]) if name in query}
    recipe = checked({"generator": query["generator"], "settings": settings})
    if not _quick(recipe):
        raise InputError(
            f"It asks for over {LARGEST_GENERATED:,} vertices and edges, the limit for a link. "
            "The Graph page can generate larger graphs."
        )
    return with_settings(make(recipe), query)


def _quick(recipe: Recipe) -> bool:
    return (
        "example" in recipe
        or sum(expected_size(recipe["generator"], recipe["settings"])) <= LARGEST_GENERATED
    )


def _packed(workspace: Workspace) -> str:
    positions = {name: (round(x, 3), round(y, 3)) for name, (x, y) in workspace.positions.items()}
    document = graph_document(replace(workspace, positions=positions))
    packed = zlib.compress(json.dumps(document, separators=(",", ":")).encode(), 9)
    return base64.urlsafe_b64encode(packed).decode().rstrip("=")


def _unpacked(text: str) -> Workspace:
    too_large = InputError("Its graph is too large for a link. Ask for a workspace file instead.")
    damaged = InputError("Its graph is damaged. The link may have been cut short when it was copied.")
    if len(text) > LONGEST_QUERY:
        raise too_large
    unpacker = zlib.decompressobj()
    try:
        data = unpacker.decompress(base64.urlsafe_b64decode(text + "=="), LARGEST_UNPACKED)
    except (ValueError, zlib.error):
        raise damaged from None
    if not unpacker.eof:
        raise too_large if len(data) == LARGEST_UNPACKED else damaged
    return from_graph_document(parse(data))
