"""The manual's recipe for a reverse proxy, with a real nginx on loopback."""

import os
import re
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager

import pytest

from tests.browser.graph_page import download, press, shows
from tests.browser.stepper import at, set_k
from tests.harness import FAOM, LOOPBACK, ROOT, free_port, serving, watched_page

MANUAL = (ROOT / "docs/classroom.md").read_text(encoding="utf-8")
NGINX = shutil.which("nginx") or shutil.which("/usr/sbin/nginx")


@contextmanager
def proxy(folder, app_port):
    port = free_port()
    location = re.search(r"```nginx\n(.*?)```", MANUAL, re.DOTALL)[1].replace(":8501", f":{app_port}")
    paths = "".join(
        f"{name}_temp_path {name};" for name in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    )
    (folder / "nginx.conf").write_text(
        "daemon off; master_process off; pid pid; events {}"
        f"http {{ access_log off; {paths} server {{ listen {LOOPBACK}:{port}; {location} }} }}"
    )
    with subprocess.Popen([NGINX, "-p", folder, "-c", "nginx.conf", "-e", "stderr"]) as process:
        try:
            while process.poll() is None:
                with socket.socket() as probe:
                    if probe.connect_ex((LOOPBACK, port)) == 0:
                        break
                time.sleep(0.02)
            yield f"http://{LOOPBACK}:{port}"
        finally:
            process.terminate()


@pytest.mark.skipif(not NGINX and not os.environ.get("CI"), reason="needs nginx")
def test_a_teachers_link_to_a_large_served_graph_works_below_a_path(browser, tmp_path):
    (tmp_path / "roads.csv").write_text("from,to\n" + "".join(f"t{v},t{v // 2}\n" for v in range(1, 400)))
    name, value = re.search(r"(STREAMLIT_\w+)=(\S+) faom roads.csv", MANUAL).groups()
    with (
        serving("roads.csv", command=FAOM, cwd=tmp_path, env={name: value}) as server,
        proxy(tmp_path, server.port) as address,
    ):
        with watched_page(browser) as teacher:
            teacher.goto(f"{address}/faom")
            shows(teacher, ".st-key-graph_picker", "roads.csv")
            set_k(teacher, 5)
            press(teacher, "Save and share", "tab")
            teacher.locator("#forward").click()
            shows(teacher, "[data-testid=stCode]", "step=1.tree")
            link = teacher.locator("[data-testid=stCode] code").inner_text()
            assert link == teacher.url and link.startswith(f"{address}/faom/?k=5&")
            assert b'"t399"' in download(teacher, "Save workspace")
        with watched_page(browser) as student:
            student.goto(link)
            shows(student, ".st-key-graph_picker", "roads.csv")
            at(student, "tree")
            assert student.get_by_role("spinbutton", name="k").input_value() == "5"
            assert student.get_by_test_id("stToast").count() == 0
