"""Each kind of file that needs evidence to be read, as many tools and people would write it."""

import json
import math

import networkx as nx
import pandas as pd
import pytest

import faom
from tests.io.reading_helpers import edges_of, opened, said, workbook, zipped
from tests.io.roads import (
    DEGREES,
    GRID,
    NAMED,
    NUMBER,
    NUMBERED,
    NUMBERED_UNIT,
    ROADS,
    TOWNS,
    UNIT,
    collection,
    csv_of,
    expected,
    feature,
    great_circle,
    lists,
    matrix,
    neighbours,
    rows,
    towns,
)

FRAME = pd.DataFrame(ROADS, columns=["from", "to", "km"])
SQUARE = pd.DataFrame(matrix(), TOWNS, TOWNS)
SHUFFLED = [TOWNS[i] for i in (3, 0, 6, 1, 5, 2, 4)]
PAIRS = {v: list(near.items()) for v, near in neighbours(both_ways=False).items()}
LONG = expected("{} Hill".format)


def cells(text):
    return [[cell or None for cell in line.split(",")] for line in text.splitlines()]


def table(top, before=lambda a: [a], after=lambda a, row: [], order=TOWNS, **options):
    body = [
        [*before(a), *row, *after(a, row)] for a, row in zip(order, matrix(order, **options), strict=True)
    ]
    return [top, *body]


def of_each(kinds):
    return pytest.mark.parametrize(("content", "edges"), kinds.values(), ids=kinds)


