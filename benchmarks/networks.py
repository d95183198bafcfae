"""The graphs of the engine's benchmarks, and their clock."""

from collections.abc import Callable
from pathlib import Path
from time import process_time

import faom
from faom.sources.generators import paper_ba, paper_er

FILES = {
    "ca-AstroPh": "paper/ca-AstroPh.txt.gz",
    "Oregon-1": "paper/oregon1_010526.txt.gz",
    "cal": "roads/cal.cedge",
    "OL": "roads/OL.cedge",
    "rome99": "formats/rome99.gr",
}
DRAWN = {"ER": paper_er, "BA": paper_ba}
ROADS = ("cal", "OL", "rome99")
NAMES = ("ca-AstroPh", "Oregon-1", *DRAWN, *ROADS)


def network(data: Path, name: str) -> faom.Graph:
    """One of `NAMES`, drawn or read from the folder `data`."""
    return DRAWN[name](0) if name in DRAWN else faom.load(data / FILES[name])


def cpu_seconds(work: Callable[[], object]) -> float:
    """The time of all threads together, which other programs change far less than the clock's."""
    began = process_time()
    work()
    return process_time() - began
