"""Our names for things, beside the paper's symbols."""

from typing import NamedTuple


class Term(NamedTuple):
    name: str
    symbol: str  # the paper's, in LaTeX; empty where it has none
    meaning: str


GLOSSARY = (
    Term("weight", "w(v)", "How much a vertex counts, such as the number of people who live there."),
    Term("length", r"\mathrm{len}(u,v)", "How long an edge is."),
    Term("distance", "d_G(u,v)", "The length of a shortest path between two vertices."),
    Term("cost", "d_G(v)", "The sum, over all vertices, of their weight times their distance from v."),
    Term("1-median", r"\arg\min_v d_G(v)", "A vertex of least cost. Several may tie."),
    Term("current vertex", "v_0", "Where the search stands. Its cost is known exactly."),
    Term("settled", "", "Given its final distance by Dijkstra's algorithm. Nearer vertices settle first."),
    Term(
        "parent",
        "p(v)",
        "The vertex just before v on its shortest route from the current vertex. v is its child.",
    ),
    Term("tree", "T(v_0)", "The edges to parents. The other edges are unused."),
    Term("subtree", "D_{T(v_0)}(v)", "v, and every vertex from which parents lead to v."),
    Term("bound", "", "An estimate that is never less than the cost."),
    Term("tree bound", "d_{T(v_0)}(v)", "The cost of v if only the tree's edges could be used."),
    Term(
        "k-nearest set",
        "N_k(v_0)",
        "The first k vertices settled, the current one among them. They are its members.",
    ),
    Term("dense graph", "T(v_0;k)", "The tree and every edge between two members. The paper says kNSPG."),
    Term("anchor", "C(v)", "The first member to which parents lead from v. A member is its own."),
    Term("partition", "ST(u)", "The vertices whose anchor is u."),
    Term("h", "", "The distance in the tree from v to its anchor."),
    Term(
        "W",
        "W_{T(v_0)}(v)",
        "The weight of the subtree of v, within v's partition. The paper takes the whole subtree.",
    ),
    Term("D", "d_{T(v_0;k)}(u,v)", "The distance between two members, by way of members only."),
    Term(
        "dense bound",
        "d_{T(v_0;k)}(v)",
        "The cost of v in the dense graph. For a member: the total of weight × h, "
        "plus D × W for each member. "
        "For any other: its parent's, plus (total weight − 2 × W) × the length of their edge.",
    ),
    Term(
        "shortcut",
        "e_{v,u}",
        "An edge from s, in the subtree of v, to t in another partition. v keeps at most one into each "
        "partition, and a member keeps none.",
    ),
    Term("old route", "", "The shortest route from v to u in the dense graph."),
    Term("new route", "", "From v along the tree to s, over the shortcut to t, and along the tree to u."),
    Term("saves", r"\alpha(v,u)", "The old route's length minus the new one's, or 0 if that is no shorter."),
    Term(
        "effect",
        r"\bar\delta_e(v)",
        "Distance saved × weight, summed over the partition of t. The paper says restricted effect.",
    ),
    Term(
        "v_op", "v_{op}", "From t towards its anchor, the last vertex to which the new route saves anything."
    ),
    Term("shortcut bound", r"\bar d_v", "The dense bound minus the effects of the shortcuts that v keeps."),
    Term("candidate", "v_*", "The vertex of least shortcut bound, among those that the search rule allows."),
    Term(
        "test", "", "One more tree, for the candidate's cost, if its bound is not less than the current cost."
    ),
    Term("iteration", "", "One tree, its bounds, and the decision to move or stop."),
    Term("trees", r"\ell", "How many a run builds, a last test included. Results give this as iterations."),
    Term(
        "rank", "", "What decides every tie: more edges first, then earlier in the graph's list of vertices."
    ),
    Term("local minimum", "", "A vertex at which the search stops, though it is not a 1-median."),
    Term(
        "best-first",
        "",
        "Our own search rule, not the paper's. It keeps every tree's bounds, and goes on until its budget of "
        "trees is spent or no vertex is left to try.",
    ),
    Term("upper bound", "", "Under best-first, the least shortcut bound that any tree has given v."),
    Term(
        "lower bound",
        "",
        "An estimate that is never more than the cost. The least among the vertices left bounds the optimum.",
    ),
    Term("ruled out", "", "Known not to be a 1-median, because its lower bound exceeds the best cost found."),
    Term("ratio", r"d_G(\hat v)/d_G(v_*)", "The cost of the vertex found, divided by the least cost."),
)