ENDS = {
    "a line first": (rows("{line},{a},{b},{x}", "Route,Stop,Following stop,Distance"), NAMED),
    "a line first, no header": (rows("{line},{a},{b},{x}"), NAMED),
    "a line and numbered stops": (rows("{line} {u} {v} {x}"), NUMBERED),
    "a line between": (rows("{a},{line},{b},{x}", "Stop,Route,Other,km"), NAMED),
    "an id first": (rows("R{gap},{a},{b},{x}", "Road,Place,Adjoining,Length"), NAMED),
    "an id and numbered ends": (rows("{gap},{u},{v},{x}", "Segment,Here,There,Length"), NUMBERED),
    "an id, no header": (rows("{gap}\t{a}\t{b}\t{x}"), NAMED),
    "the length first": (rows("{x},{a},{b}"), NAMED),
    "the length between": (rows("{a} {x} {b}"), NAMED),
    "a date first": (rows("{day},{a},{b},{x}", "Built,One,Other,Cost"), NAMED),
    "codes beside names": (rows("{u},{a},{v},{b}", "Nr,Ort,Nr2,Nachbarort"), None),
    "names and codes, no header": (rows("XY,{a},{u}0,{b},{v}0,Y"), UNIT),
    "a kind after the ends": (rows("{a} {b} {line}"), UNIT),
    "German": (rows("{line};{a};{b};{comma}", "Linie;Von;Nach;Fahrzeit (min)"), NAMED),
    "French": (rows("{i};{a};{b};{comma}", "Tronçon;Départ;Arrivée;Durée du trajet"), NAMED),
    "Portuguese": (rows("{line};{a};{b};{comma}", "Linha;Estação;Próxima;Distância"), NAMED),
    "Italian": (rows("{line},{a},{b},{x}", "Linea,Da,A,Lunghezza"), NAMED),
    "Dutch": (rows("{line},{a},{b},{x}", "Lijn,Halte,Volgende,Reistijd"), NAMED),
    "Polish": (rows("{i};{a};{b};{comma}", "Lp.;Miasto;Sąsiad;Odległość"), NAMED),
    "Turkish": (rows("{line};{a};{b};{comma}", "Hat;İl;Komşu;MESAFE"), NAMED),
    "Russian": (rows("{line};{a};{b};{comma}", "Линия;Станция;Следующая;Время, мин"), NAMED),
    "Chinese": (rows("{line},{a},{b},{x}", "线路,车站,下一站,站间距离"), NAMED),
    "Japanese": (rows("{line},{a},{b},{x}", "路線,駅,次の駅,所要時間"), NAMED),
    "Korean": (rows("{line},{a},{b},{x}", "호선,역,다음역,거리"), NAMED),
    "Cytoscape": (
        rows('"{gap}","pp","{a} (pp) {b}","false","{x}"', "SUID,interaction,name,selected,km"),
        NAMED,
    ),
    "an arrow in one cell": (rows("{a} -> {b},{x}", "Leg,Minutes"), NAMED),
    "a dash in one cell": (rows("{i};{a} - {b};{comma}", "Nr;Strecke;Länge"), NAMED),
    "pandas' tuples in one cell": (rows("\"('{a}', '{b}')\",{x}", "edge,weight"), NAMED),
    "R, row names with gaps": (rows('"{gap}",{u},{v},{x}', '"","V1","V2","V3"'), NUMBERED),
    "R, X headings": (rows('"{i}","{a}","{b}","{x}"', '"","X1","X2","X3"'), NAMED),
    "R, write.csv2": (rows('"{gap}";{u};{v};{comma}', '"";"V1";"V2";"V3"'), NUMBERED),
    "R, write.table": (rows('"{gap}" {u} {v} {x}', '"V1" "V2" "V3"'), NUMBERED),
    "R, write.table unquoted": (rows("{i} {u} {v}", "V1 V2"), NUMBERED_UNIT),
    "R, named rows": (rows('"e{i}"\t"{a}"\t"{b}"\t{x}', '"one"\t"other"\t"dist"'), NAMED),
    "R, printed matrix": (rows("[{i},] {u} {v} {x}", "     [,1] [,2] [,3]"), NUMBERED),
    "pandas, filtered": (rows("{gap},{u},{v},{x}", ",0,1,2"), NUMBERED),
    "pandas, saved twice": (rows("{i},{gap},{u},{v},{x}", ",Unnamed: 0,p,q,km"), NUMBERED),
    "pandas, no index": (rows("{a},{b},{x}", "0,1,2"), NAMED),
    "pandas, printed": (FRAME.iloc[::-1].to_string(), NAMED),
    "Excel's own headings": (workbook(S=cells(rows("{a},{b},{x}", "Column1,Column2,Column3"))), NAMED),
    "QGIS's own headings": (rows("{i},{a},{b},{x}", "fid,field_1,field_2,field_3"), NAMED),
    "Gephi": (rows("{a},{b},Undirected,{gap},,,{x}", "Source,Target,Type,Id,Label,timeset,Weight"), NAMED),
    "a sheet after the towns'": (
        workbook(Orte=cells(towns("{a},Kreis")), Wege=cells(rows("{a},{b},{x}", "Ort,Nachbar,km"))),
        NAMED,
    ),
    "R, unquoted with tabs": (rows("{gap}\t{u}\t{v}\t{x}", "from\tto\tweight"), NUMBERED),
    "pandas, saved twice without names": (rows("{i},{u},{v},{x}", "Unnamed: 0,0,1,2"), NUMBERED),
    "NodeXL": (
        workbook(
            Edges=cells(
                ",,Visual,,Other\n" + rows("{a},{b},2,{i},{x}", "Vertex 1,Vertex 2,Width,ID,Edge Weight")
            )
        ),
        NAMED,
    ),
    "OSMnx, with some geometry": (
        rows("{u},{v},{x},", "u,v,length,geometry").replace("5.5,", '5.5,"LINESTRING (0 0, 1 1)"'),
        NUMBERED,
    ),
    "some coordinates": (
        rows("{a},{b},{x},1,2,3,4", "from,to,km,x1,y1,x2,y2").replace(",4\n", ",NA\n", 1),
        NAMED,
    ),
    "bands of prices": (rows("{a},{b},B{i}", "from,to,price band"), UNIT),
    "units in the cells": (rows("{a} {b} {x}km"), NAMED),
    "prices": (rows("{a},{b},${x}", "from,to,fare per trip"), NAMED),
    "years called from and to": (rows("{a},{b},{day},2025-01-01", "Town,Twin,From,To"), UNIT),
}
LENGTH_HEADINGS = [
    *["km", "KM", "miles", "m", "min", "w", "len", "travel_time", "TravelTime", "traveltime", "Edge Weight"],
    *["Shape_Leng", "dist_m", "road length", "Ticket price ($)", "Entfernung", "Streckenlänge", "Kosten"],
    *["Distancia", "Tiempo de viaje", "coût", "Longueur (m)", "peso", "Расстояние", "里程", "Walk (min)"],
]
DELIMITED = {
    "commas in names": (rows("{a},_UK {b},_UK {x}"), expected("{},_UK".format)),
    "commas in names, no lengths": (rows("{a},UK {b},UK"), expected("{},UK".format, lambda a, b: 1)),
    "commas in names, semicolons": (rows("{a}, UK;{b}, UK;{comma}"), expected("{}, UK".format)),
    "semicolons in a remark": (rows("{a},{b},{x},old;narrow"), NAMED),
    "blanks in names": (rows("{a} Hill, {b} Hill, {x}"), LONG),
    "tuples": (rows("{p} {q} {x}"), expected(GRID.get)),
    "tuples without lengths": (rows("{p} {q}"), expected(GRID.get, lambda a, b: 1)),
    "tuples and commas": (rows("{p},{q},{x}"), expected(GRID.get)),
    "points as names": (
        rows("{p[0]},{p[1]} {q[0]},{q[1]} {x}"),
        expected(lambda a: "{},{}".format(*GRID[a])),
    ),
    "mixed, long names": (rows("{a} Hill - {b} Hill: {x}"), LONG),
    "mixed, numbers": (rows("{u},{v} {x}"), NUMBERED),
    "mixed, a header": (rows("{a},{b} {x}", "from,to km"), NAMED),
    "mixed, no lengths": (rows("{u}-{v}"), NUMBERED_UNIT),
    "after long comments": (
        "# A remark, of some length; a long one\n" * 9000 + rows("{a};{b};{comma}"),
        NAMED,
    ),
}
MIXED = [
    *["{a},{b} {x}", "({a},{b}) {x}", "({a}, {b}): {x}", "({a}, {b}), {x}", "{a}, {b} {x}", "{a}-{b} {x}"],
    *["{a}-{b}={x}", "{a}->{b}:{x}", "{a} {b},{x}", "{a} {b}: {x}", "{a},{b}\t{x}", "[{a},{b}] = {x}"],
    *["- {a} - {b}: {x}", "{{{a}, {b}}} {x}", "{a} -- {b} [{x}]"],
    *["{a} to {b} {x}", "{a} - {b} ({x})", "{a},{b};{x}", "('{a}', '{b}') {x}", "{a}:{b}:{x}"],
]
MATRICES = {
    "a code column": csv_of(table(["Plate", "Province", *TOWNS], lambda a: [f"0{NUMBER[a]}", a])),
    "a code after the name": csv_of(table(["Name", "Code", *TOWNS], lambda a: [a, a[:2].upper()])),
    "a title, upper case and a short name": workbook(
        S=[
            ["Road distances"],
            *table(["No", "", *map(str.upper, TOWNS[:-1]), "V."], lambda a: [NUMBER[a], a]),
        ]
    ),
    "codes above the names": csv_of(
        [["", "", *range(1, 8)], *table(["", "", *TOWNS], lambda a: [NUMBER[a], a])]
    ),
    "a total in any language": csv_of(table(["", *TOWNS, "Yhteensä"], after=lambda a, row: [sum(row)])),
    "totals both ways": csv_of(
        [
            *table(["", *TOWNS, "Gesamt"], after=lambda a, row: [sum(row)]),
            ["Gesamt", *map(sum, matrix()), 94.5],
        ]
    ),
    "rows in another order": csv_of(table(["", *TOWNS], order=SHUFFLED)),
    "columns in another order": csv_of(table(["km", *SHUFFLED], columns=SHUFFLED), ";").replace(".", ","),
    "another order and a code": csv_of(
        table(["id", "town", *TOWNS], lambda a: [NUMBER[a], a], order=SHUFFLED)
    ),
    "another order, from R": csv_of(table(TOWNS, order=SHUFFLED), " "),
    "pandas' index and names": SQUARE.rename_axis("town").reset_index().to_csv(),
    "short headings after a code": csv_of(
        table(["No", "", *(a[:2] for a in TOWNS)], lambda a: [NUMBER[a], a])
    ),
    "names last": csv_of(table([*TOWNS, "Town"], lambda a: [], lambda a, row: [a])),
    "from and to in the corner": csv_of(table(["From", "To", *TOWNS], lambda a: [NUMBER[a], a])),
    "two lists in Python": f"names = {TOWNS}\nD = {matrix()}",
    "-1": csv_of(table(["", *TOWNS], gap=-1), "\t"),
    "-1.0": csv_of(table(["", *TOWNS], gap=-1.0)),
    "pandas' JSON": SQUARE.to_json(),
    "pandas' split JSON": SQUARE.to_json(orient="split"),
    "JSON with labels": json.dumps({"cities": TOWNS, "distances": matrix(gap=None)}),
}
TYPED = {
    "dict of dicts": (json.dumps(neighbours(both_ways=False)), NAMED),
    "dict of dicts, wrapped": (json.dumps({"roads": neighbours()}), NAMED),
    "dict of dicts, under edges": (json.dumps({"nodes": TOWNS, "edges": neighbours()}), NAMED),
    "NetworkX's dict of dicts": (
        str(nx.to_dict_of_dicts(nx.from_pandas_edgelist(FRAME, "from", "to", "km"))),
        NAMED,
    ),
    "dict of lists": (json.dumps({v: list(near) for v, near in neighbours().items()}), UNIT),
    "dict of sets": (
        "g = " + str({v: set(near) for v, near in neighbours(name=NUMBER.get).items()}),
        NUMBERED_UNIT,
    ),
    "dict of pairs": (json.dumps(PAIRS), NAMED),
    "dict of pairs, double quotes": (str(PAIRS).replace("'", '"'), NAMED),
    "dict of pairs, lengths first": (str({v: [(x, w) for w, x in near] for v, near in PAIRS.items()}), NAMED),
    "dict of objects": (
        json.dumps({v: [{"city": w, "km": x} for w, x in n] for v, n in PAIRS.items()}),
        NAMED,
    ),
    "dict by pairs": ("d = " + str({(a, b): x for a, b, x in ROADS}), NAMED),
    "dict by joined names": (json.dumps({f"{a}-{b}": x for a, b, x in ROADS}), NAMED),
    "numbered dict": (str(neighbours(name=NUMBER.get)), NUMBERED),
    "a program": (
        f"import heapq\n\n# The map\nroads: dict = {neighbours()}\n"
        "def go(g):\n    seen = [0]\n    return g\ngo(roads)",
        NAMED,
    ),
    "indented, after a comment": (f"    # roads\n    graph = {PAIRS}\n", NAMED),
    "JavaScript": ("// roads\nconst graph = " + str(neighbours()).replace("'", "") + ";", NAMED),
    "a list of triples": (f"edges = {ROADS}", NAMED),
    "a list over lines": ("edges = [\n" + rows("    ({u}, {v}, {x}),  # road {i}") + "]", NUMBERED),
    "a list on each line": (rows("[{u}, {v}, {x}],"), NUMBERED),
    "braces on each line": (rows("{{{u}, {v}, {x}}},"), NUMBERED),
    "triples, lengths first": (str([(x, a, b) for a, b, x in ROADS]), NAMED),
    "a dict filled in": ("g = {}\n" + "".join(f"g[{v!r}] = {near}\n" for v, near in PAIRS.items()), NAMED),
    "NumPy's print": (str(SQUARE.to_numpy()), NUMBERED),
    "neighbours in one cell": (lists('{v},"{items}"', "{w}", ", "), UNIT),
    "pandas, named rows": (
        FRAME.set_axis([f"road {i}" for i in range(8)]).set_axis(["p", "q", "km"], axis=1).to_json(),
        NAMED,
    ),
    "three triples": (
        "nodes = [1, 2, 3]\nedges = [(1, 2, 5), (2, 3, 4), (1, 3, 2)]",
        {"1 2": 5, "2 3": 4, "1 3": 2},
    ),
    "calls of add_edge": ("G = nx.Graph()\n" + rows("G.add_edge('{a}', '{b}', weight={x})"), NAMED),
    "add_weighted_edges_from": (
        f"import networkx as nx\nG = nx.Graph()\nG.add_weighted_edges_from({ROADS})",
        NAMED,
    ),
    "a matrix with INF": (
        "INF = float('inf')\nA = np.array(" + str(matrix(gap="INF")).replace("'", "") + ")",
        NUMBERED,
    ),
    "a matrix with -1": (csv_of(matrix(gap=-1), " "), NUMBERED),
    "lists by place": (
        str([list(near.items()) for near in neighbours(name=TOWNS.index).values()]),
        expected(TOWNS.index),
    ),
    "pairs with commas": (lists("{v}\t{items}", "{w},{x}", "\t", name=NUMBER.get), NUMBERED),
    "pairs with commas, one way": (
        lists("{v} {items}", "{w},{x}", " ", name=NUMBER.get, both_ways=False),
        NUMBERED,
    ),
    "lengths in brackets": (lists("{v}: {items}", "{w}({x})", ", "), NAMED),
    "lengths after blanks": (lists("{v}: {items}", "{w} {x}", ", ", both_ways=False), NAMED),
    "lengths after colons": (lists("{v} {items}", "{w}:{x}", " ", both_ways=False), NAMED),
    "pairs in brackets": (lists("{v} -> {items}", "({w}, {x})", " ", name=NUMBER.get), NUMBERED),
    "bare pairs": (lists("{v},{items}", "{w},{x}", ",", both_ways=False), NAMED),
    "bare numbered pairs": (lists("{v} {items}", "{w} {x}", " ", name=NUMBER.get), NUMBERED),
    "long names": (lists("{v} Hill: {items}", "{w} Hill {x}", ", "), LONG),
    "colons": (lists("{v}: {items}", "{w}", ", ", name=NUMBER.get, both_ways=False), NUMBERED_UNIT),
    "brackets": (lists("{v}: [{items}]", "{w}", ", "), UNIT),
    "names alone": (lists("{v} {items}", "{w}", " "), UNIT),
    "names under a header": ("Town,Borders\n" + lists("{v},{items}", "{w}", ","), UNIT),
    "names in a sheet": (workbook(S=cells(lists("{v},{items}", "{w}", ","))), UNIT),
    "SIF without its suffix": (
        lists("{v} road {items}", "{w}", " ", both_ways=False).replace("road \n", "\n"),
        UNIT,
    ),
    **{
        f"pandas, {way}": (FRAME.to_json(orient=way), NAMED)
        for way in ("columns", "index", "records", "table")
    },
    "pandas, no names": (pd.DataFrame(ROADS).to_json(), NAMED),
    "pandas, numbers": (pd.DataFrame([(NUMBER[a], NUMBER[b], x) for a, b, x in ROADS]).to_json(), NUMBERED),
    "pandas, lists": (str(FRAME.to_dict("list")), NAMED),
    "records in Spanish": (
        FRAME.set_axis(["pueblo", "vecino", "distancia"], axis=1).to_json(orient="records"),
        NAMED,
    ),
    "DOT labels": ("digraph {" + rows("{a} -> {b} [label={x}]") + "}", NAMED),
    "GraphML times": (
        '<graphml><key id="t" for="edge" attr.name="travel_time"/>'
        + rows('<edge source="{a}" target="{b}"><data key="t">{x}</data></edge>')
        + "</graphml>",
        NAMED,
    ),
}


