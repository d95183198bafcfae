"""Batches give way to other threads when they are asked to, and only then."""

import networkx as nx
import numpy as np
import pytest

import faom
from faom import parallel
from faom.experiments.tightness import bins_by_start
from faom.experiments.trials import EXACT, EXHAUSTIVE, faom_trials, run_trials

GRID = faom.Graph.from_networkx(nx.grid_2d_graph(4, 60))
VERTICES = np.arange(GRID.n)


@pytest.mark.parametrize("low_priority", [False, True])
@pytest.mark.parametrize(
    "batch",
    [
        lambda **rest: run_trials(GRID, faom_trials(GRID, [4], "verify", 5, 0), **rest),
        lambda **rest: run_trials(GRID, [EXACT], **rest),
        lambda **rest: run_trials(GRID, [EXHAUSTIVE], **rest),
        lambda **rest: bins_by_start(GRID, 4, VERTICES, np.ones(GRID.n), range(5), None, **rest),
    ],
)
def test_low_priority_reaches_the_workers(batch, low_priority, monkeypatch):
    lowered = []
    monkeypatch.setattr(parallel, "thread_count", lambda: 2)
    monkeypatch.setattr(parallel, "_lower_priority", lambda: lowered.append(True))
    list(batch(low_priority=low_priority))
    assert bool(lowered) == low_priority
