"""The advice on k, in sentences."""

from typing import Any

import pandas as pd

from faom.algorithm.rules import PAPER_RULES
from faom.experiments.advice import SAME_WORK, Advice, Comparison
from faom.text import counted, duration, percent
from faom.views.charts.methods import exact_is_quick, excess, reference_name, time_tells


def recommendation(
    summary: pd.DataFrame, advice: Advice | None, exact_seconds: float | None, *, n: int, proven: bool
) -> str:
    """Markdown sentences on whether to use FAOM at all on a graph of n vertices, and with which k."""
    if advice is None:
        return "There are too few runs so far to recommend a k."
    by_k = summary.set_index("k")
    row: Any = by_k.loc[advice.k]
    quality = f"reaches the {reference_name(proven)} from every start tried"
    if row.ratio > 1:
        quality = f"averages {excess(row.ratio, proven)} and reaches it in {percent(row.hits)} of runs"
    time = f" in {duration(row.seconds)}" if time_tells(row.seconds, n) else ""
    method = "FAOM" if row.method in PAPER_RULES else f"our {row.method} rule"
    sentences = [
        f"**For {method}, use k = {advice.k}**: it {quality}, with {row.iterations:.1f} trees{time}.",
        *_reasons(by_k[2 * by_k.index <= n], advice, n),
    ]
    if (above := by_k.index[by_k.index > max(n // 2, advice.k)]).size:
        sentences.append(f"From k = {above.min()} up, a run is little but exhaustive search.")
    if exact_seconds is not None and exact_is_quick(exact_seconds, row.seconds):
        verdict = "**The exact method is the better choice here**: it is certain of the optimum in"
        sentences.insert(0, f"{verdict} {duration(exact_seconds)}.")
    elif exact_seconds is not None:
        runs = exact_seconds / row.seconds
        sentences.append(f"The exact method takes {duration(exact_seconds)}, as long as {runs:,.0f} runs.")
    return " ".join(sentences)


def coverage(summary: pd.DataFrame) -> str:
    """A sentence on which values of k, and how many starts, an unfinished sweep covers."""
    ks = f"k = {summary.k.min()}" + (f" to {summary.k.max()}" if len(summary) > 1 else "")
    return f"They cover only {ks}, from {counted(int(summary.runs.min()), 'start')}."


def _reasons(by_k: pd.DataFrame, advice: Advice, n: int) -> list[str]:
    """Why not a cheaper k, and why not one of lower mean cost."""
    if len(by_k) <= 1:
        return []
    gained, leader, reasons = advice.over_cheapest, advice.leader, []
    if gained:
        doubt = "" if gained.shown else ", which may be chance"
        reasons.append(f"It beats k = {gained.other} {_score(gained)}{doubt}, for {_work(gained)}.")
    if leader:
        lead = f"k = {leader.k} averages {_gain(leader)} lower"
        if not leader.pays:
            reasons.append(f"{lead}, which is little for {_work(leader)}.")
        else:
            doubt = "which may be chance: more starts would tell"
            reasons.append(f"{lead} for {_work(leader)}. It wins {_score(leader)}, {doubt}.")
    elif not gained:
        reasons.append(f"No other k up to {by_k.index.max()} averaged lower or took less work.")
    elif advice.k == by_k.index.max() <= n / 4 and by_k.ratio.min() > 1:
        reasons.append("It is the largest k tried, so a larger one may do better still.")
    return reasons


def _score(comparison: Comparison) -> str:
    return f"from {counted(comparison.better, 'start')} and loses from {comparison.worse or 'none'}"


def _gain(comparison: Comparison) -> str:
    return "under 0.01%" if comparison.gain < 0.0001 else percent(comparison.gain)


def _work(comparison: Comparison) -> str:
    if comparison.work < 1 / SAME_WORK:
        return "less work"
    return "about the same work" if comparison.work <= SAME_WORK else f"{comparison.work:,.1f} times the work"