@of_each(ENDS | DELIMITED | TYPED | {name: (content, NAMED) for name, content in MATRICES.items()})
def test_it_is_read_without_a_warning(content, edges):
    graph = opened(content)
    assert edges_of(graph) in ([edges] if edges else [UNIT, NUMBERED_UNIT]) and graph.warnings == ()


@pytest.mark.parametrize("heading", LENGTH_HEADINGS)
def test_a_word_or_unit_in_a_heading_names_the_length(heading):
    graph = opened(rows("{a}\t{b}\t{gap}\t{x}", f"from\tto\tlanes\t{heading}"))
    assert edges_of(graph) == NAMED and repr(heading) in said(graph) and graph.warnings == ()


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        *[("time", "17000000{i}0"), ("time", "{day}"), ("time", "199{i}"), ("year", "20{i}0")],
        *[("speed (km/h)", "{gap}"), ("departure_time", "{gap}"), ("width (m)", "{x}"), ("count", "{gap}")],
    ],
)
def test_moments_rates_and_counts_are_no_lengths(heading, cell):
    graph = opened(rows("{a},{b}," + cell, f"from,to,{heading}"))
    assert edges_of(graph) == UNIT and bool(graph.warnings) == (cell in ("{gap}", "{x}"))


@pytest.mark.parametrize("template", MIXED)
def test_ends_and_lengths_may_be_separated_in_different_ways(template):
    assert edges_of(opened(rows(template))) == NAMED
    star = "\n".join(template.format(a="hub", b=b, x=x) for b, x in [("p", 5), ("q", 3), ("r", 2.5)])
    assert edges_of(opened(star)) == {"hub p": 5, "hub q": 3, "hub r": 2.5}


