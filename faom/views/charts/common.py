"""What every chart shares: its frame, and the record of the settings that made it."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd
import plotly.graph_objects as go
from plotly.colors import hex_to_rgb

from faom.text import duration, plotly_text, shortened
from faom.views.palette import GREY

HEIGHT = 450
NESTED = {"tree": 1.0, "dense": 0.72, "shortcut": 0.46}  # sizes, so that equal bounds all stay visible
LEGEND_AT_TOP = {"yref": "container", "y": 1, "yanchor": "top"}  # It stays there when a chart is resized.
_LONGEST_VALUE = 40

Settings = Mapping[str, Any]
Properties = dict[str, Any]  # of a trace or a layout


@dataclass(frozen=True)
class Download:
    """A table to download, made only when it is fetched, and the settings that it carries."""

    name: str
    make_table: Callable[[], pd.DataFrame]
    settings: Settings

    @property
    def file_name(self) -> str:
        """The name and settings, without an extension."""
        parts = [self.name, *(f"{key}-{value}" for key, value in _written(self.settings))]
        return re.sub(r"[^A-Za-z0-9_-]+", "-", "_".join(parts))[:200]

    def table_with_settings(self) -> pd.DataFrame:
        """The table, with a column for each setting that is not one already."""
        table = self.make_table()
        return table.assign(**{k: v for k, v in self.settings.items() if k not in table})


@dataclass(frozen=True)
class Chart:
    """A figure, the table behind it, and the settings that both downloads carry."""

    name: str
    figure: go.Figure
    table: pd.DataFrame
    settings: Settings

    def __post_init__(self) -> None:
        _sign(self.figure, self.settings)

    @property
    def download(self) -> Download:
        return Download(self.name, lambda: self.table, self.settings)


def settings_line(settings: Settings) -> str:
    """The settings as a saved image names them."""
    return " · ".join(value if key == "graph" else f"{key} = {value}" for key, value in _written(settings))


def blank_layout(x: str, y: str, *, height: int = HEIGHT) -> Properties:
    """A layout with named axes, and room for a legend above and the settings below."""
    return {
        "height": height,
        "margin": {"l": 10, "r": 10, "t": 56, "b": 84},
        "font": {"size": 14},
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "font": {"size": 14}},
        "xaxis": _axis(x),
        "yaxis": _axis(y),
    }


def blank_figure(x: str, y: str, *, height: int = HEIGHT) -> go.Figure:
    """A figure with a `blank_layout`."""
    return go.Figure(layout=blank_layout(x, y, height=height))


def unchecked_figure(traces: list[Properties], layout: Properties) -> go.Figure:
    """A figure from properties in plotly.js's own form, for a chart that is drawn at each change of k.

    It skips Plotly's validation, which takes most of the time, and so also shorthands like `line_color`.
    """
    return go.Figure(traces, layout, skip_invalid=True, _validate=False)


def panel_figure(x: str, ys: Sequence[str], *, gap: float = 0.07) -> go.Figure:
    """Panels in a row, with these titles on their y axes. Add traces by row=1 and col."""
    figure = blank_figure(x, "").set_subplots(rows=1, cols=len(ys), horizontal_spacing=gap)
    figure.update_xaxes(_axis(x), fixedrange=True)
    for column, y in enumerate(ys, 1):
        figure.update_yaxes(_axis(y), fixedrange=True, row=1, col=column)
    return figure.update_layout(dragmode=False)


def k_axis(ks: Sequence[int], *, every: int = 1) -> dict[str, object]:
    """An axis on which each doubling of k is one step. It stays put while results arrive.

    `every` 2 labels every second k, counting down from the last.
    """
    ends = [math.log10(min(ks)) - 0.15, math.log10(max(ks)) + 0.15]
    ticks = [k for k in ks if not k < max(ks) < max(ks) ** 0.1 * k]  # The last k may be n, close to another.
    return {"type": "log", "tickvals": ticks[::-every], "range": ends, "tickangle": 0}


def time_axis(seconds: Sequence[float]) -> dict[str, object]:
    """A logarithmic axis with ticks such as "20 ms"."""
    low, high = math.log10(min(seconds)) - 0.2, math.log10(max(seconds)) + 0.2
    spare = max(1 - (high - low), 0) / 2  # At least a factor of ten, so that noise looks small.
    low, high = low - spare, high + spare
    steps = (1, 2, 5) if high - low < 2.5 else (1,)
    ticks = [step * 10.0**power for power in range(math.floor(low), math.ceil(high)) for step in steps]
    return {
        "type": "log",
        "tickvals": ticks,
        "ticktext": [duration(tick) if tick < 60 else f"{tick:,.0f} s" for tick in ticks],
        "range": [low, high],
    }


def footnote(figure: go.Figure, text: str) -> None:
    """Say in a corner what the figure leaves out."""
    place = {"xref": "paper", "yref": "paper", "x": 1, "y": 0, "xanchor": "right", "yanchor": "bottom"}
    figure.add_annotation(text=plotly_text(text), showarrow=False, font={"size": 12}, **place)


def _written(settings: Settings) -> list[tuple[str, str]]:
    return [(key, shortened(str(value), _LONGEST_VALUE)) for key, value in settings.items()]


def _sign(figure: go.Figure, settings: Settings) -> None:
    """Write the settings at the foot of a figure, so that a saved image has them."""
    figure.layout.title = {
        "text": f"<span style='font-weight:400'>{plotly_text(settings_line(settings))}</span>",
        "font": {"size": 11, "color": GREY},
        **{"xref": "container", "x": 0.995, "xanchor": "right"},
        **{"yref": "container", "y": 0, "yanchor": "bottom", "pad": {"b": 5}},
    }


def translucent(colour: str, opacity: float) -> str:
    red, green, blue = hex_to_rgb(colour)
    return f"rgba({red},{green},{blue},{opacity})"


def _axis(title: str) -> dict[str, object]:
    """Streamlit's theme pads the ticks, and a saved image has a wider font. The standoff covers both."""
    return {
        "title": {"text": title, "font": {"size": 14}, "standoff": 22},
        "tickfont": {"size": 13},
        "zeroline": False,
        "automargin": True,
    }
