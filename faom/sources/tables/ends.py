"""The names that headers give to the two ends of an edge."""

import re
from collections.abc import Sequence

from faom.rules.columns import stem

_THING = "(?:node|vertex|point|station|city|airport)?(?:id|name|no|label|code)?"
_PAIRS = [
    (re.compile(f"{_THING}{tail}{_THING}"), re.compile(f"{_THING}{head}{_THING}"))
    for tail, head in [
        ("source", "(?:target|destination|dest|sink)"),
        ("from", "to"),
        ("src", "(?:dst|dest|tgt|trg|target)"),
        ("(?:origin|orig)", "(?:destination|dest)"),
        ("(?:node|vertex)[1a]", "(?:node|vertex)[2b]"),
        ("init", "term"),
        # The rest could be the labels of an edge as well.
        ("(?:start|begin)", "(?:end|finish)"),
        ("tail", "head"),
        ("parent", "child"),
        ("u", "v"),
        ("i", "j"),
    ]
]
_CERTAIN = 6


def named_ends(row: Sequence[str], *, certain: bool = False) -> tuple[int, int] | None:
    """The columns that a header names as the ends. With `certain`, only by names that no vertex would have."""
    stems = [stem(cell) for cell in row[:200]]
    for pair in _PAIRS[:_CERTAIN] if certain else _PAIRS:
        tails, heads = ([i for i, name in enumerate(stems) if end.fullmatch(name)] for end in pair)
        if tails and heads:
            return tails[0], heads[0]
    return None
