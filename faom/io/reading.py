"""Read a graph from a file: unpack it, detect its format, parse it, join the vertex table, normalize."""

from __future__ import annotations

import os
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from faom.errors import InputError
from faom.graph import Graph
from faom.io.archives import File, unpack
from faom.io.options import Options
from faom.io.similar_labels import report_similar_labels
from faom.io.workspace_format import decode_file, is_workspace_file
from faom.limits import MAX_BYTES, check_limit
from faom.normalize.columns import AUTO, WEIGHTS, first_named
from faom.normalize.draft import Draft
from faom.normalize.length_column import numeric_columns
from faom.normalize.pipeline import normalize_draft
from faom.normalize.report import ReadError, Remedy, Report, quoted, quoted_list
from faom.normalize.suggestions import MOST_TRIALS, with_suggestions
from faom.parallel import Progress

if TYPE_CHECKING:
    import pandas as pd

    from faom.io.source import Source

LARGE_FILE = 10_000_000  # From this many bytes, a refusal tries fewer remedies.


@dataclass(frozen=True)
class ReadResult:
    """A graph, the title of its file's format, and the report of the guesses and repairs made."""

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

    The format is detected from the content. Directions are ignored, loops and repeated edges are
    dropped, and only the largest component is kept.

    Parameters
    ----------
    path : str or path-like
        An edge list, matrix, workbook, GraphML file, saved workspace or any other format in
        docs/formats.md. It may be in gzip, bzip2, xz, zip or tar.
    length, weight : str or None, default "auto"
        The columns of edge lengths and of vertex weights. "auto" looks for the format's own value and
        then for a usual name. None makes them all 1.
    vertices : str or path-like, optional
        A table of the vertices' weights, names or coordinates.
    progress : callable, optional
        Called with the fraction done. An exception from it cancels the reading.
    **options
        Overrides of the reader's guesses: `invert` (lengths are 1/x), `fill` and `fill_weight` (values
        for gaps), `format`, `header`, `source`, `target`, `key`, `name`, `x`, `y`, `delimiter`,
        `decimal`, `encoding`, `sheet` and `member`.

    Returns
    -------
    Graph
        A connected graph with text labels. Its `notices` describe each guess and repair, and its `warnings`
        are those that cast doubt on the result.

    Raises
    ------
    InputError
        If a file cannot be opened, is malformed or exceeds a limit, or an option's value is invalid.
    TypeError
        If a keyword is not an option.

    Examples
    --------
    >>> import faom, pathlib
    >>> _ = pathlib.Path("roads.csv").write_text("from,to,length\\nAsh,Elm,2\\nElm,Oak,4\\nOak,Oak,1\\n")
    >>> graph = faom.load("roads.csv")
    >>> graph.labels, graph.notices[-1], graph.warnings
    (('Ash', 'Elm', 'Oak'), 'Loops dropped: 1.', ())
    """
    if unknown := options.keys() - {field.name for field in fields(Options)}:
        raise TypeError(f"load() got an unexpected keyword argument {min(unknown)!r}")
    data, name = read_file(path)
    table = None if vertices is None else read_file(vertices)
    return read(data, name, Options(length=length, weight=weight, **options), table, progress=progress).graph


def read_file(path: str | os.PathLike[str]) -> File:
    """Return a file's bytes and name. Raise `InputError` if it is too large or cannot be opened."""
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
    """Do what `load` does for a file in memory, and return the format and the report with the graph.

    `vertices` is the bytes and name of a vertex table. Bad input raises a `ReadError`, whose `report` holds
    the guesses made before the fault, and whose `suggestions` are options that were tried and work.
    """
    file, overall = File(data, name), _MonotonicProgress(progress)
    table, report = None if vertices is None else File(*vertices), Report()
    try:
        return _read(file, options, table, report, overall)
    except InputError as error:
        refusal = ReadError(str(error), getattr(error, "option", None), report)
        refusal.remedies = [*report.remedies, *getattr(error, "remedies", ()), *_other_parts(options, report)]
    if report.cause_of_gaps:
        raise ReadError(f"{refusal.cause} {report.cause_of_gaps}", refusal.option, report)
    raise with_suggestions(
        refusal,
        lambda changes, trial: _read(file, replace(options, **changes), table, trial, overall),
        MOST_TRIALS if len(data) < LARGE_FILE else 2,
    )


