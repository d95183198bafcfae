"""The frames that say what came of an iteration."""

from faom.algorithm.rules import RULES
from faom.algorithm.ties import below
from faom.text import number
from faom.views.picture.layers import Picture
from faom.views.stepper.frame_tables import Columns, cost_table, table
from faom.views.stepper.frames import Frame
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
