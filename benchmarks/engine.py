"""Time the engine beside SciPy, igraph and NetworKit, and score each row against its target.

    python benchmarks/engine.py DATA [ROW ...]

DATA is a folder with the files that networks.py names. The first five columns are the figures in
docs/performance.md.
"""

import argparse
import itertools
import multiprocessing
import resource
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from statistics import mean
from time import perf_counter

import igraph
import networkit
import numpy as np
from scipy.sparse import csgraph, csr_array

import faom

if not __package__:  # Run as a script, it does not have the repository on its path.
    sys.path.insert(0, str(Path(__file__).parents[1]))

from benchmarks.networks import NAMES, ROADS, cpu_seconds, network
from faom.algorithm.search import draw_starts
from faom.experiments import summarise, sweep
from faom.experiments.published import published_results
from faom.parallel import thread_count
from faom.sources.generators import PAPER_BA, PAPER_VALUES, generate

SAMPLE = 2000  # sources for igraph, whose time is scaled up to all of them
Row = tuple[str, str, str, str, str, str, bool]
Graphs = Callable[[str], faom.Graph]
Timer = Callable[[Callable[[], object]], float]


def seconds(work: Callable[[], object]) -> float:
    began = perf_counter()
    work()
    return perf_counter() - began


def ours(
    work: Callable[[faom.Graph], object], graph: faom.Graph, repeats: int, timer: Timer = seconds
) -> float:
    """The least time, each on a new Graph, so that nothing found earlier counts."""
    copies = (faom.Graph(graph.labels, *graph.edges(), graph.weights) for _ in range(repeats))
    return min(timer(partial(work, copy)) for copy in copies)


def peak_bytes() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def shown(time: float) -> str:
    return f"{time:.3g} s" if time >= 0.9995 else f"{time * 1000:.3g} ms"


def dijkstra(graph: faom.Graph, v: int, repeats: int, timer: Timer = seconds) -> float:
    table = csr_array((graph.lengths, graph.neighbours, graph.offsets), copy=True)
    return min(timer(partial(csgraph.dijkstra, table, indices=v)) for _ in range(repeats))


def run_and_dijkstra(graph: faom.Graph, k: int, starts: int, repeats: int) -> tuple[float, float]:
    """The mean times of a run and of SciPy's Dijkstra, taking turns from the same starts."""
    times = [
        (ours(partial(faom.solve, k=k, start=graph.labels[v]), graph, repeats), dijkstra(graph, v, repeats))
        for v in draw_starts(graph, starts, 0)
    ]
    return mean(run for run, _ in times), mean(peer for _, peer in times)


@cache
def igraph_closeness(graph: faom.Graph) -> float:
    tails, heads, lengths = graph.edges()
    peer = igraph.Graph(graph.n, np.column_stack([tails, heads]).tolist())
    sample = np.random.default_rng(0).choice(graph.n, SAMPLE, replace=False).tolist()
    closeness = partial(peer.closeness, sample, weights=None if (lengths == 1).all() else lengths.tolist())
    return min(cpu_seconds(closeness) for _ in range(2)) * graph.n / SAMPLE


def top_closeness(graph: faom.Graph) -> float:
    """NetworKit's least time over all its heuristics, on one core or on all."""
    peer = networkit.Graph(graph.n)
    peer.addEdges(tuple(ends.astype(np.uint64) for ends in graph.edges()[:2]))

    def attempt(threads: int, first: bool, second: bool) -> float:
        networkit.setNumberOfThreads(threads)
        return seconds(lambda: networkit.centrality.TopCloseness(peer, 1, first, second).run())

    times = []
    for settings in itertools.product({1, thread_count()}, (False, True), (False, True)):
        times.append(attempt(*settings))
        times += [attempt(*settings) for _ in range(min(20, int(1 / times[-1])))]
    return min(times)


def speed_up(work: str, name: str, time: float, peer: str, theirs: float, target: float) -> Row:
    ratio = theirs / time
    result = f"{ratio:,.{int(ratio < 100)}f} times as fast"
    return work, name, shown(time), f"{peer}, {shown(theirs)}", result, f"{target:g}", ratio >= target


def runs(graphs: Graphs) -> Iterator[Row]:
    for name in ("ca-AstroPh", "Oregon-1", "ER", "BA"):
        time, peer = run_and_dijkstra(graphs(name), 32, starts=30, repeats=5)
        result, met = f"{time / peer:.1f} times its time", time <= 8 * peer
        yield "One run, k = 32", name, shown(time), f"SciPy, {shown(peer)}", result, "at most 8", met


