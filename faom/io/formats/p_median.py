"""OR-Library p-median problems."""

from faom.errors import InputError
from faom.io.formats.numbered import numbered_draft, parse_sizes, whole_numbers
from faom.io.source import Source
from faom.io.tables.grid import Grid
from faom.limits import check_size
from faom.normalize.columns import AUTO
from faom.normalize.draft import Draft


def _first_sizes(rows: Grid) -> list[int]:
    return parse_sizes(rows.row(0)) if len(rows) and rows.widths[0] <= 4 else []


def is_p_median(source: Source) -> bool:
    rows = source.grid.uncommented
    numbers = _first_sizes(rows) if source.options.header == AUTO else []
    if len(numbers) != 3 or numbers[1] != len(rows) - 1 or len(rows) < 2 or (rows.widths != 3).any():
        return False
    ends = whole_numbers(rows.skip_rows(1).column(0, 1))
    return bool(ends.min() == 1 and int(ends.max()) == numbers[0])


def read_p_median(source: Source) -> Draft:
    rows = source.grid.uncommented
    if len(numbers := _first_sizes(rows)) != 3:
        raise InputError("A p-median file starts with three whole numbers: vertices, edges and p.")
    check_size(*numbers[:2])
    source.report.note(
        f"{rows.location(0).capitalize()} was read as the sizes of an OR-Library p-median problem. "
        "If it is an edge, set the option format to edges."
    )
    body = rows.skip_rows(1)
    draft = numbered_draft(body, numbers[0], body.attribute_table({"length": 2}))
    draft.keep_last_repeat = True
    return draft
