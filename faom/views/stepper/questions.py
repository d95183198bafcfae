"""Questions that are answered by a choice. Every answer that differs from ours only by a tie is right."""

from faom.algorithm.rules import RULES
from faom.algorithm.ties import below, equal
from faom.text import number
from faom.views.picture.layers import Pair, Picture
from faom.views.stepper.fine import beaten_by
from faom.views.stepper.frames import Answer, FrameTable, Question
from faom.views.stepper.outcomes import needs_test, verdict
from faom.views.stepper.scene import Scene, ancestors

CHOICES = 5
MOVES_OFFERED = 3
WAITING_OFFERED = 100  # the farthest place after the set from which a wrong answer comes
VERTICES_TRACED = 2000  # in the search for tied paths
VERTICES_TRIED = 20  # in the search for a shortcut with a wrong answer beside it


def who_joins(scene: Scene) -> Question | None:
    members, distance = scene.partitions.members.tolist(), scene.iteration.distance
    last, settled = members[-1], set(members[:-1])
    waiting = scene.iteration.order[len(settled) :][:WAITING_OFFERED].tolist()
    if not settled or len(waiting) < 2:
        return None

    def choice(v: int) -> Answer:
        name, far, least = scene.name(v), number(distance[v]), number(distance[last])
        if below(distance[last], distance[v]):
            return Answer(
                name, False, f"{name} is {far} away, but {scene.name(last)} is only {least} away.", v
            )
        tie = "" if v == last else f" It ties with {scene.name(last)}, which FAOM takes by its rule for ties."
        return Answer(name, True, f"At {least}, no vertex outside the set is nearer than {name}.{tie}", v)

    offered = sorted({*waiting[: CHOICES - 1], waiting[-1]})
    picture = Picture().mark("member", members[1:-1]).mark("choice", offered)
    picture.about("The choices", [scene.v0, *offered])
    prompt = (
        f"The k-nearest set holds the k = {len(members):,} vertices nearest to "
        f"{scene.name(scene.v0)}, itself "
        "included. It has one place left. Who takes it?"
    )
    return Question(prompt, "tree", picture, [choice(v) for v in offered])


def which_partition(scene: Scene) -> Question | None:
    outside = scene.iteration.order[scene.trace.k :][:WAITING_OFFERED].tolist()
    anchors = scene.anchors
    if not outside or len(anchors) < 2:
        return None
    v = max(outside, key=lambda u: (scene.anchor(u) != scene.v0, scene.partitions.height[u]))
    anchor, name, possible = scene.anchor(v), scene.name(v), _possible_anchors(scene, v)
    if possible is None:
        return None
    reason = f"From {name}, parents lead first to the member {scene.name(anchor)}."

    def choice(a: int) -> Answer:
        if a != anchor and a in possible:
            return Answer(
                scene.name(a),
                True,
                f"An equally short path gives {scene.name(a)}. In our tree it is {scene.name(anchor)}.",
                a,
            )
        beyond = f" {scene.name(a)} comes later." if a in ancestors(scene.iteration, anchor) else ""
        return Answer(scene.name(a), a == anchor, reason + beyond, a)

    offered = sorted(list(dict.fromkeys([anchor, scene.v0, *anchors]))[:CHOICES])
    picture = Picture().mark("choice", offered).mark("focus", [v]).about("The choices", [v, *offered])
    prompt = (
        "Follow parents from a vertex to the first member: that is its anchor. "
        f"Which is the anchor of {name}?"
    )
    return Question(prompt, "dense", picture, [choice(a) for a in offered])


def _possible_anchors(scene: Scene, v: int) -> set[int] | None:
    """The last member on each shortest path from the current vertex to v; None if there are too many."""
    distance, seen, queue = scene.iteration.distance, {v}, [v]
    while queue:
        if len(seen) > VERTICES_TRACED:
            return None
        u = queue.pop()
        if scene.anchor(u) != u:
            others, lengths = scene.graph.incident(u)
            fresh = set(others[equal(distance[others] + lengths, distance[u])].tolist()) - seen
            seen |= fresh
            queue += fresh
    return {u for u in seen if scene.anchor(u) == u}


