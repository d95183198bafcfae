"""Each method's name and style, and how its mean ratio is drawn and worded."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from faom.algorithm.rules import PAPER_RULES, RULES, rule_title
from faom.baselines.methods import BASELINES
from faom.text import duration, percent
from faom.views.charts.common import footnote, translucent
from faom.views.palette import COLOURS

QUICK_SECONDS = 1.0  # The exact method is recommended if it takes no longer than this,
FEW_RUNS = 3  # or than this many runs of FAOM.
OVERHEAD_SECONDS = 0.001  # A shorter time says little about the method,
OVERHEAD_VERTICES = 100  # and so does any time on a graph up to this size.


class SeriesStyle(NamedTuple):
    name: str
    colour: str
    symbol: str


def rule_name(rule: str) -> str:
    return f"FAOM, {rule}" if rule in PAPER_RULES else rule_title(rule)


def method_styles() -> dict[str, SeriesStyle]:
    """The style of each search rule and each baseline, in the order of a legend."""
    rules = {name: SeriesStyle(rule_name(name), rule.colour, rule.symbol) for name, rule in RULES.items()}
    return rules | {
        name: SeriesStyle(baseline.label, COLOURS.get(baseline.colour, baseline.colour), baseline.symbol)
        for name, baseline in BASELINES.items()
    }


METHODS = method_styles()


def setting_name(row: Any) -> str:
    """Such as "k = 5, d = 4", for a row that has a k and a d, and perhaps a budget of `trees`."""
    values = {name: getattr(row, name, None) for name in ("k", "d", "trees")}
    return ", ".join(f"{name} = {value:.0f}" for name, value in values.items() if pd.notna(value) and value)


def reference_name(proven: bool) -> str:
    """What the ratios are measured against."""
    return "optimum" if proven else "best cost found"


def excess(ratio: float, proven: bool) -> str:
    """Such as "1.3% above the optimum"."""
    reference = f"the {reference_name(proven)}"
    if ratio == 1:
        return f"at {reference}"
    if np.isinf(ratio):
        return f"above {reference}, which is zero"
    return f"{'under 0.01%' if ratio < 1.0001 else percent(ratio - 1)} above {reference}"


def exact_is_quick(exact_seconds: float, run_seconds: float) -> bool:
    """Whether the exact method is the better choice than runs that take this long."""
    return exact_seconds <= max(QUICK_SECONDS, FEW_RUNS * run_seconds)


def time_tells(seconds: float, n: int | None) -> bool:
    """Whether a run's time is more than overhead and noise. `n` is the graph's size, if it is known."""
    return seconds >= OVERHEAD_SECONDS and (n is None or n > OVERHEAD_VERTICES)


def ratio_trace(rows: pd.DataFrame, x: str, style: SeriesStyle) -> go.Scatter:
    """Mean ratios with their intervals, from rows of a summary."""
    rows = rows[np.isfinite(rows.ratio)]
    margins = rows.margin.fillna(0)
    tips = [
        f"{setting_name(row) or style.name}<br>ratio {row.ratio:.4f} ± {margin:.4f}<br>"
        f"{duration(row.seconds)}"
        for row, margin in zip(rows.itertuples(), margins, strict=True)
    ]
    return go.Scatter(
        name=style.name,
        x=rows[x].tolist(),
        y=rows.ratio.tolist(),
        error_y={
            "array": margins.tolist(),
            "color": translucent(style.colour, 0.6),
            "thickness": 1.2,
            "width": 3,
            "visible": bool(margins.any()),
        },
        mode="lines+markers" if rows.k.notna().any() else "markers",
        line={"color": style.colour, "width": 2},
        marker={"color": style.colour, "symbol": style.symbol, "size": 8 if rows.k.notna().any() else 14},
        hovertext=tips,
        hovertemplate="%{hovertext}",
    )


def ratio_range(summary: pd.DataFrame) -> list[float]:
    """From just below 1 to just above the highest interval, so that small differences look small."""
    tops = (summary.ratio + summary.margin.fillna(0)).to_numpy()
    span = max(tops[np.isfinite(tops)].max(initial=1) - 1, 0.01)
    return [1 - 0.07 * span, 1 + 1.1 * span]


def note_infinite(figure: go.Figure, summary: pd.DataFrame) -> None:
    if count := int(np.isinf(summary.ratio).sum()):
        footnote(figure, f"Not drawn: {count} infinite ratios, as the least cost is zero")
