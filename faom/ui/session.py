"""Everything that the app keeps for one visitor. No other module uses `st.session_state`.

The app's own values are the fields of `Session`. Streamlit keeps each widget's value under the widget's
key, and the keys that code reads or writes are listed here too.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Generic, TypeVar

import streamlit as st

if TYPE_CHECKING:
    from streamlit.runtime.uploaded_file_manager import UploadedFile

    from faom.algorithm.records import Trace
    from faom.graph import Graph
    from faom.io.archives import File
    from faom.ui.browser_copies import Copies
    from faom.ui.graph_page.uploads import Uploads
    from faom.ui.lessons import OpenLesson
    from faom.ui.stepper.edit_panel import TableEditor
    from faom.ui.url_sync import Request
    from faom.views.stepper.scene import Scene
    from faom.workspace.model import Workspace

T = TypeVar("T")

SESSION_KEY = "session"


class LastResult(Generic[T]):
    """A cache of one entry. It keeps a visitor's result over reruns even if the shared cache has no room."""

    def __init__(self) -> None:
        self._entry: tuple[object, T] | None = None

    def get_or_compute(self, key: object, compute: Callable[[], T]) -> T:
        """The stored value if it has this key and is not None, and otherwise that of `compute()`."""
        entry = self._entry
        if entry is None or entry[0] != key or entry[1] is None:
            self._entry = entry = key, compute()
        return entry[1]


@dataclass(slots=True)
class Session:
    """One browser tab's state. It lasts over reruns and page switches."""

    # What is open. Only state.py changes these.
    workspace: Workspace | None = None  # None until a link, a file or the default example is opened
    # It rises each time the server moves the player's cursor, and differs from any of a tab's lost session.
    cursor_version: int = field(default_factory=lambda: time.time_ns() // 1000)
    openings: int = 0  # how often another graph has been opened; an edit does not count
    earlier: dict[str, Workspace] = field(default_factory=dict)  # graphs to go back to, by id, latest last

    # Why the last change was refused, with the version of the run for which the message is shown.
    setting_error: tuple[Hashable, str] | None = None
    edit_error: tuple[int, str] | None = None

    # The warnings that were dismissed, each set with its graph's fingerprint.
    dismissed_warnings: set[tuple[str, tuple[str, ...]]] = field(default_factory=set)

    # The address bar, and the copies in the browser.
    seen_links: set[int] = field(default_factory=set)  # hashes of the queries read or written so far
    request: Request | None = None
    copies: Copies | None = None
    offer_copies: bool = True  # until a link or another graph is opened, or the offer is declined

    # The latest run of the whole page.
    runs: int = 0
    page_began: bool = False
    page_shows_step: bool = False  # whether a panel depends on the phase, so that each step must run the page

    # Long work, by its key: True after its start button or Go on, and False after Stop.
    work_allowed: dict[Hashable, bool] = field(default_factory=dict)

    # The player and its data.
    trace: LastResult[Trace | None] = field(default_factory=LastResult)
    scenes: LastResult[list[Scene]] = field(default_factory=LastResult)
    exact_requests: dict[str, Hashable] = field(default_factory=dict)  # "costs" or "median" → key of the run
    handled_event: int = 0  # the serial number of a widget's last event that was applied
    last_report: int = 0  # that of the player's last report
    player_notice: str = ""  # a message for the player to show once
    start_editing: bool = False  # whether the player is to enter its editing mode when next mounted
    player_drawn: bool = False  # whether the player has been drawn in this session

    # The lessons, and the panels below the player.
    lesson: OpenLesson | None = None
    table_editors: dict[str, TableEditor] = field(default_factory=dict)  # by the table's title
    table_editors_made: int = 0  # numbers their widget keys
    submitted_tables: dict[str, UploadedFile | None] = field(default_factory=dict)  # by graph fingerprint
    compared_file_id: str | None = None  # the last table whose verdict was scrolled into view
    compared_vertex: tuple[Hashable, int] | None = None  # a verdict's key, and the vertex clicked in it
    dropped_workspace: tuple[File, str] | None = None  # uploaded and not yet opened, with its work's key

    # The other pages.
    uploads: Uploads | None = None
    snap_networks: dict[str, Graph] = field(default_factory=dict)  # by their names in the paper
    extra_k: tuple[str, int] | None = None  # a fingerprint, and a k between the usual stops of its slider
    basin_colours: tuple[str, dict[int, int]] | None = None  # a fingerprint, and each local minimum's colour

    # Shared widgets, by their keys.
    open_tabs: dict[str, str] = field(default_factory=dict)  # the title of the tab last open
    files_received: dict[str, int] = field(default_factory=dict)  # how many files an uploader has taken


class Widget:
    """Keys of the widgets whose values code reads or writes. CSS and browser tests select by some of them."""

    GRAPH_PICKER = "graph_picker"
    K = "k"
    START = "start"
    START_NAME = "start_name"
    RULE = "rule"
    TREES = "trees"
    LESSON_MENU = "lesson_menu"
    TAB = "tab"
    PLAYER = "player"
    EXPLORER = "explorer"
    PASTED_GRAPH = "pasted_graph"
    EXPLAIN_ROW = "explain row"

    # These have several instances, whose keys are made by `format`.
    K_SLIDER = "k slider {choices}"
    GENERATOR_SETTING = "generator_{name}"
    READER_OPTION = "override_{option}_{upload}"
    FILE_DROP = "{name}_{received}"
    SUBMITTED_TABLE = "their-table-{fingerprint}"
    TABLE_EDITOR = "{table}_table_{number}"


def session() -> Session:
    """This visitor's state. Call it for each use: a script that Streamlit has superseded stops here."""
    try:
        return st.session_state[SESSION_KEY]
    except KeyError:
        st.session_state[SESSION_KEY] = new = Session()
        return new


def allow_interrupt() -> None:
    """Let Streamlit raise here if it wants to stop or rerun the script. Nothing is sent to the browser."""
    st.session_state.get(SESSION_KEY)  # Streamlit checks for such requests on each access to the state.


def has_widget(key: str) -> bool:
    """Whether Streamlit holds a value for this key. It drops that of a widget which a run did not draw."""
    return key in st.session_state


def widget_value(key: str) -> Any:
    """A widget's value, or None if it has none."""
    return st.session_state.get(key)


def set_widget_value(key: str, value: object) -> None:
    """Set a widget's value. Call it from a callback, or before the widget is drawn in this run."""
    st.session_state[key] = value
