"""The picture of a verdict, against an implementation that breaks its ties at random."""

import random

import pytest

import faom
from faom.checks.cases import cases
from faom.views.comparison import Illustration
from tests.checks.other_faom import as_csv, iterate, random_graph, search, to_networkx
from tests.checks.planted_bugs import BUGS, edited_iteration
from tests.checks.verdicts import WORKED, verdict_on


def notes_of(picture):
    """The note that each vertex shows, which is its first."""
    return {v: "".join(text for text, _ in note) for v, note in reversed(picture.notes)}


def drawn(graph, verdict, v=None):
    illustration = Illustration(graph, verdict, "verify")
    v = illustration.difference.vertex if v is None else v
    report = illustration.report(v)
    detail = None if report.first_detail is None else report.details[report.first_detail]
    return illustration, report, illustration.picture(v, detail)


def test_the_picture_and_sums_are_those_of_the_tables_own_tree():
    seen = 0
    for seed in range(25):
        rng = random.Random(seed)
        graph = random_graph(rng, 14, lengths=(1, 2), weights=(1, 2, 3))
        table = iterate(to_networkx(graph), "n0", 3, rng)
        keepers = [name for name, effects in table["effects"].items() if effects]
        if not keepers:
            continue
        name, v = keepers[0], graph.index(keepers[0])
        right = table["shortcut"][name]
        table["shortcut"][name] += 1
        verdict = verdict_on(as_csv(table), graph, 3)
        illustration, report, picture = drawn(graph, verdict)
        parents = [graph.names[p] if p >= 0 else None for p in illustration.record.parent]
        assert parents == [table["parent"][one] for one in graph.names]
        assert notes_of(picture)[v] == f"yours {right + 1:g}, right {right:g}"
        assert report.values[0] == ("shortcut_bound", f"{right + 1:g}", f"{right:g}")
        assert all(yours == expected for _, yours, expected in report.values[1:])
        assert report.sums[0].formula.startswith(f"{table['dense'][name]:g} − ")
        assert dict(picture.marks)["v_op"] == [graph.index(verdict.v_op)]
        assert notes_of(picture)[graph.index(verdict.v_op)].startswith("v_op")
        seen += verdict.comparison.other_choices
    assert seen >= 5


def test_a_wrong_parent_and_a_shortcut_too_many_are_drawn_as_the_tables():
    _, _, picture = drawn(WORKED, verdict_on("vertex,parent\nv6,v5\n"))
    assert dict(picture.strokes)["submitted"] == [5, 6] and notes_of(picture)[6] == "yours v5, right v2"
    _, report, picture = drawn(WORKED, verdict_on("vertex,shortcuts\nv6,v6>v7;v6>v5\n"))
    assert dict(picture.strokes)["submitted"] == [6, 5]
    assert report.details[report.first_detail].label == "v6–v8 has effect 64"


@pytest.mark.parametrize("name", [name for name, bug in BUGS.items() if bug.phase])
def test_every_planted_bugs_verdict_can_be_drawn_at_every_vertex(name):
    mine = edited_iteration(BUGS[name].edits)
    for case in cases(0):
        graph = case.graph()
        verdict = faom.compare(graph, mine(graph.to_networkx(), case.start, case.k), case.k)
        if verdict.status == "error":
            break
    for v in range(graph.n):
        _, report, picture = drawn(graph, verdict, v)
        assert ("focus", [v]) in picture.marks and len(report.values) == 10


@pytest.mark.parametrize(
    ("change", "note"),
    [
        ({"candidate": "v4"}, "yours v4, right v6"),
        ({"cost": 1}, "yours 1, right 123"),
        ({"cost": None}, "cost 123"),
    ],
)
def test_a_runs_verdict_is_drawn(change, note):
    rows = search(to_networkx(WORKED), "v0", 4, "verify", random.Random(0))
    verdict = faom.compare(WORKED, [row | change if row["iteration"] == 1 else row for row in rows], 4)
    assert note in notes_of(drawn(WORKED, verdict)[2]).values()
