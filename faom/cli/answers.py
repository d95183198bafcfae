"""What `faom solve` prints without --json."""

from typing import Any

from faom.algorithm.proof_text import guarantee
from faom.cli.terminal import printable


def answer_text(answer: dict[str, Any]) -> str:
    """A line for each field of the answer, and then a table of its `top` vertices if it has them."""
    shown = {field: value for field, value in answer.items() if field != "top"}
    shown["cost"] = f"{answer['cost']:.15g}"
    if "lower_bound" in answer:
        shown["lower_bound"] = f"{answer['lower_bound']:.15g}"
        shown["guarantee"] = guarantee(answer["cost"], answer["lower_bound"])
    lines = [f"{field:<11} {printable(value)}" for field, value in shown.items()]
    return "\n".join([*lines, "", *_ranking_lines(answer["top"])] if "top" in answer else lines)


def _ranking_lines(top: list[dict[str, Any]]) -> list[str]:
    rows = [("exact rank", "vertex", "cost", "excess", "mean distance")]
    for place, row in enumerate(top, 1):
        excess = "infinite" if row["excess"] is None else f"{100 * row['excess']:.3g}%"
        name = printable(row["vertex"])
        rows.append((str(place), name, f"{row['cost']:.15g}", excess, f"{row['mean_distance']:.6g}"))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
