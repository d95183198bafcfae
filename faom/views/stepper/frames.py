"""A frame holds the picture, the sentence and the pseudocode line, so they cannot drift apart."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import Self

Pair = tuple[int, int]
Note = Sequence[tuple[str, str]]  # pieces of text, each with the name of its colour

TITLES = {
    "current": "The current vertex",
    "tree": "Its shortest-path tree",
    "nearest": "The k-nearest set",
    "partitions": "Partitions",
    "dense": "The dense bound",
    "shortcuts": "Shortcuts",
    "bounds": "Three bounds",
    "decision": "Move or stop",
    "result": "Result",
}

PSEUDOCODE = {
    "current": "repeat from the current vertex:",
    "tree": "  grow its shortest-path tree",
    "nearest": "  join up the first k vertices settled",
    "partitions": "  group the others under their anchors",
    "dense": "  pass the dense bound down the tree",
    "shortcuts": "  pass the best shortcuts up the tree",
    "bounds": "  bound = dense bound − shortcuts' effects",
    "candidate": "  candidate = the least bound",
    "move": "  if it beats the current cost, move there",
    "stop": "  otherwise stop",
    "result": "return the current vertex",
}


@dataclass
class Picture:
    """Layers that the player paints in order. Roles are the keys of `roles.STROKES` and `roles.MARKS`."""

    strokes: list[tuple[str, list[int], int | None]] = field(default_factory=list)
    marks: list[tuple[str, list[int], int | None]] = field(default_factory=list)
    notes: list[tuple[int, Note]] = field(default_factory=list)  # those that matter most come first
    tags: list[tuple[int, int, Note]] = field(default_factory=list)
    halos: list[tuple[int, int, float]] = field(default_factory=list)  # anchor, group, share of the vertices
    key: Note = ()  # what the notes mean
    regions: bool = False  # whether to colour the map by partition

    def stroke(self, role: str, pairs: Iterable[Pair], group: int | None = None) -> Self:
        if ends := list(chain.from_iterable(pairs)):
            self.strokes.append((role, ends, group))
        return self

    def mark(self, role: str, vertices: Iterable[int], group: int | None = None) -> Self:
        if marked := list(vertices):
            self.marks.append((role, marked, group))
        return self

    def note(self, v: int, text: str, colour: str = "ink") -> Self:
        self.notes.append((v, [(text, colour)]))
        return self

    def tag(self, pair: Pair, text: str, colour: str = "ink") -> Self:
        self.tags.append((*pair, [(text, colour)]))
        return self


@dataclass
class FrameTable:
    """The picture's facts. A row is the vertex that a click on it selects, and its cells."""

    columns: Sequence[str]
    rows: Sequence[tuple[int, Sequence[str]]]
    caption: str = ""


@dataclass
class Answer:
    text: str
    right: bool
    reason: str
    vertex: int | None = None


@dataclass
class Question:
    """What predict mode asks before it shows a frame, over a picture that gives nothing away."""

    prompt: str
    background: str
    picture: Picture
    choices: Sequence[Answer]


@dataclass
class Frame:
    line: str
    sentence: str
    background: str  # one of the iteration's shared pictures, which `picture` is painted over
    picture: Picture
    table: FrameTable | None = None
    lasting: Picture | None = None  # what a fine step leaves for the later fine steps of its phase
    question: Question | None = None
    request: tuple[str, str] | None = None  # slow work that this frame lacks, and its button's text
