"""XML as a stream of small elements, with line numbers, without namespaces, and with no entities."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from faom.errors import InputError
from faom.limits import MAX_NESTING, check_nesting
from faom.parallel import Progress

CHUNK = 1 << 18
MAX_TEXT = 1 << 20  # No label or number is longer, so an element keeps no more.

_ENDED = (expat.errors.XML_ERROR_NO_ELEMENTS, expat.errors.XML_ERROR_UNCLOSED_TOKEN)


@dataclass(slots=True)
class Element:
    tag: str
    attributes: dict[str, str]
    line: int
    text: str = ""
    children: list[Element] = field(default_factory=list)

    def within(self, tag: str) -> Iterator[Element]:
        """The descendants with this tag, in document order."""
        for child in self.children:
            if child.tag == tag:
                yield child
            if child.children:
                yield from child.within(tag)

    def required(self, attribute: str) -> str:
        if not (value := self.attributes.get(attribute, "").strip()):
            raise InputError(f"At line {self.line}, <{self.tag}> has no {attribute}.")
        return value


def _refuse_entity(*_: object) -> None:
    raise InputError(
        "The XML declares entities or attribute defaults, which are refused because they can expand."
    )


def _parser() -> expat.XMLParserType:
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.EntityDeclHandler = parser.AttlistDeclHandler = _refuse_entity
    return parser


def _spans(parser: expat.XMLParserType, start: int, end: int) -> Iterator[slice]:
    """Yield slices to feed the parser. They double within a huge token, which it rescans with each one."""
    size = CHUNK
    while start < end:
        reached = parser.CurrentByteIndex
        yield slice(start, start + size)
        start += size
        size = 2 * size if parser.CurrentByteIndex == reached else CHUNK


def check_xml(data: bytes, check_cancelled: Callable[[], None]) -> None:
    """Refuse entities and deep nesting in what another parser will read. Other faults are left to it."""
    parser, depth = _parser(), 0

    def start(*_: object) -> None:
        nonlocal depth
        depth += 1
        if depth > MAX_NESTING:
            check_nesting(depth)

    def end(_: str) -> None:
        nonlocal depth
        depth -= 1

    parser.StartElementHandler, parser.EndElementHandler = start, end
    for span in _spans(parser, 0, len(data)):
        try:
            parser.Parse(data[span])
        except InputError:
            raise
        except (expat.ExpatError, LookupError, ValueError):
            return
        check_cancelled()


def elements(text: str, tags: Collection[str], progress: Progress) -> Iterator[Element]:
    """Yield the elements with these tags in document order, nested ones apart from their parents."""
    start_at = len(text) - len(text.lstrip())
    parser, skipped_lines = _parser(), text.count("\n", 0, start_at)
    path: list[Element | None] = [None]  # None stands for an element outside all that are wanted.
    opened: list[Element] = []
    closed: list[Element] = []

    def start(name: str, attributes: dict[str, str]) -> None:
        if len(path) > MAX_NESTING:
            check_nesting(len(path))
        element = Element(
            name.rpartition(":")[2].lower(), attributes, parser.CurrentLineNumber + skipped_lines
        )
        if element.tag in tags:
            opened.append(element)
        elif path[-1] is not None:
            path[-1].children.append(element)
        path.append(element if element.tag in tags or path[-1] is not None else None)

    def end(_: str) -> None:
        if path.pop() is not None and path[-1] is None:
            closed.extend(opened)
            opened.clear()

    def characters(data: str) -> None:
        if path[-1] is not None and not path[-1].children and len(path[-1].text) < MAX_TEXT:
            path[-1].text += data

    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, characters
    for span in _spans(parser, start_at, len(text)):
        try:
            parser.Parse(text[span], span.stop >= len(text))
        except expat.ExpatError as error:
            location = f"line {error.lineno + skipped_lines}, column {error.offset + 1}"
            cut = len(path) > 1 and expat.ErrorString(error.code) in _ENDED
            cause = "it is cut short" if cut else expat.ErrorString(error.code)
            raise InputError(f"The XML is broken at {location}: {cause}.") from None
        yield from closed
        closed.clear()
        progress(span.start / len(text))
