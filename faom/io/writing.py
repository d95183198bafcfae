"""Graphs and tables as files that read back the same."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING
from xml.sax.saxutils import quoteattr

import numpy as np

from faom.arrays import Floats
from faom.graph import Graph
from faom.io.escapes import escape_for_xml, escape_formula
from faom.normalize.repairs import unique_labels
from faom.normalize.report import Report

if TYPE_CHECKING:
    import pandas as pd

_PLAIN_CELL = re.compile(r"[\w.+\-]*")


def graphml(graph: Graph) -> bytes:
    """The graph as GraphML, with the labels as ids."""
    ids = [quoteattr(escape_for_xml(label)) for label in _labels(graph)]
    columns = _vertex_columns(graph)
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        *(f'  <key id="{name}" for="node" attr.name="{name}" attr.type="double"/>' for name in columns),
        '  <key id="length" for="edge" attr.name="length" attr.type="double"/>',
        '  <graph edgedefault="undirected">',
    ]
    for v, key in enumerate(ids):
        data = "".join(f'<data key="{name}">{cells[v]}</data>' for name, cells in columns.items() if cells[v])
        lines.append(f"    <node id={key}>{data}</node>")
    lines += (
        f'    <edge source={tail} target={head}><data key="length">{length}</data></edge>'
        for tail, head, length in _edge_rows(graph, ids)
    )
    return "\n".join([*lines, "  </graph>", "</graphml>", ""]).encode()


def edge_table(graph: Graph) -> bytes:
    """The edges as CSV. With `vertex_table` it holds the whole graph."""
    ids = list(map(_text_cell, _labels(graph)))
    rows = (
        _edge_rows(graph, ids) if graph.m else [(ids[0], ids[0], "0")]
    )  # Only a loop can name a lone vertex.
    return _csv(["source", "target", "length"], rows)


def vertex_table(graph: Graph) -> bytes:
    """The vertices in their order as CSV, with weights and any coordinates."""
    columns = _vertex_columns(graph)
    return _csv(["id", *columns], zip(map(_text_cell, _labels(graph)), *columns.values(), strict=True))


def table_csv(table: pd.DataFrame) -> bytes:
    """A table without its index as CSV, in which no text is a formula to a spreadsheet."""
    cells = table.astype(object).where(table.notna(), "").to_numpy().tolist()
    rows = (
        [str(c) if isinstance(c, int | float | np.number) else _text_cell(str(c)) for c in row]
        for row in cells
    )
    return _csv([_text_cell(str(name)) for name in table.columns], rows)


def _labels(graph: Graph) -> list[str]:
    """The labels as trimmed text, told apart where NetworkX's 1 and "1" would be one."""
    names = [
        name.encode(errors="replace").decode().replace("\0", "").replace("\ufeff", "").strip()
        for name in graph.names
    ]
    return unique_labels([name or str(v) for v, name in enumerate(names)], range(graph.n), Report())


def _number_cells(values: Floats) -> list[str]:
    """The shortest text that reads back as each value, and a blank for NaN."""
    return ["" if text == "nan" else text.removesuffix(".0") for text in map(repr, values.tolist())]


def _vertex_columns(graph: Graph) -> dict[str, list[str]]:
    columns = {"weight": graph.weights}
    if graph.positions is not None:
        columns["x"], columns["y"] = graph.positions.T
    return {name: _number_cells(values) for name, values in columns.items()}


def _edge_rows(graph: Graph, ids: Sequence[str]) -> Iterable[tuple[str, str, str]]:
    tails, heads, lengths = graph.edges()
    return zip(
        (ids[v] for v in tails.tolist()),
        (ids[v] for v in heads.tolist()),
        _number_cells(lengths),
        strict=True,
    )


def _text_cell(text: str) -> str:
    text = escape_formula(text)
    return text if _PLAIN_CELL.fullmatch(text) else '"' + text.replace('"', '""') + '"'


def _csv(header: Sequence[str], rows: Iterable[Sequence[str]]) -> bytes:
    text = "\n".join([",".join(header), *map(",".join, rows), ""])
    # Excel takes a file for UTF-8 only if it starts with a byte-order mark.
    return text.encode("utf-8" if text.isascii() else "utf-8-sig", errors="replace")
