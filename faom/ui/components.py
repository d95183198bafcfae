"""Our browser widgets as Streamlit components: sending their payloads, mounting them, and their reports.

Streamlit resends an element whenever any of it changes. So the script, each payload and each widget's
small state are separate elements, and only the last takes up room.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping
from functools import cache as computed_once
from hashlib import blake2b
from itertools import count
from typing import TYPE_CHECKING, Any, NamedTuple, get_args

import streamlit as st

from faom.frontend import bundle
from faom.frontend.encoding import pack
from faom.frontend.messages import (
    Assets,
    ClientEvent,
    ExplorerState,
    Kind,
    Mount,
    Payload,
    PlayerState,
    ViewerState,
    WidgetReport,
)
from faom.ui import cache
from faom.ui.session import session, widget_value
from faom.views.picture.roles import STYLE

if TYPE_CHECKING:
    from streamlit.delta_generator import DeltaGenerator

_drafts = count()


class Packed(NamedTuple):
    id: str
    data: bytes


def payload_id(key: Hashable) -> str:
    return blake2b(repr(key).encode(errors="replace"), digest_size=12).hexdigest()


def packed(key: Hashable, make: Callable[[], object]) -> Packed:
    """A payload, shared between visitors. The key must name everything that its value depends on."""
    identity = payload_id(key)
    return Packed(identity, cache.get_or_compute(("payload", key), lambda: pack(Payload(identity, make()))))


def hidden_container(name: str) -> DeltaGenerator:
    """A container that takes no room, by app.css, for components that show nothing."""
    return st.container(key=f"payloads_{name}")


def send(name: str, payloads: Mapping[str, Packed]) -> DeltaGenerator:
    """Send the script and a widget's payloads. Returns their hidden container, for `send_more`."""
    container = hidden_container(name)
    with container:
        if session().player_drawn:  # so the script has run, and it stays until the tab is reloaded
            st.empty()
        else:
            library = st.components.v2.component("faom_library", js=bundle.script("streamlit.js"))
            library(key=f"{name}_library", data=_assets())
        for role, payload in payloads.items():
            send_more(name, role, payload)
    return container


def send_more(name: str, role: str, payload: Packed) -> None:
    _bridge()(key=f"{name}_payload_{role}", data=payload.data)


def mount(
    kind: Kind,
    name: str,
    state: PlayerState | ExplorerState | ViewerState,
    payloads: Mapping[str, Packed],
    *,
    optional: Mapping[str, str] | None = None,
    on_report: Callable[[], None] = lambda: None,
    draft: bool = False,
) -> None:
    """Place a widget here. A draft will be mounted again in this run, and its reports are not read."""
    ids = {role: payload.id for role, payload in payloads.items()}
    message = Mount(kind, name, state, ids, dict(optional or {}), session().handled_event)
    _bridge()(
        key=f"{name}-draft-{next(_drafts)}" if draft else name, data=pack(message), on_report_change=on_report
    )


def report_of(name: str) -> WidgetReport | None:
    """The widget's latest report."""
    return (widget_value(name) or {}).get("report")


def new_events(name: str) -> Iterator[ClientEvent]:
    """The widget's events that have not been handled yet. Each counts as handled once it is yielded."""
    report = report_of(name)
    for event in report["events"] if report else []:
        if event["serial"] > session().handled_event:
            session().handled_event = event["serial"]
            yield event


def clicked_vertex(name: str) -> int | None:
    """The vertex that has just been clicked in a widget."""
    return next((event["vertex"] for event in new_events(name) if event["type"] == "click"), None)


def _bridge() -> Any:
    return st.components.v2.component("faom_bridge", js=bundle.source("bridge.js"))


@computed_once
def _assets() -> bytes:
    return pack(Assets({kind: bundle.markup(kind) for kind in get_args(Kind)}, STYLE))
