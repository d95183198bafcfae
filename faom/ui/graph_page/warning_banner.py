"""The open graph's warnings, which stay on every page until they are dismissed."""

import streamlit as st

from faom.graph import Graph
from faom.text import markdown
from faom.ui import state
from faom.ui.session import session


def _key(graph: Graph) -> tuple[str, tuple[str, ...]]:
    return graph.fingerprint, graph.warnings


def shows_warnings() -> bool:
    """Whether the open graph has warnings that the visitor has not dismissed."""
    graph = state.current().graph
    return bool(graph.warnings) and _key(graph) not in session().dismissed_warnings


def warning_banner(*, beside_controls: bool = False, links_to_controls: bool = False) -> None:
    """Show the warnings. Those of an upload come with a button for each other reading, or with a link."""
    if not shows_warnings():
        return
    from faom.ui.graph_page.preview import remedy_buttons, with_control_names
    from faom.ui.graph_page.uploads import uploads

    graph, files = state.current().graph, uploads()
    report = files.opened[1] if files.opened and files.is_open() else None
    sentences = map(with_control_names if report else markdown, graph.warnings)
    with st.container(
        key="graph_warnings", horizontal=not beside_controls, vertical_alignment="center", gap="xsmall"
    ):
        st.warning("\n\n".join(sentences), icon=":material/warning:")
        with st.container(horizontal=True, vertical_alignment="center", width="content"):
            if report and beside_controls:
                remedy_buttons([remedy for remedies in report.warnings.values() for remedy in remedies])
            elif report and links_to_controls:
                st.page_link("pages/graph.py", label="Change the reading")
            st.button(
                "Dismiss",
                key="dismiss_warnings",
                on_click=session().dismissed_warnings.add,
                args=(_key(graph),),
                type="tertiary",
            )
