"""The bars of a histogram of bound ÷ exact cost, and sentences about them.

`counts` has a row for each of BOUNDS and a column for each bin, as from `bin_counts`.
"""

import math

import numpy as np
from numpy.typing import NDArray

from faom.arrays import Floats
from faom.experiments.ratios import BINS_PER_UNIT, BOUNDS, LAST_BIN
from faom.text import percent

Counts = NDArray[np.int64]

MOST_BINS = 4 * BINS_PER_UNIT
HEADROOM = 2.5


def bins_in_a_bar(vertices: int) -> int:
    """Few vertices need wider bars to make a shape."""
    return 1 if vertices >= 1000 else 2 if vertices >= 300 else 5


def bins_drawn(counts: Counts) -> int:
    """How many bins the axis spans. The tree bound is the loosest, so it decides."""
    return min(10 * math.ceil((_bin_reaching(counts[0], 0.995) + 1) / 10), MOST_BINS)


def shares(counts: Counts, bars: int, bins_each: int = 1) -> Floats:
    """For each bound, the share in each bar that is drawn singly, and then the share in all the others."""
    bar = np.minimum(np.arange(counts.shape[1]) // bins_each, bars)
    return np.array([np.bincount(bar, row, bars + 1) / row.sum() for row in counts])


def top_for_any_k(bar_shares: Floats) -> float:
    """The share at the top of the chart. It follows the tree bound, with room for the others."""
    return float(min(HEADROOM * bar_shares[0].max(), 1.05))


def finding(counts: Counts) -> str:
    """A Markdown sentence on how far above the exact cost each bound typically lies."""
    if not counts[:, 1:].any():
        return "All three bounds are **within 1%** of the exact cost at every vertex."
    tree, dense, shortcut = map(_median_excess, counts)
    return (
        f"Half of the shortcut bounds are **within {shortcut} of the exact cost**, "
        f"against {dense} for the dense bound and {tree} for the tree bound."
    )


def beyond_axes(bar_shares: Floats, end: float, top: float = math.inf) -> list[str]:
    """What lies beyond the ratio `end`, and which bars are taller than the share `top`."""
    rows = dict(zip(BOUNDS, bar_shares, strict=True))
    lines = []
    if rest := [f"{name} {_percent(row[-1])}" for name, row in rows.items() if row[-1]]:
        lines.append(f"{end:.2f} and above: {', '.join(rest)}")
    if tall := [f"{name} {_percent(row.max())}" for name, row in rows.items() if row.max() > top]:
        lines.append(f"bars cut off at the top reach: {', '.join(tall)}")
    return lines


def _median_excess(row: Counts) -> str:
    middle = _bin_reaching(row, 0.5)
    return (
        f"{middle / BINS_PER_UNIT:.0%} or more"
        if middle == LAST_BIN
        else f"{(middle + 1) / BINS_PER_UNIT:.0%}"
    )


def _bin_reaching(row: Counts, share: float) -> int:
    so_far = row.cumsum()
    return int(np.searchsorted(so_far, share * so_far[-1]))


def _percent(share: float) -> str:
    return percent(share) if share >= 0.001 else "under 0.1%"
