"""Where searches end: a table of those vertices, and a picture of the starts that reach each."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from faom.arrays import Ints
from faom.experiments.ratios import ratio
from faom.experiments.trials import Outcome
from faom.graph import Graph
from faom.text import counted, markdown, percent, shortened
from faom.views.charts.common import Download, settings_line
from faom.views.charts.methods import excess, reference_name
from faom.views.picture.arrays import drawn_values
from faom.views.picture.colouring import NO_COLOUR, Colouring
from faom.views.picture.layers import Picture
from faom.views.picture.panels import Panel
from faom.views.picture.roles import MEDIANS_MARKED

# Places in the palette. The palest go last, since a map's dots are small.
BASIN_COLOURS = (0, 8, 1, 4, 5, 3, 2, 7)
OTHER_BASINS = 15
LONGEST_NAME = 18


def minima_table(outcomes: Sequence[Outcome], least_cost: float) -> pd.DataFrame:
    """The vertices at which some runs ended, by vertex number, with the widest basin first."""
    table = pd.DataFrame(outcomes).groupby("vertex").agg(cost=("cost", "first"), starts=("cost", "size"))
    table = table.assign(ratio=ratio(table.cost.to_numpy(), least_cost), share=table.starts / len(outcomes))
    return table.sort_values(["starts", "cost"], ascending=[False, True])


def basin_colours(minima: pd.DataFrame, earlier: Mapping[int, int]) -> dict[int, int]:
    """Colours for the cheapest end and the widest basins. Those seen at another k keep theirs."""
    cheapest = int(minima.nsmallest(1, "cost").index[0])
    chosen = list(dict.fromkeys([cheapest, *minima.index]))[: len(BASIN_COLOURS)]
    kept = {earlier[v]: v for v in reversed(chosen) if v in earlier}
    free = iter(sorted((c for c in BASIN_COLOURS if c not in kept), key=list(earlier.values()).count))
    return {int(v): earlier[v] if v in kept.values() else next(free) for v in chosen}


def basin_panel(
    graph: Graph,
    ends: Mapping[int, Outcome],
    minima: pd.DataFrame,
    colours: Mapping[int, int],
    medians: Sequence[int],
    drawn: Ints | None,
    download: Download,
) -> Panel:
    """Each start in the colour of the vertex where its search ends. `minima` is their `minima_table`."""
    groups = np.full(graph.n, NO_COLOUR, np.uint8)
    groups[list(ends)] = [colours.get(end.vertex or 0, OTHER_BASINS) for end in ends.values()]
    groups[list(colours)] = list(colours.values())
    names = [(f"ends at {shortened(graph.names[v], LONGEST_NAME)}", colour) for v, colour in colours.items()]
    if (groups == OTHER_BASINS).any():
        names.append(("ends elsewhere", OTHER_BASINS))
    picture = Picture(dim=len(ends) < graph.n).mark("selected", ends)
    picture.mark("visited", colours).mark("minimum", (v for v in colours if minima.ratio[v] > 1))
    picture.mark("median", medians[:MEDIANS_MARKED])
    colouring = Colouring(drawn_values(groups, drawn))
    return Panel("graph", picture, settings_line(download.settings), download.file_name, 1, colouring, names)


def basin_finding(graph: Graph, minima: pd.DataFrame, k: int, *, proven: bool) -> str:
    count = int(minima.starts.sum())
    starts = f"all {count:,} starts" if count == graph.n else counted(count, "random start")
    name, widest = markdown(graph.names[minima.index[0]]), minima.iloc[0]
    where = excess(widest.ratio, proven)
    if len(minima) == 1:
        origin = "every start" if count == graph.n else starts
        return f"At k = {k} there is **one basin**: from {origin}, the search ends at {name}, {where}."
    best = int(minima.starts[minima.ratio == 1].sum())
    others = int((minima.ratio > 1).sum())
    finding = f"At k = {k}, {starts} end at **{len(minima):,} vertices**"
    if others:
        kind = "a local minimum" if others == 1 else f"{others:,} local minima"
        finding += (
            f": {best:,} ({percent(best / count)}) at the {reference_name(proven)}, and the rest at {kind}."
            if best
            else ", all of them local minima."
        )
    else:
        finding += f", all tied at the {reference_name(proven)}."
    if widest.ratio == 1:
        return finding
    return f"{finding} The widest basin, with {percent(widest.share)}, ends at {name}, {where}."
