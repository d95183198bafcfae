"""The kernels against `faom.algorithm.reference`, on seeded graphs with many ties and zeros."""

import ast
import importlib
import pkgutil
import random
import re
from pathlib import Path

import networkx as nx
import pytest
from numba.extending import is_jitted

import faom
from faom.algorithm import kernels, reference
from faom.algorithm.search import iteration_at
from tests.algorithm.definitions import as_graph, random_graph

DIVISORS = [(1, 1), (10, 3)]  # Whole numbers must agree exactly, and fractions up to rounding.


def case(seed, divisors):
    """One graph in both forms, with a start and a k."""
    source, draw = random_graph(seed, 150 if seed % 20 == 0 else 30), random.Random(-seed)
    G = nx.Graph()
    G.add_nodes_from((v, {"weight": w / divisors[1]}) for v, w in source.nodes(data="w"))
    G.add_edges_from((u, v, {"length": x / divisors[0]}) for u, v, x in source.edges(data="weight"))
    k = draw.choice([1, 2, 3, 5, draw.randint(1, len(G) + 2)])
    return G, as_graph(source, *divisors), draw.randrange(len(G)), k


@pytest.mark.parametrize("divisors", DIVISORS)
def test_an_iteration_equals_the_reference(divisors):
    for seed in range(3000, 3400):
        G, graph, v0, k = case(seed, divisors)
        plain, fast = reference.iteration(G, v0, k), iteration_at(graph, v0, k)
        assert fast.order.tolist() == plain.tree.order, seed
        assert fast.parent.tolist() == [plain.tree.parent.get(v, -1) for v in G], seed
        assert fast.partitions.anchor.tolist() == [plain.partitions.anchor[v] for v in G], seed
        pairs = [
            (fast.distance, plain.tree.distance),
            (fast.partitions.height, plain.partitions.height),
            (fast.partitions.weight, plain.partitions.weight),
            (fast.bounds.tree, plain.tree_bound),
            (fast.bounds.dense, plain.dense_bound),
            (fast.bounds.shortcut, plain.shortcut_bound),
        ]
        slack = 0 if divisors == (1, 1) else 1e-12 * max(plain.tree_bound.values())
        for array, values in pairs:
            assert array.tolist() == pytest.approx([values[v] for v in G], rel=0, abs=slack), seed
        for v in G:
            kept = {(s, t): effect for s, t, effect in fast.shortcuts[v]}
            assert kept == pytest.approx(plain.shortcuts[v], rel=0, abs=slack), seed


@pytest.mark.parametrize("divisors", DIVISORS)
@pytest.mark.parametrize("rule", ["verify", "bound", "printed"])
def test_a_run_equals_the_reference(rule, divisors):
    for seed in range(4000, 4200):
        G, graph, v0, k = case(seed, divisors)
        found, (vertex, cost) = faom.solve(graph, k, v0, rule=rule), reference.solve(G, v0, k, rule)
        assert (found.vertex, found.cost) == (vertex, pytest.approx(cost, rel=1e-12, abs=0)), seed


def test_nodes_need_not_be_comparable():
    G = nx.cycle_graph(["a", 1, (2, 3), frozenset(), 4.5, "b"])
    nx.set_edge_attributes(G, 1, "length")
    nx.set_node_attributes(G, 1, "weight")
    G.nodes[4.5]["weight"] = 9
    assert reference.solve(G, 1, k=2) == (4.5, 9)


def test_the_reference_is_short_and_can_be_copied_alone():
    text = Path(reference.__file__).read_text(encoding="utf-8")
    imports = [node for node in ast.walk(ast.parse(text)) if isinstance(node, ast.Import | ast.ImportFrom)]
    assert len(text.splitlines()) <= 160
    assert not any("faom" in ast.unparse(node) for node in imports)


@pytest.mark.parametrize("name", [module.name for module in pkgutil.iter_modules(kernels.__path__)])
def test_each_kernel_says_which_function_of_the_reference_it_speeds_up(name):
    module = importlib.import_module(f"{kernels.__name__}.{name}")
    for function in filter(is_jitted, vars(module).values()):
        if not function.targetoptions.get("forceinline"):
            named = re.findall(r"`reference\.(\w+)`", function.__doc__)
            assert named or "Not in the reference" in function.__doc__, function
            assert all(hasattr(reference, counterpart) for counterpart in named), function
