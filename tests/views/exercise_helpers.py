"""Sheets and keys read back from their HTML, as a student would read them."""

import re
from html import unescape

import networkx as nx


def as_networkx(graph):
    """The graph in the form that `tests.algorithm.definitions` takes."""
    G = nx.Graph()
    G.add_nodes_from((v, {"w": weight}) for v, weight in enumerate(graph.weights.tolist()))
    G.add_weighted_edges_from(zip(*(column.tolist() for column in graph.edges()), strict=True))
    return G


def text_of(html):
    """The visible text outside pictures. A bar ends each cell, item and paragraph."""
    html = re.sub(r"<(style|svg)\b.*?</\1>", "", html, flags=re.DOTALL)
    html = re.sub(r"</(td|th|li|p|h\d)>", " | ", html)
    return " ".join(unescape(re.sub(r"<[^>]*>", "", html)).split())


def questions_of(html):
    """The text of each question or answer of one exercise, by its number."""
    return dict(enumerate(map(text_of, html.split('<div class="question">'))))


def links_of(html):
    return [unescape(link) for link in re.findall(r'href="([^"]*)"', html)]
