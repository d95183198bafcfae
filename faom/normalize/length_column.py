"""Which column holds the edges' lengths, and whether numbers that went unused cast doubt on the result."""

import re
from functools import cache
from itertools import pairwise
from typing import get_args

from faom.normalize.columns import (
    AUTO,
    LENGTHS,
    canonical_heading,
    choose_column,
    coordinate_columns,
    coordinate_heading,
    first_named,
    heading_words,
    is_default_heading,
)
from faom.normalize.draft import AttributeTable
from faom.normalize.length_words import Quantity, quantity_of
from faom.normalize.profiles import SAMPLE_ROWS, Profile
from faom.normalize.report import Remedy, Report, quoted, quoted_list
from faom.normalize.values import as_text, without_unit

MOST_COLUMNS = 60
FEW_ROWS = 8  # In fewer rows, lengths are equal or in order too often by chance.

_ID_WORDS = re.compile(
    r"\b((edge|link|node|osm|way|road|object|s?u|f)?id|no|nr|code|key|index|idx|unnamed( 0)?|year|date"
    r"|timestamp|zip)$|^id\b"
)
_NUMBER_IN_SIGNS = re.compile(r"\W*\d[\d.,:]* ?[^\W\d]{0,7}\W*")  # Such as 0:45, [4] and 3 km.


def sampled(table: AttributeTable, name: str) -> Profile:
    return Profile([as_text(cell) for cell in without_unit(table.cells(name, SAMPLE_ROWS))[0]])


def numeric_columns(table: AttributeTable, of_edges: bool = False) -> dict[str, Profile]:
    """The columns of numbers that could be amounts: not ids, codes, coordinates, dates or flags."""
    found, names = {}, list(table.columns)[:MOST_COLUMNS]
    places = coordinate_columns(names)
    if of_edges:  # An edge has no one place, so there a bare x or y may be anything.
        places -= {"x", "y", "X", "Y"}
    for name in names:
        by_name = _ID_WORDS.search(" ".join(heading_words(name)))
        if name in table.codes or by_name or name in places:
            continue
        profile = sampled(table, name)
        # Numbers that only look like years or timestamps may be lengths, if they stand where those would.
        dated = profile.temporal and not (name == table.after_ends and is_default_heading(name))
        if profile.numeric and not dated and set(profile.numbers) not in ({0}, {1}):
            found[name] = profile
    return found


def choose_length(edges: AttributeTable, wanted: str | None, report: Report) -> str | None:
    """Return the column of lengths, or None. A close guess adds a warning to `report`.

    The format's own column and the usual names come first. Then come a word or unit in a heading, the
    numbers under a default heading, and the format's fallback.
    """
    named = edges.native_column in edges.columns or first_named(edges.columns, LENGTHS)
    if wanted != AUTO or named or not edges.size:
        return choose_column(edges, "length", wanted, LENGTHS, report, edges.native_column)
    guessed = _by_words(edges, report) or _under_default_heading(edges, report) or edges.fallback_column
    return choose_column(edges, "length", wanted, LENGTHS, report, guessed)


def use_as_length(name: str) -> Remedy:
    return Remedy({"length": name}, f"take the lengths from {quoted(name)}")


def _by_words(edges: AttributeTable, report: Report) -> str | None:
    found: dict[Quantity, list[str]] = {quantity: [] for quantity in get_args(Quantity)}
    letters = sum(len(name) == 1 for name in edges.columns)
    has_latitude = any("latitud" in heading_words(name) for name in edges.columns)
    for name in list(edges.columns)[:MOST_COLUMNS]:
        quantity = quantity_of(name)
        if quantity is None or name == edges.fallback_column or (has_latitude and coordinate_heading(name)):
            continue
        profile = sampled(edges, name)
        if len(name) == 1 and name.isascii() and (letters > 1 or profile.serial):
            continue  # Among other letters, w and m need not mean weight and metres.
        dated = quantity == "time" and _are_moments(name, profile)
        if len(profile.numbers) >= len(profile.cells) * (0.5 if edges.tabular else 0.8) and not dated:
            found[quantity].append(name)
    first, *others = next(filter(None, found.values()), [""])
    if others:
        report.warn(
            f"Lengths were read from {quoted(first)}, but {quoted_list(others)} could be meant as well.",
            *map(use_as_length, others),
        )
    return first or None


