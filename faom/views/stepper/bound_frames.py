"""The frames that work out a tree bound and a dense bound."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from faom.algorithm.tree import tree_from
from faom.text import number
from faom.views.picture.layers import Picture
from faom.views.picture.placement import SMALL_GRAPH
from faom.views.stepper.frame_tables import FEW_ROWS, Columns, fits, product_table, table
from faom.views.stepper.frames import Frame, FrameTable
from faom.views.stepper.savings import in_subtree, tree_distances
from faom.views.stepper.scene import SETS_MARKED_UP_TO, Scene, ancestors
from faom.views.stepper.sums import Step, heights_sum, member_formula, step_to, weighted_sum

Kind = Literal["tree", "dense"]

MEMBERS_IN_A_SENTENCE = 4
MEMBERS_IN_A_GRID = 6
D_MEANS = "D is the distance between two members, by way of members only."


def tree_bound(scene: Scene, v: int | None = None) -> Frame:
    """The tree bound of v or the subject: by its definition, or in a crowd by a step from the parent."""
    v = scene.subject if v is None else v
    if scene.crowded and v != scene.v0:
        return tree_step(scene, v)
    name, bound, distance = scene.name(v), number(scene.bounds.tree[v]), tree_distances(scene, v)
    sentence = (
        f"With tree edges alone, the cost of {name} would be {bound}: its tree bound. Leaving edges out "
        "never shortens a trip, so a bound is never less than the exact cost."
    )
    picture = Picture(key=[(f"tree distance from {name}", "tree")]).mark("focus", [v])
    picture.about(f"Around {name}", scene.around(v))
    for u in scene.nearest:
        picture.note(u, number(distance[u]), "tree")
    facts = product_table(scene, f"Trips from {name} along the tree.", distance, f"Tree bound of {name}")
    if not scene.crowded and v != scene.v0:
        order = scene.iteration.order
        cost = weighted_sum(scene.graph.weights[order], tree_from(scene.graph, v).distance[order])
        facts.working = [*facts.working, f"Exact cost, by any edges = {cost}"]
    return Frame("tree", sentence, "tree", picture, facts)


def tree_step(scene: Scene, v: int) -> Frame:
    """The tree bound of v, from its parent's."""
    step = step_to(scene, v, "tree")
    sentence = (
        f"A tree bound is a cost by tree edges alone. The step to {scene.name(v)} from its parent "
        f"{scene.name(step.parent)} {step.words}: {step.difference}."
    )
    way = [v, *ancestors(scene.iteration, v)][:FEW_ROWS][::-1]
    return _step_frame(scene, step, "tree", sentence, way if scene.crowded else scene.nearest, shade=True)


def outward(
    scene: Scene, v: int | None = None, found: Sequence[int] | None = None, shade: bool = True
) -> Frame:
    """The dense bound of v, which is no member, from its parent's. `found` are the vertices to list."""
    v = scene.outsider if v is None else v
    step = step_to(scene, v, "dense")
    sentence = (
        f"The step to {scene.name(v)} from its parent {scene.name(step.parent)}, of length "
        f"{number(step.length)}, {step.words}. So the dense bound of {scene.name(v)} is {step.difference}."
    )
    if scene.crowded or found is None:
        found = scene.from_anchor(v)[-FEW_ROWS:] if scene.crowded else scene.nearest
    return _step_frame(scene, step, "dense", sentence, found, shade)


def _step_frame(
    scene: Scene, step: Step, kind: Kind, sentence: str, found: Sequence[int], shade: bool
) -> Frame:
    v, bounds = step.v, getattr(scene.bounds, kind)
    picture = _two_sides(scene, v) if shade else Picture()
    picture.key = [(f"{kind} bound", kind)]
    picture.stroke("active", [(step.parent, v)]).mark("focus" if scene.crowded else "lit", [v])
    picture.about(f"Around {scene.name(v)}", scene.around(v))
    for u in dict.fromkeys([v, step.parent, *found]):
        picture.note(u, number(bounds[u]), kind)

    stepped = {u for u in found if u != scene.v0 and (kind == "tree" or not scene.is_member(u))}
    columns: Columns = {
        "Parent": lambda u: scene.name(scene.parent(u)) if u in stepped else "",
        "Length": lambda u: number(scene.length(scene.parent(u), u)) if u in stepped else "",
        "W": lambda u: number(scene.subtree_weight(u)) if u in stepped else "",
        "Bound": lambda u: number(bounds[u]),
    }
    caption = (
        f"{kind.title()} bound = the parent's + (total weight − 2 × W) × length. W is the weight of the "
        f"vertex's subtree: itself and all that the tree reaches through it. The total weight is "
        f"{number(step.total)}."
    )
    facts = table(scene, caption, found, columns, total=len(found))
    facts.working, facts.lit = [f"{kind.title()} bound of {scene.name(v)} = {step.formula}"], v
    return Frame("tree" if kind == "tree" else "outward", sentence, kind, picture, facts)


