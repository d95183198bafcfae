"""A kernel that is already running stops when its job is cancelled. No test here depends on a speed."""

import threading

import networkx as nx
import numpy as np
import pytest

import faom
from faom import parallel
from faom.algorithm.kernels import dense, distances, lower_bounds, multi_source_bfs, shortcuts, tree
from faom.algorithm.kernels.csr import CSREdges, csr_of
from faom.parallel import Cancelled, Job
from tests.algorithm.definitions import as_graph

DEADLINE_SECONDS = 60  # reached only if the test fails

EQUAL = csr_of(as_graph(nx.convert_node_labels_to_integers(nx.grid_2d_graph(20, 20))))
UNEQUAL = csr_of(faom.Graph(range(400), range(399), range(1, 400), np.resize([1, 2], 399), np.ones(400)))
SOURCES = np.arange(0, 400, 8)


def test_an_endless_kernel_ends_when_progress_raises():
    """A negative length makes the sweep lower two distances for ever, so only the stop flag can end it."""
    lengths = np.array([-1.0, -1.0])
    arrays = [np.array([0, 1, 2], np.uint32), np.array([1, 0], np.uint32), lengths.view()]
    for array in arrays:
        array.flags.writeable = False
    rows, changed, ended = np.zeros((2, distances.LANES)), np.ones(2, np.bool_), threading.Event()

    def work(job):
        distances._sweep(CSREdges(*arrays), np.arange(2, dtype=np.uint32), rows, changed, 2**62, job.stop)
        ended.set()

    def cancel_once_it_is_running(_):
        if rows[0, 0] < 0:
            assert not ended.is_set()
            raise InterruptedError

    try:
        with pytest.raises(InterruptedError):
            parallel.run_job(work, cancel_once_it_is_running)
        assert ended.wait(DEADLINE_SECONDS)
    finally:
        lengths[:] = 1.0  # This lets a kernel that ignored the flag settle.


def choose_shortcuts(job):
    forest = dense.partition_tree(EQUAL, tree.shortest_path_tree(EQUAL, 210, job), 13)
    table = dense.distances_between_members(EQUAL, forest, job)
    shortcuts.shortcut_bounds(
        EQUAL, forest, table, dense.dense_bounds(EQUAL, forest, table), job, record=False
    )


def zeroed(array):
    array.fill(0)
    return array


# A kernel, an array among its arguments that it fills as it goes, and a call that reaches it.
KERNELS = [
    (tree, "_breadth_first", lambda args: args[5], lambda job: tree.shortest_path_tree(EQUAL, 0, job)),
    (tree, "_dijkstra", lambda args: args[8], lambda job: tree.shortest_path_tree(UNEQUAL, 0, job)),
    (shortcuts, "_choose_shortcuts", lambda args: args[4].kept, choose_shortcuts),
    (
        distances,
        "_multi_source_dijkstra",
        lambda args: args[1],
        lambda job: distances.distances_to_nearest(UNEQUAL.edges, SOURCES[:1], job),
    ),
    (
        multi_source_bfs,
        "_expand_frontier",
        lambda args: args[2].ravel(),
        lambda job: multi_source_bfs.multi_source_bfs_costs(EQUAL, SOURCES, np.inf, job),
    ),
    (
        lower_bounds,
        "_truncated_dijkstra",
        lambda args: zeroed(args[4]),
        lambda job: lower_bounds.truncated_search_bounds(UNEQUAL, SOURCES, np.inf, 999, job),
    ),
]


@pytest.mark.parametrize(("module", "name", "output_of", "call"), KERNELS, ids=[row[1] for row in KERNELS])
def test_a_kernel_stops_partway_and_its_output_is_not_used(module, name, output_of, call, monkeypatch):
    """The flag is a byte of the kernel's own output, so it rises at a fixed point of the work."""
    kernel, written = getattr(module, name), []

    def watched(*args):
        *inputs, job_flag = args
        output = output_of(args).view(np.uint8)
        was_zero, flag = output == 0, job_flag
        if written:
            middle = written[0][len(written[0]) // 2]
            flag = output[middle : middle + 1].view(np.bool_)
            assert not flag[0]
        answer = kernel(*inputs, flag)
        written.append(np.flatnonzero(was_zero & (output != 0)))
        job_flag[0] = True
        return answer

    monkeypatch.setattr(module, name, watched)
    for _ in ("in full", "stopped"):
        with pytest.raises(Cancelled):
            call(Job())
    in_full, stopped = map(len, written)
    assert 0 < stopped < in_full
