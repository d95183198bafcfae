"""A visitor's own file, from its arrival to an open graph or a refusal.

The bytes are kept, because an uploader forgets its file on a page switch and an override reads it again.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any
from uuid import uuid4

from faom.errors import InputError
from faom.graph import Graph
from faom.io.archives import File
from faom.io.reading import Options, read
from faom.io.workspace_format import is_workspace_file
from faom.normalize.report import ReadError, Report
from faom.parallel import Progress
from faom.text import markdown
from faom.ui import state
from faom.ui.progress import with_progress
from faom.ui.session import session
from faom.ui.workspace_files import open_workspace_file

# In the order that a reader applies them. Changing one resets those after it, and the column options.
PARSING_OPTIONS = ("member", "format", "sheet", "delimiter", "header")
COLUMN_OPTIONS = ("source", "target", "length")


@dataclass(frozen=True, eq=False)
class Upload:
    file: File
    vertices: File | None = None
    options: Options = field(default_factory=Options)
    is_reread: bool = False  # a second reading, which keeps the visitor's k and start
    key: str = field(default_factory=lambda: uuid4().hex)


@dataclass
class Uploads:
    """One visitor's files. A newer one that is refused leaves the one that opened untouched."""

    pending: Upload | None = None
    refused: tuple[Upload, ReadError] | None = None
    opened: tuple[Upload, Report, str] | None = None  # with its graph's fingerprint
    early_vertices: File | None = None  # a vertex table that came before its graph
    fits_open_graph: bool = False  # whether the refused file works as the open file's vertex table

    def shown(self) -> Upload | None:
        """The upload to show: the pending one, or else the refused one, or else the opened one."""
        outcome = self.refused or self.opened
        return self.pending or (outcome[0] if outcome else None)

    def is_open(self) -> bool:
        """Whether the open graph is the one that an upload gave."""
        return self.opened is not None and self.opened[2] == state.current().graph.fingerprint

    def vertices(self) -> File | None:
        shown = self.shown()
        return shown.vertices if shown else self.early_vertices

    def receive(self, file: File) -> None:
        """Take a new graph file. A vertex table goes with it, unless that belongs to another open file."""
        shown = self.shown()
        belongs_to_other = (
            shown and self.opened and shown.file is self.opened[0].file and shown.file.name != file.name
        )
        vertices = None if belongs_to_other else self.vertices()
        if shown and vertices is shown.file:  # A workbook that is its own vertex table.
            vertices = file
        self.pending, self.early_vertices = Upload(file, vertices), None

    def receive_vertices(self, vertices: File | None) -> None:
        """Set the vertex table, or remove it with None. A graph file that is shown is read again."""
        if shown := self.shown():
            columns = {name: getattr(Options(), name) for name in ("key", "weight", "name", "x", "y")}
            self._reread(shown, vertices, replace(shown.options, **columns))
        else:
            self.early_vertices = vertices

    def override(self, **changes: Any) -> None:
        """Have the shown file read again with these reading options changed."""
        if shown := self.shown():
            dependent = [
                n
                for i, option in enumerate(PARSING_OPTIONS)
                if option in changes
                for n in PARSING_OPTIONS[i + 1 :] + COLUMN_OPTIONS
            ]
            defaults = {name: getattr(Options(), name) for name in dependent}
            self._reread(shown, shown.vertices, replace(shown.options, **defaults | changes))

    def apply(self, changes: Mapping[str, Any]) -> None:
        """Have the shown file read again with these options changed and all others kept, as it was tried."""
        if shown := self.shown():
            self._reread(shown, shown.vertices, replace(shown.options, **changes))

    def use_as_vertex_table(self) -> None:
        """Take the refused file as the open file's vertex table if it fits, or else as the next one's."""
        if self.refused:
            file, self.refused = self.refused[0].file, None
            self.opened = self.opened if self.fits_open_graph else None
            self.receive_vertices(file)

    def reset(self) -> None:
        """Have the shown file read again with the default options."""
        if shown := self.shown():
            self._reread(shown, shown.vertices, Options())

    def dismiss(self) -> None:
        self.pending = self.refused = None

    def _reread(self, upload: Upload, vertices: File | None, options: Options) -> None:
        is_reread = self.opened is not None and self.opened[0].file is upload.file
        self.pending = Upload(upload.file, vertices, options, is_reread)


def uploads() -> Uploads:
    """This visitor's uploads."""
    session().uploads = files = session().uploads or Uploads()
    return files


def read_pending() -> None:
    """Read the pending upload, if any, and open its graph."""
    files = uploads()
    if (upload := files.pending) is None:
        return
    data, name = upload.file
    try:
        if is_workspace_file(data):
            if not open_workspace_file(upload.file, upload.key):
                return
            files.opened = None
        else:
            reading = with_progress(
                f"Reading {markdown(name)}",
                upload.key,
                lambda progress: read(data, name, upload.options, upload.vertices, progress=progress),
            )
            if reading is None:
                return
            _open(reading.graph, upload)
            files.opened = upload, reading.report, reading.graph.fingerprint
        files.refused = None
    except InputError as error:
        refusal = error if isinstance(error, ReadError) else ReadError(str(error))
        # A copy has no traceback to keep.
        refusal = ReadError(refusal.cause, refusal.option, refusal.report, suggestions=refusal.suggestions)
        files.refused = upload, refusal
        files.fits_open_graph = refusal.option == "vertices" and _fits_open_graph(upload, files)
    files.pending = None


def _fits_open_graph(table: Upload, files: Uploads) -> bool:
    """Whether the open upload can be read with this file as its vertex table."""
    if files.opened is None or not files.is_open():
        return False
    (data, name), options = files.opened[0].file, files.opened[0].options

    def fits(progress: Progress) -> bool:
        try:
            read(data, name, options, table.file, progress=progress)
        except InputError:
            return False
        return True

    return bool(with_progress(f"Matching it to {markdown(name)}", f"{table.key} as vertices", fits))


def _open(graph: Graph, upload: Upload) -> None:
    before = state.current()
    revision = upload.is_reread and uploads().is_open() and not (before.past or before.future)
    state.open_graph(graph, upload.file.name, revision=revision)
    if upload.is_reread and before.title == upload.file.name and before.graph.labels == graph.labels:
        state.change(k=before.k, start=before.start, positions=before.positions)
