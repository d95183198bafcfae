"""The glossary, as a table."""

import streamlit as st

from faom.text import markdown
from faom.views.teaching.glossary import GLOSSARY


def glossary_panel() -> None:
    rows = [
        f"| **{markdown(name)}** | {f'${symbol}$' if symbol else ''} | {markdown(meaning)} |"
        for name, symbol, meaning in GLOSSARY
    ]
    st.markdown("\n".join(["| Our name | In the paper | Meaning |", "|---|---|---|", *rows]))
