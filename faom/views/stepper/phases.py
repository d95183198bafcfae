"""The finished frame of each phase, with a sentence in the graph's own numbers."""

from collections.abc import Callable, Sequence

import numpy as np

from faom.algorithm.ties import below, equal, rank
from faom.views.stepper.frames import Frame, Picture, Table
from faom.views.stepper.stage import Stage, featured
from faom.views.text import counted, listed, number

ROWS = 100
NOT_KNOWN = "?"


def current(stage: Stage) -> Frame:
    name, cost = stage.name(stage.v0), number(stage.iteration.cost)
    if stage.index:
        before = number(stage.trace.iterations[stage.index - 1].cost)
        sentence = f"The search is now at {name}. Its exact cost is {cost}, down from {before}. Can another vertex do better?"
    else:
        sentence = (
            f"The search starts at {name}. Add up its distance to every vertex, each times that vertex's weight, "
            f"and you get its cost: {cost}. The 1-median is the vertex of least cost."
        )
    picture = Picture(key=[("weight × distance", "ink")]).stroke("move", stage.travelled)
    picture.mark("current", [stage.v0]).note(stage.v0, f"cost {cost}", "v0")
    for v in stage.drawn[1:]:
        picture.note(v, f"{number(stage.graph.weights[v])} × {number(stage.iteration.distance[v])}")
    return Frame("current", sentence, "graph", picture, _cost_table(stage))


def rejected(stage: Stage) -> Frame:
    """The last tree of a `verify` run."""
    kept = stage.trace.iterations[stage.index - 1]
    name, cost = stage.name(stage.v0), number(stage.iteration.cost)
    sentence = (
        f"This is the tree built to test {name}. It gives an exact cost of {cost}, which is not below "
        f"{stage.name(kept.v0)}'s {number(kept.cost)}. So it is thrown away, and no bounds are made from it."
    )
    picture = Picture().mark("candidate", [stage.v0]).mark("current", [int(kept.v0)])
    picture.note(stage.v0, f"cost {cost}", "candidate").note(int(kept.v0), f"cost {number(kept.cost)}", "v0")
    return Frame("stop", sentence, "tree", picture, _cost_table(stage))


def _cost_table(stage: Stage) -> Table:
    weights, distance = stage.graph.weights, stage.iteration.distance
    return table(
        stage,
        f"The products add up to {number(stage.iteration.cost)}.",
        stage.drawn,
        {
            "Weight": lambda v: number(weights[v]),
            "Distance": lambda v: number(distance[v]),
            "Product": lambda v: number(weights[v] * distance[v]),
        },
    )


def tree(stage: Stage) -> Frame:
    graph, distance = stage.graph, stage.iteration.distance
    spare = graph.m - (graph.n - 1)
    sentence = (
        f"Dijkstra's algorithm from {stage.name(stage.v0)} finds a shortest path to each vertex. These paths form a "
        f"tree of {counted(graph.n - 1, 'edge')}, leaving {spare:,} unused. "
    ) + (
        "Travel along the tree alone is never shorter than in the graph, so a cost in the tree is an upper bound: the tree bound."
        if spare
        else "This graph is itself a tree, so every bound will be exact."
    )
    picture = Picture(key=[(f"distance from {stage.name(stage.v0)}", "tree")])
    for v in stage.drawn:
        picture.note(v, number(distance[v]), "tree")
    columns = {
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
            else "Any edge between two of them would be put back, but the tree has them all: the dense bound equals the tree bound."
        )
    picture = Picture(key=[("order settled", "dense")])
    place = {a: i + 1 for i, a in enumerate(members)}
    drawn = [a for a in members if stage.shown[a]]
    for a in drawn:
        picture.note(a, f"#{place[a]}", "dense")
    columns = {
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
        f"{counted(int(sizes[largest]), 'vertex')} and weight {number(weight[largest])} of {number(stage.graph.weights.sum())}. "
        "So far, any trip between two partitions goes through their anchors."
    )
    hidden = sizes - np.bincount(stage.partitions.anchor[stage.drawn], minlength=stage.graph.n)
    anchors = [a for a in stage.groups if stage.shown[a]]
    picture = Picture(key=[("partition's weight" if stage.whole else "+ vertices not drawn", "ink")])
    for a in anchors:
        if stage.whole or hidden[a]:
            picture.note(a, f"weight {number(weight[a])}" if stage.whole else f"+{hidden[a]:,}")
    columns = {"Vertices": lambda a: f"{sizes[a]:,}", "Weight": lambda a: number(weight[a])}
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
            sentence = f"A shortcut is an unused edge that leads into another partition and saves distance. There are none here: {_why_none(stage)}"
            return Frame("shortcuts", sentence, "partitions", Picture())
        if candidate is not None and v != candidate:
            lead = f" (The candidate, {stage.name(candidate)}, has none.)"
    kept, name = stage.shortcuts[v], stage.name(v)
    dense, bound = number(stage.bounds.dense[v]), number(stage.bounds.shortcut[v])
    visible = stage.visible(kept)
    picture = Picture(key=[("effect: what a shortcut saves", "shortcut")] if kept else ()).mark("focus", [v])
    picture.stroke("shortcut", ((s, t) for s, t, _ in visible))
    picture.note(v, f"{dense} → {bound}" if kept else dense, "shortcut")
    for s, t, effect in visible:
        picture.tag((s, t), number(-effect), "shortcut")
    if kept:
        savings = listed([f"{stage.edge_name(s, t)} saves {number(effect)}" for s, t, effect in kept], 3)
        sentence = (
            f"A shortcut is an unused edge from {name}, or from below it, straight into another partition. It keeps the "
            f"best one into each: {savings}. These effects take its bound from {dense} down to {bound}.{lead}"
        )
    elif stage.anchor(v) == v:
        sentence = f"{name} is in the k-nearest set, and members take no shortcuts. Its bound stays at the dense bound, {dense}."
    else:
        sentence = f"No edge from {name}, or from below it, saves it anything on a trip into another partition. Its bound stays at the dense bound, {dense}."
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
    return f"with k = {k:,}, no unused edge saves anything for a vertex outside the k-nearest set. Try another k or start."


