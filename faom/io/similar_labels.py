"""Labels that are different text but were probably meant as one vertex."""

import re
import unicodedata
from collections.abc import Hashable, Sequence

from faom.normalize.report import Report, quoted
from faom.normalize.values import NOT_AVAILABLE

MAX_COMPARED = 200_000

_PUNCTUATION = str.maketrans("‘’“”–—", "''\"\"--")
_FLOAT = re.compile(r"\d{1,15}(\.\d*|(\.\d*)?e\+?\d{1,2})")


def canonical_label(label: str) -> str:
    """Return a label without its letter case, typography, and the ".0" that a column of floats gains."""
    if not label.isascii():
        label = unicodedata.normalize("NFKC", label).translate(_PUNCTUATION)
    label = " ".join(label.casefold().split())
    return f"{float(label):.0f}" if _FLOAT.fullmatch(label) and float(label).is_integer() else label


def report_similar_labels(ids: Sequence[Hashable], report: Report) -> None:
    """Report ids that resemble each other or a missing value, such as NA. No ids are merged."""
    labels = [] if isinstance(ids, range) else list(map(str, ids[:MAX_COMPARED]))
    if (joined := "".join(labels)).isascii() and joined.isdecimal():
        return
    first: dict[str, str] = {}
    pairs = [
        (other, label)
        for label in labels
        if (other := first.setdefault(canonical_label(label), label)) != label
    ]
    if pairs:
        example = " and ".join(map(quoted, pairs[0]))
        report.warn(f"Ids kept apart though they look like another, such as {example}: {len(pairs):,}.")
    words = [label for label in labels if not label.replace(".", "", 1).isdecimal()]
    if 0 < len(words) < len(labels) / 4 and all(
        word.lower() in NOT_AVAILABLE or word[0] == "#" for word in words
    ):
        report.warn(f"{quoted(words[0])} was read as a vertex, though the other ids are numbers.")
