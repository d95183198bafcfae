"""The frames of a best-first run and a run's last step, against NetworkX and the numbers that they show."""

import networkx as nx
import numpy as np
import pytest

import faom
from faom.baselines.ranking import ranked_vertices
from faom.sources.generators import generate
from faom.text import number_at_most
from faom.views.stepper.explanation import explanations
from faom.views.stepper.optimum import optimum_of
from faom.views.stepper.pictures import sent_scenes
from faom.views.stepper.run import run_data, scenes_of
from tests.views.graphs import random_graph
from tests.views.test_frames import scenes_for, value_of


def read(cell):
    return float(cell.replace(",", ""))


def true_costs(G):
    far = dict(nx.all_pairs_dijkstra_path_length(G, weight="length"))
    return {v: sum(weight * far[v][u] for u, weight in G.nodes("weight")) for v in G}


@pytest.mark.parametrize("seed", range(12))
def test_each_step_can_be_checked_from_its_own_table(seed):
    G = random_graph(seed, (11, 24, 90)[seed % 3])
    (scenes, optimum), cost = scenes_for(G, 3, 0, "best-first"), true_costs(G)
    run = run_data(scenes, optimum, False)
    assert [len(scene.phases) for scene in run.scenes[1:]] == [1] * (len(scenes) - 1)
    [lower] = [phase.frame for phase in run.scenes[0].phases if phase.phase == "lower"]
    assert set(value_of(lower.table.working[0].partition(" = ")[2])) == {
        scenes[0].iteration.standing.known.lower[lower.table.lit]
    }
    for scene, data in zip(scenes, run.scenes, strict=True):
        frame, choice = data.phases[-1].frame, scene.iteration.standing.choice
        assert len(frame.sentence.split()) <= 45
        rows = {v: (read(low), read(up), state) for v, (_, low, up, state) in frame.table.rows}
        for v, (low, up, state) in rows.items():
            assert low <= cost[v] <= up
            assert (state == "out") == (low > data.gap.best and v not in scene.path)
            assert (state in ("next", "left")) <= (run.ruled_out_at[v] > frame.faded)
        left = {v: row for v, row in rows.items() if row[2] in ("next", "left")}
        assert data.gap.lower == min([data.gap.best, *(low for low, _, _ in left.values())])
        if choice:
            values = {v: up + low * ("lower" in choice.criterion) for v, (low, up, _) in left.items()}
            assert values[choice.vertex] == min(values.values()) and left[choice.vertex][2] == "next"
        v, (_, _, state) = list(rows.items())[-1]
        assert ("ruled it out" in explanations([scene], v)[f"{scene.index}:{v}"].summary) == (state == "out")


@pytest.mark.parametrize(
    ("graph", "trees", "words"),
    [
        (faom.example("worked"), 32, "proved optimal"),
        (generate("grid", rows=20, columns=20, lengths="real"), 20, "% above the optimum."),
        (generate("ba", n=300), 8, "too weak"),
    ],
)
def test_the_run_ends_on_what_it_has_proved(graph, trees, words):
    scenes = scenes_of(graph, faom.trace(graph, 4, rule="best-first", trees=trees))
    for optimum in (None, optimum_of(graph, ranked_vertices(graph, 5), None)):
        run = run_data(scenes, optimum, False)
        assert words in run.result.sentence and run.result.sentence.startswith("Our best-first rule")
        assert len(run.result.sentence.split()) <= 45 and run.result.faded == len(scenes) - 1
        assert graph.labels[scenes[run.result_iteration].v0] == scenes[0].trace.result.vertex
    assert {scene.index for scene in sent_scenes(scenes, fine=False)} == {0, run.result_iteration}
    assert len(sent_scenes(scenes, fine=True)) == len(scenes)


def test_the_last_step_ranks_the_best_few_and_colours_by_cost():
    scenes, optimum = scenes_for(faom.example("worked"), 1, "v9", "printed")
    ending = run_data(scenes, optimum, False).result
    assert [cells for _, cells in ending.table.rows[:3]] == [
        ["v6", "113", "0%", "4.52"],
        ["v0", "123", "8.8%", "4.92"],
        ["v8", "135", "19%", "5.4"],
    ]
    assert ending.background == "costs" and ending.table.lit in dict(ending.table.rows) and not ending.request


def test_a_whole_cost_that_is_barely_higher_is_no_tie():
    graph = faom.Graph("abc", [0, 1], [1, 2], [1, 1], [10**10, 0, 10**10 + 1])
    assert optimum_of(graph, None, faom.exact_costs(graph)).vertices == (2,)


def test_a_lower_bound_is_never_rounded_up():
    for x in 10 ** np.random.default_rng(0).uniform(-6, 17, 2000):
        assert 0.999 * x <= read(number_at_most(x)) <= x * (1 + 1e-9)
    assert [number_at_most(x) for x in (0, 99.999, 11.3 - 1e-13, 123_456.9)] == [
        "0",
        "99.99",
        "11.3",
        "123,456",
    ]
