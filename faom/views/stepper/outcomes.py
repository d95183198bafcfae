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
        if iteration.decision == "move" and not needs_test(scene):
            picture.stroke("move", [(scene.v0, candidate)])
    eligible = RULES[scene.trace.rule].eligible(iteration.distance, scene.partitions.members)
    columns: Columns = {
        "Bound": lambda v: number(scene.bounds.shortcut[v]),
        "Role": lambda v: _role(scene, v, eligible[v]),
    }
    facts = table(scene, f"{scene.bound_name.capitalize()}s, least first.", scene.by_bound, columns)
    line = "test" if needs_test(scene) else "move" if iteration.decision == "move" else "stop"
    return Frame(line, verdict(scene), "graph", picture, facts, chart=scene.index > 0)


def needs_test(scene: Scene) -> bool:
    """Whether the bounds leave the move open, so that the candidate's own tree decides."""
    candidate = scene.iteration.candidate
    if RULES[scene.trace.rule].decided_by != "cost" or candidate is None:
        return False
    return not below(scene.bounds.shortcut[candidate], scene.iteration.cost)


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
        f"The tree grown to test {name} gives it the cost {cost}. That is not less than {number(kept.cost)}, "
        f"so the candidate is rejected and the search stops at {scene.name(kept.v0)}."
    )
    picture = Picture().mark("candidate", [scene.v0]).mark("current", [int(kept.v0)])
    picture.note(scene.v0, f"cost {cost}", "candidate").note(int(kept.v0), f"cost {number(kept.cost)}", "v0")
    picture.about("The rejected candidate", [scene.v0, int(kept.v0)])
    for v in [] if scene.crowded else scene.nearest:
        picture.key = [(f"distance from {name}", "tree")]
        picture.note(v, number(scene.iteration.distance[v]), "tree")
    return Frame("stop", sentence, "tree", picture, cost_table(scene), chart=True)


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
    facts = FrameTable(["Vertex", "", "Cost"], rows)
    frame = Frame("result", sentence, "graph", picture, facts, chart=True)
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
            f"The ratio of the two is {_ratio(cost / least)}"
            if least
            else "That least cost is zero, so there is no ratio"
        )
        frame.sentence += (
            f"The true 1-median is {scene.name(others[0])}, with cost {number(least)}. {ratio}. "
            "Such a stop is a local minimum. Another start or k may escape it."
        )
        facts.caption = f"Click {scene.name(others[0])} to see what its bound missed."
    return frame


def _ratio(ratio: float) -> str:
    return f"{ratio:.3f}" if ratio >= 1.0005 else f"1 + {ratio - 1:.1g}"
