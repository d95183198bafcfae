"""Copies of reference.py, each with one bug or with other rules for ties."""

import inspect
from typing import NamedTuple

from faom.algorithm import reference


class Bug(NamedTuple):
    edits: dict[str, str]
    phase: str | None  # of the first error; None for an exception
    cause: str = ""


CLIMB = "while v_op != C[t] and below(x_minus, x_plus + 2 * h[tree.parent[v_op]]):"
EFFECTS = "{(s, t): effect(G, tree, parts, v, s, t) for s, t in edges}"
MEMBER_SUM = "{a: to_anchors + sum(D[a][b] * W[b] for b in D) for a in D}"
PRINTED_SUM = """{
        a: sum(
            D[a][b] * G.nodes[b]["weight"]
            if any(tree.parent.get(c) == b for c in D)
            else D[a][b] * W[b] + sum(G.nodes[u]["weight"] * h[u] for u in G if parts.anchor[u] == b)
            for b in D if b != a
        )
        for a in D
    }"""
SUBTREES = """
    W = dict(G.nodes(data="weight"))
    for u in reversed(tree.order[1:]):
        W[tree.parent[u]] += W[u]
    if not below(x_minus, x_plus + 2 * h[t]):"""

BUGS = {
    "lengths ignored": Bug(
        {
            '(d + G[v][u]["length"], rank': "(d + 1, rank",
            "min(on_path,": "min(on_path or [p for p in G[v] if p in distance],",
        },
        "tree",
        "count edges",
    ),
    "any settled neighbour as parent": Bug(
        {' and not below(d, distance[p] + G[p][v]["length"])': ""}, "tree"
    ),
    "cost without weights": Bug({'G.nodes[u]["weight"] * distance[u]': "distance[u]"}, "current"),
    "k without the root": Bug(
        {"parts = partition(G, tree, k)": "parts = partition(G, tree, k + 1)"}, "nearest"
    ),
    "weights summed from the top": Bug({"in reversed(others):": "in others:"}, "tree"),
    "D in the whole graph": Bug(
        {
            "dict(nx.all_pairs_dijkstra_path_length(G.subgraph(members),": "dict((a, d) for a, d in "
            "nx.all_pairs_dijkstra_path_length(G,",
            'weight="length"))\n    return Part': 'weight="length") if a in members)\n    return Part',
        },
        "dense",
    ),
    "Appendix A as printed": Bug({MEMBER_SUM: PRINTED_SUM}, "tree", "Appendix A as printed"),
    "no factor of 2": Bug({"+ 2 * path_sum": "+ path_sum"}, "shortcuts", "without the factor of 2"),
    "whole subtrees": Bug(
        {"\n    if not below(x_minus, x_plus + 2 * h[t]):": SUBTREES}, "shortcuts", "whole subtrees"
    ),
    "v_op too high": Bug({CLIMB: CLIMB.replace("h[tree.parent[v_op]]", "h[v_op]")}, "shortcuts", "too high"),
    "v_op too low": Bug({CLIMB: "while False:"}, "shortcuts", "too low"),
    "inherited effect kept": Bug(
        {EFFECTS: EFFECTS.replace("v, s, t)", "s, s, t)")}, "shortcuts", "not worked out again"
    ),
    "nothing inherited": Bug({"for edge in kept[child]]": "for edge in ()]"}, "shortcuts", "own edges"),
    "worst edge kept": Bug(
        {"key=effects.__getitem__)": "key=effects.__getitem__, reverse=True)"}, "shortcuts"
    ),
    "only the largest effect": Bug(
        {"sum(shortcuts[v].values())": "max(shortcuts[v].values(), default=0)"}, "shortcuts"
    ),
    "lengths cut to whole numbers": Bug(
        {'height[p] + G[p][v]["length"]': 'height[p] + int(G[p][v]["length"])'}, "tree"
    ),
    "length 0 taken for no edge": Bug(
        {"for t in G[v] if C[t] != C[v]]": 'for t in G[v] if C[t] != C[v] and G[v][t]["length"]]'},
        "shortcuts",
    ),
    "climbing past the root": Bug({CLIMB: CLIMB.replace("v_op != C[t] and ", "")}, None),
}

OTHER_TIES = {
    "lower degree first": {"key=lambda v: -len(G[v])": "key=lambda v: len(G[v])"},
    "later node first": {"key=lambda v: -len(G[v])": "key=lambda v: -v"},
}


def edited_source(edits):
    source = inspect.getsource(reference)
    for old, new in edits.items():
        assert source.count(old) == 1, old
        source = source.replace(old, new)
    return source


def edited_iteration(edits):
    """The function `iteration` of an edited copy."""
    names = {"__name__": "mine"}
    exec(compile(edited_source(edits), "mine.py", "exec"), names)
    return names["iteration"]
