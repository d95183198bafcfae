"""Where searches end: the local minima, and the map of the starts that reach each."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from faom.experiments.ratios import ratio
from faom.experiments.trials import Outcome
from faom.graph import Graph
from faom.text import counted, markdown, percent, shortened
from faom.views.charts.methods import excess, reference_name
from faom.views.charts.overview import LONGEST_NAME, Groups, Mark, marked, median_mark, overview
from faom.views.palette import GREY, GROUPS

# The palest colours go last, since a map's dots are small.
BASIN_COLOURS = tuple(GROUPS[place] for place in (0, 6, 1, 4, 5, 3, 8, 2))
OTHER_BASINS = "#5F6B7A"


def minima_table(outcomes: Sequence[Outcome], least_cost: float) -> pd.DataFrame:
    """The local minima that some runs reached, by vertex number, with the widest basin first."""
    table = pd.DataFrame(outcomes).groupby("vertex").agg(cost=("cost", "first"), starts=("cost", "size"))
    table = table.assign(ratio=ratio(table.cost.to_numpy(), least_cost), share=table.starts / len(outcomes))
    return table.sort_values(["starts", "cost"], ascending=[False, True])


def basin_colours(minima: pd.DataFrame, earlier: Mapping[int, str]) -> dict[int, str]:
    """Colours for the cheapest minimum and the widest basins. Those seen at another k keep theirs."""
    cheapest = int(minima.nsmallest(1, "cost").index[0])
    chosen = list(dict.fromkeys([cheapest, *minima.index]))[: len(BASIN_COLOURS)]
    kept = {earlier[v]: v for v in reversed(chosen) if v in earlier}
    free = iter(sorted((c for c in BASIN_COLOURS if c not in kept), key=list(earlier.values()).count))
    return {int(v): earlier[v] if v in kept.values() else next(free) for v in chosen}


def basin_figure(
    graph: Graph, ends: Mapping[int, Outcome], colours: Mapping[int, str], medians: Sequence[int]
) -> go.Figure:
    """Colour each start by where its search ends. A point's customdata is its vertex number."""
    place = {v: number for number, v in enumerate(colours)}
    group = np.full(graph.n, -1)
    group[list(ends)] = [place.get(end.vertex or 0, len(place)) for end in ends.values()]
    group[list(place)] = list(place.values())
    final_cost = np.full(graph.n, np.nan)
    final_cost[list(ends)] = [end.cost for end in ends.values()]
    names = [f"ends at {shortened(graph.names[v], LONGEST_NAME)}" for v in colours]
    others = ["ends elsewhere"] if (group == len(place)).any() else []
    stars = [median_mark(medians)] if medians else []
    squares = [Mark("", (v,), colour, "square") for v, colour in colours.items() if v not in marked(stars)]
    figure = overview(
        graph,
        colour=Groups([*names, *others], [*colours.values(), OTHER_BASINS], group),
        marks=stars + squares,
        highlight=[*ends, *colours],
        hover={"cost where its search ends": final_cost},
    )
    if squares:
        marker = {"symbol": "square", "color": GREY, "size": 12}
        figure.add_scatter(x=[None], y=[None], mode="markers", name="local minimum", marker=marker)
    figure.update_traces(marker_size=14, selector={"marker.symbol": "square"})
    return figure.update_layout(legend={"orientation": "v", "x": 1, "y": 0.97, "yanchor": "top"})


def basin_finding(graph: Graph, minima: pd.DataFrame, k: int, *, proven: bool) -> str:
    count = int(minima.starts.sum())
    starts = f"all {count:,} starts" if count == graph.n else counted(count, "random start")
    name, widest = markdown(graph.names[minima.index[0]]), minima.iloc[0]
    where = excess(widest.ratio, proven)
    if len(minima) == 1:
        origin = "every start" if count == graph.n else starts
        return f"At k = {k} there is **one basin**: from {origin}, the search ends at {name}, {where}."
    reach = minima.share[minima.ratio == 1].sum()
    finding = (
        f"At k = {k}, {starts} end at **{len(minima):,} local minima**, "
        f"and {percent(reach)} of them reach the {reference_name(proven)}."
    )
    if widest.ratio == 1:
        return finding
    return f"{finding} The widest basin, with {percent(widest.share)}, ends at {name}, {where}."
