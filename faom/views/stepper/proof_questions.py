"""Questions about a best-first run."""

from faom.algorithm.ties import equal
from faom.text import number
from faom.views.picture.layers import Picture
from faom.views.stepper.frames import Answer, Question
from faom.views.stepper.outcomes import verdict
from faom.views.stepper.proof_frames import BOUNDS_KEY, bounds_note, bounds_table, left_in_order, standing_of
from faom.views.stepper.scene import Scene

LEFT_OFFERED, RULED_OUT_OFFERED = 3, 2
CRITERIA = {"upper": "upper bound", "upper + lower": "sum of its two bounds", "lower": "lower bound"}


def next_root(scene: Scene) -> Question | None:
    """Which vertex gets the next tree, among some that are left and some that this tree rules out."""
    standing, known = standing_of(scene)
    out = [v for v in standing.ruled_out[: scene.rows].tolist() if v not in scene.path]
    left = left_in_order(scene, LEFT_OFFERED)
    offered = sorted([*left, *sorted(out, key=known.upper.__getitem__)[:RULED_OUT_OFFERED]])
    if standing.choice is None or len(offered) < 2:
        return None
    values, reason = known.values(standing.choice.criterion), verdict(scene)
    choices = [
        Answer(scene.name(v), v in left and bool(equal(values[v], values[standing.choice.vertex])), reason, v)
        for v in offered
    ]
    picture = Picture(key=BOUNDS_KEY).mark("tried", scene.path).mark("best", [standing.best])
    picture.mark("choice", offered).about("The choices", offered)
    others = [] if scene.crowded else range(scene.graph.n)
    picture.notes = [(v, bounds_note(scene, v)) for v in dict.fromkeys([standing.best, *offered, *others])]
    prompt = (
        f"The best cost so far is {number(standing.best_cost)}. Of the vertices that this does not rule out, "
        f"the one with the least {CRITERIA[standing.choice.criterion]} is tried next. Which is it?"
    )
    return Question(prompt, "graph", picture, choices, bounds_table(scene, "Choose one of these.", offered))
