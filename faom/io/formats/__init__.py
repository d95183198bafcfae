"""The registry of file formats, and the detection of a file's format."""

from collections.abc import Callable
from typing import NamedTuple

from faom.io.formats.dimacs import is_dimacs, read_dimacs
from faom.io.formats.dot import is_dot, read_dot
from faom.io.formats.edge_list import read_edge_list
from faom.io.formats.gml import is_gml, read_gml
from faom.io.formats.json_graphs import is_json, read_json
from faom.io.formats.matrix import is_matrix, read_matrix
from faom.io.formats.matrix_market import is_matrix_market, read_matrix_market
from faom.io.formats.metis import is_metis, read_metis
from faom.io.formats.networkx_lists import (
    is_adjacency_list,
    is_dict_list,
    is_tuple_list,
    read_adjacency_list,
    read_dict_list,
    read_tuple_list,
)
from faom.io.formats.p_median import is_p_median, read_p_median
from faom.io.formats.pajek import is_pajek, read_pajek
from faom.io.formats.tntp import is_tntp, read_tntp
from faom.io.formats.unsupported import refuse_unsupported_format
from faom.io.formats.xml_graphs import is_gexf, is_graphml, read_gexf, read_graphml
from faom.io.source import Source
from faom.normalize.columns import AUTO
from faom.normalize.draft import Draft
from faom.normalize.report import ReadError, quoted


class Format(NamedTuple):
    title: str
    recognises: Callable[[Source], bool]
    read: Callable[[Source], Draft]
    suffixes: tuple[str, ...] = ()  # File suffixes that no other format uses.


# The first that recognises a file reads it, so formats with a clear signature come first.
FORMATS = {
    "graphml": Format("GraphML", is_graphml, read_graphml, (".graphml",)),
    "gexf": Format("GEXF", is_gexf, read_gexf, (".gexf",)),
    "json": Format("JSON", is_json, read_json, (".json", ".cyjs")),
    "gml": Format("GML", is_gml, read_gml, (".gml",)),
    "dot": Format("DOT", is_dot, read_dot, (".dot", ".gv")),
    "pajek": Format("Pajek", is_pajek, read_pajek, (".paj",)),
    "mtx": Format("Matrix Market", is_matrix_market, read_matrix_market),
    "tntp": Format("TNTP", is_tntp, read_tntp),
    "dimacs": Format("DIMACS", is_dimacs, read_dimacs),
    "networkx": Format("NetworkX edge list", is_dict_list, read_dict_list),
    "tuples": Format("Python tuples", is_tuple_list, read_tuple_list),
    "adjlist": Format("Adjacency list", is_adjacency_list, read_adjacency_list),
    "metis": Format("METIS", is_metis, read_metis),
    "pmedian": Format("OR-Library p-median", is_p_median, read_p_median),
    "matrix": Format("Matrix", is_matrix, read_matrix),
    "edges": Format("Edge list", lambda source: True, read_edge_list),
}


def choose_format(source: Source) -> Format:
    """Return the format that the options name, or else the one detected from the content."""
    key = source.options.format
    source.report.guess("format", "edges", FORMATS)  # So that a refusal can offer the formats.
    if key == AUTO:
        key = _recognise(source)
    elif key not in FORMATS:
        raise ReadError(f"There is no format {quoted(key)}. The formats are {', '.join(FORMATS)}.", "format")
    source.report.guess("format", key, FORMATS)
    return FORMATS[key]


def _recognise(source: Source) -> str:
    if not (is_graphml(source) or is_gexf(source)):
        refuse_unsupported_format(source)
    key = next(key for key, candidate in FORMATS.items() if candidate.recognises(source))
    by_suffix = next((key for key, candidate in FORMATS.items() if source.suffix in candidate.suffixes), None)
    if key != "edges" or by_suffix is None:
        return key
    # If the rows make no plausible table, trust the suffix, so that its reader reports the real fault.
    rows = source.grid.uncommented
    return by_suffix if len(rows) < 2 or len(set(rows.widths[:100].tolist())) > 2 else key
