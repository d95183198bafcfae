"""Decompress a file within the size limits, and pick the graph's file out of a zip or tar archive."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import PurePosixPath
from typing import IO, Any, NamedTuple

from faom.errors import InputError
from faom.io.unsupported import refuse_by_members
from faom.limits import check_unpacked
from faom.normalize.columns import AUTO
from faom.normalize.report import ReadError, Report, quoted, quoted_list

CHUNK = 1 << 20
MAX_LAYERS = 3

VERTEX_NAME = re.compile(r"^(?!.*(edge|link)).*(node|vertex|vertices|\.co(\.|$))", re.I)
EDGE_NAME = re.compile(
    r"edge|link|_net\.|^out\.|\.(graphml|gexf|gml|net|dot|gv|mtx|gr|graph|cyjs|sif|geojson)(\.|$)", re.I
)
_NOT_A_GRAPH = re.compile(
    r"(^|/)(__MACOSX/|(\.|~\$|readme|licen[cs]e|copying|meta\.|thumbs\.db|desktop\.ini)[^/]*$)"
    r"|\.(md|html?|pdf|png|jpe?g|svg|bib|docx?|py|r|ipynb)$",
    re.I,
)
_GRAPH_SUFFIX = re.compile(r"\.(csv|tsv|xlsx|edges|edgelist|graphml|gexf|net|mtx|geojson)$", re.I)
_COMPRESSED: dict[bytes, Callable[[IO[bytes]], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh\d(1AY&SY|\x17rE8P)": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}


class File(NamedTuple):
    """A file's content and name."""

    data: bytes
    name: str


class _SmallReads(io.BytesIO):
    """A buffer that returns at most 8 KB a read, so that `tell` shows how much a decompressor has used."""

    def read(self, size: int | None = -1) -> bytes:
        return super().read(min(size, 8192) if size else size)


@contextmanager
def _damage_refused() -> Iterator[None]:
    """Turn the errors of the standard library's decompressors into an `InputError`."""
    try:
        yield
    except InputError:
        raise
    except (
        *(OSError, EOFError, ValueError, OverflowError, RuntimeError),
        *(zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError),
    ):
        raise InputError("The archive is damaged or cut short, and cannot be unpacked.") from None


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def _read_within_limit(
    stream: IO[bytes], packed: Callable[[], int], check_cancelled: Callable[[], None]
) -> bytes:
    """Return a decompressing stream's content, checking its growth after each chunk.

    The size in a header cannot be trusted. `packed` returns the number of compressed bytes to compare with.
    """
    unpacked = io.BytesIO()
    while True:
        with _damage_refused():
            if not unpacked.write(stream.read(CHUNK)):
                return unpacked.getvalue()
        check_unpacked(unpacked.tell(), packed())
        check_cancelled()


class Archive:
    """A zip or tar archive. `sizes` maps each path to its size, and `packed` is the size of the upload."""

    def __init__(self, data: bytes, packed: int, check_cancelled: Callable[[], None]) -> None:
        self.packed, self.check_cancelled = packed, check_cancelled
        self.open: Callable[[str], Any]
        with _damage_refused():
            if is_zip(data):
                folder = zipfile.ZipFile(io.BytesIO(data))
                entries = [entry for entry in folder.infolist() if not entry.filename.endswith("/")]
                if any(entry.flag_bits & 1 for entry in entries):
                    raise InputError("The archive needs a password. Unpack it first.")
                if any(
                    entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for entry in entries
                ):
                    # The zipfile module puts no bound on what the other methods yield at once.
                    raise InputError("The zip archive is not compressed with Deflate. Unpack it first.")
                self.sizes, self.open = {entry.filename: entry.file_size for entry in entries}, folder.open
            else:
                tar = tarfile.TarFile(fileobj=io.BytesIO(data))
                self.sizes = {entry.name: entry.size for entry in tar if entry.isfile()}
                self.open = tar.extractfile

    def read(self, name: str) -> bytes:
        check_unpacked(self.sizes[name], self.packed)
        with _damage_refused():
            stream = self.open(name)
        return _read_within_limit(stream, lambda: self.packed, self.check_cancelled)


def unpack(
    file: File, member: str, for_vertices: bool, report: Report, check_cancelled: Callable[[], None]
) -> File:
    """Return the file inside any layers of compression and archives. A workbook is returned as it is.

    `member` names the file to take from an archive. Where it is "auto", the likeliest graph is taken, or with
    `for_vertices` the likeliest vertex table. `check_cancelled` is called often, and may raise.
    """
    (data, name), packed = file, len(file.data)
    for _ in range(MAX_LAYERS + 1):
        opener = next((opener for magic, opener in _COMPRESSED.items() if re.match(magic, data)), None)
        if opener is not None:
            raw = _SmallReads(data)
            data = _read_within_limit(
                opener(raw), raw.tell if len(data) == packed else lambda: packed, check_cancelled
            )
            name = re.sub(r"\.(gz|gzip|bz2|xz)$", "", name, flags=re.I)
            continue
        if not is_zip(data) and data[257:263] not in (b"ustar\0", b"ustar "):
            return File(data, name)
        archive = Archive(data, packed, check_cancelled)
        if "[Content_Types].xml" in archive.sizes:
            return File(data, name)
        if member == AUTO and not any(_GRAPH_SUFFIX.search(path) for path in archive.sizes):
            refuse_by_members(archive.sizes)
        name = _choose_member(archive, member, for_vertices, report)
        data, member = archive.read(name), AUTO
    raise InputError(f"The archives lie deeper within each other than the limit of {MAX_LAYERS} layers.")


def _choose_member(archive: Archive, member: str, for_vertices: bool, report: Report) -> str:
    """Return the path that `member` names, or else the likeliest one by name and then by size."""
    base = {path: PurePosixPath(path).name for path in archive.sizes if not _NOT_A_GRAPH.search(path)}
    if not base:
        raise InputError("The archive holds no file that could be a graph.")
    tables = [path for path in base if VERTEX_NAME.search(base[path])]
    chosen = max(
        base,
        key=lambda path: (
            (path in tables) == for_vertices,
            bool(EDGE_NAME.search(base[path])),
            archive.sizes[path],
        ),
    )
    if len(base) > 1:
        report.guess("member", chosen, base)
    if member != AUTO:
        chosen = next((path for path in base if member in (path, base[path])), "")
        if not chosen:
            raise ReadError(
                f"The archive has no file {quoted(member)}. It holds {quoted_list(base)}.", "member"
            )
        report.guess("member", chosen, base)
        return chosen
    if len(tables) == 1 and chosen not in tables:
        report.unread_vertex_table = tables[0]
    if len(base) > 1 + (report.unread_vertex_table is not None):
        report.note(f"{quoted(chosen)} was read from the archive. The option member picks another file.")
    return chosen
