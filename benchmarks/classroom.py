"""One server and a class: 30 visitors with their own graphs, one of them sweeping a large network.

    python benchmarks/classroom.py ca-AstroPh.txt.gz [--memory]

Visitors upload, step and change k over the app's real websocket, without a browser each. The figures
leave out the browser's drawing, and the visitors take their share of the server's processors. The exit
status is 1 if a check fails.
"""

import argparse
import json
import random
import sys
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from itertools import count, cycle, islice, product
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import psutil

from benchmarks.visitor import Visitor
from faom.frontend.messages import PlayerReport
from faom.ui import cache
from faom.workspace.model import PHASES
from tests.frontend.messages import unpack
from tests.harness import FAOM, Server, serving

STUDENTS = 29
LESSON_SECONDS = 40
PAUSE_SECONDS = (0.5, 2.5)  # between a student's actions, of which every third changes k
KS_ALONE = (2, 6, 10, 14, 18)
KS_IN_CLASS = [k for k in range(1, 21) if k not in KS_ALONE]  # so that none is already cached
ANSWER_SECONDS = 1
LOADS = 200
LOADED_VERTICES = 10_000
LOADS_PER_TAB = 25
MB = 2**20


def mark(student: int) -> str:
    return f"pupil{student:02}x"


def small_graph(student: int) -> bytes:
    """20 to 200 vertices. Pairs of students differ only in labels, to expose a loose cache key."""
    luck = random.Random(student // 2)
    G = nx.connected_watts_strogatz_graph(20 + 180 * (student // 2) // (STUDENTS // 2), 4, 0.3, seed=luck)
    rows = [f"{mark(student)}{u},{mark(student)}{v},{luck.randint(1, 9)}" for u, v in G.edges]
    return "\n".join(["from,to,length", *rows]).encode()


def large_graph(seed: int) -> bytes:
    """Each vertex is joined to three earlier ones."""
    luck, tails = np.random.default_rng(seed), np.arange(1, LOADED_VERTICES).repeat(3)
    rows = zip(tails, luck.integers(tails), luck.integers(1, 100, len(tails)), strict=True)
    return "\n".join(["from,to,length", *(f"{u},{v},{length}" for u, v, length in rows)]).encode()


def load(visitor: Visitor, data: bytes) -> None:
    visitor.open("graph")
    visitor.upload(visitor.find("file_uploader", "Graph file"), "graph.csv", data)
    visitor.open("")


def step(visitor: Visitor, phase: str) -> None:
    """Tell the server that the player has moved, by the way that streamlit.js would take.

    The phase "current" begins the other of the first two iterations.
    """
    player = visitor.find("bidi_component", key="player")
    shown = unpack(player.bytes)["state"]
    state = {name: shown[name] for name in PlayerReport.__annotations__}
    cursor = shown["cursor"] | {"phase": phase}
    if phase == "current":
        cursor["iteration"] = 1 - cursor["iteration"]
    drawn = [{"type": "drawn", "serial": time.time_ns()}] * shown["awaits_drawing"]
    report = {"serial": time.time_ns(), "state": state | {"cursor": cursor}, "events": drawn}
    if drawn or "result" in (phase, shown["cursor"]["phase"]) or phase == "current":
        visitor.set(player, json_value=json.dumps({"report": report}))
    else:
        visitor.set(visitor.find("bidi_component", key="-tab"), json_value=json.dumps({"step": report}))


def set_k(visitor: Visitor, k: int) -> float:
    return visitor.set(visitor.find("number_input", "k"), double_value=k)


def study(visitor: Visitor, seed: int, seconds: float) -> list[float]:
    """Step and change k for a while. Returns how long each change of k took."""
    luck, waits, end = random.Random(seed), [], time.monotonic() + seconds
    ks = iter(luck.sample(KS_IN_CLASS, len(KS_IN_CLASS)) * 10)
    phases = islice(cycle(PHASES), seed, None)
    for action in count(seed):
        time.sleep(luck.uniform(*PAUSE_SECONDS))
        if time.monotonic() > end:
            break
        if action % 3:
            step(visitor, next(phases))
        else:
            waits.append(set_k(visitor, next(ks)))
    return waits


def costs_alone(server: Server, students: list[Visitor]) -> tuple[float, float]:
    """The mean milliseconds of processor time for a step and for a change of k, with nobody else busy."""
    process = psutil.Process(server.process.pid)

    def cost(act: Callable[[Visitor, Any], object], choices: Sequence[Any]) -> float:
        before = sum(process.cpu_times()[:2])
        for student, choice in product(students, choices):
            act(student, choice)
        return 1000 * (sum(process.cpu_times()[:2]) - before) / (len(students) * len(choices))

    return cost(step, PHASES), cost(set_k, KS_ALONE)


def sweep(visitor: Visitor, seed: int, *, wait: bool = True) -> float:
    """A sweep with a new seed, so that no cached run helps."""
    return visitor.set(visitor.find("number_input", "Seed"), double_value=seed, wait=wait)


def hold_lesson(server: Server, network: bytes) -> dict[str, bool]:
    researcher, *students = everyone = [Visitor(server) for _ in range(1 + STUDENTS)]
    load(researcher, network)
    researcher.open("tradeoffs")
    with ThreadPoolExecutor(STUDENTS) as pool:
        list(pool.map(load, students, map(small_graph, range(STUDENTS))))
        for student in students:
            step(student, "tree")  # This says that the player is drawn, as a browser does at once.
        alone = costs_alone(server, students[::7])
        studies = [pool.submit(study, student, i, LESSON_SECONDS) for i, student in enumerate(students)]
        sweeps: list[float] = []
        while not all(future.done() for future in studies):
            sweeps.append(sweep(researcher, 1 + len(sweeps)))
    waits = [wait for future in studies for wait in future.result()]
    marks = [{i for i in range(STUDENTS) if mark(i).encode() in visitor.seen} for visitor in everyone]
    for student in students:
        student.close()
    stopped = seconds_to_stop(server, researcher, 1 + len(sweeps))

    median, p95 = np.percentile(waits, [50, 95])
    print(
        f"| The server's processor time for a step, and a change of k | {alone[0]:.0f}, {alone[1]:.0f} ms |"
    )
    times = f"{median:.2f}, {p95:.2f}, {max(waits):.2f} s"
    print(f"| {len(waits)} changes of k in class: median, 95%, slowest | {times} |")
    print(f"| The first sweep during the class | {sweeps[0]:.0f} s |")
    print(f"| From closing a sweeping tab to an idle server | {stopped:.1f} s |")
    errors = [error for visitor in everyone for error in visitor.errors]
    return {
        f"95% of changes of k within {ANSWER_SECONDS} s": p95 <= ANSWER_SECONDS,
        "each visitor is sent their own labels and nobody else's": marks
        == [set(), *({i} for i in range(STUDENTS))],
        f"no page shows an error {errors[:1] or ''}": not errors,
        "a closed tab's work stops within 2 s": stopped <= 2,
    }


def seconds_to_stop(server: Server, researcher: Visitor, seed: int) -> float:
    process = psutil.Process(server.process.pid)
    sweep(researcher, seed, wait=False)
    if process.cpu_percent(0.5) < 20:
        sys.exit("The sweep was too short to interrupt. Give a larger network.")
    closed = time.monotonic()
    researcher.close()
    while process.cpu_percent(0.2) > 5 and time.monotonic() - closed < LESSON_SECONDS:
        pass
    return time.monotonic() - closed


def load_many(server: Server) -> dict[str, bool]:
    process, held, errors = psutil.Process(server.process.pid), [], []
    for first in range(0, LOADS, LOADS_PER_TAB):
        with closing(Visitor(server)) as visitor:
            for seed in range(first, first + LOADS_PER_TAB):
                load(visitor, large_graph(seed))
                held.append(process.memory_info().rss)
            errors += visitor.errors
    quarters = np.array_split(held, 4)
    peaks = ", ".join(f"{quarter.max() / MB:,.0f}" for quarter in quarters)
    print(f"| Peak memory in each quarter of {LOADS} loads of {LOADED_VERTICES:,} vertices | {peaks} MB |")
    print(f"| The shared cache's limit | {cache.MAX_BYTES / MB:,.0f} MB |")
    return {
        "memory grows by under 5% in the last quarter of the loads": max(held) < 1.05 * quarters[2].max(),
        f"no load shows an error {errors[:1] or ''}": not errors,
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("network", type=Path, help="the graph to sweep")
    parser.add_argument("--memory", action="store_true", help=f"then load {LOADS} graphs")
    arguments = parser.parse_args()
    print("| Measure | Result |\n|---|---|")
    with serving(command=FAOM) as server:
        checks = hold_lesson(server, arguments.network.read_bytes())
        if arguments.memory:
            checks |= load_many(server)
        checks["the server lives, and logged no traceback"] = (
            server.process.poll() is None and "Traceback" not in server.log()
        )
        print(server.log(), file=sys.stderr)
    for check, held in checks.items():
        print(f"{'held  ' if held else 'FAILED'} {check}")
    sys.exit(not all(checks.values()))


if __name__ == "__main__":
    main()
