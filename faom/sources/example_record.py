"""The record of an example, and a constructor for small graphs with coordinates."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from faom.graph import Graph


@dataclass(frozen=True)
class Example:
    """A graph that ships with the app. With no k and start, the app chooses them."""

    title: str
    about: str
    credit: str
    build: Callable[[], Graph]
    k: int | None = None
    start: str | None = None


def positioned_graph(
    vertices: Mapping[str, tuple[float, float, float]], edges: Sequence[tuple[str, str, float]]
) -> Graph:
    """A graph from {name: (weight, x, y)}, with y upwards, and (name, name, length) edges."""
    number = {name: v for v, name in enumerate(vertices)}
    return Graph(
        list(vertices),
        [number[u] for u, _, _ in edges],
        [number[v] for _, v, _ in edges],
        [length for _, _, length in edges],
        [weight for weight, _, _ in vertices.values()],
        [(x, y) for _, x, y in vertices.values()],
    )
