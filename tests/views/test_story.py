"""What the stepper shows and asks, against the definitions."""

import random
import re
from functools import cache

import networkx as nx
import pytest

import faom
from faom.sources.exercise_graphs import exercise_graph
from faom.views.stepper import typed_questions
from faom.views.stepper.explanation import explanations
from faom.views.stepper.optimum import optimum_of
from faom.views.stepper.run import FRAMES, run_data, scenes_of
from tests.algorithm import definitions

SEEDS = range(30)
NUMBER = r"\d[\d,]*"
TERM = rf"(?:\({NUMBER} − (?:2×)?{NUMBER}\)×{NUMBER}|{NUMBER}(?:×{NUMBER})?(?: \(from {NUMBER} more\))?)"
EQUATION = re.compile(rf"(?<![#\w,])({TERM}(?: [+−] {TERM})*) = ({NUMBER})(?![\d,]*(?:×| [+−]))")


class Story:
    """A seeded run, with the definitions' values for its first iteration."""

    def __init__(self, seed):
        draw = random.Random(seed)
        if seed % 3:
            self.G = definitions.random_graph(seed, 12 if seed % 3 == 1 else 60)
            graph = definitions.as_graph(self.G)
            k, start = min(draw.choice([1, 2, 3, 4, 9]), graph.n), draw.randrange(graph.n)
        else:
            graph, k, start = exercise_graph(seed, 1)
            self.G = nx.Graph()
            self.G.add_nodes_from((v, {"w": w}) for v, w in enumerate(graph.weights.tolist()))
            self.G.add_weighted_edges_from(zip(*(column.tolist() for column in graph.edges()), strict=True))
        self.rule, costs = (
            draw.choice(["verify", "verify", "bound", "printed"]),
            definitions.true_costs(graph),
        )
        self.scenes = scenes_of(graph, faom.trace(graph, k, graph.labels[start], rule=self.rule))
        self.scene, self.k, self.start = self.scenes[0], k, start
        self.scene.costs[:] = costs
        self.run = run_data(self.scenes, optimum_of(graph, faom.exact_median(graph), costs), fine=True)
        self.phases = {one.phase: one for one in self.run.scenes[0].phases}
        self.true = true = definitions.iteration(self.G, start, k)
        self.w, self.members = dict(self.G.nodes(data="w")), true.order[:k]
        self.T = nx.Graph([(v, true.parent[v], self.G[v][true.parent[v]]) for v in true.order[1:]])
        self.T.add_node(start)
        self.in_tree = dict(nx.all_pairs_dijkstra_path_length(self.T))
        self.in_dense = dict(
            nx.all_pairs_dijkstra_path_length(nx.compose(self.T, self.G.subgraph(self.members)))
        )

    def subtree(self, v):
        return {u for u in self.G if v in nx.shortest_path(self.T, u, self.start)}

    def partition(self, v):
        return {u for u in self.G if self.true.anchor[u] == self.true.anchor[v]}

    def weight(self, vertices):
        return sum(self.w[u] for u in vertices)

    def frames(self):
        for scene in self.run.scenes:
            for one in scene.phases:
                yield from filter(None, (*one.steps, one.frame, one.fine_frame))
        yield self.run.result
        for explanation in explanations([self.scene], self.scene.subject).values():
            yield from (*explanation.frames.values(), *(detail.frame for detail in explanation.details))

    def questions(self):
        return [one.frame.question for scene in self.run.scenes for one in scene.phases if one.frame.question]


story_of = cache(Story)


def value(text):
    return eval(re.sub(r" \(from .*?\)|,", "", text).replace("×", "*").replace("−", "-"))


def column(table, heading):
    return {v: value(cells[table.columns.index(heading)]) for v, cells in table.rows}


def total(frame):
    return value(frame.table.working[-1].rsplit(" ", 1)[1])


def worked(k=4, start="v0"):
    graph = faom.example("worked")
    return scenes_of(graph, faom.trace(graph, k, start))


@pytest.mark.parametrize("seed", SEEDS)
def test_every_sum_on_screen_is_true_and_every_sentence_is_short_and_plain(seed):
    story, sums = story_of(seed), 0
    texts = [(frame.sentence, frame.table) for frame in story.frames()]
    for question in story.questions():
        texts += [(question.prompt, question.table), *((one.reason, None) for one in question.choices)]
        if key := question.key:
            texts += [(f"Not quite. {slip.reason} It is {key.working}.", None) for slip in key.slips]
    for sentence, table in texts:
        cells = [cell for _, row in table.rows for cell in row] if table else []
        screen = " | ".join([sentence, *([table.caption, *table.working] if table else []), *cells])
        for left, right in EQUATION.findall(screen):
            assert value(left) == value(right), screen
            sums += 1
        assert len([word for word in sentence.split() if re.search(r"\w", word)]) <= 45, sentence
        assert not re.search(r"\b(above|below|down|beneath|hangs|(?<!add )(?<!adds )up)\b", screen.lower())
        assert not re.search(r"\d's|→", screen)
    assert sums > story.scene.graph.n


