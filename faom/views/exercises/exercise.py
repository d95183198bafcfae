"""One exercise: its working, with the names and the placement that its sheet and its key share."""

from collections.abc import Iterable
from dataclasses import dataclass
from html import escape
from unicodedata import east_asian_width

from faom.sources.exercise_graphs import exercise_graph
from faom.text import shortened
from faom.views.exercises.markup import exact
from faom.views.exercises.names import short_names
from faom.views.exercises.placement import Placement, place
from faom.views.exercises.working import Working, working_of
from faom.workspace.model import Workspace

LONGEST_TITLE = 40  # characters
LONG_NUMBER = 4  # characters; a picture with such a number has smaller digits
TYPE_SIZE, SMALL_TYPE_SIZE = 14, 11


@dataclass(frozen=True, eq=False)
class Exercise:
    title: str  # text
    working: Working
    names: list[str]  # text
    radius: float  # of a vertex in the picture
    type_size: int  # of its numbers
    placement: Placement
    may_tie: bool

    def name(self, v: int) -> str:
        """A vertex's name as HTML."""
        return f"<bdi>{escape(self.names[v])}</bdi>"

    def joined(self, vertices: Iterable[int], separator: str = ", ") -> str:
        return separator.join(map(self.name, vertices))

    def edge(self, s: int, t: int) -> str:
        return f'<span class="unbroken">{self.joined((s, t), "–")}</span>'


def seeded_exercise(seed: int, variant: int) -> Exercise:
    """One variant of a seed's set, counted from 1."""
    graph, k, start = exercise_graph(seed, variant)
    return exercise_of(Workspace(graph, f"Sheet {variant}, seed {seed}", k, start), may_tie=False)


def exercise_of(workspace: Workspace, *, may_tie: bool = True) -> Exercise:
    """The exercise on a workspace's first iteration. Raises InputError if that makes no sheet."""
    working, graph = working_of(workspace), workspace.graph
    names = short_names(graph.names)
    weights, lengths = (max(map(exact, values), key=len) for values in (graph.weights, graph.lengths))
    size = SMALL_TYPE_SIZE if max(len(weights), len(lengths)) >= LONG_NUMBER else TYPE_SIZE
    widest = max(text_width(weights, size), *(text_width(name, TYPE_SIZE) for name in names))
    radius = max(19.0, 6 + widest / 2)
    placement = place(workspace, radius, reach=max(9.0, text_width(lengths, size) / 2))
    title = shortened(workspace.title, LONGEST_TITLE)
    return Exercise(title, working, names, radius, size, placement, may_tie)


def text_width(text: str, size: int) -> float:
    """An estimate, for a wide sans-serif type."""
    return size * sum(1 if east_asian_width(letter) in "WF" else 0.62 for letter in text)
