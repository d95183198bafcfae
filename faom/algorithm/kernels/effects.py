"""The restricted effect of an edge (s,t) for v: what the route v → s → t saves on t's partition.

With X = 2·h(v) + D(C(v),C(t)) − h(s) − len(s,t) − h(t), an ancestor y of t saves X + 2·h(y), and v_op is
the highest that saves anything. Then, over y from t up to but not including v_op,

    effect = (X + 2·h(v_op))·W(v_op) + 2·Σ len(p(y),y)·W(y)

X is kept as `x_plus − x_minus`, its positive and negative terms, to tell a saving from rounding.
"""

import numpy as np

from faom.algorithm.kernels.compiling import inlined, kernel, select
from faom.algorithm.kernels.csr import empty_aligned
from faom.algorithm.kernels.dense import Forest
from faom.algorithm.ties import SHRINK

# All that the climb from t needs of a vertex, in one cache line.
JUMP_ENTRY = np.dtype(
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


def build_jump_table(forest: Forest) -> np.ndarray:
    """Return a `JUMP_ENTRY` for each vertex, with which v_op is found in O(log n)."""
    jump_table = empty_aligned(len(forest.order), JUMP_ENTRY)
    _fill_jump_table(forest, jump_table, np.zeros(len(jump_table), np.uint32))
    return jump_table


@kernel
def _fill_jump_table(forest: Forest, jump_table: np.ndarray, span: np.ndarray) -> None:
    """Fill in the jump pointers and path sums. Speeds up the climb in `reference.effect`.

    The jumps are skew-binary: two in a row that span the same number of edges merge into one.
    """
    for place, v in enumerate(forest.order):
        entry, p = jump_table[v], forest.parent[v]
        entry.height, entry.weight, entry.partition = forest.height[v], forest.weight[v], forest.partition[v]
        if place < forest.k:
            entry.parent = entry.jump = entry.anchor = v
            entry.parent_height = -np.inf
            entry.to_parent = entry.to_jump = entry.to_anchor = 0.0
            continue
        above = jump_table[p]
        entry.parent, entry.parent_height, entry.anchor = p, above.height, above.anchor
        entry.to_parent = forest.length[v] * entry.weight
        entry.to_anchor = entry.to_parent + above.to_anchor
        if span[p] == span[above.jump]:
            beyond = jump_table[above.jump]
            entry.jump, entry.to_jump = beyond.jump, entry.to_parent + above.to_jump + beyond.to_jump
            span[v] = 2 * span[p] + 1
        else:
            entry.jump, entry.to_jump, span[v] = p, entry.to_parent, 1


@inlined
def effect_of(jump_table: np.ndarray, t: int, x_plus: float, x_minus: float) -> tuple[float, int, bool]:
    """The effect, v_op, and whether t saves anything. If it does not, there is no v_op."""
    break_even = x_minus * (0.5 / SHRINK) - 0.5 * x_plus  # Vertices with a greater h save something.
    v_op = select(break_even < 0, jump_table[t].anchor, t)
    path = select(break_even < 0, jump_table[t].to_anchor, 0.0)
    for _ in range(SHORT_CLIMB):
        entry = jump_table[v_op]
        path += select(entry.parent_height > break_even, entry.to_parent, 0.0)
        v_op = select(entry.parent_height > break_even, entry.parent, v_op)
    while jump_table[v_op].parent_height > break_even:
        entry = jump_table[v_op]
        jump = jump_table[entry.jump].height > break_even
        path += select(jump, entry.to_jump, entry.to_parent)
        v_op = select(jump, entry.jump, entry.parent)
    top = jump_table[v_op]
    saves = top.height > break_even
    return select(saves, (x_plus + 2 * top.height - x_minus) * top.weight + 2 * path, 0.0), v_op, saves


@kernel
def one_effect(jump_table: np.ndarray, t: int, x_plus: float, x_minus: float) -> tuple[float, int, bool]:
    """`effect_of`, for calls from Python. Speeds up `reference.effect`."""
    return effect_of(jump_table, t, x_plus, x_minus)