@pytest.mark.parametrize("seed", SEEDS)
def test_the_tables_hold_the_definitions_values(seed):
    story = story_of(seed)
    true, scene, v = story.true, story.scene, story.scene.subject
    assert total(story.phases["current"].frame) == definitions.cost(story.G, story.start)
    assert f"{true.tree[v]:,.0f}" in story.phases["tree-bound"].frame.sentence
    if not scene.crowded:
        assert column(story.phases["tree-bound"].frame.table, "Distance") == story.in_tree[v]
        table = story.phases["partitions"].frame.table
        assert column(table, "h") == {u: story.in_tree[u][true.anchor[u]] for u in story.G}
        assert column(table, "W") == {u: story.weight(story.subtree(u) & story.partition(u)) for u in story.G}

    for a, frame in zip(story.members, story.phases["dense"].steps, strict=True):
        table, to_anchors = frame.table, frame.table.working[0].rsplit(" ", 1)[1]
        assert value(to_anchors) == sum(story.w[u] * story.in_tree[u][true.anchor[u]] for u in story.G)
        assert total(frame) == true.dense[a]
        if table.columns[0] == "D":
            *grid, weights = ([value(cell) for cell in cells[1:-1]] for _, cells in table.rows)
            assert grid == [[story.in_dense[b][c] for c in story.members] for b in story.members]
            assert weights == [story.weight(story.partition(b)) for b in story.members]
        else:
            assert column(table, "D").items() <= story.in_dense[a].items()

    if "routes" in story.phases:
        frame, (s, t, _) = story.phases["routes"].frame, scene.shortcuts[v][0]
        to_t, far = story.in_tree[v][s] + story.G[s][t]["weight"], story.partition(t)
        assert column(frame.table, "Old") == {u: story.in_dense[v][u] for u in far}
        assert column(frame.table, "New") == {u: to_t + story.in_tree[t][u] for u in far}
        assert total(frame) == true.kept[v][s, t]
        assert {"old", "new"} <= dict(frame.picture.strokes).keys()
        assert total(story.phases["shortcuts"].frame) == true.shortcut[v]
    assert ("routes" in story.phases) == any(true.kept)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_step_from_a_parent_shades_what_gets_nearer_and_what_gets_farther(seed):
    story = story_of(seed)
    steps = story.phases["outward"].steps if "outward" in story.phases else []
    for v, frame in zip(story.true.order[story.k :], steps, strict=True):
        nearer, shaded = story.subtree(v), dict(frame.picture.strokes) | dict(frame.picture.marks)
        assert total(frame) == story.true.dense[v] and set(shaded["nearer"]) == nearer
        assert frame.picture.dim or set(shaded["farther"]) == set(story.G) - nearer
        weights = story.weight(nearer), story.weight(set(story.G) - nearer)
        assert "weight of {:,.0f} nearer and puts a weight of {:,.0f} far".format(*weights) in frame.sentence


@pytest.mark.parametrize("seed", SEEDS)
def test_a_fine_steps_table_is_about_that_step_and_has_nothing_yet_to_be_found(seed):
    story = story_of(seed)
    true, order, distance = story.true, story.true.order, story.in_tree[story.start]
    opening = story.phases["current"].fine_frame
    assert opening.table.columns == ["Vertex", "Weight"] and not opening.picture.notes and not opening.chart
    for place, frame in enumerate(story.phases["tree"].steps):
        settled = order[: place + 1]
        assert frame.table.lit == order[place] and not frame.chart
        for u, (_, _, route, done) in frame.table.rows:
            so_far = [distance[p] + story.G[p][u]["weight"] for p in settled if p in story.G[u]]
            assert bool(done) == (u in settled)
            assert value(route.split(" = ")[-1]) == (distance[u] if done else min(so_far))
    bounding = [
        frame
        for phase in ("dense", "outward")
        if phase in story.phases
        for frame in story.phases[phase].steps
    ]
    for place, frame in enumerate(bounding):
        rows = frame.table.rows if frame.table.columns[-1] == "Bound" else []
        assert frame.table.lit == order[place]
        assert {u for u, cells in rows if cells[-1]} <= set(order[: place + 1])
    trying = [v for v in reversed(order) if true.weighed[v]]
    for v, frame in zip(trying, story.phases["shortcuts"].steps, strict=True):
        assert frame.table.working[-1].startswith(f"Shortcut bound of {story.scene.name(v)} =")
        assert total(frame) == true.shortcut[v]
        effects = [value(line.rsplit(" ", 1)[1]) for line in frame.table.working[:-1]]
        assert story.scene.crowded or sorted(effects) == sorted(true.weighed[v].values())