def _read(
    file: File, options: Options, vertices: File | None, report: Report, overall: _MonotonicProgress
) -> ReadResult:
    from faom.io.formats import choose_format

    options.check()
    source = _open(file, options, report, overall.stage(0, 0.6))
    if is_workspace_file(source.data):
        return _saved_workspace(source.data, options, vertices is not None, report)
    chosen = choose_format(source)
    draft = chosen.read(source)
    del source
    overall.update(0.6)
    report_similar_labels(draft.ids, report)
    if vertices is not None:
        draft = _with_vertex_table(draft, vertices, options, report, overall.stage(0.6, 0.7))
    elif report.unread_vertex_table:
        _report_unread_vertex_table(draft, file, options, report, overall.stage(0.6, 0.7))
    overall.update(0.7)
    parts = normalize_draft(draft, options, report, overall.stage(0.7, 0.9))
    return ReadResult(Graph(*parts), chosen.title, report)


def _other_parts(options: Options, report: Report) -> list[Remedy]:
    """Remedies that read another sheet or packed file, if the one that was refused was a guess."""
    return [
        Remedy({option: other}, f"read {quoted(other)}")
        for option in ("sheet", "member")
        if getattr(options, option) == AUTO and (guess := report.guesses.get(option))
        for other in guess.choices
        if other != guess.value
    ]


def _saved_workspace(data: bytes, options: Options, has_vertex_table: bool, report: Report) -> ReadResult:
    """Return the graph in one of the app's own files, which leaves nothing to guess or to override."""
    given = [field.name for field in fields(Options) if getattr(options, field.name) != field.default]
    for option in [*given, *["vertices"] * has_vertex_table]:
        if option != "member":
            raise InputError(f"The option {option} does not apply to a saved workspace.")
    saved = decode_file(data)[0]
    for notice in saved.graph.notices:
        (report.warn if notice in saved.graph.warnings else report.note)(notice)
    report.repair("Vertices outside the largest component, left out", len(saved.arrays.names) - saved.graph.n)
    graph = saved.graph
    graph = Graph(
        graph.labels, *graph.edges(), graph.weights, graph.positions, report.notices, graph.warnings
    )
    return ReadResult(graph, "Workspace", report)


def read_table(data: bytes, name: str, delimiter: str = AUTO) -> pd.DataFrame:
    """Return a delimited file or workbook with a header as a DataFrame of text, indexed by line number."""
    import pandas as pd

    from faom.io.tables.headers import whole_table

    source = _open(File(data, name), Options(delimiter=delimiter), Report(), lambda fraction: None)
    source.lists_edges = False
    table = whole_table(source.grid)
    columns = {
        title: table.body.column(column).to_pylist() for title, column in table.columns(blank=True).items()
    }
    return pd.DataFrame(columns, index=table.body.lines, dtype=str)


@dataclass
class _MonotonicProgress:
    """Reports the progress of all the stages of reading as one fraction, which never falls."""

    progress: Progress | None
    done: float = 0

    def update(self, fraction: float) -> None:
        self.done = max(self.done, fraction)
        if self.progress is not None:
            self.progress(self.done)

    def stage(self, start: float, end: float) -> Progress:
        """Return a callback that maps one stage's progress, from 0 to 1, onto `start` to `end`."""
        return lambda fraction: self.update(start + (end - start) * fraction)


def _open(
    file: File, options: Options, report: Report, progress: Progress, for_vertices: bool = False
) -> Source:
    """Unpack a file and return it as a `Source`. Raise `InputError` if it is empty or too large."""
    from faom.io.source import Source

    check_limit(len(file.data), MAX_BYTES, "bytes")
    file = unpack(file, options.member, for_vertices, report, lambda: progress(0))
    source = Source(file.data, file.name, options, report, progress, for_vertices, not for_vertices)
    if source.workbook is None:
        if not source.text or source.text.isspace():
            raise InputError("The file is empty.")
    elif len(source.workbook.used_sheets) > 1 and options.sheet == AUTO:
        report.unread_vertex_table = source.workbook.vertex_sheet
    return source


def _with_vertex_table(
    draft: Draft, file: File, options: Options, report: Report, progress: Progress
) -> Draft:
    """Return the draft joined to the vertex table in `file`. Errors and notices say that they concern it."""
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


def _report_unread_vertex_table(
    draft: Draft, file: File, options: Options, report: Report, progress: Progress
) -> None:
    """Point out a vertex table in the graph's own workbook or archive. Numbers in it earn a warning."""
    try:
        vertices = _with_vertex_table(draft, file, replace(options, key=AUTO), Report(), progress).vertices
    except InputError:
        report.unread_vertex_table = None
        return
    advice = (
        f"{quoted(report.unread_vertex_table)} was not read. Give this file as the vertex table to use it."
    )
    amounts = numeric_columns(vertices)
    if amounts and options.weight == AUTO and not first_named(draft.vertices.columns, WEIGHTS):
        report.warn(f"Every vertex weight is 1, though there are numbers in {quoted_list(amounts)}: {advice}")
    else:
        report.note(advice)
