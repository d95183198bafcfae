"""The paper's Fig. 3, redrawn from its Table 3, with our runs and the open graph beside it."""

import pandas as pd
import plotly.graph_objects as go

from faom.experiments.published import KS
from faom.sources.paper_networks import NETWORKS
from faom.text import plotly_text, shortened
from faom.views.charts.common import LEGEND_AT_TOP, k_axis, panel_figure
from faom.views.charts.methods import METHODS, ratio_range, ratio_trace
from faom.views.palette import GREY


def paper_figure(results: pd.DataFrame, own_title: str) -> go.Figure:
    """A panel for each network in a table from `beside_published`, and for any other under `own_title`."""
    rows = results[results.method == "verify"]
    names = list(dict.fromkeys(rows.network))
    figure = panel_figure(
        "k", ["mean cost ÷ optimum, with 95% interval", *[""] * (len(names) - 1)], gap=0.025
    )
    ours = METHODS["verify"]._replace(name="ours (verify)")
    for column, name in enumerate(names, 1):
        own = rows[rows.network == name].sort_values("k")
        for trace in (_published(own), ratio_trace(own, "k", ours)):
            shown = any(earlier.name == trace.name for earlier in figure.data)
            if len(trace.x):
                figure.add_trace(
                    trace.update(showlegend=not shown, legendgroup=trace.name), row=1, col=column
                )
        title = f"<b>{name if name in NETWORKS else plotly_text(shortened(own_title, 32))}</b>"
        if network := NETWORKS.get(name):
            title += " (no file yet)" if network.file and own.ratio.isna().all() else f" ({network.kind})"
        place = {"xref": f"x{column if column > 1 else ''} domain", "yref": "paper", "x": 0.5, "y": 1}
        figure.add_annotation(text=title, yanchor="bottom", showarrow=False, **place)
    theirs = pd.DataFrame({"ratio": rows.paper_ratio, "margin": rows.paper_margin})
    shared = ratio_range(pd.concat([theirs, rows[rows.network.isin(list(NETWORKS))]]))
    whole = ratio_range(pd.concat([theirs, rows]))
    apart = whole[1] - 1 > 2 * (shared[1] - 1)  # On one scale, the open graph would flatten the others.
    figure.update_xaxes(k_axis(KS), tickvals=KS[::3])
    figure.update_yaxes(range=shared if apart else whole, showticklabels=False)
    if apart:
        own_axis = {"range": whole, "showticklabels": True, "side": "right", "title_text": "its own scale"}
        figure.update_yaxes(own_axis, row=1, col=len(names))
    return figure.update_layout(yaxis_showticklabels=True, legend=LEGEND_AT_TOP, margin_t=64, showlegend=True)


def _published(rows: pd.DataFrame) -> go.Scatter:
    rows = rows.dropna(subset="paper_ratio")
    return go.Scatter(
        name="published",
        x=rows.k.tolist(),
        y=rows.paper_ratio.tolist(),
        error_y={"array": rows.paper_margin.tolist(), "thickness": 1.2, "width": 3},
        mode="lines+markers",
        line={"color": GREY, "dash": "dot", "width": 2},
        marker={"symbol": "square", "size": 7},
        hovertemplate="k = %{x}<br>ratio %{y:.3f}",
    )
