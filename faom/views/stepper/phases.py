"""The frames that build the bounds, each with a sentence in the graph's own numbers."""

from functools import partial

import numpy as np

from faom.algorithm.ties import equal
from faom.arrays import Floats
from faom.text import counted, listed, number
from faom.views.picture.layers import Note, Picture
from faom.views.picture.placement import SMALL_GRAPH
from faom.views.stepper.frame_tables import Columns, cost_table, table
from faom.views.stepper.frames import Frame, FrameTable
from faom.views.stepper.routes import Routes
from faom.views.stepper.scene import Scene, featured

NOT_KNOWN = "?"
SHORTCUTS_DRAWN = 8
TAGS_IN_A_CROWD = 3


def current(scene: Scene) -> Frame:
    name, cost = scene.name(scene.v0), number(scene.iteration.cost)
    if scene.index:
        before = number(scene.trace.iterations[scene.index - 1].cost)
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
    picture = scene.near_v0(scene.path_picture()).note(scene.v0, f"cost {cost}", "v0")
    if not scene.crowded:
        picture.key = [("weight × distance", "text")]
        for v in scene.nearest[1:]:
            picture.note(v, f"{number(scene.graph.weights[v])} × {number(scene.iteration.distance[v])}")
    return Frame("current", sentence, "distances", picture, cost_table(scene))


def tree(scene: Scene) -> Frame:
    graph, distance = scene.graph, scene.iteration.distance
    spare = graph.m - (graph.n - 1)
    sentence = (
        f"Dijkstra's algorithm from {scene.name(scene.v0)} finds a shortest path to each vertex. These "
        "paths form a "
        f"tree of {counted(graph.n - 1, 'edge')}, leaving {spare:,} unused. "
    ) + (
        "Travel along the tree alone is never shorter than in the graph, so a cost in the tree is an upper "
        "bound: the tree bound."
        if spare
        else "This graph is itself a tree, so every bound will be exact."
    )
    picture = scene.near_v0(Picture(key=[(f"distance from {scene.name(scene.v0)}", "tree")]))
    for v in scene.nearest:
        picture.note(v, number(distance[v]), "tree")
    columns: Columns = {
        "Parent": lambda v: "–" if v == scene.v0 else scene.name(scene.parent(v)),
        "Distance": lambda v: number(distance[v]),
        "Tree bound": lambda v: number(scene.bounds.tree[v]),
    }
    return Frame(
        "tree", sentence, "tree", picture, table(scene, "In the order settled.", scene.nearest, columns)
    )


def nearest(scene: Scene) -> Frame:
    members = scene.partitions.members.tolist()
    is_member = scene.partitions.anchor == np.arange(scene.graph.n)
    inner = {a: int(is_member[scene.graph.incident(a)[0]].sum()) for a in members}
    added = sum(inner.values()) // 2 - (len(members) - 1)
    if len(members) == 1:
        sentence = (
            f"With k = 1 the k-nearest set is just {scene.name(scene.v0)}, so it adds no edge to the tree."
        )
    else:
        names = listed([scene.name(a) for a in members])
        sentence = f"The first k = {len(members):,} vertices settled are the k-nearest set: {names}. " + (
            f"Every edge between two of them is put back, which adds {counted(added, 'edge')} to the tree. "
            "A cost in this denser graph is the dense bound."
            if added
            else "Any edge between two of them would be put back, but the tree has them all: "
            "the dense bound equals the tree bound."
        )
    picture = Picture(key=[("order settled", "dense")]).about("The k-nearest set", members)
    place = {a: i + 1 for i, a in enumerate(members)}
    for a in members[: scene.rows]:
        picture.note(a, f"#{place[a]}", "dense")
    columns: Columns = {
        "Settled": lambda a: f"#{place[a]}",
        "Distance": lambda a: number(scene.iteration.distance[a]),
        "Edges in set": lambda a: str(inner[a]),
    }
    facts = table(scene, "The members.", members, columns, total=len(members))
    return Frame("nearest", sentence, "dense", picture, facts)


def partitions(scene: Scene) -> Frame:
    weight, sizes = scene.partitions.weight, scene.sizes
    largest = scene.anchors[0]
    sentence = (
        "Every vertex hangs from one member of the set, its anchor: the first member on its way up the "
        f"tree. That makes {counted(len(scene.anchors), 'partition')}. "
        f"The largest is {scene.name(largest)}'s, with "
        f"{counted(int(sizes[largest]), 'vertex')} and weight {number(weight[largest])} of "
        f"{number(scene.graph.weights.sum())}. "
        "So far, any trip between two partitions goes through their anchors."
    )
    picture = Picture(key=[("total weight of the partition", "text")])
    picture.about("The anchors", scene.partitions.members)
    for a in scene.anchors[: scene.rows]:
        picture.note(a, f"total {number(weight[a])}")
    columns: Columns = {"Vertices": lambda a: f"{sizes[a]:,}", "Weight": lambda a: number(weight[a])}
    facts = table(
        scene,
        "One partition for each anchor.",
        scene.anchors,
        columns,
        first="Anchor",
        total=len(scene.anchors),
    )
    return Frame("partitions", sentence, "partitions", picture, facts)


