"""A visitor without a browser, who speaks Streamlit's protocol to a server on loopback."""

import time
from typing import Any

import requests
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.sync.client import connect

from tests.harness import PATIENCE, Server


class Visitor:
    """One tab. Each action returns when the server has answered it in full."""

    def __init__(self, server: Server) -> None:
        self.url = server.url
        self.http = requests.Session()
        self.http.trust_env = False  # no proxy
        self.http.get(f"{self.url}/_stcore/health")  # for the cookie that uploads need
        self.socket = connect(f"ws{self.url[4:]}/_stcore/stream", max_size=None, max_queue=None, proxy=None)
        self.session = self.page = self.query = ""
        self.elements: dict[str, tuple[str, Any, str]] = {}  # widget id: kind, message, fragment
        self.cached: dict[str, ForwardMsg] = {}
        self.seen = bytearray()  # all that the server has sent
        self.errors: list[str] = []

    def close(self) -> None:
        self.socket.close()
        self.http.close()

    def open(self, page: str) -> None:
        """Switch to a page, named as in its URL."""
        self.page = page
        self.rerun()

    def find(self, kind: str, label: str = "", *, key: str = "") -> Any:
        """The first widget of this kind whose label starts so, and whose key ends so."""
        for found, widget, _ in self.elements.values():
            if found == kind and getattr(widget, "label", "").startswith(label) and widget.id.endswith(key):
                return widget
        raise LookupError(f"The page {self.page!r} has no {kind} labelled {label!r}.")

    def set(self, widget: Any, *, wait: bool = True, **value: Any) -> float:
        """Give a widget a value, named as in Streamlit's WidgetState. Returns the seconds to the answer."""
        began = time.perf_counter()
        self.rerun(WidgetState(id=widget.id, **value), fragment=self.elements[widget.id][2], wait=wait)
        return time.perf_counter() - began

    def upload(self, widget: Any, name: str, data: bytes) -> float:
        request = {"request_id": "1", "file_names": [name], "session_id": self.session}
        self.socket.send(BackMsg(file_urls_request=request).SerializeToString())
        [urls] = self.receive_until("file_urls_response").file_urls
        token = {"X-Xsrftoken": self.http.cookies["_streamlit_xsrf"]}
        self.http.put(
            self.url + urls.upload_url, files={"file": (name, data)}, headers=token
        ).raise_for_status()
        file = {"name": name, "size": len(data), "file_id": urls.file_id, "file_urls": urls}
        return self.set(widget, file_uploader_state_value={"uploaded_file_info": [file]})

    def rerun(self, *changed: WidgetState, fragment: str = "", wait: bool = True) -> None:
        if not fragment:
            self.elements.clear()
        state = {
            "page_name": self.page,
            "query_string": self.query,
            "fragment_id": fragment,
            "widget_states": {"widgets": changed},
            "cached_message_hashes": list(self.cached),
        }
        self.socket.send(BackMsg(rerun_script=state).SerializeToString())
        while wait and self.receive_until("script_finished") == ForwardMsg.FINISHED_EARLY_FOR_RERUN:
            pass

    def receive_until(self, wanted: str) -> Any:
        while True:
            data = self.socket.recv(PATIENCE, decode=False)
            self.seen += data
            message = ForwardMsg.FromString(data)
            if message.metadata.cacheable and not message.ref_hash:
                self.cached[message.hash] = message
            self.note(self.cached.get(message.ref_hash, message))
            if message.WhichOneof("type") == wanted:
                return getattr(message, wanted)

    def note(self, message: ForwardMsg) -> None:
        if message.HasField("new_session"):
            self.session = message.new_session.initialize.session_id
        elif message.HasField("page_info_changed"):
            self.query = message.page_info_changed.query_string
        elif kind := message.delta.new_element.WhichOneof("type"):
            element = getattr(message.delta.new_element, kind)
            if kind == "exception" or (kind == "alert" and element.format == element.ERROR):
                self.errors.append(str(element))
            if getattr(element, "id", ""):
                self.elements[element.id] = kind, element, message.delta.fragment_id
