"""The messages between the server and the browser's widgets.

messages.d.ts is generated from these classes and the records that they name, so that `tsc` checks the
JavaScript against them. Dataclasses go to the browser, and typed dicts come back from it.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, TypedDict

from faom.arrays import Bytes
from faom.views.picture.arrays import GraphData, TreeData
from faom.views.picture.colouring import Colouring
from faom.views.picture.panels import Panel
from faom.views.picture.placement import Layout
from faom.views.picture.roles import Style
from faom.views.stepper.explanation import Explanation
from faom.views.stepper.run import RunData
from faom.views.teaching.page_frames import PageFrame
from faom.workspace.model import Cursor

if TYPE_CHECKING:  # This brings pandas, which the first page does without.
    from faom.views.dragging_k import BoundsData, Stop

Kind = Literal["player", "explorer", "viewer"]
Positions = Mapping[str, tuple[float, float]]


@dataclass(frozen=True)
class Assets:
    """Sent once, with the script."""

    markup: dict[Kind, str]
    style: Style


@dataclass(frozen=True)
class Payload:
    """Large data that seldom changes. Equal ids mean equal values."""

    id: str
    value: Any


@dataclass(frozen=True)
class EditingStatus:
    allowed: bool
    edited: bool
    begin: bool  # whether to enter the editing mode now
    undo: bool
    redo: bool
    message: str
    cut_off_vertices: list[tuple[str, float]]  # outside the solved component: name and weight
    cut_off_edges: list[tuple[str, str, float]]


@dataclass(frozen=True)
class LessonPage:
    lesson: int  # counted from 0, like the page
    page: int
    pages: int
    title: str
    text: str  # Markdown with only paragraphs, lists and bold text
    next_title: str  # that of the next lesson, if there is one
    left: bool  # whether the step or the settings are no longer those that the page describes


@dataclass(frozen=True)
class PlayerState:
    graph: str  # its fingerprint
    cursor_version: int  # The player takes the cursor and the five settings after it when this changes.
    cursor: Cursor
    fine: bool
    layout: str
    extent: str
    colour: str
    positions: Positions
    layouts: dict[str, str]  # those on offer, with their titles
    colours: dict[str, str]
    settings: str  # the footer of a saved image
    notice: str = ""
    editing: EditingStatus | None = None
    awaits_drawing: bool = False  # whether the server wants a "drawn" event
    lesson: LessonPage | None = None
    page: PageFrame | None = None  # what the open lesson page shows and asks


@dataclass(frozen=True)
class ExplorerState:
    graph: str
    start: int
    k: int
    ks: list[int]  # the slider's stops
    colour: str
    colours: dict[str, str]
    positions: Positions
    settings: dict[str, str]  # what a saved image names, besides k


@dataclass(frozen=True)
class ViewerState:
    graph: str
    panels: list[Panel]
    positions: Positions
    height: str  # in CSS
    clickable: bool


@dataclass(frozen=True)
class Mount:
    """Places a widget on the page. Widgets last between mounts, by name."""

    kind: Kind
    name: str
    state: PlayerState | ExplorerState | ViewerState
    payloads: dict[str, str]  # ids, by the names that the widget knows them under
    optional_payloads: dict[str, str]  # those that the widget does not wait for
    handled: int  # the serial number of the last event that the server has applied


class PlayerPayloads(TypedDict):
    graph: GraphData
    layouts: dict[str, Layout]
    trees: dict[int, TreeData]  # by iteration; a long run on a very large graph has only some at a time
    colourings: dict[int, Colouring]
    run: RunData
    explanations: dict[str, Explanation]  # by "iteration:vertex"


class PicturePayloads(TypedDict):
    graph: GraphData
    tree: TreeData
    layout: Layout


class ExplorerPayloads(PicturePayloads):
    bounds: BoundsData
    stops: list[Stop]  # They come in batches, as optional payloads whose names begin so.


class ChartToSave(TypedDict):
    """What the dialog that saves a Plotly chart needs to know. It goes to the browser as JSON."""

    container: str  # the class of an element around the chart
    button: str  # the title of the chart's button that opens the dialog
    name: str  # of the file
    sentence: str
    footer: str


@dataclass(frozen=True)
class Export:
    """What an exported file holds."""

    markup: str
    style: Style
    state: PlayerState
    payloads: PlayerPayloads


@dataclass(frozen=True)
class CopyEntry:
    """What a browser knows of a workspace that it keeps. Later releases must be able to read these."""

    id: str
    work: str  # the same for each state of one graph while it is edited
    title: str
    vertices: int
    edges: int
    settings: dict[str, str]  # as in a link
    listed: bool  # whether other tabs are offered it


@dataclass(frozen=True)
class CopyContent:
    """A workspace for the browser to store."""

    session: str
    serial: int
    entry: CopyEntry
    content: Bytes


@dataclass(frozen=True)
class TabState:
    """What the server asks of the browser's copies."""

    session: str
    entry: CopyEntry | None  # that of the open workspace, with its latest settings
    wanted: str  # the id of a copy to send back, if any
    request: int  # It is sent again when this changes.
    clearings: int  # All copies are deleted when this rises.


class FetchedCopy(TypedDict):
    id: str
    settings: dict[str, str]
    content: str | None  # in Base64, or None if the browser has no such copy


class CursorFields(TypedDict):
    iteration: int
    phase: str
    substep: int | None
    vertex: int | None
    route: int | None


class PlayerReport(TypedDict):
    cursor_version: int
    cursor: CursorFields
    fine: bool
    layout: str
    extent: str
    colour: str
    positions: dict[str, tuple[float, float]]


class ExplorerReport(TypedDict):
    graph: str
    start: int
    k: int
    colour: str
    bars: list[tuple[int, int]]  # the selected ones: a place in BOUNDS, and a bar
    rows: list[int]  # the selected vertices


class EditEvent(TypedDict):
    type: Literal["edit"]
    serial: int
    edit: dict[str, Any]


class VertexEvent(TypedDict):
    type: Literal["start", "click"]
    serial: int
    vertex: int


class WorkEvent(TypedDict):
    type: Literal["work"]
    serial: int
    work: str


class FindEvent(TypedDict):
    type: Literal["find"]
    serial: int
    name: str


class DrawnEvent(TypedDict):
    type: Literal["drawn"]
    serial: int


class LessonEvent(TypedDict):
    type: Literal["lesson"]
    serial: int
    place: tuple[int, int] | None  # the lesson and the page to show, or None to close the lesson


ClientEvent = LessonEvent | EditEvent | VertexEvent | WorkEvent | FindEvent | DrawnEvent


class WidgetReport(TypedDict):
    """A widget's whole state, with every event that the server has not acknowledged."""

    serial: int  # The player's reports come by two ways, so they may be read out of order.
    state: Any  # a PlayerReport, an ExplorerReport, or nothing
    events: list[ClientEvent]
