"""Every number in a lesson, in the order of the text, and every claim, against NetworkX."""

import random
import re
from dataclasses import replace

import networkx as nx
import pytest

import faom
from faom.sources.teaching_graphs import TEACHING_GRAPHS
from faom.views.picture.roles import BACKGROUNDS, MARKS, STROKES
from faom.views.stepper.frames import TITLES
from faom.views.stepper.run import run_data, scenes_of
from faom.views.teaching.lessons import LESSONS
from faom.workspace.model import PHASES, Workspace
from tests.checks.other_faom import costs, distances, iterate, random_graph, to_networkx


class Told:
    """A lesson, and the truth about its graph."""

    def __init__(self, key):
        self.lesson = next(lesson for lesson in LESSONS if lesson.example == key)
        self.graph = TEACHING_GRAPHS[key].build()
        self.G = to_networkx(self.graph)
        self.w, self.d, self.cost = dict(self.G.nodes(data="weight")), distances(self.G), costs(self.G)

    def settings(self, page):
        return self.lesson.at_page(Workspace(self.graph, "", 1, 0), page)

    def trace(self, page):
        at = self.settings(page)
        return faom.trace(self.graph, at.k, self.graph.names[at.start], rule=at.rule)

    def visits(self, page):
        return [self.graph.names[iteration.v0] for iteration in self.trace(page).iterations]

    def shown(self, page, **formula):
        """The iteration that a page shows, by the other implementation."""
        at = self.settings(page)
        ours, names = self.trace(page).iterations[at.cursor.iteration], self.graph.names
        parents = {names[v]: names[p] for v, p in enumerate(ours.parent) if p >= 0}
        # It breaks ties at random, so take a run whose ties fell as those on screen.
        runs = (iterate(self.G, names[ours.v0], at.k, random.Random(seed), **formula) for seed in range(99))
        run = next(
            run
            for run in runs
            if parents.items() <= run["parent"].items()
            and all(run["member"][names[v]] for v in ours.order[: at.k])
        )
        tree = self.G.edge_subgraph((v, parent) for v, parent in run["parent"].items() if parent)
        members = [v for v in run["order"] if run["member"][v]]
        dense = distances(nx.compose(tree, self.G.subgraph(members)))
        missing = {"".join(sorted(u[0] + v[0])) for u, v in self.G.edges if not tree.has_edge(u, v)}
        return run | {"k": at.k, "members": members, "trips": dense, "missing": missing}

    def on_screen(self, page):
        """The frame of a page, and its question if it has one."""
        scenes = scenes_of(self.graph, self.trace(page))
        scenes[0].costs[:] = [self.cost[v] for v in self.graph.names]
        own, run = self.lesson.page_frame(self.settings(page), page, scenes), run_data(scenes, None, False)
        steps = {one.phase: one.frame for one in run.scenes[own.iteration].phases} | {"result": run.result}
        return own.frame or steps[own.phase], own.question

    def asks(self, page):
        return self.on_screen(page)[1].key.value

    def quotes(self, *pages):
        texts = [re.sub(r"1-median|Eq\. \(2\)", "", page.text) for page in self.lesson.pages]
        assert [[float(x) for x in re.findall(r"[0-9]+(?:\.[0-9]+)?", text)] for text in texts] == list(pages)


def least(values, but=None):
    first, second, *_ = sorted((x, v) for v, x in values.items() if v != but)
    assert first[0] < second[0]
    return first[1]


def hanging_from(run, v):
    return {v}.union(*(hanging_from(run, u) for u, parent in run["parent"].items() if parent == v))


def partition(run, anchor):
    return {v for v in run["anchor"] if run["anchor"][v] == anchor}


