"""The lessons. Each page is a text, and the step of a run that is shown beside it.

The texts use only paragraphs, **bold** and simple lists.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from faom.algorithm.records import Rule
from faom.algorithm.rules import DEFAULT_TREES
from faom.sources.teaching_graphs import TEACHING_GRAPHS
from faom.views.stepper import phases, proof_frames, proof_questions, typed_questions
from faom.views.stepper.bound_frames import dense, outward, tree_bound, tree_step
from faom.views.stepper.frames import Frame, Question
from faom.views.stepper.scene import Scene
from faom.views.stepper.shortcut_frames import routes, shortcuts
from faom.views.teaching.page_frames import PageFrame, every_cost, one_cost, routes_with_v_op
from faom.workspace.model import Cursor, Workspace

Made = TypeVar("Made")


@dataclass(frozen=True)
class Page:
    text: str
    phase: str
    iteration: int = 0
    show: Callable[[Scene], Frame] | None = None  # a frame in place of the step's own
    ask: Callable[[Scene], Question | None] | None = None  # a question before the frame
    title: str = ""  # in place of the phase's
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
        page, example = self.pages[number], TEACHING_GRAPHS[self.example]
        assert example.k
        return replace(
            workspace,
            k=page.k or example.k,
            start=workspace.graph.index(page.start or example.start),
            rule=page.rule,
            trees=DEFAULT_TREES,
            fine=page.fine,
            cursor=Cursor(page.iteration, page.phase),
        )

    def page_frame(self, workspace: Workspace, number: int, scenes: Sequence[Scene]) -> PageFrame | None:
        """What a page shows and asks, from the workspace's scenes. None if they are of another run."""
        page, own = self.pages[number], self.at_page(workspace, number)
        if any(getattr(own, name) != getattr(workspace, name) for name in ("k", "start", "rule", "trees")):
            return None
        scene = scenes[page.iteration]
        frame, question = page.show(scene) if page.show else None, page.ask(scene) if page.ask else None
        return PageFrame(page.iteration, page.phase, page.title, frame, question)


def _of(make: Callable[[Scene, int], Made], name: str) -> Callable[[Scene], Made]:
    """A frame or a question about the vertex of this name."""
    return lambda scene: make(scene, scene.graph.index(name))


_MEDIAN = (
    Page(
        "Six villages will share one clinic. Where should it go?\n\n"
        "A village's **weight**, in its small box, is how many people live there. Each road shows its "
        "**length**.\n\n"
        "We move from village to village, an **iteration** each. The one on trial is the **current vertex**: "
        "first Ash, the largest, of weight 5. Its **cost** is everybody's travel to it.",
        "current",
        show=phases.opening,
    ),
    Page(
        "Dijkstra's algorithm finds each village's **distance** from Ash: the length of its shortest route. "
        "Multiply each weight by its distance:\n\n"
        "- Bay: 2 × 3\n- Cove: 4 × 3\n- Dale: 1 × 6\n- Elm: 2 × 10\n- Fen: 4 × 10\n\n"
        "That adds up to 84, the cost of Ash. The vertex of least "
        "cost is the **1-median**.",
        "current",
    ),
    Page(
        "Do the same from every village. The 1-median is Cove, at 72.\n\n"
        "The largest village is not the answer. Nor is the one with the most roads: Dale costs 74.",
        "current",
        show=every_cost,
        title="Every cost",
    ),
    Page(
        "That took 6 runs of Dijkstra's algorithm. Each run's routes form a **shortest-path tree**, and a "
        "large network would need one for every vertex.\n\n"
        "**FAOM**, the Fast Approximation of One Median, uses each tree to guess where to try next. "
        "Here it needed 3 trees: from "
        "Ash, from Cove, and from Dale, which proved no better and was rejected.\n\n"
        "The next lesson shows how it guesses.",
        "result",
        iteration=2,
    ),
    Page(
        "Your turn: suppose that the clinic were at Elm.\n\nWork out its cost, and type it in.",
        "current",
        show=_of(one_cost, "Elm"),
        ask=_of(typed_questions.cost, "Elm"),
        title="Another cost",
    ),
)