@pytest.mark.parametrize("seed", SEEDS)
def test_a_typed_answer_is_the_definitions_and_is_not_on_screen(seed):
    story = story_of(seed)
    true, scene, v = story.true, story.scene, story.scene.subject
    wanted = {
        "current": lambda: definitions.cost(story.G, story.start),
        "tree-bound": lambda: true.tree[v],
        "dense": lambda: true.dense[scene.example_member],
        "outward": lambda: true.dense[scene.outsider],
        "routes": lambda: max(true.kept[v].values()),
    }
    asked = {name: story.phases[name].frame.question for name in wanted.keys() & story.phases.keys()}
    assert seed % 3 or all(asked.get(name) for name in wanted)
    for name, question in asked.items():
        if question:
            key, notes = question.key, [text for _, note in question.picture.notes for text, _ in note]
            assert (key.value, key.tolerance) == (wanted[name](), 0)
            values = [key.value, *(slip.value for slip in key.slips)]
            assert len(set(values)) == len(values)
            words = " ".join([question.prompt, *notes, *question.table.working])
            assert key.value not in map(value, re.findall(rf"(?<![#\w,]){NUMBER}", words))
            assert not {"Bound", "Product", "Saves", "Effect"} & set(question.table.columns)
            assert not question.picture.tags


@pytest.mark.parametrize("seed", SEEDS)
def test_move_or_stop_marks_no_candidate_and_follows_the_rule(seed):
    story = story_of(seed)
    _, candidate, _ = definitions.run(story.G, story.start, story.k, story.rule)[0]
    question = story.phases["decision"].frame.question
    assert (question is None) == (candidate is None)
    if question:
        right, bounds = [choice for choice in question.choices if choice.right], story.true.shortcut
        if bounds[candidate] < definitions.cost(story.G, story.start):
            assert {bounds[choice.vertex] for choice in right} == {bounds[candidate]}
        else:
            assert [choice.text for choice in right] == [
                "Test one first" if story.rule == "verify" else "Stop"
            ]
        assert {role for role, _ in question.picture.marks} <= {"current", "choice"}
        assert not question.picture.strokes and story.scene.name(candidate) not in question.prompt.split()[5:]
        assert [v for v, _ in question.table.rows] == sorted(v for v, _ in question.table.rows)


def slip_named(question, words):
    return [slip.value for slip in question.key.slips if words in slip.reason]


def test_the_slips_are_the_numbers_that_those_mistakes_give():
    scene = worked()[0]
    distances = [0, 3, 3, 2, 5, 6, 7, 5, 7, 7]
    assert slip_named(typed_questions.cost(scene), "weights are ignored") == [sum(distances)]
    assert slip_named(typed_questions.tree_bound(scene, 6), "exact cost") == [113]
    assert slip_named(typed_questions.outward(scene, 6), "factor 2") == [152 + (25 - 4) * 4]
    assert slip_named(typed_questions.member_bound(scene, 2), "whole subtree") == [
        85 + 3 * 25 + 5 * 7 + 2 * 1
    ]
    assert slip_named(typed_questions.member_bound(scene, 2), "tree bound") == [156]
    effect = typed_questions.effect(scene, 6)
    assert slip_named(effect, "weights are ignored") == [10 + 6 + 6]
    assert slip_named(effect, "factor 2") == [6 * 8 + 2 * 4]
    assert slip_named(effect, "negative") == [64 - 4 * 2]
    graph = faom.example("islands")
    scene = scenes_of(graph, faom.trace(graph, 4, "Arran"))[0]
    assert slip_named(typed_questions.effect(scene, graph.index("Eigg")), "whole subtree") == [
        (2 + 3 + 1) * 4
    ]


def test_rounded_numbers_are_marked_with_a_tolerance():
    G = nx.cycle_graph(7)
    nx.set_edge_attributes(G, 1 / 3, "length")
    graph = faom.Graph.from_networkx(G)
    key = typed_questions.cost(scenes_of(graph, faom.trace(graph, 2, 0))[0]).key
    assert abs(12 * 0.3333 - key.value) <= key.tolerance < 0.01


def test_the_search_stops_only_after_its_test_and_each_line_is_in_the_pseudocode():
    run = run_data(worked(), None, fine=True)
    decision, test = run.scenes[1].phases[-1].frame, run.scenes[2].phases[0].frame
    assert (decision.line, test.line) == ("test", "stop")
    assert "stop" not in decision.sentence and "stops at v6" in test.sentence
    assert [one.phase for one in run.scenes[0].phases] == list(FRAMES)
    assert list(FRAMES) == [phase for phase in run.titles if phase in FRAMES]
    for story in map(story_of, SEEDS):
        assert {frame.line for frame in story.frames()} <= story.run.pseudocode.keys()
        assert ("test" in story.run.pseudocode) == (story.rule == "verify")


def test_a_name_that_looks_like_a_number_is_marked():
    graph = faom.Graph.from_networkx(nx.path_graph(["29", "-1.5", "1,561", "v1", "3a"]))
    scene = scenes_of(graph, faom.trace(graph, 2, "29"))[0]
    assert list(map(scene.name, range(5))) == ["#29", "#-1.5", "#1,561", "v1", "3a"]
