"""What a run returns. Vertices are numbers, and arrays are in the order of `graph.labels`."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, NamedTuple

from faom.arrays import Floats, Ints
from faom.text import counted, number

if TYPE_CHECKING:
    import pandas as pd

PRINTED_ITERATIONS = 8

Rule = str  # a key of `rules.RULES`
Decision = Literal[
    "move", "no candidate", "bound not lower", "cost not lower", "rejected", "proved", "budget spent"
]
Criterion = Literal["upper", "upper + lower", "lower"]


@dataclass(frozen=True)
class Result:
    """What `solve` returns.

    Attributes
    ----------
    vertex : label
        The vertex found.
    cost : float
        Its exact cost.
    iterations : int
        The number of trees built.
    lower_bound : float or None
        Under "best-first", no vertex costs less than this. It equals `cost` if the vertex is proved
        optimal. The paper's rules give None.
    """

    vertex: Hashable
    cost: float
    iterations: int
    lower_bound: float | None = None

    def __repr__(self) -> str:
        bound = "" if self.lower_bound is None else f", lower_bound={self.lower_bound!r}"
        return f"Result(vertex={self.vertex!r}, cost={self.cost!r}, iterations={self.iterations!r}{bound})"


class Choice(NamedTuple):
    """The next root of a best-first run, which has the least `criterion` of the vertices left."""

    vertex: int
    criterion: Criterion
    upper: float  # its least shortcut bound from any tree so far
    lower: float  # its regional lower bound


class KnownBounds(NamedTuple):
    """Every vertex's bounds from the trees so far. Once a vertex is ruled out, its lower bound stays."""

    lower: Floats
    upper: Floats
    left: Ints  # the vertices that are neither visited nor ruled out

    def values(self, criterion: Criterion) -> Floats:
        """What the next root has the least of."""
        if criterion == "upper + lower":
            return self.upper + self.lower
        return self.upper if criterion == "upper" else self.lower


@dataclass(frozen=True, eq=False)
class Standing:
    """What a best-first run knows after one tree."""

    best: int  # the visited vertex of least cost
    best_cost: float
    lower_bound: float  # No vertex costs less. It equals `best_cost` once that is proved the least.
    left: int  # how many vertices are neither visited nor ruled out
    ruled_out: Ints = field(repr=False)  # those, visited or not, that this tree put above the best cost
    choice: Choice | None  # None after the last tree
    known: KnownBounds | None = field(default=None, repr=False)  # only in a trace


class Step(NamedTuple):
    """One iteration, without its tree and bounds."""

    v0: int
    cost: float
    candidate: int | None
    decision: Decision
    standing: Standing | None = None


@dataclass(frozen=True, eq=False)
class Bounds:
    """Three upper bounds on every vertex's cost: cost ≤ shortcut ≤ dense ≤ tree.

    Attributes
    ----------
    tree : numpy.ndarray
        The costs within the shortest-path tree.
    dense : numpy.ndarray
        The costs once the edges within the k-nearest set are added.
    shortcut : numpy.ndarray
        The dense bounds less the effects of each vertex's shortcuts.
    """

    tree: Floats
    dense: Floats
    shortcut: Floats


class Shortcut(NamedTuple):
    """An edge from s, at or below the vertex that keeps it, to t in another partition."""

    s: int
    t: int
    effect: float


@dataclass(frozen=True, eq=False)
class Partitions:
    """The k-nearest set, and how it divides the tree."""

    members: Ints  # in settle order
    anchor: Ints  # C(v)
    height: Floats  # h(v)
    weight: Floats  # W(v)


@dataclass(frozen=True, eq=False)
class KeptShortcuts:
    """Every vertex's shortcuts: `kept[v]` lists them, largest effect first."""

    first: Ints
    count: Ints
    s: Ints
    t: Ints
    effect: Floats

    def __getitem__(self, v: int) -> list[Shortcut]:
        span = slice(self.first[v], self.first[v] + self.count[v])
        rows = zip(self.s[span].tolist(), self.t[span].tolist(), self.effect[span].tolist(), strict=True)
        return sorted((Shortcut(*row) for row in rows), key=lambda shortcut: -shortcut.effect)