@pytest.mark.parametrize("names", [["Room 1", "Room 2", "Lab 3"], ["Store 12", "Store 7"]])
def test_numbers_within_a_star_s_names_stay_there(names):
    assert opened("".join(f"Hall,{name}\n" for name in names)).labels == ("Hall", *names)


SECTIONS = {
    "titles": ("Towns\n" + towns("{a},{p[1]},{p[0]}") + "Roads\n" + rows("{a},{b},{x}"), NAMED),
    "headers": (towns("{a},{people}", "town,people") + "\n" + rows("{a},{b},{x}", "one,other,km"), NAMED),
    "named ends": (towns("{a};{a}ton", "Id;Label") + rows("{a};{b};{comma}", "Source;Target;Weight"), NAMED),
    "edges first": (rows("{a},{b},{x}", "from,to,km") + towns("{a},{p[1]},{p[0]}", "town,lat,lon"), NAMED),
    "no break": (towns("{a} {g[0]} {g[1]}") + rows("{a} {b} {x}"), NAMED),
    "numbers": (towns("{u} {p[0]} {p[1]}") + rows("{u} {v} {x}"), NUMBERED),
    "numbers and names": (towns("{u} {a}") + "#\n" + rows("{u} {v} {x}"), NUMBERED),
    "whole numbers and counts": (
        "7\n" + towns("{u} {g[0]}0 {g[1]}0") + "8\n" + rows("{u} {v} {x}"),
        NUMBERED,
    ),
    "whole numbers and comments": (
        "# at\n" + towns("{u},{g[0]}0,{g[1]}0") + "# by\n" + rows("{u},{v},{x}"),
        NUMBERED,
    ),
    "tags": (towns("N {a} {p[0]} {p[1]}") + rows("E {a} {b} {x}"), NAMED),
    "one header": (towns("Red,{a},,", "Line,From,To,Minutes") + rows("{line},{a},{b},{x}"), NAMED),
    "in turns": (workbook(S=cells((towns("Red,{a}") + rows("Red,{a},{b},{x}")) * 2)), NAMED),
}