def _two_sides(scene: Scene, v: int) -> Picture:
    """The subtree of v, which the step to v brings nearer, and the rest."""
    picture = Picture()
    if scene.graph.n > SETS_MARKED_UP_TO:
        return picture
    nearer = in_subtree(scene, v)
    if scene.graph.n > SMALL_GRAPH:
        return picture.dimmed().mark("nearer", np.flatnonzero(nearer))
    for role, side in (("nearer", nearer), ("farther", ~nearer)):
        vertices = np.flatnonzero(side).tolist()
        picture.stroke(role, ((u if u in (v, scene.v0) else scene.parent(u), u) for u in vertices))
    return picture


def dense(scene: Scene, v: int | None = None) -> Frame:
    """The dense bound of v, or of a member that serves as the example."""
    if v is not None and not scene.is_member(v):
        return outward(scene, v)
    return member_bound(scene, scene.example_member if v is None else v, scene.members, scene.rows)


def member_bound(scene: Scene, a: int, found: Sequence[int], rows: int) -> Frame:
    """The dense bound of the member a. Only the members `found` show theirs."""
    name, weight, bound = scene.name(a), scene.partitions.weight, scene.bounds.dense
    distances, within = scene.explainer.member_distances(a), number(scene.to_anchors)
    formula, products = member_formula(scene, a), distances * weight[scene.partitions.members]
    if len(scene.members) > MEMBERS_IN_A_SENTENCE:
        brief = f"{within} + {number(products.sum())} = {number(bound[a])}"
    else:
        brief = formula
    sentence = (
        f"A dense bound is a cost in the dense graph. From the member {name}, a trip takes D to its end's "
        f"anchor and h from there. So add each anchor's D × W to the total of weight × h: {brief}."
    )
    picture = heights_picture(scene).mark("focus", [a]).about("The anchors", [a, *scene.members[:rows]])
    picture.notes.insert(0, (a, [(f"bound {number(bound[a])}", "dense")]))
    facts = member_grid(scene, found)
    if facts is None:
        place = {b: i for i, b in enumerate(scene.members)}
        largest = np.argsort(-products, kind="stable")[:rows]
        columns: Columns = {
            "D": lambda b: number(distances[place[b]]),
            "W": lambda b: number(weight[b]),
            "D × W": lambda b: number(distances[place[b]] * weight[b]),
        }
        members, caption = scene.partitions.members[largest].tolist(), f"{D_MEANS} Here it is from {name}."
        facts = table(scene, caption, members, columns, first="Member", total=len(scene.members))
    facts.caption += " W is a partition's weight, and h the distance to the anchor."
    facts.working = [f"Total of weight × h = {heights_sum(scene)}", f"Dense bound of {name} = {formula}"]
    facts.lit = a
    return Frame("dense", sentence, "partitions", picture, facts)


def heights_picture(scene: Scene) -> Picture:
    """Each vertex's h, unless that would bury the picture."""
    picture = Picture()
    for u in [] if scene.crowded else scene.nearest[len(scene.members) :]:
        picture.key = [("h, the distance to the anchor", "text")]
        picture.note(u, f"h {number(scene.partitions.height[u])}")
    return picture


def member_grid(scene: Scene, found: Sequence[int] | None = None) -> FrameTable | None:
    """D between all members, or None if it has no room. Given `found`, also W and their dense bounds."""
    members = scene.members
    if len(members) > MEMBERS_IN_A_GRID:
        return None
    columns = ["D", *map(scene.name, members)]
    rows = [(a, [scene.name(a), *map(number, scene.explainer.member_distances(a))]) for a in members]
    if found is not None:
        columns.append("Bound")
        for a, cells in rows:
            cells.append(number(scene.bounds.dense[a]) if a in found else "")
        rows.append((scene.v0, ["W", *map(number, scene.partitions.weight[members]), ""]))
    grid = FrameTable(columns, rows, D_MEANS)
    return grid if fits(grid) else None
