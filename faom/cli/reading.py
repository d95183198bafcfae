"""The flags that say how to read a graph file. Each has the name of an option of `faom.load`."""

from argparse import SUPPRESS, ArgumentParser, Namespace
from typing import Any

import faom
from faom.cli.terminal import progress_bar, tell, warn


def column(word: str) -> str | None:
    return None if word == "none" else word


def line(word: str) -> int | str | None:
    return column(word) if word in ("auto", "none") else int(word)


FLAGS: dict[str, dict[str, Any]] = {
    "vertices": {"metavar": "FILE", "help": "a table of vertices, with weights, names or coordinates"},
    "length": {"metavar": "COLUMN|none", "type": column, "help": "edge lengths; none makes them all 1"},
    "weight": {"metavar": "COLUMN|none", "type": column, "help": "vertex weights; none makes them all 1"},
    "invert": {"action": "store_true", "help": "the edges hold strengths: take 1/x as the length"},
    "fill": {"metavar": "X", "type": float, "help": "the length of an edge that has none"},
    "fill_weight": {"metavar": "X", "type": float, "help": "the weight of a vertex that has none"},
    "format": {"metavar": "NAME", "help": "the file's format, such as graphml or metis"},
    "header": {"metavar": "LINE|none", "type": line, "help": "the line that names the columns"},
    "source": {"metavar": "COLUMN", "help": "one end of each edge"},
    "target": {"metavar": "COLUMN", "help": "the other end"},
    "key": {"metavar": "COLUMN", "help": "the ids in the table of vertices"},
    "name": {"metavar": "COLUMN|none", "type": column, "help": "the vertices' names; none uses their ids"},
    "x": {"metavar": "COLUMN|none", "type": column, "help": "the coordinate that runs across"},
    "y": {"metavar": "COLUMN|none", "type": column, "help": "the coordinate that runs up"},
    "delimiter": {"metavar": "MARK", "help": "between cells: , ; | tab, space or mixed"},
    "decimal": {"metavar": "MARK", "help": "the decimal mark: . or ,"},
    "encoding": {"metavar": "NAME", "help": "the text's encoding, such as utf-8 or cp1252"},
    "sheet": {"metavar": "NAME", "help": "the sheet of a workbook"},
    "member": {"metavar": "NAME", "help": "the file within a zip archive"},
}


def add_reading_flags(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("reading FILE", "What is not given here is guessed.")
    for option, details in FLAGS.items():
        group.add_argument(flag(option), default=SUPPRESS, **details)


def flag(option: str) -> str:
    return "--" + option.replace("_", "-")


def reading_options(arguments: Namespace) -> dict[str, Any]:
    """The reading options that were given."""
    return {option: value for option, value in vars(arguments).items() if option in FLAGS}


def read_graph(path: str, **options: Any) -> faom.Graph:
    with progress_bar("Reading") as progress:
        return faom.load(path, progress=progress, **options)


def tell_notices(graph: faom.Graph) -> None:
    """Print the routine notices, and then the warnings, so that those are seen last."""
    for notice in graph.notices:
        if notice not in graph.warnings:
            tell(notice)
    for warning in graph.warnings:
        warn(warning)
