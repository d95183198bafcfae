"""Small files for the reader's tests, and plain views of what it makes of them."""

import io
import zipfile

import openpyxl

from faom.io.reading import Options, read


def opened(content, file="graph", vertices=None, **options):
    table = None if vertices is None else (as_bytes(vertices), "vertices")
    return read(as_bytes(content), file, Options(**options), table).graph


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


def edges_of(graph):
    """The lengths, keyed by the two labels in order, as in {"a b": 2}."""
    tails, heads, lengths = graph.edges()
    pairs = (" ".join(sorted([graph.names[a], graph.names[b]])) for a, b in zip(tails, heads, strict=True))
    return dict(zip(pairs, lengths.tolist(), strict=True))


def said(graph):
    return " ".join(graph.notices)


def workbook(**sheets):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()


def zipped(files, method=zipfile.ZIP_DEFLATED):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return saved.getvalue()


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}
