"""The restricted effect of an edge (s,t) for v: what the route v → s → t saves on t's partition.

With X = 2·h(v) + D(C(v),C(t)) − h(s) − len(s,t) − h(t), an ancestor y of t saves X + 2·h(y), and v_op is
the highest that saves anything. Then, over y from t up to but not including v_op,

    effect = (X + 2·h(v_op))·W(v_op) + 2·Σ len(p(y),y)·W(y)

X is kept as `around − reach`, its positive and negative terms, so that a saving can be told from rounding.
"""

import numpy as np

from faom.algorithm.kernels.compiling import inlined, kernel, select
from faom.algorithm.kernels.csr import aligned
from faom.algorithm.kernels.dense import Forest
from faom.algorithm.ties import SHRINK

# All that the climb from t needs of a vertex, in one cache line.
RUNG = np.dtype(
    [
        ("height", np.float64),
        ("weight", np.float64),
        ("parent_height", np.float64),  # −∞ at an anchor
        ("to_parent", np.float64),  # These three are Σ len(p(y),y)·W(y) on the way there.
        ("to_jump", np.float64),
        ("to_anchor", np.float64),
        ("parent", np.uint32),
        ("jump", np.uint32),  # a farther ancestor, placed so that any climb takes O(log n) moves
        ("anchor", np.uint32),
        ("partition", np.uint32),
    ],
    align=True,
)
SHORT_CLIMB = 3  # Most climbs end within this many steps, which are taken without a branch.


def ladder_of(forest: Forest) -> np.ndarray:
    """A `RUNG` for each vertex."""
    ladder = aligned(len(forest.order), RUNG)
    _link(forest, ladder, np.zeros(len(ladder), np.uint32))
    return ladder


@kernel
def _link(forest: Forest, ladder: np.ndarray, span: np.ndarray) -> None:
    """The jumps are skew-binary: two in a row that span the same number of edges merge into one."""
    for place, v in enumerate(forest.order):
        rung, p = ladder[v], forest.parent[v]
        rung.height, rung.weight, rung.partition = forest.height[v], forest.weight[v], forest.partition[v]
        if place < forest.k:
            rung.parent = rung.jump = rung.anchor = v
            rung.parent_height = -np.inf
            rung.to_parent = rung.to_jump = rung.to_anchor = 0.0
            continue
        above = ladder[p]
        rung.parent, rung.parent_height, rung.anchor = p, above.height, above.anchor
        rung.to_parent = forest.length[v] * rung.weight
        rung.to_anchor = rung.to_parent + above.to_anchor
        if span[p] == span[above.jump]:
            beyond = ladder[above.jump]
            rung.jump, rung.to_jump = beyond.jump, rung.to_parent + above.to_jump + beyond.to_jump
            span[v] = 2 * span[p] + 1
        else:
            rung.jump, rung.to_jump, span[v] = p, rung.to_parent, 1


@inlined
def effect_of(ladder: np.ndarray, t: int, around: float, reach: float) -> tuple[float, int, bool]:
    """The effect, v_op, and whether t saves anything. If it does not, there is no v_op."""
    break_even = reach * (0.5 / SHRINK) - 0.5 * around  # Vertices with a greater h save something.
    v_op = select(break_even < 0, ladder[t].anchor, t)
    path = select(break_even < 0, ladder[t].to_anchor, 0.0)
    for _ in range(SHORT_CLIMB):
        rung = ladder[v_op]
        path += select(rung.parent_height > break_even, rung.to_parent, 0.0)
        v_op = select(rung.parent_height > break_even, rung.parent, v_op)
    while ladder[v_op].parent_height > break_even:
        rung = ladder[v_op]
        jump = ladder[rung.jump].height > break_even
        path += select(jump, rung.to_jump, rung.to_parent)
        v_op = select(jump, rung.jump, rung.parent)
    top = ladder[v_op]
    saves = top.height > break_even
    return select(saves, (around + 2 * top.height - reach) * top.weight + 2 * path, 0.0), v_op, saves


@kernel
def one_effect(ladder: np.ndarray, t: int, around: float, reach: float) -> tuple[float, int, bool]:
    """`effect_of`, for calls from Python."""
    return effect_of(ladder, t, around, reach)
