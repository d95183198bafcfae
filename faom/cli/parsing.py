"""An argument parser whose complaints are one line, like any other bad input."""

from argparse import ArgumentParser, RawDescriptionHelpFormatter
from textwrap import dedent, indent
from typing import NoReturn

from faom.errors import InputError


class Parser(ArgumentParser):
    def __init__(self, prog: str, usage: str, description: str, examples: str) -> None:
        super().__init__(
            prog,
            usage,
            description,
            epilog="examples:" + indent(dedent(examples), "  "),
            formatter_class=RawDescriptionHelpFormatter,
            allow_abbrev=False,  # A new flag would break somebody's abbreviation.
        )

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See `{self.prog} --help`.")
