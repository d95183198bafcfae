"""The record of the guesses and repairs made in reading a graph, and the error that carries it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from faom.errors import InputError


class Guess(NamedTuple):
    """The value that an option took, and the values that make sense for this input."""

    value: str | int | None
    choices: tuple[str | int | None, ...]


class Repair(NamedTuple):
    """One kind of change to the input, as in `Repair("Loops dropped", 3)`."""

    what: str
    times: int


class Remedy(NamedTuple):
    """Options that may mend a reading, and their effect, as in "make every length 1"."""

    options: Mapping[str, Any]
    effect: str

    @property
    def sentence(self) -> str:
        settings = (
            f"the option {name} to {'none' if value is None else _shown(name, value)}"
            for name, value in self.options.items()
        )
        return f"Set {' and '.join(settings)} to {self.effect}."


def _shown(option: str, value: object) -> str:
    return quoted(value) if isinstance(value, str) and option != "format" else str(value)


@dataclass
class Report:
    """The guesses, repairs and notes so far. `guesses` is keyed by the option that overrides each."""

    guesses: dict[str, Guess] = field(default_factory=dict)
    repairs: list[Repair] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: dict[str, tuple[Remedy, ...]] = field(default_factory=dict)  # Each with what may be meant.
    believable: bool = True  # False once there is doubt that the vertices and edges are the ones meant.
    remedies: list[Remedy] = field(default_factory=list)  # Other readings to try if this one is refused.
    cause_of_gaps: str | None = None  # Why cells are blank, if the file shows that.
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

    def warn(self, sentence: str, *remedies: Remedy) -> None:
        """Add a notice that casts doubt on the result."""
        self.warnings[sentence] = remedies[:3]

    def doubt(self, sentence: str, *remedies: Remedy) -> None:
        """Warn that the vertices and edges may not be the ones meant."""
        self.warn(sentence, *remedies)
        self.believable = False

    @property
    def routine_notices(self) -> list[str]:
        """The notes and repairs as sentences."""
        return [*self.notes, *(f"{what}: {times:,}." for what, times in self.repairs)]

    @property
    def notices(self) -> list[str]:
        return [*self.routine_notices, *self.warnings]


class ReadError(InputError):
    """Bad input. `option` names the option that concerns it, and `report` holds the guesses made so far.

    `remedies` might mend it and are untried. `suggestions` were tried and worked, and end the message.
    """

    def __init__(
        self,
        cause: str,
        option: str | None = None,
        report: Report | None = None,
        *,
        remedies: Sequence[Remedy] = (),
        suggestions: Sequence[Remedy] = (),
    ) -> None:
        super().__init__(" ".join([cause, *(suggestion.sentence for suggestion in suggestions)]))
        self.cause, self.option, self.report = cause, option, report or Report()
        self.remedies, self.suggestions = list(remedies), list(suggestions)


def quoted(value: object) -> str:
    """Return a value in quotes for a message, cut to 60 characters."""
    text = str(value)
    return repr(text if len(text) <= 60 else text[:60] + "…")


def quoted_list(values: Iterable[object]) -> str:
    """Return the first 12 values, quoted and joined by commas."""
    every = list(values)
    return ", ".join(map(quoted, every[:12])) + (" and more" if len(every) > 12 else "")
