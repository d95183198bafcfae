"""The shortest-path tree of one vertex of a `Graph`."""

from faom.algorithm.kernels.csr import network_of
from faom.algorithm.kernels.tree import Tree, watch_grow
from faom.graph import Graph
from faom.parallel import Progress

__all__ = ["Tree", "tree_from"]


def tree_from(graph: Graph, v: int, *, progress: Progress | None = None) -> Tree:
    """Return T(v) and the exact cost of v, for a vertex's number."""
    return watch_grow(network_of(graph), int(v), progress)
