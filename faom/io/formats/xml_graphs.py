"""GraphML and GEXF."""

import re

from faom.io.escapes import unescape_xml
from faom.io.source import Source
from faom.io.xml_elements import Element, elements
from faom.normalize.draft import Draft, DraftBuilder
from faom.normalize.values import as_number

_GRAPHML_ATTRIBUTES = {"id", "source", "target", "directed", "sourceport", "targetport", "yfiles.foldertype"}


def _has_root(source: Source, tag: str) -> bool:
    return source.head.startswith("<") and re.search(rf"<(\w+:)?{tag}[\s>/]", source.head, re.I) is not None


def is_graphml(source: Source) -> bool:
    return _has_root(source, "graphml")


def is_gexf(source: Source) -> bool:
    return _has_root(source, "gexf")


def _yed_values(data: Element) -> dict[str, object]:
    """The label and the centre of a shape that yEd drew."""
    values: dict[str, object] = {}
    for tag, name in (("nodelabel", "label"), ("label.text", "label"), ("edgelabel", "label")):
        if text := next((label.text.strip() for label in data.within(tag) if label.text.strip()), ""):
            values[name] = text
    if box := next(data.within("geometry"), None):
        x, y, width, height = (
            as_number(box.attributes.get(side, 0)) for side in ("x", "y", "width", "height")
        )
        values |= {"x": x + width / 2, "y": -y - height / 2}
    return values


def _graphml_values(element: Element, names: dict[str, str]) -> dict[str, object]:
    # Files written by hand often put a weight or a label on the element itself.
    values: dict[str, object] = {
        name: value for name, value in element.attributes.items() if name not in _GRAPHML_ATTRIBUTES
    }
    for data in element.children:
        if data.tag == "data" and data.children:
            values = _yed_values(data) | values
        elif data.tag == "data" and data.text.strip():
            key = data.attributes.get("key", "")
            values[names.get(key, key)] = data.text
    return values


def read_graphml(source: Source) -> Draft:
    builder, hyperedges = DraftBuilder(), 0
    names: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
    defaults: dict[str, dict[str, object]] = {"node": {}, "edge": {}}
    directed = re.search(r"edgedefault\s*=\s*.directed", source.head) is not None
    for element in elements(source.text, ("key", "node", "edge", "hyperedge"), source.progress):
        attributes = element.attributes
        if element.tag == "edge":
            tail, head = unescape_xml(element.required("source")), unescape_xml(element.required("target"))
            arrow = attributes["directed"] == "true" if "directed" in attributes else directed
            builder.edge(tail, head, _graphml_values(element, names["edge"]), element.line, arrow)
        elif element.tag == "node":
            builder.vertex(
                unescape_xml(element.required("id")), _graphml_values(element, names["node"]), element.line
            )
        elif element.tag == "key":
            key = element.required("id")
            name = attributes.get("attr.name", key)
            for kind in names:
                names[kind].setdefault(key, name)  # Files written by hand use keys meant for the other kind.
                if attributes.get("for", "all") in (kind, "all"):
                    names[kind][key] = name
                    defaults[kind] |= _default(element, name)
        else:
            hyperedges += 1
    source.report.repair("Hyperedges dropped", hyperedges)
    return _with_defaults(builder.draft(), defaults)


def _default(declaration: Element, name: str) -> dict[str, object]:
    texts = [element.text for element in declaration.within("default") if element.text.strip()]
    return {name: texts[0]} if texts else {}


def _with_defaults(draft: Draft, defaults: dict[str, dict[str, object]]) -> Draft:
    for table, kind in ((draft.vertices, "node"), (draft.edges, "edge")):
        table.defaults = defaults[kind]
        for name in defaults[kind]:
            table.columns.setdefault(name, {})
    return draft


def _gexf_values(element: Element, titles: dict[str, str], own: tuple[str, ...]) -> dict[str, object]:
    values: dict[str, object] = {name: element.attributes[name] for name in own if name in element.attributes}
    for value in element.within("attvalue"):
        key = value.attributes.get("for", value.attributes.get("id", ""))
        values[titles.get(key, key)] = value.attributes.get("value")
    for position in element.within("position"):
        values = {axis: position.attributes.get(axis) for axis in "xy"} | values
    return values


def read_gexf(source: Source) -> Draft:
    builder = DraftBuilder()
    titles: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
    defaults: dict[str, dict[str, object]] = {"node": {}, "edge": {}}
    usual = "directed" if re.search(r"defaultedgetype\s*=\s*.directed", source.head) else "undirected"
    for element in elements(source.text, ("attributes", "node", "edge"), source.progress):
        if element.tag == "edge":
            values = _gexf_values(element, titles["edge"], ("weight", "label"))
            directed = element.attributes.get("type", usual) == "directed"
            builder.edge(
                element.required("source"), element.required("target"), values, element.line, directed
            )
        elif element.tag == "node":
            builder.vertex(
                element.required("id"), _gexf_values(element, titles["node"], ("label",)), element.line
            )
        elif (kind := element.attributes.get("class", "")) in titles:
            for attribute in element.within("attribute"):
                key = attribute.required("id")
                titles[kind][key] = attribute.attributes.get("title", key)
                defaults[kind] |= _default(attribute, titles[kind][key])
    if "weight" in builder.edge_columns:
        defaults["edge"].setdefault("weight", 1)
    return _with_defaults(builder.draft(), defaults)
