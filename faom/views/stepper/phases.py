"""The frames that set an iteration up, and the one that compares its bounds."""

from functools import partial

import numpy as np

from faom.algorithm.ties import equal
from faom.arrays import Floats
from faom.text import counted, listed, number
from faom.views.picture.layers import Note, Picture
from faom.views.stepper.bound_frames import heights_picture
from faom.views.stepper.frame_tables import Columns, cost_table, table
from faom.views.stepper.frames import Frame
from faom.views.stepper.outcomes import needs_test
from faom.views.stepper.scene import Scene

NOT_KNOWN = "?"


def current(scene: Scene) -> Frame:
    name, cost = scene.name(scene.v0), number(scene.iteration.cost)
    line = "current"
    if scene.index:
        earlier = scene.previous
        before = f"{number(earlier.iteration.cost)} at {scene.name(earlier.v0)}"
        sentence = f"The search is now at {name}, which costs {cost}, against {before}."
        if needs_test(earlier):
            line = "passed"
            sentence = f"The test gives {name} the cost {cost}, less than {before}. So the search moves here."
        sentence += " Can another vertex do better?"
    else:
        sentence = (
            f"The search starts at {name}. Add up its distance to every vertex, each times that vertex's "
            f"weight, and you get its cost: {cost}. The 1-median is the vertex of least cost."
        )
    picture = scene.near_v0(scene.path_picture()).note(scene.v0, f"cost {cost}", "v0")
    if not scene.crowded:
        picture.key = [(f"distance from {name}", "tree")]
        for v in scene.nearest[1:]:
            picture.note(v, number(scene.iteration.distance[v]), "tree")
    return Frame(
        line,
        sentence,
        "distances",
        picture,
        cost_table(scene),
        chart=scene.index > 0 and not scene.trace.trees,
    )


def opening(scene: Scene) -> Frame:
    """The current vertex before Dijkstra's algorithm has found any distance."""
    name = scene.name(scene.v0)
    if scene.index:
        sentence = f"The search turns to {name}. Its cost needs new distances, from Dijkstra's algorithm."
    else:
        sentence = (
            f"The search starts at {name}. Its cost is the sum, over all vertices, of their weight × their "
            f"distance from {name}. Dijkstra's algorithm finds those distances next."
        )
    columns: Columns = {"Weight": lambda v: number(scene.graph.weights[v])}
    facts = table(scene, "No distance is known yet.", range(scene.graph.n), columns)
    return Frame("current", sentence, "graph", scene.near_v0(scene.path_picture()), facts)


def tree(scene: Scene) -> Frame:
    graph, distance = scene.graph, scene.iteration.distance
    spare = graph.m - (graph.n - 1)
    sentence = (
        f"Dijkstra's algorithm from {scene.name(scene.v0)} gives every other vertex a parent: the one just "
        f"before it on its shortest route. The edges to parents form the tree: {counted(graph.n - 1, 'edge')}"
    ) + (f", leaving {spare:,} unused." if spare else ", the whole graph.")
    picture = scene.near_v0(Picture(key=[(f"distance from {scene.name(scene.v0)}", "tree")]))
    for v in scene.nearest:
        picture.note(v, number(distance[v]), "tree")
    parents: Columns = {"Parent": lambda v: "" if v == scene.v0 else scene.name(scene.parent(v))}
    facts = cost_table(scene, parents)
    facts.caption += " If two routes tie, the parent with more neighbours wins, then the one added first."
    return Frame("tree", sentence, "tree", picture, facts)


