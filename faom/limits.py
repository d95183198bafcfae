"""How much input is accepted. Whatever is past a limit is refused before memory is set aside for it."""

from faom.errors import InputError

MAX_BYTES = 500_000_000  # After unpacking.
MAX_VERTICES = 5_000_000
MAX_EDGES = 25_000_000
MAX_LINES = MAX_VERTICES + MAX_EDGES
MAX_CELLS = 100_000_000
MAX_COLUMNS = 16_384
MAX_SHEET_ROWS = 1_048_576  # Excel's own limit.
MAX_SHEET_CELLS = 20_000_000
MAX_IMPLIED = 500_000  # In DOT, two subgraphs and one sign can stand for millions of edges.
MAX_NESTING = 100

# An archive may unpack to SMALL_BYTES whatever its size, and beyond that to MAX_EXPANSION times its size.
SMALL_BYTES = 64_000_000
MAX_EXPANSION = 200


def check_limit(count: float, limit: int, things: str) -> None:
    """Refuse more than `limit` things."""
    if count > limit:
        amount = f"{count:,.0f}" if count < 1e18 else "too many"
        raise InputError(f"The input is too large: {amount} {things}, where the limit is {limit:,}.")


def check_size(vertices: float = 0, edges: float = 0) -> None:
    """Refuse a graph that has, or claims, or would have too many vertices or edges."""
    check_limit(vertices, MAX_VERTICES, "vertices")
    check_limit(edges, MAX_EDGES, "edges")


def check_unpacked(unpacked: int, packed: int) -> None:
    """Refuse an archive that grows too much."""
    check_limit(unpacked, MAX_BYTES, "bytes after unpacking")
    if unpacked > max(SMALL_BYTES, MAX_EXPANSION * packed):
        raise InputError(
            f"The archive unpacks to over {MAX_EXPANSION} times its size, which is the limit. "
            "If you trust it, unpack it first."
        )


def check_nesting(depth: int) -> None:
    """Refuse elements, lists or subgraphs that lie too deep within each other."""
    if depth > MAX_NESTING:
        raise InputError(f"The nesting is deeper than the limit of {MAX_NESTING} levels.")
