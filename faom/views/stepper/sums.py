"""A vertex's bounds and cost, each as a sum with the real numbers filled in."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from faom.algorithm.explain import member_distances
from faom.arrays import Floats
from faom.views.stepper.stage import Stage
from faom.views.text import counted, number

TERMS = 12  # in a sum written out in full; a longer one shows its largest few
LARGEST = 4


@dataclass
class Sum:
    title: str
    colour: str
    formula: str
    words: str


def tree_sum(stage: Stage, v: int) -> Sum:
    if v == stage.v0:
        formula = (
            f"{_products(stage.graph.weights, stage.iteration.distance)} = {number(stage.bounds.tree[v])}"
        )
        return Sum("Tree bound", "tree", formula, "Weight × distance. At the tree's root this is exact.")
    return Sum("Tree bound", "tree", *_from_parent(stage, v, stage.bounds.tree, _subtree_weight(stage, v)))


def dense_sum(stage: Stage, v: int) -> Sum:
    weight = stage.partitions.weight
    if stage.anchor(v) != v:
        return Sum("Dense bound", "dense", *_from_parent(stage, v, stage.bounds.dense, weight[v]))
    between = _products(weight[stage.partitions.members], member_distances(stage.graph, stage.iteration, v))
    within = number((stage.graph.weights * stage.partitions.height).sum())
    words = (
        f"That is each partition's weight × the distance to its anchor, plus {within} for going on from the "
        "anchors."
    )
    return Sum("Dense bound", "dense", f"{between} + {within} = {number(stage.bounds.dense[v])}", words)


def shortcut_sum(stage: Stage, v: int) -> Sum:
    effects = np.array([shortcut.effect for shortcut in sorted(stage.shortcuts[v], key=lambda kept: kept.t)])
    bound = number(stage.bounds.shortcut[v])
    if not len(effects):
        why = "Members take no shortcuts" if stage.anchor(v) == v else "It keeps no shortcut"
        return Sum("Shortcut bound", "shortcut", bound, f"{why}, so this is the dense bound.")
    taken = _terms(effects, lambda i: number(effects[i]), " − ")
    words = (
        f"The dense bound, less what its {counted(len(effects), 'shortcut')} "
        f"{'saves' if len(effects) == 1 else 'save'}."
    )
    return Sum("Shortcut bound", "shortcut", f"{number(stage.bounds.dense[v])} − {taken} = {bound}", words)


def exact_sum(stage: Stage, distance: Floats) -> Sum:
    weights = stage.graph.weights
    formula = f"{_products(weights, distance)} = {number((weights * distance).sum())}"
    return Sum("Exact cost", "ink", formula, "Weight × true distance, over all vertices.")


def _from_parent(stage: Stage, v: int, bound: Floats, beneath: float) -> tuple[str, str]:
    parent, total = stage.parent(v), stage.graph.weights.sum()
    length, rest = number(stage.length(parent, v)), number(max(total - beneath, 0.0))
    formula = f"{number(bound[parent])} + ({rest} − {number(beneath)}) × {length} = {number(bound[v])}"
    words = (
        f"Start from its parent {stage.name(parent)}'s. A step of {length} down brings weight "
        f"{number(beneath)} nearer and leaves {rest} farther."
    )
    return formula, words


def _subtree_weight(stage: Stage, v: int) -> float:
    """A member's subtree is its own partition and those of the members below it."""
    if stage.anchor(v) != v:
        return float(stage.partitions.weight[v])
    beneath = {v}
    for member in stage.partitions.members.tolist():
        if stage.parent(member) in beneath:
            beneath.add(member)
    return float(stage.partitions.weight[list(beneath)].sum())


def _products(weights: Floats, distances: Floats) -> str:
    return _terms(weights * distances, lambda i: f"{number(weights[i])}×{number(distances[i])}", " + ")


def _terms(values: Floats, written: Callable[[int], str], sign: str) -> str:
    if len(values) <= TERMS:
        return sign.join(map(written, range(len(values))))
    order = np.argsort(-values, kind="stable")
    rest = f"{number(values[order[LARGEST:]].sum())} (from {len(values) - LARGEST:,} more)"
    return sign.join([*map(written, order[:LARGEST].tolist()), rest])