def large_k(graphs: Graphs) -> Iterator[Row]:
    graph = graphs("ca-AstroPh")
    time, _ = run_and_dijkstra(graph, 512, starts=20, repeats=2)
    yield speed_up("One run, k = 512", "ca-AstroPh", time, "igraph", igraph_closeness(graph), 50)


def medians(graphs: Graphs) -> Iterator[Row]:
    for name, target in {"ca-AstroPh": 3, "Oregon-1": 3, "ER": 10, "BA": 80}.items():
        graph = graphs(name)
        work = f"Exact median, {faom.exact_median(graph).searches:,} searches"
        time = ours(faom.exact_median, graph, 20)
        if (graph.lengths == 1).all():
            yield speed_up(work, name, time, "NetworKit", top_closeness(graph), target)
        else:
            yield speed_up(work, name, time, "igraph", igraph_closeness(graph), target)


def costs(graphs: Graphs) -> Iterator[Row]:
    for name, target in {"ca-AstroPh": 25, "ER": 1.8}.items():
        time = ours(faom.exact_costs, graphs(name), 5)
        yield speed_up("All exact costs", name, time, "igraph", igraph_closeness(graphs(name)), target)


def best_first(graphs: Graphs) -> Iterator[Row]:
    for name in NAMES:
        graph = graphs(name)
        [row] = summarise(graph, sweep(graph, [32], rule="best-first", trees=32)).itertuples()
        result = f"the optimum in {row.hits:.0%} of runs; mean ratio {row.ratio:.4f}"
        target, met = ("ratio 1.01", row.ratio <= 1.01) if name == "ER" else ("90%", row.hits >= 0.9)
        yield "best-first, 32 trees", name, shown(row.seconds), "", result, target, met


def proofs(graphs: Graphs) -> Iterator[Row]:
    for name in ROADS:
        table = sweep(graphs(name), [32], rule="best-first", trees=64)
        gaps = table.cost / table.lower_bound - 1
        result = (
            f"proved within {gaps.mean():.2%} on average, and optimal in {(gaps == 0).mean():.0%} of runs"
        )
        yield (
            "best-first, 64 trees",
            name,
            shown(table.seconds.median()),
            "",
            result,
            "3%",
            gaps.mean() <= 0.03,
        )


def roads(graphs: Graphs) -> Iterator[Row]:
    for name in ROADS:
        graph = graphs(name)
        searches, time = faom.exact_median(graph).searches, ours(faom.exact_median, graph, 5, cpu_seconds)
        work, least_speed_up = f"Exact median, {searches} searches", 100 if name == "cal" else 1
        _, _, _, peer, result, target, met = speed_up(
            work, name, time, "igraph", igraph_closeness(graph), least_speed_up
        )
        yield (
            work,
            name,
            f"{shown(time)} of CPU",
            peer,
            result,
            f"100 searches; {target}",
            met and searches <= 100,
        )


def median_of_grid(side: int) -> tuple[int, float, float, int]:
    """The searches, their CPU time, that of SciPy's Dijkstra, and this process's peak memory in bytes."""
    weighted = partial(generate, "grid", **PAPER_VALUES)
    faom.exact_median(weighted(rows=80, columns=80))  # This loads the kernels.
    graph, medians = weighted(rows=side, columns=side), []
    time = cpu_seconds(lambda: medians.append(faom.exact_median(graph)))
    peer = mean(dijkstra(graph, v, 2, cpu_seconds) for v in draw_starts(graph, 4, 0))
    return medians[0].searches, time, peer, peak_bytes()


def grids(_: Graphs) -> Iterator[Row]:
    for side in (400, 1000):
        with multiprocessing.get_context("spawn").Pool(1) as fresh:
            searches, time, peer, peak = fresh.apply(median_of_grid, [side])
        yield (
            f"Exact median, {searches} searches",
            f"Weighted grid, {side * side:,}",
            f"{shown(time)} of CPU",
            f"SciPy, {shown(peer)}",
            f"{time / peer:.0f} times its time; {peak / 1e9:.2f} GB",
            "at most 250; 2 GB",
            time <= 250 * peer and peak < 2e9,
        )


def large(kind: str, n: int) -> faom.Graph:
    side = round(n**0.5)
    if kind == "ba":
        return generate(kind, **{**PAPER_BA, "n": n})
    return generate(kind, rows=side, columns=side, weights="unit", lengths="unit")


