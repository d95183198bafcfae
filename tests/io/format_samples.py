"""One graph in every format: a triangle with a tail, whose vertices are numbers or letters."""

NUMBERED = {"1 2": 4, "1 3": 2.5, "2 3": 7, "3 4": 9}
LETTERED = {"a b": 4, "a c": 2.5, "b c": 7, "c d": 9}
UNIT = dict.fromkeys(NUMBERED, 1)

YED = """<graphml xmlns:y="http://www.yworks.com/xml/graphml">
<key for="node" id="d6" yfiles.type="nodegraphics"/>
<key for="edge" id="d1" attr.name="Length (m)"><default>9</default></key><graph edgedefault="directed">
<node id="n0"><data key="d6"><y:ShapeNode><y:Geometry x="0" y="10" width="4" height="2"/>
<y:NodeLabel>a<y:LabelModel/> </y:NodeLabel></y:ShapeNode></data></node>
<node id="n1" yfiles.foldertype="group"><data key="d6"><y:NodeLabel>b</y:NodeLabel></data><graph id="n1:">
<node id="n1::n0"><data key="d6"><y:NodeLabel/><y:NodeLabel>c</y:NodeLabel></data></node>
<edge source="n1" target="n1::n0"><data key="d1">7</data></edge></graph></node><node id="d"/>
<edge source="n0" target="n1"><data key="d1"><![CDATA[4]]></data></edge>
<edge source="n0" target="n1::n0"><data key="d1"> 2.5 </data></edge><edge source="n1::n0" target="d"/>
</graph></graphml>"""

GEXF = """
<?xml version="1.0"?><gexf xmlns="http://www.gexf.net/1.1draft"><graph>
<attributes class="node"><attribute id="0" title="Demand"><default>3</default></attribute></attributes>
<attributes class="edge"><attribute id="0" title="cost"><default>9</default></attribute></attributes>
<nodes><node id="0" label="a"><attvalues><attvalue id="0" value="5"/></attvalues><viz:position x="2" y="-11"/>
<nodes><node id="1" label="b"/></nodes></node><node id="2" label="c"/><node id="d"/></nodes><edges>
<edge source="0" target="1" weight="8"><attvalues><attvalue for="0" value="4"/></attvalues></edge>
<edge source="0" target="2"><attvalues><attvalue for="0" value="2.5"/></attvalues></edge>
<edge source="1" target="2"><attvalues><attvalue for="0" value="7"/></attvalues></edge>
<edge source="2" target="d"/></edges></graph></gexf>"""

GML = """# A comment
Creator "a [tool]" Version 2.2
graph [ multigraph 1 directed 1
  edge [ source 0 target 1 value 4 ] edge [ source 0 target 1 value 6 ]
  node [ id 0 label "&#97;" graphics [ x 2 y 11 ] ] node [ id 1 label "b" note "C:\\" ]
  node [ id 2 LabelGraphics [ text "c" ] ] node [ id "d" note "a \\"quoted\\" word" ]
  edge [ source 0 target 2 value 2.5E0 ] edge [ source 1 target 2 value "7" ]
  edge [ source 2 target "d" value 9 ] ]"""

DOT = """/* A comment */ strict digraph "a name" { rankdir=LR; node [shape=box]; edge [len=7]
  n0 [label=<<b>a</b>>, pos="2,-11!"]; b [label="\\N"] // Another.
  subgraph cluster_0 { label="x"; edge [len=4]; n0:p1:ne -> b }
  n0 -> "c" [len="2.5"] [color=red]
  b -> {c} -> "d" + "" [len=9]; b -> c [len=7]
}"""

PAJEK = """% A comment
*Network roads
*Vertices 4
1 "a" 2 11 0.5 ic Red
2 b
3 "c"
4 d box
*Arcs :1 "one"
1 2 4 c Blue
*Edges
1 3 2.5
2 3 7
3 4 9
*Partition colours
*Vertices 4
1
2
"""

CYTOSCAPE = """{"data": {"name": "roads"}, "elements": {"nodes": [
{"data": {"id": "0", "name": "a"}, "position": {"x": 2, "y": 11}}, {"data": {"id": "b"}},
{"data": {"id": "c"}}, {"data": {"id": "d"}}],
"edges": [{"data": {"source": "0", "target": "b", "weight": 4}},
{"data": {"source": "0", "target": "c", "weight": 2.5}},
{"data": {"source": "b", "target": "c", "weight": 7}},
{"data": {"source": "c", "target": "d", "weight": "9"}}]}}"""

# These put the vertex a at (2, −11), with y upwards.
DRAWN = {"yed": YED, "gexf": GEXF, "gml": GML, "dot": DOT, "pajek": PAJEK, "cytoscape": CYTOSCAPE}


