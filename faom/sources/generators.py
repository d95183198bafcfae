"""Seeded random graphs. Each generator is a record, from which the app builds its controls."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.random import RandomState

from faom.arrays import Floats
from faom.errors import InputError
from faom.graph import Graph
from faom.limits import MAX_VERTICES, check_size
from faom.normalize import from_arrays
from faom.normalize.report import quoted
from faom.parallel import Progress
from faom.sources import topologies
from faom.sources.settings import ChoiceSetting, NumberSetting

Settings = Mapping[str, Any]


def _distribution_setting(name: str, label: str, high: float) -> ChoiceSetting:
    span = (
        NumberSetting(f"{name}_from", "From", 1.0, 0, 10**9),
        NumberSetting(f"{name}_to", "To", high, 0, 10**9),
    )
    captions = {"unit": "All 1", "whole": "Random whole numbers", "real": "Random real numbers"}
    return ChoiceSetting(name, label, "whole", captions, {"whole": span, "real": span})


def _vertices(default: int) -> NumberSetting:
    return NumberSetting("n", "Vertices", default, 1, MAX_VERTICES)


SEED = NumberSetting("seed", "Seed", 0, 0, 2**32 - 1)
WEIGHTS = _distribution_setting("weights", "Vertex weights", 5.0)
LENGTHS = _distribution_setting("lengths", "Edge lengths", 9.0)
PAPER_VALUES = {
    "weights": "real", "weights_from": 0.0, "weights_to": 1.0,
    "lengths": "real", "lengths_from": 1.0, "lengths_to": 2.0,
}  # fmt: skip
PAPER_ER = {"n": 5000, "p": 0.0012, **PAPER_VALUES}
PAPER_BA = {"n": 5000, "links": 3, **PAPER_VALUES}


@dataclass(frozen=True)
class Generator:
    """A random graph model. `topology` takes a random state and the values of `parameters`, in order."""

    title: str
    about: str
    topology: Callable[..., topologies.Topology]
    parameters: tuple[NumberSetting, ...]
    size: Callable[..., tuple[int, float]]  # vertices and expected edges, from the parameters
    presets: Mapping[str, Settings] = field(default_factory=dict)
    lengths: ChoiceSetting = LENGTHS


GENERATORS = {
    "er": Generator(
        "Erdős–Rényi",
        "Each pair of vertices is joined with the same probability.",
        topologies.erdos_renyi,
        (_vertices(30), NumberSetting("p", "Probability of an edge", 0.11, 0, 1)),
        lambda n, p: (n, p * n * (n - 1) / 2),
        {"The paper's ER graph": PAPER_ER},
    ),
    "ba": Generator(
        "Barabási–Albert",
        "Each new vertex joins a few older ones, and favours those with many neighbours.",
        topologies.barabasi_albert,
        (_vertices(30), NumberSetting("links", "Draws per new vertex", 2, 1, 100)),
        lambda n, links: (n, n * links),
        {"The paper's BA graph": PAPER_BA},
    ),
    "ws": Generator(
        "Watts–Strogatz",
        "A ring of near neighbours, with some edges rewired at random.",
        topologies.watts_strogatz,
        (
            _vertices(24),
            NumberSetting("reach", "Neighbours on each side", 2, 1, 100),
            NumberSetting("rewire", "Probability of rewiring", 0.15, 0, 1),
        ),
        lambda n, reach, rewire: (n, n * reach),
    ),
    "geometric": Generator(
        "Geometric",
        "Random points in a 2 × 1 rectangle, joined when they are close, much like towns and roads.",
        topologies.geometric,
        (_vertices(40), NumberSetting("degree", "Mean neighbours, away from the border", 8.0, 0, 1000)),
        lambda n, degree: (n, n * min(degree, n - 1) / 2),
        lengths=replace(LENGTHS, default="distance", captions={**LENGTHS.captions, "distance": "Distances"}),
    ),
    "grid": Generator(
        "Grid",
        "Rows and columns, like the streets of a planned city.",
        topologies.grid,
        (
            NumberSetting("rows", "Rows", 5, 1, MAX_VERTICES),
            NumberSetting("columns", "Columns", 8, 1, MAX_VERTICES),
        ),
        lambda rows, columns: (rows * columns, 2 * rows * columns - rows - columns),
    ),
    "tree": Generator(
        "Tree",
        "Each new vertex joins one older vertex at random. On a tree, every bound is exact.",
        topologies.tree,
        (_vertices(25),),
        lambda n: (n, n - 1),
    ),
    "communities": Generator(
        "Planted communities",
        "Groups with many edges inside them and few between them.",
        topologies.communities,
        (
            NumberSetting("groups", "Communities", 3, 2, 10_000),
            NumberSetting("size", "Vertices in each", 12, 2, MAX_VERTICES),
            NumberSetting("inside", "Mean neighbours inside", 4.0, 0, 1000),
            NumberSetting("outside", "Mean neighbours outside", 0.4, 0, 1000),
        ),
        lambda groups, size, inside, outside: (
            groups * size,
            groups * size * (min(inside, size - 1) + min(outside, (groups - 1) * size)) / 2,
        ),
    ),
}


def setting_names(name: str) -> set[str]:
    """Return the names of a generator's settings. Raise `InputError` if there is no such generator."""
    if name not in GENERATORS:
        raise InputError(f"There is no generator named {quoted(name)}. There are {', '.join(GENERATORS)}.")
    numbers = (
        *GENERATORS[name].parameters,
        SEED,
        *WEIGHTS.extra_settings["real"],
        *LENGTHS.extra_settings["real"],
    )
    return {WEIGHTS.name, LENGTHS.name, *(number.name for number in numbers)}


