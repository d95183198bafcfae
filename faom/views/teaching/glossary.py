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
    Term("tree", "T(v_0)", "The shortest paths from the current vertex, its root, to every vertex."),
    Term("parent", "p(v)", "The next vertex on the tree's path from v to the root."),
    Term(
        "k-nearest set",
        "N_k(v_0)",
        "The first k vertices settled, the root among them. They are its members.",
    ),
    Term("dense graph", "T(v_0;k)", "The tree and every edge between two members. The paper says kNSPG."),
    Term("anchor", "C(v)", "The first member on the tree's path from v to the root. A member is its own."),
    Term("partition", "ST(u)", "The vertices whose anchor is u."),
    Term("height, h(v)", "", "The distance in the tree from v to its anchor."),
    Term(
        "weight below",
        "W_{T(v_0)}(v)",
        "The weight of v and its descendants in its partition. The paper takes all its descendants.",
    ),
    Term(
        "shortcut",
        "e_{v,u}",
        "An edge from s, at or below v, to t in another partition. v keeps one for each.",
    ),
    Term("saving", r"\alpha(v,u)", "How much a shortcut shortens the trip from v to u."),
    Term("v_op", "v_{op}", "The highest vertex of t's partition that gains. All below it there gain too."),
    Term(
        "effect",
        r"\bar\delta_e(v)",
        "The positive savings in t's partition, each times its weight. The paper says restricted effect.",
    ),
    Term("tree bound", "d_{T(v_0)}(v)", "The cost of v if only the tree's edges could be used."),
    Term("dense bound", "d_{T(v_0;k)}(v)", "The cost of v in the dense graph."),
    Term(
        "shortcut bound",
        r"\bar d_v",
        "The dense bound less the effects of v's shortcuts. Never below the cost.",
    ),
    Term("candidate", "v_*", "The vertex of least shortcut bound, among those that the search rule allows."),
    Term("iterations", r"\ell", "The number of trees built."),
    Term(
        "rank", "", "What decides every tie: more edges first, then earlier in the graph's list of vertices."
    ),
    Term("local minimum", "", "A vertex at which the search stops, though it is not a 1-median."),
    Term("ratio", r"d_G(\hat v)/d_G(v_*)", "The cost of the vertex found, divided by the least cost."),
)
