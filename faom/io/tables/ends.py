"""The names that headers give to the two ends of an edge."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain, product

from faom.normalize.columns import canonical_heading, heading_words, is_default_heading

_CERTAIN = [
    ("source", "target|destination|dest|sink"),
    ("from", "to"),
    ("src", "dst|dest|tgt|trg|target"),
    ("origin|orig", "destination|dest"),
    ("init", "term"),
]
# These could be the labels of an edge as well, or columns about something else.
_LIKELY = [("start|begin", "end|finish"), ("tail", "head"), ("parent", "child"), ("u", "v"), ("i", "j")]
_LIKELY += [  # In other languages, without accents.
    ("origen|desde|inicio|origem|de|origine|depart|debut|da|partenza", "destino|hasta|fin|fim|para|a|vers"),
    ("origine|depart|partenza", "destination|destinazione|arrivee|arrivo"),
    ("von|start|quelle|van|bron|fran|fra", "nach|bis|ziel|ende|naar|doel|till|til"),
    ("z|od|skad|kaynak|nereden|asal|dari", "do|dokad|hedef|nereye|tujuan|ke"),
    ("откуда|из|от|начало|источник", "куда|в|до|конец|цель"),
    ("起点|起點|始点|出发地|出発地|출발지?", "终点|終點|終点|目的地|到着地|도착지?"),
]
_VERTEX_WORDS = "((?:node|vertex|point|station|city|airport)?(?:id|name|no|label|code)?)"
_END_AFFIXES = [
    ("from", "to"),
    ("source", "target"),
    ("origin", "destination"),
    ("start", "end"),
    ("1", "2"),
    ("a", "b"),
]
_NO_VERTEX = re.compile(r"time|date|year|^(lat|lon|lng|weight|column)")


def named_ends(row: Sequence[str], *, certain: bool = False) -> tuple[int, int] | None:
    """Return the indices of the two columns that a header names as an edge's ends, or None.

    With `certain`, only names that are unlikely to be vertex labels count, such as source and target.
    """
    headings = [_plain(cell) for cell in row[:200]]
    found = next(_named_pairs(headings, _CERTAIN), None)
    if found or certain:
        return found
    # Ends usually stand before other pairs of columns, such as age1 and age2, or a start and an end in time.
    likely = chain(_mirrored_pairs(headings), _named_pairs(headings, _LIKELY))
    return min(likely, key=lambda pair: (not re.search("node|vertex", headings[pair[0]]), pair), default=None)


@lru_cache(4096)
def _plain(cell: str) -> str:
    """A heading's canonical form without accents. One that a tool made up, such as col1, names nothing."""
    return "" if is_default_heading(cell) else "".join(heading_words(canonical_heading(cell)))


@lru_cache(4096)
def _could_name_an_end(heading: str) -> bool:
    return bool(_columns_named([heading], "|".join(chain(*_CERTAIN, *_LIKELY))))


def _named_pairs(headings: list[str], pairs: list[tuple[str, str]]) -> Iterator[tuple[int, int]]:
    """Yield the two columns that each pair of words names, preferring from_id with to_id over to_name."""
    for pair in pairs if sum(map(_could_name_an_end, headings)) > 1 else ():
        tails, heads = (_columns_named(headings, words) for words in pair)
        ends = [(tail, head) for tail, head in product(tails, heads) if tail != head]
        if ends:
            yield next(((tail, head) for tail, head in ends if tails[tail] == heads[head]), ends[0])


def _columns_named(headings: list[str], words: str) -> dict[int, str]:
    """Map the index of each heading built on one of these words to the rest of it: "id" for fromid."""
    pattern = re.compile(f"{_VERTEX_WORDS}(?:{words}){_VERTEX_WORDS}")
    return {i: found[1] + found[2] for i, name in enumerate(headings) if (found := pattern.fullmatch(name))}


def _mirrored_pairs(headings: list[str]) -> Iterator[tuple[int, int]]:
    """Yield pairs of columns whose names differ only in the end, such as from_stop and to_stop."""
    for tail, head in _END_AFFIXES:
        for i, name in enumerate(headings):
            for rest, mirrored in (
                (name.removesuffix(tail), name.removesuffix(tail) + head),
                (name.removeprefix(tail), head + name.removeprefix(tail)),
            ):
                if rest != name and len(rest) > 1 and mirrored in headings and not _NO_VERTEX.search(rest):
                    yield i, headings.index(mirrored)
