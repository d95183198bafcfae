"""The open graph's picture on any page: its cached parts, and the viewer that shows still panels."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass

from faom.algorithm.tree import tree_from
from faom.arrays import Bytes, Ints
from faom.frontend.messages import ViewerState
from faom.graph import Graph
from faom.ui import cache, components, state
from faom.ui.components import Packed
from faom.views.picture.anchor_colours import anchor_colours
from faom.views.picture.arrays import MOST_VERTICES, drawn_vertices, graph_data, tree_data
from faom.views.picture.panels import Panel
from faom.views.picture.placement import layout_name, layout_of
from faom.views.picture.radial import AnyTree, Sectors, radial_layout

FULL_HEIGHT = "max(100vh - 20rem, 24rem)"  # as in containers.FULL_HEIGHT_STYLE


def sectors_of(graph: Graph, tree: AnyTree) -> Sectors:
    return cache.get_or_compute(
        (graph.fingerprint, "sectors", int(tree.order[0])), lambda: radial_layout(tree)
    )


def colours_of(graph: Graph, tree: AnyTree, k: int) -> Bytes:
    """The colours of at least the first k anchors."""
    key = graph.fingerprint, "anchor colours", int(tree.order[0])
    known = cache.get(key)
    if known is None or len(known) < k:
        return cache.put(key, anchor_colours(graph, tree, sectors_of(graph, tree), k))
    return known


def drawn_key(graph: Graph, drawn: Ints | None) -> tuple[Hashable, ...]:
    """What stands for a graph and its drawn vertices in a payload's key."""
    return graph.fingerprint, None if drawn is None else hash(drawn.tobytes())


def graph_payload(graph: Graph, drawn: Ints | None) -> Packed:
    return components.packed((*drawn_key(graph, drawn), "graph"), lambda: graph_data(graph, drawn))


@dataclass(frozen=True, eq=False)
class BasePicture:
    """The open graph with one of its trees, under whatever a page marks on it."""

    tree: AnyTree
    drawn: Ints | None
    payloads: dict[str, Packed]


def base_picture(root: int, wanted: Iterable[int] = ()) -> BasePicture:
    """`wanted` are the vertices that must be drawn even if the graph is too large to draw whole."""
    graph = state.current().graph
    tree = cache.get_or_compute((graph.fingerprint, "tree", root), lambda: tree_from(graph, root))
    return picture_of_tree(tree, root, sectors_of(graph, tree), wanted)


def picture_of_tree(
    tree: AnyTree, identity: Hashable, sectors: Sectors, wanted: Iterable[int]
) -> BasePicture:
    """The same for any tree. `identity` tells it from the graph's other trees; for ours it is the root."""
    graph, layout = state.current().graph, layout_name(state.current())
    kept = tuple(wanted) if graph.n > MOST_VERTICES else ()
    drawn = cache.get_or_compute(
        (graph.fingerprint, "drawn", identity, kept), lambda: drawn_vertices(graph, [tree], kept)
    )
    key = drawn_key(graph, drawn)
    payloads = {
        "graph": graph_payload(graph, drawn),
        "tree": components.packed((*key, "tree", identity), lambda: tree_data(graph, tree, sectors, drawn)),
        "layout": components.packed(
            (*key, "layout", layout, identity if layout == "tree" else None),
            lambda: layout_of(graph, layout, [tree], drawn),
        ),
    }
    return BasePicture(tree, drawn, payloads)


def show_panels(
    name: str,
    base: BasePicture,
    panels: Sequence[Panel],
    *,
    height: str = FULL_HEIGHT,
    clickable: bool = False,
    draft: bool = False,
) -> int | None:
    """Show panels side by side, and return the vertex that has just been clicked. Send `base` as well."""
    workspace = state.current()
    shown = ViewerState(workspace.graph.fingerprint, list(panels), workspace.positions, height, clickable)
    components.mount("viewer", name, shown, base.payloads, draft=draft)
    return None if draft else components.clicked_vertex(name)
