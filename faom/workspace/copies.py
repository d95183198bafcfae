"""The copy of a workspace that a visitor's browser keeps: a compressed workspace file, named by a digest."""

import hashlib
import zlib
from typing import Any

from numpy.typing import NDArray

from faom.errors import InputError
from faom.workspace.edits import size_of
from faom.workspace.files import read_workspace, workspace_file
from faom.workspace.model import Workspace

LARGEST_COPIED = 500_000  # vertices plus edges
LARGEST_FILE = 64_000_000  # bytes; only very long names reach this limit or the next
LARGEST_PACKED = 16_000_000  # bytes; in Base64 it must fit one message to the server


def copy_id(workspace: Workspace) -> str:
    """A digest of the graph, its title and its positions. It is the same after a link or a file is opened."""
    graph, drawing = workspace.graph, workspace.drawing
    positions = sorted((name, f"{x:.3f} {y:.3f}") for name, (x, y) in workspace.positions.items())
    texts = [workspace.title, positions, graph.names]
    arrays: list[NDArray[Any]] = [graph.offsets, graph.neighbours, graph.lengths, graph.weights]
    if drawing and len(drawing.names) > graph.n:
        texts.append(drawing.names)
        arrays += [drawing.ends.astype(int), drawing.lengths, drawing.weights]
    digest = hashlib.blake2b(repr(texts).encode(), digest_size=8)
    for array in arrays if graph.positions is None else [*arrays, graph.positions]:
        digest.update(array.tobytes())
    return digest.hexdigest()


def pack_copy(workspace: Workspace) -> bytes | None:
    """The copy's content, or None if the graph is too large for one."""
    if sum(size_of(workspace)) > LARGEST_COPIED:
        return None
    file = workspace_file(workspace)
    if len(file) > LARGEST_FILE:
        return None
    packed = zlib.compress(file, 1)
    return packed if len(packed) <= LARGEST_PACKED else None


def unpack_copy(packed: bytes) -> Workspace:
    """The inverse of `pack_copy`. Raises InputError if the copy is damaged."""
    try:
        return read_workspace(zlib.decompressobj().decompress(packed, LARGEST_FILE))
    except zlib.error:
        raise InputError("The browser's copy is damaged.") from None