def bounds(stage: Stage) -> Frame:
    columns = {"tree": stage.bounds.tree, "dense": stage.bounds.dense, "shortcut": stage.bounds.shortcut}
    columns["exact"] = stage.costs
    ranked = _by_bound(stage)
    picture = Picture(key=_chain([*columns]))
    picture.notes = [(v, _chain([_cell(values[v]) for values in columns.values()])) for v in ranked]
    v = next((v for v in ranked if v != stage.v0), stage.v0)
    picture.mark("focus", [v])
    known = [u for u in ranked if not np.isnan(stage.costs[u])]
    tight = int(np.sum(equal(stage.bounds.shortcut[known], stage.costs[known])))
    sentence = (
        f"Each vertex now has three upper bounds on its cost, all from this one tree. {stage.name(v)}'s go "
        f"{' → '.join(number(columns[bound][v]) for bound in ('tree', 'dense', 'shortcut'))}"
        + ("." if np.isnan(stage.costs[v]) else f", against an exact cost of {number(stage.costs[v])}.")
        + " FAOM sees only the bounds; the exact costs are here to compare."
    )
    if len(known) == len(ranked):
        sentence += (
            f" The last bound is exact for {tight:,} of the {len(known):,}{'' if stage.whole else ' drawn'}."
        )
    cells = {title.title(): (lambda u, values=values: _cell(values[u])) for title, values in columns.items()}
    frame = Frame(
        "bounds", sentence, "partitions", picture, table(stage, "Least bound first.", ranked, cells)
    )
    if len(known) < len(ranked):
        frame.request = "costs", "Compute the exact costs of the drawn vertices"
    return frame


def _chain(texts: Sequence[str]) -> list[tuple[str, str]]:
    colours = ("tree", "dense", "shortcut", "ink")
    return [piece for pair in zip(texts, colours, strict=True) for piece in ((" ≥ ", "exact"), pair)][1:]


def _cell(value: float) -> str:
    return NOT_KNOWN if np.isnan(value) else number(value)


def _by_bound(stage: Stage) -> list[int]:
    ranks, candidate = rank(stage.graph), stage.iteration.candidate
    least = None if candidate is None else stage.bounds.shortcut[candidate]

    def place(v: int) -> tuple[float, int]:
        bound = stage.bounds.shortcut[v]
        return (least if least is not None and equal(bound, least) else bound), ranks[v]

    return sorted(stage.drawn, key=place)


def decision(stage: Stage) -> Frame:
    iteration, candidate = stage.iteration, stage.iteration.candidate
    picture = Picture().stroke("move", stage.travelled).note(stage.v0, f"cost {number(iteration.cost)}", "v0")
    picture.mark("current", [stage.v0])
    if candidate is not None and candidate != stage.v0:
        picture.mark("candidate", [candidate])
        picture.note(candidate, f"bound {number(stage.bounds.shortcut[candidate])}", "candidate")
        if iteration.decision == "move":
            picture.stroke("move", [(stage.v0, candidate)])
    columns = {"Bound": lambda v: number(stage.bounds.shortcut[v]), "Role": lambda v: _role(stage, v)}
    facts = table(stage, "Least bound first.", _by_bound(stage), columns)
    return Frame("move" if iteration.decision == "move" else "stop", verdict(stage), "graph", picture, facts)


