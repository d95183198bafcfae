"""The line of sizes that may stand above an edge list."""

from faom.io.formats.numbered import parse_sizes, whole_numbers
from faom.io.source import Source
from faom.io.tables.grid import Grid
from faom.limits import check_size
from faom.normalize.columns import AUTO

FEWEST_EDGES = 5  # In a shorter list, the first edge fits the sizes too often by chance.


def without_size_line(source: Source) -> Grid:
    """Return the grid without its first row if that gives the graph's sizes. Warn of an unclear row."""
    grid, rows = source.grid, source.grid.uncommented
    numbers = parse_sizes(rows.row(0)) if len(rows) > 1 and source.options.header == AUTO else []
    if len(numbers) not in (2, 3):
        return grid
    location, below = rows.location(0).capitalize(), rows.skip_rows(1)
    if _are_sizes(numbers, below, source):
        source.report.note(f"{location} was read as the graph's sizes, not as an edge.")
        return grid.select(grid.lines != rows.lines[0])
    if _could_be_sizes(numbers[0], numbers[1], below) or _could_be_sizes(numbers[1], numbers[0], below):
        source.report.warn(f"{location} was read as an edge. If it gives the graph's sizes, delete it.")
    return grid


def _are_sizes(numbers: list[int], below: Grid, source: Source) -> bool:
    pairs = (below.widths == 2).all()
    match numbers:
        case [_, _, _] if pairs:
            check_size(vertices=sorted(numbers)[1], edges=max(numbers))
        case [n, also_n, m] if n == also_n and m == len(below):  # Matrix Market without its banner.
            check_size(vertices=n)
        case [m, n, also_n] if n == also_n and m == len(below) and source.starts_with("%"):  # KONECT.
            check_size(vertices=n)
        case [n, m] if m == len(below) and (below.widths == 3).all():  # As in programming contests.
            check_size(vertices=n)
        case [n, m] if m == len(below) and pairs:  # With m < n, this may well be an edge of a tree.
            return m >= n and _could_be_sizes(n, m, below)
        case _:
            return False
    return True


def _could_be_sizes(n: int, m: int, below: Grid) -> bool:
    """Whether n fits the largest id in the rows below, and m is a plausible count of their edges."""
    count = len(below)
    fits = count in (m, 2 * m) or (m > n + 1 and count / 2 <= m <= 2 * count)
    return fits and count >= FEWEST_EDGES and int(whole_numbers(below.column(0, 1)).max()) in (n - 1, n)
