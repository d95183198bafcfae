"""Bound ÷ exact cost, counted in bins of 0.01."""

from collections.abc import Iterable

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from faom.algorithm.records import Bounds
from faom.algorithm.ties import TOLERANCE
from faom.arrays import Floats, Ints

BOUNDS = ("tree", "dense", "shortcut")
BINS_PER_UNIT = 100
LAST_BIN = 9 * BINS_PER_UNIT  # takes every ratio from 10 up, and infinity

Bins = NDArray[np.int16]  # a row for each of BOUNDS, and a column for each vertex


def ratio(value: Floats, cost: Floats | float, *, negligible: float = 0.0) -> Floats:
    """value ÷ cost. Over a cost of zero that is 1 for a negligible value, and infinite for any other."""
    over_zero = np.where(value <= negligible, 1.0, np.inf)
    quotient = np.divide(value, cost, out=over_zero, where=np.asarray(cost) > 0)
    return np.where(quotient < 1 + TOLERANCE, 1.0, quotient)


def bins_of(bounds: Bounds, vertices: Ints, costs: Floats) -> Bins:
    """Bin b takes the ratios from 1 + b/100 up to the next bin. Rounding moves no ratio off an edge."""
    values = np.array([getattr(bounds, name)[vertices] for name in BOUNDS])
    ratios = ratio(values, costs, negligible=TOLERANCE * float(bounds.tree.max()))
    return np.minimum((ratios * (1 + TOLERANCE) - 1) * BINS_PER_UNIT, LAST_BIN).astype(np.int16)


def bin_counts(pooled: Iterable[Bins]) -> NDArray[np.int64]:
    """How many vertices each bin holds, with a row for each of BOUNDS."""
    counts = np.zeros((len(BOUNDS), LAST_BIN + 1), np.int64)
    for bins in pooled:
        counts += [np.bincount(row, minlength=LAST_BIN + 1) for row in bins]
    return counts


def histogram_table(pooled: Iterable[Bins]) -> pd.DataFrame:
    """A row for each bin up to the last one in use, with its edges and the three counts."""
    counts = bin_counts(pooled)
    used = np.arange(np.flatnonzero(counts.any(axis=0)).max(initial=0) + 1)
    edges = {
        "ratio_from": (BINS_PER_UNIT + used) / BINS_PER_UNIT,
        "ratio_below": np.where(used == LAST_BIN, np.inf, (BINS_PER_UNIT + used + 1) / BINS_PER_UNIT),
    }
    return pd.DataFrame(edges | dict(zip(BOUNDS, counts[:, used], strict=True)))
