"""A lesson's page as the query of a URL, and back. The format is in docs/saving.md."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from faom.errors import InputError
from faom.normalize.report import quoted
from faom.views.teaching.lessons import LESSONS
from faom.workspace.links import Query
from faom.workspace.model import Workspace
from faom.workspace.recipes import Recipe, workspace_for
from faom.workspace.settings import settings_of, with_settings


@dataclass(frozen=True)
class Place:
    """A page of a lesson, both counted from 0."""

    lesson: int
    page: int = 0

    def applied_to(self, workspace: Workspace) -> Workspace:
        """A workspace on the lesson's graph, with this page's settings and step."""
        return LESSONS[self.lesson].at_page(workspace, self.page)

    def opened(self, make: Callable[[Recipe], Workspace] = workspace_for) -> Workspace:
        """This page's workspace. `make` builds that of an example."""
        return self.applied_to(make({"example": LESSONS[self.lesson].example}))


def lesson_query(place: Place, workspace: Workspace) -> Query:
    """The query of a page. It has the workspace's settings only if they are not the page's own."""
    query = {"lesson": place.lesson + 1, "page": place.page + 1}
    settings = settings_of(workspace)
    usual = place.applied_to(replace(workspace, layout="auto", extent="auto", colour="auto"))
    changed = {} if settings == settings_of(usual) else settings
    return {name: str(value) for name, value in {**query, **changed}.items()}


def lesson_of(query: Query, make: Callable[[Recipe], Workspace] = workspace_for) -> tuple[Place, Workspace]:
    """The page that a query names, and its workspace with any settings given. Raises InputError."""
    lesson = _place_among("lesson", query["lesson"], len(LESSONS))
    place = Place(lesson, _place_among("page", query.get("page", "1"), len(LESSONS[lesson].pages)))
    workspace = place.opened(make)
    # A query with a step is complete, so what it leaves out is the default and not the page's.
    return place, with_settings(workspace, query if "step" in query else {**settings_of(workspace), **query})


def _place_among(name: str, text: str, count: int) -> int:
    if text not in map(str, range(1, count + 1)):
        raise InputError(f"{name} must be a number from 1 to {count}, not {quoted(text)}.")
    return int(text) - 1
