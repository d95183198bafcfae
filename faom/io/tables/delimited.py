"""Splitting text into cells, whatever its delimiter and quoting."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from faom.errors import InputError
from faom.io.escapes import unescape_formulas
from faom.io.options import DELIMITERS
from faom.io.tables.ends import named_ends
from faom.io.tables.grid import Grid, matching, non_blank
from faom.limits import MAX_BYTES, MAX_CELLS, MAX_LINES, check_limit
from faom.normalize.columns import AUTO
from faom.normalize.report import Report
from faom.parallel import Progress

COMMENT_MARKS = ("#", "%", "//")
BLOCK = 1 << 22  # Characters split between two reports of progress.

_DECIMAL_MARKS = {",": ".", ";": ","}
_SEP_LINE = re.compile(r'"?sep=([^\w\r\n])"?[,;\t ]*(?=[\r\n]|$)', re.I)
_WORD = re.compile(r'"((?:[^"\\]|""|\\.)*+)"(?!\S)|(\S+)')
_QUOTED = re.compile(r'(^[#%].*)|(?<![^\s,;|])"(?:[^"]++|"")*+"', re.M)
_END = "\0"  # No decoded text holds it.


def delimited_grid(text: str, delimiter: str, report: Report, progress: Progress) -> Grid:
    """Split text at `delimiter`. If that is "auto", use the one that a `sep=` line states, or guess it."""
    stated = _SEP_LINE.match(text)
    if stated:
        text = text[stated.end() :]
    mark = DELIMITERS[delimiter] if delimiter != AUTO else stated[1] if stated else _guess_delimiter(text)
    report.guess("delimiter", {"\t": "tab", " ": "space"}.get(mark, mark), DELIMITERS)
    grid = split(text, mark, progress)
    return replace(grid, cells=unescape_formulas(grid.cells)) if "'" in text or '="' in text else grid


def _sample(text: str) -> list[str]:
    """The first lines that are not blank or comments, with whatever is in quotes made one word."""
    head = re.sub(r"\r\n?", "\n", text[: 1 << 18])
    head = _QUOTED.sub(lambda found: found[1] or re.sub(r"\W", "_", found[0][1:-1]) or "_", head)
    lines = [line for line in head.split("\n") if line.strip(" \t,;")]
    lines = [line for line in lines if not line.lstrip().startswith(COMMENT_MARKS)] or lines or [""]
    return [re.sub(r"(?<=[,;])[ \t]+", "", line[:2000]) for line in lines[:100]]


def _guess_delimiter(text: str) -> str:
    lines = _sample(text)
    rows = {mark: [[cell.strip() for cell in line.split(mark)] for line in lines] for mark in "\t;|,"}
    for mark in rows:
        if any(named_ends(row, certain=True) for row in rows[mark][:20]) and _mostly_split(
            rows[mark][-1:], 0.5
        ):
            return " " if mark == "\t" and _tabs_only_align(rows[mark]) else mark
    body = slice(len(lines) // 3, None)  # Past any title.
    if all(
        re.fullmatch(r"\s*[^\s,;]+\s+[^\s,;]+(\s+[-\d.,]+)+\s*", line) for line in lines[body]
    ) and not any("\t" in line or re.search(r",\d*,", line) for line in lines[body]):
        return " "  # Any commas are decimal commas.
    for share in (0.95, 0.5):
        for mark in rows:
            if _mostly_split(rows[mark][body], share):
                return " " if mark == "\t" and _tabs_only_align(rows[mark]) else mark
    return next((mark for mark in rows if _mostly_split(rows[mark], 0.5)), " ")


def _mostly_split(rows: list[list[str]], share: float) -> bool:
    """Whether at least this share of the rows has more than one cell."""
    return sum(any(row[1:]) for row in rows) >= share * len(rows)


def _tabs_only_align(rows: list[list[str]]) -> bool:
    """Whether tabs are just blanks: mixed with spaces between numbers, or doubled to line columns up."""
    if any(re.fullmatch(r"\d+ +\d+( +\S+)*", cell) for row in rows for cell in non_blank(row)[:2]):
        return True
    single_words = all(row[0] and " " not in "".join(row) for row in rows)
    return single_words and len({len(non_blank(row)) for row in rows}) == 1 < len(set(map(len, rows)))


def split(text: str, delimiter: str, progress: Progress) -> Grid:
    """The cells between the delimiters, where a space stands for any run of blanks."""
    check_limit(max(text.count("\n"), text.count("\r")), MAX_LINES, "lines")
    if len(text) > MAX_CELLS:
        gaps = text.count(delimiter) - (2 * text.count("  ") - text.count("\t") if delimiter == " " else 0)
        check_limit(gaps, MAX_CELLS, "cells")
    grid = _split_plain(text, delimiter, progress) or _split_quoted(text, delimiter, progress)
    return replace(grid, decimal=_DECIMAL_MARKS.get(delimiter), space_delimited=delimiter == " ")


def _blocks(text: str) -> Iterator[str]:
    start = 0
    while (end := text.find("\n", start + BLOCK)) >= 0:
        yield text[start:end]
        start = end + 1
    yield text[start:]


def _split_plain(text: str, delimiter: str, progress: Progress) -> Grid | None:
    """Split with Arrow's kernels, unless quotes hold delimiters, line ends or other quotes."""
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    cells, widths, comment_like = [], [], []
    for count, block in enumerate(_blocks(text)):
        progress(count * BLOCK / max(len(text), 1))
        lines = pc.split_pattern(pa.array([block]), "\n").flatten()
        marks = np.zeros(len(lines), bool)
        if any(mark in block for mark in COMMENT_MARKS):
            marks = matching(lines, rf"^\s*({'|'.join(COMMENT_MARKS)})")
        if delimiter == " ":
            if " # " in block or "\t# " in block:
                lines = pc.replace_substring_regex(lines, r"(\S)\s+# .*", r"\1")
            rows = pc.utf8_split_whitespace(pc.utf8_trim_whitespace(lines))
            flat = rows.flatten()
        else:
            rows = pc.split_pattern(lines, delimiter)
            flat = pc.utf8_trim_whitespace(rows.flatten())
        if '"' in block:
            if matching(flat, '^"($|.*[^"]$|.*".*"$)').any():
                return None
            flat = pc.utf8_trim_whitespace(pc.replace_substring_regex(flat, '^"(.*)"$', r"\1"))
        cells.append(flat)
        widths.append(np.diff(np.asarray(rows.offsets)))
        comment_like.append(marks)
    offsets = np.cumsum(np.concatenate([[0], *widths]))
    return Grid.from_cells(
        pa.concat_arrays(cells), offsets, np.arange(1, len(offsets)), np.concatenate(comment_like)
    )


