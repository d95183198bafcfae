"""A vertex's bounds and cost, each as a sum with the real numbers filled in."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from faom.arrays import Floats
from faom.text import counted, number
from faom.views.stepper.scene import Scene

TERMS = 12  # in a sum written out in full; a longer one shows its largest few
LARGEST = 4


@dataclass
class Sum:
    title: str
    colour: str
    formula: str
    words: str


def tree_sum(scene: Scene, v: int) -> Sum:
    if v == scene.v0:
        formula = (
            f"{_products(scene.graph.weights, scene.iteration.distance)} = {number(scene.bounds.tree[v])}"
        )
        return Sum("Tree bound", "tree", formula, "Weight × distance. At the tree's root this is exact.")
    return Sum("Tree bound", "tree", *_from_parent(scene, v, scene.bounds.tree, _subtree_weight(scene, v)))


def dense_sum(scene: Scene, v: int) -> Sum:
    weight = scene.partitions.weight
    if scene.anchor(v) != v:
        return Sum("Dense bound", "dense", *_from_parent(scene, v, scene.bounds.dense, weight[v]))
    between = _products(weight[scene.partitions.members], scene.explainer.member_distances(v))
    within = number((scene.graph.weights * scene.partitions.height).sum())
    words = (
        f"That is each partition's weight × the distance to its anchor, plus {within} for going on from the "
        "anchors."
    )
    return Sum("Dense bound", "dense", f"{between} + {within} = {number(scene.bounds.dense[v])}", words)


def shortcut_sum(scene: Scene, v: int) -> Sum:
    effects = np.array([shortcut.effect for shortcut in sorted(scene.shortcuts[v], key=lambda kept: kept.t)])
    bound = number(scene.bounds.shortcut[v])
    if not len(effects):
        why = "Members take no shortcuts" if scene.anchor(v) == v else "It keeps no shortcut"
        return Sum("Shortcut bound", "shortcut", bound, f"{why}, so this is the dense bound.")
    taken = _terms(effects, lambda i: number(effects[i]), " − ")
    words = (
        f"The dense bound, less what its {counted(len(effects), 'shortcut')} "
        f"{'saves' if len(effects) == 1 else 'save'}."
    )
    return Sum("Shortcut bound", "shortcut", f"{number(scene.bounds.dense[v])} − {taken} = {bound}", words)


def exact_sum(scene: Scene, distance: Floats) -> Sum:
    weights = scene.graph.weights
    formula = f"{_products(weights, distance)} = {number((weights * distance).sum())}"
    return Sum("Exact cost", "text", formula, "Weight × true distance, over all vertices.")


def _from_parent(scene: Scene, v: int, bound: Floats, beneath: float) -> tuple[str, str]:
    parent, total = scene.parent(v), scene.graph.weights.sum()
    length, rest = number(scene.length(parent, v)), number(max(total - beneath, 0.0))
    formula = f"{number(bound[parent])} + ({rest} − {number(beneath)}) × {length} = {number(bound[v])}"
    words = (
        f"Start from its parent {scene.name(parent)}'s. A step of {length} down brings weight "
        f"{number(beneath)} nearer and leaves {rest} farther."
    )
    return formula, words


def _subtree_weight(scene: Scene, v: int) -> float:
    """A member's subtree is its own partition and those of the members below it."""
    if scene.anchor(v) != v:
        return float(scene.partitions.weight[v])
    beneath = {v}
    for member in scene.partitions.members.tolist():
        if scene.parent(member) in beneath:
            beneath.add(member)
    return float(scene.partitions.weight[list(beneath)].sum())


def _products(weights: Floats, distances: Floats) -> str:
    return _terms(weights * distances, lambda i: f"{number(weights[i])}×{number(distances[i])}", " + ")


def _terms(values: Floats, written: Callable[[int], str], sign: str) -> str:
    if len(values) <= TERMS:
        return sign.join(map(written, range(len(values))))
    order = np.argsort(-values, kind="stable")
    rest = f"{number(values[order[LARGEST:]].sum())} (from {len(values) - LARGEST:,} more)"
    return sign.join([*map(written, order[:LARGEST].tolist()), rest])