@of_each(SECTIONS)
def test_rows_that_list_vertices_are_skipped_with_a_warning(content, edges):
    graph = opened(content)
    assert edges_of(graph) == edges and ["list vertices" in warning for warning in graph.warnings] == [True]


def test_a_long_list_of_vertices_is_skipped_too():
    text = "".join(f"v{i},{i / 7:.3f},1.5\n" for i in range(3000))
    graph = opened(text + "".join(f"v{i},v{i + 1},2\n" for i in range(2999)))
    assert (graph.n, graph.m) == (3000, 2999) and "3,000 rows" in graph.warnings[0]


STRAIGHT = expected(GRID.get, lambda a, b: math.dist(GRID[a], GRID[b]))
ON_THE_SPHERE = expected(DEGREES.get, great_circle)
LINES = [feature("LineString", [DEGREES[a], DEGREES[b]], name=a, lanes=2, oneway=False) for a, b, _ in ROADS]
MAPS = {
    "x1": (rows("{p[0]},{p[1]},{q[0]},{q[1]}", "x1,y1,x2,y2"), STRAIGHT),
    "x first": (
        rows("{i},{p[0]},{q[0]},{p[1]},{q[1]},{x}", "id,StartX,EndX,StartY,EndY,m"),
        expected(GRID.get),
    ),
    "latitude first": (
        rows("{p[1]},{p[0]},{q[1]},{q[0]}", "from_lat,from_lon,to_lat,to_lon", DEGREES),
        ON_THE_SPHERE,
    ),
    "Spanish": (
        rows(
            "{p[1]},{p[0]},{q[1]},{q[0]}",
            "latitud_origen,longitud_origen,latitud_destino,longitud_destino",
            DEGREES,
        ),
        ON_THE_SPHERE,
    ),
    "degrees as x and y": (rows("{p[0]},{p[1]},{q[0]},{q[1]}", "xa,ya,xb,yb", DEGREES), ON_THE_SPHERE),
    "named ends": (
        rows("{a},{p[1]},{p[0]},{b},{q[1]},{q[0]}", "from,lat1,lon1,to,lat2,lon2", DEGREES),
        expected(length=great_circle),
    ),
    "WKT": (rows('"LINESTRING ({p[0]} {p[1]}, {q[0]} {q[1]})",{line}', "WKT,name"), STRAIGHT),
    "WKT with heights": (
        rows(
            '{i},"MultiLineString Z (({p[0]} {p[1]} 0,{q[0]} {q[1]} 0))",{x}', "fid,geom,Shape_Leng", DEGREES
        ),
        expected(DEGREES.get),
    ),
    "GeoJSON": (collection(LINES), ON_THE_SPHERE),
    "GeoJSON lines": ("\n".join(map(json.dumps, LINES)), ON_THE_SPHERE),
    "GeoJSON, projected": (
        collection(
            [feature("MultiLineString", [[GRID[a], [*GRID[b], 5]]]) for a, b, _ in ROADS],
            crs={"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::27700"}},
        ),
        STRAIGHT,
    ),
    "GeoJSON with towns": (
        collection(LINES + [feature("Point", DEGREES[a], name=a) for a in TOWNS]),
        expected(length=great_circle),
    ),
    "GeoJSON from OSMnx": (
        collection(
            [
                feature("LineString", [GRID[a], GRID[b]], u=NUMBER[a], v=NUMBER[b], length=x)
                for a, b, x in ROADS
            ]
        ),
        NUMBERED,
    ),
}


