"""The copies of a visitor's work in their own browser, which tab.js stores and sends back."""

from __future__ import annotations

import base64
import time
from dataclasses import dataclass, field
from functools import cache
from typing import TYPE_CHECKING, Any
from uuid import uuid4

import numpy as np
import streamlit as st

from faom.errors import InputError
from faom.frontend import bundle
from faom.frontend.encoding import pack
from faom.frontend.messages import CopyContent, CopyEntry, FetchedCopy, TabState
from faom.ui import lessons, state
from faom.ui.session import LastResult, Widget, session
from faom.workspace.copies import copy_id, pack_copy, unpack_copy
from faom.workspace.edits import size_of
from faom.workspace.links import settings_query
from faom.workspace.model import Workspace
from faom.workspace.settings import with_settings

if TYPE_CHECKING:
    from collections.abc import Mapping

REPORTS = ("step", "stored", "failed", "copy")
NOT_STORED = "This browser would not store a copy of your graph. To keep it, save the workspace."


@dataclass(frozen=True)
class Copy:
    id: str
    message: bytes | None  # a packed CopyContent, or None if the graph is too large


@dataclass
class Copies:
    """What one session knows of its browser's copies."""

    token: str = field(default_factory=lambda: uuid4().hex)  # A tab's reports outlive a lost session.
    last: LastResult[Copy] = field(default_factory=LastResult)
    entries: list[CopyEntry] = field(default_factory=list)  # those that it lists, latest first
    sent: set[str] = field(default_factory=set)  # ids
    has_reported: bool = False  # whether it has told what it held when the session began
    wanted: str = ""  # the id of one that it has been asked for
    fetched: FetchedCopy | None = None
    keeping: bool = True
    clearings: int = 0
    failed: bool = False


def copies() -> Copies:
    """This visitor's record."""
    session().copies = record = session().copies or Copies()
    return record


def kept_workspace() -> Workspace:
    """The open workspace or, during a lesson, the one that closing it gives back."""
    lesson = lessons.current()
    return lesson.before if lesson else state.current()


def current_copy() -> Copy | None:
    """The copy of `kept_workspace`. None if the visitor wants none, or if a link holds all of its work."""
    workspace, record, served = kept_workspace(), copies(), state.served()
    as_opened = served.positions if served and state.is_served(workspace) else {}
    if not record.keeping or not (state.is_own(workspace) or workspace.positions != as_opened):
        return None

    def make() -> Copy:
        identity, content = copy_id(workspace), pack_copy(workspace)
        if content is None:
            return Copy(identity, None)
        array = np.frombuffer(content, np.uint8)
        entry = _entry(identity, workspace)
        if entry.listed:  # as in copies.js
            rest = [other for other in record.entries if other.id != identity and other.work != entry.work]
            record.entries = [entry, *rest]
        return Copy(identity, pack(CopyContent(record.token, time.time_ns() // 1000, entry, array)))

    content = workspace.graph, workspace.drawing, workspace.title, dict(workspace.positions)
    return record.last.get_or_compute((*content, _work(), record.clearings), make)


def send(copy: Copy | None, key: str) -> None:
    """Have the browser store a copy. It does so once, however often it is sent."""
    if copy and copy.message:
        copies().sent.add(copy.id)
        _component()(key=key, data=copy.message)


def exchange(copy: Copy | None) -> Mapping[str, Any]:
    """Mount the tab's component, take what it says of the copies, and return all of its reports."""
    record = copies()
    entry = _entry(copy.id, kept_workspace()) if copy and copy.message else None
    # A request has the number of the run, so that one whose answer went astray is made again.
    request = session().runs if record.wanted else 0
    message = TabState(record.token, entry, record.wanted, request, record.clearings)
    callbacks = {f"on_{name}_change": lambda: None for name in REPORTS}
    reports = _component()(key=Widget.TAB, data=pack(message), **callbacks)
    stored, fetched = reports.get("stored"), reports.get("copy")
    if stored and stored["session"] == record.token and not record.has_reported:
        held = [CopyEntry(*map(entry.get, CopyEntry.__annotations__)) for entry in stored["entries"]]
        record.entries += [entry for entry in held if entry.id not in record.sent]
        record.has_reported = True
    if fetched and fetched["id"] == record.wanted:
        record.fetched, record.wanted = fetched, ""
    if reports.get("failed") == record.token and not record.failed:
        record.failed = True
        st.toast(NOT_STORED, duration="long")
    return reports


def fetch(identity: str) -> FetchedCopy | None:
    """The browser's answer to a request for a copy, or None while it is awaited."""
    record = copies()
    if record.fetched and record.fetched["id"] == identity:
        return record.fetched
    record.wanted, record.fetched = identity, None
    return None


def end_fetching() -> None:
    copies().wanted, copies().fetched = "", None


def workspace_in(fetched: FetchedCopy) -> Workspace | None:
    """A copy's workspace with its last settings, or None if the browser has no such copy."""
    if fetched["content"] is None:
        return None
    try:
        packed = base64.b64decode(fetched["content"])
    except ValueError:
        raise InputError("The browser's copy is damaged.") from None
    return with_settings(unpack_copy(packed), fetched["settings"])


def others() -> list[CopyEntry]:
    """The browser's copies of graphs other than the open one, latest first."""
    copy = None if lessons.current() else current_copy()
    return [entry for entry in copies().entries if not copy or entry.id != copy.id]


def clear() -> None:
    """Delete all of the browser's copies, and keep none from this tab until `resume`."""
    record = copies()
    record.clearings += 1
    record.keeping, record.entries, record.has_reported = False, [], True


def resume() -> None:
    copies().keeping = True


def _work() -> str:
    """Names the kept graph through its edits. An edit of a lesson's graph begins other work."""
    return f"{copies().token} {session().openings} {lessons.current() is None}"


def _entry(identity: str, workspace: Workspace) -> CopyEntry:
    return CopyEntry(
        identity,
        _work(),
        workspace.title,
        *size_of(workspace),
        settings_query(workspace),
        listed=state.is_own(workspace),
    )


def _component() -> Any:
    return st.components.v2.component("faom_tab", js=_script())


@cache
def _script() -> str:
    return bundle.bundled("tab.js")