def complete_settings(name: str, settings: Settings) -> dict[str, Any]:
    """Return every setting that affects the graph, checked, with defaults for those not given."""
    if unknown := set(settings) - setting_names(name):
        raise InputError(f"The generator {name} has no setting named {quoted(min(unknown))}.")
    generator = GENERATORS[name]

    def checked(*wanted: NumberSetting | ChoiceSetting) -> dict[str, Any]:
        return {each.name: each.check(settings.get(each.name, each.default)) for each in wanted}

    full = checked(*generator.parameters, SEED)
    for choice in (WEIGHTS, generator.lengths):
        full |= checked(choice)
        full |= checked(*choice.extra_settings.get(full[choice.name], ()))
    return full


def expected_size(name: str, settings: Settings) -> tuple[int, int]:
    """Return the vertices and expected edges for complete settings. Raise `InputError` above the limits."""
    generator = GENERATORS[name]
    n, m = generator.size(*(settings[parameter.name] for parameter in generator.parameters))
    check_size(n, m)
    return n, round(m)


def _draw(random: RandomState, count: int, name: str, settings: Settings) -> Floats:
    if settings[name] == "unit":
        return np.ones(count)
    low, high = settings[f"{name}_from"], settings[f"{name}_to"]
    whole = settings[name] == "whole"
    if (np.ceil(low) if whole else low) > high:
        raise InputError(f"No {settings[name]} number lies from {low:g} to {high:g}: change the {name}.")
    if whole:
        return np.ceil(low) + np.floor(random.random_sample(count) * (np.floor(high) - np.ceil(low) + 1))
    return low + random.random_sample(count) * (high - low)


def generate(name: str, progress: Progress | None = None, /, **settings: Any) -> Graph:
    """The largest component of a random graph. The same settings give the same graph in every release."""
    settings = complete_settings(name, settings)
    expected_size(name, settings)
    generator, report = GENERATORS[name], progress or (lambda _: None)
    topology_random, weight_random, length_random = (RandomState([settings["seed"], i]) for i in range(3))
    parameters = (settings[parameter.name] for parameter in generator.parameters)
    n, tails, heads, positions = generator.topology(topology_random, *parameters)
    report(0.15)
    pairs = np.sort((np.minimum(tails, heads) * n + np.maximum(tails, heads))[tails != heads])
    tails, heads = np.divmod(pairs[np.diff(pairs, prepend=-1) > 0], n)
    report(0.25)

    weights = _draw(weight_random, n, "weights", settings)
    if positions is not None and settings["lengths"] == "distance":
        lengths = np.hypot(*(positions[tails] - positions[heads]).T).round(2)
    else:
        lengths = _draw(length_random, len(tails), "lengths", settings)
    if not weights.any():
        raise InputError("Every vertex would have weight 0. Raise the range of the weights.")
    report(0.3)
    parts = from_arrays([str(v) for v in range(n)], tails, heads, lengths, weights, positions)
    report(0.65)
    return Graph(*parts)


def paper_er(seed: int) -> Graph:
    """A draw by the paper's ER recipe. It leaves n unstated, and 5,000 fits its Table 1."""
    return generate("er", **PAPER_ER, seed=seed)


def paper_ba(seed: int) -> Graph:
    """A draw by the paper's BA recipe."""
    return generate("ba", **PAPER_BA, seed=seed)
