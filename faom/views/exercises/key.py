"""The key to a set of sheets: the answers at a glance, then every sum, with links to the app's steps."""

from collections.abc import Iterable, Sequence
from html import escape

from faom.algorithm.records import Shortcut
from faom.algorithm.ties import below
from faom.views.exercises.exercise import Exercise
from faom.views.exercises.markup import document, exact, table
from faom.views.exercises.picture import figure
from faom.views.exercises.sheet import ROUTE_HEADINGS, TITLES
from faom.views.exercises.step_links import step_link
from faom.views.exercises.working import Route, RoutePair
from faom.workspace.model import Cursor

SUMMARY = (
    "sheet",
    "2. cost",
    "3. tree bound",
    "4. members",
    "7. dense bound",
    "8. effect",
    "9. shortcut bound",
    "10. decision",
)


def key_html(exercises: Sequence[Exercise], address: str) -> str:
    """The key, with links to the app at `address`."""
    opening = f"""<h1>FAOM by hand: key</h1>
<p>Terms are defined on the sheets. Each link opens its step in FAOM Explorer, which must be running at
{escape(address)}.</p>
<div class="scrolls" tabindex="0">{table(SUMMARY, map(_summary, exercises), "summary")}</div>"""
    return document("FAOM by hand: key", "\n".join([opening, *(_answers(e, address) for e in exercises)]))


def _summary(exercise: Exercise) -> list[str]:
    working, v = exercise.working, exercise.working.subject
    iteration, bounds = working.iteration, working.bounds
    return [
        escape(exercise.title),
        exact(iteration.cost),
        f"{exercise.name(v)}: {exact(bounds.tree[v])}",
        exercise.joined(working.members),
        exact(bounds.dense[v]),
        " and ".join(exact(effect) for _, _, effect in working.shortcuts[v][: working.asked]),
        exact(bounds.shortcut[v]),
        f"move to {exercise.name(iteration.candidate or 0)}" if iteration.decision == "move" else "stop",
    ]


def _answers(exercise: Exercise, address: str) -> str:
    working, v = exercise.working, exercise.working.subject

    def step(phase: str, vertex: int | None = None, route: int | None = None, what: str = "this step") -> str:
        link = step_link(exercise, address, Cursor(0, phase, None, vertex, route))
        return f' <a href="{escape(link)}">Open {what}</a>' if link else ""

    routes = (
        step("shortcuts", v, route, exercise.edge(s, t))
        for route, (s, t, _) in enumerate(working.shortcuts[v])
    )
    parts = (
        (_tree, step("tree")),
        (_cost, step("current")),
        (_tree_bound, step("tree-bound", v)),
        (_nearest, step("nearest")),
        (_partitions, step("partitions")),
        (_table, step("dense")),
        (_dense, step("dense", v)),
        (_effects, "".join(routes)),
        (_bound, step("shortcuts", v)),
        (_decision, step("decision")),
    )
    answers = "".join(
        f'<div class="question"><div class="heading"><h3>{number}. {title}</h3>{links}</div>\n'
        f"{part(exercise)}</div>\n"
        for number, (title, (part, links)) in enumerate(zip(TITLES, parts, strict=True), 1)
    )
    unlinked = "" if all(links for _, links in parts) else " This graph's labels are too long for links."
    return f"""<article class="key"><h2>{escape(exercise.title)}</h2>
<p>Start {exercise.name(working.iteration.v0)}, k = {len(working.members)}, rule
“{working.workspace.rule}”.{unlinked}</p>
{figure(exercise, solved=True)}
{answers}<div class="question"><h3>The other vertices' shortcuts</h3>
{_other_shortcuts(exercise)}</div></article>"""


def _result(x: float) -> str:
    return f"<strong>{exact(x)}</strong>"


def _sum(terms: Sequence[float], total: float) -> str:
    """Such as "2 + 3 = 5". A total of fewer than two terms stands alone."""
    return f"{' + '.join(map(exact, terms))} = {_result(total)}" if len(terms) > 1 else _result(total)


def _products(pairs: Iterable[tuple[float, float]]) -> str:
    return " + ".join(f"{exact(a)}×{exact(b)}" for a, b in pairs)


def _route(exercise: Exercise, route: Route) -> str:
    return f"{exercise.joined(route.vertices, '–')}: {_sum(route.lengths, route.length)}"


def _weighted_routes(exercise: Exercise, routes: Sequence[Route], what: str, total: float) -> str:
    """A route to each vertex in order, and the sum of weight × length over them."""
    products = _products(zip(exercise.working.graph.weights, (route.length for route in routes), strict=True))
    items = "".join(f"<li>{_route(exercise, route)}</li>" for route in routes if route.lengths)
    return f'<ul class="columns of-routes">{items}</ul><p>{what} = {products} = {_result(total)}</p>'


