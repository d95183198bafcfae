"""`faom check`: compare another implementation's table with ours."""

import json
from argparse import Namespace

import faom
from faom.algorithm.rules import DEFAULT_RULE
from faom.cli.parsing import Parser
from faom.cli.reading import add_reading_flags, read_graph, reading_options, tell_notices
from faom.cli.terminal import printable, progress_bar

EXIT_STATUSES = {"agrees": 0, "ties": 0, "error": 1, "undecided": 3}
JSON_KEYS = (
    *("status", "iteration", "phase", "vertex", "column", "value", "expected", "v_op"),
    *("compared", "message"),
)
ABOUT = """Find where your table of an iteration, or of a whole run, first goes wrong.
The exit status is 0 if it is right, 1 if not, 2 for bad input and 3 if that cannot be told."""
EXAMPLES = """
    faom check graph.graphml mine.csv --k 4
    faom check edges.csv run.csv --vertices vertices.csv --k 8 --start v0 --rule bound --json
"""


def parser() -> Parser:
    parser = Parser("faom check", "faom check FILE TABLE --k N [options]", ABOUT, EXAMPLES)
    add = parser.add_argument
    add("file", metavar="FILE", help="a graph or saved workspace")
    add("table", metavar="TABLE", help="your values, with a row for each vertex: CSV or a workbook")
    add("--k", type=int, required=True, metavar="N", help="size of the k-nearest set")
    add("--start", metavar="V", help="the first vertex (read from the table)")
    add("--rule", default=DEFAULT_RULE, metavar="R", help="verify (the default), bound or printed")
    add("--json", action="store_true", help="print the verdict as one JSON object")
    add_reading_flags(parser)
    return parser


def run(arguments: Namespace) -> int:
    graph = read_graph(arguments.file, **reading_options(arguments))
    with progress_bar("Comparing") as progress:
        verdict = faom.compare(
            graph, arguments.table, arguments.k, arguments.start, arguments.rule, progress=progress
        )
    tell_notices(graph)
    if arguments.json:
        print(json.dumps({key: getattr(verdict, key) for key in JSON_KEYS}))
    else:
        print(*map(printable, [*verdict.headline, *verdict.explanation]), sep="\n")
    return EXIT_STATUSES[verdict.status]
