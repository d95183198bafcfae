import re
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from urllib.parse import parse_qsl, urlsplit

import networkx as nx
import numpy as np
import pytest

import faom
from faom.views.exercises import placement
from faom.views.exercises.exercise import exercise_of, seeded_exercise
from faom.views.exercises.files import workspace_files
from faom.views.exercises.key import key_html
from faom.views.exercises.names import short_names
from faom.views.exercises.sheet import sheets_html
from faom.views.exercises.working import working_of
from faom.workspace.links import workspace_of
from faom.workspace.model import PHASES, Workspace
from faom.workspace.recipes import workspace_for
from tests.algorithm import definitions
from tests.views.exercise_helpers import as_networkx, links_of, questions_of, text_of

APP = "http://localhost:8501/"
NUMBER = r"\d[\d,]*(?:\.\d+)?"
SUM = re.compile(rf"(?<![\w.,])(\(?{NUMBER}\)?(?:(?: [+−] |×)\(?{NUMBER}\)?)+) = ({NUMBER})")


@pytest.fixture(scope="module")
def seeded():
    return [seeded_exercise(seed, variant) for seed in (0, 11) for variant in range(1, 5)]


@pytest.fixture(scope="module")
def tied():
    """Exercises on graphs rich in ties and zeros, under each rule."""
    made = []
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(placement, "MOVES", 0)
        for seed in range(180):
            graph = definitions.as_graph(definitions.random_graph(seed, most=12))
            rule = ("verify", "bound", "printed")[seed % 3]
            try:
                made.append(exercise_of(Workspace(graph, "Mine", 2 + seed % 4, 0, rule)))
            except faom.InputError:
                continue
    assert {e.working.iteration.decision for e in made} == {"move", "bound not lower", "cost not lower"}
    return made


def worked():
    return workspace_for({"example": "worked"})


def relabelled(labels):
    graph = worked().graph
    return replace(worked(), graph=faom.Graph(labels, *graph.edges(), graph.weights), title="<i>Mine</i>")


def result(text, opening):
    """The last number of the statement that begins with these words."""
    statement = re.search(rf"{opening}([^|]*)\|", text)[1]
    return float(re.findall(NUMBER, statement)[-1].replace(",", ""))


def test_keys_agree_with_the_definitions(seeded, tied):
    for exercise in seeded + tied:
        workspace, names, v = exercise.working.workspace, exercise.names, exercise.working.subject
        G, k, start = as_networkx(workspace.graph), workspace.k, workspace.start
        expected, key = definitions.iteration(G, start, k), questions_of(key_html([exercise], APP))
        members, distance = expected.order[:k], nx.single_source_dijkstra_path_length(G, start)

        for u in expected.order[1:]:
            assert f"= {distance[u]:,.0f}, parent {names[expected.parent[u]]} |" in key[1]
        assert result(key[2], f"Cost of {names[start]} =") == definitions.cost(G, start)
        assert result(key[3], f"Tree bound of {names[v]} =") == expected.tree[v]
        assert f": {', '.join(names[a] for a in members)}." in key[4]
        for u in G:
            row = rf"\| {names[u]} \| {names[expected.anchor[u]]} \| [\d,+= ]+ \| [^|]+ \|"
            if u in members:
                assert result(key[5], row) == sum(G.nodes[x]["w"] for x in G if expected.anchor[x] == u)
            assert re.search(row, key[5])
            assert result(key[7], rf"\| {names[u]} \| (?:a member|parent \w+) \|") == expected.dense[u]
        D = dict(nx.all_pairs_dijkstra_path_length(G.subgraph(members)))
        cells = [cell.split()[-1] for cell in key[6].split("|")[k + 2 : -1]]
        assert cells == [x for a in members for x in (names[a], *(f"{D[a][b]:,.0f}" for b in members))]
        assert expected.kept[v]
        for (s, t), effect in expected.kept[v].items():
            assert result(key[8], f"Effect of {names[s]}–{names[t]} =") == effect
        for u in (u for u in G if expected.kept[u]):
            assert result(key[9 if u == v else 11], f"Shortcut bound of {names[u]} =") == expected.shortcut[u]
        _, candidate, decision = definitions.run(G, start, k, workspace.rule)[0]
        assert f"candidate is {names[candidate]}." in key[10]
        assert f"FAOM {f'moves to {names[candidate]}' if decision == 'move' else 'stops'}." in key[10]

        # The bounds that are asked for and the one that is given are enough to find the candidate.
        given = re.search(rf"(\w+) ?, whose bound is ({NUMBER})\.", text_of(sheets_html([exercise])))
        assert names[candidate] in {names[v], *(names[a] for a in members), given and given[1]}
        assert not given or given[2] == f"{expected.shortcut[names.index(given[1])]:,.0f}"


def test_every_written_sum_is_right_to_the_last_digit(seeded, tied):
    graph = worked().graph
    tails, heads, lengths = graph.edges()
    decimals = faom.Graph(graph.labels, tails, heads, lengths * 101.01, graph.weights * 33.33)
    for exercise in [*seeded, *tied, exercise_of(replace(worked(), graph=decimals))]:
        sums = SUM.findall(text_of(key_html([exercise], APP)))
        assert len(sums) > 2 * exercise.working.graph.n
        for left, right in sums:
            python = re.sub(NUMBER, lambda x: f"F('{x[0]}')", f"{left} == {right}")
            assert eval(python.translate(str.maketrans("×−", "*-", ",")), {"F": Fraction}), (
                f"{left} = {right}"
            )


