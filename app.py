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


def main() -> None:
    """Runs on each visit and click."""
    st.set_page_config(page_title="FAOM Explorer", layout="wide")
    page = st.navigation([st.Page(path, title=title) for path, title in PAGES.items()], position="top")
    shell.show(page)


if __name__ == "__main__":  # as under Streamlit's AppTest
    main()
else:
    # Given a script in place of a function, Streamlit would answer a first deep link with that page alone.
    app = st.App(main, lifespan=hosting.lifespan, on_script_error=hosting.explain_error)
