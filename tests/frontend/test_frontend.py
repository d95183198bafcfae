"""The Python side of the frontend, and the JavaScript's own unit tests."""

import base64
import json
import os
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

from faom.frontend import bundle
from faom.frontend.encoding import pack
from faom.workspace.model import Cursor
from tests.frontend.declarations import PATH, declarations

HERE = Path(__file__).parent


@pytest.fixture
def node():
    if not (path := shutil.which("node")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs Node.js")
    return path


def printed(node, module):
    return subprocess.run(
        [node, "--input-type=module"], input=module, text=True, capture_output=True, check=True
    ).stdout


def test_the_declarations_match_the_messages():
    assert PATH.read_text(encoding="utf-8") == declarations(), "Run python -m tests.frontend.declarations"


def test_the_javascript_unit_tests(node):
    outcome = subprocess.run([node, "--test", *HERE.glob("*.test.js")], text=True, capture_output=True)
    assert outcome.returncode == 0, outcome.stdout


def test_two_modules_may_share_a_private_name(node):
    files = {
        "main.js": 'import { a } from "./one/a.js";\n'
        'import {\n  b as other,\n} from "./b.js";\nconst own = 3;\nconsole.log(a(), other, own);',
        "one/a.js": 'import { b } from "../b.js";\nconst own = 1;\nexport function a() { return own + b; }',
        "b.js": "const own = 20;\nexport const b = own;",
    }
    assert printed(node, bundle.bundled("main.js", files.__getitem__)) == "21 20 3\n"


def test_the_browser_unpacks_what_python_packs(node):
    shared = np.array([1, 2, 3], np.uint8)
    value = {
        "names": ["</script>", "é\ud800"],
        7: [shared, shared],
        "wide": np.array([0.1, -2.0]),
        "at": Cursor(2),
    }
    data = pack(value)
    assert data.count(shared.tobytes()) == 1
    script = f"""import {{ fromBase64, unpack }} from "./encoding.js";
        const value = unpack(fromBase64("{base64.b64encode(data).decode()}"));
        const plain = (_, one) => (ArrayBuffer.isView(one) ? [one.constructor.name, ...one] : one);
        console.log(JSON.stringify(value, plain));"""
    module = bundle.bundled("main.js", lambda name: script if name == "main.js" else bundle.source(name))
    assert json.loads(printed(node, module)) == {
        "names": value["names"],
        "7": [["Uint8Array", 1, 2, 3]] * 2,
        "wide": ["Float64Array", 0.1, -2],
        "at": {"iteration": 2, "phase": "current", "substep": None, "vertex": None, "route": None},
    }
