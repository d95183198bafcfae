"""Questions that are answered with a number, each with the numbers that its known slips give."""

import re
from collections.abc import Iterable

import numpy as np

from faom.algorithm.tree import tree_from
from faom.arrays import Floats, Ints
from faom.text import number
from faom.views.picture.layers import Picture
from faom.views.stepper.bound_frames import Kind, heights_picture, member_grid
from faom.views.stepper.frame_tables import FEW_ROWS
from faom.views.stepper.frames import FrameTable, NumberKey, Question, Slip
from faom.views.stepper.savings import Savings, in_subtree, last_gainer, savings_of, tree_distances
from faom.views.stepper.scene import Scene
from faom.views.stepper.sums import effect_formula, member_formula, step_to, weighted_sum

BY_HAND = 12  # vertices; up to here a question may take a sum over all of them
ROUNDING = 2e-3  # of an answer, where the numbers on screen are rounded to four digits or more
WEIGHTS_IGNORED = "The weights are ignored: multiply each distance by its vertex's weight."


def cost(scene: Scene, v: int | None = None) -> Question | None:
    """The cost of v, or of the current vertex."""
    v, weights = scene.v0 if v is None else v, scene.graph.weights
    if scene.graph.n > BY_HAND:
        return None
    distance, name = tree_from(scene.graph, v).distance, scene.name(v)
    earlier = scene if v != scene.v0 or not scene.index else scene.previous
    slips = [
        *_weight_slips(scene, v, distance),
        Slip(
            (weights * tree_distances(earlier, v)).sum(),
            "Some of those routes are not the shortest: use any edge.",
        ),
    ]
    prompt = f"What is the cost of {name}? Find its distance to each vertex, and add up weight × distance."
    picture = Picture().mark("focus", [v]).about(f"Around {name}", scene.around(v))
    question = Question(prompt, "graph", picture, table=_weights(scene))
    return _with_key(scene, question, (weights * distance).sum(), weighted_sum(weights, distance), slips)


def tree_bound(scene: Scene, v: int | None = None) -> Question | None:
    """The tree bound of v, or of the subject."""
    v, weights = scene.subject if v is None else v, scene.graph.weights
    if v == scene.v0:
        return None
    if scene.graph.n > BY_HAND:
        return _step(scene, v, "tree")
    distance, name = tree_distances(scene, v), scene.name(v)
    slips = [
        *_weight_slips(scene, v, distance),
        Slip(tree_from(scene.graph, v).cost, "That is the exact cost. A tree bound uses only tree edges."),
        Slip(scene.iteration.cost, f"Those distances are from {scene.name(scene.v0)}, not from {name}."),
        *_step_slips(scene, v, "tree"),
    ]
    prompt = f"What is the tree bound of {name}: its cost if routes could use only the tree's edges?"
    picture = Picture().mark("focus", [v]).about(f"Around {name}", scene.around(v))
    question = Question(prompt, "tree", picture, table=_weights(scene))
    return _with_key(scene, question, scene.bounds.tree[v], weighted_sum(weights, distance), slips)


def _weight_slips(scene: Scene, v: int, distance: Floats) -> list[Slip]:
    own = f"Each distance counts by the weight at its far end, not by the weight of {scene.name(v)}."
    return [Slip(distance.sum(), WEIGHTS_IGNORED), Slip(scene.graph.weights[v] * distance.sum(), own)]


