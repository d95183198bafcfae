"""Time `faom.find_counterexample` on each planted bug, and on a correct implementation.

    python -m benchmarks.counterexamples

Each row is the worst of ten seeds, in seconds of processor time. The imports and the compiled code are
loaded first.
"""

import time

import faom
from faom.algorithm import reference
from tests.checks.planted_bugs import BUGS, edited_iteration

SEEDS = range(10)


def main() -> None:
    faom.find_counterexample(reference.iteration)
    implementations = {name: edited_iteration(bug.edits) for name, bug in BUGS.items()}
    print(f"{'':32} found  vertices  seconds")
    for name, mine in (implementations | {"no bug": reference.iteration}).items():
        sizes, times = [], []
        for seed in SEEDS:
            began = time.process_time()
            found = faom.find_counterexample(mine, seed)
            times.append(time.process_time() - began)
            sizes += [found.graph.n] if found else []
        print(f"{name:32} {len(sizes):5} {max(sizes, default='-'):>9} {max(times):8.1f}")


if __name__ == "__main__":
    main()