def _are_moments(name: str, profile: Profile) -> bool:
    """Whether times are years or timestamps, or are only called time and never fall, as in a log."""
    in_order = all(a <= b for a, b in pairwise(profile.numbers)) and not profile.constant
    return profile.temporal or (heading_words(name) == ["time"] and in_order and profile.filled > FEW_ROWS)


def _under_default_heading(edges: AttributeTable, report: Report) -> str | None:
    """The one column of numbers under a heading such as V3. Of several, the one that follows the ends."""
    if not any(map(is_default_heading, edges.columns)):
        return None
    numeric, following = numeric_columns(edges, of_edges=True), edges.after_ends
    if following is not None and edges.headerless:  # By convention it is the length, even if it is faulty.
        profile = sampled(edges, following)
        if profile.share("whole", "fraction") >= 0.5 and not profile.temporal:
            numeric = {following: profile} | numeric
    else:
        numeric = {name: p for name, p in numeric.items() if not (p.serial and p.filled >= FEW_ROWS - 3)}
    numeric = {
        name: profile
        for name, profile in numeric.items()
        if not profile.temporal
        and name != edges.fallback_column
        and (name == following or not profile.constant)
    }
    chosen = following if following in numeric else next(iter(numeric), None)
    if chosen is None or not is_default_heading(chosen) or (len(numeric) > 1 and chosen != following):
        return None
    profile = numeric.pop(chosen)
    others = [name for name, other in numeric.items() if not (other.rising and other.filled > 2)]
    like_ids = profile.unique and (
        len(edges.columns.keys() - edges.codes) > 1 or (profile.serial and profile.filled >= FEW_ROWS)
    )
    if others:
        report.warn(
            f"Lengths were read from {quoted(chosen)}, but {quoted_list(others)} could be meant as well.",
            *map(use_as_length, others),
        )
    elif profile.kind == "whole" and (chosen != following or like_ids):
        report.warn(
            f"Lengths were read from {quoted(chosen)}, but no heading says that its numbers are lengths.",
            Remedy({"length": None}, "make every length 1"),
        )
    return chosen


def report_unused_lengths(edges: AttributeTable, chosen: str | None, report: Report) -> None:
    """Every length is 1: point out the columns that may have been meant."""
    numeric = [name for name in numeric_columns(edges, of_edges=True) if name != chosen]
    others = [name for name in list(edges.columns)[:MOST_COLUMNS] if name != chosen]
    named = [name for name in others if _names_a_length(name)]
    profile = cache(lambda name: sampled(edges, name))
    unread = [
        name
        for name in others
        if (name in named or (edges.tabular and is_default_heading(name))) and not profile(name).numeric
        if 2 * sum(_NUMBER_IN_SIGNS.fullmatch(cell[:40]) is not None for cell in profile(name).cells)
        > profile(name).filled
    ]
    if numeric:
        sentence = f"Every length is 1, though there are numbers in {quoted_list(numeric)}."
        usable = [name for name in numeric if min(profile(name).numbers) >= 0]
        if edges.tabular or set(named) & set(numeric):
            report.warn(f"{sentence} The option length chooses a column.", *map(use_as_length, usable))
        else:
            report.note(f"{sentence} The option length chooses a column.")
    elif unread:
        report.warn(f"Every length is 1, because {quoted(unread[0])} does not hold plain numbers.")
    elif edges.tabular:
        report.note("Every length is 1.")


def _names_a_length(name: str) -> bool:
    """Whether a heading is that of a length, or of an edge's label, which often shows its length."""
    return canonical_heading(name) in (*LENGTHS, "label", "xlabel") or quantity_of(name) is not None