def savings(told, run, v, s, t):
    trips = run["trips"]
    route = trips[v][s] + told.G[s][t]["length"]
    return {u: trips[v][u] - route - trips[t][u] for u in told.G}


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.example)
def test_each_page_points_at_a_step_that_exists(lesson):
    told = Told(lesson.example)
    assert 3 <= len(lesson.pages) <= 10
    for number, page in enumerate(lesson.pages):
        iterations = told.trace(number).iterations
        assert page.phase in PHASES
        if page.phase == "result":
            assert page.iteration == len(iterations) - 1
            continue
        iteration, run = iterations[page.iteration], told.shown(number)
        if iteration.decision != "rejected":
            assert iteration.bounds.shortcut.tolist() == [run["shortcut"][v] for v in told.graph.names]


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.example)
def test_each_lesson_ends_with_a_question_whose_answer_its_text_lacks(lesson):
    told = Told(lesson.example)
    assert lesson.pages[-1].ask
    for number, page in enumerate(lesson.pages):
        question = told.on_screen(number)[1]
        assert bool(question) == bool(page.ask)
        if question and question.key:
            assert question.key.slips and f"{question.key.value:g}" not in re.findall(r"\d+", page.text)
        assert not re.search(
            r"[`#_\[<]|^\d+\. ", page.text.replace("v_op", "").replace("**", ""), re.MULTILINE
        )


def test_a_page_shows_nothing_of_its_own_once_the_run_is_another():
    told = Told("river")
    assert told.lesson.page_frame(replace(told.settings(1), k=9), 1, []) is None


TERMS = (
    "weight|cost|1-median|current "
    "vertex|tree|iteration|parent|child|bound|subtree|candidate|test|member|k-nearest|"
    "dense|anchor|partition|shortcut|old route|new route|saves|effect|local minimum|v_op|W|h|D"
)


def words_of(frame):
    """All that a frame or a question puts on screen in words: its sentence, table, labels and legend."""
    picture, table, background = frame.picture, frame.table, BACKGROUNDS[frame.background]
    notes = [picture.key, *(note for *_, note in picture.notes + picture.tags)]
    return " ".join(
        [
            getattr(frame, "sentence", None) or frame.prompt,
            *([table.caption, *table.columns, *table.working] if table else []),
            *(text for note in notes for text, _ in note),
            *(MARKS[role].get("legend", "") for role, _ in picture.marks),
            *(STROKES[role]["legend"] for role, _ in picture.strokes),
            "tree" * background.tree,
            "anchor partition" * background.partitions,
            "iteration" * getattr(frame, "chart", False),
        ]
    )


def test_no_term_is_on_screen_before_a_page_sets_it_in_bold():
    taught = set()

    def terms(text):
        return set(
            re.findall(rf"\b({TERMS})(?:s|ren)?\b", re.sub(r"[A-Z](?=[a-z])", lambda m: m[0].lower(), text))
        )

    for lesson in LESSONS:
        told = Told(lesson.example)
        for number, page in enumerate(lesson.pages):
            taught |= terms(" ".join(re.findall(r"\*\*(.*?)\*\*", page.text)))
            shown = " ".join(words_of(one) for one in told.on_screen(number) if one)
            screen = f"{page.text} {page.title or TITLES[page.phase]} {shown}"
            assert terms(screen) - taught == set(), (lesson.title, number + 1)
            assert not re.search(r"\b(above|below|down|beneath|(?<!add )(?<!adds )up)\b", screen.lower())
    assert taught == set(TERMS.split("|"))


def test_what_a_median_is():
    t = Told("villages")
    assert t.visits(3) == ["Ash", "Cove", "Dale"]
    assert least(t.cost) == "Cove"
    assert least({v: -w for v, w in t.w.items()}) == "Ash"
    assert least({v: -degree for v, degree in t.G.degree}) == "Dale"
    rows = [cells for _, cells in t.on_screen(2)[0].table.rows[:-1]]
    assert rows == [[v, *(f"{t.d[v][u]:g}" for u in t.G), f"{t.cost[v]:g}"] for v in t.G]
    assert t.asks(4) == t.cost["Elm"] and t.on_screen(4)[0].sentence.endswith(f"{t.cost['Elm']:g}.")
    terms = [x for v in ("Bay", "Cove", "Dale", "Elm", "Fen") for x in (t.w[v], t.d["Ash"][v])]
    t.quotes(
        [t.w["Ash"]],
        [*terms, t.cost["Ash"]],
        [t.cost["Cove"], t.cost["Dale"]],
        [len(t.G), len(t.visits(3))],
        [],
    )


