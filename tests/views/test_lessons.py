"""Every number in a lesson, in the order of the text, and every claim, against NetworkX."""

import random
import re

import networkx as nx
import pytest

import faom
from faom.sources.teaching_graphs import TEACHING_GRAPHS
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
        run = iterate(self.G, self.visits(page)[at.cursor.iteration], at.k, random.Random(page), **formula)
        tree = self.G.edge_subgraph((v, parent) for v, parent in run["parent"].items() if parent)
        members = [v for v in run["order"] if run["member"][v]]
        dense = distances(nx.compose(tree, self.G.subgraph(members)))
        missing = {"".join(sorted(u[0] + v[0])) for u, v in self.G.edges if not tree.has_edge(u, v)}
        return run | {"k": at.k, "members": members, "trips": dense, "missing": missing}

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
    assert 3 <= len(lesson.pages) <= 6
    for number, page in enumerate(lesson.pages):
        iterations = told.trace(number).iterations
        assert page.phase in PHASES
        if page.phase == "result":
            assert page.iteration == len(iterations) - 1
            continue
        iteration, run = iterations[page.iteration], told.shown(number)
        assert iteration.bounds.shortcut.tolist() == [run["shortcut"][v] for v in told.graph.names]
        assert page.route is None or page.route < len(run["shortcuts"][page.vertex])


def test_what_a_median_is():
    t = Told("villages")
    assert t.visits(3) == ["Ash", "Cove", "Dale"]
    assert least(t.cost) == "Cove"
    assert least({v: -w for v, w in t.w.items()}) == "Ash"
    assert least({v: -degree for v, degree in t.G.degree}) == "Dale"
    terms = [x for v in ("Bay", "Cove", "Dale", "Elm", "Fen") for x in (t.w[v], t.d["Ash"][v])]
    t.quotes(
        [t.w["Ash"]], [*terms, t.cost["Ash"]], [t.cost["Cove"], t.cost["Dale"]], [len(t.G), len(t.visits(3))]
    )


def test_one_tree_bounds_every_vertex():
    t = Told("lake")
    first, second = t.shown(0), t.shown(4)
    tree, cost = first["tree"], t.cost
    assert first["missing"] == {"CD"} and "CD" not in second["missing"]
    assert all(tree[v] >= cost[v] for v in t.G)
    assert t.visits(5)[:3] == ["Abbey", "Eyot", "Dock"]
    assert (least(tree), least(second["tree"]), least(cost)) == ("Eyot", "Dock", "Dock")
    assert tree["Church"] > 2 * cost["Church"]
    closer = sum(t.w[v] for v in hanging_from(first, "Farm"))
    further, step = sum(t.w.values()) - closer, t.d["Abbey"]["Farm"]
    assert cost["Abbey"] + (further - closer) * step == tree["Farm"]
    t.quotes(
        [cost["Abbey"]],
        [first["trips"]["Church"]["Dock"], t.d["Church"]["Dock"], tree["Church"], cost["Church"]],
        [step, closer, further, cost["Abbey"], further, closer, step, tree["Farm"]],
        [tree["Eyot"], cost["Abbey"], cost["Eyot"]],
        [tree["Dock"], second["tree"]["Dock"]],
        [cost["Dock"], len(t.visits(5)), len(t.G)],
    )


def test_what_k_buys():
    t, v = Told("town"), "Exchange"
    one, three, _, four, every = map(t.shown, range(5))
    assert least(t.cost) == v
    assert one["shortcut"] == one["tree"]
    assert three["members"] == ["Arch", "Bank", "Cafe"] and "BC" in three["missing"]
    assert three["shortcuts"][v] == [(v, "Depot")]
    assert four["members"] == [*three["members"], v] and four["shortcuts"][v] == []
    assert every["dense"] == t.cost and every["k"] == len(t.G)
    runs = [iterate(t.G, "Arch", k, random.Random(0))["dense"] for k in range(1, 9)]
    assert all([run[u] for run in runs] == sorted((run[u] for run in runs), reverse=True) for u in t.G)
    t.quotes(
        [one["k"], t.cost[v], one["tree"][v]],
        [three["k"], one["trips"][v]["Cafe"], three["trips"][v]["Cafe"], three["dense"][v]],
        [*three["effects"][v], three["shortcut"][v]],
        [four["k"], three["shortcut"][v], four["shortcut"][v]],
        [every["k"]],
    )


