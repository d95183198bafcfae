import errno
from pathlib import Path

import pytest

from tests.views.exercise_helpers import links_of


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def test_a_sheet_depends_only_on_its_seed_and_number(faom_command):
    status, output, errors = faom_command("exercise", "--out", "a/b", "--count", "2", "--seed", "7")
    assert (status, errors) == (0, "") and "2 sheets" in output and "seed-7-key.html" in output
    faom_command("exercise", "--out", "c", "--count", "1", "--seed", "7")
    two, one = contents("a/b"), contents("c")
    assert set(two) == {f"seed-7-{name}.html" for name in ("sheet-01", "sheet-02", "all-sheets", "key")}
    assert one["seed-7-sheet-01.html"] == two["seed-7-sheet-01.html"] != two["seed-7-sheet-02.html"]


def test_it_replaces_only_its_own_unedited_files(faom_command):
    command, key = ("exercise", "--out", ".", "--count", "1"), Path("seed-0-key.html")
    roads = Path("roads.csv").read_bytes()
    assert faom_command(*command)[0] == faom_command(*command, "--base-url", "https://lab.example/x")[0] == 0
    assert {link.partition("?")[0] for link in links_of(key.read_text("utf-8"))} == {"https://lab.example/x/"}

    key.write_bytes(key.read_bytes().replace(b"FAOM by hand", b"Week 3"))
    Path("seed-0-sheet-01.html").unlink()
    before = contents(".")
    status, _, errors = faom_command(*command)
    assert status == 2 and "seed-0-key.html exists" in errors
    assert contents(".") == before and before["roads.csv"] == roads


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        ([], "--out"),
        (["--out", ""], "name of a folder"),
        (["--out", "new", "--count", "0"], "from 1 to 200"),
        (["--out", "new", "--count", "many"], "--count"),
        (["--out", "new", "--seed", "-1"], "seed must be"),
        (["--out", "new", "--seed", str(2**32)], "seed must be"),
        (["--out", "new", "--base-url", "lab:8501"], "must start with http"),
        (["--out", "new", "--base-url", "http://lab.example/?k=2"], "no space, ? or #"),
        (["--out", "new", "--base-url", "http://lab.example:port"], "address"),
        (["--out", "roads.csv", "--count", "1"], "not a folder"),
        (["--out", "roads.csv/new", "--count", "1"], "Cannot write"),
    ],
)
def test_bad_input_gets_one_line_and_writes_nothing(faom_command, words, complaint):
    status, output, errors = faom_command("exercise", *words)
    assert (status, output, errors.count("\n")) == (2, "", 1) and complaint in errors
    assert list(contents(".")) == ["roads.csv"]


def test_an_unwritable_folder_gets_one_line(faom_command, monkeypatch):
    def refuse(*_):
        raise PermissionError(errno.EACCES, "Permission denied")

    monkeypatch.setattr(Path, "write_bytes", refuse)
    complaint = "faom: Cannot write to new: Permission denied. Choose another folder.\n"
    assert faom_command("exercise", "--out", "new", "--count", "1") == (2, "", complaint)
