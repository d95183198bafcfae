"""The player on the page: what is sent to it, and what is done with its reports."""

from dataclasses import replace

from faom.errors import InputError
from faom.frontend.messages import ClientEvent, PlayerState
from faom.ui import components, lessons, state
from faom.ui.components import Packed
from faom.ui.editing import apply_edits, editing_status
from faom.ui.session import Widget, session
from faom.ui.stepper.reports import take_report
from faom.ui.view_model import ViewModel, request_exact_answers
from faom.views.picture.colouring import COLOUR_TITLES
from faom.views.picture.placement import LAYOUT_TITLES, layout_name, offered_layouts
from faom.views.summary import run_settings
from faom.views.teaching.lesson_links import Place
from faom.workspace.model import Cursor


def player(model: ViewModel, payloads: dict[str, Packed]) -> None:
    workspace = state.current()
    notice, session().player_notice = session().player_notice, ""
    start_editing, session().start_editing = session().start_editing, False
    shown = PlayerState(
        graph=workspace.graph.fingerprint,
        cursor_version=state.cursor_version(),
        cursor=workspace.cursor,
        fine=workspace.fine,
        layout=layout_name(workspace),
        extent=workspace.extent,
        colour=workspace.colour,
        positions=workspace.positions,
        layouts={name: LAYOUT_TITLES[name] for name in offered_layouts(workspace.graph)},
        colours=COLOUR_TITLES,
        settings=run_settings(workspace),
        notice=notice,
        editing=editing_status(begin=start_editing),
        awaits_drawing=not session().player_drawn,
        lesson=lessons.page_on_show(),
        page=lessons.page_frame(model.scenes),
    )
    components.mount("player", Widget.PLAYER, shown, payloads, on_report=_receive)
    components.send(Widget.PLAYER, payloads)


def _receive() -> None:
    """Take the player's state, and then its new events."""
    if not (report := components.report_of(Widget.PLAYER)):
        return
    take_report(report)
    for event in components.new_events(Widget.PLAYER):
        _handle(event)


def _handle(event: ClientEvent) -> None:
    workspace = state.current()
    if event["type"] == "drawn":
        session().player_drawn = True
    elif event["type"] == "lesson":
        if event["place"]:
            lessons.go_to(Place(*event["place"]))
        else:
            lessons.close()
    elif event["type"] == "edit":
        apply_edits([event["edit"]])
    elif event["type"] == "start":
        state.jump(Cursor(), start=event["vertex"])
    elif event["type"] == "work":
        request_exact_answers(event["work"], workspace)
    elif event["type"] == "find":
        try:
            state.jump(replace(workspace.cursor, vertex=workspace.graph.index(event["name"]), route=None))
        except InputError as error:
            session().player_notice = str(error)
