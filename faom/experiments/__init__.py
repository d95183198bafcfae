"""Experiments on the bounds, on k and on other methods. Each returns a pandas table, which `plot` draws.

>>> import faom, networkx as nx
>>> from faom import experiments
>>> graph = faom.Graph.from_networkx(nx.path_graph(5))
>>> runs = experiments.sweep(graph, [1, 2])
>>> experiments.summarise(graph, runs)[["k", "runs", "ratio", "hits"]]
   k  runs  ratio  hits
0  1     5    1.0   1.0
1  2     5    1.0   1.0
"""

from faom.experiments.plotting import plot
from faom.experiments.summary import iteration_counts, summarise
from faom.experiments.sweeps import basins, compare_methods, sweep
from faom.experiments.tightness import bound_histogram, bound_table

__all__ = [
    "basins",
    "bound_histogram",
    "bound_table",
    "compare_methods",
    "iteration_counts",
    "plot",
    "summarise",
    "sweep",
]
