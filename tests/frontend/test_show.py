"""`faom.show`, as far as it needs no browser."""

from html.parser import HTMLParser

import networkx as nx
import pytest

import faom

KARATE = faom.example("karate")


def test_given_only_k_it_plays_the_run_of_solve():
    assert faom.show(KARATE, 3).trace.iterations[0].v0 == faom.trace(KARATE, 3).iterations[0].v0


def test_given_nothing_it_opens_on_shortcuts():
    assert faom.show(KARATE).trace.iterations[0].shortcuts.count.any()


@pytest.mark.parametrize("rule", ["verify", "bound", "printed", "best-first"])
@pytest.mark.parametrize("labels", [["</iframe>", '"><script>', "\ud800"], [(0, 1)]])
def test_the_cell_is_one_frame_that_holds_the_saved_file(rule, labels, tmp_path):
    player = faom.show(faom.Graph.from_networkx(nx.path_graph(labels)), start=labels[-1], rule=rule)
    player.save(tmp_path / "run.html")
    tags, parser = [], HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append((tag, dict(attributes).get("srcdoc")))
    parser.feed(player._repr_html_())
    assert tags == [("iframe", (tmp_path / "run.html").read_text(encoding="utf-8")), ("style", None)]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [((nx.path_graph(3),), "from_networkx"), ((KARATE, 0), "k must be"), ((KARATE, None, "x"), "no vertex")],
)
def test_bad_arguments_get_a_clear_message(arguments, message):
    with pytest.raises(faom.InputError, match=message):
        faom.show(*arguments)