@of_each(MAPS)
def test_segments_are_joined_measured_and_placed(content, edges):
    graph = opened(content)
    assert edges_of(graph) == pytest.approx(edges, rel=1e-7) and graph.warnings == ()
    assert set(map(tuple, graph.positions.tolist())) in (set(GRID.values()), set(DEGREES.values()))


def test_segments_without_headings_are_read_with_a_warning():
    graph = opened(rows("{p[0]} {p[1]} {q[0]} {q[1]} {x}", places=DEGREES))
    assert edges_of(graph) == expected(DEGREES.get) and "taken for longitude" in graph.warnings[0]


def test_a_line_is_measured_along_its_course_and_its_parts_share_its_length():
    bent, plane = [[1000, 0], [1003, 4], [1006, 0]], [[[1006, 0], [1006, 1]], [[1006, 1], [1006, 4]]]
    text = collection([feature("LineString", bent, km=7), feature("MultiLineString", plane, km=8)])
    assert sorted(edges_of(opened(text)).values()) == [2, 6, 7]
    assert sorted(edges_of(opened(text, length="measured length")).values()) == [1, 3, 10]
    spur = feature("LineString", [[1003, 4], [1006, 0]])
    assert "part of the way along" in opened(collection([feature("LineString", bent), spur])).warnings[0]


