"""Whether a table's best ends are believable, and if they are not, what the table is instead."""

from faom.io.tables.compound_ends import Halves, Points, described
from faom.io.tables.end_priors import EndPriors
from faom.io.tables.evidence import Column, Fit
from faom.normalize.columns import KEYS, LENGTHS, NAMES, WEIGHTS, coordinate_columns, first_named
from faom.normalize.length_words import quantity_of
from faom.normalize.report import ReadError, Remedy, quoted, quoted_list

CLEAR_LEAD = 1  # A reading that leads another by less is a close guess.

AS_BIPARTITE = Remedy({"format": "bipartite"}, "join each row to each column")


def use_as_ends(fit: Fit) -> Remedy:
    return Remedy({"source": fit.tail.name, "target": fit.head.name}, f"take the ends from {described(fit)}")


def believable(fit: Fit, priors: EndPriors) -> bool:
    """Whether a table with these ends could be meant as a graph."""
    if priors.certain(fit) or fit.by_name or (isinstance(fit, Halves) and fit.clear):
        return True
    if not fit.possible or priors.ruled_out(fit):
        return False
    keyed, expected, width = fit.tail.is_key or fit.head.is_key, priors.expected(fit), len(priors.columns)
    if not priors.named and fit.joined <= 0.5 and sum(column.numeric for column in priors.columns) > 4:
        return False  # Among many columns of numbers, two will have some in common.
    if fit.shared:
        numbered = fit.tail.serial and fit.rows >= 5 and width > 2
        return fit.joined >= 0.5 or (expected and not numbered)
    if fit.rows < 3:  # So little could be a sentence.
        more_words = not priors.headed and width > 2 and priors.columns[2].kind == "text"
        return not more_words and (fit.alike or fit.joined == 1)
    if expected:
        return not keyed or fit.joined >= (0.5 if fit.alike else 1)
    return fit.joined == 1 if keyed else fit.joined >= 0.5


def refusal(best: Fit, priors: EndPriors) -> ReadError | None:
    """Return the reason why the table is no list of edges, or None if it is one."""
    columns, is_believable = priors.columns, believable(best, priors)
    key = next((column for column in columns[:4] if _is_key(column, priors)), None)
    numbers = [column for column in columns if column.numeric and column is not key]
    sound = is_believable and type(best) is Fit and best.joined == 1 and best.simple > 0.9
    anyway = [use_as_ends(best)] if sound else []
    if key and _describes_vertices(best, priors):
        return vertex_table_error(key.name, anyway)
    stands_out = best.flawless or best.by_name or (priors.expected(best) and best.joined > 0.5)
    only_numbers = len(numbers) >= max(2, len(columns) - 2)
    if key and priors.headed and only_numbers and not (is_believable and (stands_out or priors.named)):
        return ReadError(
            f"{quoted(key.name)} names each row once, and the other columns hold numbers under headings that "
            "name no row. So the table is neither a list of edges nor a square matrix. It may be a vertex "
            "table, or hold the distances from one set of places to another.",
            "vertices",
            remedies=[AS_BIPARTITE, *anyway],
        )
    if is_believable:
        return None
    if key and best.rows >= (2 if numbers and not priors.headed else 3):
        return vertex_table_error(key.name, [])
    first = [column.cells[0] for column in columns]
    return ReadError(
        f"An edge needs two vertices, but the columns in use are {quoted_list(c.name for c in columns)}, and "
        f"no two of them draw on one set of values. The first row is {quoted_list(first)}.",
        "target",
        remedies=[AS_BIPARTITE] if len(numbers) == len(columns) > 2 else [],
    )


def vertex_table_error(key: str, remedies: list[Remedy]) -> ReadError:
    return ReadError(
        f"This looks like a vertex table: {quoted(key)} names each row once, and the other columns describe "
        "it. Give it as the vertex table, beside a file of edges.",
        "vertices",
        remedies=remedies,
    )


def _is_key(column: Column, priors: EndPriors) -> bool:
    """Whether a column could name the rows: text, or leading whole numbers, that never repeat."""
    if not column.is_key or column.kind != "whole":
        return column.is_key and column.kind == "text"
    leads = column is priors.index or column is priors.columns[priors.index is not None]
    measures = column.name in coordinate_columns(c.name for c in priors.columns) or quantity_of(column.name)
    return leads and not (priors.headed and measures) and (priors.headed or column.rising)


def _describes_vertices(best: Fit, priors: EndPriors) -> bool:
    """Whether the headings are those of a vertex table, and the best ends too weak to outweigh them."""
    if not priors.headed or best.by_name or isinstance(best, Halves) or (priors.named and best.shared):
        return False
    names = [column.name for column in priors.columns]
    traits = coordinate_columns(names) | {name for name in names if first_named([name], WEIGHTS[1:])}
    if first_named(names, NAMES):
        traits |= {name for name in names if first_named([name], (*KEYS, *NAMES))}
    if not traits or first_named(names, LENGTHS[:4]):
        return False
    return not (best.flawless and traits.isdisjoint([best.tail.name, best.head.name]))


def is_close(best: Fit, rival: Fit, priors: EndPriors) -> bool:
    """Whether another believable reading, which gives another graph, is nearly as likely as the best."""
    if not believable(rival, priors) or (
        isinstance(best, Points) and {rival.tail, rival.head} <= {*best.axes}
    ):
        return False
    lead = best.score + priors.of(best) - rival.score - priors.of(rival)
    if priors.headed and not priors.named and type(best) is Fit:
        # Under headings that say nothing, a place chooses between equals, but does not settle the matter.
        lead -= max(0, priors.place(best) - priors.place(rival) - 0.5)
        if not best.by_name and rival.alike and rival.joined == rival.simple == 1 and priors.of(rival) > -1:
            if rival.tail.constant or rival.head.constant or not best.shared:
                return True  # Any constant column makes a star with any id.
            if rival.shared and priors.of(rival) >= 0:
                lead -= 1 if best.flawless else 3
    elif not best.by_name and best.loops and rival.flawless:
        lead -= 2  # Few graphs have loops, but a column of small lengths makes them.
    return lead < CLEAR_LEAD and not best.same_graph(rival)


def doubt(best: Fit, priors: EndPriors) -> str | None:
    """Return what is doubtful about believable ends that have no close rival, or None."""
    if type(best) is not Fit:
        return None
    if best.by_name:
        vertices = best.tail.counts.keys() | best.head.counts.keys()
        for column in priors.columns:
            own = column.cells not in (best.tail.cells, best.head.cells) and len(column.counts) > 2
            if own and 2 * len(vertices & column.counts.keys()) > len(column.counts):
                name = quoted(column.name)
                return f"Only {described(best)} were read as ends, but {name} names vertices too."
    if best.shared or (best.tail, best.head) == priors.named:
        return None
    few, many = sorted((best.tail, best.head), key=lambda column: len(column.counts))
    # Most stops are on one line, but a bipartite graph's vertices have several neighbours.
    grouped = 2 * len(few.counts) <= len(many.counts) > max(2, 0.6 * best.rows)
    if priors.expected(best) and not (grouped and (priors.headed or not few.constant)):
        return None
    return (
        f"{described(best)} have no value in common. Values such as {quoted(next(iter(few.counts)))} "
        "were read as vertices, but may name a line or a kind."
    )
