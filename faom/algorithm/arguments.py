"""The checks that public functions make on their arguments."""

from collections.abc import Collection
from numbers import Integral
from typing import Any

from faom.algorithm.records import Rule
from faom.algorithm.rules import RULES
from faom.errors import InputError
from faom.graph import Graph

MAX_K = 4096


def check_graph(graph: object) -> None:
    """Refuse anything but a Graph, and say how to get one."""
    if not isinstance(graph, Graph):
        networkx = hasattr(graph, "adj")
        way = "Convert it with faom.Graph.from_networkx(G)" if networkx else "Read one with faom.load(path)"
        kind = "a NetworkX graph" if networkx else type(graph).__name__
        raise InputError(f"The graph must be a faom.Graph, not {kind}. {way}.")


def whole_number(name: str, value: Any, least: int) -> int:
    """The value as an int, if it is an integer of at least `least`."""
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        shown = repr(value) if isinstance(value, str) else value
        raise InputError(f"{name} must be a whole number of at least {least}, not {shown}.")
    return int(value)


def checked_k(graph: Graph, k: int) -> int:
    """The size of the k-nearest set: a k above n means n."""
    size = min(whole_number("k", k, 1), graph.n)
    if size > MAX_K:
        raise InputError(
            f"k must be at most {MAX_K:,} on this graph, not {k:,}: the k-nearest set needs a k × k table."
        )
    return size


def checked_rule(rule: str, among: Collection[str] = RULES) -> Rule:
    """The name, if it is that of one of these rules."""
    if not isinstance(rule, str) or rule not in among:
        *others, last = among
        raise InputError(f"The rule must be {', '.join(others)} or {last}, not {rule!r}.")
    return str(rule)
