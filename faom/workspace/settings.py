"""The settings and the step, under the names that both links and workspace files give them."""

import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from faom.algorithm.arguments import checked_k
from faom.algorithm.search import RULES
from faom.errors import InputError
from faom.normalize.report import quoted
from faom.workspace.model import EXTENTS, LAYOUTS, PHASES, Cursor, Workspace

Word = TypeVar("Word", bound=str)

NAMES = ("k", "start", "rule", "step", "vertex", "route", "detail", "layout", "extent")
DETAILS = ("phases", "fine")
_STEP = re.compile(rf"([1-9][0-9]{{0,8}})\.({'|'.join(PHASES)})(?:\.([1-9][0-9]{{0,8}}))?")


def settings_of(workspace: Workspace) -> dict[str, Any]:
    """Counts start at 1, as on screen. Past the first four, a setting at its default is left out."""
    names, cursor = workspace.graph.names, workspace.cursor
    substep = "" if cursor.substep is None else f".{cursor.substep + 1}"
    settings = {
        "k": int(workspace.k),
        "start": names[workspace.start],
        "rule": workspace.rule,
        "step": f"{cursor.iteration + 1}.{cursor.phase}{substep}",
        "vertex": None if cursor.vertex is None else names[cursor.vertex],
        "route": None if cursor.route is None else cursor.route + 1,
        "detail": DETAILS[1] if workspace.fine else None,
        "layout": None if workspace.layout == LAYOUTS[0] else workspace.layout,
        "extent": None if workspace.extent == EXTENTS[0] else workspace.extent,
    }
    return {name: value for name, value in settings.items() if value is not None}


def with_settings(workspace: Workspace, settings: Mapping[str, Any]) -> Workspace:
    """The workspace with whichever settings are given, each of them checked."""
    graph = workspace.graph
    given = {name: str(settings[name]) for name in NAMES if settings.get(name) is not None}

    def one_of(name: str, words: Collection[Word], default: Word) -> Word:
        for word in words:
            if word == given.get(name, default):
                return word
        raise InputError(f"{name} must be one of {', '.join(words)}, not {quoted(given[name])}.")

    def count(name: str) -> int:
        if not re.fullmatch("[1-9][0-9]{0,8}", given[name]):
            raise InputError(f"{name} must be a whole number, 1 or more, not {quoted(given[name])}.")
        return int(given[name])

    step = _STEP.fullmatch(given.get("step", f"1.{PHASES[0]}"))
    if step is None:
        raise InputError(f"step must look like 1.shortcuts, not {quoted(given['step'])}.")
    k = count("k") if "k" in given else workspace.k
    checked_k(graph, k)
    return replace(
        workspace,
        k=k,
        start=graph.index(given["start"]) if "start" in given else workspace.start,
        rule=one_of("rule", RULES, workspace.rule),
        cursor=Cursor(
            int(step[1]) - 1,
            step[2],
            None if step[3] is None else int(step[3]) - 1,
            graph.index(given["vertex"]) if "vertex" in given else None,
            count("route") - 1 if "route" in given else None,
        ),
        fine=one_of("detail", DETAILS, DETAILS[0]) == DETAILS[1],
        layout=one_of("layout", LAYOUTS, LAYOUTS[0]),
        extent=one_of("extent", EXTENTS, EXTENTS[0]),
    )