def words(line: str) -> list[str]:
    """The words of a line, where quotes keep blanks within a word."""
    if '"' not in line:
        return line.split()
    return [bare or re.sub(r'["\\]"', '"', inner) for inner, bare in _WORD.findall(line)]


def _split_quoted(text: str, delimiter: str, progress: Progress) -> Grid:
    lines = list(io.StringIO(text, newline=""))
    records = enumerate(map(words, lines), 1) if delimiter == " " else _records(lines, delimiter)
    rows: list[list[str]] = []
    numbers: list[int] = []
    while batch := list(islice(records, 20_000)):
        numbers += (number for number, _ in batch)
        rows += (row for _, row in batch)
        progress(numbers[-1] / len(lines))
    return Grid.from_rows(rows, numbers, [lines[n - 1].lstrip().startswith(COMMENT_MARKS) for n in numbers])


def _records(lines: list[str], delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """Each CSV record with the number of its first line."""
    csv.field_size_limit(MAX_BYTES)  # A geometry column can pass the module's own limit.
    reader, number = csv.reader(chain(lines, [_END]), delimiter=delimiter, skipinitialspace=True), 1
    for row in reader:
        if reader.line_num > len(lines):
            if row != [_END]:
                raise InputError(f"At line {number}, a quote opens and never closes.")
            return
        yield number, row
        number = reader.line_num + 1
