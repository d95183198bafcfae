"""The paper's tables beside ours, in Markdown. `results` is a table from `beside_published`."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from importlib.resources import files
from typing import Any

import pandas as pd

from faom.experiments.published import ASSUMED_K, CITATION, DOI, SETTINGS
from faom.experiments.reproduction import PRINTED_KS
from faom.experiments.trials import EXACT, Setting
from faom.graph import Graph
from faom.sources.paper_networks import NETWORKS
from faom.text import duration
from faom.views.charts.methods import setting_name

SOURCE = f"Published figures: {CITATION}, [doi:{DOI.removeprefix('https://doi.org/')}]({DOI})."
CLOSE = 0.01
MISSING = "–"
_TABLE_3_ROWS = {"verify": "FAOM", "dtz": "DTZ", "exhaustive": "exhaustive search", "exact": "exact, pruned"}


def paper_finding(results: pd.DataFrame) -> str:
    """How near our mean ratios are to the published ones."""
    both = results[results.method == "verify"].dropna(subset="ratio")
    if both.empty:
        return "These are the published ratios. Ours join them as the runs finish."
    gaps = (both.ratio.round(3) - both.paper_ratio).abs().round(3)
    worst = both.iloc[int(gaps.argmax())]
    return (
        f"FAOM's mean ratio is **within {CLOSE} of the published one in {(gaps <= CLOSE).sum()} of "
        f"{len(both)} settings** rerun. The widest gap is on {worst.network} at k = {worst.k}: "
        f"{worst.ratio:.3f} here and {worst.paper_ratio:.3f} in the paper."
    )


def networks_table(graphs: Mapping[str, Graph]) -> str:
    rows = []
    for name, network in NETWORKS.items():
        n, m = (f"{graphs[name].n:,}", f"{graphs[name].m:,}") if name in graphs else (MISSING, MISSING)
        source = f"[{network.file}]({network.page})" if network.file else "generated"
        rows.append([name, network.kind, source, f"{network.vertices:,}", n, f"{network.edges:,}", m])
    header = ["network", "kind", "source", "vertices, paper", "ours", "edges, paper", "ours"]
    return _table(header, rows, words=3) + (
        f"\n\nThe paper's edges of ca-AstroPh include {NETWORKS['ca-AstroPh'].loops} loops, which we drop. "
        "ER and BA follow the paper's recipe but are our own draws, so their counts differ a little."
    )


def iterations_table(runs: Mapping[str, pd.DataFrame]) -> str:
    shares = {}
    for name, network in NETWORKS.items():
        shares[name, "paper"] = pd.Series(dict(enumerate(network.iterations, 1))) / sum(network.iterations)
        if name in runs and len(ours := runs[name].query("method == 'verify' and k == @ASSUMED_K")):
            shares[name, "ours"] = ours.iterations.astype(int).value_counts(normalize=True)
    numbers = range(1, max(share.index.max() for share in shares.values()) + 1)
    rows = [
        [
            *key,
            *(f"{100 * share[i]:.3g}" if share.get(i) else "" for i in numbers),
            f"{share @ share.index:.1f}",
        ]
        for key, share in shares.items()
    ]
    return _table(["network", "", *map(str, numbers), "mean"], rows, words=2) + (
        "\n\nPercentages of runs by their number of iterations. "
        f"The paper gives no k here or for its Fig. 2, and we use {ASSUMED_K}."
    )


def ratios_table(results: pd.DataFrame) -> str:
    def cells(row: Any) -> list[str]:
        return [_interval(row.paper_ratio, row.paper_margin), _interval(row.ratio, row.margin)]

    header = [title for name in NETWORKS for title in (f"{name}, paper", "ours")]
    return _by_setting(results, SETTINGS, header, cells) + (
        "\n\nMean cost ÷ optimum, with 95% intervals. The paper has 1,000 runs of FAOM and 100 of DTZ."
    )


def published_times_table(results: pd.DataFrame) -> str:
    table = _by_setting(results, SETTINGS, list(NETWORKS), lambda row: [f"{row.paper_seconds:,.3f}"])
    return f"The paper's seconds for a run, with Python 2.7 on an Intel Core i7-2600.\n\n{table}"


def our_times_table(results: pd.DataFrame) -> str:
    def cells(row: Any) -> list[str]:
        return [MISSING if pd.isna(row.seconds) else duration(row.seconds)]

    return (
        "Our median times, with compiled code on another machine: they cannot be compared with the paper's. "
        "The two exact methods use all cores, and a long exhaustive search is timed on a sample and scaled."
        f"\n\n{_by_setting(results, (*SETTINGS, EXACT[0]), list(NETWORKS), cells)}"
    )


def rules_table(results: pd.DataFrame) -> str:
    rows = []
    for name in NETWORKS:
        for k in PRINTED_KS:
            verify, printed = (_row(results, name, Setting(rule, k)) for rule in ("verify", "printed"))
            if pd.notna(printed.ratio):
                rows.append(
                    [name, str(k), *(f"{x:.3f}" for x in (verify.paper_ratio, verify.ratio, printed.ratio))]
                )
    return _table(["network", "k", "paper", "`verify`", "`printed`"], rows, words=1)


def what_repeats() -> str:
    return files("faom.views.paper").joinpath("notes.md").read_text(encoding="utf-8").strip()


def _row(results: pd.DataFrame, name: str, setting: Setting) -> pd.Series:
    """One network's figures for one setting; all NaN if there are none."""
    same = (results.network == name) & (results.method == setting.method)
    rows = results[same & (results.k.fillna(0) == (setting.k or 0))]
    return rows.iloc[0] if len(rows) else pd.Series(index=results.columns, dtype=float)


def _by_setting(
    results: pd.DataFrame, settings: Iterable[Setting], header: list[str], cells: Callable[[Any], list[str]]
) -> str:
    rows = [
        [
            f"{_TABLE_3_ROWS[setting.method]} {setting_name(setting)}".strip(),
            *(cell for name in NETWORKS for cell in cells(_row(results, name, setting))),
        ]
        for setting in settings
    ]
    return _table(["method", *header], rows, words=1)


def _interval(ratio: float, margin: float) -> str:
    if pd.isna(ratio):
        return MISSING
    return f"{ratio:.3f}" if pd.isna(margin) else f"{ratio:.3f} ± {margin:.3f}"


def _table(header: Sequence[str], rows: Iterable[Sequence[str]], *, words: int) -> str:
    """The first columns hold words, and the rest numbers."""
    alignment = ["---"] * words + ["--:"] * (len(header) - words)
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, alignment, *rows))
