"""The frames that build the bounds, each with a sentence in the graph's own numbers."""

from functools import partial

import numpy as np

from faom.algorithm.ties import equal
from faom.arrays import Floats
from faom.views.stepper.extent import SHORTCUTS_DRAWN
from faom.views.stepper.frames import Frame, Note, Picture, Table
from faom.views.stepper.grounds import journey
from faom.views.stepper.stage import Stage, featured
from faom.views.stepper.tables import ROWS, Columns, by_bound, cost_table, table
from faom.views.text import counted, listed, number

NOT_KNOWN = "?"
TAGS_IN_A_CROWD = 3
SHORT_NUMBER = 5  # characters


def current(stage: Stage) -> Frame:
    name, cost = stage.name(stage.v0), number(stage.iteration.cost)
    if stage.index:
        before = number(stage.trace.iterations[stage.index - 1].cost)
        sentence = (
            f"The search is now at {name}. Its exact cost is {cost}, down from {before}. Can another vertex "
            "do better?"
        )
    else:
        sentence = (
            f"The search starts at {name}. Add up its distance to every vertex, each times that vertex's "
            "weight, "
            f"and you get its cost: {cost}. The 1-median is the vertex of least cost."
        )
    picture = journey(stage)
    picture.mark("current", [stage.v0]).note(stage.v0, f"cost {cost}", "v0")
    if not stage.crowded:
        picture.key = [("weight × distance", "ink")]
        for v in stage.drawn[1:]:
            picture.note(v, f"{number(stage.graph.weights[v])} × {number(stage.iteration.distance[v])}")
    return Frame("current", sentence, "graph", picture, cost_table(stage))


def tree(stage: Stage) -> Frame:
    graph, distance = stage.graph, stage.iteration.distance
    spare = graph.m - (graph.n - 1)
    sentence = (
        f"Dijkstra's algorithm from {stage.name(stage.v0)} finds a shortest path to each vertex. These "
        "paths form a "
        f"tree of {counted(graph.n - 1, 'edge')}, leaving {spare:,} unused. "
    ) + (
        "Travel along the tree alone is never shorter than in the graph, so a cost in the tree is an upper "
        "bound: the tree bound."
        if spare
        else "This graph is itself a tree, so every bound will be exact."
    )
    picture = Picture(key=[(f"distance from {stage.name(stage.v0)}", "tree")])
    for v in stage.drawn:
        picture.note(v, number(distance[v]), "tree")
    columns: Columns = {
        "Parent": lambda v: "–" if v == stage.v0 else stage.name(stage.parent(v)),
        "Distance": lambda v: number(distance[v]),
        "Tree bound": lambda v: number(stage.bounds.tree[v]),
    }
    return Frame(
        "tree", sentence, "tree", picture, table(stage, "In the order settled.", stage.drawn, columns)
    )


def nearest(stage: Stage) -> Frame:
    members = stage.partitions.members.tolist()
    is_member = stage.partitions.anchor == np.arange(stage.graph.n)
    inner = {a: int(is_member[stage.graph.incident(a)[0]].sum()) for a in members}
    added = sum(inner.values()) // 2 - (len(members) - 1)
    if len(members) == 1:
        sentence = (
            f"With k = 1 the k-nearest set is just {stage.name(stage.v0)}, so it adds no edge to the tree."
        )
    else:
        names = listed([stage.name(a) for a in members])
        sentence = f"The first k = {len(members):,} vertices settled are the k-nearest set: {names}. " + (
            f"Every edge between two of them is put back, which adds {counted(added, 'edge')} to the tree. "
            "A cost in this denser graph is the dense bound."
            if added
            else "Any edge between two of them would be put back, but the tree has them all: "
            "the dense bound equals the tree bound."
        )
    picture = Picture(key=[("order settled", "dense")])
    place = {a: i + 1 for i, a in enumerate(members)}
    drawn = [a for a in members if stage.shown[a]]
    for a in drawn:
        picture.note(a, f"#{place[a]}", "dense")
    columns: Columns = {
        "Settled": lambda a: f"#{place[a]}",
        "Distance": lambda a: number(stage.iteration.distance[a]),
        "Edges in set": lambda a: str(inner[a]),
    }
    return Frame("nearest", sentence, "dense", picture, table(stage, "The members.", drawn, columns))


def partitions(stage: Stage) -> Frame:
    weight, sizes = stage.partitions.weight, stage.sizes
    largest = next(iter(stage.groups))
    sentence = (
        "Every vertex hangs from one member of the set, its anchor: the first member on its way up the tree. "
        f"That makes {counted(len(stage.groups), 'partition')}. The largest is {stage.name(largest)}'s, with "
        f"{counted(int(sizes[largest]), 'vertex')} and weight {number(weight[largest])} of "
        f"{number(stage.graph.weights.sum())}. "
        "So far, any trip between two partitions goes through their anchors."
    )
    hidden = sizes - np.bincount(stage.partitions.anchor[stage.drawn], minlength=stage.graph.n)
    anchors = [a for a in stage.groups if stage.shown[a]]
    picture = Picture(
        key=[("total weight of the partition" if stage.whole else "+ vertices not drawn", "ink")]
    )
    for a in anchors:
        if stage.whole or hidden[a]:
            picture.note(a, f"total {number(weight[a])}" if stage.whole else f"+{hidden[a]:,}")
    columns: Columns = {"Vertices": lambda a: f"{sizes[a]:,}", "Weight": lambda a: number(weight[a])}
    if not stage.whole:
        columns["Not drawn"] = lambda a: f"{hidden[a]:,}"
    facts = table(stage, "One partition for each anchor.", anchors, columns, "Anchor")
    return Frame("partitions", sentence, "partitions", picture, facts)


