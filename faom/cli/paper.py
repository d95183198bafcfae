"""`faom paper`: rerun the paper's experiments."""

from argparse import Namespace

from faom.cli.parsing import Parser
from faom.cli.reading import read_graph
from faom.cli.terminal import progress_bar

EXAMPLES = """
    faom paper --starts 10
    faom paper ca-AstroPh.txt.gz oregon1_010526.txt.gz > tables.md
"""


def parser() -> Parser:
    about = "Rerun the paper's experiments, and print its tables beside ours as Markdown."
    parser = Parser("faom paper", "faom paper [FILE ...] [options]", about, EXAMPLES)
    parser.add_argument("files", nargs="*", metavar="FILE", help="SNAP's ca-AstroPh or Oregon-1 network")
    parser.add_argument("--starts", type=int, default=100, metavar="N", help="runs for each setting (100)")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="for the graphs and starts (0)")
    return parser


def run(arguments: Namespace) -> None:
    from faom.views.paper.report import report

    graphs = [read_graph(path) for path in arguments.files]
    with progress_bar("Running") as progress:
        tables = report(graphs, starts=arguments.starts, seed=arguments.seed, progress=progress)
    print(tables)
