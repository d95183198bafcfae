"""Loading edge lists: speed beside networkx.read_edgelist, growth with size, and how soon excess is refused.

    python -m benchmarks.loading

Each measurement has its own process. The exit status is 1 if a target is missed.
"""

import bz2
import gzip
import multiprocessing
import resource
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import networkx as nx
import numpy as np

import faom

EDGES = 1_000_000
REPEATS = 2
LEAST_SPEED_UP = 5
MOST_GROWTH = 15  # For ten times the input.
MOST_SECONDS_TO_REFUSE = 2


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def write_edges(path: Path, m: int, with_lengths: bool) -> Path:
    """Random edges among m / 5 vertices, in random order."""
    rng = np.random.default_rng(0)
    columns = [*rng.integers(m // 5, size=(2, m)), *([rng.uniform(1, 100, m).round(3)] * with_lengths)]
    rows = zip(*(map(str, column.tolist()) for column in columns), strict=True)
    path.write_text("\n".join(map(" ".join, rows)) + "\n")
    return path


def with_networkx(path: Path) -> None:
    nx.read_edgelist(path, data=[("length", float)] if "lengths" in path.name else False)


def with_faom(path: Path) -> None:
    faom.load(path)


def refused(path: Path) -> None:
    with suppress(faom.InputError):
        sys.exit(f"{path.name} was accepted as {faom.load(path)}")


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def run(read: Callable[[Path], None], path: Path) -> Cost:
    """The least processor time of a few runs, and the memory that the first one added, without imports."""
    faom.load(write_edges(path.with_name("warm-up"), 1000, True))
    before, costs = peak_megabytes(), []
    for _ in range(REPEATS):
        began = time.process_time()
        read(path)
        costs.append(Cost(time.process_time() - began, peak_megabytes() - before))
    return Cost(min(costs).seconds, costs[0].megabytes)


def main(folder: Path) -> bool:
    # A process inherits its parent's peak memory, so the files too are written by others.
    pool = ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), max_tasks_per_child=1)
    met = True
    for kind in ("pairs", "lengths"):
        path, large = (
            pool.submit(write_edges, folder / f"{kind}-{m}", m, kind == "lengths").result()
            for m in (EDGES, 10 * EDGES)
        )
        theirs, ours, tenfold = (
            pool.submit(run, *job).result()
            for job in ((with_networkx, path), (with_faom, path), (with_faom, large))
        )
        speed_up, growth = theirs.seconds / ours.seconds, np.divide(tenfold, ours)
        met &= speed_up >= LEAST_SPEED_UP and growth.max() <= MOST_GROWTH
        print(f"{kind}, {EDGES:,} edges")
        print(f"  networkx   {theirs.seconds:6.2f} s {theirs.megabytes:6.0f} MB")
        print(f"  faom       {ours.seconds:6.2f} s {ours.megabytes:6.0f} MB   {speed_up:.1f} times as fast")
        print(f"  ten times  {tenfold.seconds:6.2f} s {tenfold.megabytes:6.0f} MB", end="   ")
        print(f"{growth[0]:.1f} times the time, {growth[1]:.1f} times the memory", flush=True)

    block = b"1 2\n" * 1_000_000
    excesses = {
        "4 GB in gzip": gzip.compress(block) * 1000,
        "4 GB in bzip2": bz2.compress(block) * 1000,
        "a header of 4e9 vertices": b"*Vertices 4000000000\n",
    }
    for name, data in excesses.items():
        (folder / "excess").write_bytes(data)
        cost = pool.submit(run, refused, folder / "excess").result()
        met &= cost.seconds <= MOST_SECONDS_TO_REFUSE
        print(f"{name}: refused in {cost.seconds:.2f} s with {cost.megabytes:.0f} MB")
    pool.shutdown()
    return met


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(0 if main(Path(scratch)) else "A target was missed.")
