"""Vertex names that fit a circle and a table's column, and cannot be read as a length or a weight."""

from collections.abc import Sequence
from string import ascii_uppercase

LONGEST = 3  # characters


def short_names(names: Sequence[str]) -> list[str]:
    """The names themselves if they suit, or else v and a small number, or initials, or letters in order."""
    for tried in (names, [f"v{name}" for name in names if name.isdecimal()], [n[:1].upper() for n in names]):
        if len(set(tried)) == len(names) and all(map(_suits, tried)):
            return list(tried)
    return list(ascii_uppercase[: len(names)])


def _suits(name: str) -> bool:
    return len(name) <= LONGEST and name.isalnum() and name[0].isalpha()
