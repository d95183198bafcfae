"""Another implementation's table of one iteration or of a run, once it is read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

WHOLE_ITERATION = -1  # stands for the vertex in a gap of a run column


@dataclass(frozen=True)
class SubmittedTable:
    """One iteration. `table[column]` has a value for each vertex at which the table gives one."""

    number: int  # as in the iteration column
    vertices: tuple[int, ...]  # those that have a row
    columns: Mapping[str, Mapping[int, Any]]
    run_values: Mapping[str, Any]  # current, cost, candidate and decision, where given
    gaps: Mapping[str, Sequence[int]]  # by column, the vertices whose cell should have a value and has none
    empty: frozenset[str]  # the columns in which every cell of this iteration is blank

    def __getitem__(self, column: str) -> Mapping[int, Any]:
        return self.columns.get(column, {})

    def as_rejected(self) -> "SubmittedTable":
        """The table of a tree that only tested a candidate, in which a blank says nothing."""
        columns = {name: values for name, values in self.columns.items() if name not in self.empty}
        return replace(self, columns=columns, gaps={})


@dataclass(frozen=True)
class SubmittedRun:
    iterations: tuple[SubmittedTable, ...]
    ignored: tuple[str, ...]  # headings
