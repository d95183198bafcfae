"""The pieces of HTML that sheets and keys share. Arguments are HTML unless they are called text."""

from collections.abc import Iterable, Sequence
from html import escape
from importlib.resources import files

BLANK = '<span class="blank"></span>'
WIDE_BLANK = '<span class="blank wide"></span>'


def exact(x: float) -> str:
    """A number in full. Lengths and weights have two decimals at most, so their products have four."""
    return f"{round(float(x), 4) + 0.0:,.15g}".replace("-", "−")


def table(headings: Sequence[str], rows: Iterable[Sequence[str]], kind: str = "") -> str:
    """A table in which a row's first cell is its heading. An empty heading is a blank to fill in."""

    def heading(content: str, scope: str) -> str:
        return f'<th scope="{scope}">{content}</th>' if content else "<td></td>"

    head = "".join(heading(content, "col") for content in headings)
    body = "".join(
        f"<tr>{heading(first, 'row')}{''.join(f'<td>{cell}</td>' for cell in cells)}</tr>\n"
        for first, *cells in rows
    )
    return f'<table class="{kind}"><thead><tr>{head}</tr></thead>\n<tbody>{body}</tbody></table>'


def document(title_text: str, body: str) -> str:
    """A whole page, which needs no other file and no network."""
    style = files(__package__).joinpath("print.css").read_text(encoding="utf-8")
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title_text)}</title>\n<style>\n{style}</style>\n</head>\n"
        f"<body><main>\n{body}\n</main></body>\n</html>\n"
    )
