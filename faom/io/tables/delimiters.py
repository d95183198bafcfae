"""Which delimiter a text has: the one under which its rows agree in width and its columns make sense."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from faom.io.tables.ends import named_ends
from faom.io.tables.evidence import Fit, best_fit
from faom.io.tables.grid import non_blank
from faom.normalize.length_words import quantity_of
from faom.normalize.profiles import kind_of

COMMENT_MARKS = ("#", "%", "//")

# A character that is rare within names is likelier to be the delimiter.
_PRIORS = {"\t": 3, ";": 2.5, "|": 2.5, ",": 1, " ": 0}
_MIXED_PRIOR = 0.5
_NO_EVIDENCE = 4  # The score of rows in which no two columns are believable ends, as in a matrix.
_CLEAR_LEAD = 2

_OPENING_COMMENTS = re.compile(r"(?:\s*+(?:[#%]|//)[^\r\n]*+)*+")
_QUOTED = re.compile(r'(^[#%].*)|(?<![^\s,;|])"(?:[^"]++|"")*+"', re.M)
_JOINERS = (r"<?[-=]+>|--|[→↔⇒]", ",", ";", " [-–—] ", " to ", "[-–—]", ":", "/", " ")


class Mixed(NamedTuple):
    """Lines such as "a,b 5", "(a, b): 5" and "a-b=5", whose ends are joined by a sign of their own."""

    joiner: str

    @property
    def pattern(self) -> re.Pattern[str]:
        """Matches a line. Groups 1 and 2 are the ends, and group 4 is any length."""
        end = rf"""["']?((?:(?!{self.joiner})[^\t\n,;:=|()\[\]{{}}"']){{1,200}}?)["']?"""
        digits = r"\d++(?:\.\d*+)?" if self.joiner == "," else r"\d++(?:[.,]\d*+)?"
        length = rf"(?P<gap> *+[,;:=|\t(\[] *+| ++(?:- ++)?)(-?(?:{digits}|\.\d++)(?:[eE][-+]?\d++)?)[)\]]?"
        joiner = " ++" if self.joiner == " " else f" ?(?:{self.joiner}) *+"
        return re.compile(
            rf"^ *+(?:[-*•] |\d+[.)] )?[(\[{{]? *+{end}{joiner}{end} ?[)\]}}]?(?:{length})?[ \t,;]*+$", re.M
        )

    def tabbed(self, text: str) -> str:
        """The text with tabs between the ends and the length, and in a header."""
        text = re.sub(r"\r\n?", "\n", text)
        first = text.lstrip("\n").partition("\n")[0]
        if header := _header_words(first):
            text = text.replace(first, "\t".join(header), 1)
        return self.pattern.sub(r"\1\t\2\t\4", text)


class Choice(NamedTuple):
    """A delimiter, and one that fits nearly as well, if any."""

    delimiter: str | Mixed
    rival: str | None = None


def choose_delimiter(text: str, lists_edges: bool, may_be_mixed: bool) -> Choice:
    """Judge each delimiter on the first lines. With `lists_edges`, believable ends count in its favour."""
    lines = _sample(text)
    splits = {mark: [_cells(line, mark) for line in lines] for mark in _PRIORS}
    if any("\t" in line for line in lines):
        if _tabs_only_align(splits["\t"]):
            del splits["\t"]
        elif not any(" " in line for line in lines) and _split_share(splits["\t"]) >= 0.5:
            del splits[" "]
    mixed = _best_mixed(lines) if may_be_mixed else None
    for mark, rows in splits.items() if not (mixed and _header_words(lines[0])) else ():
        if mark != " " and any(rows[-1][1:]) and any(named_ends(row, certain=True) for row in rows[:20]):
            return Choice(mark)
    body = slice(len(lines) // 3, None)  # Past any title.
    usable = [mark for mark, rows in splits.items() if _split_share(rows[body]) >= 0.5]
    usable = usable or [mark for mark, rows in splits.items() if _split_share(rows) >= 0.5]
    if len(usable) < 2 and not mixed:
        return Choice(usable[0] if usable else " ")
    judged = {mark: _score(splits[mark], mark, lists_edges) for mark in usable}
    best = max(usable, key=lambda mark: _PRIORS[mark] + judged[mark][0], default=" ")
    if not mixed:
        return Choice(best)
    delimiter, score, fit = mixed
    plain_score, plain = judged.get(best, (0, None))
    believable = plain is not None and plain.alike and plain.joined > 0.5
    lead = _MIXED_PRIOR + score - _PRIORS[best] - plain_score
    if believable and lead <= 0:
        return Choice(best)
    unclear = (believable and lead < _CLEAR_LEAD and len(splits[best][-1]) == 2) or delimiter.joiner == " "
    return Choice(delimiter, best if unclear and not fit.shared else None)


def mixed_delimiter(text: str) -> Mixed:
    """The likeliest way in which the ends are joined, for a text that is known to have mixed delimiters."""
    found = _best_mixed(_sample(text))
    return found[0] if found else Mixed(",")


def _best_mixed(lines: list[str]) -> tuple[Mixed, float, Fit] | None:
    """The best joiner whose ends have values in common or make a star, with its score and those ends."""
    found = []
    for mixed, rows in _mixed_splits(lines):
        score = _score(rows, "\t", True)[0]
        fit = best_fit([row[:2] for row in rows])
        if fit and (fit.shared or (fit.alike and fit.simple == fit.joined == 1)):
            found.append((mixed, score, fit))
    return max(found, key=lambda item: item[1], default=None)


def _sample(text: str) -> list[str]:
    """The first lines that are not blank or comments, with whatever is in quotes made one word."""
    comments = _OPENING_COMMENTS.match(text)
    start = comments.end() if comments and comments.end() < len(text.rstrip()[: comments.end() + 1]) else 0
    head = re.sub(r"\r\n?", "\n", text[start : start + (1 << 18)])
    head = _QUOTED.sub(lambda found: found[1] or re.sub(r"[^\w.]", "_", found[0][1:-1]) or "_", head)
    lines = [line for line in head.split("\n") if line.strip(" \t,;")]
    lines = [line for line in lines if not line.lstrip().startswith(COMMENT_MARKS)] or lines or [""]
    return [re.sub(r"(?<=[,;]) +", "", line[:2000]) for line in lines[:100]]


def _cells(line: str, mark: str) -> list[str]:
    return line.partition(" # ")[0].split() if mark == " " else [cell.strip() for cell in line.split(mark)]


def _split_share(rows: list[list[str]]) -> float:
    """The share of the rows that have more than one cell."""
    return sum(any(row[1:]) for row in rows) / len(rows)


def _tabs_only_align(rows: list[list[str]]) -> bool:
    """Whether tabs are just blanks: mixed with spaces between numbers, or doubled to line columns up."""
    if any(re.fullmatch(r"\d+ +\d+( +\S+)*", cell) for row in rows for cell in non_blank(row)[:2]):
        return True
    single_words = all(row[0] and " " not in "".join(row) for row in rows)
    return single_words and len({len(non_blank(row)) for row in rows}) == 1 < len(set(map(len, rows)))


def _header_words(line: str) -> list[str]:
    """The three words of a header such as "from,to km", or an empty list."""
    words = re.findall(r"[^\W\d][\w.]*", line[:200])
    return words if len(words) == 3 and not re.search(r"\d", line) and quantity_of(words[2]) else []


def _mixed_splits(lines: list[str]) -> Iterator[tuple[Mixed, list[list[str]]]]:
    """Yield each joiner that splits all the lines, apart from a header or title, with the rows it makes."""
    titled = len(lines) > 2 and (_header_words(lines[0]) or not re.search(r"[\d,;\t]|\w ?-", lines[0]))
    for mixed in map(Mixed, _JOINERS):
        if not mixed.pattern.match(lines[-1]):
            continue
        found = [match for line in lines[bool(titled) :] if (match := mixed.pattern.match(line))]
        gaps = {match["gap"] and (match["gap"].strip() or " ") for match in found}
        plain = (
            mixed.joiner in _PRIORS and gaps <= {mixed.joiner, None} and lines[-1].lstrip()[0] not in "([{"
        )
        # In "Route 1,Route 2" the numbers are part of the names.
        numbered = gaps == {" "} and all(re.search(r" \d+$", match[1]) for match in found)
        complete = len(found) == len(lines) - bool(titled) and (None not in gaps or len(gaps) == 1)
        if complete and not plain and not numbered:
            yield mixed, [non_blank([match[1].strip(), match[2].strip(), match[4]]) for match in found]


def _score(rows: list[list[str]], mark: str, lists_edges: bool) -> tuple[float, Fit | None]:
    """Score rows by their agreement in width, their numbers, their leftover punctuation and their ends."""
    body = rows[len(rows) // 3 :]
    width, agreeing = Counter(map(len, body)).most_common(1)[0]
    cells = [cell for row in body for cell in row[:20] if cell] or [""]
    words = [cell for cell in cells if kind_of(cell) not in ("whole", "fraction")]
    faults = sum(_fault(word, mark) for word in words)
    if all(len(row) > 1 and re.search(r"\S [\d.]+$", row[-1]) and not row[-2][-1:].isdigit() for row in body):
        faults += len(body) / 2
    regular = [row for row in rows if len(row) == width]
    fit = best_fit(regular) if lists_edges and width > 1 else None
    evidence = max(_NO_EVIDENCE, fit.score if fit else 0) - _NO_EVIDENCE
    shape = 6 * _split_share(body) + 2 * agreeing / len(body)
    numbers = 1 - len(words) / len(cells)
    return shape + 2 * numbers - 6 * faults / len(cells) + evidence * len(regular) / len(rows), fit


def _fault(cell: str, mark: str) -> float:
    """How much a cell that is no number looks as if it was split at the wrong places, from 0 to 1."""
    unbalanced = cell.count("(") != cell.count(")") or cell.count("[") != cell.count("]")
    if unbalanced or re.search(r"[\t;|]", cell) or re.fullmatch(r"[-\d.]+([ ,]+[-\d.]+)+", cell):
        return 1
    return 0.5 if mark == " " and "," in cell else 0