def shortcuts(scene: Scene, v: int | None = None) -> Frame:
    """The shortcuts of v, or of the vertex most worth a look."""
    lead, candidate = "", scene.iteration.candidate
    if v is None:
        v = featured(scene.graph, scene.iteration)
        if v is None:
            sentence = (
                "A shortcut is an unused edge that leads into another partition and saves distance. There "
                f"are none here: {_why_none(scene)}"
            )
            return Frame("shortcuts", sentence, "partitions", scene.near_v0(Picture()))
        if candidate is not None and v != candidate:
            lead = f" (The candidate, {scene.name(candidate)}, has none.)"
    kept, name = scene.shortcuts[v], scene.name(v)
    dense, bound = number(scene.bounds.dense[v]), number(scene.bounds.shortcut[v])
    picture = shortcuts_picture(scene, v)
    picture.key = [("dense bound → shortcut bound" if kept else "dense bound", "shortcut")]
    picture.mark("focus", [v]).note(v, f"{dense} → {bound}" if kept else dense, "shortcut")
    for s, t, effect in kept[: TAGS_IN_A_CROWD if scene.crowded else SHORTCUTS_DRAWN]:
        picture.tag((s, t), f"saves {number(effect)}", "shortcut")
    if scene.crowded and kept:
        picture.dimmed()
    if scene.graph.n > SMALL_GRAPH and kept:
        routes, (s, t, _) = Routes(scene, v), kept[0]
        old, new = routes.old(t), routes.new(s, t)
        picture.strokes[:0] = Picture().path("old", old).path("new", new).strokes
        picture.about(f"The best shortcut, {scene.edge_name(s, t)}", [s, *new, *old])
    if kept:
        savings = listed([f"{scene.edge_name(s, t)} saves {number(effect)}" for s, t, effect in kept], 3)
        sentence = (
            f"A shortcut is an unused edge from {name}, or from below it, straight into another partition. "
            f"{name} keeps the best one into each: {savings}. "
            f"These effects take its bound from {dense} down to {bound}.{lead}"
        )
    elif scene.anchor(v) == v:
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
        (t, [scene.edge_name(s, t), scene.name(scene.anchor(t)), number(effect)]) for s, t, effect in kept
    ]
    caption = f"{counted(len(kept), 'shortcut')} of {name}" + (
        f", the best {SHORTCUTS_DRAWN} drawn" if len(kept) > SHORTCUTS_DRAWN else ""
    )
    facts = FrameTable(
        ["Shortcut", "Into partition", "Effect"],
        rows[: scene.rows],
        f"{caption}. Click any vertex for its own.",
    )
    return Frame("shortcuts", sentence, "partitions", picture, facts)


def shortcuts_picture(scene: Scene, v: int) -> Picture:
    """The best shortcuts of v, with their ends lit."""
    edges = [(s, t) for s, t, _ in scene.shortcuts[v][:SHORTCUTS_DRAWN]]
    picture = Picture().stroke("shortcut", edges).mark("lit", (end for edge in edges for end in edge))
    return picture.about(f"Around {scene.name(v)}", scene.around(v))


def _why_none(scene: Scene) -> str:
    graph, k = scene.graph, scene.trace.k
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


def bounds(scene: Scene, v: int | None = None) -> Frame:
    """Every vertex's bounds beside its cost, with v, or else the best other vertex, as the example."""
    ranked = scene.by_bound
    if v is None:
        v = next((u for u in ranked if u != scene.v0), scene.v0)
    series = {"tree": scene.bounds.tree, "dense": scene.bounds.dense, "shortcut": scene.bounds.shortcut}
    series["exact"] = scene.costs
    noted = ["tree", "exact"] if scene.trace.k == 1 else list(series)
    picture = Picture(key=_chain({name: name for name in noted})).mark("focus", [v])
    picture.about(
        "The least bounds" if v in ranked else f"Around {scene.name(v)}",
        [v, *ranked[:8]] if v in ranked else scene.around(v),
    )
    picture.short_key = [("shortcut bound" if scene.trace.k > 1 else "tree bound", noted[-2])]
    for u in dict.fromkeys([v, *ranked]):
        picture.notes.append((u, _chain({name: _cell(series[name], u) for name in noted})))
        picture.short_notes.append((u, [(_cell(scene.bounds.shortcut, u), noted[-2])]))
    own = [_cell(values, v) for values in series.values()]
    if scene.trace.k == 1:
        sentence = f"With k = 1 the three upper bounds are all the tree bound. {scene.name(v)}'s is {own[0]}"
    else:
        sentence = "Each vertex now has three upper bounds on its cost, all from this one tree. "
        sentence += f"{scene.name(v)}'s go {' → '.join(own[:3])}"
    sentence += "." if own[3] == NOT_KNOWN else f", against an exact cost of {own[3]}."
    sentence += " FAOM sees only the bounds; the exact costs are here to compare."
    columns: Columns = {name.title(): partial(_cell, values) for name, values in series.items()}
    background = "crowded bounds" if scene.crowded else "bounds"
    frame = Frame(
        "bounds", sentence, background, picture, table(scene, "Least bound first.", ranked, columns)
    )
    if np.isnan(scene.costs[[v, *ranked]]).any():
        frame.request = "costs", "Compute the exact costs of the listed vertices"
    else:
        tight = equal(scene.bounds.shortcut[ranked], scene.costs[ranked]).sum()
        frame.sentence += f" The best bound is exact for {tight:,} of the {len(ranked):,} listed."
    return frame


def _chain(texts: dict[str, str]) -> Note:
    """Such as "224 ≥ 220 ≥ 118 ≥ 113", each piece in its bound's colour."""
    pieces = [(text, "text" if name == "exact" else name) for name, text in texts.items()]
    return [part for piece in pieces for part in ((" ≥ ", "exact"), piece)][1:]


def _cell(values: Floats, v: int) -> str:
    return NOT_KNOWN if np.isnan(values[v]) else number(values[v])
