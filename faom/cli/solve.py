"""`faom solve`: find the 1-median of a file's graph."""

import json
import sys
from argparse import SUPPRESS, Namespace
from dataclasses import asdict
from typing import Any, NamedTuple

import faom
from faom.algorithm.rules import DEFAULT_RULE, RULES
from faom.cli.parsing import Parser
from faom.cli.reading import add_reading_flags, read_graph, reading_options, tell_notices
from faom.cli.terminal import printable, progress_bar, tell


class Method(NamedTuple):
    function: str  # in `faom`, which imports it on first use
    keywords: dict[str, str]  # for each flag that it takes, the function's name for it


METHODS = {
    "faom": Method("solve", {"k": "k", "start": "start", "seed": "seed", "rule": "rule"}),
    "exact": Method("exact_median", {}),
    "dtz": Method("dtz", {"k": "k", "repetitions": "d", "seed": "seed"}),
}
EXAMPLES = """
    faom solve network.txt.gz
    faom solve network.txt.gz --k 128 --start 701 --json
    faom solve roads.csv --vertices towns.csv --weight population --method exact
    faom solve friends.graphml --length none --method dtz --k 40 --repetitions 3
"""


def parser() -> Parser:
    about = "Find the vertex with the least weighted sum of distances to all others."
    parser = Parser("faom solve", "faom solve FILE [options]", about, EXAMPLES)
    parser.add_argument("file", metavar="FILE", help="a graph: edge list, CSV, workbook, GraphML, ...")
    parser.add_argument(
        "--method", choices=METHODS, default="faom", help="faom (the default) and dtz estimate"
    )
    parser.add_argument("--json", action="store_true", help="print the answer as one JSON object")
    add = parser.add_argument_group("settings of a method", argument_default=SUPPRESS).add_argument
    add("--k", type=int, metavar="N", help="faom: size of the k-nearest set (32); dtz: zones (20)")
    add("--start", metavar="V", help="faom: the first vertex (drawn from the seed)")
    add("--rule", choices=RULES, help=f"faom: when the search moves ({DEFAULT_RULE})")
    add("--repetitions", type=int, metavar="N", help="dtz: how often zones are drawn (1)")
    add("--seed", type=int, metavar="N", help="faom and dtz: for their random choices (0)")
    add_reading_flags(parser)
    return parser


def run(arguments: Namespace) -> None:
    method, given = METHODS[arguments.method], vars(arguments)
    graph = read_graph(arguments.file, **reading_options(arguments))
    settings = {keyword: given[flag] for flag, keyword in method.keywords.items() if flag in given}
    from faom.algorithm.kernels.compile_watch import (
        when_compiling,  # Bad input need not wait for Numba's import.
    )

    with when_compiling(_say_compiling), progress_bar("Solving") as progress:
        found = getattr(faom, method.function)(graph, **settings, progress=progress)
    tell_notices(graph)
    for flag in given:
        if flag not in method.keywords and any(flag in other.keywords for other in METHODS.values()):
            tell(f"--{flag} has no effect on --method {arguments.method}.")
    answer = {**asdict(found), "method": arguments.method, "vertices": graph.n, "edges": graph.m}
    print(json.dumps(answer) if arguments.json else _table(answer))


def _say_compiling() -> None:
    if sys.stderr.isatty():
        tell("Compiling for this machine. Later runs start sooner.")


def _table(answer: dict[str, Any]) -> str:
    shown = {**answer, "cost": f"{answer['cost']:.15g}"}
    return "\n".join(f"{field:<11} {printable(value)}" for field, value in shown.items())
