"""What predict mode asks. Every answer that differs from ours only by a tie is right."""

from faom.algorithm.explain import offers
from faom.algorithm.ties import below, equal
from faom.views.stepper.fine import beaten_by
from faom.views.stepper.frames import Choice, Pair, Picture, Question
from faom.views.stepper.outcomes import verdict
from faom.views.stepper.stage import Stage, ancestors, featured
from faom.views.text import number

CHOICES = 5
VERTICES_TRACED = 2000  # in the search for tied paths
VERTICES_TRIED = 20  # in the search for a contested shortcut


def who_joins(stage: Stage) -> Question | None:
    members, distance = stage.partitions.members.tolist(), stage.iteration.distance
    last, settled = members[-1], set(members[:-1])
    waiting = [v for v in stage.drawn if v not in settled]
    if not settled or len(waiting) < 2 or not stage.shown[last]:
        return None

    def choice(v: int) -> Choice:
        name, far, least = stage.name(v), number(distance[v]), number(distance[last])
        if below(distance[last], distance[v]):
            return Choice(
                name, False, f"{name} is {far} away, but {stage.name(last)} is only {least} away.", v
            )
        tie = "" if v == last else f" It ties with {stage.name(last)}, which FAOM takes by its rule for ties."
        return Choice(name, True, f"At {least}, no vertex outside the set is nearer than {name}.{tie}", v)

    offered = sorted({*waiting[: CHOICES - 1], waiting[-1]})
    picture = Picture().mark("member", (v for v in members[1:-1] if stage.shown[v])).mark("choice", offered)
    prompt = (
        f"With k = {len(members):,}, the k-nearest set of {stage.name(stage.v0)} has one place left. Who "
        "takes it?"
    )
    return Question(prompt, "tree", picture, [choice(v) for v in offered])


def which_partition(stage: Stage) -> Question | None:
    outside = [v for v in stage.drawn if stage.anchor(v) != v]
    anchors = [a for a in stage.groups if stage.shown[a]]
    if not outside or len(anchors) < 2:
        return None
    v = max(outside, key=lambda u: (stage.anchor(u) != stage.v0, stage.partitions.height[u]))
    anchor, name, possible = stage.anchor(v), stage.name(v), _possible_anchors(stage, v)
    if possible is None:
        return None
    reason = f"Going up the tree from {name}, the first member is {stage.name(anchor)}."

    def choice(a: int) -> Choice:
        if a != anchor and a in possible:
            return Choice(
                stage.name(a),
                True,
                f"An equally short path gives {stage.name(a)}. In our tree it is {stage.name(anchor)}.",
                a,
            )
        beyond = f" {stage.name(a)} comes later." if a in ancestors(stage.iteration, anchor) else ""
        return Choice(stage.name(a), a == anchor, reason + beyond, a)

    offered = sorted(list(dict.fromkeys([anchor, stage.v0, *anchors]))[:CHOICES])
    picture = Picture().mark("choice", offered).mark("focus", [v])
    prompt = (
        f"Each vertex joins the partition of one member of the k-nearest set. Whose partition is {name} in?"
    )
    return Question(prompt, "dense", picture, [choice(a) for a in offered])


def _possible_anchors(stage: Stage, v: int) -> set[int] | None:
    """The last member on each shortest path from the current vertex to v; None if there are too many."""
    distance, seen, queue = stage.iteration.distance, {v}, [v]
    while queue:
        if len(seen) > VERTICES_TRACED:
            return None
        u = queue.pop()
        if stage.anchor(u) != u:
            others, lengths = stage.graph.incident(u)
            fresh = set(others[equal(distance[others] + lengths, distance[u])].tolist()) - seen
            seen |= fresh
            queue += fresh
    return {u for u in seen if stage.anchor(u) == u}


def which_shortcut(stage: Stage) -> Question | None:
    """One of a vertex's shortcuts, among edges that it does not keep."""
    first = featured(stage.graph, stage.iteration)
    if first is None:
        return None
    keepers = [first, *(u for u in stage.drawn if stage.shortcuts.count[u])][:VERTICES_TRIED]
    contests = ((v, choices) for v in keepers if len(choices := _contest(stage, v)) > 1)
    v, choices = next(contests, (first, _contest(stage, first)))
    if not choices:
        return None
    edges = sorted(list(choices)[: CHOICES - 1])
    none = Choice("None", False, f"It keeps {next(iter(choices.values())).text}, which beats the old route.")
    prompt = f"Which of these edges does {stage.name(v)} keep as a shortcut?"
    picture = Picture().mark("focus", [v]).stroke("choice", edges)
    return Question(prompt, "partitions", picture, [*(choices[edge] for edge in edges), none])


def _contest(stage: Stage, v: int) -> dict[Pair, Choice]:
    """A drawn shortcut of v, and then the drawn edges that v passes over."""
    weighed = offers(stage.graph, stage.iteration, v)
    drawn = [offer for offer in weighed if stage.shown[offer.s] and stage.shown[offer.t]]
    choices = {}
    for offer in [offer for offer in drawn if offer.kept][:1] + [offer for offer in drawn if not offer.kept]:
        edge, winner = stage.edge_name(offer.s, offer.t), beaten_by(stage, offer, weighed)
        reason = f"{edge} saves {number(offer.effect)}"
        right = winner is not None and bool(equal(offer.effect, winner.effect))
        if right:
            reason += ", and no edge into that partition saves more."
        elif winner:
            reason += (
                f", but {stage.edge_name(winner.s, winner.t)} saves {number(winner.effect)} in the same "
                "partition."
            )
        else:
            reason = f"{edge} saves nothing on the route through the anchors."
        choices[offer.s, offer.t] = Choice(edge, right, reason)
    for t in stage.unused_from(v).tolist():
        if stage.shown[t] and stage.anchor(t) == stage.anchor(v):
            edge = stage.edge_name(v, t)
            choices[v, t] = Choice(
                edge, False, f"{edge} stays in one partition, and a shortcut must leave it."
            )
    return choices if any(offer.kept for offer in drawn) else {}


def move_or_stop(stage: Stage) -> Question | None:
    iteration, candidate = stage.iteration, stage.iteration.candidate
    if candidate is None:
        return None
    bound, rule = stage.bounds.shortcut[candidate], stage.trace.rule
    facts = f"bound {number(bound)}"
    if rule == "verify" and not below(bound, iteration.cost):
        facts += f" and exact cost {number(stage.trace.iterations[stage.index + 1].cost)}"
    picture = (
        Picture()
        .mark("candidate", [candidate])
        .mark("current", [stage.v0])
        .note(candidate, facts, "candidate")
    )
    prompt = (
        f"{stage.name(stage.v0)} costs {number(iteration.cost)}. The candidate, {stage.name(candidate)}, "
        f"has {facts}. "
        f"What does the {rule} rule do?"
    )
    moves, reason = iteration.decision == "move", verdict(stage)
    return Question(
        prompt, "graph", picture, [Choice("Move", moves, reason), Choice("Stop", not moves, reason)]
    )


QUESTIONS = {
    "nearest": who_joins,
    "partitions": which_partition,
    "shortcuts": which_shortcut,
    "decision": move_or_stop,
}
