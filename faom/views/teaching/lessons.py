"""The lessons. Each page is Markdown text, and the step of a run that is shown beside it."""

from dataclasses import dataclass, replace

from faom.algorithm.records import Rule
from faom.sources.teaching_graphs import TEACHING_GRAPHS
from faom.workspace.model import Cursor, Workspace


@dataclass(frozen=True)
class Page:
    text: str
    phase: str
    iteration: int = 0
    vertex: str | None = None
    route: int | None = None
    k: int | None = None  # None for the graph's own, as with the start
    start: str | None = None
    rule: Rule = "verify"
    fine: bool = False


@dataclass(frozen=True)
class Lesson:
    title: str
    example: str  # a key of TEACHING_GRAPHS
    pages: tuple[Page, ...]

    def at_page(self, workspace: Workspace, number: int) -> Workspace:
        """A workspace on this lesson's graph, with the settings and the cursor of a page."""
        page, example, graph = self.pages[number], TEACHING_GRAPHS[self.example], workspace.graph
        assert example.k
        vertex = None if page.vertex is None else graph.index(page.vertex)
        return replace(
            workspace,
            k=page.k or example.k,
            start=graph.index(page.start or example.start),
            rule=page.rule,
            fine=page.fine,
            cursor=Cursor(page.iteration, page.phase, vertex=vertex, route=page.route),
        )


_MEDIAN = (
    Page(
        "Six villages will share one clinic. Where should it go?\n\n"
        "A village's **weight** is how many people live there, and a heavier one is drawn larger. "
        "Each road shows its **length**.\n\n"
        "Try the largest village, Ash, of weight 5. "
        "The one on trial is the **current vertex**, the orange diamond.",
        "current",
    ),
    Page(
        "Dijkstra's algorithm finds the shortest route from Ash to each village: the blue roads.\n\n"
        "Multiply each village's weight by its distance, and add up:\n\n"
        "- Bay: 2 × 3\n- Cove: 4 × 3\n- Dale: 1 × 6\n- Elm: 2 × 10\n- Fen: 4 × 10\n\n"
        "That makes 84, everybody's travel together. It is the **cost** of Ash.",
        "tree",
    ),
    Page(
        "Do the same from every village. Each one's exact cost is the last number in its label. "
        "The numbers before it can wait for the next lesson.\n\n"
        "The vertex of least cost is the **1-median**. Here it is Cove, at 72.\n\n"
        "The largest village is not the answer. Nor is the one with the most roads: Dale costs 74.",
        "bounds",
    ),
    Page(
        "Trying every village took 6 runs of Dijkstra's algorithm. A large network would need one for "
        "each of its vertices.\n\n"
        "**FAOM** uses each run to guess where to try next. Here it needed 3: from Ash, from Cove, and "
        "from Dale, which proved no better.\n\nThe next lesson shows how it guesses.",
        "result",
        iteration=2,
    ),
)

_TREE = (
    Page(
        "One run of Dijkstra's algorithm from Abbey gives its cost, 125. It also leaves a **tree**: the "
        "blue roads, which make up the shortest routes.\n\n"
        "Only the faded road from Church to Dock is not in it.\n\n"
        "Press the left arrow key to take the tree apart, and the right one to watch it grow.",
        "tree",
        fine=True,
    ),
    Page(
        "Suppose that only the tree's roads were open. From Church, the trip to Dock would go right round "
        "the lake: 13 instead of 3.\n\n"
        "Closing roads never shortens a trip. So a vertex's cost in the tree is never below its real cost: "
        "it is an **upper bound**.\n\nChurch has the tree bound 185, and the real cost 85.",
        "tree",
        vertex="Church",
    ),
    Page(
        "These bounds need no more searching. Step from Abbey to Farm, along a road of length 2.\n\n"
        "Farm and all that hangs from it, of weight 14, come closer by that much. The rest, of weight 9, "
        "get further by as much. So Farm's bound is\n\n125 + (9 − 14) × 2 = 115.\n\n"
        "One such step for each vertex bounds them all.",
        "tree",
        vertex="Farm",
    ),
    Page(
        "Eyot has the least bound, 109, which makes it the **candidate**.\n\n"
        "Its real cost can only be that or less, so it must beat Abbey's 125. It turns out to be 89, and "
        "the search moves there.",
        "decision",
    ),
    Page(
        "A new current vertex brings a new tree, and new bounds. "
        "This tree does use the road from Church to Dock.\n\n"
        "Seen from Abbey, Dock had the bound 130. Seen from Eyot it has 80, the least of all.",
        "bounds",
        iteration=1,
    ),
    Page(
        "Dock costs 68 and is the 1-median. Its own candidate proves no better, so the search stops, "
        "after 4 trees for 8 vertices.\n\n"
        "But Church's first bound was more than twice its cost. The next two lessons tighten the bounds.",
        "result",
        iteration=3,
    ),
)