def test_a_column_beside_a_matrix_gives_the_weights():
    graph = opened(
        csv_of(table(["", *TOWNS, "Population"], after=lambda a, row: [NUMBER[a]], order=SHUFFLED))
    )
    assert edges_of(graph) == NAMED and graph.weights.tolist() == [NUMBER[a] for a in SHUFFLED]


def test_numbered_rows_find_their_columns():
    text = csv_of(table(["", *(f"X{NUMBER[a]}" for a in TOWNS)], lambda a: [NUMBER[a]], order=SHUFFLED))
    assert edges_of(opened(text)) == NUMBERED


def test_sif_has_several_neighbours_a_line_and_blanks_between_tabs():
    assert edges_of(opened("a pp b c\nc pd d\ne\n", "g.sif")) == {"a b": 1, "a c": 1, "c d": 1}
    assert opened("a 1\tbinds to\tb 2\n", "g.sif").labels == ("a 1", "b 2")


def test_python_is_parsed_and_never_run(tmp_path):
    text = f"import os\nopen({str(tmp_path / 'ran')!r}, 'w')\ng = {{'a': {{'b': 2}}, 'b': {{}}}}"
    assert edges_of(opened(text)) == {"a b": 2} and not (tmp_path / "ran").exists()
    with pytest.raises(faom.InputError, match="never run"):
        opened("g = {v: [v + 1] for v in range(3)}")
    with pytest.raises(faom.InputError, match="Python text is broken at line 2"):
        opened("g = {\n'a': [1, 2}")


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("strict graph { a -- b [len=2]; b -- a [len=5]; edge [len=9]; a -- b }", {"a b": 5}),
        ("strict digraph { a -> b [len=2]; b -> a [len=5] }", {"a b": 2}),
        ("graph { a -- b [len=2]; a -- b [len=5] }", {"a b": 2}),
        (
            "graph { subgraph s { edge [len=5] } edge [len=2]; subgraph s { a -- b } b -- c }",
            {"a b": 5, "b c": 2},
        ),
        ('graph { a [label="R&amp;D\\\\new"]; b [label=<&amp;lt;\\n>]; a -- b }', {"&lt;\\n R&D\\new": 1}),
        ("<END OF METADATA>\n~ Init node Term node Free Flow Time Length (ft) ;\n1 2 9 3 ;\n", {"1 2": 3}),
        ("<END OF METADATA>\n~\tlength\tterm_node\tinit_node\t;\n\t3\t1\t2\t;\n", {"1 2": 3}),
        ("%%MatrixMarket matrix array real symmetric\n2 2\n0.0D0\n2.5d-1\n0.D+00\n", {"1 2": 0.25}),
        (
            "*Vector v\n*Vertices 2\n5\n6\n*Partition p\n*Vertices 2\n1\n1\n"
            "*Network\n*Vertices 2\n*Arcs\n1 2 3",
            {"1 2": 3},
        ),
        ("p edge 2 1\nd 2 L2\nv 0 0\nv 3 4\nx MINLENGTH 1\ne 1 2\n", {"1 2": 1}),
    ],
)
def test_a_format_s_own_rules_hold(text, edges):
    assert edges_of(opened(text)) == edges


