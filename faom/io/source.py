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

_OPENING_COMMENTS = re.compile(r"(?:\s++|(?:[#%~]|//|c\b|<\?).*+|/\*[\s\S]*?\*/|<!--[\s\S]*?-->)*+")

Item = TypeVar("Item")


@dataclass
class Source:
    """The input of a format's reader. `text`, `grid` and the other views of the data are computed lazily."""

    data: bytes
    name: str
    options: Options = field(default_factory=Options)
    report: Report = field(default_factory=Report)
    progress: Progress = lambda fraction: None
    for_vertices: bool = False
    lists_edges: bool = True  # Whether believable edges count in favour of a delimiter.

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
        """The decoded text with LF line ends, or "" for a workbook."""
        return self._decoded.replace("\r\n", "\n").replace("\r", "\n")

    @cached_property
    def head(self) -> str:
        """The text's opening comments, however long, and enough of the rest to detect the format from."""
        comments = _OPENING_COMMENTS.match(self.text)
        return self.text[: HEAD_LENGTH + (comments.end() if comments else 0)].lstrip()

    def starts_with(self, pattern: str, comments: str | None = None) -> bool:
        """Whether the text starts with a regular expression, in any letter case, after any `comments`."""
        skipped = rf"(?:(?:{comments})\s*+)*+" if comments else ""
        return re.match(f"{skipped}(?:{pattern})", self.head, re.I) is not None

    @cached_property
    def grid(self) -> Grid:
        """The cells of the chosen sheet, or of the text split at its delimiter."""
        if self.workbook:
            return self.workbook.grid(self.options.sheet, self.for_vertices, self.report)
        return delimited_grid(self._decoded, self.options, self.lists_edges, self.report, self.progress)

    @cached_property
    def word_grid(self) -> Grid:
        """The cells of the text split at whitespace."""
        return split(self.text, " ", self.progress)

    def numbered_lines(self) -> Iterator[tuple[int, str]]:
        """Yield the number and trimmed text of each line that is not blank, and report progress."""
        check_limit(self.text.count("\n"), MAX_LINES, "lines")
        for number, line in enumerate(self.with_progress(self.text.split("\n")), 1):
            if line := line.strip():
                yield number, line

    def with_progress(self, items: Sequence[Item], start: float = 0, end: float = 1) -> Iterator[Item]:
        """Yield the items, and report progress from `start` to `end` on the way."""
        for first in range(0, len(items), ITEMS_PER_UPDATE):
            self.progress(start + (end - start) * first / len(items))
            yield from items[first : first + ITEMS_PER_UPDATE]
