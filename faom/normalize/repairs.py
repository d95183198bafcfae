"""From any list of edges to a simple connected graph with unique labels."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from faom.arrays import Flags, Floats, Ints
from faom.normalize.draft import Draft
from faom.normalize.report import Report


def simple_edges(draft: Draft, lengths: Floats, report: Report) -> tuple[Ints, Ints, Floats]:
    """Return the tails, heads and lengths without loops and repeats, sorted by (tail, head)."""
    report.repair("Directed edges read as undirected", draft.directed)
    proper = draft.tails != draft.heads
    report.repair("Loops dropped", len(proper) - int(proper.sum()))
    tails, heads, lengths = draft.tails[proper], draft.heads[proper], lengths[proper]
    if not len(tails):
        return tails, heads, lengths
    pairs = np.minimum(tails, heads).astype(np.int64) << 32 | np.maximum(tails, heads)
    order = np.argsort(pairs)
    pairs = pairs[order]
    firsts = np.flatnonzero(np.diff(pairs, prepend=-1))
    repeats, shortest = len(pairs) - len(firsts), np.minimum.reduceat(lengths[order], firsts)
    if draft.mirrored:
        longest = np.maximum.reduceat(lengths[order], firsts)
        repeats -= int(((np.diff(firsts, append=len(pairs)) > 1) & (longest == shortest)).sum())
    lengths = lengths[np.maximum.reduceat(order, firsts)] if draft.keep_last_repeat else shortest
    kept = "last" if draft.keep_last_repeat else "shortest"
    report.repair(f"Repeated edges dropped, keeping the {kept} of each pair", repeats)
    pairs = pairs[firsts]
    return (pairs >> 32).astype(np.int32), (pairs & 0xFFFFFFFF).astype(np.int32), lengths


def largest_component(n: int, tails: Ints, heads: Ints, report: Report) -> Flags:
    """Return a mask of the component with most vertices; among equals, the one with the earliest vertex."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    matrix = csr_array((np.ones(len(tails)), (tails, heads)), shape=(n, n))
    count, component = connected_components(matrix, directed=False)
    inside: Flags = component == component[np.bincount(component)[component].argmax()]
    report.repair("Smaller components dropped", count - 1)
    report.repair("Vertices dropped with them", n - int(inside.sum()))
    report.repair("Edges dropped with them", len(tails) - int(inside[tails].sum()))
    return inside


def unique_labels(names: Sequence[str], ids: Sequence[object], report: Report) -> list[str]:
    """The names, with the id added to each that is repeated."""
    counts = Counter(names)
    taken = {name for name, count in counts.items() if count == 1}
    labels = []
    for name, key in zip(names, ids, strict=True):
        if counts[name] > 1:
            name = f"{name} ({key})"
            while name in taken:
                name = f"{name} ({key})"
            taken.add(name)
        labels.append(name)
    report.repair("Repeated names that got their id added", len(names) - sum(n == 1 for n in counts.values()))
    return labels
