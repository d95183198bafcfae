"""Reading what the server sends to the browser, without the browser's code."""

import json

import numpy as np


def unpack(data):
    length = int.from_bytes(data[:4], "little")

    def with_array(fields):
        match fields:
            case {"$array": [str(kind), offset, count]}:
                return np.frombuffer(data, kind, count, 4 + length + offset)
        return fields

    return json.loads(data[4 : 4 + length], object_hook=with_array)


def sent(app):
    """The widgets that an AppTest mounted, by name, each with its `state` and its `payloads`."""
    messages = [unpack(element.proto.bytes) for element in app.get("bidi_component") if element.proto.bytes]
    values = {message["id"]: message["value"] for message in messages if "id" in message}
    return {
        message["name"]: {
            "state": message["state"],
            "payloads": {
                role: values[key]
                for role, key in (message["payloads"] | message["optional_payloads"]).items()
            },
        }
        for message in messages
        if "kind" in message
    }
