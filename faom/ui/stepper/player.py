"""The player as a Streamlit component: what is sent to it, and what is done with its reports."""

import time
from dataclasses import asdict, replace
from typing import Any

import streamlit as st

from faom.errors import InputError
from faom.frontend import bundle
from faom.ui import state
from faom.ui.editing import apply_edits, editing_status
from faom.ui.session import Widget, session, widget_value
from faom.ui.view_model import ViewModel, request_exact_answers
from faom.views.stepper.extent import can_draw_whole
from faom.views.stepper.placement import layouts_for
from faom.workspace.model import Cursor

HEAD_START_SECONDS = 0.5
# Only the player takes up room. The elements that carry its script and its data stay out of the flow.
# It also works while the script is busy, so it is not greyed out then.
STYLE = """<style>
.st-key-payloads, :has(> .st-key-payloads) { position: absolute; height: 0; overflow: hidden; }
.st-key-player { opacity: 1 !important; }
</style>"""


def player(model: ViewModel, payloads: dict[str, tuple[str, str]]) -> None:
    """Mount the player. Its large, rarely changing parts are separate elements, sent only once."""
    workspace = model.workspace
    library = st.components.v2.component("faom_library", js=bundle.script("streamlit.js"))
    bridge = st.components.v2.component("faom_bridge", js=bundle.source("bridge.js"))
    editing = editing_status()
    notice, session().player_notice = session().player_notice, ""
    start_editing, session().start_editing = session().start_editing, False
    message = {
        "payloads": {name: identity for name, (identity, _) in payloads.items()},
        "jumps": state.cursor_version(),
        "handled": session().handled_event,
        "graph": workspace.graph.fingerprint,
        "cursor": asdict(workspace.cursor),
        "fine": workspace.fine,
        "layout": model.layout,
        "layouts": layouts_for(workspace.graph),
        "extent": workspace.extent,
        "canDrawWhole": can_draw_whole(workspace.graph),
        "positions": dict(workspace.positions),
        "notice": notice,
        "editing": editing
        | {
            "allowed": editing["allowed"] and model.whole,
            "edited": bool(workspace.past or workspace.future),
            "begin": start_editing,
        },
    }
    # As text, because Streamlit would import pandas to find out that a dict is no table.
    bridge(key=Widget.PLAYER, data={"session": bundle.to_json(message)}, on_report_change=_receive)
    with st.container(key="payloads"):
        st.html(STYLE)
        library(key="library", data={"markup": bundle.markup()})
        for name, (identity, text) in payloads.items():
            bridge(key=f"payload_{name}", data={"name": name, "id": identity, "json": text})


def head_start() -> None:
    """On a first visit, let the browser draw the player before the page below makes it load Plotly."""
    if not session().player_drawn:
        session().player_drawn = True
        time.sleep(HEAD_START_SECONDS)


def _receive() -> None:
    """Take the player's state, unless it has since been sent elsewhere, and then its new events."""
    report = widget_value(Widget.PLAYER).get("report")
    if not report:
        return
    if report["jumps"] == state.cursor_version():
        state.change(
            cursor=Cursor(**report["cursor"]),
            positions={name: (x, y) for name, (x, y) in report["positions"].items()},
            fine=report["fine"],
            layout="auto" if report["layout"] == layouts_for(state.current().graph)[0] else report["layout"],
            extent=report["extent"],
        )
    for event in report["events"]:
        if event["serial"] > session().handled_event:
            session().handled_event = event["serial"]
            _handle(event)


def _handle(event: dict[str, Any]) -> None:
    workspace = state.current()
    match event["type"]:
        case "edit":
            apply_edits([event["edit"]])
        case "start":
            state.jump(Cursor(), start=event["vertex"])
        case "work":
            request_exact_answers(event["work"], workspace)
        case "find":
            try:
                state.jump(replace(workspace.cursor, vertex=workspace.graph.index(event["name"]), route=None))
            except InputError as error:
                session().player_notice = str(error)
