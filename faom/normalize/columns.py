"""Find the columns of lengths, weights, names and coordinates by their headings."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from faom.normalize.draft import AttributeTable
from faom.normalize.report import ReadError, Report, quoted, quoted_list

AUTO = "auto"

LENGTHS = ("length", "distance", "dist", "cost", "weight", "value")
WEIGHTS = ("weight", "demand", "population")
KEYS = ("id", "nodeid", "vertexid", "node", "vertex", "osmid", "key")
NAMES = ("name", "label")
XS = ("longitude", "lon", "lng", "long", "x", "xpos", "posx", "xcoord", "coordx", "xcoordinate", "easting")
YS = ("latitude", "lat", "y", "ypos", "posy", "ycoord", "coordy", "ycoordinate", "northing")
POINTS = ("pos", "position", "coords", "coordinates", "xy")

UNITS = (
    r"[kcm]?m|mi|ft|yd|nmi?|(kilo)?met(re|er)s?|miles?|feet|m?s|secs?|seconds|mins?|minutes|h|hrs?|hours|days"
    r"|k?g|t|tonnes|tons|eur|usd|gbp|deg|degrees|[€$£°]"
)
_UNIT = re.compile(rf"\s*[(\[].*[)\]]$|[\W_]+(in[\W_]+)?({UNITS})\W*$")
_DEFAULT_HEADING = re.compile(
    r"(v|x|c|f|col|column|var|field|unnamed|spalte|colonne|columna|coluna|colonna|kolom|столбец|列)?\d+"
)
_AXES = {
    "lon": "longitude|longitud|longitudine|long|lon|lng",
    "lat": "latitude|latitud|latitudine|lat",
    "x": "x|easting",
    "y": "y|northing",
}
_END_WORDS = "from|to|start|end|source|target|src|dst|orig|origin|dest|destination|von|nach|[abstuvij]"


@dataclass(frozen=True, kw_only=True)
class NormalizeOptions:
    """The options that apply to any input. A column is "auto", a name, or None for no column."""

    length: str | None = AUTO
    weight: str | None = AUTO
    name: str | None = AUTO
    x: str | None = AUTO
    y: str | None = AUTO
    invert: bool = False  # Take 1/x of the length column.
    fill: float | None = None  # The value for edges that have none in the length column.
    fill_weight: float | None = None
    decimal: str = AUTO  # "." or ","


def canonical_heading(name: str) -> str:
    """Return a heading without letter case, unit and punctuation: "Distance (km)" gives "distance"."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:80].strip())
    return re.sub(r"[\W_]+", "", _UNIT.sub("", spaced.casefold()))


def heading_words(name: str) -> list[str]:
    """Return a heading's words and numbers, in lower case and without accents."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=\d)(?=\D)|(?<=\D)(?=\d)", " ", name[:80]).casefold()
    plain = unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", spaced)))
    return re.findall(
        r"(?:[^\W_]|[\u0900-\u0e7f])+", plain
    )  # The range holds the vowel signs of Indic scripts.


def is_default_heading(name: str) -> bool:
    """Whether a tool made the heading up, as with V3, Column3, field_3 and 2."""
    return _DEFAULT_HEADING.fullmatch("".join(heading_words(name))) is not None


def coordinate_heading(name: str) -> tuple[str, str] | None:
    """Return the axis ("lon", "lat", "x" or "y") that a heading names and the rest of it, or None."""
    words = heading_words(name)
    for axis, spellings in _AXES.items():
        for i, word in enumerate(words):
            glued = re.fullmatch(f"({_END_WORDS})?(?:{spellings})({_END_WORDS})?(?:coord)?", word)
            if glued:
                return axis, "".join([*words[:i], glued[1] or "", glued[2] or "", *words[i + 1 :]])
    return None


def coordinate_columns(names: Iterable[str]) -> set[str]:
    """The names that are a longitude or a latitude, or an x or a y that has its partner among the others."""
    found = {name: heading for name in names if (heading := coordinate_heading(name))}
    partners = {({"x": "y", "y": "x"}.get(axis), rest) for axis, rest in found.values()}
    return {name for name, heading in found.items() if heading[0] in ("lon", "lat") or heading in partners}


def first_named(names: Iterable[str], known_headings: Sequence[str]) -> str | None:
    """Return the name whose canonical form comes earliest in `known_headings`, or None."""
    known = [name for name in names if canonical_heading(name) in known_headings]
    return min(known, key=lambda name: known_headings.index(canonical_heading(name)), default=None)


def find_column(names: Sequence[str], wanted: str, option: str) -> str:
    """Return the name that matches `wanted`, in any letter case and unit. Raise `ReadError` if none does."""
    wanted = str(wanted)
    for spelling in (str, lambda name: name.strip().casefold(), canonical_heading):
        for name in names:
            if spelling(name) and spelling(name) in (spelling(wanted), spelling(f"column {wanted}")):
                return name
    offer = f"The columns are {quoted_list(names)}." if names else "There are no columns to choose from."
    raise ReadError(f"There is no column {quoted(wanted)} to use as the {option}. {offer}", option)


def choose_column(
    table: AttributeTable,
    option: str,
    wanted: str | None,
    known_headings: Sequence[str],
    report: Report,
    native_column: str | None = None,
) -> str | None:
    """Return the column for an option: `wanted`, or else `native_column`, or else the first known heading.

    None means that there is none. The choice is recorded in `report`.
    """
    names = list(table.columns)
    if names:
        report.guess(option, None, [None, *names])
    if wanted is None or not table.size or (wanted == "none" and wanted not in names):
        return None
    if wanted == AUTO:
        chosen = native_column if native_column in names else first_named(names, known_headings)
    else:
        chosen = find_column(names, wanted, option)
    if names:
        report.guess(option, chosen, [None, *names])
    return chosen
