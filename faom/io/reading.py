"""From a file to a graph: unpack, recognise, parse, join the vertex table, apply the rules."""

from __future__ import annotations

import os
from dataclasses import dataclass, fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

from faom.errors import InputError
from faom.graph import Graph
from faom.io.archives import File, unpack
from faom.io.options import Options
from faom.io.similar_labels import report_similar_labels
from faom.limits import MAX_BYTES, check_limit
from faom.normalize.columns import AUTO
from faom.normalize.draft import Draft
from faom.normalize.pipeline import normalize_draft
from faom.normalize.report import ReadError, Report, quoted
from faom.parallel import Progress

if TYPE_CHECKING:
    import pandas as pd

    from faom.io.source import Source


@dataclass(frozen=True)
class ReadResult:
    """A graph, the title of its file's format, and how the file was understood."""

    graph: Graph
    format: str
    report: Report


def load(
    path: str | os.PathLike[str],
    length: str | None = AUTO,
    weight: str | None = AUTO,
    vertices: str | os.PathLike[str] | None = None,
    *,
    progress: Progress | None = None,
    **options: Any,
) -> Graph:
    """Read a graph from a file in any known format, packed or not.

    `length` and `weight` name the columns of edge lengths and vertex weights; None makes them all 1.
    `vertices` is the path of a table with the vertices' weights, names or coordinates.

    Further keywords override the reader's guesses: `invert` (lengths are 1/x), `fill` and `fill_weight`
    (values for gaps), `format`, `header`, `source`, `target`, `key`, `name`, `x`, `y`, `delimiter`,
    `decimal`, `encoding`, `sheet` and `member`.

    The graph's `notices` tell each guess and repair. Bad input raises `InputError`.
    """
    if unknown := options.keys() - {field.name for field in fields(Options)}:
        raise TypeError(f"load() got an unexpected keyword argument {min(unknown)!r}")
    data, name = read_file(path)
    table = None if vertices is None else read_file(vertices)
    return read(data, name, Options(length=length, weight=weight, **options), table, progress=progress).graph


def read_file(path: str | os.PathLike[str]) -> File:
    """A file's bytes and name, if it is within the limit."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Expected the path of a file, not {type(path).__name__}.")
    try:
        file = Path(path).expanduser()
        size = file.stat().st_size
        check_limit(size, MAX_BYTES, "bytes")
        with file.open("rb") as stream:
            return File(stream.read(size or MAX_BYTES + 1), file.name)  # A pipe has no size.
    except InputError:
        raise
    except (OSError, ValueError, RuntimeError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot open {str(path)!r}: {str(cause).lower()}.") from None


def read(
    data: bytes,
    name: str,
    options: Options = Options(),  # noqa: B008 (it is frozen)
    vertices: tuple[bytes, str] | None = None,
    *,
    progress: Progress | None = None,
) -> ReadResult:
    """Read a file's bytes. A `ReadError` carries the report of what was understood before the fault."""
    from faom.io.formats import choose_format

    report, overall = Report(), _MonotonicProgress(progress)
    try:
        options.check()
        source = _open(File(data, name), options, report, overall.stage(0, 0.6))
        chosen = choose_format(source)
        draft = chosen.read(source)
        overall.update(0.6)
        report_similar_labels(draft.ids, report)
        if vertices is not None:
            draft = _with_vertex_table(draft, File(*vertices), options, report, overall.stage(0.6, 0.7))
        elif unread := report.unread_vertex_table:
            report.note(f"{quoted(unread)} was not read. Give this file as the vertex table to use it.")
        del source
        overall.update(0.7)
        parts = normalize_draft(draft, options, report, overall.stage(0.7, 0.9))
    except InputError as error:
        raise ReadError(str(error), getattr(error, "option", None), report) from None
    return ReadResult(Graph(*parts), chosen.title, report)


def read_table(data: bytes, name: str) -> pd.DataFrame:
    """Any delimited text or workbook with a header, as text indexed by line number."""
    import pandas as pd

    from faom.io.tables.headers import whole_table

    source = _open(File(data, name), Options(), Report(), lambda fraction: None)
    table = whole_table(source.grid)
    columns = {
        title: table.body.column(column).to_pylist() for title, column in table.columns(blank=True).items()
    }
    return pd.DataFrame(columns, index=table.body.lines, dtype=str)


@dataclass
class _MonotonicProgress:
    """Progress through the stages of reading, which never goes back."""

    progress: Progress | None
    done: float = 0

    def update(self, fraction: float) -> None:
        self.done = max(self.done, fraction)
        if self.progress is not None:
            self.progress(self.done)

    def stage(self, start: float, end: float) -> Progress:
        return lambda fraction: self.update(start + (end - start) * fraction)


def _open(
    file: File, options: Options, report: Report, progress: Progress, for_vertices: bool = False
) -> Source:
    """The unpacked file."""
    from faom.io.source import Source

    check_limit(len(file.data), MAX_BYTES, "bytes")
    file = unpack(file, options.member, for_vertices, report, lambda: progress(0))
    source = Source(file.data, file.name, options, report, progress, for_vertices)
    if source.workbook is None:
        if not source.text or source.text.isspace():
            raise InputError("The file is empty.")
    elif source.workbook.vertex_sheet and len(source.workbook.used_sheets) > 1 and options.sheet == AUTO:
        report.unread_vertex_table = source.workbook.vertex_sheet
    return source


def _with_vertex_table(
    draft: Draft, file: File, options: Options, report: Report, progress: Progress
) -> Draft:
    from faom.io.vertex_table import join_vertex_table

    table_report = Report()
    try:
        source = _open(file, Options(encoding=options.encoding), table_report, progress, for_vertices=True)
        draft = join_vertex_table(draft, source, options.key, report)
    except InputError as error:
        option = "key" if getattr(error, "option", None) == "key" else None
        raise ReadError(f"The vertex table {quoted(file.name)} cannot be used. {error}", option) from None
    for notice in table_report.notices:
        report.note(f"Vertex table: {notice}")
    return draft