def test_how_a_shortcut_helps():
    t = Told("river")
    run = t.shown(0)
    gain = savings(t, run, "Fir", "Fir", "Grove")
    assert run["missing"] == {"FG"}
    assert set(run["members"]) == {"Arbour", "Beech", "Cedar"}
    assert partition(run, "Beech") == {"Beech", "Dell", "Fir", "Holly"}
    assert partition(run, "Cedar") == {"Cedar", "Elder", "Grove", "Ivy"}
    assert run["shortcuts"]["Fir"] == run["shortcuts"]["Dell"] == [("Fir", "Grove")]
    assert run["parent"]["Fir"] == "Dell" and run["parent"]["Elder"] == "Cedar"
    assert gain["Grove"] == gain["Ivy"] and gain["Cedar"] < 0
    assert min(run["dense"].values()) == t.cost["Arbour"]
    assert least(run["shortcut"]) == least(t.cost) == "Fir" and run["shortcut"]["Fir"] == t.cost["Fir"]
    [effect] = run["effects"]["Fir"]
    terms = [x for v in ("Grove", "Ivy", "Elder") for x in (t.w[v], gain[v])]
    t.quotes(
        [run["trips"]["Fir"]["Grove"], t.d["Fir"]["Grove"]],
        [run["k"]],
        [gain["Grove"], gain["Elder"], *terms, effect],
        [effect, *run["effects"]["Dell"]],
        [run["dense"]["Fir"], effect, run["shortcut"]["Fir"], t.cost["Arbour"]],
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
    t.quotes(
        [cost[v] for v in ("Alp", "Brow", "Col", "Dome", "Haven")],
        [two["k"], two["shortcut"]["Haven"]],
        [two["shortcut"]["Brow"], cost["Brow"], cost["Alp"]],
        [round(cost["Alp"] / cost["Haven"], 3)],
        [three["k"], three["shortcut"]["Haven"]],
        [t.settings(5).k],
    )


def test_a_false_bound():
    t, v = Told("islands"), "Eigg"
    run, printed = t.shown(0), t.shown(0, factor=1, whole_subtree=True)
    gain, trips = savings(t, run, v, v, "Bute"), run["trips"]
    assert hanging_from(run, "Bute") == {"Bute", "Danna", "Fara"}
    assert partition(run, "Bute") == {"Bute"} and run["member"]["Danna"]
    assert run["shortcuts"][v] == [(v, "Bute")] and run["shortcut"][v] == t.cost[v]
    assert gain["Danna"] == gain["Fara"] == 0 and "CD" in run["missing"]
    assert least({u: bound for u, bound in printed["shortcut"].items() if not run["member"][u]}) == v
    assert printed["shortcut"][v] < t.cost["Arran"] < t.cost[v]
    assert t.visits(3) == ["Arran"]
    weights = [t.w[u] for u in ("Bute", "Danna", "Fara")]
    [effect], [false], dense, direct = (
        run["effects"][v],
        printed["effects"][v],
        run["dense"][v],
        t.d[v]["Bute"],
    )
    t.quotes(
        [run["k"]],
        [trips[v]["Bute"], direct, weights[0], weights[0], gain["Bute"], effect, dense, effect, t.cost[v]],
        [*weights, gain["Bute"], false, trips[v]["Danna"], direct + trips["Bute"]["Danna"]],
        [dense, false, printed["shortcut"][v], t.cost[v], t.cost["Arran"]],
        [2],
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
