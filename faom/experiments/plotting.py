"""`plot`: the app's chart of an experiment's table."""

from typing import TYPE_CHECKING

import pandas as pd

if TYPE_CHECKING:
    import plotly.graph_objects as go


def plot(table: pd.DataFrame, kind: str | None = None) -> "go.Figure":
    """Draw a table of this module as the Bounds and Trade-offs pages do.

    Parameters
    ----------
    table : pandas.DataFrame
        From `bound_table`, `bound_histogram`, `summarise`, `iteration_counts` or `basins`.
    kind : str, optional
        The chart, where a table has several. A `bound_table` has "scatter", the default, and "rows". A
        `bound_histogram` has "histogram", the default, and "cumulative". A summary has "sweep", the default
        for one rule at several k, and "methods".

    Returns
    -------
    plotly.graph_objects.Figure
        A new figure, which is yours to change.

    Raises
    ------
    InputError
        If the table is empty or none of these, or has no chart of this kind.

    Examples
    --------
    >>> import faom
    >>> from faom import experiments
    >>> table = experiments.bound_histogram(faom.example("karate"), k=4)
    >>> [curve.name for curve in experiments.plot(table, "cumulative").data]
    ['tree bound', 'dense bound', 'shortcut bound']
    """
    from faom.views.charts.by_table import figure_of

    return figure_of(table, kind)
