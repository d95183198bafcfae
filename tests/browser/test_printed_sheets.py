import re

from faom.views.exercises.exercise import exercise_of, seeded_exercise
from faom.views.exercises.sheet import sheets_html
from faom.workspace.recipes import workspace_for
from tests.harness import watched_page


def test_each_sheet_prints_on_two_pages_of_a4_or_letter(browser):
    exercises = [seeded_exercise(0, variant) for variant in range(1, 4)]
    exercises += [exercise_of(workspace_for({"example": key})) for key in ("worked", "islands")]
    with watched_page(browser) as page:
        page.set_content(sheets_html(exercises))
        pages = [len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) for paper in ("A4", "Letter")]
    assert pages == [2 * len(exercises)] * 2
