"""The shortest-path tree of one vertex of a `Graph`."""

from faom.algorithm.kernels.csr import csr_of
from faom.algorithm.kernels.tree import Tree, tree_with_progress
from faom.graph import Graph
from faom.parallel import Progress

__all__ = ["Tree", "tree_from"]


def tree_from(graph: Graph, v: int, *, progress: Progress | None = None) -> Tree:
    """Return T(v) and the exact cost of v, for a vertex's number."""
    return tree_with_progress(csr_of(graph), int(v), progress)
