"""A tab of the installed Firefox, driven over WebDriver BiDi. Playwright supports only a build of its own."""

import json
import re
import shutil
import subprocess
import time
from contextlib import contextmanager
from itertools import count

from websockets.sync.client import connect

from tests.harness import PATIENCE

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
ARROW_RIGHT = "\ue014"
OFFLINE = {"network.dns.disabled": True}  # so that Firefox's own services reach nobody


class Tab:
    def __init__(self, socket):
        self.socket, self.numbers, self.errors = socket, count(1), []
        self.call("session.new", capabilities={})
        self.call("session.subscribe", events=["log.entryAdded"])

    def call(self, method, **parameters):
        number = next(self.numbers)
        self.socket.send(json.dumps({"id": number, "method": method, "params": parameters}))
        while (message := json.loads(self.socket.recv(PATIENCE))).get("id") != number:
            if message["params"]["level"] == "error":
                self.errors.append(message["params"]["text"])
        assert message["type"] == "success", message
        return message["result"]

    def command(self, method, **parameters):
        return self.call(method, context=self.context, **parameters)

    def open(self, url):
        """Go on in a new tab, because leaving a page that is still loading logs errors."""
        self.context = self.call("browsingContext.create", type="tab")["context"]
        self.command("browsingContext.setViewport", viewport={"width": 1366, "height": 768})
        self.command("browsingContext.navigate", url=url, wait="complete")

    def evaluate(self, expression):
        script = f"JSON.stringify(({expression}) ?? null)"
        found = self.call(
            "script.evaluate", expression=script, target={"context": self.context}, awaitPromise=False
        )
        assert found["type"] == "success", found
        return json.loads(found["result"]["value"])

    def wait_for(self, expression):
        deadline = time.monotonic() + PATIENCE
        while not self.evaluate(expression):
            assert time.monotonic() < deadline, expression
            time.sleep(0.1)

    def press(self, key):
        strokes = [{"type": kind, "value": key} for kind in ("keyDown", "keyUp")]
        self.command("input.performActions", actions=[{"type": "key", "id": "keys", "actions": strokes}])


@contextmanager
def firefox_tab(profile):
    (profile / "user.js").write_text(
        "".join(f'user_pref("{k}", {json.dumps(v)});\n' for k, v in OFFLINE.items())
    )
    command = [FIREFOX, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0"]
    with (profile / "log").open("wb") as log, subprocess.Popen(command, stdout=log, stderr=log) as process:
        try:
            deadline = time.monotonic() + PATIENCE
            while not (address := re.search(r"(ws://\S+)\n", (profile / "log").read_text())):
                assert process.poll() is None and time.monotonic() < deadline, "Firefox did not start."
                time.sleep(0.1)
            with connect(f"{address[1]}/session", max_size=None, proxy=None) as socket:
                yield Tab(socket)
        finally:
            process.terminate()
