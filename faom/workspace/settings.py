"""The settings that links and workspace files share, as listed in docs/saving.md.

To add one, give `Workspace` a field and `SETTINGS` an entry. Counts start at 1 here, as on screen.
"""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from faom.algorithm.arguments import checked_k
from faom.algorithm.rules import DEFAULT_TREES, RULES
from faom.errors import InputError
from faom.normalize.report import quoted
from faom.workspace.model import COLOURS, EXTENTS, LAYOUTS, PHASES, SHORTCUT_STEPS, Cursor, Workspace

Word = TypeVar("Word", bound=str)

DETAILS = ("phases", "fine")
MAX_TREES = 1024  # The app keeps every tree of a run in memory.
LARGEST_K = 2**53 - 1  # the most that the app's control holds
_COUNT = "[1-9][0-9]{0,15}"
_STEP = re.compile(rf"({_COUNT})\.({'|'.join([*PHASES, SHORTCUT_STEPS])})(?:\.({_COUNT}))?")


@dataclass(frozen=True)
class Setting:
    """One parameter of a link, which is also one field of a workspace file."""

    name: str
    read: Callable[[Workspace, str], Workspace]  # applies the given text, or raises InputError
    write: Callable[[Workspace], str | int | None]  # None leaves the setting out
    default: str | None = None  # is read if the setting is left out; None keeps the workspace's value
    write_default: bool = False  # whether a value equal to the default is written too


def settings_of(workspace: Workspace) -> dict[str, str | int]:
    """The settings to write for a workspace, by name and in the order of `SETTINGS`."""
    written = {}
    for setting in SETTINGS:
        value = setting.write(workspace)
        if value is not None and (setting.write_default or value != setting.default):
            written[setting.name] = value
    return written


def with_settings(workspace: Workspace, given: Mapping[str, Any]) -> Workspace:
    """The workspace with the given settings applied. Unknown names are ignored.

    Raises InputError for a value that is malformed or does not fit the graph.
    """
    for setting in SETTINGS:
        value = setting.default if given.get(setting.name) is None else given[setting.name]
        if value is not None:
            workspace = setting.read(workspace, str(value))
    return workspace


def _choice(name: str, words: Sequence[str]) -> Setting:
    """The setting for the `Workspace` field of this name, which holds a word. The first is the default."""

    def read(workspace: Workspace, text: str) -> Workspace:
        field: dict[str, Any] = {name: _one_of(name, words, text)}
        return replace(workspace, **field)

    return Setting(name, read, lambda workspace: getattr(workspace, name), default=words[0])


def _one_of(name: str, words: Collection[Word], text: str) -> Word:
    for word in words:
        if word == text:
            return word
    raise InputError(f"{name} must be one of {', '.join(words)}, not {quoted(text)}.")


def _count(name: str, text: str) -> int:
    if not re.fullmatch(_COUNT, text):
        raise InputError(f"{name} must be a whole number, 1 or more, not {quoted(text)}.")
    return int(text)


def _read_k(workspace: Workspace, text: str) -> Workspace:
    k = _count("k", text)
    checked_k(workspace.graph, k)
    return replace(workspace, k=min(k, LARGEST_K))


def _read_trees(workspace: Workspace, text: str) -> Workspace:
    if (trees := _count("trees", text)) > MAX_TREES:
        raise InputError(f"trees must be at most {MAX_TREES:,} in the app, not {trees:,}.")
    return replace(workspace, trees=trees)


def _read_step(workspace: Workspace, text: str) -> Workspace:
    if not (match := _STEP.fullmatch(text)):
        raise InputError(f"step must look like 1.shortcuts, not {quoted(text)}.")
    iteration, phase, substep = match.groups()
    return replace(workspace, cursor=Cursor(int(iteration) - 1, phase, int(substep) - 1 if substep else None))


def _write_step(workspace: Workspace) -> str:
    cursor = workspace.cursor
    substep = "" if cursor.substep is None else f".{cursor.substep + 1}"
    return f"{cursor.iteration + 1}.{cursor.phase}{substep}"


# In the order of reading and writing. `step` makes a new cursor, so `vertex` and `route` come after it.
SETTINGS = (
    Setting("k", read=_read_k, write=lambda w: int(w.k)),
    Setting(
        "start",
        read=lambda w, text: replace(w, start=w.graph.index(text)),
        write=lambda w: w.graph.names[w.start],
    ),
    Setting(
        "rule", read=lambda w, text: replace(w, rule=_one_of("rule", RULES, text)), write=lambda w: w.rule
    ),
    Setting(
        "trees",
        read=_read_trees,
        write=lambda w: None if w.trees == DEFAULT_TREES else int(w.trees),
        default=str(DEFAULT_TREES),
    ),
    Setting("step", read=_read_step, write=_write_step, default=f"1.{PHASES[0]}", write_default=True),
    Setting(
        "vertex",
        read=lambda w, text: replace(w, cursor=replace(w.cursor, vertex=w.graph.index(text))),
        write=lambda w: None if w.cursor.vertex is None else w.graph.names[w.cursor.vertex],
    ),
    Setting(
        "route",
        read=lambda w, text: replace(w, cursor=replace(w.cursor, route=_count("route", text) - 1)),
        write=lambda w: None if w.cursor.route is None else w.cursor.route + 1,
    ),
    Setting(
        "detail",
        read=lambda w, text: replace(w, fine=_one_of("detail", DETAILS, text) == "fine"),
        write=lambda w: "fine" if w.fine else "phases",
        default="phases",
    ),
    _choice("layout", LAYOUTS),
    _choice("extent", EXTENTS),
    _choice("colour", COLOURS),
)
