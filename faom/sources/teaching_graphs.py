"""The small graphs that the lessons are told on. The lessons quote their numbers."""

from collections.abc import Mapping
from functools import partial

from faom.sources.example_record import Example, positioned_graph


def _example(
    title: str, about: str, k: int, places: Mapping[str, tuple[float, float, float]], roads: Mapping[str, int]
) -> Example:
    """Places are {name: (weight, x, y)}, the start first. A road goes by the initials of its ends."""
    named = {name[0]: name for name in places}
    edges = [(named[ends[0]], named[ends[1]], length) for ends, length in roads.items()]
    return Example(
        title, about, "Made for the lessons", partial(positioned_graph, places, edges), k, next(iter(places))
    )


TEACHING_GRAPHS = {
    "villages": _example(
        "Six villages",
        "The 1-median is neither the largest village nor the best connected.",
        1,
        {
            "Ash": (5, 0.0, 2.2),
            "Bay": (2, 2.5, 0.0),
            "Cove": (4, 2.8, 4.2),
            "Dale": (1, 5.5, 2.2),
            "Elm": (2, 9.0, 3.8),
            "Fen": (4, 9.0, 0.6),
        },
        {"AB": 3, "AC": 3, "BD": 4, "CD": 3, "DE": 4, "DF": 4, "EF": 2},
    ),
    "lake": _example(
        "Round the lake",
        "A ring road, on which tree bounds alone lead to the 1-median.",
        1,
        {
            "Abbey": (1, 0.0, 1.9),
            "Barn": (3, 1.6, 4.3),
            "Church": (5, 4.6, 4.5),
            "Dock": (5, 6.6, 2.2),
            "Eyot": (5, 4.4, 0.0),
            "Farm": (1, 1.9, 0.0),
            "Gate": (2, 9.2, 3.9),
            "Hut": (1, 8.7, 0.7),
        },
        {"AB": 3, "AF": 2, "BC": 3, "CD": 3, "DE": 3, "DG": 3, "DH": 2, "EF": 2},
    ),
    "town": _example(
        "Market town",
        "Exchange has a tighter bound at k = 3 than at k = 4.",
        3,
        {
            "Arch": (1, 0.0, 2.5),
            "Bank": (3, 2.0, 4.5),
            "Cafe": (3, 2.0, 0.4),
            "Depot": (4, 5.2, 2.1),
            "Exchange": (4, 5.2, 4.5),
            "Forge": (3, 5.8, -0.2),
            "Gym": (2, 8.8, 1.2),
            "Hall": (2, 8.8, 4.2),
        },
        {"AB": 2, "AC": 3, "BC": 3, "BE": 3, "CD": 4, "CF": 3, "DE": 3, "DG": 4, "EH": 3, "FG": 2, "GH": 3},
    ),
    "river": _example(
        "Two river banks",
        "The tree leaves out the only bridge, and a shortcut puts it back.",
        3,
        {
            "Arbour": (2, 0.0, 2.0),
            "Beech": (2, 1.3, 4.0),
            "Cedar": (4, 1.3, 0.0),
            "Dell": (2, 4.3, 4.0),
            "Elder": (1, 4.7, 0.0),
            "Fir": (4, 6.8, 4.0),
            "Grove": (2, 7.2, 0.0),
            "Holly": (2, 9.5, 4.0),
            "Ivy": (3, 9.5, 0.0),
        },
        {"AB": 2, "AC": 2, "BD": 3, "CE": 5, "DF": 2, "EG": 3, "FG": 4, "FH": 3, "GI": 1},
    ),
    "passes": _example(
        "Three passes",
        "At k = 2 the search stops on the wrong side of the mountains.",
        2,
        {
            "Alp": (4, 0.0, 2.2),
            "Brow": (1, 2.2, 4.4),
            "Col": (1, 2.6, 2.2),
            "Dome": (1, 2.6, 0.0),
            "Eden": (6, 6.6, 4.4),
            "Field": (3, 6.3, 2.2),
            "Glen": (6, 6.8, 0.0),
            "Haven": (2, 9.2, 2.2),
        },
        {"AB": 3, "AC": 2, "AD": 4, "BE": 4, "CF": 4, "DG": 4, "EH": 3, "FH": 2, "GH": 3},
    ),
    "islands": _example(
        "Six islands",
        "The paper's Eq. (2), as printed, gives Eigg a bound below its true cost.",
        4,
        {
            "Arran": (3, 0.0, 2.2),
            "Bute": (2, 4.0, 4.6),
            "Coll": (1, 4.0, -0.2),
            "Danna": (3, 6.8, 2.6),
            "Eigg": (3, 3.4, 2.0),
            "Fara": (1, 9.6, 2.6),
        },
        {"AB": 3, "AC": 3, "BD": 2, "BE": 4, "CD": 3, "CE": 3, "DF": 3},
    ),
}
