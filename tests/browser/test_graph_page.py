import io

import networkx as nx
import openpyxl
from playwright.sync_api import expect

from tests.browser.graph_page import choose, download, drop, press, shows
from tests.browser.stepper import VIEWER, of_figure, spots
from tests.harness import settle

SUMMARY, PREVIEW, ALERT = ".st-key-graph_summary", ".st-key-preview", "[data-testid=stAlert]"
TOWNS = "from,to,weight,time\nAsh,Birch,2,10\nBirch,Cedar,4,20\nCedar,Ash,5,30\nAsh,Ash,1,1\nFar,Off,1,1\n"
HOSTILE = ["<b>x</b>", "$a$", "*a*", "</script>"]


def test_an_upload_and_its_overrides_outlast_bad_files_and_a_page_switch(app_page):
    page = app_page
    page.goto("/graph")
    drop(page, "graph_file", "towns.csv", TOWNS)
    shows(page, SUMMARY, "Vertices 3 Edges 3 Degrees all 2 Weights all 1 Lengths 2 to 5")
    shows(page, PREVIEW, "Loops dropped: 1.")
    drop(page, "vertex_file", "people.csv", "id,population\nAsh,7\nBirch,1\nCedar,2\nFar,1\nOff,1\n")
    shows(page, SUMMARY, "Weights 1 to 7")
    choose(page, "Edge length", "time")
    page.get_by_text("Invert:").click()
    kept = "Weights 1 to 7 Lengths 0.03333 to 0.1"
    shows(page, SUMMARY, kept)

    for name, content, cause in [
        ("empty.csv", "\n", "The file is empty."),
        ("cut.graphml", "<graphml><graph><node id=", "cut.graphml was not opened."),
        ("negative.csv", "from,to,length\na,b,1\nb,c,-2\n", "At line 3, the length '-2' is negative."),
    ]:
        drop(page, "graph_file", name, content)
        shows(page, ALERT, cause)
        expect(page.locator(ALERT)).to_have_count(1)
        shows(page, SUMMARY, kept)
    press(page, "Dismiss")

    page.get_by_role("button", name="Step through it").click()
    page.locator("#last").click()
    shows(page, "#sentence", "Ash")
    press(page, "Graph", "link")
    shows(page, SUMMARY, kept)
    expect(page.get_by_role("checkbox", name="Invert")).to_be_checked()
    expect(page.get_by_text("people.csv")).to_be_visible()

    page.get_by_role("button", name="Download").first.click()
    G = nx.read_graphml(io.BytesIO(download(page, "GraphML")))
    assert sorted(weight for _, weight in G.nodes("weight")) == [1, 2, 7]
    assert sorted(length for *_, length in G.edges(data="length")) == [1 / 30, 1 / 20, 1 / 10]


def test_pasted_text_with_a_gap_can_be_filled_and_its_labels_stay_as_typed(app_page):
    page, (a, b, c, d) = app_page, HOSTILE
    page.goto("/graph")
    press(page, "Paste", "radio")
    page.get_by_role("textbox").fill(f"from,to,*length*\n{a},{b},3\n{b},{c},\n{c},{d},1\n")
    press(page, "Open the text")
    shows(page, ALERT, "At line 3, the length is missing.")
    shows(page, SUMMARY, "Vertices 10")
    page.get_by_label("Fill missing lengths with").fill("9")
    page.keyboard.press("Enter")
    shows(page, SUMMARY, "Lengths 1 to 9")
    beside = "figure.panes[0].labels.filter(({v}) => v >= 0).map(({text}) => text)"
    inside = "figure.panes[0].named.map(({name}) => name)"
    assert sorted(of_figure(page, f"[...{beside}, ...{inside}]", VIEWER)) == sorted(HOSTILE)

    press(page, "Upload", "radio")
    drop(page, "graph_file", "*a* $a$ <b>x.csv", f"from,to,length\na,b,1\nb,c,{a}\n")
    shows(page, ALERT, f"*a* $a$ <b>x.csv was not opened. At line 3, the length '{a}' is not a number.")


def test_generators_and_examples_open_and_keep_their_controls(app_page):
    page = app_page
    page.goto("/graph")
    press(page, "Generate", "radio")
    choose(page, "Model", "Barabási–Albert")
    page.get_by_label("Vertices").fill("9000000000")
    page.keyboard.press("Enter")
    shows(page, ALERT, "from 1 to 5,000,000")
    press(page, "The paper's BA graph")
    press(page, "Generate")
    shows(page, SUMMARY, "Vertices 5,000 Edges 14,951")
    settle(page)
    assert len(spots(page, VIEWER)) == 5000
    assert "generator=ba&n=5000&links=3&seed=0" in page.url

    press(page, "Examples", "radio")
    page.locator(".st-key-example_karate button").first.click()
    shows(page, SUMMARY, "Vertices 34 Edges 78")
    expect(page.get_by_text("Zachary").first).to_be_visible()
    press(page, "Generate", "radio")
    expect(page.get_by_label("Vertices")).to_have_value("5000")


def test_a_workbook_can_be_its_own_vertex_table(app_page):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for title, rows in {
        "Roads": [("From", "To", "Distance (km)"), ("Ash", "Birch", 2), ("Birch", "Cedar", 3)],
        "Towns": [("Town", "Population"), ("Ash", 10), ("Birch", 20), ("Cedar", 70)],
    }.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(saved)
    page = app_page
    page.goto("/graph")
    drop(page, "graph_file", "depots.xlsx", saved.getvalue())
    shows(page, PREVIEW, "“Sheet” picks another.")
    shows(page, ALERT, "Every vertex weight is 1, though there are numbers in 'Population'")
    press(page, "Use Towns as the vertex table")
    shows(page, SUMMARY, "Weights 10 to 70")

    press(page, "Remove the table")
    drop(page, "vertex_file", "towns.csv", "town,population\nAsh,1\nBirch,2\nCeder,3\n")
    shows(page, ALERT, "is its 'Ceder' a misspelling?")
    drop(page, "graph_file", "other.csv", "from,to\nx,y\n")
    shows(page, SUMMARY, "Vertices 2")


def test_a_warning_stays_until_dismissed_and_suggestions_are_buttons(app_page):
    page, warnings = app_page, ".st-key-graph_warnings"
    page.goto("/graph")
    drop(page, "graph_file", "lists.txt", "1 2 3 4\n2 3\n3\n")
    press(page, "Read each row as a vertex and its neighbours")
    shows(page, SUMMARY, "Vertices 4 Edges 4")

    drop(page, "graph_file", "trips.csv", "from,to,*trips*\nAsh,Birch,20\nBirch,Cedar,45\n")
    shows(page, warnings, "Every length is 1, though there are numbers in '*trips*'")
    drop(page, "graph_file", "towns.csv", "town,population\nAsh,7\nBirch,1\nCedar,2\n")
    press(page, "Use it as the vertex table")
    shows(page, SUMMARY, "Weights 1 to 7")
    press(page, "Take the lengths from '*trips*'")
    shows(page, SUMMARY, "Lengths 20 to 45")
    expect(page.locator(warnings)).to_have_count(0)

    press(page, "Undo my overrides")
    page.get_by_role("button", name="Step through it").click()
    expect(page.locator("#last")).to_be_visible()
    shows(page, warnings, "Every length is 1")
    press(page, "Dismiss")
    expect(page.locator(warnings)).to_have_count(0)
    press(page, "Graph", "link")
    shows(page, PREVIEW, "Every length is 1, though")
    expect(page.locator(warnings)).to_have_count(0)