def shortcuts(stage: Stage, v: int | None = None) -> Frame:
    """The shortcuts of v, or of the vertex most worth a look."""
    lead, candidate = "", stage.iteration.candidate
    if v is None:
        v = featured(stage.graph, stage.iteration)
        if v is None:
            sentence = (
                "A shortcut is an unused edge that leads into another partition and saves distance. There "
                f"are none here: {_why_none(stage)}"
            )
            return Frame("shortcuts", sentence, "partitions", Picture())
        if candidate is not None and v != candidate:
            lead = f" (The candidate, {stage.name(candidate)}, has none.)"
    kept, name = stage.shortcuts[v], stage.name(v)
    dense, bound = number(stage.bounds.dense[v]), number(stage.bounds.shortcut[v])
    visible = stage.visible(kept)[:SHORTCUTS_DRAWN]
    picture = Picture(key=[("dense bound → shortcut bound" if kept else "dense bound", "shortcut")])
    picture.stroke("shortcut", ((s, t) for s, t, _ in visible))
    if stage.crowded:
        ends = [end for s, t, _ in visible for end in (s, t)]
        picture.mark("dim", stage.drawn[1:]).mark("lit", ends)
    picture.mark("focus", [v]).note(v, f"{dense} → {bound}" if kept else dense, "shortcut")
    for s, t, effect in visible[: TAGS_IN_A_CROWD if stage.crowded else None]:
        picture.tag((s, t), f"saves {number(effect)}", "shortcut")
    if kept:
        savings = listed([f"{stage.edge_name(s, t)} saves {number(effect)}" for s, t, effect in kept], 3)
        sentence = (
            f"A shortcut is an unused edge from {name}, or from below it, straight into another partition. "
            f"{name} keeps the best one into each: {savings}. "
            f"These effects take its bound from {dense} down to {bound}.{lead}"
        )
    elif stage.anchor(v) == v:
        sentence = (
            f"{name} is in the k-nearest set, and members take no shortcuts. Its bound stays at the dense "
            f"bound, {dense}."
        )
    else:
        sentence = (
            f"No edge from {name}, or from below it, saves it anything on a trip into another partition. "
            f"Its bound stays at the dense bound, {dense}."
        )
    rows = [
        (t, [stage.edge_name(s, t), stage.name(stage.anchor(t)), number(effect)]) for s, t, effect in kept
    ]
    caption = f"{counted(len(kept), 'shortcut')} of {name}" + (
        f", {len(visible)} drawn" if visible != kept else ""
    )
    facts = Table(
        ["Shortcut", "Into partition", "Effect"], rows[:ROWS], f"{caption}. Click any vertex for its own."
    )
    return Frame("shortcuts", sentence, "partitions", picture, facts)


def _why_none(stage: Stage) -> str:
    graph, k = stage.graph, stage.trace.k
    if graph.m == graph.n - 1:
        return "the graph is a tree, so no edge is unused."
    if k == 1:
        return "with k = 1 there is only one partition. Raise k."
    if k == graph.n:
        return "every vertex is in the k-nearest set, where the dense bound is already exact. Lower k."
    return (
        f"with k = {k:,}, no unused edge saves anything for a vertex outside the k-nearest set. Try another "
        "k or start."
    )


def bounds(stage: Stage, v: int | None = None) -> Frame:
    """Every vertex's bounds beside its cost, with v, or else the best other vertex, as the example."""
    ranked = by_bound(stage)
    if v is None:
        v = next((u for u in ranked if u != stage.v0), stage.v0)
    series = {"tree": stage.bounds.tree, "dense": stage.bounds.dense, "shortcut": stage.bounds.shortcut}
    series["exact"] = stage.costs
    noted = ["tree", "exact"] if stage.trace.k == 1 else list(series)
    picture = Picture(key=_chain({name: name for name in noted})).mark("focus", [v])
    # Long numbers, four to a vertex, would bury the picture. The table has them all.
    brief = ["shortcut"] if len(number(stage.iteration.cost)) > SHORT_NUMBER else noted
    for u in ranked:
        picture.notes.append(
            (u, _chain({name: _cell(series[name], u) for name in (noted if u == v else brief)}))
        )
    own = [_cell(values, v) for values in series.values()]
    if stage.trace.k == 1:
        sentence = f"With k = 1 the three upper bounds are all the tree bound. {stage.name(v)}'s is {own[0]}"
    else:
        sentence = "Each vertex now has three upper bounds on its cost, all from this one tree. "
        sentence += f"{stage.name(v)}'s go {' → '.join(own[:3])}"
    sentence += "." if own[3] == NOT_KNOWN else f", against an exact cost of {own[3]}."
    sentence += " FAOM sees only the bounds; the exact costs are here to compare."
    columns: Columns = {name.title(): partial(_cell, values) for name, values in series.items()}
    ground = "tree" if stage.crowded else "dense"
    frame = Frame("bounds", sentence, ground, picture, table(stage, "Least bound first.", ranked, columns))
    if np.isnan(stage.costs[ranked]).any():
        frame.request = "costs", "Compute the exact costs of the drawn vertices"
    else:
        tight = equal(stage.bounds.shortcut[ranked], stage.costs[ranked]).sum()
        frame.sentence += f" The best bound is exact for {tight:,} of the {len(ranked):,} shown."
    return frame


def _chain(texts: dict[str, str]) -> Note:
    """Such as "224 ≥ 220 ≥ 118 ≥ 113", each piece in its bound's colour."""
    pieces = [(text, "ink" if name == "exact" else name) for name, text in texts.items()]
    return [part for piece in pieces for part in ((" ≥ ", "exact"), piece)][1:]


def _cell(values: Floats, v: int) -> str:
    return NOT_KNOWN if np.isnan(values[v]) else number(values[v])
