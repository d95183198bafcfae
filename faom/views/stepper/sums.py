"""A vertex's bounds and cost, each as a sum with the real numbers filled in."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from faom.arrays import Floats
from faom.text import counted, number
from faom.views.stepper.savings import Savings
from faom.views.stepper.scene import Scene

TERMS = 12  # in a sum written out in full; a longer one shows its largest few
LARGEST = 4


@dataclass
class Sum:
    title: str
    colour: str
    formula: str
    words: str


@dataclass(frozen=True)
class Step:
    """How a bound changes along the tree edge from a parent to v."""

    v: int
    parent: int
    length: float
    nearer: float  # the weight of the subtree of v
    total: float
    before: float  # the parent's bound
    after: float

    @property
    def farther(self) -> float:
        return max(self.total - self.nearer, 0.0)

    @property
    def words(self) -> str:
        return (
            f"brings a weight of {number(self.nearer)} nearer "
            f"and puts a weight of {number(self.farther)} farther"
        )

    @property
    def difference(self) -> str:
        """The sum, with the weight left farther minus the weight brought nearer."""
        return self._written(f"{number(self.farther)} − {number(self.nearer)}")

    @property
    def formula(self) -> str:
        """The same sum, with the total weight minus 2 × W."""
        return self._written(f"{number(self.total)} − 2×{number(self.nearer)}")

    def _written(self, change: str) -> str:
        return f"{number(self.before)} + ({change})×{number(self.length)} = {number(self.after)}"


def step_to(scene: Scene, v: int, kind: str) -> Step:
    """The step in the "tree" bound, or for a vertex that is no member in the "dense" bound."""
    parent, bounds = scene.parent(v), getattr(scene.bounds, kind)
    length, nearer = scene.length(parent, v), scene.subtree_weight(v)
    return Step(v, parent, length, nearer, scene.total_weight, float(bounds[parent]), float(bounds[v]))


def tree_sum(scene: Scene, v: int) -> Sum:
    if v == scene.v0:
        formula = weighted_sum(scene.graph.weights, scene.iteration.distance)
        return Sum("Tree bound", "tree", formula, "Weight × distance. At the current vertex this is exact.")
    return _step_sum(scene, v, "tree")


def dense_sum(scene: Scene, v: int) -> Sum:
    if not scene.is_member(v):
        return _step_sum(scene, v, "dense")
    words = (
        f"{number(scene.to_anchors)} is the total of weight × distance to the anchor: {heights_sum(scene)}. "
        "The rest is the distance to each member × the weight of its partition."
    )
    return Sum("Dense bound", "dense", member_formula(scene, v), words)


def _step_sum(scene: Scene, v: int, kind: str) -> Sum:
    step = step_to(scene, v, kind)
    words = (
        f"The step from its parent {scene.name(step.parent)}, of length {number(step.length)}, {step.words}."
    )
    return Sum(f"{kind.title()} bound", kind, step.difference, words)


def shortcut_sum(scene: Scene, v: int) -> Sum:
    if count := int(scene.shortcuts.count[v]):
        words = f"The dense bound minus the effect{'s' * (count > 1)} of its {counted(count, 'shortcut')}."
    else:
        why = "Members keep no shortcuts" if scene.is_member(v) else "It keeps no shortcut"
        words = f"{why}, so this is the dense bound."
    return Sum("Shortcut bound", "shortcut", shortcut_formula(scene, v), words)


def exact_sum(scene: Scene, distance: Floats) -> Sum:
    formula = weighted_sum(scene.graph.weights, distance)
    return Sum("Exact cost", "text", formula, "Weight × true distance, over all vertices.")


def heights_sum(scene: Scene) -> str:
    """Weight × h over the vertices that are no members, which have h = 0."""
    outside = scene.iteration.order[len(scene.members) :]
    if not len(outside):
        return "0"
    return weighted_sum(scene.graph.weights[outside], scene.partitions.height[outside])


def member_formula(scene: Scene, a: int) -> str:
    between = _products(
        scene.explainer.member_distances(a), scene.partitions.weight[scene.partitions.members]
    )
    return f"{number(scene.to_anchors)} + {between} = {number(scene.bounds.dense[a])}"


def effect_formula(savings: Savings) -> str:
    gains = savings.saved > 0
    return weighted_sum(savings.saved[gains], savings.weights[gains]) if gains.any() else "0"


def shortcut_formula(scene: Scene, v: int) -> str:
    effects = np.array([shortcut.effect for shortcut in sorted(scene.shortcuts[v], key=lambda kept: kept.t)])
    bound = number(scene.bounds.shortcut[v])
    if not len(effects):
        return bound
    return (
        f"{number(scene.bounds.dense[v])} − {_terms(effects, lambda i: number(effects[i]), ' − ')} = {bound}"
    )


def weighted_sum(first: Floats, second: Floats) -> str:
    """Such as "2×3 + 1×4 = 10"."""
    return f"{_products(first, second)} = {number((first * second).sum())}"


def _products(first: Floats, second: Floats) -> str:
    return _terms(first * second, lambda i: f"{number(first[i])}×{number(second[i])}", " + ")


def _terms(values: Floats, written: Callable[[int], str], sign: str) -> str:
    if len(values) <= TERMS:
        return sign.join(map(written, range(len(values))))
    order = np.argpartition(-values, range(LARGEST))
    rest = f"{number(values[order[LARGEST:]].sum())} (from {len(values) - LARGEST:,} more)"
    return sign.join([*map(written, order[:LARGEST].tolist()), rest])