def test_one_tree_bounds_every_vertex():
    t = Told("lake")
    first, second = t.shown(0), t.shown(4)
    tree, cost = first["tree"], t.cost
    assert first["missing"] == {"CD"} and "CD" not in second["missing"]
    assert all(tree[v] >= cost[v] for v in t.G)
    assert t.visits(5) == ["Abbey", "Eyot", "Dock", "Church"]
    assert (least(tree), least(second["tree"]), least(cost)) == ("Eyot", "Dock", "Dock")
    assert least(t.shown(5)["tree"], but="Dock") == "Church"
    assert tree["Church"] > 2 * cost["Church"]
    assert t.asks(7) == t.shown(7)["tree"]["Farm"]
    nearer, total = sum(t.w[v] for v in hanging_from(first, "Farm")), sum(t.w.values())
    farther, step = total - nearer, t.d["Abbey"]["Farm"]
    assert cost["Abbey"] + (farther - nearer) * step == tree["Farm"]
    t.quotes(
        [cost["Abbey"]],
        [first["trips"]["Church"]["Dock"], t.d["Church"]["Dock"], tree["Church"], cost["Church"]],
        [nearer, total, step, nearer, farther, cost["Abbey"], farther, nearer, step, tree["Farm"], 2],
        [tree["Eyot"], cost["Abbey"]],
        [tree["Dock"], second["tree"]["Dock"]],
        [cost["Dock"], t.shown(5)["tree"]["Church"]],
        [cost["Church"], len(t.visits(5)), len(t.G)],
        [],
    )


def test_what_k_buys():
    t, v = Told("town"), "Exchange"
    run, every, asked = t.shown(1), t.shown(5), t.shown(6)
    members, trips, dense, total = run["members"], run["trips"], run["dense"], sum(t.w.values())
    assert least(t.cost) == v
    assert members == ["Arch", "Bank", "Cafe"] and "BC" in run["missing"]
    assert partition(run, "Bank") == {"Bank", v, "Hall"} and partition(run, "Arch") == {"Arch"}
    assert every["dense"] == t.cost and every["k"] == len(t.G)
    assert asked["member"]["Bank"] and not asked["member"]["Gym"] and asked["parent"]["Gym"] == "Forge"
    assert [t.asks(6), t.asks(7)] == [asked["dense"]["Bank"], asked["dense"]["Gym"]]
    assert asked["dense"]["Bank"] < asked["tree"]["Bank"]
    W = {a: sum(t.w[u] for u in partition(run, a)) for a in members} | {v: t.w[v] + t.w["Hall"]}
    within = sum(t.w[u] * trips[u][run["anchor"][u]] for u in t.G)
    between = sum(trips["Bank"][a] * W[a] for a in members)
    way = [trips["Hall"][v], trips[v]["Bank"], trips["Hall"]["Bank"]]
    products = [x for a in members for x in (trips["Bank"][a], W[a])]
    t.quotes(
        [t.cost[v], run["tree"][v]],
        [run["k"], run["k"]],
        [*way, t.w["Bank"], t.w[v], t.w["Hall"], W["Bank"], W["Arch"]],
        [*products, between, within, within, between, dense["Bank"]],
        [2, W[v], total, dense["Bank"], total, 2, W[v], trips[v]["Bank"], dense[v]],
        [every["k"], t.cost[v]],
        [asked["k"]],
        [],
    )


