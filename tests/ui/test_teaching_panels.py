from dataclasses import replace

import networkx as nx
from streamlit.testing.v1 import AppTest

import faom
from faom.sources.examples import EXAMPLES
from faom.ui.session import SESSION_KEY, Session
from faom.workspace.model import Cursor, Workspace


def checking():
    import streamlit as st

    from faom.ui.stepper.check_panel import check_panel

    check_panel(st.session_state["trace"])


def learning():
    import streamlit as st

    from faom.ui import lessons
    from faom.ui.stepper.top_bar import top_bar

    top_bar()
    st.session_state["page"] = lessons.page_on_show()


def checked(graph, trace, iteration=0):
    app = AppTest.from_function(checking, default_timeout=60)
    app.session_state[SESSION_KEY] = Session(Workspace(graph, "", trace.k, 0, cursor=Cursor(iteration)))
    app.session_state["trace"] = trace
    return app.run()


def test_a_broken_row_jumps_to_its_vertex():
    graph = EXAMPLES["river"].build()
    trace = faom.trace(graph, 2, "Arbour")
    first = trace.iterations[0]
    dense = first.bounds.dense.copy()
    dense[5] -= 1
    app = checked(
        graph, replace(trace, iterations=(replace(first, bounds=replace(first.bounds, dense=dense)),))
    )
    assert "1 of 16 invariants broken" in app.error[0].value
    assert app.button[0].label == "Show Fir in the player"
    app.button[0].click().run()
    assert app.session_state[SESSION_KEY].workspace.cursor == Cursor(0, "dense", vertex=5)


def test_a_cursor_past_the_end_checks_the_rejected_tree():
    graph = EXAMPLES["worked"].build()
    app = checked(graph, faom.trace(graph, 4, "v0"), iteration=99)
    assert "Iteration 3" in app.success[0].value
    assert "no bounds" in app.caption[0].value


def test_a_large_graph_is_told_why_it_is_not_checked():
    graph = faom.Graph.from_networkx(nx.path_graph(1001))
    assert "stops at 1,000 vertices" in checked(graph, faom.trace(graph)).info[0].value


def test_opening_another_graph_ends_the_lesson():
    app = AppTest.from_function(learning, default_timeout=60)
    app.session_state["lesson_menu"] = True
    app.run().button(key="lesson-2").click().run()
    assert app.session_state["page"].title == "What k buys"
    app.session_state[SESSION_KEY].workspace = Workspace(EXAMPLES["lake"].build(), "Mine", 1, 0)
    assert app.run().session_state["page"] is None
    assert app.session_state[SESSION_KEY].workspace.title == "Mine"