def which_shortcut(scene: Scene) -> Question | None:
    """One of a vertex's shortcuts, among edges that it does not keep."""
    first = scene.subject
    if not scene.shortcuts.count[first]:
        return None
    keepers = [first, *(u for u in scene.nearest if scene.shortcuts.count[u])][:VERTICES_TRIED]
    # The phase before has shown the subject's best shortcut.
    keepers = [v for v in keepers if v != first or scene.shortcuts.count[v] > 1]
    if not keepers:
        return None
    asked = ((v, choices) for v in keepers if len(choices := _edge_answers(scene, v)) > 1)
    v, choices = next(asked, (keepers[0], _edge_answers(scene, keepers[0])))
    if not choices:
        return None
    edges = sorted(list(choices)[: CHOICES - 1])
    none = Answer("None", False, f"It keeps {next(iter(choices.values())).text}, which beats the old route.")
    prompt = f"Which of these edges does {scene.name(v)} keep as a shortcut?"
    picture = Picture().mark("focus", [v]).stroke("choice", edges)
    picture.about("The choices", [v, *(end for edge in edges for end in edge)])
    return Question(prompt, "partitions", picture, [*(choices[edge] for edge in edges), none])


def _edge_answers(scene: Scene, v: int) -> dict[Pair, Answer]:
    """The least of the shortcuts of v, and then the edges that v passes over."""
    weighed = scene.explainer.weighed_edges(v)
    choices = {}
    for one in [one for one in weighed if one.kept][-1:] + [one for one in weighed if not one.kept][:CHOICES]:
        edge, winner = scene.edge_name(one.s, one.t), beaten_by(scene, one, weighed)
        reason = f"{edge} has the effect {number(one.effect)}"
        right = winner is not None and bool(equal(one.effect, winner.effect))
        if right:
            reason += ", and no edge into that partition has more."
        elif winner:
            reason += (
                f", but {scene.edge_name(winner.s, winner.t)} has {number(winner.effect)} in the same "
                "partition."
            )
        else:
            reason = f"{edge} has no effect: the old routes, through the anchors, are as good."
        choices[one.s, one.t] = Answer(edge, right, reason)
    for t in scene.unused_from(v).tolist():
        if scene.anchor(t) == scene.anchor(v):
            edge = scene.edge_name(v, t)
            choices[v, t] = Answer(
                edge, False, f"{edge} stays in one partition, and a shortcut must leave it."
            )
    return choices if any(one.kept for one in weighed) else {}


def move_or_stop(scene: Scene) -> Question | None:
    """What the bounds decide. They are listed in the graph's order, and no candidate is marked."""
    iteration, candidate, rule = scene.iteration, scene.iteration.candidate, RULES[scene.trace.rule]
    if candidate is None:
        return None
    bounds, eligible = scene.bounds.shortcut, rule.eligible(iteration.distance, scene.partitions.members)
    rivals = (v for v in (candidate, *scene.by_bound) if eligible[v] and v != scene.v0)
    listed = sorted(list(dict.fromkeys(rivals))[: CHOICES + MOVES_OFFERED])
    offered = sorted(sorted(listed, key=lambda v: (v != candidate, bounds[v]))[:MOVES_OFFERED])
    tests, reason = needs_test(scene), verdict(scene)
    moves = iteration.decision == "move" and not tests
    choices = [
        Answer(f"Move to {scene.name(v)}", moves and bool(equal(bounds[v], bounds[candidate])), reason, v)
        for v in offered
    ]
    choices += [Answer("Test one first", tests, reason)] if rule.decided_by == "cost" else []
    choices.append(Answer("Stop", not moves and not tests, reason))
    picture = Picture(key=[(scene.bound_name, "text")]).mark("current", [scene.v0]).mark("choice", offered)
    picture.note(scene.v0, f"cost {number(iteration.cost)}", "v0").about("The choices", [scene.v0, *offered])
    for v in dict.fromkeys([*offered, *listed]):
        picture.note(v, number(bounds[v]))
    rows = [(v, [scene.name(v), number(bounds[v])]) for v in listed]
    facts = FrameTable(
        ["Vertex", scene.bound_name.capitalize()],
        rows,
        "The least bounds among the vertices that the search may move to.",
    )
    prompt = (
        f"The search is at {scene.name(scene.v0)}. Given its cost and these bounds, what does it do next?"
    )
    return Question(prompt, "graph", picture, choices, facts)
