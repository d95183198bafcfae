"""Which k to use: the gain of each, whether the runs show it, and the work that it takes."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from faom.algorithm.rules import RULES
from faom.algorithm.ties import equal
from faom.arrays import Floats
from faom.experiments.summary import RISK
from faom.graph import Graph

FEWEST_STARTS = 5
TABLE_ENTRY = 0.25  # An entry takes about this share of a visit's time, since they are found 32 at once.
SAME_WORK = 1.25  # Up to this factor, a k is as cheap as another.
NEGLIGIBLE_EXCESS = 0.001  # It is added to every excess, so that halving a tiny one is worth little.
WORK_EXPONENT = 0.25  # Twice the work must cut the excess by a sixth.


class Comparison(NamedTuple):
    """One k against another, from the same starts."""

    k: int
    other: int
    better: int  # the number of starts from which k ends lower
    worse: int
    gain: float  # the fall in mean cost, as a share of the least cost
    work: float  # k's work ÷ the other's
    shown: bool  # whether the runs show that k ends lower, beyond chance
    pays: bool  # whether a gain of this size is worth this work


class Advice(NamedTuple):
    """The k to use, and the comparisons that explain it."""

    k: int
    over_cheapest: Comparison | None  # None if it is the k of least work
    leader: Comparison | None  # the k of least mean cost against it; None if none is lower


def work_by_k(graph: Graph, runs: pd.DataFrame) -> pd.Series:
    """The mean counted work of a run at each k, in trees.

    A tree visits n vertices and both ends of m edges. Bounding from it also fills a table of k² distances.
    """
    trees, k = runs.iterations.astype(float), runs.k.astype(int)
    last_has_no_bounds = RULES[runs.method.iloc[0]].decided_by == "cost"
    tables = np.maximum(trees - last_has_no_bounds, 1)
    return (trees + tables * TABLE_ENTRY * k**2 / (graph.n + 2 * graph.m)).groupby(k).mean()


def advise(graph: Graph, runs: pd.DataFrame, least_cost: float) -> Advice | None:
    """Choose a k from the runs of a sweep. None if the starts are too few.

    From the k of least work upwards, each k replaces the choice so far if its gain pays for its work. One
    that takes more than `SAME_WORK` times the least must also have its gain shown. A k above half of n
    comes near to exhaustive search, and is not advised.
    """
    starts = pd.factorize(runs.start, use_na_sentinel=False)[0]
    costs = runs.assign(start=starts).pivot(index="start", columns="k", values="cost").dropna()
    if len(costs) < min(graph.n, FEWEST_STARTS):
        return None
    tried = [int(k) for k in costs.columns.to_numpy()]
    ks = [k for k in tried if 2 * k <= graph.n] or tried[:1]
    work, scale = work_by_k(graph, runs), least_cost or float(costs.mean().max()) or 1.0
    excess = {k: (costs[k].mean() - least_cost) / scale + NEGLIGIBLE_EXCESS for k in ks}

    def compare(k: int, other: int) -> Comparison:
        own, theirs = costs[k].to_numpy(), costs[other].to_numpy()
        gains = np.where(equal(own, theirs), 0.0, theirs - own) / scale
        gain, more = float(gains.mean()), float(work[k] / work[other])
        shown = gain > 0 and (len(costs) == graph.n or _beyond_chance(gains, RISK / (len(ks) - 1)))
        pays = gain > 0 and excess[k] * more**WORK_EXPONENT < excess[other]
        return Comparison(k, other, int((gains > 0).sum()), int((gains < 0).sum()), gain, more, shown, pays)

    cheapest, *others = sorted(ks, key=work.__getitem__)
    chosen = cheapest
    for k in others:
        step = compare(k, chosen)
        as_cheap = work[k] <= SAME_WORK * work[cheapest] and step.better >= step.worse
        if step.pays and (step.shown or as_cheap):
            chosen = k
    leader = compare(min([chosen, *ks], key=excess.__getitem__), chosen)
    if leader.pays and leader.shown:
        chosen = leader.k
    over_cheapest = None if chosen == cheapest else compare(chosen, cheapest)
    return Advice(chosen, over_cheapest, leader if leader.gain > 0 and leader.k != chosen else None)


def _beyond_chance(gains: Floats, risk: float) -> bool:
    """Whether the gains lean above zero, by Wilcoxon's signed-rank test at this two-sided risk.

    It works on ranks, so a few starts that end far off do not drown the many small gains.
    """
    from scipy.stats import wilcoxon  # It is slow to import, and the first points of a sweep do without.

    test = wilcoxon(gains[gains != 0], alternative="greater", correction=True, method="approx")
    return bool(test.pvalue < risk / 2)