_K = (
    Page(
        "With k = 1, FAOM uses the tree alone. Watch Exchange, which is this town's 1-median.\n\n"
        "It costs 86, but so many roads are missing from Arch's tree that its bound is 151.",
        "tree",
        vertex="Exchange",
        k=1,
    ),
    Page(
        "Now k = 3. The first k vertices that Dijkstra's algorithm settles are the **k-nearest set**: "
        "Arch, Bank and Cafe. Every road between two of these **members** is put back.\n\n"
        "The road from Bank to Cafe cuts the trip from Exchange to Cafe from 8 to 6. The cost of Exchange "
        "in this **dense graph** is its **dense bound**, 127.",
        "nearest",
        vertex="Exchange",
    ),
    Page(
        "A vertex outside the set may also use a few more roads, its **shortcuts**. The next lesson says "
        "which.\n\nExchange takes the road to Depot, which saves 28. Its **shortcut bound** is 99.",
        "shortcuts",
        vertex="Exchange",
        route=0,
    ),
    Page(
        "With k = 4, Exchange joins the set itself, and **members take no shortcuts**. Depot is still "
        "outside, so that road is not put back either.\n\nThe bound rises from 99 to 127.\n\n"
        "A larger k never raises a dense bound, but it can raise a shortcut bound.",
        "shortcuts",
        vertex="Exchange",
        k=4,
    ),
    Page(
        "With k = 8, every vertex is a member and every road is back. Each dense bound is then the exact "
        "cost.\n\nBut FAOM needs the distance between every two members, which is now the whole problem "
        "over again. So k trades time for tighter bounds.",
        "bounds",
        k=8,
    ),
)

_SHORTCUT = (
    Page(
        "A river runs from Arbour between two banks, with one bridge, from Fir to Grove. No shortest route "
        "from Arbour uses the bridge, so the tree leaves it out.\n\n"
        "In the tree, Fir to Grove is a trip of 17. Over the bridge it is 4.",
        "tree",
    ),
    Page(
        "With k = 3 the k-nearest set, whose vertices are its **members**, is Arbour, Beech and Cedar. "
        "Every other vertex follows the tree towards Arbour until it meets a member, its **anchor**.\n\n"
        "Vertices with the same anchor form a **partition**, and share a colour. Here each bank is one.",
        "partitions",
    ),
    Page(
        "Fir may add one road into each other partition. That is a **shortcut**.\n\n"
        "The bridge brings Grove and Ivy closer by 13, and Elder by 7. Cedar is still nearer the old way, "
        "so the gain ends at Elder, which is called **v_op**.\n\n"
        "Adding up weight times saving gives the **effect**:\n\n2 × 13 + 3 × 13 + 1 × 7 = 72.",
        "shortcuts",
        vertex="Fir",
        route=0,
    ),
    Page(
        "Dell has no bridge of its own. But each vertex hands its shortcuts up to its parent, stopping "
        "below the anchor, so Dell can walk to Fir and cross there.\n\n"
        "Dell is further from the bridge and nearer to the old route, so the effect falls from 72 to 48.",
        "shortcuts",
        vertex="Dell",
        route=0,
    ),
    Page(
        "A vertex's cost without shortcuts is its dense bound. "
        "Take the effects off that to get the **shortcut bound**. For Fir it is "
        "172 − 72 = 100, which is its exact cost.\n\n"
        "No dense bound is below Arbour's cost of 130. Only the shortcut points to Fir, the 1-median.",
        "bounds",
        vertex="Fir",
    ),
)

