"""`faom solve`: find the 1-median of a file's graph."""

import json
import sys
from argparse import SUPPRESS, Namespace
from dataclasses import asdict
from pkgutil import resolve_name
from typing import Any, NamedTuple

from faom.algorithm.rules import DEFAULT_RULE, RULES
from faom.baselines.methods import BASELINES, SEED, Option, of_kind
from faom.cli.parsing import Parser
from faom.cli.reading import add_reading_flags, read_graph, reading_options, tell_notices
from faom.cli.terminal import printable, progress_bar, tell
from faom.text import listed


class Method(NamedTuple):
    """A choice for --method."""

    function: str  # as "module:name", imported on first use
    options: tuple[Option, ...]


EXAMPLES = """
    faom solve network.txt.gz
    faom solve network.txt.gz --k 128 --start 701 --json
    faom solve roads.csv --vertices towns.csv --weight population --method exact
    faom solve friends.graphml --length none --method dtz --k 40 --repetitions 3
"""


def methods() -> dict[str, Method]:
    """FAOM, and then the baselines that have options, exact ones first."""
    own = (
        Option("k", "k", "size of the k-nearest set (32)"),
        Option("start", "start", "the first vertex (drawn from the seed)", "V", str),
        Option("rule", "rule", f"when the search moves ({DEFAULT_RULE})", None, str, tuple(RULES)),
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
    graph = read_graph(arguments.file, **reading_options(arguments))
    settings = {option.keyword: given[option.flag] for option in method.options if option.flag in given}
    from faom.algorithm.kernels.compile_watch import (
        when_compiling,  # Bad input need not wait for Numba's import.
    )

    with when_compiling(_say_compiling), progress_bar("Solving") as progress:
        found = resolve_name(method.function)(graph, **settings, progress=progress)
    tell_notices(graph)
    unused = {option.flag for other in methods().values() for option in other.options}
    unused -= {option.flag for option in method.options}
    for flag in given:
        if flag in unused:
            tell(f"--{flag} has no effect on --method {arguments.method}.")
    answer = {**asdict(found), "method": arguments.method, "vertices": graph.n, "edges": graph.m}
    print(json.dumps(answer) if arguments.json else _table(answer))


def _say_compiling() -> None:
    if sys.stderr.isatty():
        tell("Compiling for this machine. Later runs start sooner.")


def _table(answer: dict[str, Any]) -> str:
    shown = {**answer, "cost": f"{answer['cost']:.15g}"}
    return "\n".join(f"{field:<11} {printable(value)}" for field, value in shown.items())
