"""The paper's experiments as trials, and their outcomes beside the published figures."""

from collections.abc import Iterable, Mapping
from itertools import chain

import pandas as pd

from faom.errors import InputError
from faom.experiments.published import KS, published_results
from faom.experiments.summary import SETTING, finished_ks, summarise
from faom.experiments.trials import EXACT, EXHAUSTIVE, Trial, baseline_trials, faom_trials
from faom.graph import Graph
from faom.sources.generators import paper_ba, paper_er
from faom.sources.paper_networks import NETWORKS, recognise

GENERATED = {"ER": paper_er, "BA": paper_ba}
PAPER_DTZ_RUNS = 100
PRINTED_KS = (1, 32, 128)


def snap_name(graph: Graph) -> str:
    """Which of the two SNAP networks this is."""
    if name := recognise(graph):
        return name
    known = " or ".join(
        f"{name} ({network.vertices:,} and {network.edges - network.loops:,})"
        for name, network in NETWORKS.items()
        if network.file
    )
    raise InputError(
        f"A graph with {graph.n:,} vertices and {graph.m:,} edges is not one of the paper's networks. "
        f"Expected {known}, with all lengths and weights 1."
    )


def in_paper_order(graphs: Mapping[str, Graph]) -> dict[str, Graph]:
    return {name: graphs[name] for name in NETWORKS if name in graphs}


def paper_graphs(snap: Iterable[Graph], seed: int) -> dict[str, Graph]:
    """The SNAP networks given, with ER and BA drawn from a seed."""
    given = {snap_name(graph): graph for graph in snap}
    return in_paper_order(given | {name: make(seed) for name, make in GENERATED.items()})


def figure_trials(graph: Graph, starts: int, seed: int) -> list[Trial]:
    """Enough for Fig. 3 and Table 2."""
    return [EXACT, *faom_trials(graph, KS, "verify", starts, seed)]


def rule_trials(graph: Graph, starts: int, seed: int) -> list[Trial]:
    """The default rule and the rule of Algorithm 2 as printed, at a few values of k."""
    by_rule = (faom_trials(graph, PRINTED_KS, rule, starts, seed) for rule in ("verify", "printed"))
    return [EXACT, *chain.from_iterable(by_rule)]


def table_trials(graph: Graph, starts: int, seed: int) -> list[Trial]:
    """All of Table 3, and the comparison of rules."""
    dtz = baseline_trials("dtz", min(starts, PAPER_DTZ_RUNS), seed)
    trials = [*figure_trials(graph, starts, seed), *dtz, EXHAUSTIVE]
    return list(dict.fromkeys([*trials, *rule_trials(graph, starts, seed)]))


def beside_published(graphs: Mapping[str, Graph], runs: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    """A row for each network and setting: the paper's figures, and ours where runs include the exact one."""
    tables = []
    for name in NETWORKS:
        table = published_results(name).rename(columns=lambda c: c if c in SETTING else f"paper_{c}")
        if name in runs and (runs[name].method == "exact").any():
            ours = summarise(graphs[name], finished_ks(runs[name]), least_cost=runs[name].cost.min())
            table = table.merge(ours, how="outer", on=SETTING)
        tables.append(table.assign(network=name))
    theirs = ["paper_ratio", "paper_margin", "paper_seconds"]
    columns = ["network", *SETTING, *theirs, "runs", "ratio", "margin", "hits", "seconds", "iterations"]
    return pd.concat(tables, ignore_index=True).reindex(columns=columns)