@dataclass(frozen=True, eq=False)
class Iteration:
    """One tree, and what was decided from it.

    The last tree of a `verify` run, built only to test a candidate, has the decision "rejected" and
    no partitions, bounds or shortcuts. The iteration before it has "cost not lower".

    Attributes
    ----------
    label : callable
        Gives the label of a vertex number, as in `iteration.label(iteration.candidate)`.
    v0, cost
        The current vertex and its exact cost.
    order, parent, distance
        The tree: the vertices as they settled, their parents (-1 at v0), and their distances from v0.
    partitions, bounds, shortcuts
        The k-nearest set with its partitions, the three bounds, and each vertex's shortcuts.
    candidate
        The vertex proposed, or None if the rule allows none.
    decision
        "move", or why the search stopped.
    standing
        Under "best-first": the `best` vertex so far with its `best_cost`, the `lower_bound`, the number of
        vertices `left`, those that this tree `ruled_out`, and the `choice` of the next root. Otherwise None.
    """

    label: Callable[[int], Hashable] = field(default=int, kw_only=True)
    v0: int
    cost: float
    order: Ints
    parent: Ints
    distance: Floats
    partitions: Partitions | None
    bounds: Bounds | None
    shortcuts: KeptShortcuts | None
    candidate: int | None
    decision: Decision
    standing: Standing | None = None

    def __repr__(self) -> str:
        return f"<Iteration {_summary(self)}>"


def _summary(iteration: Iteration) -> str:
    label, cost = iteration.label, number(iteration.cost)
    candidate = "" if iteration.candidate is None else f"candidate {label(iteration.candidate)!r}, "
    return f"from {label(iteration.v0)!r} at cost {cost}: {candidate}{iteration.decision}"


@dataclass(frozen=True, eq=False)
class Trace:
    """What `trace` returns.

    Attributes
    ----------
    k : int
        The size of the k-nearest set, at most n.
    rule : str
        The search rule's name.
    iterations : tuple of Iteration
        One for each tree built.
    result : Result
        The vertex found.
    trees : int or None
        The budget of a best-first run.
    ruled_out_at : numpy.ndarray or None
        For each vertex of a best-first run, the index of the iteration that ruled it out, or the number of
        iterations if none did.
    """

    k: int
    rule: Rule
    iterations: tuple[Iteration, ...]
    result: Result
    trees: int | None = None
    ruled_out_at: Ints | None = None

    def to_frame(self) -> "pd.DataFrame":
        """Make a table with a row for each iteration and vertex, in which vertices go by their labels.

        Returns
        -------
        pandas.DataFrame
            `iteration`, counted from 1, and `vertex`; the vertex's `distance`, `order`, `parent`,
            `tree_bound`, `member`, `anchor`, `dense_bound`, `shortcuts`, `effects` and `shortcut_bound`; and
            the iteration's `current`, `cost`, `candidate` and `decision`. `faom.compare` reads these columns.
            A rejected iteration has no values from `tree_bound` to `shortcut_bound`.

        Examples
        --------
        >>> import faom
        >>> table = faom.trace(faom.example("worked"), k=4, start="v0").to_frame()
        >>> table.loc[6, ["vertex", "parent", "shortcuts", "shortcut_bound"]].to_dict()
        {'vertex': 'v6', 'parent': 'v2', 'shortcuts': [('v6', 'v8'), ('v6', 'v7')], 'shortcut_bound': 118.0}
        """
        from faom.algorithm.tabulation import run_frame

        return run_frame(self.iterations)

    def __repr__(self) -> str:
        lines = [f"  {count} {_summary(it)}" for count, it in enumerate(self.iterations, 1)]
        if len(lines) > PRINTED_ITERATIONS:
            lines[PRINTED_ITERATIONS - 2 : -1] = ["  ..."]
        found = f"{self.result.vertex!r} at cost {number(self.result.cost)}"
        after = counted(len(self.iterations), "iteration")
        return "\n".join([f"<Trace of {self.rule} with k = {self.k:,}: {found}, after {after}", *lines]) + ">"