def test_a_sheet_defines_each_term_before_it_uses_it_and_holds_no_answer(seeded):
    for exercise in seeded:
        html = sheets_html([exercise])
        bare = re.sub(r"<(style|svg|h2|title)\b.*?</\1>", "", html, flags=re.DOTALL)
        terms = re.findall(r"<dfn>(.*?)</dfn>", bare)
        assert {"cost", "anchor", "dense bound", "saves", "effect", "candidate"} <= set(terms)
        assert [t for t in terms if re.search(rf"\b{re.escape(t)}", bare[: bare.index(f"<dfn>{t}<")])] == []
        working = exercise.working
        numbers = re.findall(r"\d+", text_of(bare.split("</figure>")[1].replace(exercise.title, "")))
        allowed = {0, 2, len(working.members), working.bounds.shortcut[working.rival]}
        assert set(map(int, numbers)) <= allowed
        assert "href" not in html and 'class="tree"' not in html and "equally" not in html
        assert not re.search(r"\b(above|below|up|down)\b", text_of(html + key_html([exercise], APP)))


def test_links_open_the_sheets_graph_at_each_step(seeded):
    for exercise in (seeded[0], exercise_of(replace(worked(), rule="printed"))):
        source, v, steps, routes = exercise.working.workspace, exercise.working.subject, set(), []
        for link in links_of(key_html([exercise], "https://school.example/faom/")):
            assert link.startswith("https://school.example/faom/?graph=")
            query = dict(parse_qsl(urlsplit(link).query))
            steps.add(query["step"])
            opened = workspace_of(query)
            assert opened.graph.names == source.graph.names == tuple(opened.positions)
            assert nx.utils.graphs_equal(as_networkx(opened.graph), as_networkx(source.graph))
            assert (opened.k, opened.start, opened.rule) == (source.k, source.start, source.rule)
            assert query["step"] == f"1.{opened.cursor.phase}"
            if opened.cursor.route is not None:
                routes.append((opened.cursor.vertex, opened.cursor.route))
        phases = set(PHASES) - {"outward", "routes", "bounds", "lower", "result"}
        assert steps == {f"1.{phase}" for phase in phases}
        assert routes == [(v, route) for route in range(len(exercise.working.shortcuts[v]))]


def test_no_edge_runs_through_a_vertex_or_another_edges_length(seeded):
    graph = worked().graph
    in_a_line = faom.Graph(graph.labels, *graph.edges(), graph.weights, [(v, 0) for v in range(graph.n)])
    assert [exercise.placement.crossings for exercise in seeded] == [0] * len(seeded)
    for exercise in [*seeded, exercise_of(replace(worked(), graph=in_a_line))]:
        points, labels = exercise.placement.vertices, exercise.placement.lengths
        assert min(np.linalg.norm(a - b) for a, b in combinations(points, 2)) > 2 * exercise.radius
        for edge, (u, v) in enumerate(zip(*exercise.working.graph.edges()[:2], strict=True)):
            line = np.linspace(points[u], points[v], 700)[:, None]
            to_vertices, to_labels = (np.linalg.norm(line - x, axis=2).min(axis=0) for x in (points, labels))
            assert np.delete(to_vertices, [u, v]).min() > exercise.radius + 5
            assert to_labels[edge] < 1 and np.delete(to_labels, edge).min() > 12


def test_a_crowded_picture_lists_its_lengths_and_an_open_graph_states_the_tie_rule(tied):
    crowded = next(exercise for exercise in tied if exercise.placement.overlap)
    text, G = text_of(sheets_html([crowded])), as_networkx(crowded.working.graph)
    for u, v, length in G.edges(data="weight"):
        assert f"{crowded.names[u]}–{crowded.names[v]} {length:,.0f}" in text
    ranked = sorted(G, key=lambda v: definitions.rank(G, v))
    assert f"first in this order: {', '.join(crowded.names[v] for v in ranked)}." in text


@pytest.mark.parametrize(
    ("labels", "short"),
    [
        (["v0", "Ås", "東京"], ["v0", "Ås", "東京"]),
        (["29", "7"], ["v29", "v7"]),
        (["Arbour", "beech"], ["A", "B"]),
        (["Bay", "Beech"], ["A", "B"]),
        (["<b>", "", "1999"], ["A", "B", "C"]),
    ],
)
def test_names_are_short_and_never_numbers(labels, short):
    assert short_names(labels) == short


def test_labels_stay_text():
    labels = [f'<b id="{v}">&amp;' for v in range(10)]
    for html in workspace_files(relabelled(labels), APP).values():
        assert "<b " not in html and "<i>" not in html
        assert all(label in text_of(html) for label in [*labels, "<i>Mine</i>"])


def test_labels_too_long_for_a_link_leave_a_key_without_links():
    random = np.random.default_rng(0)
    key = workspace_files(relabelled([random.bytes(600).hex() for _ in range(10)]), APP)["key.html"]
    assert links_of(key) == [] and "too long for links" in key


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        ({"graph": definitions.as_graph(nx.cycle_graph(13))}, "room for 12 vertices .* has 13 vertices"),
        ({"graph": definitions.as_graph(nx.complete_graph(8))}, "22 edges, .* 28 edges"),
        ({"graph": definitions.as_graph(nx.path_graph(8))}, "is a tree"),
        ({"graph": definitions.as_graph(nx.cycle_graph(8), length_divisor=3)}, "has 0.3333.*round"),
        ({"k": 7}, "at most 6"),
        ({"k": 1}, "no vertex has a shortcut"),
        ({"rule": "another"}, "verify, bound and printed"),
    ],
)
def test_what_makes_no_sheet_gets_a_sentence(change, complaint):
    with pytest.raises(faom.InputError, match=complaint):
        working_of(replace(worked(), **change))
