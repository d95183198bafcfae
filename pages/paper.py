"""Does the paper hold up?"""

import streamlit as st

from faom.ui.analysis.paper_networks import snap_uploads, with_generated
from faom.ui.analysis.paper_tabs import (
    Reproduction,
    chart_tab,
    iterations_tab,
    networks_tab,
    notes_tab,
    results_tab,
)
from faom.ui.analysis.settings import persistent_widget, seed_input
from faom.ui.containers import lazy_tabs, row
from faom.ui.graph_picker import graph_picker
from faom.views.paper.markdown_tables import SOURCE

with row():
    graph_picker()
    snap = snap_uploads()
    counts = (30, 100, 300, 1000)
    starts = st.selectbox(
        "Starts", counts, 1, "{:,} random starts".format, width=190, **persistent_widget("paper starts")
    )
    seed = seed_input()

reproduction = Reproduction(with_generated(snap, seed), starts, seed)
tabs = st.container()
st.caption(SOURCE)
with tabs:
    lazy_tabs(
        "paper tab",
        {
            "Ratio against k": lambda: chart_tab(reproduction),
            "Table 1: networks": lambda: networks_tab(reproduction),
            "Table 2: iterations": lambda: iterations_tab(reproduction),
            "Table 3: ratios and times": lambda: results_tab(reproduction),
            "What repeats": lambda: notes_tab(reproduction),
        },
    )
