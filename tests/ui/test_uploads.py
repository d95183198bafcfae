from faom.io.archives import File
from faom.io.options import Options
from faom.normalize.report import Report
from faom.ui.graph_page.uploads import Upload, Uploads

ROADS, RAILS, TOWNS = File(b"", "roads.csv"), File(b"", "rails.csv"), File(b"", "towns.csv")


def with_open(upload):
    return Uploads(opened=(upload, Report(), ""))


def test_a_vertex_table_may_come_before_its_graph():
    files = Uploads()
    files.receive_vertices(TOWNS)
    files.receive(ROADS)
    assert (files.pending.file, files.pending.vertices) == (ROADS, TOWNS)


def test_a_vertex_table_stays_for_a_corrected_file_but_not_for_another():
    for file, vertices in ((File(b"corrected", "roads.csv"), TOWNS), (RAILS, None)):
        files = with_open(Upload(ROADS, TOWNS))
        files.receive(file)
        assert files.pending.vertices == vertices


def test_a_new_header_row_undoes_the_choice_of_columns_only():
    files = with_open(Upload(ROADS, options=Options(length="km", delimiter=";", invert=True)))
    files.override(header=3)
    assert files.pending.options == Options(header=3, delimiter=";", invert=True) and files.pending.is_reread
