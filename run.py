"""Set up a private Python environment beside this file, and run FAOM Explorer in it.

python3 run.py            open the app
python3 run.py test       run the tests; further arguments go to pytest
python3 run.py --help     any other arguments go to the `faom` command
"""

from __future__ import annotations  # so that an old Python gets as far as the version check

import hashlib
import os
import signal
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".runenv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
PINS = "constraints.txt"  # the versions that CI has passed
OLDEST_PYTHON = (3, 11)


def receipt(purpose: str) -> Path:
    """A file written once an install has finished. Its name changes with all that the install rests on."""
    files = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", PINS))
    basis = files + os.fsencode(ROOT) + sys.version.encode()
    return ENVIRONMENT / f"{purpose}-{hashlib.sha256(basis).hexdigest()[:16]}"


def create_environment() -> None:
    try:
        venv.create(ENVIRONMENT, clear=True, symlinks=os.name != "nt", with_pip=True)
    except subprocess.CalledProcessError:
        sys.exit("This Python cannot make environments. On Debian or Ubuntu, install python3-venv.")
    except OSError as error:
        sys.exit(f"Cannot write {ENVIRONMENT}: {error.strerror}.")


def install(target: str) -> bool:
    """Install the pinned versions or, outside CI, others if those fail. Returns whether it worked."""

    def pip(*options: str) -> bool:
        command = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-user"]
        return not subprocess.call([*command, *options, "--editable", target], cwd=ROOT, stdout=sys.stderr)

    if pip("--constraint", PINS):
        return True
    if os.environ.get("CI"):
        return False
    print("The tested versions did not install on this Python. Trying others.", file=sys.stderr)
    return pip()


def set_up(purpose: str) -> None:
    """Install for "app" or "dev" unless that is done. Start afresh after an install that did not finish."""
    usable = PYTHON.exists() and receipt("app").exists()
    if usable and receipt(purpose).exists():
        return
    print(f"Installing into {ENVIRONMENT}. This takes a minute or two, once.", file=sys.stderr)
    if usable:
        receipt("app").unlink()
    else:
        create_environment()
    if not install(".[dev]" if purpose == "dev" else "."):
        sys.exit("The install failed. It needs the network; run the same command to try again.")
    receipt("app").touch()
    receipt(purpose).touch()


def hand_over(module: str, arguments: list[str]) -> None:
    """Become the program, so that it alone answers Ctrl-C."""
    command = [str(PYTHON), "-m", module, *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(command))


def main(arguments: list[str]) -> None:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"FAOM Explorer needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    if arguments[:1] == ["test"]:
        set_up("dev")
        os.chdir(ROOT)
        hand_over("pytest", arguments[1:])
    else:
        set_up("app")
        hand_over("faom", arguments)


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
