"""FAOM Explorer. Start it with `faom` or `streamlit run app.py`."""

import streamlit as st

from faom.ui import hosting, shell

PAGES = {
    "pages/step_through.py": "Step through",
    "pages/graph.py": "Graph",
    "pages/bounds.py": "Bounds",
    "pages/tradeoffs.py": "Trade-offs",
    "pages/paper.py": "The paper",
}

# The server imports this file once, then runs it as the main script on each visit and click.
if __name__ != "__main__":
    app = st.App(__file__, lifespan=hosting.lifespan, on_script_error=hosting.explain_error)
else:
    st.set_page_config(page_title="FAOM Explorer", layout="wide")
    page = st.navigation([st.Page(path, title=title) for path, title in PAGES.items()], position="top")
    shell.show(page, hosting.served_opening())
