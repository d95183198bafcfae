"""Which lesson a visitor has open, and turning its pages. The player shows the page."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from faom.frontend.messages import LessonPage
from faom.graph import Graph
from faom.ui import state
from faom.ui.session import session
from faom.views.stepper.scene import Scene
from faom.views.teaching.lesson_links import Place
from faom.views.teaching.lessons import LESSONS
from faom.views.teaching.page_frames import PageFrame
from faom.workspace.model import Workspace


@dataclass(frozen=True)
class OpenLesson:
    place: Place
    graph: Graph
    before: Workspace  # what closing the lesson gives back


def current() -> OpenLesson | None:
    """The visitor's lesson. Opening another graph ends it."""
    lesson = session().lesson
    if lesson and lesson.graph is not state.current().graph:
        session().lesson = lesson = None
    return lesson


def go_to(place: Place, workspace: Workspace | None = None) -> None:
    """Show a page, with its own settings or those of `workspace`. A page that does not exist is ignored."""
    if place.lesson not in range(len(LESSONS)) or place.page not in range(len(LESSONS[place.lesson].pages)):
        return
    lesson = current()
    before = lesson.before if lesson else state.current()
    if workspace is None:
        workspace = place.opened(state.shared_workspace)
        if lesson and lesson.place.lesson == place.lesson:
            workspace = replace(workspace, positions=state.current().positions, layout=state.current().layout)
    state.set_workspace(workspace, revision=lesson is not None)
    session().lesson = OpenLesson(place, workspace.graph, before)


def close() -> None:
    if lesson := current():
        session().lesson = None
        state.set_workspace(lesson.before)


def page_on_show() -> LessonPage | None:
    if not (open_lesson := current()):
        return None
    place, workspace = open_lesson.place, state.current()
    lesson, following = LESSONS[place.lesson], LESSONS[place.lesson + 1 : place.lesson + 2]
    return LessonPage(
        lesson=place.lesson,
        page=place.page,
        pages=len(lesson.pages),
        title=lesson.title,
        text=lesson.pages[place.page].text,
        next_title=following[0].title if following else "",
        left=place.applied_to(workspace) != workspace,
    )


def page_frame(scenes: Sequence[Scene]) -> PageFrame | None:
    """What the open page shows and asks."""
    if not (open_lesson := current()):
        return None
    place = open_lesson.place
    return LESSONS[place.lesson].page_frame(state.current(), place.page, scenes)
