"""A frame holds the picture, the sentence and the pseudocode line, so they cannot drift apart."""

from collections.abc import Sequence
from dataclasses import dataclass

from faom.views.picture.layers import Picture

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
    background: str  # a key of `roles.BACKGROUNDS`
    picture: Picture
    table: FrameTable | None = None
    trail: Picture | None = None  # what a fine step leaves for the later fine steps of its phase
    question: Question | None = None
    request: tuple[str, str] | None = None  # slow work that this frame lacks, and its button's text
