"""Choosing the ends of a table's edges: every possible reading is scored, and the best is judged."""

from collections.abc import Sequence

from faom.io.options import Options
from faom.io.tables import end_verdicts as verdicts
from faom.io.tables.compound_ends import described, halves, unnamed_points, used_columns
from faom.io.tables.end_priors import EndPriors
from faom.io.tables.evidence import MOST_COLUMNS, Column, Fit, confirm, possible_fits, ranked
from faom.normalize.columns import AUTO, find_column
from faom.normalize.draft import AttributeTable
from faom.normalize.report import ReadError, Report, quoted

MOST_CONFIRMED = 10  # Columns that are looked up in the whole of a large table.


def choose_ends(priors: EndPriors, options: Options, report: Report) -> Fit:
    """Return the ends. Warn of a close or doubtful guess, and raise `ReadError` if none is believable."""
    _record(_fallback(priors), priors, report)
    given = _given(priors.columns, options)
    if len(given) == 2:
        best, rivals = Fit(*given.values()), list[Fit]()
    else:
        best, *rivals = _confirmed(_candidates(priors, list(given.values()), options), priors)
        if given.get("source") is best.head or given.get("target") is best.tail:
            best = Fit(best.head, best.tail)
    _record(best, priors, report)
    if given:
        report.believable &= verdicts.believable(best, priors)
    elif not priors.certain(best):
        _judge(best, rivals, priors, options, report)
    report.note(f"The edges' ends were read from {described(best)}.")
    return best


def describe_columns(edges: AttributeTable, ends: Fit, priors: EndPriors) -> None:
    """Tell `edges` where its columns stand to the ends, and which of them only number things."""
    columns, used = priors.columns, used_columns(ends)
    first, last = min(map(columns.index, used)), max(map(columns.index, used))
    codes = {
        c.name for c in columns[:first] if c is priors.index or (c.serial and c.rising and c.filled >= 5)
    }
    others = [
        column for column in columns[: MOST_COLUMNS // 2] if column.kind == "whole" and column not in used
    ]
    for fit in possible_fits(others):
        if fit.shared and ends.same_graph(fit):
            codes |= {fit.tail.name, fit.head.name}
    edges.tabular, edges.codes = True, frozenset(codes)
    rest = [c for c in columns[first:] if c not in used and c.kind != "sign" and c.name not in codes]
    if rest and columns.index(rest[0]) > last:
        edges.after_ends, edges.headerless = rest[0].name, not priors.headed and first < 2
    if priors.fixed:  # The format says what the column after the ends is.
        edges.native_column = edges.after_ends


def _fallback(priors: EndPriors) -> Fit:
    return Fit(*(priors.usual or (priors.columns[0], priors.columns[-1])))


def _record(ends: Fit, priors: EndPriors, report: Report) -> None:
    for option, end in (("source", ends.tail), ("target", ends.head)):
        report.guess(option, end.name, [column.name for column in priors.columns])
        if type(ends) is not Fit:  # No one column is an end.
            del report.guesses[option]


def _given(columns: Sequence[Column], options: Options) -> dict[str, Column]:
    by_name = {column.name: column for column in columns}
    given = {
        option: by_name[find_column(list(by_name), wanted, option)]
        for option, wanted in (("source", options.source), ("target", options.target))
        if wanted != AUTO
    }
    if len(given) == 2 and given["source"] is given["target"]:
        name = quoted(given["source"].name)
        raise ReadError(f"The column {name} cannot be both the source and the target.", "target")
    return given


def _candidates(priors: EndPriors, given: list[Column], options: Options) -> list[Fit]:
    """Every possible reading that includes any given end. There is at least one."""
    if priors.fixed and not given:
        return [Fit(*priors.fixed)]
    columns = [
        c for c in priors.columns[:MOST_COLUMNS] if c.name.casefold() != str(options.length).casefold()
    ]
    fits = possible_fits(columns if len(columns) > 1 else priors.columns)
    if priors.named:
        named = Fit(*priors.named)
        fits = [fit for fit in fits if {fit.tail, fit.head} != {*priors.named}]
        if named.possible or (priors.certain(named) and named.tail.kind != "date"):
            fits.append(named)
    if given:
        other = next((column for column in priors.columns if column not in given), given[0])
        return [fit for fit in fits if given[0] in (fit.tail, fit.head)] or [Fit(given[0], other)]
    if priors.headed or options.format != "edges":
        fits += halves(columns)
    fits += [priors.points] if priors.points else unnamed_points(columns)
    return fits or [_fallback(priors)]


def _confirmed(fits: list[Fit], priors: EndPriors) -> list[Fit]:
    """Rank the readings. If a sample leaves any doubt, first look its values up in the whole table."""
    plain = [fit for fit in fits if len(fits) == 1 or priors.certain(fit)]
    if priors.columns[0].partial and not any(fit.shared for fit in plain):
        ends = dict.fromkeys(end for fit in fits for end in (fit.tail, fit.head))
        varied = sorted(ends, key=lambda column: -len(column.counts))[:MOST_CONFIRMED]
        confirm(list(dict.fromkeys([*varied, *(priors.named or priors.usual or ())])))
        for fit in fits:
            fit.compare()
    return ranked(fits, priors.of)


def _judge(best: Fit, rivals: list[Fit], priors: EndPriors, options: Options, report: Report) -> None:
    if refusal := verdicts.refusal(best, priors):
        if options.format != "edges":
            raise refusal
        report.doubt(refusal.cause)
    elif close := [fit for fit in rivals if verdicts.is_close(best, fit, priors)]:
        others = verdicts.doubt(best, priors) if not best.shared else None
        report.doubt(
            f"The ends are a close guess: {described(best)} were taken, "
            f"but {described(close[0])} fit about as well. {others or ''}".strip(),
            *(verdicts.use_as_ends(fit) for fit in close[:2] if type(fit) is Fit),
        )
    elif doubt := verdicts.doubt(best, priors):
        report.doubt(doubt)
