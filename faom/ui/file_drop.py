"""A file uploader that clears itself after each upload."""

from collections.abc import Callable

import streamlit as st

from faom.io.archives import File
from faom.ui.session import Widget, session, widget_value


def file_drop(label: str, key: str, receive: Callable[[File], None], about: str | None = None) -> None:
    """Draw an uploader that calls `receive` with each file. It is cleared by giving it a new widget key."""
    received = session().files_received.get(key, 0)
    widget = Widget.FILE_DROP.format(name=key, received=received)

    def on_upload() -> None:
        if (file := widget_value(widget)) is not None:
            session().files_received[key] = received + 1
            receive(File(file.getvalue(), file.name))

    with st.container(key=key):
        st.file_uploader(label, key=widget, help=about, on_change=on_upload)