def _tree(exercise: Exercise) -> str:
    working, (start, *others) = exercise.working, exercise.working.iteration.order.tolist()
    distance, items = working.iteration.distance, [f"{exercise.name(start)}: {_result(0)}, no parent"]
    for v in others:
        parent = working.parent(v)
        terms = [distance[parent], working.length(parent, v)]
        items.append(f"{exercise.name(v)}: {_sum(terms, distance[v])}, parent {exercise.name(parent)}")
    return f"""<p>Nearest first, each distance is the parent's distance + the length of their edge.</p>
<ul class="columns"><li>{"</li><li>".join(items)}</li></ul>"""


def _cost(exercise: Exercise) -> str:
    graph, iteration = exercise.working.graph, exercise.working.iteration
    products = _products(zip(graph.weights, iteration.distance, strict=True))
    return f"""<p>Weight × distance, in the order {exercise.joined(range(graph.n))}:</p>
<p>Cost of {exercise.name(iteration.v0)} = {products} = {_result(iteration.cost)}</p>"""


def _tree_bound(exercise: Exercise) -> str:
    working, v = exercise.working, exercise.working.subject
    routes = [working.route(working.tree, v, u) for u in range(working.graph.n)]
    return _weighted_routes(exercise, routes, f"Tree bound of {exercise.name(v)}", working.bounds.tree[v])


def _nearest(exercise: Exercise) -> str:
    members = exercise.working.members
    return f"<p>The first {len(members)} vertices of answer 1: {exercise.joined(members)}.</p>"


def _partitions(exercise: Exercise) -> str:
    working, partitions = exercise.working, exercise.working.partitions
    rows = []
    for v in range(working.graph.n):
        anchor = int(partitions.anchor[v])
        counted = [u for u in working.partition(v) if v in working.route(working.tree, u, anchor).vertices]
        height = _sum(working.route(working.tree, v, anchor).lengths, partitions.height[v])
        weight = _sum(working.graph.weights[counted].tolist(), partitions.weight[v])
        rows.append([exercise.name(v), exercise.name(anchor), height, exercise.joined(counted), weight])
    return table(["vertex v", "anchor", "h(v)", "subtree within the partition", "W(v)"], rows)


def _table(exercise: Exercise) -> str:
    working, members = exercise.working, exercise.working.members

    def cell(a: int, b: int) -> str:
        route = working.route(working.among_members, a, b)
        return _route(exercise, route) if len(route.lengths) > 1 else _result(route.length)

    rows = ([exercise.name(a), *(cell(a, b) for b in members)] for a in members)
    return table(["D", *map(exercise.name, members)], rows)


def _dense(exercise: Exercise) -> str:
    working, members, dense = exercise.working, exercise.working.members, exercise.working.bounds.dense
    weights, h, W = working.graph.weights, working.partitions.height, working.partitions.weight
    total, to_anchors = float(weights.sum()), float(weights @ h)
    rows = []
    for v in working.iteration.order.tolist():
        if v in members:
            products = _products((working.route(working.among_members, v, b).length, W[b]) for b in members)
            kind, terms = "a member", f"{exact(to_anchors)} + {products}"
        else:
            parent = working.parent(v)
            change = f"({exact(total)} − 2×{exact(W[v])})×{exact(working.length(parent, v))}"
            kind, terms = f"parent {exercise.name(parent)}", f"{exact(dense[parent])} + {change}"
        rows.append([exercise.name(v), kind, f"{terms} = {_result(dense[v])}"])
    return f"""<p>Total weight = {_sum(weights.tolist(), total)}</p>
<p>Total of weight × h(v) = {_products(zip(weights, h, strict=True))} = {_result(to_anchors)}</p>
<p>For a member a: that total, plus D(a, b) × W(b) for each member b. For any other v: its parent's dense
bound, plus (total weight − 2 × W(v)) × the length of the edge between them. The sheet asks for the members
and {exercise.name(working.subject)}.</p>
{table(["vertex", "case", "dense bound"], rows)}"""


def _route_cells(exercise: Exercise, pair: RoutePair) -> list[str]:
    """The last five cells of a row under `ROUTE_HEADINGS`."""
    u, old, new = pair
    weight = exercise.working.graph.weights[u]
    difference = f"{exact(old.length)} − {exact(new.length)} = " if pair.saved else ""
    return [
        exercise.name(u),
        _route(exercise, old),
        _route(exercise, new),
        difference + _result(pair.saved),
        f"{_products([(pair.saved, weight)])} = {_result(pair.saved * weight)}",
    ]


