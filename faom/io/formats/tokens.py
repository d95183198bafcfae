"""A stream of tokens with line numbers, for the parsers of GML and DOT."""

import re
from typing import NoReturn

from faom.errors import InputError
from faom.io.source import Source
from faom.normalize.report import quoted


class Tokens:
    """A lexer with one token of lookahead: `kind` is the name of the group that matched, `value` its text.

    The pattern skips what separates tokens, and always matches. At the end of the text, the kind is "end".
    """

    def __init__(self, source: Source, pattern: re.Pattern[str]) -> None:
        self.text, self.progress, self.pattern = source.text, source.progress, pattern
        self.kind = self.value = ""
        self.start = self.end = self._counted = self._reported = 0
        self._line = 1
        self.take()

    def take(self) -> str:
        """Return the next token's text, and advance."""
        taken, match = self.value, self.pattern.match(self.text, self.end)
        assert match is not None and match.lastgroup is not None
        self.kind = kind = match.lastgroup
        self.value, self.start, self.end = match[kind], match.start(kind), match.end()
        if self.end > self._reported + 200_000:
            self._reported = self.end
            self.progress(self.end / len(self.text))
        return taken

    def skip(self, *signs: str) -> bool:
        """Move past the next token if it is one of these signs."""
        found = self.kind == "sign" and self.value in signs
        if found:
            self.take()
        return found

    @property
    def line(self) -> int:
        self._line += self.text.count("\n", self._counted, self.start)
        self._counted = self.start
        return self._line

    def refuse(self, expected: str) -> NoReturn:
        found = "the file ends" if self.kind == "end" else f"there is {quoted(self.value)}"
        raise InputError(f"At line {self.line}, {found} where {expected} should be.")