def test_how_a_shortcut_helps():
    t = Told("river")
    run, six = t.shown(0), t.shown(6)
    gain, bound = savings(t, run, "Fir", "Fir", "Grove"), run["shortcut"]["Fir"]
    assert run["missing"] == {"FG"}
    assert partition(run, "Beech") == {"Beech", "Dell", "Fir", "Holly"}
    assert partition(run, "Cedar") == {"Cedar", "Elder", "Grove", "Ivy"}
    assert run["shortcuts"]["Fir"] == run["shortcuts"]["Dell"] == [("Fir", "Grove")]
    assert not run["shortcuts"]["Holly"] and not run["shortcuts"]["Beech"] and run["member"]["Beech"]
    assert run["parent"]["Fir"] == "Dell" and gain["Cedar"] < 0
    assert min(run["dense"].values()) == t.cost["Arbour"]
    assert least(run["shortcut"]) == least(t.cost) == "Fir"
    assert six["member"]["Fir"] and not six["member"]["Grove"]
    runs = [iterate(t.G, "Arbour", k, random.Random(0))["dense"] for k in range(1, 10)]
    assert all([one[u] for one in runs] == sorted((one[u] for one in runs), reverse=True) for u in t.G)
    assert [t.asks(7)] == run["effects"]["Grove"]

    def step(v):
        parent, W = run["parent"][v], sum(t.w[u] for u in hanging_from(run, v))
        return [run["dense"][parent], sum(t.w.values()), 2, W, t.d[parent][v], run["dense"][v]]

    [effect] = run["effects"]["Fir"]
    terms = [x for v in ("Grove", "Ivy", "Elder") for x in (gain[v], t.w[v])]
    t.quotes(
        [run["k"]],
        [run["dense"]["Beech"], *step("Dell"), *step("Fir")],
        [run["trips"]["Fir"]["Grove"], t.d["Fir"]["Grove"], gain["Grove"], 0],
        [*terms, effect, run["dense"]["Fir"], effect, bound],
        run["effects"]["Dell"],
        [bound, t.cost["Arbour"]],
        [six["k"], bound, six["shortcut"]["Fir"]],
        [run["k"]],
    )


def test_where_faom_fails():
    t = Told("passes")
    two, three, cost = t.shown(0), t.shown(4), t.cost
    assert set(t.G["Alp"]) == {"Brow", "Col", "Dome"}
    assert sum(t.w[v] for v in ("Eden", "Field", "Glen", "Haven")) > sum(t.w.values()) / 2
    assert least(cost) == least(three["shortcut"]) == "Haven"
    assert two["missing"] == {"EH", "GH"} and {"Eden", "Glen"} <= partition(two, "Alp")
    assert two["shortcuts"]["Haven"] == [("Haven", "Glen")]
    assert least(two["shortcut"], but="Alp") == "Brow"
    assert t.visits(3) == ["Alp", "Brow"] and t.trace(3).result.vertex == "Alp"
    assert sorted(three["shortcuts"]["Haven"]) == [("Haven", "Eden"), ("Haven", "Glen")]
    assert t.visits(5)[:2] == ["Glen", "Haven"] and t.trace(5).result.vertex == "Haven"
    assert t.visits(6) == ["Alp", "Brow", "Haven", "Field"] and t.trace(6).result.lower_bound == cost["Haven"]

    def lower(v, roots):
        """On so small a graph, each vertex is a region."""
        return sum(t.w[u] * max(abs(t.d[root][u] - t.d[root][v]) for root in roots) for u in t.G)

    def left(roots):
        return [v for v in t.G if v not in roots and lower(v, roots) <= cost["Haven"]]

    assert left(t.visits(7)[:3]) == ["Field"] and t.visits(-1)[:2] == ["Col", "Haven"]
    from_alp = [t.d["Alp"]["Haven"], t.d["Alp"]["Brow"]]
    from_col = iterate(t.G, "Col", 2, random.Random(0))["shortcut"]
    sums = {
        v: min(from_col[v], t.shown(-1)["shortcut"][v]) + lower(v, ["Col", "Haven"])
        for v in left(["Col", "Haven"])
    }
    assert [choice.text for choice in t.on_screen(-1)[1].choices if choice.right] == [least(sums)]
    t.quotes(
        [cost[v] for v in ("Alp", "Brow", "Col", "Dome", "Haven")],
        [two["k"], two["shortcut"]["Haven"]],
        [two["shortcut"]["Brow"], cost["Alp"]],
        [cost["Brow"], round(cost["Alp"] / cost["Haven"], 3)],
        [three["k"], three["shortcut"]["Haven"]],
        [t.settings(5).k],
        [*from_alp, from_alp[0] - from_alp[1], lower("Haven", ["Alp"])],
        [lower("Haven", ["Alp", "Brow"]), t.shown(7)["shortcut"]["Haven"]],
        [cost["Haven"], cost["Field"], len(t.visits(7))],
        [],
    )


