"""Edge lists: CSV, TSV, blanks and workbooks, with the habits of SNAP, KONECT and Network Repository."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from faom.errors import InputError
from faom.io.formats.ambiguous_tables import check_ambiguities
from faom.io.formats.edge_columns import choose_ends, guess_header
from faom.io.formats.size_line import without_size_line
from faom.io.source import Source
from faom.io.tables.grid import non_blank
from faom.io.tables.headers import (
    HeaderAndBody,
    check_extra_cells,
    is_numbering,
    split_header,
    with_row_names,
)
from faom.limits import check_size
from faom.normalize.columns import LENGTHS, first_named
from faom.normalize.draft import AttributeTable, Draft, bare_vertices
from faom.normalize.report import ReadError, quoted


def read_edge_list(source: Source) -> Draft:
    grid = without_size_line(source)
    table = split_header(grid, source.options.header, guess_header, source.report)
    table = with_row_names(table, source.head)
    columns = table.columns()
    if len(columns) < 2:
        if not len(table.body):
            raise InputError("The file holds no edges.")
        raise ReadError(
            f"At {table.body.location(0)}, {quoted(non_blank(table.body.row(0))[0])} is not an edge. "
            "An edge is two vertices and an optional length, as in 'a,b,2.5'.",
            "delimiter",
        )
    ends = choose_ends(source, table, columns)
    values = {name: column for name, column in columns.items() if name not in ends}
    later = [name for name in values if values[name] > max(columns[end] for end in ends)]
    unnamed = table.header is None or is_numbering(non_blank(table.header))
    edges = table.body.attribute_table(values, native_column=later[0] if later and unnamed else None)
    check_extra_cells(table)
    check_ambiguities(source, table, len(values))
    if (blank := first_named(table.columns(blank=True), LENGTHS)) and blank not in columns:
        source.report.note(f"The column {quoted(blank)} is empty, and was ignored.")
    cells = table.body.column(*(columns[end] for end in ends))
    if source.starts_with(r"%\s*bip\b"):
        source.report.note("The graph is bipartite: the first column's ids got an L, and the second's an R.")
        cells = pc.binary_join_element_wise(pa.array(np.tile(["L", "R"], len(table.body))), cells, "")
    draft = draft_from_ends(cells, edges)
    draft.directed = _directed(source, table, columns)
    return draft


def draft_from_ends(cells: pa.Array, edges: AttributeTable) -> Draft:
    """Return a draft whose vertices are numbered by first appearance. `cells` alternate tail and head."""
    check_size(edges=edges.size)
    encoded = cells.dictionary_encode()
    check_size(vertices=len(encoded.dictionary))
    ids, ends = np.asarray(encoded.dictionary).tolist(), np.asarray(encoded.indices)
    if "" in ids:
        row = int((ends == ids.index("")).argmax()) // 2
        raise InputError(f"At {edges.location(row)}, an edge needs two vertices, but one is missing.")
    return Draft(ids, ends[0::2], ends[1::2], edges, bare_vertices(ids))


def _directed(source: Source, table: HeaderAndBody, columns: dict[str, int]) -> int:
    """How many edges the file calls directed, in a comment or in Gephi's Type column."""
    if source.starts_with(r"[#%]\s*(directed|asym)\b"):
        return len(table.body)
    kind = first_named(columns, ["type"])
    if kind is None:
        return 0
    return int(np.asarray(pc.equal(pc.ascii_lower(table.body.column(columns[kind])), "directed")).sum())
