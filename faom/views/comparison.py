"""A verdict on another implementation's table, drawn and explained on that table's own tree."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import Any

from faom.algorithm.records import Result, Trace
from faom.algorithm.tree import tree_from
from faom.checks.columns import ALL_COLUMNS, VERTEX_COLUMNS, in_words, our_values
from faom.checks.verdict import Verdict
from faom.graph import Graph
from faom.text import number
from faom.views.picture.layers import Note, Picture
from faom.views.stepper.explanation import Detail, explain
from faom.views.stepper.run import scenes_of
from faom.views.stepper.scene import ancestors
from faom.views.stepper.shortcut_frames import SHORTCUTS_DRAWN
from faom.views.stepper.sums import Sum, dense_sum, exact_sum, shortcut_sum, tree_sum

BACKGROUNDS = {
    "tree": "tree",
    "nearest": "dense",
    "partitions": "partitions",
    "dense": "partitions",
    "shortcuts": "partitions",
}
FIRST_SUM = {"dense": 1, "shortcuts": 2, "decision": 2, "current": 3, "bounds": 3}  # the one at issue
EXPECTED = {"error": "right", "ties": "ours", "undecided": "expected"}  # what a note calls the other value
LONGEST_NOTE = 44  # characters; the table beside the picture has longer values
OTHERS_NOTED = 12


@dataclass(frozen=True)
class VertexReport:
    """One vertex of a compared table."""

    values: list[tuple[str, str, str]]  # a column, their value and the expected one; the faulty column first
    sums: list[Sum]
    details: list[Detail]  # the edges tried there, if the verdict is about shortcuts
    first_detail: int | None  # the one that the verdict is about


class Illustration:
    """Pictures and sums for a verdict that has a difference. All follow the table's choices among ties."""

    def __init__(self, graph: Graph, verdict: Verdict, rule: str) -> None:
        comparison = verdict.comparison
        assert comparison and comparison.difference and comparison.record.partitions and verdict.table
        self.graph, self.verdict, self.table = graph, verdict, verdict.table
        self.record, self.difference = comparison.record, comparison.difference
        self.column, self.k = ALL_COLUMNS[self.difference.column], len(comparison.record.partitions.members)
        result = Result(graph.labels[self.record.v0], self.record.cost, 1)
        [self.scene] = scenes_of(graph, Trace(self.k, rule, (self.record,), result))

    @property
    def background(self) -> str:
        return BACKGROUNDS.get(self.column.phase, "graph")

    @cached_property
    def _expected(self) -> dict[str, list[Any]]:
        return our_values(self.record)

    def report(self, v: int) -> VertexReport:
        scene, own = self.scene, tree_from(self.graph, v)
        sums = [
            tree_sum(scene, v),
            dense_sum(scene, v),
            shortcut_sum(scene, v),
            exact_sum(scene, own.distance),
        ]
        sums.insert(0, sums.pop(FIRST_SUM.get(self.column.phase, 0)))
        expected = {name: values[v] for name, values in self._expected.items()} | {"exact_cost": own.cost}
        if v in self.table["effects"] and v in self.table["shortcuts"]:  # Both then go in the table's order.
            place = {frozenset(edge): i for i, edge in enumerate(self.table["shortcuts"][v])}
            kept = sorted(scene.shortcuts[v], key=lambda one: place.get(frozenset(one[:2]), len(place)))
            expected |= {"shortcuts": [one[:2] for one in kept], "effects": [one.effect for one in kept]}
        values = [
            (name, self._words(name, self.table[name].get(v)), self._words(name, expected[name]))
            for name in sorted(VERTEX_COLUMNS, key=lambda name: name != self.difference.column)
            if self.table[name]
        ]
        details = explain(scene, v, own).details if self.column.phase == "shortcuts" else []
        details = [detail for detail in details if detail.frame.line == "shortcuts"]
        return VertexReport(values, sums, details, self._first_detail(v, details))

    def _first_detail(self, v: int, details: list[Detail]) -> int | None:
        """The first of: the faulty shortcut, one that the table lacks, one too many, and the largest."""
        kept = [(s, t) for s, t, _ in self.scene.shortcuts[v]]
        listed = self.table["shortcuts"].get(v, kept)
        faulty = [self.difference.edge] if self.difference.edge and v == self.difference.vertex else []
        lacking = [edge for edge in kept if edge not in listed and edge[::-1] not in listed]
        extra = [way for edge in self._extra_shortcuts(v) for way in (edge, edge[::-1])]
        for edge in (*faulty, *lacking, *extra, *kept):
            for place, detail in enumerate(details):
                if detail.label.startswith(f"{self.scene.edge_name(*edge)} "):
                    return place
        return 0 if details else None

    def _extra_shortcuts(self, v: int) -> list[tuple[int, int]]:
        kept = {frozenset(one[:2]) for one in self.scene.shortcuts[v]}
        return [edge for edge in self.table["shortcuts"].get(v, ()) if frozenset(edge) not in kept]

    def picture(self, v: int, detail: Detail | None) -> Picture:
        """v with the table's value beside the expected one, over any of its report's details."""
        base = (
            detail.frame.picture
            if detail
            else Picture().about(f"Around {self.scene.name(v)}", self.scene.around(v))
        )
        picture = replace(base, strokes=[*base.strokes], marks=[*base.marks], notes=[], tags=[*base.tags])
        picture.mark("focus", [v]).notes += self._note(v)
        match self.column.phase:
            case "shortcuts":
                self._add_shortcuts(picture, v, base)
            case "decision" | "current":
                self._add_decision(picture)
            case _:
                self._add_tree(picture, v)
        return picture

    def _add_shortcuts(self, picture: Picture, v: int, base: Picture) -> None:
        v_ops = {int(u) for role, marked in base.marks if role == "v_op" for u in marked}
        for u in v_ops:
            saving = [piece for w, note in base.notes if w == u for piece in ((": ", "text"), *note)]
            picture.notes.append((u, [("v_op", "shortcut"), *saving]))
        picture.notes += [(u, note) for u, note in base.notes if u not in v_ops]
        drawn = {tuple(ends) for role, ends in base.strokes if role == "shortcut"}
        kept = [(s, t) for s, t, _ in self.scene.shortcuts[v][:SHORTCUTS_DRAWN]]
        picture.stroke("shortcut", [edge for edge in kept if edge not in drawn])
        picture.stroke("submitted", self._extra_shortcuts(v)[:SHORTCUTS_DRAWN])

    def _add_tree(self, picture: Picture, v: int) -> None:
        column = self.difference.column
        if column in ("distance", "parent"):
            picture.path("true", [v, *ancestors(self.record, v)][::-1])
        if column in ("parent", "anchor") and self.table[column].get(v, -1) not in (
            -1,
            self._expected[column][v],
        ):
            picture.stroke("submitted", [(self.table[column][v], v)])
        if self.verdict.status == "error" and self.column.kind == "number" and column in self._expected:
            expected, order = self._expected[column], self.record.order.tolist()
            wrong = (
                u for u in order if u in self.table[column] and not self.table[column][u].fits(expected[u])
            )
            picture.notes += [note for u in islice(wrong, OTHERS_NOTED) if u != v for note in self._note(u)]

    def _add_decision(self, picture: Picture) -> None:
        record, claimed = self.record, self.table.run_values.get("candidate")
        picture.mark("current", [record.v0]).note(record.v0, f"cost {number(record.cost)}", "v0")
        if self.column.phase == "current":
            return
        picture.mark("candidate", [] if record.candidate is None else [record.candidate])
        for u in dict.fromkeys([record.candidate, claimed, *self.scene.by_bound]):
            if u is not None:
                picture.note(u, f"bound {number(self.scene.bounds.shortcut[u])}", "shortcut")

    def _note(self, v: int) -> list[tuple[int, Note]]:
        """The table's value at v beside the expected one, if it has one and they are short enough."""
        column, difference = self.difference.column, self.difference
        word = EXPECTED[self.verdict.status]
        if v == difference.vertex and difference.expected is not None:
            pair = difference.submitted, difference.expected
        elif column in self._expected and self.table[column]:
            pair, word = (
                (self.table[column].get(v), self._expected[column][v]),
                word.replace("ours", "expected"),
            )
        else:
            return []
        theirs, expected = (self._words(column, value) for value in pair)
        if len(theirs) + len(expected) > LONGEST_NOTE:
            return []
        return [(v, [(f"yours {theirs}", "candidate"), (", ", "text"), (f"{word} {expected}", "dense")])]

    def _words(self, column: str, value: Any) -> str:
        kind = ALL_COLUMNS[column].kind
        if value is None:
            return "blank"
        return ("member" if value else "no member") if kind == "flag" else in_words(self.graph, kind, value)