_TREE = (
    Page(
        "Dijkstra's algorithm from Abbey gives its cost, 125. It also gives every other vertex a **parent**: "
        "the one just before it on its shortest route. The vertex is that parent's **child**.\n\n"
        "The blue roads to parents form the **tree**. Only the road from Church to Dock is unused.\n\n"
        "Step back to take the tree apart, and forward to watch it grow.",
        "tree",
        fine=True,
    ),
    Page(
        "Suppose that only the tree's roads were open. From Church, the trip to Dock would go round the "
        "lake: 13 instead of 3.\n\n"
        "Church would then cost 185. That is its **tree bound**.\n\n"
        "Closing roads never shortens a trip, so a **bound** is never less than the exact cost, here 85.",
        "tree-bound",
        show=_of(tree_bound, "Church"),
    ),
    Page(
        "There is a quicker way. Farm's **subtree** is Farm and all that the tree reaches through it. Its "
        "weight, **W**, is 14 of the total 23.\n\n"
        "Move the centre from Abbey to Farm, a length of 2. Those 14 people travel that much less, and the "
        "other 9 that much more. So Farm's bound is\n\n125 + (9 − 14) × 2 = 115.\n\n"
        "The others weigh the total minus W, so the bracket is always **total weight − 2 × W**.",
        "tree-bound",
        show=_of(tree_step, "Farm"),
    ),
    Page(
        "One such step for each vertex bounds them all. Of the other vertices, Eyot has the least bound, "
        "109, which makes it the **candidate**.\n\n"
        "Its exact cost can only be that or less, so it must beat Abbey's 125. The search moves there.",
        "decision",
    ),
    Page(
        "A new current vertex brings a new tree, and new bounds. "
        "This tree does use the road from Church to Dock.\n\n"
        "From Abbey's tree, Dock had the bound 130. From Eyot's it has 80, the least of all.",
        "bounds",
        iteration=1,
    ),
    Page(
        "Dock costs 68, and no bound from its tree is less. The candidate is Church, with 89.\n\n"
        "But a bound can overstate. So the rule called verify **tests** the candidate with one more tree, "
        "and moves there if it proves cheaper.",
        "decision",
        iteration=2,
    ),
    Page(
        "Church costs 85, more than Dock. So the search stops at Dock, after 4 trees for 8 vertices. "
        "Here that is the 1-median, though it need not be.\n\n"
        "Church's first bound was more than twice its cost. The next two lessons tighten the bounds.",
        "result",
        iteration=3,
    ),
    Page(
        "Your turn. This is the tree from Church.\n\n"
        "Work out the tree bound of Farm, by either method, and type it in.",
        "tree-bound",
        show=_of(tree_bound, "Farm"),
        ask=_of(typed_questions.tree_bound, "Farm"),
        start="Church",
    ),
)

_K = (
    Page(
        "Exchange is this town's 1-median, with cost 86. But many roads are missing from Arch's tree, and it "
        "gives Exchange the tree bound 151.\n\nPutting some roads back would tighten that. FAOM puts back "
        "those that join two of the **k** vertices nearest to Arch.",
        "tree-bound",
        show=_of(tree_bound, "Exchange"),
    ),
    Page(
        "With k = 3, take the 3 vertices nearest to Arch, itself included: Arch, Bank and Cafe. They are the "
        "**members** of the **k-nearest set**.\n\n"
        "Every road between two members is added to the tree, here the one from Bank to Cafe. The result is "
        "the **dense graph**, and a vertex's cost in it is its **dense bound**.",
        "nearest",
    ),
    Page(
        "Follow parents from Hall until you meet a member. That is Bank, its **anchor**. The length "
        "travelled is **h** = 3 + 3 = 6.\n\n"
        "Vertices with the same anchor form a **partition**, and share a colour.\n\n"
        "From now on **W** counts only the part of a subtree that is in the same partition. Bank has "
        "W = 3 + 4 + 2 = 9, all of its partition. Arch has just its own weight, 1.",
        "partitions",
    ),
    Page(
        "**D** is the distance between two members, by way of members only.\n\n"
        "Every trip from a member goes to some anchor, and then on from it. So for Bank, add:\n\n"
        "- **D × W** for each member: 2 × 1 + 0 × 9 + 3 × 12 = 38\n"
        "- the total of **weight × h** over all vertices: 59, the same for every member\n\n"
        "Its dense bound is 59 + 38 = 97.",
        "dense",
        show=_of(dense, "Bank"),
    ),
    Page(
        "Any other vertex steps from its parent, as with the tree bound:\n\n"
        "**the parent's dense bound + (total weight − 2 × W) × length**\n\n"
        "Exchange has W = 6, and the total weight is 22. So its dense bound is\n\n"
        "97 + (22 − 2 × 6) × 3 = 127.\n\nHall then steps from Exchange in the same way.",
        "outward",
        show=_of(outward, "Exchange"),
    ),
    Page(
        "With k = 8, every vertex is a member and every road is back. Each dense bound is then the exact "
        "cost: 86 for Exchange.\n\nBut D is now the distance between every two vertices, which is the whole "
        "problem over again. So k trades time for tighter bounds.",
        "dense",
        show=_of(dense, "Exchange"),
        k=8,
    ),
    Page(
        "Your turn. This is the tree from Cafe, with k = 4.\n\n"
        "Find each partition's W and the total of weight × h. "
        "Then work out the dense bound of the member Bank.",
        "dense",
        show=_of(dense, "Bank"),
        ask=_of(typed_questions.member_bound, "Bank"),
        k=4,
        start="Cafe",
    ),
    Page(
        "Now one that is no member. Step from Forge to its child Gym.",
        "outward",
        show=_of(outward, "Gym"),
        ask=_of(typed_questions.outward, "Gym"),
        k=4,
        start="Cafe",
    ),
)

