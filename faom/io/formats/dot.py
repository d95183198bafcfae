"""Graphviz's DOT language."""

import re
from dataclasses import dataclass, field
from itertools import pairwise, product

from faom.io.escapes import unescape_entities
from faom.io.formats.tokens import Tokens
from faom.io.source import Source
from faom.limits import MAX_IMPLIED, check_limit, check_nesting
from faom.normalize.draft import Draft, DraftBuilder
from faom.normalize.values import is_number, without_unit

_COMMENT = r"//.*+|\#.*+|/\*[\s\S]*?(?:\*/|\Z)"
_TOKEN = re.compile(
    rf'(?:\s++|{_COMMENT})*+(?:"(?P<text>(?:[^"\\]++|\\[\s\S])*+)"'
    r"|(?P<word>-?(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++)?(?![\w.])|[\w.\x80-\U0010ffff]++)|(?P<sign>--|->|.)|(?P<end>))"
)
# A default is copied to every later vertex or edge, so those about drawing are dropped and the rest capped.
_DRAWING = re.compile(r".*(color|style|font\w*|shape|arrow\w*|url|href|tooltip)|_\w+_", re.I)
MAX_DEFAULTS = 50

Values = dict[str, str]


class _Markup(str):
    """The text of an HTML label, in which a backslash escapes nothing."""


def is_dot(source: Source) -> bool:
    return source.starts_with(
        r'(strict\s+)?(di)?graph\b\s*+("[^"]*"|[^\s{,;]*+)\s*+(//.*+\s*+)*+\{', comments=_COMMENT
    )


@dataclass
class _Parser:
    tokens: Tokens
    strict: bool = False
    edge_rows: dict[tuple[str, str], int] = field(default_factory=dict)  # In a strict graph, by their ends.
    own_defaults: dict[str, dict[str, Values]] = field(default_factory=dict)  # What each subgraph has set.
    builder: DraftBuilder = field(default_factory=DraftBuilder)
    subgraphs: dict[str, dict[str, None]] = field(default_factory=dict)
    expanded: int = 0

    def expand(self, count: int) -> None:
        """Count the vertices and edges that subgraphs stand for beyond what the text spells out."""
        self.expanded += max(count, 0)
        check_limit(self.expanded, MAX_IMPLIED, "edges and vertices implied by subgraphs")

    def keyword(self, *words: str) -> str:
        """Take the next token if it is one of these words."""
        found = self.tokens.kind == "word" and self.tokens.value.lower() in words
        return self.tokens.take().lower() if found else ""

    def name(self) -> str:
        tokens = self.tokens
        if tokens.kind == "word":
            return tokens.take()
        if tokens.kind == "sign" and tokens.value == "<":
            return self.markup()
        parts: list[str] = []
        while not parts or tokens.skip("+"):
            if tokens.kind != "text":
                tokens.refuse("a name")
            parts.append(tokens.take().replace("\\\n", "").replace('\\"', '"'))
        return "".join(parts).strip()

    def markup(self) -> str:
        """The text of an HTML label."""
        tokens, depth = self.tokens, 1
        for bracket in re.compile("[<>]").finditer(tokens.text, tokens.end):
            depth += 1 if bracket[0] == "<" else -1
            if not depth:
                text = re.sub(r"<[^<>]*>", " ", tokens.text[tokens.end : bracket.start()])
                tokens.end = bracket.end()
                tokens.take()
                return _Markup(" ".join(unescape_entities(text).split()))
        tokens.refuse("a closed HTML label")

    def attributes(self) -> Values:
        values = {}
        while self.tokens.skip("["):
            while not self.tokens.skip("]"):
                name = self.name()
                value = self.name() if self.tokens.skip("=") else "true"
                if not _DRAWING.fullmatch(name[:80]):
                    values[name] = value
                self.tokens.skip(",", ";")
        return values

    def block(self, inherited: dict[str, Values], own: dict[str, Values], depth: int) -> dict[str, None]:
        """Read the statements between braces, and give the vertices that they name.

        `own` has the defaults that earlier blocks of the same subgraph set, and gains this block's.
        """
        check_nesting(depth)
        if not self.tokens.skip("{"):
            self.tokens.refuse("'{'")
        defaults = {kind: _capped(values | own.get(kind, {})) for kind, values in inherited.items()}
        members = dict[str, None]()
        while not self.tokens.skip("}"):
            if kind := self.keyword("node", "edge", "graph"):
                if self.tokens.skip("="):
                    self.name()
                own[kind] = _capped(own.get(kind, {}) | self.attributes())
                defaults[kind] = _capped(defaults[kind] | own[kind])
            elif not self.tokens.skip(";", ","):
                members |= self.statement(defaults, depth)
        return members

    def statement(self, defaults: dict[str, Values], depth: int) -> dict[str, None]:
        line, arrow = self.tokens.line, False
        is_block = self.tokens.value.lower() in ("{", "subgraph") and self.tokens.kind != "text"
        groups = [self.group(defaults, depth)]
        while self.tokens.kind == "sign" and self.tokens.value in ("--", "->"):
            arrow = self.tokens.take() == "->"
            groups.append(self.group(defaults, depth))
        values = self.attributes()
        if len(groups) == 1 and not is_block:
            for vertex in groups[0]:
                self.builder.vertex(vertex, values, line)
        for tails, heads in pairwise(groups):
            self.expand(len(tails) * len(heads) - len(tails) - len(heads))
            for tail, head in product(tails, heads):
                self.edge(tail, head, defaults["edge"], values, line, arrow)
        return {vertex: None for group in groups for vertex in group}

    def edge(self, tail: str, head: str, defaults: Values, values: Values, line: int, arrow: bool) -> None:
        """Add an edge. In a strict graph, a repeated edge only sets attributes of the first."""
        count = row = len(self.builder.edge_lines)
        if self.strict:
            row = self.edge_rows.setdefault((tail, head) if arrow or tail < head else (head, tail), count)
        if row == count:
            self.builder.edge(tail, head, defaults | values, line, arrow)
        else:
            for name, value in values.items():
                self.builder.edge_columns[name][row] = value

    def group(self, defaults: dict[str, Values], depth: int) -> dict[str, None]:
        """The vertices on one side of an edge: a subgraph, or names with commas between them."""
        tokens, members, own = self.tokens, dict[str, None](), dict[str, Values]()
        if self.keyword("subgraph") and tokens.value != "{":
            name = self.name()
            members, own = self.subgraphs.setdefault(name, {}), self.own_defaults.setdefault(name, {})
            self.expand(len(members))
            if tokens.value != "{":
                return members
        if tokens.kind == "sign" and tokens.value == "{":
            members |= self.block(defaults, own, depth + 1)
            return members
        while not members or tokens.skip(","):
            line, name = tokens.line, self.name()
            if tokens.skip("="):  # An attribute of the graph.
                self.name()
                break
            while tokens.skip(":"):  # A port.
                self.name()
            if name not in self.builder.numbers:
                self.builder.vertex(name, defaults["node"], line)
            members[name] = None
        return members


