"""The browser's files as one script, and each widget's markup."""

import html
import posixpath
import re
from collections.abc import Callable
from functools import cache
from importlib.util import find_spec
from pathlib import Path

FOLDER = Path(__file__).parent
_IMPORT = re.compile(r'^import (\{[^}]*\}) from "(\.[^"]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:const|class|function|async function) (\w+))", re.MULTILINE)


@cache
def source(name: str) -> str:
    """The text of a file, by its path below this package."""
    return (FOLDER / name).read_text(encoding="utf-8")


@cache
def script(entry: str) -> str:
    """vis-network with its licence notice, followed by `bundled(entry)`."""
    return f"{_vis_network()}\n{bundled(entry)}"


def bundled(entry: str, read: Callable[[str], str] = source) -> str:
    """A module and all that it imports, as one module with the same default export.

    Each imported module runs in a function of its own, so private names cannot collide. Modules use named
    imports of relative paths, put `export` before a declaration, and have no import cycles.
    """
    wrapped: dict[str, str] = {}

    def linked(name: str) -> str:
        def link(found: re.Match[str]) -> str:
            needed = posixpath.normpath(posixpath.join(posixpath.dirname(name), found[2]))
            if needed not in wrapped:
                text = linked(needed)
                body = f"{_EXPORT.sub('', text)}\nreturn {{ {', '.join(_EXPORT.findall(text))} }};"
                wrapped[needed] = f'$modules["{needed}"] = (() => {{\n{body}\n}})();'
            return f'const {found[1].replace(" as ", ": ")} = $modules["{needed}"];'

        return _IMPORT.sub(link, read(name))

    main = linked(entry)
    return "\n".join(["const $modules = {};", *wrapped.values(), main])


@cache
def markup(kind: str) -> str:
    """A widget's HTML with its styles. The player's holds reference.py, so that its link works offline."""
    body = source(f"{kind}/{kind}.html").replace(
        "$reference", html.escape(source("../algorithm/reference.py"))
    )
    layout = source("player/layout.css") if kind == "player" else ""
    return f"<style>{shared_styles()}{source(f'{kind}/{kind}.css')}{layout}</style>{body}"


@cache
def shared_styles() -> str:
    """The CSS of our controls and figures, and of the dialog that saves an image."""
    return source("shared.css") + source("saving/dialog.css")


def _vis_network() -> str:
    """The copy that pyvis ships, found without the second that importing pyvis takes."""
    spec = find_spec("pyvis")
    assert spec is not None and spec.origin is not None
    text = (Path(spec.origin).parent / "lib/vis-9.1.2/vis-network.min.js").read_text(encoding="utf-8")
    return text.partition("//# sourceMappingURL")[0]