_SHORTCUT = (
    Page(
        "A river runs from Arbour between two banks. With k = 3, each bank is one partition.\n\n"
        "The only bridge, from Fir to Grove, is not in the tree, and does not join two members. So the dense "
        "graph lacks it, and every trip across goes round by the anchors.",
        "partitions",
    ),
    Page(
        "So Fir looks poor. Its anchor, Beech, has the dense bound 134. Two steps lead from there to Fir:\n\n"
        "- Dell: 134 + (22 − 2 × 8) × 3 = 152\n- Fir: 152 + (22 − 2 × 6) × 2 = 172",
        "outward",
        show=_of(outward, "Fir"),
    ),
    Page(
        "For Fir the bridge is a **shortcut**: an edge into another partition. Take each vertex of that "
        "partition, and no other.\n\n"
        "- The **old route** is the shortest in the dense graph: 17 to Grove.\n"
        "- The **new route** crosses the bridge, then follows the tree: 4 to Grove.\n"
        "- It **saves** the difference, 13. The trip to Cedar would be longer, so it saves 0.\n\n"
        "Distance saved × weight, over them all, is the shortcut's **effect**.",
        "routes",
        show=_of(routes, "Fir"),
    ),
    Page(
        "For Fir, the bridge's effect is\n\n13 × 2 + 13 × 3 + 7 "
        "× 1 = 72.\n\n"
        "A vertex keeps at most one shortcut into each other partition. Its dense bound minus their effects "
        "is its **shortcut bound**. Here that is\n\n172 − 72 = 100.",
        "shortcuts",
        show=_of(shortcuts, "Fir"),
    ),
    Page(
        "A shortcut may start anywhere in a vertex's subtree. So Dell follows the tree to Fir, and crosses "
        "there. Its new routes are longer than Fir's, and its old ones shorter: the effect is 48.\n\n"
        "Holly cannot use the bridge, which does not start in its subtree. Nor can Beech: FAOM gives members "
        "no shortcuts.",
        "routes",
        show=_of(routes, "Dell"),
    ),
    Page(
        "Apart from Arbour itself, Fir has the least shortcut bound, 100. So it is the candidate. That is "
        "less than Arbour's cost of 130, and the search moves.\n\n"
        "No dense bound is less than that cost. Only the shortcut points to Fir, the 1-median.",
        "bounds",
    ),
    Page(
        "**Members keep no shortcuts**, so a member's shortcut bound is its dense bound.\n\n"
        "With k = 6, Fir is a member and Grove is not, so the bridge is lost again. Fir's bound rises from "
        "100 to 172.\n\nA larger k never raises a dense bound, but it can raise a shortcut bound.",
        "shortcuts",
        show=_of(shortcuts, "Fir"),
        k=6,
    ),
    Page(
        "Your turn, with k = 3 again. Cross the bridge the other way, from Grove.\n\n"
        "Find the old and the new route to each vertex of Beech's partition. Then type in the effect.",
        "routes",
        show=_of(routes, "Grove"),
        ask=_of(typed_questions.effect, "Grove"),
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
        show=_of(shortcuts, "Haven"),
    ),
    Page(
        "The candidate is Brow, with the bound 155. That is not less than Alp's cost of 133, so the bounds "
        "alone give no reason to move.\n\nFAOM tests Brow with one more tree.",
        "decision",
    ),
    Page(
        "Brow costs 149, so the search stops. Alp is a **local minimum**: FAOM sees nothing better from "
        "there, though it costs 1.415 times as much as Haven.\n\n"
        "These bounds can prove that a vertex is good. They can never prove that a vertex is bad.",
        "result",
        iteration=1,
    ),
    Page(
        "One way out is a larger k. With k = 3, Eden and Glen lie in different partitions, so Haven keeps "
        "both roads. Its bound falls to 94, the least of all.",
        "shortcuts",
        show=_of(shortcuts, "Haven"),
        k=3,
    ),
    Page(
        "Another is a different start. From Glen, with k = 2 again, the search goes straight to Haven.\n\n"
        "So try several starts, and keep the best answer.",
        "result",
        iteration=2,
        start="Glen",
    ),
    Page(
        "A third way is to go on. The rule **best-first** is ours, not the paper's. It keeps each vertex's "
        "least bound so far, its **upper bound**, and also a **lower bound**.\n\n"
        "Haven is 8 from Alp and Brow only 3, so the two are at least 5 apart. Weight × that gap, over all "
        "vertices, gives 59. Haven cannot cost less.",
        "lower",
        show=_of(proof_frames.lower_bound, "Haven"),
        rule="best-first",
    ),
    Page(
        "Each new tree can tighten both bounds. A vertex whose lower bound exceeds the best cost so far is "
        "**ruled out**. The setting Trees limits how many are grown.\n\n"
        "Best-first too tries Brow, and finds it worse. But Brow's tree puts Haven between 91 and 99. No "
        "vertex has a smaller sum of its two bounds, so Haven is next.",
        "decision",
        iteration=1,
        rule="best-first",
    ),
    Page(
        "Haven costs 94, so the search is out of the local minimum.\n\n"
        "That cost rules out every untried vertex but Field, and they fade.\n\n"
        "Step forward. Field costs 110, and so 4 trees prove that Haven is the 1-median.",
        "decision",
        iteration=2,
        rule="best-first",
    ),
    Page(
        "Your turn. This search started at Col, and has just tried Haven.\n\n"
        "Rule out what you can, and choose as best-first would.",
        "decision",
        iteration=1,
        ask=proof_questions.next_root,
        start="Col",
        rule="best-first",
    ),
)

