"""run.py's decisions, with the slow steps recorded and not done. CI runs it for real."""

import pytest

import run


@pytest.fixture
def steps(tmp_path, monkeypatch):
    done = []

    def create(folder, **_):
        done.append("create")
        folder.mkdir(exist_ok=True)
        for old in folder.iterdir():
            old.unlink()
        run.PYTHON.touch()

    (tmp_path / "pyproject.toml").write_text("first")
    (tmp_path / run.PINS).write_text("first")
    monkeypatch.setattr(run, "ROOT", tmp_path)
    monkeypatch.setattr(run, "ENVIRONMENT", tmp_path / "env")
    monkeypatch.setattr(run, "PYTHON", tmp_path / "env" / "python")
    monkeypatch.setattr(run.venv, "create", create)
    monkeypatch.setattr(run.subprocess, "call", lambda command, **_: done.append(command[-1]))
    return done


def test_each_install_happens_once(steps):
    for purpose in ("app", "app", "dev", "app", "dev"):
        run.set_up(purpose)
    assert steps == ["create", ".", ".[dev]"]


@pytest.mark.parametrize("changed", ["pyproject.toml", run.PINS])
def test_new_dependencies_get_a_new_environment(steps, changed):
    run.set_up("app")
    (run.ROOT / changed).write_text("second")
    run.set_up("app")
    assert steps == ["create", ".", "create", "."]


def test_a_failed_install_is_explained_and_then_begun_afresh(steps, monkeypatch):
    run.set_up("app")
    with monkeypatch.context() as offline, pytest.raises(SystemExit, match="install failed"):
        offline.setattr(run.subprocess, "call", lambda *_, **__: 1)
        run.set_up("dev")
    run.set_up("app")
    assert steps == ["create", ".", "create", "."]


@pytest.mark.parametrize(("ci", "pinned"), [("", [True, False]), ("true", [True])])
def test_the_pinned_versions_come_first_and_ci_takes_no_others(ci, pinned, monkeypatch):
    tried = []
    monkeypatch.setenv("CI", ci)
    monkeypatch.setattr(
        run.subprocess, "call", lambda command, **_: tried.append(run.PINS in command) or tried[-1]
    )
    assert run.install(".") == (not ci) and tried == pinned
