"""The gallery. Links name these graphs by key, so a key keeps its graph for good."""

from collections.abc import Callable

from faom.errors import InputError
from faom.graph import Graph
from faom.sources.example_record import Example, positioned_graph
from faom.sources.teaching_graphs import TEACHING_GRAPHS


def _worked() -> Graph:
    vertices = {
        "v0": (2, 0.0, 2.2),
        "v1": (1, 2.9, 3.1),
        "v2": (2, 3.9, 1.6),
        "v3": (3, 2.2, 4.5),
        "v4": (1, 2.6, 0.1),
        "v5": (1, 5.9, 3.1),
        "v6": (4, 9.0, 2.0),
        "v7": (4, 6.6, 4.5),
        "v8": (4, 6.4, 0.1),
        "v9": (3, 0.0, 0.1),
    }
    edges = [
        (0, 1, 3), (0, 2, 3), (0, 3, 2), (0, 4, 5), (1, 2, 2), (1, 5, 4), (2, 5, 3),
        (2, 6, 4), (3, 7, 3), (4, 8, 2), (4, 9, 2), (5, 6, 2), (6, 7, 4), (6, 8, 4),
    ]  # fmt: skip
    return positioned_graph(vertices, [(f"v{u}", f"v{v}", length) for u, v, length in edges])


def _classic(function: str) -> Callable[[], Graph]:
    """A graph that NetworkX ships. Its edge weights are strengths, so every length is 1."""

    def build() -> Graph:
        import networkx as nx

        G = nx.relabel_nodes(getattr(nx, function)(), str)
        number = {name: v for v, name in enumerate(G)}
        tails, heads = zip(*((number[u], number[v]) for u, v in G.edges), strict=True)
        return Graph(list(G), tails, heads, [1] * len(tails), [1] * len(G))

    return build


CLASSICS = {
    "karate": Example(
        "Karate club",
        "Friendships among the 34 members of a club that later split in two.",
        "W. W. Zachary (1977), as shipped with NetworkX",
        _classic("karate_club_graph"),
    ),
    "florentine": Example(
        "Florentine families",
        "Marriages among 15 families of Renaissance Florence. Are the Medici the median?",
        "R. L. Breiger and P. E. Pattison (1986), as shipped with NetworkX",
        _classic("florentine_families_graph"),
    ),
    "miserables": Example(
        "Les Misérables",
        "The novel's characters, joined when they appear together.",
        "D. E. Knuth (1993), as shipped with NetworkX",
        _classic("les_miserables_graph"),
    ),
    "southern-women": Example(
        "Southern women",
        "18 women, each joined to the social events that she attended.",
        "A. Davis, B. B. Gardner and M. R. Gardner (1941), as shipped with NetworkX",
        _classic("davis_southern_women_graph"),
    ),
    "kite": Example(
        "Krackhardt's kite",
        "Ten people, of whom the best connected is not the closest to everyone.",
        "D. Krackhardt (1990), as shipped with NetworkX",
        _classic("krackhardt_kite_graph"),
    ),
}


def _river_towns() -> Graph:
    from faom.sources.river_towns import river_towns

    return river_towns()


def _scale_free() -> Graph:
    from faom.sources.generators import paper_ba

    return paper_ba(seed=7)


# From these starts, a larger k gives a better first candidate several times over.
LARGE_EXAMPLES = {
    "river-towns": Example(
        "River towns",
        "A road map of nine towns, a river and three bridges. A larger k sees the way to the centre.",
        "An invented map, made for this app",
        _river_towns,
        k=32,
        start="j2981",
    ),
    "scale-free": Example(
        "Scale-free network",
        "5,000 vertices round a few hubs. A larger k finds a better hub in one move.",
        "Our own draw by the Barabási–Albert recipe of Tabata, Nakamura and Kudo (2017)",
        _scale_free,
        k=32,
        start="550",
    ),
}

EXAMPLES = {
    "worked": Example(
        "Worked example",
        "Ten vertices on which only the shortcuts reveal the 1-median, v6.",
        "Shaped after Examples 5.1 and 5.3 of Tabata, Nakamura and Kudo (2017), with our own numbers",
        _worked,
        k=4,
        start="v0",
    ),
    **LARGE_EXAMPLES,
    **TEACHING_GRAPHS,
    **CLASSICS,
}


def example(key: str) -> Graph:
    """Build a graph of the app's gallery.

    Parameters
    ----------
    key : str
        The example's key, as in the app's links: "worked", "karate", "river-towns" and so on.

    Returns
    -------
    Graph
        The same graph in every release.

    Raises
    ------
    InputError
        If there is no such key. The message lists the keys.

    Examples
    --------
    >>> import faom
    >>> faom.solve(faom.example("worked"), k=4, start="v0").vertex
    'v6'
    """
    if not isinstance(key, str) or key not in EXAMPLES:
        raise InputError(f"There is no example named {key!r}. The examples are {', '.join(EXAMPLES)}.")
    return EXAMPLES[key].build()
