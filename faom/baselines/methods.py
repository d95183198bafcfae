"""The methods that FAOM is compared with. Experiments, charts and `faom solve` all read `BASELINES`.

The command line reads it before it has a graph, so functions are named here and imported on first use.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple


class Option(NamedTuple):
    """A flag of `faom solve` that a method takes."""

    flag: str
    keyword: str  # the function's name for it
    help: str
    metavar: str | None = "N"
    parse: type[int] | type[str] = int
    choices: tuple[str, ...] | None = None


@dataclass(frozen=True)
class Baseline:
    """One method: how it is run, and how it is named and drawn."""

    # "module:name" of a function that takes a graph and `progress`. It returns a dataclass with the label
    # `vertex` and its `cost`, with `seconds` if it times itself, and with `searches` if it counts them.
    function: str
    # An "estimate" takes a `seed` and is run from many. A "guess" makes no search, and is drawn as a level.
    # A "shortlist" searches, but needs no seed. An "exact" method uses all cores, and takes `low_priority`.
    kind: Literal["estimate", "guess", "shortlist", "exact"]
    label: str  # in a legend
    subject: str  # at the start of a sentence
    colour: str  # a hex colour, or a key of the palette's `COLOURS`
    symbol: str  # a Plotly marker
    # The keywords `k` and `d` at which experiments run it. None is left out of the call.
    settings: tuple[tuple[int | None, int | None], ...] = ((None, None),)
    options: tuple[Option, ...] | None = None  # None keeps it out of `faom solve`
    extrapolates: bool = False  # whether it may return only an estimated time, with a cost of NaN
    has_budget: bool = False  # whether it takes `trees`, the number of searches to make


SEED = Option("seed", "seed", "for their random choices (0)")

BASELINES: dict[str, Baseline] = {
    "dtz": Baseline(
        function="faom.baselines.dtz:dtz",
        kind="estimate",
        label="DTZ",
        subject="DTZ",
        colour="#17A9BD",
        symbol="diamond",
        settings=((2, 10), (5, 4), (10, 2), (20, 1)),
        options=(
            Option("k", "k", "zones (20)"),
            Option("repetitions", "d", "how often zones are drawn (1)"),
            SEED,
        ),
    ),
    "sampling": Baseline(
        function="faom.baselines.shortlists:sampling",
        kind="estimate",
        label="sampling",
        subject="Sampling",
        colour="#2E86C8",
        symbol="triangle-down",
        has_budget=True,
    ),
    "degrees": Baseline(
        function="faom.baselines.shortlists:highest_degrees",
        kind="shortlist",
        label="highest degrees",
        subject="Trying the highest degrees",
        colour="#7FA11B",
        symbol="cross",
        has_budget=True,
    ),
    "degree": Baseline(
        function="faom.baselines.naive:highest_degree",
        kind="guess",
        label="highest degree",
        subject="The vertex of highest degree",
        colour="#7FA11B",
        symbol="circle",
    ),
    "exact": Baseline(
        function="faom.baselines.exact:exact_median",
        kind="exact",
        label="exact, pruned",
        subject="The exact method",
        colour="exact",
        symbol="star",
        options=(),
    ),
    "exhaustive": Baseline(
        function="faom.baselines.naive:exhaustive",
        kind="exact",
        label="exhaustive",
        subject="Exhaustive search",
        colour="exact",
        symbol="x",
        extrapolates=True,
    ),
}


def of_kind(kind: str) -> dict[str, Baseline]:
    """The entries of `BASELINES` of one kind, in their order."""
    return {name: baseline for name, baseline in BASELINES.items() if baseline.kind == kind}
