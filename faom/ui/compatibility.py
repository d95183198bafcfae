"""What the server needs of Streamlit beyond its public API, and the warnings for when that has changed."""

from importlib import import_module

import streamlit as st

TESTED_VERSION = "1.69"  # as in constraints.txt
ADDRESS_LOOKUPS = ("get_internal_ip", "get_external_ip")
REMEDY = f"`pip install streamlit=={TESTED_VERSION}.*` installs the version that it was tested with."


def adapt_streamlit() -> list[str]:
    """Make our one change to Streamlit's internals. Returns a warning for each thing that may not work."""
    warnings = []
    if not st.__version__.startswith(f"{TESTED_VERSION}."):
        warnings.append(
            f"FAOM Explorer has not been tested with Streamlit {st.__version__}. "
            f"If a page looks wrong, {REMEDY}"
        )
    if not _disable_address_lookups():
        warnings.append(
            "This Streamlit has changed, so FAOM Explorer cannot stop it from asking the internet for this "
            f"machine's address when a page of another site connects. {REMEDY}"
        )
    return warnings


def _disable_address_lookups() -> bool:
    """Streamlit looks these up to judge a request from another site, and has no setting against it."""
    try:
        net_util = import_module("streamlit.net_util")
    except ImportError:
        return False
    found = [name for name in ADDRESS_LOOKUPS if hasattr(net_util, name)]
    for name in found:
        setattr(net_util, name, lambda: None)
    return len(found) == len(ADDRESS_LOOKUPS)
