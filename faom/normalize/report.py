"""The record of the guesses and repairs made in reading a graph, and the error that carries it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from faom.errors import InputError


class Guess(NamedTuple):
    """The value that an option took, and the values that make sense for this input."""

    value: str | int | None
    choices: tuple[str | int | None, ...]


class Repair(NamedTuple):
    """One kind of change to the input, as in `Repair("Loops dropped", 3)`."""

    what: str
    times: int


@dataclass
class Report:
    """The guesses, repairs and notes so far. `guesses` is keyed by the option that overrides each."""

    guesses: dict[str, Guess] = field(default_factory=dict)
    repairs: list[Repair] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    first_rows: dict[str, list[str]] = field(default_factory=dict)  # The first edges, by column.
    unread_vertex_table: str | None = None  # A sheet or packed file that is named like a vertex table.
    size_as_listed: tuple[int, int] | None = None  # Vertices and edges before the repairs.

    def guess(self, option: str, value: str | int | None, choices: Iterable[str | int | None]) -> None:
        self.guesses[option] = Guess(value, tuple(dict.fromkeys([*choices, value])))

    def repair(self, what: str, times: int) -> None:
        if times:
            self.repairs.append(Repair(what, int(times)))

    def note(self, sentence: str) -> None:
        if sentence not in self.notes:
            self.notes.append(sentence)

    @property
    def notices(self) -> list[str]:
        """The notes and repairs as sentences."""
        return [*self.notes, *(f"{what}: {times:,}." for what, times in self.repairs)]


class ReadError(InputError):
    """Bad input. `option` names the option that may fix it, and `report` holds the guesses made so far."""

    def __init__(self, message: str, option: str | None = None, report: Report | None = None) -> None:
        super().__init__(message)
        self.option = option
        self.report = report or Report()


def quoted(value: object) -> str:
    """Return a value in quotes for a message, cut to 60 characters."""
    text = str(value)
    return repr(text if len(text) <= 60 else text[:60] + "…")


def quoted_list(values: Iterable[object]) -> str:
    """Return the first 12 values, quoted and joined by commas."""
    every = list(values)
    return ", ".join(map(quoted, every[:12])) + (" and more" if len(every) > 12 else "")
