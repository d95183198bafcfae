"""The registry of file formats, and the detection of a file's format."""

from collections.abc import Callable
from typing import NamedTuple

from faom.errors import InputError
from faom.io.formats.adjacency_lists import is_adjacency_list, read_adjacency_list
from faom.io.formats.bipartite import read_bipartite
from faom.io.formats.dimacs import is_dimacs, read_dimacs
from faom.io.formats.dot import is_dot, read_dot
from faom.io.formats.edge_list import read_edge_list
from faom.io.formats.gml import is_gml, read_gml
from faom.io.formats.json_graphs import is_json, is_python, read_json, read_python
from faom.io.formats.matrix import AS_EDGES, is_matrix, read_matrix
from faom.io.formats.matrix_market import is_matrix_market, read_matrix_market
from faom.io.formats.metis import is_metis, read_metis
from faom.io.formats.networkx_lists import (
    is_dict_list,
    is_tuple_list,
    read_dict_list,
    read_tuple_list,
)
from faom.io.formats.p_median import is_p_median, read_p_median
from faom.io.formats.pajek import is_pajek, read_pajek
from faom.io.formats.sif import is_sif, read_sif
from faom.io.formats.tntp import is_tntp, read_tntp
from faom.io.formats.xml_graphs import is_gexf, is_graphml, read_gexf, read_graphml
from faom.io.source import Source
from faom.io.unsupported import SUFFIXES, refuse_by_text
from faom.io.xml_elements import elements
from faom.normalize.columns import AUTO
from faom.normalize.draft import Draft
from faom.normalize.report import ReadError, quoted


class Format(NamedTuple):
    title: str
    recognises: Callable[[Source], bool]
    read: Callable[[Source], Draft]
    suffixes: tuple[str, ...] = ()  # File suffixes that no other format uses.


def _is_program(source: Source) -> bool:
    return is_python(source) and not is_tuple_list(source)


# The first that recognises a file reads it, so formats with a clear signature come first.
FORMATS = {
    "graphml": Format("GraphML", is_graphml, read_graphml, (".graphml",)),
    "gexf": Format("GEXF", is_gexf, read_gexf, (".gexf",)),
    "json": Format("JSON", is_json, read_json, (".json", ".cyjs", ".geojson")),
    "gml": Format("GML", is_gml, read_gml, (".gml",)),
    "python": Format("Python", _is_program, read_python, (".py",)),
    "dot": Format("DOT", is_dot, read_dot, (".dot", ".gv")),
    "pajek": Format("Pajek", is_pajek, read_pajek, (".paj",)),
    "mtx": Format("Matrix Market", is_matrix_market, read_matrix_market),
    "tntp": Format("TNTP", is_tntp, read_tntp),
    "dimacs": Format("DIMACS", is_dimacs, read_dimacs),
    "sif": Format("SIF", is_sif, read_sif),
    "networkx": Format("NetworkX edge list", is_dict_list, read_dict_list),
    "tuples": Format("Python tuples", is_tuple_list, read_tuple_list),
    "metis": Format("METIS", lambda source: source.suffix != ".adjlist" and is_metis(source), read_metis),
    "adjlist": Format("Adjacency list", is_adjacency_list, read_adjacency_list),
    "pmedian": Format("OR-Library p-median", is_p_median, read_p_median),
    "matrix": Format("Matrix", is_matrix, read_matrix),
    "edges": Format("Edge list", lambda source: True, read_edge_list),
    "bipartite": Format("Rows by columns", lambda source: False, read_bipartite),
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
        _refuse_unsupported(source)
    key = next(key for key, candidate in FORMATS.items() if candidate.recognises(source))
    by_suffix = next((key for key, candidate in FORMATS.items() if source.suffix in candidate.suffixes), None)
    if key != "edges" or by_suffix is None:
        return key
    # If the rows make no plausible table, trust the suffix, so that its reader reports the real fault.
    rows = source.grid.uncommented
    return by_suffix if len(rows) < 2 or len(set(rows.widths[:100].tolist())) > 2 else key


def _refuse_unsupported(source: Source) -> None:
    refuse_by_text(source.head)
    if source.starts_with(r"<(\?|!|\w++[^>]*=|graph)"):
        list(elements(source.text, (), source.progress))
        raise InputError("The file is XML, but neither GraphML nor GEXF.")
    if title := SUFFIXES.get(source.suffix):
        raise ReadError(
            f"The file is named as {title}, which is not read. Export it as GraphML or CSV.",
            "format",
            # The comments of LGL and TGF are part of their graphs.
            remedies=[] if "#" in source.head else [AS_EDGES],
        )