def _role(stage: Stage, v: int) -> str:
    if v in (stage.v0, stage.iteration.candidate):
        return "current" if v == stage.v0 else "candidate"
    barred = {"verify": stage.iteration.distance[v] == 0, "printed": stage.anchor(v) == v, "bound": False}
    return "not eligible" if barred[stage.trace.rule] else ""


def verdict(stage: Stage) -> str:
    """Why the search moves or stops."""
    iteration, rule = stage.iteration, stage.trace.rule
    here, cost = stage.name(stage.v0), number(iteration.cost)
    if iteration.candidate is None:
        where = "outside the k-nearest set" if rule == "printed" else f"at any distance from {here}"
        return f"No vertex lies {where}, so there is no candidate. The search stops."
    if iteration.candidate == stage.v0:
        return f"The least bound is {here}'s own cost, {cost}. No other vertex is sure to be better, so the search stops."
    there, bound = stage.name(iteration.candidate), stage.bounds.shortcut[iteration.candidate]
    among = {"verify": " of the other vertices", "bound": "", "printed": " outside the k-nearest set"}[rule]
    opening = f"The candidate is {there}, with the least bound{among}: {number(bound)}. "
    if below(bound, iteration.cost):
        return (
            opening
            + f"That is below {here}'s cost of {cost}, and a true cost is never above its bound. So the search moves to {there}."
        )
    opening += f"That is not below {here}'s cost of {cost}"
    if rule != "verify":
        return f"{opening}, so the search stops."
    exact = number(stage.trace.iterations[stage.index + 1].cost)
    outcome = (
        "lower after all, so the search moves"
        if iteration.decision == "move"
        else "no better, so the search stops"
    )
    return (
        f"{opening}, but a bound can overstate. One more tree gives {there}'s exact cost, {exact}: {outcome}."
    )


def result(stage: Stage, medians: Sequence[int], least: float | None) -> Frame:
    """The vertex found beside the true 1-median. `least` is None while that is not known."""
    cost, trees = stage.iteration.cost, counted(len(stage.trace.iterations), "shortest-path tree")
    sentence = f"FAOM returns {stage.name(stage.v0)}, with cost {number(cost)}, after {trees}. "
    picture = Picture().stroke("move", stage.travelled).mark("found", [stage.v0])
    picture.note(stage.v0, f"found: {number(cost)}", "v0")
    rows = [(stage.v0, [stage.name(stage.v0), "found by FAOM", number(cost)])]
    frame = Frame("result", sentence, "graph", picture, Table(["Vertex", "", "Cost"], rows))
    if least is None:
        frame.sentence += (
            "Whether that is the true 1-median takes an exact search, which is slower on a graph this size."
        )
        frame.request = "median", "Find the true 1-median"
        return frame
    hit = not below(least, cost)
    others = [v for v in medians if v != stage.v0]
    picture.mark("median", [v for v in others if stage.shown[v]] + [stage.v0] * hit)
    rows += [(v, [stage.name(v), "true 1-median", number(least)]) for v in [stage.v0] * hit + others][:ROWS]
    if hit:
        tie = f", tied with {listed([stage.name(v) for v in others], 3)}" if others else ""
        frame.sentence += (
            f"It is {'a' if others else 'the'} true 1-median{tie}: the ratio of found to least cost is 1."
        )
    else:
        picture.note(others[0], f"least: {number(least)}")
        ratio = (
            f"The ratio is {_ratio(cost / least)}"
            if least
            else "That least cost is zero, so there is no ratio"
        )
        frame.sentence += (
            f"The true 1-median is {stage.name(others[0])}, with cost {number(least)}. {ratio}. "
            "The search stopped in a local minimum; another start or a larger k may escape it."
        )
    return frame


def _ratio(ratio: float) -> str:
    return f"{ratio:.3f}" if ratio >= 1.0005 else f"1 + {ratio - 1:.1g}"


def table(
    stage: Stage,
    caption: str,
    vertices: Sequence[int],
    columns: dict[str, Callable[..., str]],
    first: str = "Vertex",
) -> Table:
    rows = [(v, [stage.name(v), *(cell(v) for cell in columns.values())]) for v in vertices[:ROWS]]
    if len(vertices) > ROWS:
        caption += f" The first {ROWS} rows."
    elif not stage.whole:
        caption += " Drawn vertices only."
    return Table([first, *columns], rows, caption)
