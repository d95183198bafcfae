"""An unpacked file, seen as text or as rows of cells."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import PurePosixPath
from typing import TypeVar

from faom.io.archives import is_zip
from faom.io.decoding import decode
from faom.io.options import Options
from faom.io.tables.delimited import delimited_grid, split
from faom.io.tables.grid import Grid
from faom.io.tables.workbook import Workbook
from faom.limits import MAX_LINES, check_limit
from faom.normalize.report import Report
from faom.parallel import Progress

HEAD_LENGTH = 1 << 16
ITEMS_PER_UPDATE = 10_000

Item = TypeVar("Item")


@dataclass
class Source:
    """What a format's reader is given. Each view of the data is made on first use."""

    data: bytes
    name: str
    options: Options = field(default_factory=Options)
    report: Report = field(default_factory=Report)
    progress: Progress = lambda fraction: None
    for_vertices: bool = False

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.name).suffix.lower()

    @cached_property
    def workbook(self) -> Workbook | None:
        return Workbook(self.data, self.progress) if is_zip(self.data) else None

    @cached_property
    def _decoded(self) -> str:
        return "" if self.workbook else decode(self.data, self.options.encoding, self.report)

    @cached_property
    def text(self) -> str:
        """The text with plain line ends. A workbook has none."""
        return self._decoded.replace("\r\n", "\n").replace("\r", "\n")

    @cached_property
    def head(self) -> str:
        """Enough of the start to tell the format by."""
        return self.text[:HEAD_LENGTH].lstrip()

    def starts_with(self, pattern: str, comments: str | None = None) -> bool:
        """Whether the text matches the pattern, in any letter case, after any comments."""
        skipped = rf"(?:(?:{comments})\s*+)*+" if comments else ""
        return re.match(f"{skipped}(?:{pattern})", self.head, re.I) is not None

    @cached_property
    def grid(self) -> Grid:
        """The cells of a sheet, or of text in whichever dialect it has."""
        if self.workbook:
            return self.workbook.grid(self.options.sheet, self.for_vertices, self.report)
        return delimited_grid(self._decoded, self.options.delimiter, self.report, self.progress)

    @cached_property
    def word_grid(self) -> Grid:
        """The cells of text that is split at blanks."""
        return split(self.text, " ", self.progress)

    def numbered_lines(self) -> Iterator[tuple[int, str]]:
        """The lines that are not blank, trimmed, with progress reported along the way."""
        check_limit(self.text.count("\n"), MAX_LINES, "lines")
        for number, line in enumerate(self.with_progress(self.text.split("\n")), 1):
            if line := line.strip():
                yield number, line

    def with_progress(self, items: Sequence[Item], start: float = 0, end: float = 1) -> Iterator[Item]:
        """The items, while progress moves from `start` to `end`."""
        for first in range(0, len(items), ITEMS_PER_UPDATE):
            self.progress(start + (end - start) * first / len(items))
            yield from items[first : first + ITEMS_PER_UPDATE]
