"""The marks of one picture, which the canvas paints over a background."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain, pairwise
from typing import Self

import numpy as np

from faom.arrays import Ints

Pair = tuple[int, int]
Note = Sequence[tuple[str, str]]  # pieces of text, each with the name of its colour
Vertices = list[int] | Ints

LONGEST_LIST = 64  # More vertices than this travel as an array.


@dataclass
class Picture:
    """Layers that are painted in order. Roles are the keys of `roles.STROKES` and `roles.MARKS`."""

    strokes: list[tuple[str, Vertices]] = field(default_factory=list)  # role, and the ends of its lines
    marks: list[tuple[str, Vertices]] = field(default_factory=list)
    notes: list[tuple[int, Note]] = field(default_factory=list)  # those that matter most come first
    tags: list[tuple[int, int, Note]] = field(default_factory=list)  # text beside an edge
    key: Note = ()  # what the notes mean
    short_notes: list[tuple[int, Note]] = field(default_factory=list)  # replace notes that do not all fit
    short_key: Note = ()
    dim: bool = False  # whether the vertices that no mark lights fade
    subject: Vertices = field(default_factory=list)  # what a close-up frames; the first matters most
    subject_title: str = ""

    def stroke(self, role: str, pairs: Iterable[Pair]) -> Self:
        if ends := list(chain.from_iterable(pairs)):
            self.strokes.append((role, _compact(ends)))
        return self

    def path(self, role: str, vertices: Iterable[int]) -> Self:
        return self.stroke(role, pairwise(vertices))

    def mark(self, role: str, vertices: Iterable[int]) -> Self:
        if len(marked := _compact(vertices)):
            self.marks.append((role, marked))
        return self

    def note(self, v: int, text: str, colour: str = "text") -> Self:
        self.notes.append((v, [(text, colour)]))
        return self

    def tag(self, pair: Pair, text: str, colour: str = "text") -> Self:
        self.tags.append((*pair, [(text, colour)]))
        return self

    def about(self, title: str, vertices: Iterable[int]) -> Self:
        """Name the vertices that a close-up of a large graph should frame."""
        self.subject_title, self.subject = title, _compact(vertices)
        return self

    def dimmed(self) -> Self:
        self.dim = True
        return self


def _compact(vertices: Iterable[int]) -> Vertices:
    array = np.array(vertices if isinstance(vertices, np.ndarray) else list(vertices), np.int32)
    return array if len(array) > LONGEST_LIST else array.tolist()
