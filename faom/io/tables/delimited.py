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
from faom.io.options import DELIMITERS, MIXED, Options
from faom.io.tables.delimiters import COMMENT_MARKS, Choice, Mixed, choose_delimiter, mixed_delimiter
from faom.io.tables.grid import Grid, matching
from faom.limits import MAX_BYTES, MAX_CELLS, MAX_LINES, check_limit
from faom.normalize.columns import AUTO
from faom.normalize.report import Remedy, Report, quoted_list
from faom.parallel import Progress

BLOCK = 1 << 22  # Characters split between two reports of progress.

_DECIMAL_MARKS = {",": ".", ";": ","}
_SEP_LINE = re.compile(r'"?sep=([^\w\r\n])"?[,;\t ]*(?=[\r\n]|$)', re.I)
_WORD = re.compile(r'"((?:[^"\\]|""|\\.)*+)"(?!\S)|(\S+)')
_TUPLE = re.compile(r"(?<![^\s,;|])\([^()\n,]*+,[^()\n]*+\)(?![^\s,;|])")
_END = "\0"  # No decoded text holds it.


def delimited_grid(
    text: str, options: Options, lists_edges: bool, report: Report, progress: Progress
) -> Grid:
    """Split text at the delimiter that the options or a `sep=` line state, or else at the likeliest."""
    stated = _SEP_LINE.match(text)
    if stated:
        text = text[stated.end() :]
    if lists_edges and _has_tuple_vertices(text):
        text = _TUPLE.sub(r'"\g<0>"', text)
    choice: Choice
    if options.delimiter == MIXED:
        choice = Choice(mixed_delimiter(text))
    elif options.delimiter != AUTO or stated:
        choice = Choice(stated[1] if stated and options.delimiter == AUTO else DELIMITERS[options.delimiter])
    else:
        choice = choose_delimiter(text, lists_edges, lists_edges and options.format == AUTO)
    mark, names = choice.delimiter, {mark: name for name, mark in DELIMITERS.items()}
    report.guess(
        "delimiter", MIXED if isinstance(mark, Mixed) else names.get(mark, mark), [*DELIMITERS, MIXED]
    )
    if isinstance(mark, Mixed):
        grid = replace(split(mark.tabbed(text), "\t", progress), decimal=".")
        if choice.rival:
            report.warn(
                "The ends and the length seem to have different separators, so the last line was read as "
                f"{quoted_list(grid.row(-1))}. If it has only two cells, set the option delimiter.",
                Remedy({"delimiter": names[choice.rival]}, "read each line as two vertices"),
            )
        return grid
    grid = split(text, mark, progress)
    return replace(grid, cells=unescape_formulas(grid.cells)) if "'" in text or '="' in text else grid


def _has_tuple_vertices(text: str) -> bool:
    """Whether lines hold two tuples outside quotes, as NetworkX writes the vertices of a grid."""
    lines = [line for line in text[: 1 << 16].splitlines()[:100] if line.strip() and line[0] not in "#%"]
    return 2 * sum('"' not in line and len(_TUPLE.findall(line)) > 1 for line in lines) > len(lines)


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
