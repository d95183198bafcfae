"""The frames that say what came of an iteration, and of the run."""

from collections.abc import Sequence

from faom.algorithm.rules import RULES
from faom.algorithm.ties import below
from faom.text import counted, listed, number
from faom.views.picture.layers import Picture
from faom.views.picture.roles import MEDIANS_MARKED
from faom.views.stepper.frame_tables import Columns, cost_table, table
from faom.views.stepper.frames import Frame, FrameTable
from faom.views.stepper.scene import Scene


def decision(scene: Scene) -> Frame:
    iteration, candidate = scene.iteration, scene.iteration.candidate
    picture = scene.path_picture().note(scene.v0, f"cost {number(iteration.cost)}", "v0")
    scene.near_v0(picture)
    if candidate is not None and candidate != scene.v0:
        picture.mark("candidate", [candidate]).about("The candidate", [candidate, scene.v0])
        picture.note(candidate, f"bound {number(scene.bounds.shortcut[candidate])}", "candidate")
        if iteration.decision == "move":
            picture.stroke("move", [(scene.v0, candidate)])
    eligible = RULES[scene.trace.rule].eligible(iteration.distance, scene.partitions.members)
    columns: Columns = {
        "Bound": lambda v: number(scene.bounds.shortcut[v]),
        "Role": lambda v: _role(scene, v, eligible[v]),
    }
    facts = table(scene, "Least bound first.", scene.by_bound, columns)
    return Frame("move" if iteration.decision == "move" else "stop", verdict(scene), "graph", picture, facts)


def _role(scene: Scene, v: int, eligible: bool) -> str:
    if v in (scene.v0, scene.iteration.candidate):
        return "current" if v == scene.v0 else "candidate"
    return "" if eligible else "not eligible"


def verdict(scene: Scene) -> str:
    """Why the search moves or stops."""
    return RULES[scene.trace.rule].verdict(scene.trace, scene.index, scene.name)


def rejected(scene: Scene) -> Frame:
    """The last tree of a `verify` run."""
    kept = scene.trace.iterations[scene.index - 1]
    name, cost = scene.name(scene.v0), number(scene.iteration.cost)
    sentence = (
        f"This is the tree built to test {name}. It gives an exact cost of {cost}, which is not below "
        f"{scene.name(kept.v0)}'s {number(kept.cost)}. So it is thrown away, and no bounds are made from it."
    )
    picture = Picture().mark("candidate", [scene.v0]).mark("current", [int(kept.v0)])
    picture.note(scene.v0, f"cost {cost}", "candidate").note(int(kept.v0), f"cost {number(kept.cost)}", "v0")
    picture.about("The rejected candidate", [scene.v0, int(kept.v0)])
    return Frame("stop", sentence, "tree", picture, cost_table(scene))


def result(scene: Scene, medians: Sequence[int], least: float | None) -> Frame:
    """The vertex found beside the true 1-median. `least` is None while that is not known."""
    cost, trees = scene.iteration.cost, counted(len(scene.trace.iterations), "shortest-path tree")
    sentence = f"FAOM returns {scene.name(scene.v0)}, with cost {number(cost)}, after {trees}. "
    picture = (
        scene.path_picture()
        .mark("found", [scene.v0])
        .about("The end of the search", [scene.v0, *medians[:1], *scene.path[-2:]])
    )
    picture.note(scene.v0, f"found: {number(cost)}", "v0")
    rows = [(scene.v0, [scene.name(scene.v0), "found by FAOM", number(cost)])]
    frame = Frame("result", sentence, "graph", picture, FrameTable(["Vertex", "", "Cost"], rows))
    if least is None:
        frame.sentence += (
            "Whether that is the true 1-median takes an exact search, which is slower on a graph this size."
        )
        frame.request = "median", "Find the true 1-median"
        return frame
    hit = not below(least, cost)
    others = [v for v in medians if v != scene.v0]
    picture.mark("median", others[:MEDIANS_MARKED] + [scene.v0] * hit)
    rows += [(v, [scene.name(v), "true 1-median", number(least)]) for v in [scene.v0] * hit + others][
        : scene.rows
    ]
    if hit:
        tie = f", tied with {listed([scene.name(v) for v in others], 3)}" if others else ""
        frame.sentence += (
            f"It is {'a' if others else 'the'} true 1-median{tie}: the ratio of found to least cost is 1."
        )
    else:
        picture.note(others[0], f"least: {number(least)}")
        ratio = (
            f"The ratio is {_ratio(cost / least)}"
            if least
            else "That least cost is zero, so there is no ratio"
        )
        frame.sentence += (
            f"The true 1-median is {scene.name(others[0])}, with cost {number(least)}. {ratio}. "
            "The search stopped in a local minimum; another start or a larger k may escape it. "
            f"Click {scene.name(others[0])} to see what its bound missed."
        )
    return frame


def _ratio(ratio: float) -> str:
    return f"{ratio:.3f}" if ratio >= 1.0005 else f"1 + {ratio - 1:.1g}"
