import signal
import sys

import pytest

from faom.cli import main


@pytest.fixture
def faom_command(monkeypatch, capsys, tmp_path):
    """Run the command in this process, in a folder that has roads.csv. Gives status, output and errors."""
    (tmp_path / "roads.csv").write_text(
        "from,to,length,minutes\nÅs,Bø,2,9\nBø,Os,3,1\nOs,東京,1,1\nOs,Å,4,1\nÅ,Å,1,1\n", encoding="utf-8"
    )
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(signal, "signal", lambda *_: None)

    def run(*words):
        monkeypatch.setattr(sys, "argv", ["faom", *words])
        try:
            status = main()
        except SystemExit as leaving:
            status = leaving.code
        return status, *capsys.readouterr()

    return run
