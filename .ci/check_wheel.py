"""Build the wheel from a git URL, install it far from the checkout, and use it as a new user would."""

import json
import subprocess
import sys
import tempfile
import venv
from pathlib import Path
from zipfile import ZipFile

from playwright.sync_api import expect

from tests.harness import DRAWN, PAGE_PATHS, ROOT, chromium, serving, settle, watched_page

PIP = (sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check")


def install(folder: Path) -> str:
    """The path of the installed command."""
    source = f"git+{ROOT.as_uri()}" if (ROOT / ".git").exists() else ROOT  # An unpacked archive has no git.
    subprocess.run([*PIP, "wheel", "--no-deps", "--wheel-dir", folder, source], check=True)
    [wheel] = folder.glob("*.whl")
    with ZipFile(wheel) as archive:
        strays = [name for name in archive.namelist() if not name.startswith(("faom/", "faom-"))]
    assert not strays, f"These would land in site-packages itself: {strays}"
    venv.create(folder / "env", symlinks=True)
    options = ("--no-compile", "--constraint", ROOT / "constraints.txt")
    subprocess.run([*PIP, "--python", folder / "env/bin/python", "install", *options, wheel], check=True)
    return str(folder / "env/bin/faom")


def check_app(faom: str, folder: Path) -> None:
    command = (faom, "--no-browser", "--port", "{port}")
    with serving(command=command, cwd=folder, env={"NUMBA_CACHE_DIR": ""}) as server, chromium() as browser:
        with watched_page(browser, base_url=server.url) as page:
            page.goto(PAGE_PATHS[-1])
            page.get_by_text("Compiling FAOM").wait_for()
            for path in PAGE_PATHS:
                page.goto(path)
                settle(page)
                expect(page.get_by_test_id("stTopNavLink")).to_have_count(len(PAGE_PATHS))
                expect(page.get_by_test_id("stAlertContentError")).to_have_count(0)
                print(f"{path} opens")
            page.goto("/")
            colour = page.locator(DRAWN).evaluate(
                "e => getComputedStyle(e).getPropertyValue('--st-primary-color')"
            )
            assert colour.upper() == "#0072B2", f"The theme is missing: the primary colour is {colour}."
        assert "Compiling FAOM" in server.log() and "Traceback" not in server.log(), server.log()


def check_solve(faom: str, folder: Path) -> None:
    (folder / "roads.csv").write_text("from,to,length\nÅs,Bø,2\nBø,Os,3\n", encoding="utf-8")
    printed = subprocess.check_output([faom, "solve", "roads.csv", "--json"], cwd=folder, env={"LC_ALL": "C"})
    answer = json.loads(printed)
    assert (answer["vertex"], answer["cost"]) == ("Bø", 5), answer
    print("faom solve works")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        command = install(Path(scratch))
        check_app(command, Path(scratch))
        check_solve(command, Path(scratch))
