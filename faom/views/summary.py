"""The open graph at a glance."""

import numpy as np

from faom.algorithm.rules import RULES, rule_title
from faom.arrays import Floats
from faom.graph import Graph
from faom.text import number, shortened
from faom.workspace.model import Workspace

LONGEST_SETTING = 40


def summary(graph: Graph) -> dict[str, str]:
    return {
        "Vertices": f"{graph.n:,}",
        "Edges": f"{graph.m:,}",
        "Degrees": _span(np.diff(graph.offsets).astype(np.float64)),
        "Weights": _span(graph.weights),
        "Lengths": _span(graph.lengths) if graph.m else "none",
    }


def run_settings(workspace: Workspace) -> str:
    """What decides the run, in one line."""
    names = workspace.title, workspace.graph.names[workspace.start]
    title, start = (shortened(name, LONGEST_SETTING) for name in names)
    budget = f"trees = {workspace.used_trees}" if RULES[workspace.rule].has_budget else ""
    parts = (
        title,
        f"k = {workspace.used_k}",
        f"start = {start}",
        f"rule = {rule_title(workspace.rule)}",
        budget,
    )
    return " · ".join(filter(None, parts))


def _span(values: Floats) -> str:
    low, high = number(values.min()), number(values.max())
    return f"all {low}" if values.min() == values.max() else f"{low} to {high}"
