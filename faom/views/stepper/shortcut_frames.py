"""The frames that work out a shortcut's effect and a shortcut bound."""

from collections.abc import Sequence
from itertools import pairwise

from faom.text import counted, listed, number
from faom.views.picture.layers import Picture
from faom.views.stepper.frames import Frame, FrameTable
from faom.views.stepper.routes import Routes
from faom.views.stepper.savings import Savings, savings_of
from faom.views.stepper.scene import SETS_MARKED_UP_TO, Scene
from faom.views.stepper.sums import effect_formula, shortcut_formula

SHORTCUTS_DRAWN = 8
TAGS_IN_A_CROWD = 3
LONGEST_ROUTE = 7  # edges, of a route that is written out
TERMS_IN_A_SENTENCE = 4
EDGES_IN_A_SENTENCE = 2
SAVES_MEANS = "A new route saves its old length minus its new, or 0 if it is no shorter."


def routes(scene: Scene, v: int | None = None) -> Frame:
    """The old and the new route over the best shortcut of v, or of the subject."""
    v = scene.subject if v is None else v
    if not scene.shortcuts.count[v]:
        return shortcuts(scene, v)
    s, t, _ = scene.shortcuts[v][0]
    return routes_frame(Routes(scene, v), savings_of(scene, v, s, t))


def routes_frame(paths: Routes, savings: Savings) -> Frame:
    """One shortcut, with its effect summed over the vertices of the partition that it enters."""
    scene, v, s, t = paths.scene, savings.v, savings.s, savings.t
    edge, effect = scene.edge_name(s, t), effect_formula(savings)
    sentence = (
        f"The shortcut {edge} leads into another partition. From {scene.name(v)} to {scene.name(t)}, the old "
        f"route is {number(savings.old[0])} and the new {number(savings.new[0])}, which saves "
        f"{number(savings.saved[0])}. Over that partition, distance saved × weight adds up to its effect: "
        f"{effect if len(savings.gainers) <= TERMS_IN_A_SENTENCE else number(savings.effect)}."
    )
    picture = routes_picture(paths, s, t, "shortcut")
    if scene.graph.n <= SETS_MARKED_UP_TO or len(savings.gainers) <= SETS_MARKED_UP_TO // 10:
        picture.mark("gainer", savings.gainers)
    picture.key = [("distance saved", "shortcut")]
    listed_places = range(min(len(savings.vertices), scene.rows))
    for i in listed_places[:1] if scene.crowded else listed_places:
        picture.note(int(savings.vertices[i]), f"saves {number(savings.saved[i])}", "shortcut")
    caption = (
        f"Trips from {scene.name(v)} to the partition of {scene.name(scene.anchor(t))}. The old route is the "
        f"shortest in the dense graph. The new one crosses {edge}, and keeps to the tree before and after. "
        f"{SAVES_MEANS}"
    )
    if len(listed_places) < len(savings.vertices):
        caption += f" The first {len(listed_places)} of {len(savings.vertices):,}."
    working = [
        f"Old route {_route_sum(scene, paths.old(t))}",
        f"New route {_route_sum(scene, paths.new(s, t))}",
        f"Effect of {edge} = {effect}",
    ]
    rows = [(int(savings.vertices[i]), _trip_cells(scene, savings, i)) for i in listed_places]
    facts = FrameTable(["To", "Old", "New", "Saves", "Weight"], rows, caption, working, lit=t)
    return Frame("shortcuts", sentence, "partitions", picture, facts)


def routes_picture(paths: Routes, s: int, t: int, role: str) -> Picture:
    """The two routes to t, and the edge s–t in a role."""
    old, new = paths.old(t), paths.new(s, t)
    picture = Picture().path("old", old).path("new", new).path(role, [s, t])
    if paths.scene.crowded:
        picture.dimmed()
    picture.mark("focus", [paths.v]).mark("lit", [s, t])
    return picture.about(f"The edge {paths.scene.edge_name(s, t)}", [s, *new, *old])


def _route_sum(scene: Scene, route: list[int]) -> str:
    lengths = [scene.length(u, v) for u, v in pairwise(route)]
    total = number(sum(lengths))
    if len(lengths) > LONGEST_ROUTE:
        return f"to {scene.name(route[-1])}: {len(lengths):,} edges, {total} in all"
    terms = f"{' + '.join(map(number, lengths))} = " if len(lengths) > 1 else ""
    return f"{'–'.join(map(scene.name, route))}: {terms}{total}"


def _trip_cells(scene: Scene, savings: Savings, i: int) -> list[str]:
    values = savings.old[i], savings.new[i], savings.saved[i], savings.weights[i]
    return [scene.name(int(savings.vertices[i])), *map(number, values)]