def nearest(scene: Scene) -> Frame:
    members = scene.members
    is_member = scene.partitions.anchor == np.arange(scene.graph.n)
    added = sum(int(is_member[scene.graph.incident(a)[0]].sum()) for a in members) // 2 - (len(members) - 1)
    if len(members) == 1:
        sentence = (
            "The k-nearest set holds the k vertices nearest to the current one. "
            "With k = 1 its only member is "
            f"{scene.name(scene.v0)}. The dense graph, the tree plus every edge between members, "
            "is just the tree."
        )
    else:
        sentence = (
            f"The k = {len(members):,} nearest vertices are the members of the k-nearest set: "
            f"{listed([scene.name(a) for a in members])}. "
            "The tree plus every edge between two members is the "
            f"dense graph. That adds {counted(added, 'edge') if added else 'no edge here'}."
        )
    picture = Picture(key=[(f"distance from {scene.name(scene.v0)}", "tree")]).about(
        "The k-nearest set", members
    )
    for v in members[: scene.rows] if scene.crowded else scene.nearest:
        picture.note(v, number(scene.iteration.distance[v]), "tree")
    columns: Columns = {
        "Distance": lambda v: number(scene.iteration.distance[v]),
        "Member": lambda v: "yes" if is_member[v] else "",
    }
    caption = "Nearest first. A tie goes to the vertex with more neighbours, then to the one added first."
    return Frame("nearest", sentence, "dense", picture, table(scene, caption, scene.nearest, columns))


def partitions(scene: Scene) -> Frame:
    h, W = scene.partitions.height, scene.partitions.weight
    sentence = (
        "From any vertex, follow parents to the first member: that is its anchor, and h is the length "
        "travelled. A member is its own anchor. Vertices with the same anchor form a partition, which makes "
        f"{counted(len(scene.members), 'partition')}."
    )
    picture = heights_picture(scene).about("The anchors", scene.partitions.members)
    picture.key = [*picture.key, ("; " * bool(picture.key) + "W, an anchor's total weight", "dense")]
    for a in scene.anchors[: scene.rows]:
        picture.note(a, f"W {number(W[a])}", "dense")
    if scene.crowded:
        columns: Columns = {"Vertices": lambda a: f"{scene.sizes[a]:,}", "W": lambda a: number(W[a])}
        caption = "W is the weight of the anchor's partition. Largest first."
        facts = table(scene, caption, scene.anchors, columns, first="Anchor", total=len(scene.anchors))
    else:
        columns = {
            "Anchor": lambda v: scene.name(scene.anchor(v)),
            "h": lambda v: number(h[v]),
            "Weight": lambda v: number(scene.graph.weights[v]),
            "W": lambda v: number(W[v]),
        }
        caption = (
            "A vertex's subtree is itself and all that the tree reaches through it. W is the weight of that "
            "subtree within the vertex's own partition. For a member, it is the partition's weight."
        )
        grouped = sorted(scene.nearest, key=lambda v: scene.members.index(scene.anchor(v)))
        facts = table(scene, caption, grouped, columns)
    return Frame("partitions", sentence, "partitions", picture, facts)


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
        sentence = f"This one tree gives every vertex a tree bound. For {scene.name(v)} it is {own[0]}"
    else:
        sentence = (
            f"This one tree gives every vertex three bounds. For {scene.name(v)} they are {own[0]} (tree), "
            f"{own[1]} (dense) and {own[2]} (shortcut)"
        )
    sentence += "." if own[3] == NOT_KNOWN else f", against an exact cost of {own[3]}."
    sentence += " FAOM sees only the bounds; the exact costs are here to compare."
    columns: Columns = {name.title(): partial(_cell, series[name]) for name in noted}
    background = "crowded bounds" if scene.crowded else "bounds"
    facts = table(scene, "Least bound first. Click a vertex for its sums.", ranked, columns)
    frame, facts.lit = Frame("bounds", sentence, background, picture, facts), v
    if np.isnan(scene.costs[[v, *ranked]]).any():
        frame.request = "costs", "Compute the exact costs of the listed vertices"
    else:
        tight = equal(scene.bounds.shortcut[ranked], scene.costs[ranked]).sum()
        facts.caption += f" The {scene.bound_name} is exact for {tight:,} of these {len(ranked):,}."
    return frame


def _chain(texts: dict[str, str]) -> Note:
    """Such as "224 ≥ 220 ≥ 118 ≥ 113", each piece in its bound's colour."""
    pieces = [(text, "text" if name == "exact" else name) for name, text in texts.items()]
    return [part for piece in pieces for part in ((" ≥ ", "exact"), piece)][1:]


def _cell(values: Floats, v: int) -> str:
    return number(value) if (value := values.item(v)) == value else NOT_KNOWN  # NaN differs from itself.
