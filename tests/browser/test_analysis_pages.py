"""Bounds, Trade-offs and The paper, as a visitor uses them."""

import csv
import re

import pytest
from playwright.sync_api import expect

from tests.browser.saving import saved_image, svg_of, texts_of
from tests.browser.stepper import EXPLORER, VIEWER, click_vertex, of_figure, says
from tests.harness import settle


@pytest.fixture(autouse=True)
def patient_expectations():
    expect.set_options(timeout=60_000)
    yield
    expect.set_options(timeout=None)


def chart(page, name):
    return page.locator(f".st-key-{name} .js-plotly-plot").first


def of_explorer(page, expression):
    of_figure(page, "null", EXPLORER)
    return page.locator(EXPLORER).evaluate(f"({{explorer}}) => {expression}")


def click_chart(page, x, y):
    box = page.locator(f"{EXPLORER} #chart").bounding_box()
    page.mouse.click(box["x"] + x, box["y"] + y)


def lit(page, widget=EXPLORER):
    return of_figure(
        page,
        "figure.model.view.pictures.flatMap(({marks}) => marks).find(([role]) => role === 'selected')[1]",
        widget,
    )


def click_point(page, name, customdata):
    """Click where Plotly has drawn the first marker with this customdata."""
    x, y = chart(page, name).evaluate(
        """(plot, wanted) => {
            const box = [...plot.querySelectorAll('.scatterlayer .point')]
                .find(point => String(point.__data__.data) === String(wanted)).getBoundingClientRect();
            return [box.x + box.width / 2, box.y + box.height / 2];
        }""",
        customdata,
    )
    page.mouse.move(x, y)
    expect(chart(page, name).locator(".hovertext")).to_be_visible()
    page.mouse.click(x, y)


def visit(page, url, tab=None):
    page.goto(url)
    settle(page)
    if tab:
        page.get_by_role("tab", name=tab).click()
        settle(page)


def go_to(page, title):
    page.get_by_role("link", name=title, exact=True).click()
    settle(page)


def test_the_slider_moves_the_histogram_on_fixed_axes_and_settings_last(app_page):
    visit(app_page, "/bounds")
    expect(app_page.get_by_role("button", name="By vertex")).to_have_attribute("aria-pressed", "true")
    assert of_explorer(app_page, "explorer.chart.order.slice(0, 3)") == [6, 0, 8]
    app_page.get_by_role("button", name="Histogram").click()
    # In the worked example v6 has the cost 113, and the bounds 224 and 118. A bar is 0.05 wide.
    axes, shares = "[explorer.chart.top, explorer.chart.barWidth]", "explorer.chart.shares"
    before, (tree, _, shortcut) = of_explorer(app_page, axes), of_explorer(app_page, shares)
    assert tree[19] == pytest.approx(0.1) and shortcut[0] == pytest.approx(0.4)
    app_page.get_by_role("slider").press("End")
    says(app_page, "k = 10", "#value")
    assert of_explorer(app_page, shares)[:2] == [tree, [1] + [0] * (len(tree) - 1)]
    assert of_explorer(app_page, axes) == before
    assert "cut off at the top" in of_explorer(app_page, "explorer.stop.unseen.join()")
    app_page.wait_for_url("**k=10*")
    settle(app_page)

    with app_page.expect_download() as saved:
        app_page.get_by_role("button", name="Download CSV").click()
    rows = list(csv.DictReader(saved.value.path().read_text(encoding="utf-8-sig").splitlines()))
    assert (rows[0]["dense"], rows[0]["k"], rows[0]["seed"], rows[0]["start"]) == ("10", "10", "0", "v0")
    app_page.locator("#save").click()
    image = saved_image(app_page)
    assert "k-10_start-v0_seed-0" in image.suggested_filename
    assert "share of vertices" in texts_of(svg_of(image))

    app_page.get_by_role("tab", name="Pooled").click()
    settle(app_page)
    app_page.get_by_text("Cumulative").click()
    settle(app_page)
    go_to(app_page, "Trade-offs")
    go_to(app_page, "Bounds")
    expect(chart(app_page, "histogram")).to_contain_text("k = 10 · starts = 10")
    expect(chart(app_page, "histogram")).to_contain_text("at or below")


