"""Edge lists: CSV, TSV, blanks and workbooks, with the habits of SNAP, KONECT and Network Repository."""

from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from faom.errors import InputError
from faom.io.formats.segments import WKT_LINE, straight_draft, wkt_draft
from faom.io.formats.size_line import without_size_line
from faom.io.source import Source
from faom.io.tables.compound_ends import Points, halves, used_columns
from faom.io.tables.edge_header import guess_header
from faom.io.tables.end_choice import choose_ends, describe_columns
from faom.io.tables.end_priors import EndPriors
from faom.io.tables.ends import named_ends
from faom.io.tables.evidence import MOST_COLUMNS, Column, Fit, sample_rows
from faom.io.tables.grid import Grid, non_blank
from faom.io.tables.headers import (
    HeaderAndBody,
    check_extra_cells,
    is_numbering,
    split_header,
    with_row_names,
)
from faom.io.tables.sections import without_vertex_rows
from faom.limits import check_size
from faom.normalize.columns import AUTO, LENGTHS, first_named
from faom.normalize.draft import AttributeTable, Draft, bare_vertices
from faom.normalize.length_words import quantity_of
from faom.normalize.report import ReadError, Remedy, Report, quoted, quoted_list
from faom.normalize.values import is_number

AS_ADJACENCY_LIST = Remedy({"format": "adjlist"}, "read each row as a vertex and its neighbours")


def read_edge_list(source: Source) -> Draft:
    table = _table(source)
    places, body = table.columns(), table.body
    if not len(body):
        if len(places) < 2:
            raise InputError("The file holds no edges.")
        return draft_from_ends(body.column(0, 1), body.attribute_table({}))
    check_extra_cells(table)
    _check_alignment(source, table)
    columns = _sampled(source, body, places)
    priors = _priors(source, table, columns)
    geometry = next((c for c in columns if c.counts and WKT_LINE.match(next(iter(c.counts)))), None)
    ends = None if geometry and not _has_own_ends(priors, source) else _chosen_ends(priors, table, source)
    used = [column.name for column in (used_columns(ends) if ends else ())] + (
        [geometry.name] if geometry else []
    )
    edges = body.attribute_table({name: place for name, place in places.items() if name not in used})
    edges.tabular = True
    if ends:
        describe_columns(edges, ends, priors)
    _report_empty_length(table, places, source.report)
    # Columns that name the ends give the vertices, and any lines or points then only place and measure them.
    named = None if ends is None or isinstance(ends, Points) else _draft(source, body, places, ends, edges)
    if geometry:
        draft = wkt_draft(geometry.whole().to_pylist(), edges, source.report, named)
    elif points := ends if isinstance(ends, Points) else priors.points:
        draft = straight_draft(body.attribute_table(places), points, edges, source.report, named)
    else:
        assert named is not None
        draft = named
    draft.directed = _directed(source, table, places)
    return draft


def _table(source: Source) -> HeaderAndBody:
    grid, report = without_size_line(source), source.report
    if source.options.header == AUTO:
        grid = without_vertex_rows(grid, report)
    guess = partial(guess_header, quoted_top=source.head.startswith('"'))
    table = with_row_names(
        split_header(grid, source.options.header, guess, report), source.head, lists_edges=True
    )
    if table.header is None and source.options.header == AUTO and len(table.body) > 1:
        top, line = table.body.row(0), int(table.body.lines[0])
        as_header = Remedy({"header": line}, f"take {table.body.location(0)} for the header")
        if not any(letter.isdigit() for letter in "".join(top)):
            report.remedies.append(as_header)
        elif not table.body.space_delimited and top == ["0", "1", "2"]:
            report.warn(
                f"{table.body.location(0).capitalize()} was read as an edge. If it numbers the columns, "
                f"as pandas does, set the option header to {line}.",
                as_header,
            )
    return table


