"""A question sheet: two pages that define each term, and leave blanks for one iteration."""

from collections.abc import Sequence
from html import escape

from faom.algorithm.rules import RULES
from faom.text import listed
from faom.views.exercises.exercise import Exercise
from faom.views.exercises.markup import BLANK, WIDE_BLANK, document, exact, table
from faom.views.exercises.picture import figure
from faom.views.exercises.working import ROUTE_ROWS

TITLES = (
    "Distances and tree",
    "Cost",
    "Tree bound",
    "The k-nearest set",
    "Anchors and partitions",
    "Distances between members",
    "Dense bound",
    "Shortcuts",
    "Shortcut bound",
    "Move or stop",
)
ROUTE_HEADINGS = ("edge", "to u", "old route and its length", "new route and its length", "saves", "product")
ON_FIRST_PAGE = 5  # questions


def sheets_html(exercises: Sequence[Exercise]) -> str:
    """One document with a sheet for each exercise."""
    title = exercises[0].title if len(exercises) == 1 else f"{len(exercises)} sheets"
    return document(f"FAOM by hand: {title}", "\n".join(map(_sheet, exercises)))


def _sheet(exercise: Exercise) -> str:
    parts = (_tree, _cost, _tree_bound, _nearest, _partitions, _table, _dense, _effects, _bound, _decision)
    questions = []
    for number, (title, part) in enumerate(zip(TITLES, parts, strict=True), 1):
        content = f"<h2>{number}. {title}.</h2> {part(exercise)}"
        if part is _table:
            content = f'<div class="beside"><div>{content}</div>{_member_grid(exercise)}</div>'
        questions.append(f'<div class="question">{content}</div>\n')
    title, name_line = escape(exercise.title), f"<p>Name {WIDE_BLANK}</p>"
    # The tie rule, a list of names and a larger k all take room, so a user's graph gets lower rows.
    return f"""<article class="sheet{" compact" * exercise.may_tie}">
<div class="page"><header><h1>FAOM by hand <small>{title}</small></h1>{name_line}</header>
<p>FAOM looks for a central vertex without running Dijkstra's algorithm from every vertex. It runs it from
one, the <dfn>start</dfn>, estimates how good the others are, and may move to a better one. Do this once,
from the start {exercise.name(exercise.working.iteration.v0)}.</p>
{figure(exercise, solved=False)}
{"".join(questions[:ON_FIRST_PAGE])}</div>
<div class="page"><header><p>{title}, page 2</p>{name_line}</header>
{"".join(questions[ON_FIRST_PAGE:])}</div>
</article>"""


def _by_vertex(exercise: Exercise, *rows: str) -> str:
    """An empty table with a column for each vertex."""
    n = exercise.working.graph.n
    return table(["vertex v", *map(exercise.name, range(n))], [[row, *[""] * n] for row in rows], "by-vertex")


def _tree(exercise: Exercise) -> str:
    start = exercise.name(exercise.working.iteration.v0)
    return f"""<p>The <dfn>distance</dfn> between two vertices is the length of a shortest route. Run
Dijkstra's algorithm from {start}. A vertex's <dfn>parent</dfn> comes just before it on its shortest route
from {start}; the start has none. The edges to parents form the <dfn>tree</dfn>: mark them in the picture.</p>
{_by_vertex(exercise, f"distance from {start}", "parent")}"""


def _cost(exercise: Exercise) -> str:
    start = exercise.name(exercise.working.iteration.v0)
    return f"""<p>The <dfn>cost</dfn> of a vertex is the sum, over all vertices, of their weight × their
distance from it. FAOM looks for a vertex of low cost.</p>
<p class="answer">Cost of {start} = {WIDE_BLANK} = {BLANK}</p>"""


def _tree_bound(exercise: Exercise) -> str:
    subject = exercise.name(exercise.working.subject)
    return f"""<p>A <dfn>bound</dfn> is an estimate that is never less than the cost. A vertex's
<dfn>tree bound</dfn> is what its cost would be if routes could use only the tree's edges.</p>
{_by_vertex(exercise, f"tree distance from {subject}")}
<p class="answer">Tree bound of {subject} = {WIDE_BLANK} = {BLANK}</p>"""


def _nearest(exercise: Exercise) -> str:
    return f"""<p>The <dfn>k-nearest set</dfn> holds the first k vertices whose distances Dijkstra's algorithm
makes final, the start included. They are its <dfn>members</dfn>.</p>
<p class="answer">With k = {len(exercise.working.members)}, the members are {WIDE_BLANK}</p>"""


