"""Does the paper hold up?"""

import streamlit as st

from faom.ui.analysis.paper_networks import snap_uploads, with_generated
from faom.ui.analysis.paper_tabs import Rerun, chart_tab, iterations_tab, networks_tab, notes_tab, results_tab
from faom.ui.analysis.settings import lasting, seed_input
from faom.ui.containers import lasting_tabs, row
from faom.ui.controls import graph_picker
from faom.views.paper.markdown_tables import SOURCE

with row():
    graph_picker()
    snap = snap_uploads()
    counts = (30, 100, 300, 1000)
    starts = st.selectbox(
        "Starts", counts, 1, "{:,} random starts".format, width=190, **lasting("paper starts")
    )
    seed = seed_input()

rerun = Rerun(with_generated(snap, seed), starts, seed)
tabs = st.container()
st.caption(SOURCE)
with tabs:
    lasting_tabs(
        "paper tab",
        {
            "Ratio against k": lambda: chart_tab(rerun),
            "Table 1: networks": lambda: networks_tab(rerun),
            "Table 2: iterations": lambda: iterations_tab(rerun),
            "Table 3: ratios and times": lambda: results_tab(rerun),
            "What repeats": lambda: notes_tab(rerun),
        },
    )
