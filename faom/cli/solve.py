"""`faom solve`: find the 1-median of a file's graph."""

import json
import math
import sys
from argparse import SUPPRESS, Namespace
from dataclasses import asdict
from pkgutil import resolve_name
from typing import Any, NamedTuple

from faom.algorithm.rules import DEFAULT_RULE, DEFAULT_TREES, RULES
from faom.baselines.methods import BASELINES, SEED, Option, of_kind
from faom.cli.answers import answer_text
from faom.cli.parsing import Parser
from faom.cli.reading import add_reading_flags, read_graph, reading_options, tell_notices
from faom.cli.terminal import progress_bar, tell
from faom.errors import InputError
from faom.graph import Graph
from faom.text import listed


class Method(NamedTuple):
    """A choice for --method."""

    function: str  # as "module:name", imported on first use
    options: tuple[Option, ...]


RULE_HELP = f"when the search moves ({DEFAULT_RULE}); best-first is ours, not the paper's"
EXAMPLES = """
    faom solve network.txt.gz
    faom solve network.txt.gz --k 128 --start 701 --json
    faom solve roads.csv --rule best-first --trees 64
    faom solve roads.csv --top 5
    faom solve roads.csv --vertices towns.csv --weight population --method exact
    faom solve friends.graphml --length none --method dtz --k 40 --repetitions 3
"""


def methods() -> dict[str, Method]:
    """FAOM, and then the baselines that have options, exact ones first."""
    own = (
        Option("k", "k", "size of the k-nearest set (32)"),
        Option("start", "start", "the first vertex (drawn from the seed)", "V", str),
        Option("rule", "rule", RULE_HELP, None, str, tuple(RULES)),
        Option("trees", "trees", f"the most trees that best-first may build ({DEFAULT_TREES})"),
        SEED,
    )
    return {"faom": Method("faom:solve", own)} | {
        name: Method(baseline.function, baseline.options)
        for name, baseline in (of_kind("exact") | BASELINES).items()
        if baseline.options is not None
    }


def parser() -> Parser:
    about = "Find the vertex with the least weighted sum of distances to all others."
    parser = Parser("faom solve", "faom solve FILE [options]", about, EXAMPLES)
    parser.add_argument("file", metavar="FILE", help="a graph: edge list, CSV, workbook, GraphML, ...")
    inexact = ["faom (the default)", *(name for name in methods() if name not in ("faom", *of_kind("exact")))]
    parser.add_argument("--method", choices=methods(), default="faom", help=f"{listed(inexact)} estimate")
    parser.add_argument("--top", type=int, metavar="N", help="also list the N best vertices, found exactly")
    parser.add_argument("--json", action="store_true", help="print the answer as one JSON object")
    _add_method_flags(parser)
    add_reading_flags(parser)
    return parser


def _add_method_flags(parser: Parser) -> None:
    """Add each flag once, with help that says what it means to each method that takes it."""
    users: dict[str, dict[Option, list[str]]] = {}
    for name, method in methods().items():
        for option in method.options:
            users.setdefault(option.flag, {}).setdefault(option, []).append(name)
    users[SEED.flag] = users.pop(SEED.flag)  # It comes last.
    add = parser.add_argument_group("settings of a method", argument_default=SUPPRESS).add_argument
    for flag, uses in users.items():
        about = "; ".join(f"{listed(names)}: {option.help}" for option, names in uses.items())
        first = next(iter(uses))
        add(
            f"--{flag}", dest=flag, type=first.parse, choices=first.choices, metavar=first.metavar, help=about
        )


def run(arguments: Namespace) -> None:
    method, given = methods()[arguments.method], vars(arguments)
    if arguments.top is not None and arguments.top < 1:
        raise InputError(f"--top must be a whole number of at least 1, not {arguments.top}.")
    graph = read_graph(arguments.file, **reading_options(arguments))
    settings = {option.keyword: given[option.flag] for option in method.options if option.flag in given}
    from faom.algorithm.kernels.compile_watch import (
        when_compiling,  # Bad input need not wait for Numba's import.
    )

    with when_compiling(_say_compiling), progress_bar("Solving") as progress:
        found = resolve_name(method.function)(graph, **settings, progress=progress)
    top = {} if arguments.top is None else {"top": _ranking(graph, arguments.top)}
    tell_notices(graph)
    unused = {option.flag for other in methods().values() for option in other.options}
    unused -= {option.flag for option in method.options}
    for flag in given:
        if flag in unused:
            tell(f"--{flag} has no effect on --method {arguments.method}.")
    if "trees" in settings and not RULES[rule := settings.get("rule", DEFAULT_RULE)].has_budget:
        tell(f"--trees has no effect on --rule {rule}.")
    answer = {field: value for field, value in asdict(found).items() if value is not None}
    answer |= {"method": arguments.method, "vertices": graph.n, "edges": graph.m, **top}
    print(json.dumps(answer) if arguments.json else answer_text(answer))


def _ranking(graph: Graph, top: int) -> list[dict[str, Any]]:
    """The rows of `faom.ranking`. JSON has no infinity, so such an excess is None."""
    from faom.baselines.ranking import ranked_vertices

    with progress_bar("Ranking") as progress:
        rows = ranked_vertices(graph, top, progress=progress)
    return [row._asdict() | ({"excess": None} if math.isinf(row.excess) else {}) for row in rows]


def _say_compiling() -> None:
    if sys.stderr.isatty():
        tell("Compiling for this machine. Later runs start sooner.")
