"""The address of the app that a key links to."""

from urllib.parse import urlsplit

from faom.errors import InputError
from faom.io.link_format import USUAL_ADDRESS


def checked_address(address: str) -> str:
    """The app's address, ready for a query. Raises InputError if it is not a web address."""
    try:
        parts = urlsplit(address)
        valid = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        valid = False
    if not valid or not address.isprintable() or set(address) & set("?# "):
        raise InputError(
            "The app's address must start with http:// or https://, name a host, and have no space, ? or #, "
            f"as in {USUAL_ADDRESS}. It is {address!r}."
        )
    return address.removesuffix("/") + "/"
