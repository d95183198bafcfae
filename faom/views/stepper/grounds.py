"""The pictures that several frames of an iteration are painted over."""

from collections import defaultdict

from faom.views.stepper.frames import Pair, Picture
from faom.views.stepper.stage import CROWD, Stage


def grounds(stage: Stage) -> dict[str, Picture]:
    found = {"graph": _graph(stage, "edge"), "bare": _graph(stage, "faint"), "tree": _tree(stage)}
    if stage.iteration.partitions is not None:
        found |= {"dense": _dense(stage), "partitions": _partitions(stage)}
    return found


def journey(stage: Stage) -> Picture:
    """The moves that led to this iteration."""
    return Picture().stroke("move", stage.travelled).mark("visited", (u for u, _ in stage.travelled))


def added_edges(stage: Stage) -> list[Pair]:
    """The drawn edges between members that the tree does not have."""
    return [
        (u, v)
        for u, v, _ in stage.edges
        if stage.anchor(u) == u and stage.anchor(v) == v and u != stage.parent(v) and v != stage.parent(u)
    ]


def tree_role(stage: Stage, v: int) -> str:
    """The role of the link from v up to its nearest drawn ancestor."""
    return "tree" if stage.above[v] == stage.parent(v) else "stretch"


def _graph(stage: Stage, role: str) -> Picture:
    picture = Picture().stroke(role, ((u, v) for u, v, _ in stage.edges))
    if role == "edge":
        picture.stroke("stretch", ((u, v) for v, u in stage.above.items() if u != stage.parent(v)))
    return picture


def _tree(stage: Stage) -> Picture:
    picture = _graph(stage, "faint")
    for role in ("tree", "stretch"):
        picture.stroke(role, ((u, v) for v, u in stage.above.items() if tree_role(stage, v) == role))
    return picture.mark("current", [stage.v0])


def _dense(stage: Stage) -> Picture:
    picture = _tree(stage).stroke("added", added_edges(stage))
    picture.mark("member", (v for v in stage.drawn[1:] if stage.anchor(v) == v))
    return picture


def _partitions(stage: Stage) -> Picture:
    inside: dict[int, list[int]] = defaultdict(list)
    for v in stage.drawn:
        inside[stage.anchor(v)].append(v)
    picture = Picture(regions=True)
    for anchor, vertices in inside.items():
        group = stage.groups[anchor]
        links = ((v if v == anchor else stage.above[v], v) for v in vertices)
        picture.stroke("territory", links, group).mark("group", vertices, group)
        if hidden := int(stage.sizes[anchor]) - len(vertices):
            picture.halos.append((anchor, group, hidden / stage.graph.n))
    picture.strokes += (_tree(stage) if len(added_edges(stage)) > CROWD else _dense(stage)).strokes
    picture.mark("anchor", (a for a in inside if a != stage.v0 and stage.shown[a]))
    return picture.mark("current", [stage.v0], stage.groups[stage.v0])