def member_bound(scene: Scene, a: int | None = None) -> Question | None:
    """The dense bound of the member a, or of the one that the phase takes as its example."""
    a, grid = scene.example_member if a is None else a, member_grid(scene)
    if scene.graph.n > BY_HAND or grid is None or len(scene.members) == 1:
        return None
    members, within = scene.members, scene.to_anchors
    unweighted = float(scene.partitions.height.sum())

    def between(weights: Floats | Ints) -> float:
        return float(scene.explainer.member_distances(a) @ weights)

    W, subtrees = scene.partitions.weight[members], np.array([scene.subtree_weight(b) for b in members])
    own = scene.graph.weights[members]
    slips = [
        Slip(unweighted + between(scene.sizes[members]), WEIGHTS_IGNORED),
        Slip(unweighted + between(W), "The weights are ignored in the total of weight × h."),
        Slip(between(W), "That reaches only the anchors. Add the total of weight × h."),
        Slip(within + between(subtrees), "That takes each member's whole subtree. W stops at the partition."),
        Slip(within + between(own), "That takes each member's own weight for W, not its partition's."),
        Slip(scene.bounds.tree[a], "That is the tree bound. D may use the added edges too."),
    ]
    prompt = (
        f"What is the dense bound of {scene.name(a)}, its cost in the dense graph? Take the total of "
        "weight × h, and add D × W for each member."
    )
    grid.caption += " W is a partition's weight, and h the distance to the anchor."
    picture = heights_picture(scene).mark("focus", [a]).about("The anchors", members)
    question = Question(prompt, "partitions", picture, table=grid)
    return _with_key(scene, question, scene.bounds.dense[a], member_formula(scene, a), slips)


def outward(scene: Scene, v: int | None = None) -> Question | None:
    """The dense bound of v, which is no member, given its parent's."""
    return _step(scene, scene.outsider if v is None else v, "dense")


def _step(scene: Scene, v: int, kind: Kind) -> Question | None:
    step, name = step_to(scene, v, kind), scene.name(v)
    prompt = (
        f"The {kind} bound of {scene.name(step.parent)} is {number(step.before)}. The step from there to "
        f"{name} brings the subtree of {name} nearer, and leaves all other weight farther. What is the "
        f"{kind} bound of {name}?"
    )
    picture = Picture(key=[(f"{kind} bound", kind)]).note(step.parent, number(step.before), kind)
    picture.stroke("active", [(step.parent, v)]).mark("focus", [v]).about(f"Around {name}", scene.around(v))
    if scene.graph.n <= BY_HAND:
        facts = _weights(scene)
    else:
        given = {"Length": step.length, "Weight of the subtree": step.nearer, "Total weight": step.total}
        facts = FrameTable(["Given", ""], [(v, [what, number(x)]) for what, x in given.items()])
    facts.caption = "A vertex's subtree is itself and all that the tree reaches through it."
    question = Question(prompt, kind, picture, table=facts)
    return _with_key(scene, question, step.after, step.formula, _step_slips(scene, v, kind))


def _step_slips(scene: Scene, v: int, kind: Kind) -> list[Slip]:
    step, name = step_to(scene, v, kind), scene.name(v)
    total, nearer = step.total, step.nearer
    changes = [
        (total - nearer, "The factor 2 is missing: farther − nearer is total weight − 2 × W."),
        (total - 2 * scene.graph.weights[v], f"All the subtree of {name} comes nearer, not {name} alone."),
        (2 * nearer - total, "The sign is reversed: weight left farther adds, and weight nearer subtracts."),
    ]
    if scene.graph.n <= BY_HAND:
        changes.append((scene.graph.n - 2 * np.count_nonzero(in_subtree(scene, v)), WEIGHTS_IGNORED))
    if kind == "dense":
        whole = scene.partitions.weight[scene.anchor(v)]
        changes.append(
            (total - 2 * whole, f"Only the subtree of {name} comes nearer, not all its partition.")
        )
    slips = [Slip(step.before + change * step.length, reason) for change, reason in changes]
    return [*slips, Slip(step.before + total - 2 * nearer, "The edge's length is missing from the product.")]


