from dataclasses import replace
from io import BytesIO
from zipfile import ZipFile

from streamlit.testing.v1 import AppTest

from faom.ui import cache
from faom.ui.session import SESSION_KEY, Session
from faom.views.exercises.address import USUAL_ADDRESS
from faom.workspace.recipes import workspace_for


def page():
    from faom.ui.stepper.exercise_panel import exercise_panel

    exercise_panel()


def opened(**settings):
    app = AppTest.from_function(page, default_timeout=60)
    app.session_state[SESSION_KEY] = Session(replace(workspace_for({"example": "worked"}), **settings))
    return app.run()


def test_the_count_and_the_seed_choose_the_download():
    app = opened()
    app.number_input(key="sheet_count").set_value(1)
    app.number_input(key="sheet_seed").set_value(5).run()
    assert not app.exception and len(app.get("download_button")) == 2
    archive = ZipFile(BytesIO(cache.get(("exercises", 1, 5, USUAL_ADDRESS))))
    assert archive.namelist() == ["seed-5-sheet-01.html", "seed-5-key.html"]


def test_an_open_graph_without_a_shortcut_gets_a_sentence_in_place_of_its_button():
    app = opened(k=1)
    assert len(app.get("download_button")) == 1 and "no vertex has a shortcut" in app.caption[-1].value
