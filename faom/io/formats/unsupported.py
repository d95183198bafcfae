"""Formats that are not read, and that would otherwise pass for an edge list."""

import re

from faom.errors import InputError
from faom.io.source import Source
from faom.io.xml_elements import elements
from faom.normalize.report import ReadError

# Nothing in their content tells these from an edge list with comments.
_SUFFIXES = {".lgl": "LGL", ".sif": "SIF", ".tgf": "TGF"}


def refuse_unsupported_format(source: Source) -> None:
    """Raise `InputError` for a known format that is not read. GraphML and GEXF must be ruled out first."""
    if source.starts_with(r"<(!doctype html|html)", comments=r"<\?.*?\?>|<!--[\s\S]*?-->"):
        raise InputError("The file is a web page, not a graph. Download the raw file that the page shows.")
    if source.starts_with(r"<(\?|!|\w++[^>]*=|graph)"):
        list(elements(source.text, (), source.progress))
        raise InputError("The file is XML, but neither GraphML nor GEXF.")
    if re.search(r"^ *(NODE_COORD|EDGE_WEIGHT)_SECTION\b", source.head, re.M):
        raise InputError("The file is a TSPLIB problem, which is not read. Save its distances as a matrix.")
    if title := _SUFFIXES.get(source.suffix):
        raise ReadError(
            f"The file is named as {title}, which is not read. Export it as GraphML, "
            "or set the option format to edges if that is what it lists.",
            "format",
        )