_FALSE_BOUND = (
    Page(
        "The paper has a quick formula for an effect. Try it on Coll's shortcut to Danna, with k = 2. "
        "Vertex by vertex, the effect is 22.\n\n"
        "Follow parents from Danna, within its partition, while the new route still saves something. The "
        "paper calls the last such vertex **v_op**. Here it is Bute.",
        "routes",
        show=_of(routes_with_v_op, "Coll"),
        k=2,
    ),
    Page(
        "Its Eq. (2) says, in our words:\n\n"
        "**effect = saved at v_op × W(v_op) + the sum of length × W(child)**\n\n"
        "The sum runs over the tree edges from the shortcut's end to v_op: here only that from the child "
        "Danna to Bute. W is 2 + 3 + 1 = 6 for Bute and 3 + 1 = 4 for Danna, which gives "
        "1 × 6 + 2 × 4 = 14.\n\n"
        "That is too little. Each such edge both lengthens the old route and shortens the new, so the sum "
        "needs a **factor 2**: 1 × 6 + 2 × 2 × 4 = 22.",
        "routes",
        show=_of(routes_with_v_op, "Coll"),
        k=2,
    ),
    Page(
        "That slip only makes bounds looser. The second is worse: the paper's W is the **whole subtree**, "
        "even beyond the partition.\n\n"
        "With k = 4, Danna and Fara are in Bute's subtree. But Danna is a member, with a partition of its "
        "own. Bute's partition is Bute alone.",
        "partitions",
    ),
    Page(
        "Eigg's shortcut to Bute saves 4. Bute weighs 2, so the true effect is 4 × 2 = 8.\n\n"
        "Eq. (2) gives that saving to Bute's whole subtree: 4 × (2 + 3 + 1) = 24.\n\n"
        "But Danna and Fara gain nothing. By way of Coll, Eigg already reaches Danna in 6, and by way of "
        "Bute it takes 6 as well.",
        "routes",
        show=_of(routes_with_v_op, "Eigg"),
    ),
    Page(
        "Eigg's true bound is 64 − 8 = 56, its exact cost. As printed it would be 64 − 24 = 40, which is no "
        "bound at all. The paper's search would leave Arran, which costs 50, for a worse island.\n\n"
        "Every number in this app has both corrections. If you have coded the paper yourself, **Compare with "
        "mine** recognises either slip in your results.",
        "bounds",
        show=_of(phases.bounds, "Eigg"),
    ),
    Page(
        "Your turn. This is the tree from Eigg, with k = 4.\n\n"
        "Work out the true effect of Arran's shortcut, and type it in.",
        "routes",
        show=_of(routes, "Arran"),
        ask=_of(typed_questions.effect, "Arran"),
        start="Eigg",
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