def effect(scene: Scene, v: int | None = None) -> Question | None:
    """The effect of the best shortcut of v, or of the subject."""
    v = scene.subject if v is None else v
    s, t, value = scene.shortcuts[v][0]
    savings, edge = savings_of(scene, v, s, t), scene.edge_name(s, t)
    caption = (
        f"The old route from {scene.name(v)} is the shortest in the dense graph. The new one crosses "
        f"{edge}, and keeps to the tree before and after. A route that is no shorter saves 0."
    )
    if scene.graph.n <= BY_HAND:
        facts = _weights(scene, sorted(savings.vertices.tolist()))
    elif len(savings.gainers) <= FEW_ROWS:
        trips = zip(
            savings.vertices[:FEW_ROWS].tolist(), savings.old, savings.new, savings.weights, strict=False
        )
        rows = [(u, [scene.name(u), *map(number, values)]) for u, *values in trips]
        facts = FrameTable(["To", "Old", "New", "Weight"], rows)
        caption += " No other vertex gains." if len(savings.vertices) > FEW_ROWS else ""
    else:
        return None
    facts.caption = caption
    prompt = (
        f"What is the effect of the shortcut {edge} for {scene.name(v)}? Add up distance saved × weight over "
        f"the partition of {scene.name(scene.anchor(t))}."
    )
    picture = Picture().stroke("shortcut", [(s, t)]).mark("focus", [v]).about(f"The edge {edge}", [s, t, v])
    question = Question(prompt, "partitions", picture, table=facts)
    return _with_key(scene, question, value, effect_formula(savings), _effect_slips(scene, savings))


def _effect_slips(scene: Scene, savings: Savings) -> list[Slip]:
    t, saved, weights, right = savings.t, savings.saved, savings.weights, savings.effect
    last, at_t, name = last_gainer(scene, savings), saved[0], scene.name(t)
    at_last, W = saved[savings.place(last)], scene.partitions.weight[last]
    without_factor = (right + at_last * W) / 2
    beyond = at_last * (scene.subtree_weight(last) - W)
    factor = (
        f"The factor 2 is missing: each edge from {name} towards its anchor cuts the saving by "
        "twice its length."
    )
    uneven = f"The new route does not save as much to every vertex as to {name}."
    both = Slip(without_factor + beyond, "That is Eq. (2) as printed: the whole subtree, and no factor 2.")
    return [
        *([both] if beyond and last != t else []),
        Slip(saved.sum(), WEIGHTS_IGNORED),
        Slip(right + beyond, "That takes the whole subtree. Only the one partition counts."),
        Slip(without_factor, factor),
        Slip(at_t * scene.graph.weights[t], f"That counts {name} alone. Others in its partition gain too."),
        Slip(
            (weights * (savings.old - savings.new)).sum(),
            "A longer new route saves 0, never a negative amount.",
        ),
        Slip(at_t * weights.sum(), uneven),
        Slip(at_t * W, uneven),
        Slip(at_t, f"That is the distance saved to {name}. The effect is a sum, with weights."),
        Slip(scene.bounds.dense[savings.v] - right, "That is the bound that the effect leaves."),
    ]


def _weights(scene: Scene, vertices: Iterable[int] | None = None) -> FrameTable:
    listed = range(scene.graph.n) if vertices is None else vertices
    return FrameTable(
        ["Vertex", "Weight"], [(u, [scene.name(u), number(scene.graph.weights[u])]) for u in listed]
    )


def _with_key(
    scene: Scene, question: Question, value: float, working: str, slips: Iterable[Slip]
) -> Question | None:
    """The question, or None if a number that it must give would be marked right."""
    tolerance = 0.0 if scene.is_whole and value < 1e15 else ROUNDING * value
    texts = [question.prompt, *(text for _, note in question.picture.notes for text, _ in note)]
    given = [x for text in texts for x in re.findall(r"(?<![\w#.,])\d[\d,]*(?:\.\d+)?(?:e[-+]\d+)?", text)]
    if any(abs(float(x.replace(",", "")) - value) <= tolerance for x in given):
        return None
    named: dict[float, list[str]] = {}
    for slip in slips:
        if abs(slip.value - value) > tolerance:
            same = next((x for x in named if abs(slip.value - x) <= tolerance), float(slip.value))
            named.setdefault(same, []).append(slip.reason)
    distinct = [Slip(x, _either(reasons)) for x, reasons in named.items()]
    brief = working if working.count("×") <= FEW_ROWS else number(value)
    question.key = NumberKey(float(value), float(tolerance), brief, distinct)
    return question


def _either(reasons: list[str]) -> str:
    """The first two of the slips that give one number."""
    first, *others = dict.fromkeys(reasons)
    return f"{first} Or {others[0][0].lower()}{others[0][1:]}" if others else first
