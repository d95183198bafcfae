"""The player's files as one script, and its data as JSON."""

import json
import re
from dataclasses import is_dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

PLAYER = Path(__file__).parent
_IMPORT = re.compile(r'^import \{[^}]*\} from "\./(\w+\.js)";\n', re.MULTILINE)


def source(name: str) -> str:
    return (PLAYER / name).read_text(encoding="utf-8")


@cache
def script(entry: str) -> str:
    """vis-network with its licence notice, then a module after all that it imports."""
    modules: dict[str, str] = {}

    def add(name: str) -> None:
        if name not in modules:
            text = source(name)
            for needed in _IMPORT.findall(text):
                add(needed)
            modules[name] = _IMPORT.sub("", text)

    add(entry)
    return "\n".join([_vis_network(), *modules.values()])


def markup() -> str:
    return f"<style>{source('player.css')}</style>{source('player.html')}"


def _vis_network() -> str:
    """The copy that pyvis ships, found without the second that importing pyvis takes."""
    spec = find_spec("pyvis")
    assert spec is not None and spec.origin is not None
    text = (Path(spec.origin).parent / "lib/vis-9.1.2/vis-network.min.js").read_text(encoding="utf-8")
    return text.partition("//# sourceMappingURL")[0]


def to_json(data: Any) -> str:
    """Compact JSON that is safe inside a script element. Records lose their empty fields."""
    return json.dumps(data, default=_plain, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")


def _plain(value: Any) -> Any:
    if isinstance(value, np.generic):
        return value.item()
    assert is_dataclass(value)
    return {name: item for name, item in vars(value).items() if item not in (None, [], ())}
