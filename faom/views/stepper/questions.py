"""What predict mode asks. Every answer that differs from ours only by a tie is right."""

from collections import defaultdict

from faom.algorithm.explain import Offer, offers
from faom.algorithm.ties import below, equal
from faom.views.stepper.frames import Choice, Picture, Question
from faom.views.stepper.outcomes import verdict
from faom.views.stepper.stage import Stage, ancestors, featured
from faom.views.text import number

CHOICES = 5
VERTICES_TRACED = 2000  # in the search for tied paths
VERTICES_TRIED = 60  # in the search for a contested shortcut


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
    v = featured(stage.graph, stage.iteration)
    if v is None:
        return None
    keepers = [u for u in stage.drawn if stage.shortcuts.count[u]][:VERTICES_TRIED]
    contests = [(u, rivals) for u in (v, *keepers) for rivals in _rivals(stage, u)]
    if not contests:
        return None
    v, rivals = max(contests, key=lambda contest: len(contest[1]) > 1)
    winner = rivals[0]
    best = f"{stage.edge_name(winner.s, winner.t)} saves {number(winner.effect)}"

    def choice(offer: Offer) -> Choice:
        edge, tie = stage.edge_name(offer.s, offer.t), bool(equal(offer.effect, winner.effect))
        if offer.kept:
            return Choice(edge, True, f"{best}, and no edge into that partition saves more.")
        return Choice(
            edge,
            tie,
            f"{edge} saves {number(offer.effect)}, {'and' if tie else 'but'} {best}{': a tie' * tie}.",
        )

    rivals = sorted(rivals[: CHOICES - 1], key=lambda offer: (offer.s, offer.t))
    picture = Picture().mark("focus", [v]).stroke("active", ((offer.s, offer.t) for offer in rivals))
    prompt = (
        f"Which edge into {stage.name(stage.anchor(winner.t))}'s partition does {stage.name(v)} keep as a "
        "shortcut?"
    )
    none = Choice("None", False, f"{best}: it beats the route through the anchors.")
    return Question(prompt, "partitions", picture, [*map(choice, rivals), none])


def _rivals(stage: Stage, v: int) -> list[list[Offer]]:
    """The drawn edges that v weighs for each partition that it keeps one into, the winner first."""
    into: dict[int, list[Offer]] = defaultdict(list)
    for offer in sorted(
        offers(stage.graph, stage.iteration, v), key=lambda offer: (not offer.kept, -offer.effect)
    ):
        if stage.shown[offer.s] and stage.shown[offer.t]:
            into[stage.anchor(offer.t)].append(offer)
    return [rivals for rivals in into.values() if rivals[0].kept]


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
