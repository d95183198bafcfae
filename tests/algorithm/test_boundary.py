"""Bad arguments, progress, cancelling, and what importing and compiling need."""

import doctest
import os
import subprocess
import sys
import threading

import networkx as nx
import numpy as np
import pytest
from numba.extending import is_jitted

import faom
from faom import parallel
from faom.algorithm.batch import many_runs
from faom.algorithm.kernels import compiling
from tests.algorithm.definitions import as_graph

PATH = as_graph(nx.path_graph(5000))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: faom.solve(PATH, k=0), "k must be a whole number of at least 1, not 0"),
        (lambda: faom.solve(PATH, k=2.5), "not 2.5"),
        (lambda: faom.solve(PATH, k="3"), "not '3'"),
        (lambda: faom.trace(PATH, k=True), "not True"),
        (lambda: faom.bounds(PATH, 0, 4097), "at most 4,096"),
        (lambda: faom.bounds(PATH, "nobody", 3), "no vertex named 'nobody'"),
        (lambda: faom.solve(PATH, start=([],)), "no vertex named"),
        (lambda: faom.solve(PATH, rule="best"), "verify, bound, printed or best-first, not 'best'"),
        (lambda: faom.solve(PATH, rule="best-first", trees=0), "trees must be a whole number of at least 1"),
        (lambda: faom.ranking(PATH, top=2.0), "top must be a whole number of at least 1"),
        (lambda: faom.solve(PATH, seed=-1), "seed must be"),
        (lambda: faom.dtz(PATH, seed=0.5), "seed must be"),
        (lambda: faom.dtz(PATH, d=0), "d must be"),
        (lambda: faom.exact_median(nx.path_graph(3)), "from_networkx"),
        (lambda: faom.exact_costs("roads.csv"), "faom.load"),
        (lambda: many_runs(PATH, [0], [3, 0]), "not 0"),
        (lambda: faom.solve(faom.Graph("ab", [0], [1], [1e300], [1e300, 1])), "overflow"),
        (lambda: faom.solve(faom.Graph("ab", [0], [1], [-1], [1, 1])), "at least 0"),
        (lambda: faom.solve(faom.Graph("ab", [0], [1], [1], [1])), "one weight for each"),
        (lambda: faom.dtz(faom.Graph("abc", [0], [1], [1], [1, 1, 1])), "not connected"),
        (lambda: faom.exact_costs(faom.Graph("abcd", [0, 2], [1, 3], [1, 2], [1] * 4)), "not connected"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(faom.InputError, match=message):
        call()


def test_numpy_integers_and_the_text_of_a_label():
    assert faom.solve(PATH, np.int8(3), "701", np.uint8(1)) == faom.solve(PATH, 3, 701, 1)


@pytest.mark.parametrize(
    "name", ["solve", "trace", "bounds", "exact_median", "exact_costs", "ranking", "dtz"]
)
def test_docstring_examples(name):
    [examples] = doctest.DocTestFinder().find(getattr(faom, name), globs={})
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted > failed == 0


LONG_WORK = [
    lambda graph, **rest: faom.solve(graph, 900, **rest),
    lambda graph, **rest: list(many_runs(graph, range(9), [4], **rest)),
    lambda graph, **rest: faom.solve(graph, rule="best-first", **rest),
    faom.exact_median,
    faom.ranking,
    faom.exact_costs,
    faom.dtz,
]
GRID = as_graph(nx.convert_node_labels_to_integers(nx.grid_2d_graph(20, 90)))


@pytest.mark.parametrize("call", LONG_WORK)
def test_progress_rises_to_one_on_the_calling_thread(call):
    reports = []
    call(GRID, progress=lambda done: reports.append((done, threading.get_ident())))
    assert reports == sorted(reports)
    assert reports[0][0] >= 0
    assert reports[-1][0] == 1
    assert {thread for _, thread in reports} == {threading.get_ident()}


@pytest.mark.parametrize("call", LONG_WORK)
def test_an_exception_from_progress_propagates(call):
    def interrupt(done):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        call(GRID, progress=interrupt)


def test_closing_stops_the_workers_and_drops_the_queue():
    jobs, release = [], threading.Event()

    def task(item, job):
        jobs.append(job)
        return item == 0 or release.wait()

    answers = parallel.parallel_map(task, range(10_000))
    next(answers)
    answers.close()
    release.set()
    with pytest.raises(parallel.Cancelled):
        jobs[0].check()
    assert len(jobs) <= 1 + parallel.thread_count()


def test_importing_is_light():
    code = "import faom, sys; print({'numba', 'pandas', 'networkx', 'scipy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_every_public_name_exists():
    assert all(getattr(faom, name) for name in faom.__all__)


@pytest.mark.skipif(os.name != "posix", reason="needs file modes")
def test_the_cache_moves_on_from_places_that_cannot_be_written(tmp_path, monkeypatch):
    (tmp_path / "__pycache__").touch()  # A file in a folder's place stops even the superuser.
    monkeypatch.setattr(compiling, "HERE", tmp_path)
    monkeypatch.setattr(compiling, "SHARED_FILES", ())
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    find = compiling.cache_folder.__wrapped__
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "home"))
    assert find().parent == tmp_path / "home" / "faom"
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "__pycache__"))
    private = find().parent
    assert private == tmp_path / f"faom-{os.getuid()}"
    private.chmod(0o777)
    assert find() is None


@pytest.mark.skipif(os.name != "posix", reason="needs pathconf")
def test_the_cache_moves_on_from_a_place_whose_files_would_have_too_long_a_path(tmp_path, monkeypatch):
    faom.solve(faom.example("worked"))
    folder = compiling.cache_folder()
    longest = max(len(str(path.relative_to(folder))) for path in folder.rglob("*.nbc"))
    longest += len(".tmp.0123456789abcdef")  # while Numba writes it
    monkeypatch.setattr(compiling, "HERE", tmp_path)
    monkeypatch.setattr(compiling, "SHARED_FILES", ())
    room = os.pathconf(tmp_path, "PC_PATH_MAX") - len(f"{tmp_path}//{folder.name}/") - longest
    monkeypatch.setenv(
        "NUMBA_CACHE_DIR", f"{tmp_path}/{('x' * 99 + '/') * (room // 100)}{'x' * (room % 100)}"
    )
    assert compiling.cache_folder.__wrapped__().parent == tmp_path / "__pycache__"


def test_kernels_call_across_files_only_into_those_that_name_the_cache():
    """Otherwise an edit to the callee would leave stale compiled code in its callers."""
    modules = [module for name, module in list(sys.modules.items()) if name.startswith("faom.")]
    kernels = [item.py_func for module in modules for item in vars(module).values() if is_jitted(item)]
    calls = [
        (kernel, kernel.__globals__.get(name)) for kernel in kernels for name in kernel.__code__.co_names
    ]
    called = {to.__module__ for by, to in calls if is_jitted(to) and to.__module__ != by.__module__}
    assert called
    assert called <= {f"faom.algorithm.kernels.{name.removesuffix('.py')}" for name in compiling.SHARED_FILES}
