import os
import signal
import socket
import sys
import tomllib
from pathlib import Path
from unittest.mock import MagicMock

import pytest
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from faom import limits, load
from faom.cli import launch
from faom.workspace.files import workspace_file
from faom.workspace.model import Workspace
from tests.harness import FAOM, LOOPBACK, ROOT, STREAMLIT, serving

# Loaded into the server before anything else: it reports and refuses each attempt to reach out.
SENTRY = """
import sys

def refuse(event, details):
    looks_up = event in ("socket.getaddrinfo", "socket.gethostbyname") and details[0] != "127.0.0.1"
    if looks_up or event in ("socket.connect", "socket.sendto"):
        print("REACHED OUT", event, details, flush=True)
        raise OSError("refused by the test")

sys.addaudithook(refuse)
print("sentry posted", flush=True)
"""


def test_a_busy_port_is_explained_if_asked_for_and_otherwise_passed_over(faom_command, monkeypatch):
    with socket.create_server((LOOPBACK, 0)) as other:
        busy = other.getsockname()[1]
        status, _, err = faom_command("--port", str(busy))
        assert status == 2 and f"Port {busy} is in use" in err
        monkeypatch.setattr(launch, "USUAL_PORTS", [busy])
        with launch.listen(launch.parser().parse_args([]).host, None) as listener:
            assert listener.getsockname()[0] == LOOPBACK and listener.getsockname()[1] != busy


def test_serving_a_class_warns_that_there_is_no_login(faom_command, monkeypatch):
    listener = MagicMock()
    listener.__enter__().getsockname.return_value = ("0.0.0.0", 8501)
    monkeypatch.setattr(socket, "create_server", lambda *_, **__: listener)
    monkeypatch.setattr("faom.ui.hosting.serve", MagicMock())
    status, out, _ = faom_command("--host", "0.0.0.0")
    assert status == 0 and "http://localhost:8501" in out and "no login" in out


def test_a_saved_workspace_is_served_with_its_settings(faom_command, monkeypatch):
    Path("saved.json").write_bytes(workspace_file(Workspace(load("roads.csv"), "Roads", 3, 4, "bound")))
    monkeypatch.setattr("faom.ui.hosting.serve", serve := MagicMock())
    assert faom_command("saved.json", "--port", "0")[0] == 0
    first = serve.call_args.kwargs["opening"]
    assert (first.title, first.graph.labels[first.start], first.k, first.rule) == ("Roads", "Å", 3, "bound")


def test_streamlit_is_set_to_be_private_and_to_take_what_the_readers_take():
    settings = tomllib.loads((ROOT / ".streamlit/config.toml").read_text(encoding="utf-8"))
    server, browser = settings["server"], settings["browser"]
    assert (server["address"], server["showEmailPrompt"], browser["gatherUsageStats"]) == (
        LOOPBACK,
        False,
        False,
    )
    assert server["maxUploadSize"] * 10**6 == limits.MAX_BYTES


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize("command", [FAOM, STREAMLIT], ids=["faom", "streamlit"])
def test_the_server_contacts_nobody_and_stops_cleanly(command, tmp_path):
    (tmp_path / "sitecustomize.py").write_text(SENTRY)
    with serving(
        command=command, cwd=tmp_path, env={"PYTHONPATH": f"{tmp_path}{os.pathsep}{ROOT}"}
    ) as server:
        # A page from another site is what makes Streamlit want to know its public address.
        with pytest.raises(InvalidStatus):
            connect(
                f"ws://{LOOPBACK}:{server.port}/_stcore/stream", origin="http://other.invalid", proxy=None
            )
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(30) == 0 or command is STREAMLIT  # Its status depends on the shell.
        log = server.log()
    assert "sentry posted" in log and "REACHED OUT" not in log and "Traceback" not in log
