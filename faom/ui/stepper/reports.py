"""Taking the player's step and view from its reports."""

from faom.frontend.messages import PlayerReport, WidgetReport
from faom.ui import state
from faom.ui.session import session
from faom.views.picture.placement import default_layout
from faom.workspace.model import Cursor


def take_report(report: WidgetReport) -> None:
    """Take the player's state, unless a later report has come or the server has since moved the player."""
    reported: PlayerReport = report["state"]
    if report["serial"] <= session().last_report or reported["cursor_version"] != state.cursor_version():
        return
    session().last_report = report["serial"]
    usual = default_layout(state.current().graph, bool(reported["positions"]))
    state.change(
        cursor=Cursor(**reported["cursor"]),
        positions={name: (x, y) for name, (x, y) in reported["positions"].items()},
        fine=reported["fine"],
        layout="auto" if reported["layout"] == usual else reported["layout"],
        extent=reported["extent"],
        colour=reported["colour"],
    )
