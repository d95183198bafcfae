"""The paper's four networks: two generated, and two that the visitor brings."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

import streamlit as st

from faom.errors import InputError
from faom.experiments.reproduction import GENERATED, in_paper_order, snap_name
from faom.graph import Graph
from faom.io.reading import read
from faom.sources.paper_networks import NETWORKS
from faom.text import listed, markdown
from faom.ui import cache
from faom.ui.progress import cached_with_progress
from faom.ui.session import session

if TYPE_CHECKING:
    from streamlit.runtime.uploaded_file_manager import UploadedFile


def snap_uploads() -> dict[str, Graph]:
    """The SNAP networks that this visitor has uploaded here, or has had open on any page."""
    networks = session().snap_networks
    with st.popover("Add the two real networks"):
        links = " and ".join(f"[{n.file}]({n.page})" for n in NETWORKS.values() if n.file)
        st.markdown(f"They are not ours to ship. Get {links} from SNAP, and drop them here.")
        for upload in st.file_uploader(
            "SNAP files", accept_multiple_files=True, label_visibility="collapsed"
        ):
            try:
                if graph := _read(upload):
                    networks[snap_name(graph)] = graph
            except InputError as error:
                st.error(markdown(f"{upload.name}: {error}"))
        if networks:
            st.caption(f"Added so far: {listed(list(in_paper_order(networks)))}.")
    return networks


def with_generated(snap: dict[str, Graph], seed: int) -> dict[str, Graph]:
    made = {
        name: cache.get_or_compute(("paper", name, seed), partial(make, seed))
        for name, make in GENERATED.items()
    }
    return in_paper_order(snap | made)


def _read(upload: UploadedFile) -> Graph | None:
    return cached_with_progress(
        f"Reading {markdown(upload.name)}",
        ("paper upload", upload.file_id),
        lambda progress: read(upload.getvalue(), upload.name, progress=progress).graph,
    )