def iteration_at_size(kind: str, n: int) -> tuple[float, float, float]:
    """The time of an iteration, that of SciPy's Dijkstra, and this process's peak memory in bytes."""
    faom.solve(large(kind, 20_000))  # This loads the kernels.
    graph = large(kind, n)
    starts, results = draw_starts(graph, 6 if n < 500_000 else 2, 0), []

    def solve(v: int, copy: faom.Graph) -> None:
        results.append(faom.solve(copy, 32, copy.labels[v]))

    time = sum(ours(partial(solve, v), graph, 1) for v in starts)
    peer = mean(dijkstra(graph, v, 2) for v in starts)
    return time / sum(result.iterations for result in results), peer, peak_bytes()


def growth(_: Graphs) -> Iterator[Row]:
    for name in ("BA", "Grid"):
        with multiprocessing.get_context("spawn").Pool(1) as fresh:
            sizes = [(name.lower(), 100_000), (name.lower(), 1_000_000)]
            (small, small_peer, _), (big, big_peer, peak) = fresh.starmap(iteration_at_size, sizes)
        ratio = big / small / (big_peer / small_peer)
        yield (
            "One iteration, k = 32",
            f"{name}, 100,000 → 1,000,000",
            f"{shown(small)} → {shown(big)}",
            f"SciPy, {shown(small_peer)} → {shown(big_peer)}",
            f"{ratio:.2f} times its growth; {peak / 1e9:.2f} GB",
            "at most 1.5; 2 GB",
            ratio <= 1.5 and peak < 2e9,
        )


def dtz_ratios(graph: faom.Graph) -> None:
    least = faom.exact_median(graph).cost
    print("\n| DTZ on ca-AstroPh | Mean ratio, 100 seeds | In the paper |\n|---|---|---|")
    paper = published_results("ca-AstroPh").query("method == 'dtz'")
    for k, d, published in zip(paper.k, paper.d, paper.ratio, strict=True):
        ratio = mean(faom.dtz(graph, k, d, seed).cost for seed in range(100)) / least
        print(f"| k = {k}, d = {d} | {ratio:.3f} | {published} |", flush=True)


def seconds_to_cancel(work: Callable[..., object], after: float) -> float:
    """From a wish to stop, `after` seconds in, until the last worker has ended."""
    others, wished = set(threading.enumerate()), perf_counter() + after

    def progress(_: float) -> None:
        if perf_counter() > wished:
            raise InterruptedError

    with suppress(InterruptedError):
        work(progress=progress)
    for worker in set(threading.enumerate()) - others:
        if "helper" not in worker.name:  # Helpers live on. The worker that they help waits for them.
            worker.join()
    return perf_counter() - wished


def cancelling(_: Graphs) -> Iterator[Row]:
    graph, small = large("ba", 1_000_000), large("ba", 5000)
    methods = [faom.trace, partial(faom.solve, k=4096), faom.exact_median, faom.exact_costs, faom.dtz]
    for method in methods:
        method(small)
    time = max(
        seconds_to_cancel(partial(work, graph), after) for work in methods for after in (0.1, 0.9, 1.7)
    )
    yield "Cancelling any method, the worst of 15", "BA, 1,000,000", shown(time), "", "", "1 s", time < 1


ROWS = {
    "runs": runs,
    "large-k": large_k,
    "medians": medians,
    "costs": costs,
    "best-first": best_first,
    "proofs": proofs,
    "roads": roads,
    "grids": grids,
    "growth": growth,
    "cancel": cancelling,
}


def main() -> None:
    parts = [*ROWS, "dtz", "startup"]
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", metavar="DATA", type=Path)
    parser.add_argument("rows", metavar="ROW", nargs="*", help=f"any of {', '.join(parts)}; all by default")
    arguments = parser.parse_args()
    chosen = arguments.rows or parts
    if unknown := set(chosen) - set(parts):
        parser.error(f"no row is named {', '.join(unknown)}")
    graphs = cache(partial(network, arguments.data))
    print("| Work | Graph | Time | Peer | Result | Target | Met |\n|---|---|---|---|---|---|---|")
    for *cells, met in (row for name in ROWS if name in chosen for row in ROWS[name](graphs)):
        print("|", " | ".join([*cells, "yes" if met else "**no**"]), "|", flush=True)
    if "dtz" in chosen:
        dtz_ratios(graphs("ca-AstroPh"))
    if "startup" in chosen:
        print(flush=True)
        subprocess.run([sys.executable, Path(__file__).with_name("startup.py")], check=True)


if __name__ == "__main__":
    main()
