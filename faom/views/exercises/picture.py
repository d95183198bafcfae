"""An exercise's graph as inline SVG, in black and white, with what is needed to read it."""

from html import escape

from faom.algorithm.ties import by_rank
from faom.text import shortened
from faom.views.exercises.exercise import TYPE_SIZE, Exercise, text_width
from faom.views.exercises.markup import exact
from faom.views.exercises.placement import SIZE

LONGEST_LABEL = 32  # characters
PLAIN = (
    "Each circle is a vertex, with its name and its <dfn>weight</dfn>. The number on an edge is its "
    "<dfn>length</dfn>. Edges are not to scale."
)
SOLVED = (
    "Circles hold names and weights, and edges carry lengths. Thick edges are the tree, dashed edges are "
    "the shortcuts of {subject}, and double circles are the members."
)


def figure(exercise: Exercise, *, solved: bool) -> str:
    """The picture and its caption. A solved one also marks the tree, the members and the shortcuts."""
    graph = exercise.working.graph
    caption = [SOLVED.format(subject=exercise.name(exercise.working.subject)) if solved else PLAIN]
    if tuple(exercise.names) != graph.names:
        labels = (
            f"<bdi class='label'>{escape(shortened(name, LONGEST_LABEL))}</bdi>" for name in graph.names
        )
        pairs = (f"{exercise.name(v)}&nbsp;=&nbsp;{label}" for v, label in enumerate(labels))
        caption.append(f"Names: {'; '.join(pairs)}.")
    if exercise.placement.overlap:
        lengths = (f"{exercise.edge(u, v)}&nbsp;{exact(x)}" for u, v, x in zip(*graph.edges(), strict=True))
        caption.append(f"The picture is crowded, so here are the lengths again: {'; '.join(lengths)}.")
    if exercise.may_tie:
        caption.append(
            "Where several vertices would do equally well, take the first in this order: "
            f"{exercise.joined(by_rank(graph))}. Of equally short routes in questions 6 and 8, any will do."
        )
    return f"<figure>{_svg(exercise, solved)}<figcaption>{' '.join(caption)}</figcaption></figure>"


def _svg(exercise: Exercise, solved: bool) -> str:
    working, graph, points = exercise.working, exercise.working.graph, exercise.placement.vertices
    shortcuts = [{s, t} for s, t, _ in working.shortcuts[working.subject]]
    lines, lengths, vertices = [], [], []
    for u, v, length, (x, y) in zip(*graph.edges(), exercise.placement.lengths, strict=True):
        kind = "tree" if working.tree.has_edge(u, v) else "shortcut" if {u, v} in shortcuts else "other"
        (x1, y1), (x2, y2), width = points[u], points[v], text_width(exact(length), exercise.type_size) + 7
        lines.append(
            f'<line class="{kind if solved else "edge"}" '
            f'x1="{x1:.1f}" y1="{y1:.1f}" x2="{x2:.1f}" y2="{y2:.1f}"/>'
        )
        lengths.append(
            f'<rect x="{x - width / 2:.1f}" y="{y - 9:.1f}" width="{width:.1f}" height="18" rx="6"/>'
            f'<text x="{x:.1f}" y="{y + 5:.1f}">{exact(length)}</text>'
        )
    for v, (x, y) in enumerate(points):
        radii = [exercise.radius + 3.5] * (solved and v in working.members) + [exercise.radius]
        vertices += [f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{r:.1f}"/>' for r in radii]
        vertices.append(
            f'<text class="name" x="{x:.1f}" y="{y - 3:.1f}" font-size="{TYPE_SIZE}">'
            f"{escape(exercise.names[v])}</text>"
            f'<text x="{x:.1f}" y="{y + 13:.1f}">{exact(graph.weights[v])}</text>'
        )
    opening = (
        f'<svg viewBox="0 0 {SIZE[0]:g} {SIZE[1]:g}" font-size="{exercise.type_size}" role="img" '
        f'aria-label="{escape(_in_words(exercise))}">'
    )
    return "\n".join([opening, *lines, *lengths, *vertices, "</svg>"])


def _in_words(exercise: Exercise) -> str:
    """All that the picture holds, for a screen reader."""
    graph, names = exercise.working.graph, exercise.names
    weights = (f"{name} {exact(weight)}" for name, weight in zip(names, graph.weights, strict=True))
    lengths = (f"{names[u]} to {names[v]} {exact(x)}" for u, v, x in zip(*graph.edges(), strict=True))
    return f"A graph. Weights of vertices: {'; '.join(weights)}. Lengths of edges: {'; '.join(lengths)}."
