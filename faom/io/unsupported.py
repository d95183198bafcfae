"""The formats that are not read, known by their first bytes, their text or their suffix."""

import re
from collections.abc import Iterable

from faom.errors import InputError

_AS_CSV = "Save its edges as CSV"
_AS_GRAPHML = "Export it as GraphML"
_AS_GEOJSON = "Export its lines as GeoJSON"

_SIGNATURES = {
    rb"\xd0\xcf\x11\xe0": "an old or password-protected Office file. Save it as .xlsx or CSV",
    rb"%PDF-": "a PDF document, not a graph",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "a picture, not a list of edges",
    rb"\{\\rtf": "rich text. Save it as plain text",
    rb"7z\xbc\xaf": "a 7z archive. Unpack it first",
    rb"Rar!\x1a": "a RAR archive. Unpack it first",
    rb"\x28\xb5\x2f\xfd": "a Zstandard archive. Unpack it first",
    rb"version https://git-lfs": "a Git LFS pointer. Download the file that it points to",
    rb"\x93NUMPY": "a NumPy .npy array, which is not read. Pass it to Graph.from_matrix, or save it as CSV",
    rb"\x80[\x02-\x05][\x95c}\]]": f"a Python pickle, which is not read because it can run code. {_AS_CSV}",
    rb"RD[XA][23]\n|X\n\0\0\0": f"R data (.rds or .RData), which is not read. {_AS_CSV}",
    rb"MATLAB \d\.\d MAT": f"a MATLAB .mat file, which is not read. {_AS_CSV}",
    rb"\x89HDF": f"in HDF5, which is not read. {_AS_CSV}",
    rb"PAR1\x15": f"in Parquet, which is not read. {_AS_CSV}",
    rb"ARROW1\0|FEA1\0": f"in Arrow or Feather, which is not read. {_AS_CSV}",
    rb"\$FL[23]@|<stata_dta>": f"SPSS or Stata data, which is not read. {_AS_CSV}",
    rb"SQLite format 3\0": "a GeoPackage or SQLite database, which is not read. Export it as GeoJSON or CSV",
    rb"\0\0\x27\x0a": f"a shapefile, which is not read. {_AS_GEOJSON}",
    rb"[\s\S]{4}\n\tOSMHeader": "OpenStreetMap PBF, which is not read. Make GraphML of it with OSMnx",
}
_MEMBERS = {
    r"\.npy$": "a NumPy or SciPy .npz archive, which is not read. "
    "Pass its matrix to Graph.from_matrix, or save it as Matrix Market",
    r"\.shp$": f"a shapefile, which is not read. {_AS_GEOJSON}",
    r"\.kml$": f"in KMZ, which is not read. {_AS_GEOJSON}",
    r"\.qgs$": f"a QGIS project, which is not read. {_AS_GEOJSON}",
    r"^Project_xml$": "a Gephi project, which is not read. Export it as GEXF or GraphML",
    r"^CytoscapeSession": f"a Cytoscape session, which is not read. {_AS_GRAPHML}",
    r"data\.pkl$": f"a PyTorch file, which is not read. {_AS_CSV}",
    r"^mimetype$|\.iwa$": "an OpenDocument or Numbers document. Save it as .xlsx or CSV",
}
_TEXTS = {
    r"\A(#.*\s+)*+LEDA\.GRAPH": f"in LEDA's format, which is not read. {_AS_GRAPHML}",
    r"\Anodedef>": "in GDF, which is not read. Export it as GEXF or GraphML",
    r"\A>>(graph|sparse|digraph)6<<": f"in graph6 or sparse6, which is not read. {_AS_GRAPHML}",
    r"\Adl[\s,]+(n|nr|nm)\s*=": "in UCINET's DL, which is not read. Export it for Pajek",
    r"\A\*(node|tie) (data|properties)": "in NetDraw's VNA, which is not read. Export it for Pajek",
    r'\A\(tlp "': "in Tulip's format, which is not read. Export it as GML",
    r"\A33D32945 STP": f"a SteinLib problem, which is not read. {_AS_CSV}",
    r"\A(graph|flowchart) +(TD|TB|BT|LR|RL);? *\n(?!\s*\{)": f"in Mermaid, which is not read. {_AS_CSV}",
    r"\A(---\n)?[^\s:]+: *\n +\S": "in YAML, which is not read. Convert it to JSON",
    r"^ *(NODE_COORD|EDGE_WEIGHT)_SECTION\b": "a TSPLIB problem, which is not read. Save it as a matrix",
    r'\A\{\s*"type"\s*:\s*"Topology"': f"in TopoJSON, which is not read. {_AS_GEOJSON}",
    r'\A\[\s*\{\s*"(numberVerification|CXVersion)"': f"in Cytoscape's CX, which is not read. {_AS_GRAPHML}",
}
_XML_ROOTS = {
    "html": "a web page, not a graph. Download the raw file that the page shows",
    "kml": f"in KML, which is not read. {_AS_GEOJSON}",
    "gpx": f"in GPX, which is not read. {_AS_GEOJSON}",
    "osm": "OpenStreetMap XML, which is neither GraphML nor GEXF. Make GraphML of it with OSMnx",
    "svg": "a picture, not a list of edges",
    "graph[^>]*xgmml": f"in XGMML, which is not read. {_AS_GRAPHML}",
}
# Nothing in their content tells these from an edge list.
SUFFIXES = {
    ".lgl": "LGL",
    ".tgf": "TGF",
    ".g6": "graph6",
    ".s6": "sparse6",
    ".yaml": "YAML",
    ".yml": "YAML",
    ".dbf": "dBASE",
}


def _refuse_first(kinds: Iterable[str]) -> None:
    for kind in kinds:
        raise InputError(f"The file is {kind}.")


def refuse_by_signature(data: bytes) -> None:
    _refuse_first(kind for start, kind in _SIGNATURES.items() if re.match(start, data))


def refuse_by_members(paths: Iterable[str]) -> None:
    """Refuse an archive that is a document of another program."""
    listing = "\n".join(paths)
    _refuse_first(kind for name, kind in _MEMBERS.items() if re.search(name, listing, re.M))


def refuse_by_text(head: str) -> None:
    """Refuse text that starts as an unread format does. GraphML and GEXF must be ruled out first."""
    _refuse_first(kind for start, kind in _TEXTS.items() if re.search(start, head, re.I | re.M))
    if head.startswith("<"):
        _refuse_first(k for root, k in _XML_ROOTS.items() if re.search(rf"<(!doctype )?{root}\b", head, re.I))
