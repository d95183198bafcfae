"""No change of graph discards one that the visitor made, and an address opens what it names."""

import base64
import random
from dataclasses import replace

import networkx as nx
import pytest
import streamlit as st

import faom
from faom.ui import browser_copies, editing, hosting, lessons, state, url_sync
from faom.ui.session import SESSION_KEY, Session, session
from faom.views.teaching.lesson_links import Place
from faom.workspace import copies, edits
from faom.workspace.files import workspace_file
from faom.workspace.links import query_of
from faom.workspace.model import Workspace


class Address(dict):
    def to_dict(self):
        return dict(self)

    def from_dict(self, query):
        self.clear()
        self.update(query)


@pytest.fixture(autouse=True)
def told(monkeypatch):
    """A visitor with no server. Gives the messages that they are shown."""
    messages = []
    monkeypatch.setattr(st, "session_state", {SESSION_KEY: Session()})
    monkeypatch.setattr(st, "query_params", Address())
    monkeypatch.setattr(st, "toast", lambda text, **_: messages.append(text.replace("\\", "")))
    return messages


def path(n):
    return faom.Graph.from_networkx(nx.path_graph(n))


def visit(**query):
    st.query_params.from_dict(query)
    url_sync.open_requested()


def reload():
    """Lose the session, and open the address with the copy that the browser was sent."""
    copy = browser_copies.current_copy()
    url_sync.write_address(copy)
    content = copies.pack_copy(browser_copies.kept_workspace())
    st.session_state[SESSION_KEY] = Session()
    url_sync.open_requested()
    if session().request:
        assert browser_copies.copies().wanted == copy.id
        answer = {"id": copy.id, "settings": {}, "content": base64.b64encode(content).decode()}
        browser_copies.copies().fetched = answer
        url_sync.open_requested()
    assert not session().request


@pytest.mark.parametrize("seed", range(5))
def test_every_graph_that_was_made_can_be_reached_after_any_clicks(seed):
    luck, marks = random.Random(seed), set()

    def draw():
        marks.add(mark := f"mark{len(marks)}")
        editing.apply_edits([{"op": "add_vertex", "name": mark}])

    def upload():
        marks.add(mark := f"mark{len(marks)}")
        state.open_graph(faom.Graph.from_networkx(nx.path_graph(["a", mark])), "same.csv")

    def back():
        if earlier := list(state.earlier_workspaces().values()):
            state.set_workspace(luck.choice(earlier))

    def undo_and_leave():
        editing.apply_edits([{"op": "undo"}])
        state.open_recipe({"example": "worked"})

    def draw_unless_undone():  # An edit after an undo ends the redo history, as in any editor.
        while state.current().future:
            editing.apply_edits([{"op": "redo"}])
        draw()

    clicks = [
        *(draw_unless_undone, draw_unless_undone, upload, back, back, undo_and_leave, lessons.close),
        lambda: state.open_new(edits.blank()),
        lambda: lessons.go_to(Place(luck.randrange(3))),
        lambda: visit(example="karate", k=str(luck.randint(1, 10**6))),
        lambda: visit(**query_of(Workspace(path(luck.randint(2, 30)), "Linked", 1, 0))),
    ]
    for _ in range(60):
        luck.choice(clicks)()
        held = [state.current(), *state.earlier_workspaces().values()]
        assert marks <= {
            name for one in held for w in (one, *one.future) for name in edits.drawing_of(w).names
        }


def test_large_graphs_that_the_server_lets_go_are_still_listed_from_the_browser():
    sizes = range(400, 402 + state.LARGE_KEPT)
    for n in sizes:
        state.open_graph(path(n), "Mine")
        browser_copies.current_copy()
    assert len(state.earlier_workspaces()) == state.LARGE_KEPT
    assert [entry.vertices for entry in browser_copies.others()] == [*reversed(sizes[:-1])]


def test_a_reload_in_a_lesson_keeps_the_graph_that_closing_it_gives_back():
    state.open_graph(path(400), "Mine")
    lessons.go_to(Place(1, 1))
    reload()
    assert lessons.current().place == Place(1, 1)
    lessons.close()
    assert (state.current().title, state.current().graph.n) == ("Mine", 400)


def test_a_reload_keeps_the_positions_on_an_example():
    state.change(positions={"v1": (0.25, 0.5)}, k=3)
    reload()
    assert st.query_params["example"] == "worked" and state.current().recipe
    assert (state.current().positions, state.current().k) == ({"v1": (0.25, 0.5)}, 3)


def test_a_reload_keeps_what_a_small_graphs_link_lacks():
    state.open_graph(faom.Graph.from_networkx(nx.Graph([(1, 2), (2, 2)])), "Looped")
    state.change(positions={"1": (1 / 3, 0.5)})
    saved = workspace_file(state.current())
    reload()
    assert "graph" in st.query_params and state.current().graph.notices
    assert workspace_file(state.current()) == saved


def test_a_graph_too_large_for_a_copy_is_said_to_be_lost(told, monkeypatch):
    monkeypatch.setattr(copies, "LARGEST_COPIED", 798)
    state.open_graph(path(400), "Mine")
    reload()
    assert state.current().title == "Worked example" and "too large for the browser's copy" in told[0]


def test_a_damaged_copy_is_explained(told):
    visit(copy="0" * 16)
    browser_copies.copies().fetched = {"id": "0" * 16, "settings": {}, "content": "AAAA"}
    url_sync.open_requested()
    assert "damaged" in told[0] and not session().request


@pytest.mark.parametrize("query", [{"link": "none"}, {"k": "3", "step": "1.tree"}])
def test_an_address_without_a_graph_means_the_served_one(query, told, monkeypatch):
    visit(**query)
    assert "started without one" in told.pop()
    st.session_state[SESSION_KEY] = Session()
    monkeypatch.setattr(hosting, "_launch", hosting.Launch("", False, (path(400), "Served")))
    visit(**query)
    assert state.current().title == "Served" and not told and browser_copies.current_copy() is None
    state.open_recipe({"example": "karate"})
    assert [workspace.title for workspace in state.earlier_workspaces().values()] == ["Served"]


def test_a_copy_keeps_its_id_when_reopened_and_gets_another_when_changed():
    drawn = edits.edited(Workspace(path(5), "Mine", 2, 0), [{"op": "add_vertex", "x": 1 / 3, "y": 0.5}])
    visit(**query_of(drawn))
    same = [drawn, replace(drawn, k=3), copies.unpack_copy(copies.pack_copy(drawn)), state.current()]
    changed = [
        replace(drawn, positions={}),
        edits.edited(drawn, [{"op": "set_weight", "v": "5", "value": 2}]),
    ]
    assert len(set(map(copies.copy_id, same))) == 1 and len(set(map(copies.copy_id, same + changed))) == 3