def _links(template, ends):
    pairs = [(0, 1, 4), (0, 2, 2.5), (1, 2, 7), (2, 3, 9)]
    return ",".join(template % (ends[a], ends[b], length) for a, b, length in pairs)


_LINK = '{"source": %s, "target": %s, "value": %s}'
_QUOTED = ['"a"', '"b"', '"c"', '"d"']
_NAMES = '[{"name": "a"}, {"name": "b"}, {"name": "c"}, {"name": "d"}]'
_MTX = "%%MatrixMarket matrix "

SAMPLES = {name: (text, LETTERED) for name, text in DRAWN.items()} | {
    "d3 by place": (f'{{"nodes": {_NAMES}, "links": [{_links(_LINK, range(4))}]}}', LETTERED),
    "d3 by name": (f'{{"nodes": {_NAMES}, "links": [{_links(_LINK, _QUOTED)}]}}', LETTERED),
    "d3 by place, with ids": (
        f'{{"nodes": {_NAMES.replace("name", "id")}, "links": [{_links(_LINK, range(4))}]}}',
        LETTERED,
    ),
    "d3 by place, with numbers as names": (
        '{"nodes": [{"name": 1}, {"name": 2}, {"name": 3}, {"name": 4}], "links": ['
        + _links(_LINK, range(4))
        + "]}",
        NUMBERED,
    ),
    "d3 by number": ('{"nodes": [4, 3, 2, 1], "edges": [' + _links(_LINK, [1, 2, 3, 4.0]) + "]}", NUMBERED),
    "d3 after a simulation": (
        '{"links": [' + _links(_LINK, [f'{{"id": {name}}}' for name in _QUOTED]) + "]}",
        LETTERED,
    ),
    "vis, with slips": (
        '// Roads\n{"Edges": [' + _links('{"from": %s, "to": %s, "length": %s}', _QUOTED) + ",]}",
        LETTERED,
    ),
    "graphology": (
        '{"nodes": [{"key": "a"}], "edges": ['
        + _links('{"source": %s, "target": %s, "attributes": {"weight": %s}}', _QUOTED)
        + "]}",
        LETTERED,
    ),
    "cytoscape list": (
        '[{"data": {"id": "a"}}, ' + _links(f'{{"data": {_LINK}}}', _QUOTED) + "]",
        LETTERED,
    ),
    "json lines": (_links(_LINK, _QUOTED).replace("},", "}\n"), LETTERED),
    "json triples": (f"[{_links('[%s, %s, %s]', _QUOTED)}]", LETTERED),
    "json matrix": ("[[0,4,2.5,0],[4,0,7,0],[2.5,7,0,9],[0,0,9,null]]", NUMBERED),
    "pajek lists": ("*vertices 4\n*Arcslist\n1 2 3\n*Edgeslist\n3 2 4\n", UNIT),
    "pajek default": ("*Vertices 4\n*Edges\n1 2\n1 3 1\n2 3 c Red\n3 4\n", UNIT),
    "pajek from 0": ("*Vertices 4\n0 1\n1 2\n2 3\n3 4\n*Edges\n0 1\n0 2\n1 2\n2 3\n", UNIT),
    "pajek matrix": ("*Vertices 4\n*Matrix\n0 4 2.5 0\n4 0 7 0\n2.5 7\n0 9\n0 0 9 0.0\n", NUMBERED),
    "pajek two modes": ("*Vertices 4 2\n*Matrix\n4 0\n7 9\n", {"1 3": 4, "2 3": 7, "2 4": 9}),
    "mtx": (_MTX + "coordinate real symmetric\n%\n4 4 4\n2 1 4\n3 1 2.5\n3 2 7\n4 3 9\n", NUMBERED),
    "mtx general": (_MTX + "coordinate real general\n4 4 5\n2 1 4\n1 2 5\n3 1 2.5\n3 2 7\n4 3 9\n", NUMBERED),
    "mtx sizes in a comment": (
        "%MatrixMarket matrix coordinate pattern\n% 4 4 4\n2 1\n3 1\n3 2\n4 3\n",
        UNIT,
    ),
    "mtx complex": (_MTX + "coordinate complex hermitian\n2 2 1\n2 1 3 -4\n", {"1 2": 5}),
    "mtx array": (
        _MTX
        + "array real symmetric\n4 4\n"
        + "\n".join(["0", "4", "2.5", "0", "0", "7", "0", "0", "9", "0"]),
        NUMBERED,
    ),
    "mtx skew array": (_MTX + "array real skew-symmetric\n4 4\n4\n2.5\n0\n7\n0\n9\n", NUMBERED),
    "mtx rectangle": (_MTX + "coordinate integer general\n1 2 2\n1 1 3\n1 2 5\n", {"C1 R1": 3, "C2 R1": 5}),
    "mtx rectangular array": (_MTX + "array real general\n1 2\n3\n5\n", {"C1 R1": 3, "C2 R1": 5}),
    "mtx without a banner": ("4 4 4\n2 1\n3 1\n3 2\n4 3\n", UNIT),
    "mtx with values, without a banner": ("4 4 3\n2 1 5\n3 2 6\n3 4 7\n", {"1 2": 5, "2 3": 6, "3 4": 7}),
    "metis": ("% A comment\n4 4\n2 3\n1 3\n1 2 4\n3\n", UNIT),
    "metis lengths": ("4 4 001\n2 4 3 2.5\n1 4 3 7\n%\n1 2.5 2 7 4 9\n3 9\n", NUMBERED),
    "metis sizes and constraints": ("4 4 110 2\n9 5 6 2 3\n9 1 1 1 3\n9 1 1 1 2 4\n9 1 1 3\n", UNIT),
    "metis blank line": ("4 2\n3\n\n% A comment\n1 4\n3\n", {"1 3": 1, "3 4": 1}),
    "dimacs": ("c Roads\nc\np sp 4 5\na 1 2 4\na 2 1 4\nc More\na 1 3 2.5\na 2 3 7\na 3 4 9\n", NUMBERED),
    "dimacs edges": ("p edge 4 4\nn 1 5\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n", UNIT),
    "dimacs flow": ("p min 2 1\nn 1 5\nn 2 -5\na 1 2 0 10 3\n", {"1 2": 3}),
    "pace": ("p tw 4 4\n1 2\n1 3\n2 3\n3 4\n", UNIT),
    "tntp": (
        "<NUMBER OF NODES> 4\t\n<NUMBER OF LINKS> 4\n<END OF METADATA>\n\n~ Init node\tTerm node\t;\n"
        "\t1\t2\t900\t4\t1\t;\n1 3 900 2.5 1;\n2 3 900 7 1 ;\n3 4 900 9 1 ;\n",
        NUMBERED,
    ),
    "tntp with gaps": ("<NUMBER OF NODES> 2\n<END OF METADATA>\n10 700 900 4 ;\n", {"10 700": 4}),
    "p-median": (" 4 5 2\n 1 2 1\n 1 3 2.5\n 2 3 7\n 3 4 9\n 2 1 4\n", NUMBERED),
    "cedge": ("0 1 2 4\n1 1 3 2.5\n2 2 3 7\n3 3 4 9\n", NUMBERED),
    "snap": ("# Directed graph\n# FromNodeId\tToNodeId\n1\t2\n1\t3\n2\t3\n3\t4\n", UNIT),
    "konect": ("% asym posweighted\n% 4 4 4\n1 2\t4 1700\n1 3\t2.5 1701\n2 3\t7 1702\n3 4\t9\n", NUMBERED),
    "konect bipartite": ("% bip unweighted\n1 1\n1 2\n", {"L1 R1": 1, "L1 R2": 1}),
    "sizes, edges first": ("% sym\n4 4 4\n1 2\n1 3\n2 3\n3 4\n", UNIT),
    "contest": ("4 4\n1 2 4\n1 3 2.5\n2 3 7\n3 4 9\n", NUMBERED),
    "matrix": (",a,b,c,d\na,0,4,2.5,0\nb,4,0,7,0\nc,2.5,7,0,9\nd,0,0,9,0\n", LETTERED),
    "matrix with a title": (
        "Distances\n\nkm;A;B;C;Dee\na;-;4;2,5;\nb;4;-;7;\nc;2,5;7;-;9\nd;;;9;-\n",
        LETTERED,
    ),
    "matrix with totals": (
        ",a,b,c,d,Total\na,0,4,2.5,0,6.5\nb,4,0,7,0,11\nc,2.5,7,0,9,18.5\nd,0,0,9,0,9\nTotal,6.5,11,18.5,9,45",
        LETTERED,
    ),
    "matrix off the corner": (",,a,b,c,d\n,a,0,4,2.5,0\n,b,4,0,7,0\n,c,2.5,7,0,9\n,d,0,0,9,0\n", LETTERED),
    "matrix from R": (
        '"a" "b" "c" "d"\n"a" 0 4 2.5 NA\n"b" 4 0 7 NA\n"c" 2.5 7 0 9\n"d" NA NA 9 0',
        LETTERED,
    ),
    "matrix with column labels": ("a,b,c,d\n0,4,2.5,inf\n4,0,7,inf\n2.5,7,0,9\ninf,inf,9,0\n", LETTERED),
    "matrix with row labels": ("4\na 0 4 2.5 0\nb 4 0 7 0\nc 2.5 7 0 9\nd 0 0 9 0\n", LETTERED),
    "matrix without labels": ("0 4 2.5 0\n4 0 7 0\n2.5 7 0 9\n0 0 9 0\n", NUMBERED),
    "matrix with a diagonal": ("5 4 2.5 0\n4 5 7 0\n2.5 7 5 9\n0 0 9 5\n", NUMBERED),
    "matrix with a blank diagonal": (",4,2.5,\n4,,7,\n2.5,7,,9\n,,9,\n", NUMBERED),
    "upper triangle of a star": ("a,4,4,5\nb,0,0\nc,0\nd\n", {"a b": 4, "a c": 4, "a d": 5}),
    "matrix of three": ("0,1,1\n1,0,0\n1,0,0\n", {"1 2": 1, "1 3": 1}),
    "matrix of two": (",a,b\na,0,3\nb,3,0\n", {"a b": 3}),
    "matrix from pandas": (",1,2,3,4\n1,0,1,1,0\n2,1,0,1,0\n3,1,1,0,1\n4,0,0,1,0\n", UNIT),
    "matrix with numbered columns": ("1,2,3,4\n0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n", UNIT),
    "upper triangle, trimmed": (",b,c,d\na,4,2.5,0\nb,,7,0\nc,,,9\n", LETTERED),
    "matrix of flags": (",a,b\na,False,True\nb,True,False\n", {"a b": 1}),
    "lower triangle": (",a,b,c,d\na\nb,4\nc,2.5,7\nd,0,0,9\n", LETTERED),
    "lower triangle, trimmed": ("\ta\tb\tc\nb\t4\nc\t2.5\t7\nd\t0\t0\t9\n", LETTERED),
    "lower triangle and diagonal": ("0\n4 0\n2.5 7 0\n0 0 9 0\n", NUMBERED),
    "lower triangle alone": ("4\n2.5 7\n0 0 9\n", NUMBERED),
    "lower triangle with row labels": ("a\nb 4\nc 2.5 7\nd 0 0 9\n", LETTERED),
    "upper triangle": (",a,b,c,d\na,,4,2.5,\nb,,,7,\nc,,,,9\nd,,,,\n", LETTERED),
    "upper triangle without labels": (",4,2.5,0\n,,7,0\n,,,9\n,,,\n", NUMBERED),
    "upper triangle and diagonal": ("0 4 2.5 0\n0 7 0\n0 9\n0\n", NUMBERED),
    "upper triangle alone": ("4 2.5 0\n7 0\n9\n", NUMBERED),
    "lower triangle of three": ("4\n2.5 7\n", {"1 2": 4, "1 3": 2.5, "2 3": 7}),
    "lower triangle with gaps by the diagonal": ("a\nb 0\nc 5 0\nd 6 7 0\n", {"a c": 5, "a d": 6, "b d": 7}),
    "upper triangle with gaps by the diagonal": ("a 0 5 6\nb 0 7\nc 0\nd\n", {"a c": 5, "a d": 6, "b d": 7}),
    "matrix of a flow network": (
        ",source,a,sink\nsource,0,4,0\na,0,0,7\nsink,0,0,0\n",
        {"a source": 4, "a sink": 7},
    ),
    "contest without lengths": ("4 5\n1 2\n1 3\n2 3\n3 4\n4 2\n", UNIT | {"2 4": 1}),
    "mtx with the entries first": (
        _MTX + "coordinate pattern general\n% 2 3 3\n1 2\n2 3\n",
        {"1 2": 1, "2 3": 1},
    ),
    "mtx with a negative diagonal": (_MTX + "coordinate real general\n2 2 2\n1 1 -3\n1 2 3\n", {"1 2": 3}),
    "pajek from Infomap": ("*Vertices 4\n*Links 4\n1 2 4\n1 3 2.5\n2 3 7\n3 4 9\n", NUMBERED),
    "pajek with a curve": ("*Vertices 2\n*Arcs\n1 2 a1 -130 k1 0.6\n", {"1 2": 1}),
    "graphml with a key for the wrong kind": (
        '<graphml><key id="d0" for="node" attr.name="length"/>'
        '<edge source="a" target="b"><data key="d0">4</data></edge></graphml>',
        {"a b": 4},
    ),
    "json split by pandas": (
        '{"columns": ["length", "from", "to"], "index": [0, 1], "data": [[4, 1, 2], [7, 2, 3]]}',
        {"1 2": 4, "2 3": 7},
    ),
    "json multigraph edges": ('[["a", "b", 0, {"weight": 5}], ["a", "b", 1, {"weight": 4}]]', {"a b": 4}),
}