def _check_alignment(source: Source, table: HeaderAndBody) -> None:
    """Refuse rows whose cells do not line up in columns."""
    header, body = table
    if header is not None:
        if body.space_delimited and len(header) > body.width > 3:
            raise ReadError(
                f"The header has {len(header)} words, but the rows have {body.width} cells. "
                "Put quotes round any name that holds a blank.",
                "header",
            )
        return
    widest, fewest = int(body.widths.argmax()), int(body.widths.min())
    if body.width == fewest or source.starts_with("%"):
        return
    source.report.remedies.append(AS_ADJACENCY_LIST)
    if body.width > 3 and is_number(body.row(widest)[-1]) and source.options.length == AUTO:
        third = Remedy({"length": "column 3"}, "read each row as an edge and its length")
        raise ReadError(
            f"{body.location(widest).capitalize()} has {body.width} cells, but other rows have {fewest}, "
            "so the rows are not all edges of one form.",
            "format",
            remedies=[third] if fewest > 2 else [],
        )


def _sampled(source: Source, body: Grid, places: dict[str, int]) -> list[Column]:
    """The first columns, and any later ones that an option or their headings make the ends."""
    names, sample = list(places), body.select(sample_rows(len(body)))
    wanted = {str(name).casefold() for name in (source.options.source, source.options.target)}
    wanted |= {names[end].casefold() for end in named_ends(names) or ()}
    return [
        Column(name, sample.column(place).to_pylist(), partial(body.column, place), len(body))
        for i, (name, place) in enumerate(places.items())
        if i < 5 * MOST_COLUMNS or name.casefold() in wanted
    ]


def _priors(source: Source, table: HeaderAndBody, columns: list[Column]) -> EndPriors:
    header, fixed = table.header, None
    if header is None and source.starts_with("%") and len(columns) > 1:  # KONECT and Network Repository.
        fixed = (columns[0], columns[1]) if all(column.kind == "whole" for column in columns[:2]) else None
    elif header is None and source.suffix == ".cedge" and len(columns) > 3:
        fixed = columns[1], columns[2]
    indexed = header and not header[0] and columns[0].name == "column 1" and len(columns) > 2
    index = columns[0] if indexed and columns[0].is_key else None
    headed = header is not None and not is_numbering(non_blank(header))
    return EndPriors(columns, headed, index, fixed)


def _has_own_ends(priors: EndPriors, source: Source) -> bool:
    """Whether a table with a column of lines also has columns for their ends."""
    if source.options.source != AUTO or source.options.target != AUTO:
        return True
    if priors.named:
        return priors.certain(fit := Fit(*priors.named)) or bool(fit.possible and fit.shared)
    return priors.usual is not None and (fit := Fit(*priors.usual)).by_name and fit.joined > 0.9


def _chosen_ends(priors: EndPriors, table: HeaderAndBody, source: Source) -> Fit:
    names, options = [column.name for column in priors.columns], source.options
    lost = table.header and named_ends(table.header, certain=True) and not named_ends(names, certain=True)
    if lost and AUTO in (options.source, options.target):
        raise ReadError(
            f"An edge needs two vertices, but the columns in use are {quoted_list(names)}.", "target"
        )
    if len(names) < 2 and not any(halves(priors.columns)):
        raise ReadError(
            f"At {table.body.location(0)}, {quoted(non_blank(table.body.row(0))[0])} is not an edge. "
            "An edge is two vertices and an optional length, as in 'a,b,2.5'.",
            "delimiter",
        )
    return choose_ends(priors, options, source.report)


def _report_empty_length(table: HeaderAndBody, places: dict[str, int], report: Report) -> None:
    empty = [name for name in table.columns(blank=True) if name not in places]
    if name := first_named(empty, LENGTHS) or next(filter(quantity_of, empty), None):
        others = first_named(places, LENGTHS) or any(map(quantity_of, places))
        if report.cause_of_gaps and not others:
            raise InputError(f"The column {quoted(name)} is empty.")
        (report.note if others else report.warn)(f"The column {quoted(name)} is empty, and was ignored.")


def _draft(source: Source, body: Grid, places: dict[str, int], ends: Fit, edges: AttributeTable) -> Draft:
    if type(ends) is Fit:
        cells = body.column(places[ends.tail.name], places[ends.head.name])
    else:
        both = pa.concat_arrays([ends.tail.whole(), ends.head.whole()])
        cells = both.take(np.arange(len(both)).reshape(2, -1).T.ravel())
    if source.starts_with(r"%\s*bip\b"):
        source.report.note("The graph is bipartite: the first column's ids got an L, and the second's an R.")
        cells = pc.binary_join_element_wise(pa.array(np.tile(["L", "R"], len(body))), cells, "")
    return draft_from_ends(cells, edges)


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
