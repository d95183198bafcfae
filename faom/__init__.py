"""Find the 1-median of a graph, and see how.

>>> import faom, networkx as nx
>>> graph = faom.Graph.from_networkx(nx.path_graph(5))
>>> faom.solve(graph).vertex, faom.exact_median(graph).vertex
(2, 2)
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from faom.algorithm.records import Bounds, Iteration, Result, Trace
from faom.errors import InputError
from faom.graph import Graph

if TYPE_CHECKING:
    from faom.algorithm.search import bounds, solve, trace
    from faom.baselines.dtz import Estimate, dtz
    from faom.baselines.exact import Median, exact_costs, exact_median
    from faom.baselines.ranking import ranking
    from faom.checks.counterexample import Counterexample, find_counterexample
    from faom.checks.verdict import Verdict, compare
    from faom.frontend.notebook import show
    from faom.io.reading import load
    from faom.sources.examples import example

    __version__: str

__all__ = [
    "Bounds",
    "Counterexample",
    "Estimate",
    "Graph",
    "InputError",
    "Iteration",
    "Median",
    "Result",
    "Trace",
    "Verdict",
    "__version__",
    "bounds",
    "compare",
    "dtz",
    "exact_costs",
    "exact_median",
    "example",
    "find_counterexample",
    "load",
    "ranking",
    "show",
    "solve",
    "trace",
]

# These are imported on first use, because Numba and the readers are slow to import.
_LAZY = {
    "faom.algorithm.search": ("bounds", "solve", "trace"),
    "faom.baselines.dtz": ("Estimate", "dtz"),
    "faom.baselines.exact": ("Median", "exact_costs", "exact_median"),
    "faom.baselines.ranking": ("ranking",),
    "faom.checks.counterexample": ("Counterexample", "find_counterexample"),
    "faom.checks.verdict": ("Verdict", "compare"),
    "faom.frontend.notebook": ("show",),
    "faom.io.reading": ("load",),
    "faom.sources.examples": ("example",),
}


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return import_module("importlib.metadata").version("faom")
    for module, names in _LAZY.items():
        if name in names:
            return getattr(import_module(module), name)
    raise AttributeError(f"module 'faom' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