@pytest.mark.parametrize(
    ("comment", "text"),
    [
        ("c remark\n", "p sp 2 1\na 1 2 3\n"),
        ("% remark\n", "*Vertices 2\n*Edges\n1 2 3\n"),
        ("% remark\n", "2 1 1\n2 3\n1 3\n"),
        ("// remark\n", "graph { 1 -- 2 [len=3] }"),
        ("# remark\n", "graph [ edge [ source 1 target 2 value 3 ] ]"),
        ("<!-- remark -->\n", '<gexf><edge source="1" target="2" weight="3"/></gexf>'),
        ("~ remark\n", "<NUMBER OF NODES> 2\n1 2 900 3 ;\n"),
    ],
)
def test_long_comments_do_not_hide_a_format(comment, text):
    assert edges_of(opened(comment * 15_000 + text)) == {"1 2": 3}


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (zipped({"data.npy": "x", "indptr.npy": "x"}), r"\.npz"),
        (zipped({"roads.shp": "x", "roads.dbf": "x"}), "shapefile"),
        (b"\x93NUMPY\x01\x00", r"\.npy"),
        (b"\x80\x04\x95", "pickle"),
        (b"SQLite format 3\0", "GeoPackage"),
        ("# By hand\nLEDA.GRAPH\nstring\nint\n-2\n2\n|{a}|\n|{b}|\n1\n1 2 0 |{3}|\n", "LEDA"),
        ("DL n=2\nformat = edgelist1\ndata:\n1 2\n", "UCINET"),
        ("graph TD\n  A --> B\n", "Mermaid"),
        ('<?xml version="1.0"?><kml/>', "KML"),
        ('{"type": "Topology", "arcs": [[[0, 0], [1, 1]]]}', "TopoJSON"),
        (collection([feature("Point", [0, 0])]), "no lines.*'Point'"),
    ],
    ids=lambda value: value if len(value) < 12 else "",
)
def test_a_format_that_is_not_read_is_named(content, name):
    with pytest.raises(faom.InputError, match=name):
        opened(content)
