"""The exact costs that the Bounds page sets the bounds against: all of them, or a sample."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import partial

import numpy as np
import streamlit as st

from faom.arrays import Floats, Ints
from faom.baselines.exact import costs_of
from faom.experiments.sampling import affordable, sample_vertices
from faom.graph import Graph
from faom.ui import cache, state
from faom.ui.results import known_costs, request_costs, request_costs_of

COST_SECONDS = 2.0
SMALLEST_SAMPLE = 16


@dataclass(frozen=True, eq=False)
class CostSample:
    graph: Graph
    vertices: Ints
    costs: Floats
    seed: int

    @property
    def sampled(self) -> bool:
        return len(self.vertices) < self.graph.n

    @property
    def key(self) -> tuple[Hashable, ...]:
        return self.graph.fingerprint, (len(self.vertices), self.seed) if self.sampled else None

    @property
    def note(self) -> str:
        """A sentence to follow another, if this is a sample."""
        if not self.sampled:
            return ""
        return f" Exact costs are slow here, so this is a random sample of {len(self.vertices):,} vertices."

    def settings(self, k: int, starts: list[int], *, pooled: bool = False) -> dict[str, object]:
        origin = {"starts": len(starts)} if pooled else {"start": self.graph.names[starts[0]]}
        size = {"sample": len(self.vertices)} if self.sampled else {}
        return {"graph": state.current().title, "k": k, **origin, **size, "seed": self.seed}

    def by_vertex(self, extra: list[int]) -> Floats:
        """A cost for every vertex: those of the sample and of `extra`, and NaN for the others."""
        costs = np.full(self.graph.n, np.nan)
        costs[self.vertices] = self.costs
        for v in extra:
            if np.isnan(costs[v]):
                compute = partial(costs_of, self.graph, np.array([v], np.int32))
                costs[v] = cache.get_or_compute((self.graph.fingerprint, "cost", v), compute)[0]
        return costs

    def offer_all_costs(self) -> None:
        if self.sampled and request_costs(self.graph) is not None:
            st.rerun()


def cost_sample(graph: Graph, seed: int) -> CostSample | None:
    """Every vertex where their costs are known or quick, and else a sample. None if stopped."""
    count = max(affordable(graph, COST_SECONDS), SMALLEST_SAMPLE)
    if count >= graph.n or known_costs(graph) is not None:
        vertices, costs = sample_vertices(graph, None, seed), request_costs(graph, ask=False)
    else:
        vertices = sample_vertices(graph, count, seed)
        costs = request_costs_of(graph, vertices)
    return None if costs is None else CostSample(graph, vertices, costs, seed)
