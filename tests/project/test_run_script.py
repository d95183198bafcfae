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


def test_new_dependencies_get_a_new_environment(steps):
    run.set_up("app")
    (run.ROOT / "pyproject.toml").write_text("second")
    run.set_up("app")
    assert steps == ["create", ".", "create", "."]


def test_a_failed_install_is_explained_and_then_begun_afresh(steps, monkeypatch):
    run.set_up("app")
    with monkeypatch.context() as offline, pytest.raises(SystemExit, match="install failed"):
        offline.setattr(run.subprocess, "call", lambda *_, **__: 1)
        run.set_up("dev")
    run.set_up("app")
    assert steps == ["create", ".", "create", "."]