def test_a_selected_bar_lists_its_vertex_and_one_more_click_explains_it(app_page):
    visit(app_page, "/bounds")
    app_page.get_by_role("button", name="Histogram").click()
    bar = of_explorer(app_page, "explorer.chart.boxOf(0, 19)")
    click_chart(app_page, bar["left"] + 3, bar["top"] + 3)
    expect(app_page.get_by_text("1 vertex selected")).to_be_visible()
    settle(app_page)
    table = app_page.get_by_test_id("stDataFrame")
    expect(table.locator("td")).to_have_text(["Explain", "v6", "113", "224", "220", "118"])
    assert lit(app_page) == [6]

    table.click(position={"x": 38, "y": 48}, delay=100)
    expect(app_page.locator(".faom-player")).to_have_attribute("data-phase", "shortcuts")
    expect(app_page.locator("#sentence")).to_contain_text("v6")


def test_k_plays_to_the_end_and_a_tiny_graph_offers_larger_ones(app_page):
    visit(app_page, "/bounds?example=worked&k=8")
    click_chart(app_page, 100, of_explorer(app_page, "explorer.chart.top + 2.5 * explorer.chart.row"))
    assert lit(app_page) == [8]
    app_page.get_by_role("button", name="Play").click()
    app_page.wait_for_url("**k=10*")
    app_page.locator(".st-key-larger_scale-free button").first.click()
    says(app_page, "k = 32", "#value")
    expect(app_page.get_by_role("button", name="By vertex")).to_be_hidden()
    expect(app_page.get_by_text("k matters more")).to_have_count(0)


def test_a_selection_ends_when_the_graph_changes(app_page):
    visit(app_page, "/bounds", "Bound against cost")
    expect(app_page.get_by_text("is v6. The shortcut bound ranks it 1st of 9")).to_be_visible()
    click_point(app_page, "bound-against-cost", 8)
    expect(app_page.get_by_text("1 vertex selected")).to_be_visible()
    settle(app_page)
    assert lit(app_page, VIEWER) == [8]
    app_page.get_by_role("button", name="Worked example").click()
    app_page.locator(".st-key-pick_lake button").click()
    expect(app_page.get_by_text("vertex selected")).to_have_count(0)
    expect(chart(app_page, "bound-against-cost")).not_to_contain_text("Worked example")


def test_a_start_on_the_basin_map_is_replayed(app_page):
    visit(app_page, "/tradeoffs", "Basins")
    expect(app_page.get_by_text("the rest at a local minimum")).to_be_visible()
    click_vertex(app_page, "v9", VIEWER)
    expect(app_page.locator(".faom-player")).to_have_attribute("data-phase", "current")
    expect(app_page.locator("#sentence")).to_contain_text("v9")


def test_a_stopped_sweep_keeps_its_points_and_goes_on(app_page):
    def points():
        return app_page.locator(".js-plotly-plot .subplot.xy .point").count()

    app_page.goto("/tradeoffs?generator=grid&rows=220&columns=220&seed=6")
    expect(app_page.get_by_text("From the runs so far")).to_be_visible()
    expect(app_page.get_by_text("The advice waits")).to_be_visible()
    app_page.get_by_test_id("stMain").get_by_role("button", name="Stop").click()
    expect(app_page.get_by_text(re.compile("Stopped: running FAOM"))).to_be_visible()
    settle(app_page)
    expect(chart(app_page, "sweep").locator(".point").first).to_be_visible()
    assert 0 < points() < 10
    expect(app_page.get_by_text("They cover only k = 1")).to_be_visible()

    app_page.get_by_role("button", name="Go on").click()
    expect(app_page.get_by_test_id("stMain").get_by_role("button", name="Stop")).to_be_visible()


def test_the_paper_page_takes_a_snap_network_and_refuses_another_graph(app_page, shared_data):
    app_page.goto("/paper")
    app_page.get_by_role("tab", name="Table 1").click()
    app_page.get_by_role("button", name="Add the two real networks").click()
    files = [shared_data / "paper/oregon1_010526.txt.gz", shared_data / "formats/karate.gml"]
    app_page.locator("input[type=file]").set_input_files(files)
    expect(app_page.get_by_test_id("stAlert")).to_contain_text("34 vertices and 78 edges is not one of")
    expect(app_page.get_by_role("row", name="Oregon-1")).to_contain_text(re.compile(r"23,409\s*23,409"))
