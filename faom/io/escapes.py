"""The escapes that writers apply and the readers undo."""

import html
import re

import pyarrow as pa
import pyarrow.compute as pc

# Apostrophes before the sign are part of the pattern, so that text which looks escaped survives too.
_FORMULA = r"'*[=+\-@\t\r]"
_XML_CODE = r"x(00[01][0-9A-F]|005F|FFF[EF])"


def escape_formula(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would take for a formula."""
    return "'" + text if re.match(_FORMULA, text) else text


def unescape_formulas(cells: pa.Array) -> pa.Array:
    """Undo `escape_formula`, and the ="007" by which other tools keep leading zeros."""
    cells = pc.replace_substring_regex(cells, '^="([^"]*)"$', r"\1")
    return pc.replace_substring_regex(cells, f"^'({_FORMULA})", r"\1")


def escape_for_xml(text: str) -> str:
    """Write the characters that XML cannot hold as Office does, such as _x0001_."""
    return re.sub(
        rf"[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]|_(?={_XML_CODE})", lambda c: f"_x{ord(c[0]):04X}_", text
    )


def unescape_entities(text: str) -> str:
    """Undo HTML's &amp; and &#233;, but only with their semicolon, so that "R&D&copy" stays."""
    return re.sub(r"&#?\w{1,8};", lambda entity: html.unescape(entity[0]), text) if "&" in text else text


def unescape_xml(text: str) -> str:
    return re.sub(f"_{_XML_CODE}_", lambda code: chr(int(code[1], 16)), text) if "_x" in text else text
