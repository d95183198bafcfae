"""What the server does besides running pages, whichever command started it."""

import logging
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import streamlit as st
from streamlit import net_util
from streamlit.runtime.pages_manager import PagesManager

from faom.errors import InputError


@asynccontextmanager
async def lifespan(_: st.App) -> AsyncIterator[None]:
    """Prepare the process before its first visitor."""
    # Seeing pages/, Streamlit would answer a first deep link with that page alone, skipping app.py.
    PagesManager.uses_pages_directory = False
    # To judge a request from another site, it would ask the internet for this machine's addresses.
    vars(net_util).update(get_internal_ip=lambda: None, get_external_ip=lambda: None)
    logging.getLogger("streamlit.error_util").addFilter(_is_our_fault)
    yield


def _is_our_fault(record: logging.LogRecord) -> bool:
    return not (record.exc_info and isinstance(record.exc_info[1], InputError))


def explain_error(error: Exception) -> bool:
    """Show an error from a page, fragment or callback as one message. True if it needs no traceback."""
    if not isinstance(error, InputError):
        return False
    from faom.views.text import markdown

    st.error(markdown(str(error)))
    return True
