"""What the reader understood of a file, with a control to override each guess."""

import re
from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from faom.io.formats import FORMATS
from faom.io.options import MIXED
from faom.io.reading import Options
from faom.normalize.report import Guess, ReadError, Remedy, Report
from faom.text import counted, markdown
from faom.ui.graph_page.uploads import Upload, uploads
from faom.ui.session import Widget, widget_value

MAIN_LABELS = {"length": "Edge length", "weight": "Vertex weight"}
OTHER_LABELS = {
    "member": "File in the archive",
    "format": "Format",
    "sheet": "Sheet",
    "header": "Header row",
    "source": "Edges go from",
    "target": "Edges go to",
    "key": "Vertex id",
    "name": "Vertex name",
    "x": "x or longitude",
    "y": "y or latitude",
    "delimiter": "Separator",
    "decimal": "Decimal mark",
    "encoding": "Encoding",
}
FILL_LABELS = {"fill": "Fill missing lengths with", "fill_weight": "Fill missing weights with"}
PUNCTUATION_NAMES = {".": "point", ",": "comma", ";": "semicolon", "|": "bar"}


def preview(upload: Upload, report: Report, notices: Sequence[str], refusal: ReadError | None = None) -> None:
    option_to_fix = refusal.option if refusal else None
    if not (report.guesses or option_to_fix or upload.options != Options()):
        return
    with st.container(border=True, key="preview"):
        st.markdown(_headline(upload, report))
        if notices:
            st.caption("  \n".join(map(with_control_names, notices)))
        if upload.vertices is None and report.unread_vertex_table and not refusal:
            label = f"Use {markdown(report.unread_vertex_table)} as the vertex table"
            st.button(label, type="primary", on_click=uploads().receive_vertices, args=(upload.file,))
        main = [option for option in dict.fromkeys([*MAIN_LABELS, option_to_fix]) if option in report.guesses]
        _guesses(upload, report, main)
        _values(upload, report, option_to_fix)
        with st.expander("First edges and other guesses", key="preview_details"):
            if report.first_rows:
                st.dataframe(report.first_rows, hide_index=True, height=180, row_height=28)
            _guesses(upload, report, [o for o in OTHER_LABELS if o in report.guesses and o not in main])
        if upload.options != Options():
            st.button("Undo my overrides", on_click=uploads().reset, type="tertiary")


def remedy_buttons(remedies: Sequence[Remedy]) -> None:
    """A button for each remedy, which reads the shown file again with its options."""
    for effect, options in {remedy.effect: remedy.options for remedy in remedies}.items():
        label = markdown(effect[0].upper() + effect[1:])
        st.button(label, on_click=uploads().apply, args=(options,), wrap=True)


def with_control_names(message: object) -> str:
    """A reader's message as Markdown, with each option called what its control is called."""
    controls = MAIN_LABELS | OTHER_LABELS | FILL_LABELS | {"invert": "Invert"}
    named = re.sub(
        rf"[Tt]he option ({'|'.join(controls)})\b", lambda found: f"“{controls[found[1]]}”", str(message)
    )
    return markdown(named)


def _headline(upload: Upload, report: Report) -> str:
    words = f"**{markdown(upload.file.name)}**"
    if "format" in report.guesses and report.guesses["format"].value:
        verb = "read" if report.size_as_listed else "tried"
        words += f", {verb} as {markdown(_caption('format', report.guesses['format'].value))}"
    if report.size_as_listed:
        n, m = report.size_as_listed
        words += f", lists {counted(n, 'vertex')} and {counted(m, 'edge')}"
    return words + "."


def _caption(option: str, value: Any) -> str:
    if value is None:
        return "none (all 1)" if option in MAIN_LABELS else "none"
    if option == "format" and value in FORMATS:
        return FORMATS[value].title
    if value == MIXED and option == "delimiter":
        return "mixed, as in a,b 5"
    if option == "header":
        return f"line {value}"
    return PUNCTUATION_NAMES.get(value, value) if option in ("delimiter", "decimal") else str(value)


def _control(upload: Upload, option: str, value_of: Callable[[Any], Any] = lambda x: x) -> dict[str, Any]:
    """The arguments of a control that overrides an option. Each reading has controls of its own."""
    key = Widget.READER_OPTION.format(option=option, upload=upload.key)
    return {"key": key, "on_change": lambda: uploads().override(**{option: value_of(widget_value(key))})}


def _guesses(upload: Upload, report: Report, options: list[str]) -> None:
    for first in range(0, len(options), 2):
        for column, option in zip(st.columns(2), options[first : first + 2], strict=False):
            with column:
                _guess(upload, option, report.guesses[option])


def _guess(upload: Upload, option: str, guess: Guess) -> None:
    undecided = guess.value is None and option == "decimal"
    choices = [choice for choice in guess.choices if not (undecided and choice is None)]
    st.selectbox(
        (MAIN_LABELS | OTHER_LABELS)[option],
        range(len(choices)),
        None if undecided else choices.index(guess.value),
        lambda index: _caption(option, choices[index]),
        **_control(upload, option, choices.__getitem__),
    )


def _values(upload: Upload, report: Report, option_to_fix: str | None) -> None:
    length = report.guesses.get("length")
    if upload.options.invert or (length and length.value is not None):
        label = "Invert: the column is a strength, and 1/x is the length"
        st.checkbox(label, upload.options.invert, **_control(upload, "invert"))
    for option, label in FILL_LABELS.items():
        value = getattr(upload.options, option)
        if option == option_to_fix or value is not None:
            st.number_input(label, 0.0, value=value, step=1.0, format="%g", **_control(upload, option))