def effects_table(scene: Scene, v: int, edges: Sequence[tuple[int, int, float]], rows: int) -> FrameTable:
    """Some edges' effects for v, and its shortcut bound. Only a small graph lists the trips behind them."""
    closing = f"Shortcut bound of {scene.name(v)} = {shortcut_formula(scene, v)}"
    if scene.crowded or not edges:
        cells = [(t, [scene.edge_name(s, t), scene.name(scene.anchor(t)), number(x)]) for s, t, x in edges]
        caption = f"{counted(len(edges), 'edge')} for {scene.name(v)}." if edges else "No edge is kept."
        caption += f" The first {rows}." if len(edges) > rows else ""
        return FrameTable(["Edge", "Into the partition of", "Effect"], cells[:rows], caption, [closing])
    trips, working = [], []
    for s, t, _ in edges:
        savings, edge = savings_of(scene, v, s, t), scene.edge_name(s, t)
        for row, u in enumerate(savings.gainers.tolist() or [t]):
            trips.append((u, ["" if row else edge, *_trip_cells(scene, savings, savings.place(u))]))
        working.append(f"Effect of {edge} = {effect_formula(savings)}")
    caption = f"Route lengths from {scene.name(v)}. An effect is the sum of distance saved × weight."
    return FrameTable(["Edge", "To", "Old", "New", "Saves", "Weight"], trips, caption, [*working, closing])


def shortcuts(scene: Scene, v: int | None = None) -> Frame:
    """The shortcuts and the shortcut bound of v, or of the subject."""
    if v is None:
        v = scene.subject
        if not scene.shortcuts.count[v]:
            sentence = (
                "A shortcut is an unused edge that shortens trips into another partition. There are none "
                f"here: {_why_none(scene)}"
            )
            facts = FrameTable([], [], "With no shortcuts, each vertex's shortcut bound is its dense bound.")
            return Frame("shortcuts", sentence, "partitions", scene.near_v0(Picture()), facts)
    kept, name = scene.shortcuts[v], scene.name(v)
    dense, bound = number(scene.bounds.dense[v]), number(scene.bounds.shortcut[v])
    picture = shortcuts_picture(scene, v)
    picture.key = [("dense bound → shortcut bound" if kept else "dense bound", "shortcut")]
    picture.mark("focus", [v]).note(v, f"{dense} → {bound}" if kept else dense, "shortcut")
    for s, t, effect in kept[: TAGS_IN_A_CROWD if scene.crowded else SHORTCUTS_DRAWN]:
        picture.tag((s, t), f"effect {number(effect)}", "shortcut")
    if scene.crowded and kept:
        picture.dimmed()
    if kept:
        few = len(kept) <= EDGES_IN_A_SENTENCE
        edges = listed([scene.edge_name(s, t) for s, t, _ in kept]) if few else f"{len(kept):,} of them"
        total = f"{dense} − {number(sum(effect for _, _, effect in kept))} = {bound}"
        sentence = (
            "A vertex keeps at most one shortcut into each other partition, the best that it finds. Here "
            f"{name} keeps {edges}. Its shortcut bound is its dense bound minus "
            f"{'their effects' if kept[1:] else 'the effect'}: "
            f"{shortcut_formula(scene, v) if few else total}."
        )
    elif scene.is_member(v):
        sentence = (
            f"Members keep no shortcuts, and {name} is a member. "
            f"Its shortcut bound is its dense bound, {dense}."
        )
    else:
        sentence = (
            f"No edge from the subtree of {name} gives it a shortcut with any effect. Its shortcut bound is "
            f"its dense bound, {dense}."
        )
    facts = effects_table(scene, v, kept, scene.rows)
    facts.caption += f" The best {SHORTCUTS_DRAWN} are drawn." if len(kept) > SHORTCUTS_DRAWN else ""
    facts.caption += " Click any vertex for its shortcuts."
    return Frame("shortcuts", sentence, "partitions", picture, facts)


def shortcuts_picture(scene: Scene, v: int) -> Picture:
    """The best shortcuts of v, with their ends lit."""
    edges = [(s, t) for s, t, _ in scene.shortcuts[v][:SHORTCUTS_DRAWN]]
    picture = Picture().stroke("shortcut", edges).mark("lit", (end for edge in edges for end in edge))
    if edges:
        return picture.about(f"{scene.name(v)} and its best shortcut", [v, *edges[0]])
    return picture.about(f"Around {scene.name(v)}", scene.around(v))


def _why_none(scene: Scene) -> str:
    graph, k = scene.graph, scene.trace.k
    if graph.m == graph.n - 1:
        return "the graph is a tree, so no edge is unused."
    if k == 1:
        return "with k = 1 there is only one partition. Raise k."
    if k == graph.n:
        return "every vertex is in the k-nearest set, where the dense bound is already exact. Lower k."
    return f"with k = {k:,}, no unused edge has any effect for a non-member. Try another k or start."