def _effect_sum(exercise: Exercise, pairs: Sequence[RoutePair], shortcut: Shortcut) -> str:
    gains = [pair.saved * exercise.working.graph.weights[pair.u] for pair in pairs]
    return f"Effect of {exercise.edge(shortcut.s, shortcut.t)} = {_sum(gains, shortcut.effect)}"


def _effects(exercise: Exercise) -> str:
    working, rows, totals = exercise.working, [], ""
    for shortcut in working.shortcuts[working.subject]:
        pairs = working.route_pairs(working.subject, shortcut.s, shortcut.t)
        rows += [[exercise.edge(shortcut.s, shortcut.t), *_route_cells(exercise, pair)] for pair in pairs]
        totals += f"<p>{_effect_sum(exercise, pairs, shortcut)}</p>"
    return table(ROUTE_HEADINGS, rows, "worked-routes") + totals


def _subtraction(exercise: Exercise, v: int) -> str:
    working = exercise.working
    terms = [working.bounds.dense[v], *(effect for _, _, effect in working.shortcuts[v])]
    difference = f"{' − '.join(map(exact, terms))} = {_result(working.bounds.shortcut[v])}"
    return f"Shortcut bound of {exercise.name(v)} = {difference}"


def _bound(exercise: Exercise) -> str:
    return f"<p>{_subtraction(exercise, exercise.working.subject)}</p>"


def _other_shortcuts(exercise: Exercise) -> str:
    """The working behind the other vertices' shortcut bounds, which the sheet does not ask for."""
    working, rows, totals = exercise.working, [], ""
    for v in range(working.graph.n):
        if v == working.subject or not working.shortcuts[v]:
            continue
        sums = []
        for shortcut in working.shortcuts[v]:
            pairs = [pair for pair in working.route_pairs(v, shortcut.s, shortcut.t) if pair.saved]
            heading = f"{exercise.edge(shortcut.s, shortcut.t)} for&nbsp;{exercise.name(v)}"
            rows += [[heading, *_route_cells(exercise, pair)] for pair in pairs]
            sums.append(_effect_sum(exercise, pairs, shortcut))
        totals += f"<p>{'. '.join([*sums, _subtraction(exercise, v)])}.</p>"
    if not rows:
        return "<p>No other vertex keeps a shortcut, so their shortcut bounds are their dense bounds.</p>"
    return f"""<p>The sheet does not ask for these. Only routes that save distance are listed. A vertex that
is not here keeps no shortcut, so its shortcut bound is its dense bound.</p>
{table(ROUTE_HEADINGS, rows, "worked-routes")}{totals}"""


def _decision(exercise: Exercise) -> str:
    working, iteration, bounds = exercise.working, exercise.working.iteration, exercise.working.bounds
    candidate, cost = iteration.candidate, exact(iteration.cost)
    assert candidate is not None  # A vertex with a shortcut is no member, and lies at a positive distance.
    name, bound = exercise.name(candidate), bounds.shortcut[candidate]
    listing = "; ".join(f"{exercise.name(v)}&nbsp;{exact(bounds.shortcut[v])}" for v in working.eligible)
    outcome = f"<strong>{f'moves to {name}' if iteration.decision == 'move' else 'stops'}</strong>"
    text = f"""<p>The shortcut bounds of {working.eligible_in_words}: {listing}.</p>
<p>The <strong>candidate is {name}</strong>. Its bound, {exact(bound)}, is """
    if below(bound, iteration.cost):
        text += f"less than the start's cost, {cost}, so FAOM {outcome}.</p>"
    elif iteration.decision == "bound not lower":
        text += f"not less than the start's cost, {cost}, so FAOM {outcome}.</p>"
    else:
        routes = [working.route(working.whole, candidate, u) for u in range(working.graph.n)]
        its_cost = float(working.graph.weights @ [route.length for route in routes])
        text += f"""not less than the start's cost, {cost}, so its own cost is needed.</p>
{_weighted_routes(exercise, routes, f"Cost of {name}", its_cost)}
<p>That is {"less" if iteration.decision == "move" else "not less"} than {cost}, so FAOM {outcome}.</p>"""
    if (plain := working.least(working.eligible, "dense")) != candidate:
        text += (
            f"<p>Without shortcuts the candidate would have been {exercise.name(plain)}, whose dense bound "
            f"is {exact(bounds.dense[plain])}.</p>"
        )
    return text