_LOCAL_MINIMUM = (
    Page(
        "Three passes lead from Alp to a valley where most people live. Alp costs 133.\n\n"
        "Each neighbour is worse: Brow costs 149, Col 151 and Dome 154. The 1-median is Haven, on the far "
        "side, at 94. Will the bounds reveal it?",
        "bounds",
    ),
    Page(
        "Haven is good because it has roads to both Eden and Glen. The tree has neither.\n\n"
        "With k = 2, both lead into Alp's partition, and a vertex keeps only one shortcut into each. Haven "
        "keeps the road to Glen, and its bound falls only to 170.",
        "shortcuts",
        vertex="Haven",
    ),
    Page(
        "The best bound of any other vertex is Brow's, 155. FAOM checks Brow, finds the cost 149, and "
        "stops, since that does not beat 133.",
        "decision",
    ),
    Page(
        "Alp is a **local minimum**: FAOM sees nothing better from there, though it costs 1.415 times as "
        "much as Haven.\n\n"
        "An upper bound can prove that a vertex is good. It can never prove that a vertex is bad.",
        "result",
        iteration=1,
    ),
    Page(
        "One way out is a larger k. With k = 3, Eden and Glen lie in different partitions, so Haven keeps "
        "both roads. Its bound falls to 94, the least of all.",
        "shortcuts",
        vertex="Haven",
        k=3,
    ),
    Page(
        "Another is a different start. From Glen, with k = 2 again, the search goes straight to Haven.\n\n"
        "So try several starts, and keep the best answer.",
        "result",
        iteration=2,
        start="Glen",
    ),
)

_FALSE_BOUND = (
    Page(
        "The paper has a quick formula for a shortcut's effect, its Eq. (2). As printed, it can count too "
        "much.\n\nLook at Bute. Danna and Fara hang from it in the tree. But with k = 4 Danna is a member, "
        "and has a partition of its own. Bute's partition is Bute alone.",
        "partitions",
    ),
    Page(
        "Eigg's shortcut cuts its trip to Bute from 8 to 4.\n\n"
        "Bute weighs 2, so the true effect is 2 × 4 = 8. Eigg's bound is 64 − 8 = 56, which is its exact "
        "cost.",
        "shortcuts",
        vertex="Eigg",
        route=0,
    ),
    Page(
        "The printed formula gives that saving to all that hangs from Bute, Danna and Fara too: "
        "(2 + 3 + 1) × 4 = 24.\n\n"
        "But those two gain nothing. The dense graph has the link from Coll to Danna, so Eigg already "
        "reaches Danna in 6. Through Bute it takes 6 as well.",
        "nearest",
    ),
    Page(
        "The printed formula's “bound” for Eigg is 64 − 24 = 40, below the real cost of 56. Trusting it, "
        "the paper's search would leave Arran, which costs 50, for a worse island.\n\n"
        "The picture shows the same search with the weights stopped at the edge of the partition. It does "
        "not move to Eigg.",
        "decision",
        rule="printed",
    ),
    Page(
        "Eq. (2) also lacks a factor of 2 on its sum along the path. That slip alone only makes bounds "
        "looser. Every number in this app has both corrections.\n\n"
        "If you have coded the paper yourself, **Compare with mine**, below the picture, recognises either "
        "slip in your results.",
        "bounds",
        vertex="Eigg",
    ),
)

LESSONS = (
    Lesson("What a 1-median is", "villages", _MEDIAN),
    Lesson("One tree bounds every vertex", "lake", _TREE),
    Lesson("What k buys", "town", _K),
    Lesson("How a shortcut helps", "river", _SHORTCUT),
    Lesson("Where FAOM fails", "passes", _LOCAL_MINIMUM),
    Lesson("A false bound in the paper", "islands", _FALSE_BOUND),
)
