"""The options by which a user overrides the readers' guesses."""

import math
from dataclasses import dataclass
from numbers import Real

from faom.normalize.columns import AUTO, NormalizeOptions
from faom.normalize.report import ReadError, quoted, quoted_list

DELIMITERS = {"tab": "\t", ";": ";", "|": "|", ",": ",", "space": " "}
MIXED = "mixed"  # The delimiter of lines such as "a,b 5".


@dataclass(frozen=True, kw_only=True)
class Options(NormalizeOptions):
    """The options of `faom.load`: those of normalizing, and those that only files need."""

    format: str = AUTO
    header: int | str | None = AUTO  # The header's line number, or None for no header.
    source: str = AUTO
    target: str = AUTO
    key: str = AUTO  # The vertex table's column of ids.
    delimiter: str = AUTO
    encoding: str = AUTO
    sheet: str = AUTO
    member: str = AUTO  # The file to read from an archive.

    def check(self) -> None:
        """Raise `ReadError` for a value that is invalid whatever the file."""
        for option, allowed in (("decimal", [".", ","]), ("delimiter", [*DELIMITERS, MIXED])):
            if (value := getattr(self, option)) not in (AUTO, *allowed):
                raise ReadError(
                    f"The option {option} is one of {quoted_list(allowed)}, not {quoted(value)}.", option
                )
        for option in ("fill", "fill_weight"):
            value = getattr(self, option)
            if value is not None and not (isinstance(value, Real) and 0 <= float(value) < math.inf):
                raise ReadError(f"The option {option} is a number of 0 or more, not {quoted(value)}.", option)
        if self.header not in (AUTO, None) and not isinstance(self.header, int):
            raise ReadError(
                f"The option header is a line number or none, not {quoted(self.header)}.", "header"
            )
