"""An uploader that hands each file over and is empty again, ready for the next."""

from collections.abc import Callable

import streamlit as st

from faom.io.archives import File


def file_drop(label: str, key: str, receive: Callable[[File], None], about: str | None = None) -> None:
    """`receive` runs as a callback. A new widget then takes this one's place."""
    received = st.session_state.get(f"{key}_received", 0)
    widget = f"{key}_{received}"

    def hand_over() -> None:
        if (file := st.session_state[widget]) is not None:
            st.session_state[f"{key}_received"] = received + 1
            receive(File(file.getvalue(), file.name))

    with st.container(key=key):
        st.file_uploader(label, key=widget, help=about, on_change=hand_over)
