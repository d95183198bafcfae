"""Editing the open graph in tables."""

from dataclasses import dataclass

import pandas as pd
import streamlit as st

from faom.text import markdown
from faom.ui import state
from faom.ui.editing import apply_edits, commit, edit_error
from faom.ui.session import Widget, has_widget, session, widget_value
from faom.views.pinning import pinned
from faom.workspace import edits
from faom.workspace.edit_tables import EDGES, VERTICES, EditTable, Row, Rows, changed_rows

HINT = (
    "Double-click a cell to change it. Add a row at the bottom; an edge to a new name makes that vertex. "
    "To remove rows, tick them and press Delete."
)


def edit_panel() -> None:
    """The vertex and edge tables, with undo and redo."""
    workspace = state.current()
    if not edits.editable(workspace):
        st.info(f"{edits.TOO_LARGE} Download this one from the Graph page to change it in a spreadsheet.")
        return
    with st.container(horizontal=True, vertical_alignment="center", key="edit_status"):
        for op, steps in (("undo", workspace.past), ("redo", workspace.future)):
            st.button(
                op.title(), f"edit_{op}", on_click=apply_edits, args=([{"op": op}],), disabled=not steps
            )
        if error := edit_error():
            st.markdown(f":red[{markdown(error)}]", width="stretch")
        elif disconnection := edits.disconnection(workspace):
            st.markdown(markdown(disconnection), width="stretch")
        else:
            st.caption(HINT)
    for column, table in zip(st.columns([2, 3]), (VERTICES, EDGES), strict=True):
        with column:
            _show_table(table)


@dataclass
class TableEditor:
    """One data editor. It keeps its scroll and focus for as long as it agrees with the drawing."""

    key: str
    given: list[Row]
    shown: Rows


def _show_table(table: EditTable) -> None:
    rows = table.rows(edits.drawing_of(state.current()))
    editor = session().table_editors.get(table.title)
    if editor is None or not has_widget(editor.key) or list(editor.shown.values()) != rows:
        session().table_editors_made += 1
        key = Widget.TABLE_EDITOR.format(table=table.title.lower(), number=session().table_editors_made)
        editor = TableEditor(key, rows, dict(enumerate(rows)))
        session().table_editors[table.title] = editor
    *names, amount = table.columns
    st.markdown(f"**{table.title}**")
    st.data_editor(
        pd.DataFrame(editor.given, columns=table.columns).astype(dict.fromkeys(names, str) | {amount: float}),
        key=editor.key,
        height=320,
        num_rows="dynamic",
        hide_index=True,
        column_config={amount: st.column_config.NumberColumn(default=1.0, format="plain")},
        placeholder="",
        on_change=_table_changed,
        args=(table, editor),
    )


def _table_changed(table: EditTable, editor: TableEditor) -> None:
    before, editor.shown = (
        editor.shown,
        changed_rows(table.columns, editor.given, widget_value(editor.key)),
    )
    if batch := table.edits(edits.drawing_of(state.current()), before, editor.shown):
        commit(lambda workspace: pinned(workspace, edits.edited(workspace, batch)))
