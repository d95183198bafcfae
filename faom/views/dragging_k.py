"""What the Bounds page shows at each stop of its slider: the picture, the bars and the sentences."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from faom.algorithm.records import Bounds, Iteration, Result, Trace
from faom.algorithm.ties import below, equal
from faom.arrays import Bytes, Floats, Ints, Singles
from faom.experiments.ratios import BINS_PER_UNIT, BOUNDS, Bins, bin_counts, bins_of
from faom.graph import Graph
from faom.text import number, percent
from faom.views import ratio_bars
from faom.views.picture.colouring import Colouring, cost_scale, partition_groups, ratio_scales
from faom.views.picture.layers import Picture
from faom.views.stepper.scene import Scene
from faom.views.stepper.shortcut_frames import shortcuts_picture

EVERY_K_UP_TO = 100  # vertices
ROWS_UP_TO = 60  # vertices, for a chart with a row for each
STOPS = (*range(1, 9), 10, 12, 14, 16, 20, 24, 28, 32, 40, 48, 64, 80, 96, 128, 160, 192, 256, 320, 384, 512)
EDGES_IN_A_BATCH = 1_200_000  # summed over its stops, which are sent together


@dataclass(frozen=True, eq=False)
class BoundsData:
    """What does not change with k."""

    vertices: Ints  # those whose exact costs are known
    bars: int  # drawn singly; one more holds all larger ratios
    bar_width: float
    top_share: float
    least_cost: float | None
    costs: Floats | None  # only for a chart with a row for each vertex
    note: str


@dataclass(frozen=True, eq=False)
class Stop:
    """The first iteration at one k. The arrays have a row for each of BOUNDS."""

    k: int
    colouring: Colouring
    picture: Picture
    sentence: str
    finding: str  # Text between pairs of ** is bold.
    unseen: list[str]  # what lies beyond the histogram's axes
    candidate: int | None
    candidate_cost: float | None
    shares: Singles  # of the vertices, in each bar
    bins: NDArray[np.int16]  # the bar of each of `BoundsData.vertices`
    bounds: Floats | None  # only for a chart with a row for each vertex


def slider_ks(n: int) -> list[int]:
    """Every k on a small graph, and otherwise a rising series up to 512."""
    return list(range(1, n + 1)) if n <= EVERY_K_UP_TO else sorted({min(k, n) for k in STOPS})


def batches_of(graph: Graph, extra: int) -> list[tuple[int, ...]]:
    """`slider_ks` in groups that each take well under a second, and `extra` alone if it is not among them."""
    ks, size = slider_ks(graph.n), max(1, EDGES_IN_A_BATCH // (graph.m + 4 * graph.n))
    batches = [tuple(ks[first : first + size]) for first in range(0, len(ks), size)]
    return batches if extra in ks else [*batches, (extra,)]


def bounds_data(
    graph: Graph, bounds: Bounds, vertices: Ints, costs: Floats, least_cost: float | None
) -> BoundsData:
    """The axes follow the tree bound, which is the loosest and is the same at every k."""
    counts, merged = bin_counts([bins_of(bounds, vertices, costs)]), ratio_bars.bins_in_a_bar(len(vertices))
    bars = ratio_bars.bins_drawn(counts) // merged
    top = ratio_bars.top_for_any_k(ratio_bars.shares(counts, bars, merged))
    note = "" if len(vertices) == graph.n else f"A random sample of {len(vertices):,} vertices."
    rows = costs if len(vertices) == graph.n <= ROWS_UP_TO else None
    return BoundsData(vertices, bars, merged / BINS_PER_UNIT, top, least_cost, rows, note)


def bars_of(data: BoundsData, bins: Bins) -> Bins:
    """The bar that holds each of these bins."""
    return np.minimum(bins // round(data.bar_width * BINS_PER_UNIT), data.bars).astype(np.int16)


def stop_at(
    graph: Graph, iteration: Iteration, data: BoundsData, costs: Floats, colours: Bytes, drawn: Ints | None
) -> Stop:
    """`costs` are by vertex, known for `data.vertices` and the candidate. `colours` are the anchors'."""
    bounds, candidate = iteration.bounds, iteration.candidate
    assert bounds is not None and iteration.partitions is not None
    k = len(iteration.partitions.members)
    result = Result(graph.labels[iteration.v0], iteration.cost, 1)
    scene = Scene(graph, Trace(k, "bound", (iteration,), result), 0, costs)
    bins = bins_of(bounds, data.vertices, costs[data.vertices])
    counts = bin_counts([bins])
    shares = ratio_bars.shares(counts, data.bars, round(data.bar_width * BINS_PER_UNIT))
    scales = ratio_scales(bounds, costs, drawn) | {"cost": cost_scale(costs, drawn)}
    return Stop(
        k,
        Colouring(partition_groups(iteration, colours, drawn), scales),
        _picture(scene),
        _sentence(scene, data.least_cost),
        ratio_bars.finding(counts),
        ratio_bars.beyond_axes(shares, 1 + data.bars * data.bar_width, data.top_share),
        candidate,
        None if candidate is None else float(costs[candidate]),
        shares.astype(np.float32),
        bars_of(data, bins),
        None if data.costs is None else np.array([getattr(bounds, name) for name in BOUNDS]),
    )


def _picture(scene: Scene) -> Picture:
    candidate, members = scene.iteration.candidate, scene.partitions.members
    if candidate is None or candidate == scene.v0:
        return Picture().about("The k-nearest set", members)
    picture = shortcuts_picture(scene, candidate).mark("candidate", [candidate])
    return picture.about("The k-nearest set", [*members.tolist(), *scene.iteration.order[:12].tolist()])


def _sentence(scene: Scene, least_cost: float | None) -> str:
    candidate, start, start_cost = scene.iteration.candidate, scene.name(scene.v0), scene.iteration.cost
    if candidate is None:
        return f"From {start}, this rule has no candidate."
    if candidate == scene.v0:
        return f"No vertex has a bound below the cost of the start, {start}, which is {number(start_cost)}."
    cost, count = scene.costs[candidate], int(scene.shortcuts.count[candidate])
    shortcuts = {0: "no shortcut", 1: "1 shortcut"}.get(count, f"{count:,} shortcuts")
    excess = ""
    if least_cost is not None and equal(cost, least_cost):
        excess = ", the least of any vertex"
    elif least_cost and below(least_cost, cost):
        excess = f", {percent(cost / least_cost - 1)} above the least"
    return (
        f"The candidate is {scene.name(candidate)}, with {shortcuts} and a bound of "
        f"{number(scene.bounds.shortcut[candidate])}. Its true cost is {number(cost)}{excess}. "
        f"The start costs {number(start_cost)}."
    )
