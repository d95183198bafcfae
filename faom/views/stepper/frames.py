"""A frame holds the picture, the sentence and the pseudocode line, so they cannot drift apart."""

from collections.abc import Sequence
from dataclasses import dataclass

from faom.algorithm.rules import RULES
from faom.views.picture.layers import Picture

# In the order of an iteration.
TITLES = {
    "current": "The current vertex",
    "tree": "The tree",
    "tree-bound": "The tree bound",
    "nearest": "The k-nearest set",
    "partitions": "Partitions",
    "dense": "The dense bound",
    "outward": "More dense bounds",
    "routes": "A shortcut's effect",
    "shortcuts": "The shortcut bound",
    "bounds": "All the bounds",
    "lower": "The lower bound",
    "decision": "Move or stop",
    "result": "Result",
}

_BOUNDING = {
    "current": "repeat from the current vertex:",
    "tree": "  grow its shortest-path tree",
    "nearest": "  join the first k vertices settled",
    "partitions": "  group the others by their anchors",
    "dense": "  find each member's dense bound",
    "outward": "  pass it on from parent to child",
    "shortcuts": "  keep each vertex's best shortcuts",
    "bounds": "  bound = dense bound − their effects",
    "candidate": "  candidate = the vertex of least bound",
    "move": "  if that bound < current cost, move there",
}
_TESTING = {"test": "  else grow its tree, to test its cost", "passed": "  if that cost is less, move there"}
_ENDING = {"stop": "  else stop", "result": "return the current vertex"}
_REMEMBERING = {
    "upper": "  upper = each vertex's least bound so far",
    "lower": "  raise each vertex's lower bound",
    "choose": "  rule out those above the best cost, and take the most promising one left",
    "stop": "  stop if none is left, or no tree",
    "result": "return the best vertex tried (this rule is ours)",
}


def titles(rule: str) -> dict[str, str]:
    """The phases' titles under a search rule."""
    return TITLES | ({"decision": "Rule out, and go on"} if RULES[rule].has_budget else {})


def pseudocode(rule: str) -> dict[str, str]:
    """The lines of a search rule, by the keys that frames name."""
    if RULES[rule].has_budget:
        return {
            key: line for key, line in _BOUNDING.items() if key not in ("candidate", "move")
        } | _REMEMBERING
    return _BOUNDING | (_TESTING if RULES[rule].decided_by == "cost" else {}) | _ENDING


@dataclass
class FrameTable:
    """The picture's facts. A row is the vertex that a click on it selects, and its cells."""

    columns: Sequence[str]
    rows: Sequence[tuple[int, Sequence[str]]]
    caption: str = ""
    working: Sequence[str] = ()  # sums made from the table, a line each
    lit: int | None = None  # the vertex whose first row is highlighted


@dataclass
class Answer:
    text: str
    right: bool
    reason: str
    vertex: int | None = None


@dataclass
class Slip:
    """The number that a known mistake gives."""

    value: float
    reason: str


@dataclass
class NumberKey:
    """How a typed number is marked."""

    value: float
    tolerance: float  # the largest difference that still matches, here or at a slip
    working: str
    slips: Sequence[Slip]


@dataclass
class Question:
    """What is asked before a frame, over a picture and a table that give nothing away.

    It has either choices or the key to a typed number.
    """

    prompt: str
    background: str
    picture: Picture
    choices: Sequence[Answer] = ()
    table: FrameTable | None = None
    key: NumberKey | None = None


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
    chart: bool = False  # whether the costs of the iterations so far stand beside it
    tree: int | None = None  # the iteration whose tree it is drawn over, if not its own
    faded: int | None = None  # The vertices ruled out up to this iteration fade.
