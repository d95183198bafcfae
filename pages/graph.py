"""Open a graph, and see what was understood."""

import streamlit as st

from faom.ui.graph_page.gallery import drawing_panel, gallery_panel
from faom.ui.graph_page.generator_panel import generator_panel
from faom.ui.graph_page.graph_panel import graph_panel
from faom.ui.graph_page.upload_panel import paste_panel, upload_panel
from faom.ui.graph_page.uploads import uploads
from faom.ui.graph_page.warning_banner import warning_banner

WAYS = {
    "Upload": upload_panel,
    "Paste": paste_panel,
    "Generate": generator_panel,
    "Examples": gallery_panel,
    "Draw": drawing_panel,
}

choosing, opened = st.columns([5, 6], gap="large")
with choosing:
    st.subheader("Open a graph", anchor=False)
    way = st.segmented_control(
        "Source",
        list(WAYS),
        default="Upload",
        required=True,
        key="graph_source",
        on_change=uploads().dismiss,
        persist_state="session",
        label_visibility="collapsed",
        width="stretch",
    )
    with st.container(key=f"source_{way}"):
        if way not in ("Upload", "Paste"):  # Those show the warnings below the file.
            warning_banner()
        WAYS[way]()
with opened:
    graph_panel()
