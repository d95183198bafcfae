"""Uploading or pasting a graph."""

import streamlit as st

from faom.io.archives import File
from faom.normalize.report import ReadError
from faom.text import markdown
from faom.ui.containers import row
from faom.ui.file_drop import file_drop
from faom.ui.graph_page.preview import preview, remedy_buttons, with_control_names
from faom.ui.graph_page.uploads import Upload, read_pending, uploads
from faom.ui.graph_page.warning_banner import shows_warnings, warning_banner
from faom.ui.session import Widget, widget_value

FORMATS = (
    "Edge lists and matrices (CSV, TSV, Excel, SNAP, KONECT), adjacency lists, GraphML, GML, GEXF, Pajek, "
    "DOT, SIF, JSON, GeoJSON, Python dicts, Matrix Market, METIS, DIMACS, TNTP, OR-Library, .cedge, "
    "or a saved workspace. Packed files work too."
)
SAMPLE = "from, to, length\nAsh, Birch, 3\nBirch, Cedar, 2\nAsh, Cedar, 4"


def upload_panel() -> None:
    graph, vertices = st.columns(2)
    with graph:
        file_drop("Graph file or workspace", "graph_file", uploads().receive, about=FORMATS)
    with vertices:
        _vertex_table()
    _show_result()
    if not (uploads().shown() or uploads().vertices()):
        st.caption(FORMATS)


def paste_panel() -> None:
    text, vertices = st.columns([3, 2])
    with text:
        st.text_area(
            "Edges, a matrix, a Python dict, or cells from a spreadsheet",
            placeholder=SAMPLE,
            height=140,
            key=Widget.PASTED_GRAPH,
            persist_state="session",
        )
        st.button("Open the text", on_click=_receive_text)
    with vertices:
        _vertex_table()
    _show_result()


def _receive_text() -> None:
    uploads().receive(File(widget_value(Widget.PASTED_GRAPH).encode(errors="replace"), "Pasted text"))


def _vertex_table() -> None:
    files = uploads()
    if vertices := files.vertices():
        st.markdown(f":small[Vertex table]  \n**{markdown(vertices.name)}**")
        st.button("Remove the table", on_click=files.receive_vertices, args=(None,))
    else:
        about = "A row for each vertex: its id, and any of weight, name, x and y."
        file_drop("Vertex table (optional)", "vertex_file", files.receive_vertices, about=about)


def _show_result() -> None:
    files = uploads()
    read_pending()
    if files.pending:
        return
    if files.refused:
        _show_refusal(*files.refused)
    warning_banner(beside_controls=not files.refused)
    if files.refused:
        upload, refusal = files.refused
        preview(upload, refusal.report, refusal.report.routine_notices, refusal)
    elif files.opened:
        upload, report, _ = files.opened
        if files.is_open():
            preview(upload, report, report.routine_notices if shows_warnings() else report.notices)
        else:
            st.button(f"Open {markdown(upload.file.name)} again", on_click=files.override)


def _show_refusal(upload: Upload, refusal: ReadError) -> None:
    files = uploads()
    verdict = "That change was not made." if upload.is_reread else f"{upload.file.name} was not opened."
    with st.container(key="refusal", gap="xsmall"):
        st.error(f"**{markdown(verdict)}** {with_control_names(refusal.cause)}")
        with row():
            remedy_buttons(refusal.suggestions)
            if refusal.option == "vertices" and not upload.is_reread:
                label = (
                    "Use it as the vertex table" if files.fits_open_graph else "Keep it as the vertex table"
                )
                st.button(label, on_click=files.use_as_vertex_table)
            st.button("Dismiss", on_click=files.dismiss, type="tertiary")
