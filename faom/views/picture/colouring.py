"""Per-vertex colours, as bytes: by partition, or on a scale of some value."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from faom.algorithm.records import Bounds, Iteration
from faom.arrays import Bytes, Floats, Ints
from faom.text import number
from faom.views.picture.arrays import drawn_values

NO_COLOUR = 255
OUTLIER_SHARE = 0.02  # of the vertices, which lie beyond the high end of a scale
COLOUR_TITLES = {
    "auto": "Partitions and roles",
    "tree": "Tree bound ÷ cost",
    "dense": "Dense bound ÷ cost",
    "shortcut": "Shortcut bound ÷ cost",
    "cost": "Cost",
}


@dataclass(frozen=True, eq=False)
class ColourScale:
    """Each drawn vertex's level, from 0 at `low` to 254 at `high`, or NO_COLOUR if its value is unknown."""

    title: str
    low: str
    high: str
    levels: Bytes


@dataclass(frozen=True, eq=False)
class Colouring:
    """The colours that a picture may use. `groups` are places in the palette, or NO_COLOUR."""

    groups: Bytes | None = None
    scales: Mapping[str, ColourScale] = field(default_factory=dict)


def partition_groups(iteration: Iteration, colours: Bytes, drawn: Ints | None) -> Bytes:
    """Each drawn vertex's colour, which is its anchor's. `colours` are those of `anchor_colours`."""
    assert iteration.partitions is not None
    members = iteration.partitions.members
    by_vertex = np.zeros(len(iteration.order), np.uint8)
    by_vertex[members] = colours[: len(members)]
    return by_vertex[drawn_values(iteration.partitions.anchor, drawn)]


def value_scale(title: str, values: Floats, drawn: Ints | None) -> ColourScale:
    """A scale from the least of the values, which are NaN where unknown."""
    return _scale(title, values, float(np.nanmin(values)), _high_end(values), drawn)


def cost_scale(costs: Floats, drawn: Ints | None) -> ColourScale:
    return value_scale("cost", costs, drawn)


def ratio_scales(bounds: Bounds, costs: Floats, drawn: Ints | None) -> dict[str, ColourScale]:
    """Bound ÷ cost for each bound. They share the tree bound's range, which does not depend on k."""
    ratios = {}
    for name in ("tree", "dense", "shortcut"):
        bound = getattr(bounds, name)
        with np.errstate(divide="ignore", invalid="ignore"):
            ratios[name] = np.where(bound == costs, 1.0, bound / costs)
    high = np.ceil(100 * _high_end(ratios["tree"]) - 1e-6) / 100
    return {name: _scale(COLOUR_TITLES[name].lower(), ratios[name], 1.0, high, drawn) for name in ratios}


def _high_end(values: Floats) -> float:
    finite = values[np.isfinite(values)]
    return float(np.quantile(finite, 1 - OUTLIER_SHARE, method="higher")) if len(finite) else 1.0


def _scale(title: str, values: Floats, low: float, high: float, drawn: Ints | None) -> ColourScale:
    shown = drawn_values(values, drawn)
    scaled = np.clip((shown - low) / (high - low or 1.0), 0, 1) * (NO_COLOUR - 1)
    beyond = " or more" if np.nanmax(values) > high else ""
    levels = np.where(np.isnan(shown), NO_COLOUR, scaled.round()).astype(np.uint8)
    return ColourScale(title, number(low), number(high) + beyond, levels)
