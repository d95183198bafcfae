import errno
import os
import shutil
import signal
import socket
import ssl
import subprocess
import sys
import tomllib
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import MagicMock

import pytest
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from faom import InputError, limits, load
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


@pytest.mark.parametrize("platform", ["darwin", "win32"])
@pytest.mark.parametrize(("theirs", "ours"), [("0.0.0.0", LOOPBACK), (LOOPBACK, "0.0.0.0"), ("::", LOOPBACK)])
def test_a_port_in_use_on_an_overlapping_address_is_passed_over(platform, theirs, ours, monkeypatch):
    class Socket(MagicMock):
        """Both systems refuse only the very same address, and Windows not even that with SO_REUSEADDR."""

        def bind(self, address):
            if address == (theirs, 8501) and not (platform == "win32" and self.setsockopt.called):
                raise OSError(errno.EADDRINUSE, "in use")
            self.address = address
            return self

    def new_socket(*_):
        made = Socket()
        made.__enter__.return_value = made
        return made

    monkeypatch.setattr(launch, "sys", SimpleNamespace(platform=platform))
    monkeypatch.setattr(socket, "socket", new_socket)
    monkeypatch.setattr(socket, "create_server", lambda address, **_: Socket().bind(address))
    assert launch.listen(ours, None).address == (ours, 8502)
    with pytest.raises(InputError, match="Port 8501 is in use"):
        launch.listen(ours, 8501)


@pytest.mark.skipif(not shutil.which("openssl"), reason="needs openssl")
def test_streamlits_tls_ping_and_path_settings_are_followed(tmp_path):
    certificate, key = str(tmp_path / "certificate.pem"), str(tmp_path / "key.pem")
    request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    subprocess.run(["openssl", *request.split(), "-out", certificate, "-keyout", key], capture_output=True)
    settings = {"SSL_CERT_FILE": certificate, "SSL_KEY_FILE": key, "WEBSOCKET_PING_INTERVAL": "1"}
    env = {f"STREAMLIT_SERVER_{name}": value for name, value in {**settings, "BASE_URL_PATH": "a/b"}.items()}
    trust = ssl.create_default_context(cafile=certificate)
    with (
        serving(command=FAOM, env=env, tls=trust) as server,
        trust.wrap_socket(
            socket.create_connection((LOOPBACK, server.port), 15), False, server_hostname=LOOPBACK
        ) as line,
    ):
        assert f"https://{LOOPBACK}:{server.port}/a/b/" in server.log()
        line.sendall(
            b"GET /a/b/_stcore/stream HTTP/1.1\r\nHost: localhost\r\n"
            b"Upgrade: websocket\r\nConnection: Upgrade\r\n"
            b"Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n"
        )
        assert line.recv(4096).startswith(b"HTTP/1.1 101")
        assert line.recv(1) == b"\x89"  # a ping, which by default would come after the socket's timeout


@pytest.mark.parametrize(("key", "message"), [(None, "Set both"), ("absent.pem", "must name a certificate")])
def test_bad_tls_settings_are_explained(key, message, faom_command, monkeypatch):
    settings = {"server.sslCertFile": "absent.pem", "server.sslKeyFile": key}
    monkeypatch.setattr("streamlit.get_option", settings.get)
    monkeypatch.setattr("faom.ui.hosting._imported_app", MagicMock())
    monkeypatch.setattr("faom.ui.hosting._launch", None)
    monkeypatch.setenv("STREAMLIT_SERVER_PORT", "0")  # so that it is undone afterwards
    status, _, err = faom_command("--port", "0")
    assert status == 2 and message in err


def test_serving_a_class_warns_that_there_is_no_login(faom_command, monkeypatch):
    listener = MagicMock()
    listener.__enter__().getsockname.return_value = ("0.0.0.0", 8501)
    monkeypatch.setattr(socket, "create_server", lambda *_, **__: listener)
    monkeypatch.setattr(launch, "_check_free_on_other_addresses", lambda _: None)
    monkeypatch.setattr("faom.ui.hosting.serve", lambda _, asked, say: say(f"http://{asked.host}:8501"))
    status, out, _ = faom_command("--host", "0.0.0.0")
    assert status == 0 and "http://localhost:8501" in out and "no login" in out
    assert f"http://{socket.gethostname()}:8501" in out


def test_a_saved_workspace_is_served_with_its_settings(faom_command, monkeypatch):
    Path("saved.json").write_bytes(workspace_file(Workspace(load("roads.csv"), "Roads", 3, 4, "bound")))
    monkeypatch.setattr("faom.ui.hosting.serve", serve := MagicMock())
    assert faom_command("saved.json", "--port", "0")[0] == 0
    first = serve.call_args.args[1].opening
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
