"""A lower bound on every vertex's cost, which each new tree raises. It is ours, and not the paper's.

By the triangle inequality, a tree from v0 gives Σ w(u)·d(v,u) ≥ Σ w(u)·|d(v0,u) − d(v0,v)| over any set of
vertices u. The sets here are regions of the graph, and each keeps the largest sum that any tree has given it.
"""

import numpy as np

from faom.algorithm.exactness import EXACT_BELOW, is_whole
from faom.algorithm.kernels.csr import NO_VERTEX, CSRGraph
from faom.algorithm.kernels.regions import REGIONS, draw_regions, raise_regional_bounds
from faom.algorithm.kernels.tree import Tree
from faom.arrays import Floats
from faom.parallel import Job


class RegionalBound:
    """`lower` has the bounds. Only the vertices in `tracked` take work and memory, and have theirs raised."""

    def __init__(self, csr: CSRGraph, job: Job, regions: int = REGIONS) -> None:
        n = len(csr.weights)
        self.csr, self.whole, self.region = csr, is_whole(csr), draw_regions(csr, regions, job)
        self.lower: Floats = np.zeros(n)
        self.tracked = np.arange(n)
        self._row = np.arange(n, dtype=np.uint32)
        self._table = np.zeros((n, regions))

    def add(self, tree: Tree) -> None:
        """Raise the bounds by a tree, whose distances must be exact."""
        largest_sum = 2 * (tree.cost + float(tree.distance.max()) * self.csr.total_weight)
        exact = self.whole and largest_sum < EXACT_BELOW
        rounding = 0.0 if exact else (len(self.lower) + self._table.shape[1]) * 2.0**-51
        raise_regional_bounds(self.csr, self.region, tree, rounding, self._row, self._table, self.lower)

    def by_region(self, vertices: np.ndarray) -> Floats:
        """A row for each of these tracked vertices, with the part of its bound that each region gives."""
        return self._table[self._row[vertices]]

    def keep(self, vertices: np.ndarray) -> None:
        """Track only these vertices from now on. They must be among those tracked so far."""
        rows = self._row[vertices]
        if 2 * len(vertices) <= len(self._table):
            self._table, rows = self._table[rows], np.arange(len(vertices), dtype=np.uint32)
        self._row[self.tracked] = NO_VERTEX
        self._row[vertices], self.tracked = rows, vertices
