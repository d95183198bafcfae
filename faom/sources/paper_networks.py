"""The networks of Tables 1 and 2 in Tabata, Nakamura and Kudo (2017), and how to recognise the real ones."""

from typing import NamedTuple

from faom.graph import Graph


class PublishedNetwork(NamedTuple):
    """A row of Table 1, with its row of Table 2: how many of 100 runs took 1, 2, … 8 iterations."""

    kind: str
    vertices: int
    edges: int
    iterations: tuple[int, ...]
    loops: int = 0  # counted among the published edges
    file: str | None = None  # at SNAP; None for a generated network
    page: str | None = None


NETWORKS = {
    "ca-AstroPh": PublishedNetwork(
        "collaboration",
        17_903,
        197_031,
        (0, 0, 14, 38, 27, 15, 6, 0),
        loops=59,
        file="ca-AstroPh.txt.gz",
        page="https://snap.stanford.edu/data/ca-AstroPh.html",
    ),
    "Oregon-1": PublishedNetwork(
        "autonomous systems",
        11_174,
        23_409,
        (0, 0, 22, 41, 28, 9, 0, 0),
        file="oregon1_010526.txt.gz",
        page="https://snap.stanford.edu/data/Oregon-1.html",
    ),
    "ER": PublishedNetwork("random", 4_986, 15_118, (2, 24, 40, 21, 6, 5, 2, 0)),
    "BA": PublishedNetwork("scale-free", 5_000, 14_968, (0, 0, 10, 48, 36, 5, 1, 0)),
}


def recognise(graph: Graph) -> str | None:
    """The SNAP network that has this graph's counts, and like it has all weights and lengths 1."""
    for name, network in NETWORKS.items():
        if network.file and (graph.n, graph.m) == (network.vertices, network.edges - network.loops):
            return name if (graph.weights == 1).all() and (graph.lengths == 1).all() else None
    return None
