"""A verdict on a submitted table, beside a picture of that table's own tree."""

from collections.abc import Hashable

import streamlit as st

from faom.checks.verdict import Verdict
from faom.graph import Graph
from faom.text import markdown
from faom.ui import cache, components
from faom.ui.pictures import picture_of_tree, show_panels
from faom.ui.session import session
from faom.views.comparison import Illustration, VertexReport
from faom.views.picture.anchor_colours import anchor_colours
from faom.views.picture.colouring import Colouring, partition_groups
from faom.views.picture.panels import Panel
from faom.views.picture.radial import radial_layout
from faom.views.stepper.explanation import Detail

VIEWER = "compared_picture"
HEIGHT = "clamp(24rem, 100vh - 9rem, 50rem)"
STYLE = f"""<style>
.st-key-verdict {{ scroll-margin-top: 4.5rem; }}
@media (min-width: 641px) {{ .st-key-verdict_text {{ max-height: {HEIGHT}; overflow-y: auto; }} }}
.st-key-verdict_text :is(p, td, th) {{ font-size: 0.92rem; overflow-wrap: anywhere; }}
</style>"""
TONES = {"agrees": st.success, "ties": st.success, "undecided": st.warning, "error": st.error}


def verdict_text(verdict: Verdict) -> None:
    finding, extent = map(markdown, verdict.headline)
    TONES[verdict.status]("\n\n".join([f"**{finding}** {extent}", *map(markdown, verdict.explanation)]))


def verdict_with_picture(graph: Graph, verdict: Verdict, rule: str, key: Hashable, source: str) -> None:
    """Show a verdict that has a difference. `key` names all that decides it, and `source` is its file."""
    illustration = cache.get_or_compute((key, "illustration"), lambda: Illustration(graph, verdict, rule))
    v = _chosen_vertex(key, illustration.difference.vertex)
    report = cache.get_or_compute((key, "report", v), lambda: illustration.report(v))
    st.html(STYLE)
    words, picture = st.columns([4, 5], gap="medium")
    with words, st.container(key="verdict_text"):
        verdict_text(verdict)
        name = illustration.scene.name(v)
        detail = _chosen_detail(report, name, f"compared edge {hash((key, v))}")
        _values(report, name)
    with picture:
        _picture(illustration, key, v, detail, source)


def _chosen_vertex(key: Hashable, first: int) -> int:
    """The vertex last clicked in this verdict's picture, or else `first`."""
    if (clicked := components.clicked_vertex(VIEWER)) is not None:
        session().compared_vertex = key, clicked
    chosen = session().compared_vertex
    return chosen[1] if chosen and chosen[0] == key else first


def _chosen_detail(report: VertexReport, name: str, key: str) -> Detail | None:
    if report.first_detail is None:
        return None
    place = st.selectbox(
        f"Edges tried at {markdown(name)}",
        range(len(report.details)),
        report.first_detail,
        format_func=lambda place: report.details[place].label,
        key=key,
    )
    frame = report.details[place].frame
    st.markdown("  \n".join(map(markdown, [frame.sentence, *(frame.table.working if frame.table else ())])))
    return report.details[place]


def _values(report: VertexReport, name: str) -> None:
    if report.values:
        rows = [(f"At {name}", "Yours", "Expected"), *report.values]
        head, *body = (f"| {' | '.join(map(markdown, row))} |" for row in rows)
        st.markdown("\n".join([head, "|---|---|---|", *body]))
    for one in report.sums:
        st.markdown(f"**{one.title}** {markdown(one.formula)}  \n:gray[{markdown(one.words)}]")
    st.caption("Click another vertex in the picture for its values.")


def _picture(illustration: Illustration, key: Hashable, v: int, detail: Detail | None, source: str) -> None:
    graph, record, k = illustration.graph, illustration.record, illustration.k
    sectors = cache.get_or_compute((key, "sectors"), lambda: radial_layout(record))
    colours = cache.get_or_compute((key, "colours"), lambda: anchor_colours(graph, record, sectors, k))
    base = picture_of_tree(record, key, sectors, [v])
    panel = Panel(
        illustration.background,
        illustration.picture(v, detail),
        f"{source} · from {graph.names[record.v0]} · k = {k}",
        "comparison",
        k,
        Colouring(partition_groups(record, colours, base.drawn)),
        sentence=" ".join([illustration.verdict.headline[0], *illustration.verdict.details[:1]]),
        weights=True,
    )
    show_panels(VIEWER, base, [panel], height=HEIGHT, clickable=True)
    components.send(VIEWER, base.payloads)