def _partitions(exercise: Exercise) -> str:
    return f"""<p>Follow parents from v until you meet a member: that is v's <dfn>anchor</dfn>, and
<dfn>h(v)</dfn> is the length travelled. A member is its own anchor. Vertices with the same anchor form a
<dfn>partition</dfn>. The <dfn>subtree</dfn> of v is v and every vertex from which parents lead to v.
<dfn>W(v)</dfn> is the total weight of the vertices that are both in v's subtree and in v's partition. For a
member, that is its partition's weight.</p>
{_by_vertex(exercise, "anchor", "h(v)", "W(v)")}"""


def _table(exercise: Exercise) -> str:
    return """<p><dfn>D(a, b)</dfn> is the length of a shortest route from member a to member b that visits
only members. It may use edges outside the tree. Head the table's rows and columns with the members, and fill
it in.</p>"""


def _member_grid(exercise: Exercise) -> str:
    k = len(exercise.working.members)
    return table(["D", *[""] * k], [[""] * (k + 1)] * k, "members")


def _dense(exercise: Exercise) -> str:
    subject = exercise.name(exercise.working.subject)
    line = f'<p class="answer">Dense bound of {BLANK} = {WIDE_BLANK} = {BLANK}</p>'
    return f"""<p>The <dfn>dense graph</dfn> is the tree and every edge between two members. A vertex's
<dfn>dense bound</dfn> is what its cost would be in the dense graph. First find two totals over all
vertices.</p>
<p class="answer">Total weight = {BLANK} Total of weight × h(v) = {WIDE_BLANK} = {BLANK}</p>
<p>The dense bound of a member a is the total of weight × h(v), plus D(a, b) × W(b) for each member b. Find
it for every member.</p>
{line * len(exercise.working.members)}
<p>For any other v, take its parent's dense bound and add (total weight − 2 × W(v)) × the length of the edge
between them. Work from the anchor of {subject} to {subject}, one tree edge at a time.</p>
<p class="answer">Steps: {WIDE_BLANK} Dense bound of {subject} = {BLANK}</p>"""


def _effects(exercise: Exercise) -> str:
    working, subject = exercise.working, exercise.name(exercise.working.subject)
    asked = working.shortcuts[working.subject][: working.asked]
    edges = [exercise.edge(s, t) for s, t, _ in asked]
    rows = max(ROUTE_ROWS, len(working.partition(asked[0].t)))
    return f"""<p>A <dfn>shortcut</dfn> of {subject} is an edge s–t from a vertex s in the subtree of
{subject} to a vertex t in another partition. Take each vertex u of t's partition, and no other. The
<dfn>old route</dfn> from {subject} to u is the shortest in the dense graph. The <dfn>new route</dfn>
follows the tree to s, crosses to t, and follows the tree to u. It <dfn>saves</dfn> the old length minus the
new, or 0 if it is no shorter. The edge's <dfn>effect</dfn> is the sum, over these u, of the distance saved ×
the weight of u. Work out these products for {listed(edges)}, a row for each u. Use no other unused edge,
however short. Some rows may stay empty.</p>
{table(ROUTE_HEADINGS, [[""] * len(ROUTE_HEADINGS)] * rows, "routes")}
<p class="answer">{" ".join(f"Effect of {edge} = {BLANK}" for edge in edges)}</p>"""


def _bound(exercise: Exercise) -> str:
    working, subject = exercise.working, exercise.name(exercise.working.subject)
    kept = [
        exercise.edge(s, t) + ("" if place < working.asked else f" (effect {exact(effect)})")
        for place, (s, t, effect) in enumerate(working.shortcuts[working.subject])
    ]
    return f"""<p>A vertex keeps at most one shortcut into each other partition, and a member keeps none. A
vertex's <dfn>shortcut bound</dfn> is its dense bound minus the effects of those that it keeps. {subject}
keeps only {listed(kept)}.</p>
<p class="answer">Shortcut bound of {subject} = {WIDE_BLANK} = {BLANK}</p>"""


def _decision(exercise: Exercise) -> str:
    working, subject, given = exercise.working, exercise.name(exercise.working.subject), ""
    if working.rival is not None:
        given = (
            f"Compare {subject}, the members, and {exercise.name(working.rival)}, whose bound is "
            f"{exact(working.bounds.shortcut[working.rival])}. The rest have none lower."
        )
    otherwise = (
        "If not, it works out the candidate's cost, moves if that is less, and otherwise stops."
        if RULES[working.workspace.rule].decided_by == "cost"
        else "If not, it stops."
    )
    return f"""<p>The <dfn>candidate</dfn> has the least shortcut bound among {working.eligible_in_words}.
{given} FAOM moves to the candidate if its bound is less than the start's cost. {otherwise}</p>
<p class="answer">Candidate {BLANK} Move or stop? {BLANK} Why? {WIDE_BLANK}</p>"""
