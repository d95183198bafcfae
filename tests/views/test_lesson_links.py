from dataclasses import replace

import pytest

from faom import InputError
from faom.views.teaching.lesson_links import Place, lesson_of, lesson_query
from faom.views.teaching.lessons import LESSONS
from faom.workspace.model import Cursor
from faom.workspace.settings import settings_of

PLACES = [Place(number, page) for number, lesson in enumerate(LESSONS) for page in range(len(lesson.pages))]


def test_each_page_has_a_short_link_that_opens_it():
    for place in PLACES:
        query = lesson_query(place, place.opened())
        assert query == {"lesson": str(place.lesson + 1), "page": str(place.page + 1)}
        found, workspace = lesson_of(query)
        assert (found, workspace.cursor, workspace.k) == (place, place.opened().cursor, place.opened().k)


def test_a_link_keeps_what_the_visitor_changed_on_a_page():
    for place in PLACES:
        changed = replace(place.opened(), k=5, cursor=Cursor(0, "decision"), colour="cost")
        assert settings_of(lesson_of(lesson_query(place, changed))[1]) == settings_of(changed)


def test_a_typed_link_may_leave_out_the_page_or_change_one_setting():
    assert lesson_of({"lesson": "2"})[0] == Place(1, 0)
    workspace = lesson_of({"lesson": "4", "page": "3", "k": "2"})[1]
    assert (workspace.k, workspace.cursor) == (2, Place(3, 2).opened().cursor)


@pytest.mark.parametrize("query", [{"lesson": "0"}, {"lesson": "two"}, {"lesson": "1", "page": "99"}])
def test_a_page_that_does_not_exist_is_refused(query):
    with pytest.raises(InputError, match=f"{[*query][-1]} must be a number from 1 to"):
        lesson_of(query)