def test_a_false_bound():
    t, v = Told("islands"), "Eigg"
    two, run, printed = t.shown(0), t.shown(2), t.shown(2, factor=1, whole_subtree=True)
    gain, trips = savings(t, run, v, v, "Bute"), run["trips"]
    assert two["shortcuts"]["Coll"] == [("Coll", "Danna")] and two["parent"]["Danna"] == "Bute"
    assert hanging_from(run, "Bute") == partition(two, "Bute") == {"Bute", "Danna", "Fara"}
    assert partition(run, "Bute") == {"Bute"} and run["member"]["Danna"]
    assert run["shortcuts"][v] == [(v, "Bute")] and run["shortcut"][v] == t.cost[v]
    assert gain["Danna"] == gain["Fara"] == 0 and "CD" in run["missing"]
    assert least({u: bound for u, bound in printed["shortcut"].items() if not run["member"][u]}) == v
    assert printed["shortcut"][v] < t.cost["Arran"] < t.cost[v]
    assert [t.asks(5)] == t.shown(5)["effects"]["Arran"]
    weights = [t.w[u] for u in ("Bute", "Danna", "Fara")]
    [whole], [halved] = two["effects"]["Coll"], t.shown(0, factor=1)["effects"]["Coll"]
    at_v_op = [savings(t, two, "Coll", "Coll", "Danna")["Bute"], sum(weights)]
    edge = [t.d["Bute"]["Danna"], sum(weights[1:])]
    [effect], [false], dense, saved = run["effects"][v], printed["effects"][v], run["dense"][v], gain["Bute"]
    bute = [t.w[u] for u in ("Bute", "Danna", "Fara")]
    to_danna = [trips[v]["Danna"], t.d[v]["Bute"] + trips["Bute"]["Danna"]]
    t.quotes(
        [two["k"], whole],
        [*bute, at_v_op[1], *bute[1:], edge[1], *at_v_op, *edge, halved, 2, *at_v_op, 2, *edge, whole],
        [run["k"]],
        [saved, weights[0], saved, weights[0], effect, saved, *weights, false, *to_danna],
        [dense, effect, t.cost[v], dense, false, printed["shortcut"][v], t.cost["Arran"]],
        [run["k"]],
    )


def test_the_missing_factor_alone_gives_no_false_bound():
    looser = 0
    for seed in range(15):
        rng = random.Random(seed)
        G = to_networkx(random_graph(rng, 20, [rng.uniform(1, 9) for _ in range(99)], (1, 2, 3)))
        right, halved = (iterate(G, "n0", 4, rng, factor=factor)["shortcut"] for factor in (2, 1))
        assert all(halved[v] >= cost - 1e-9 for v, cost in costs(G).items())
        looser += sum(halved.values()) > sum(right.values())
    assert looser > 10