def _capped(values: Values) -> Values:
    return dict(list(values.items())[-MAX_DEFAULTS:])


def _label_text(label: str, vertex: str, graph: str) -> str:
    """A label as Graphviz draws it, on one line."""
    if not isinstance(label, _Markup):
        meanings = {"N": vertex, "G": graph, "n": " ", "l": " ", "r": " "}
        label = unescape_entities(re.sub(r"\\(.)", lambda code: meanings.get(code[1], code[1]), label))
    return " ".join(label.split())


def read_dot(source: Source) -> Draft:
    parser = _Parser(Tokens(source, _TOKEN))
    parser.strict = bool(parser.keyword("strict"))
    if not parser.keyword("graph", "digraph"):
        parser.tokens.refuse("'graph' or 'digraph'")
    title = parser.name() if parser.tokens.value != "{" else ""
    parser.block({"node": {}, "edge": {}, "graph": {}}, {}, 1)
    if parser.keyword("strict", "graph", "digraph"):
        source.report.note("Only the file's first graph was read.")
    draft = parser.builder.draft()
    draft.redeclared = 0  # DOT lets statements add to a vertex.
    draft.edges.native_column = "len"
    draft.edges.defaults = {"len": 1, "weight": 1}
    labels = draft.vertices.columns.get("label", {})
    for v, label in labels.items():
        labels[v] = _label_text(label, str(draft.ids[v]), title)
    if len(draft.edges.columns.get("label", ())) == draft.edges.size > 0 and all(
        map(is_number, without_unit(draft.edges.cells("label"))[0])
    ):
        draft.edges.fallback_column = "label"
    return draft
