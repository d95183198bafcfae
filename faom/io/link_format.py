"""A small graph as the `graph` parameter of a link: JSON, compressed with zlib, in URL-safe Base64."""

import base64
import json
import zlib
from dataclasses import replace

from faom.errors import InputError
from faom.io.workspace_format import SavedGraph, decode_graph, encode_graph, parse_document

USUAL_ADDRESS = "http://localhost:8501/"  # where `faom` serves the app, if that port is free
LONGEST_QUERY = 6_000  # characters; many servers and proxies refuse a URL of over 8,000
LARGEST_UNPACKED = 500_000  # bytes


def pack_graph(saved: SavedGraph) -> str | None:
    """The parameter's value, with positions rounded to three decimals. None if it could not be unpacked."""
    positions = {name: (round(x, 3), round(y, 3)) for name, (x, y) in saved.positions.items()}
    document = encode_graph(replace(saved, positions=positions))
    data = json.dumps(document, separators=(",", ":")).encode()
    text = base64.urlsafe_b64encode(zlib.compress(data, 9)).decode().rstrip("=")
    return text if len(data) < LARGEST_UNPACKED and len(text) <= LONGEST_QUERY else None


def unpack_graph(text: str) -> SavedGraph:
    """The inverse of `pack_graph`. Raises InputError if the text is damaged or too large."""
    too_large = InputError("Its graph is too large for a link. Ask for a workspace file instead.")
    damaged = InputError("Its graph is damaged. The link may have been cut short when it was copied.")
    if len(text) > LONGEST_QUERY:
        raise too_large
    unpacker = zlib.decompressobj()
    try:
        data = unpacker.decompress(base64.urlsafe_b64decode(text + "=="), LARGEST_UNPACKED)
    except (ValueError, zlib.error):
        raise damaged from None
    if not unpacker.eof:
        raise too_large if len(data) == LARGEST_UNPACKED else damaged
    return decode_graph(parse_document(data))
