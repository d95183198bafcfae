"""The pictures that several frames of an iteration are painted over."""

from collections import defaultdict

from faom.views.stepper.frames import Pair, Picture
from faom.views.stepper.scene import CROWD, Scene


def backgrounds(scene: Scene) -> dict[str, Picture]:
    found = {"graph": _graph(scene, "edge"), "bare": _graph(scene, "faint"), "tree": _tree(scene)}
    if scene.iteration.partitions is not None:
        found |= {"dense": _dense(scene), "partitions": _partitions(scene)}
    return found


def journey(scene: Scene) -> Picture:
    """The moves that led to this iteration."""
    return Picture().stroke("move", scene.travelled).mark("visited", (u for u, _ in scene.travelled))


def added_edges(scene: Scene) -> list[Pair]:
    """The drawn edges between members that the tree does not have."""
    return [
        (u, v)
        for u, v, _ in scene.edges
        if scene.anchor(u) == u and scene.anchor(v) == v and u != scene.parent(v) and v != scene.parent(u)
    ]


def tree_role(scene: Scene, v: int) -> str:
    """The role of the link from v up to its nearest drawn ancestor."""
    return "tree" if scene.above[v] == scene.parent(v) else "stretch"


def _graph(scene: Scene, role: str) -> Picture:
    picture = Picture().stroke(role, ((u, v) for u, v, _ in scene.edges))
    if role == "edge":
        picture.stroke("stretch", ((u, v) for v, u in scene.above.items() if u != scene.parent(v)))
    return picture


def _tree(scene: Scene) -> Picture:
    picture = _graph(scene, "faint")
    for role in ("tree", "stretch"):
        picture.stroke(role, ((u, v) for v, u in scene.above.items() if tree_role(scene, v) == role))
    return picture.mark("current", [scene.v0])


def _dense(scene: Scene) -> Picture:
    picture = _tree(scene).stroke("added", added_edges(scene))
    picture.mark("member", (v for v in scene.drawn[1:] if scene.anchor(v) == v))
    return picture


def _partitions(scene: Scene) -> Picture:
    inside: dict[int, list[int]] = defaultdict(list)
    for v in scene.drawn:
        inside[scene.anchor(v)].append(v)
    picture = Picture(regions=True)
    for anchor, vertices in inside.items():
        group = scene.groups[anchor]
        links = ((v if v == anchor else scene.above[v], v) for v in vertices)
        picture.stroke("territory", links, group).mark("group", vertices, group)
        if hidden := int(scene.sizes[anchor]) - len(vertices):
            picture.halos.append((anchor, group, hidden / scene.graph.n))
    picture.strokes += (_tree(scene) if len(added_edges(scene)) > CROWD else _dense(scene)).strokes
    picture.mark("anchor", (a for a in inside if a != scene.v0 and scene.shown[a]))
    return picture.mark("current", [scene.v0], scene.groups[scene.v0])
