"""Parse JSON leniently: comments, trailing commas and JSON Lines are accepted, and nesting is limited."""

import json
import re
from typing import Any

import numpy as np

from faom.errors import InputError
from faom.limits import check_nesting

_STRING = r'"(?:[^"\\]++|\\.)*+"'


def parse_json(text: str) -> Any:
    """Return the parsed document, or for JSON Lines a list of them. Raise `InputError` if it is broken."""
    if re.search(r"\\u[dD][89a-fA-F]", text):  # Half a surrogate pair is no character, and cannot be printed.
        pair = r"(\\\\|\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w)|\\u[dD][89a-fA-F]\w\w"
        text = re.sub(pair, lambda found: found[1] or "\ufffd", text)
    check_nesting(_depth(text))
    try:
        try:
            return json.loads(text, strict=False)
        except json.JSONDecodeError as error:
            if error.msg == "Extra data":  # JSON Lines.
                return json.loads(
                    "[" + re.sub(r"(?<=[}\]])(?=[ \t]*\n\s*[{\[])", ",", text) + "]", strict=False
                )
            return json.loads(_as_strict_json(text), strict=False)
    except json.JSONDecodeError as error:
        cause = (
            "it is cut short"
            if error.pos >= len(error.doc.rstrip())
            else error.msg.removesuffix(" at").lower()
        )
        raise InputError(
            f"The JSON is broken at line {error.lineno}, column {error.colno}: {cause}."
        ) from None
    except ValueError:
        raise InputError("The JSON holds a number with too many digits.") from None


def _depth(text: str) -> int:
    """How deep the brackets outside strings go."""
    codes = np.frombuffer(re.sub(_STRING + "?", "", text).encode(), np.uint8) | 32  # Makes [ ] into { }.
    brackets = codes[(codes == ord("{")) | (codes == ord("}"))]
    steps = ord("|") - brackets.astype(np.int8)  # The code of | lies between theirs.
    return int(np.cumsum(steps, dtype=np.int32).max(initial=0))


def _as_strict_json(text: str) -> str:
    """Blank out the comments and trailing commas that JavaScript allows."""
    extensions = rf"({_STRING}?)|//.*|/\*[\s\S]*?(?:\*/|\Z)|,(?=\s*[\]}}])"
    return re.sub(extensions, lambda found: found[1] or re.sub(".", " ", found[0]), text)
