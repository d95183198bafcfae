import os
from pathlib import Path

import pytest

from faom import parallel


@pytest.fixture(scope="session")
def shared_data():
    """The folder of real graphs, which are not ours to ship. FAOM_DATA names it."""
    folder = Path(os.environ.get("FAOM_DATA") or Path(__file__).resolve().parents[2] / "shared" / "data")
    if not (folder / "expected.tsv").is_file():
        pytest.skip("needs the folder of real graphs; set FAOM_DATA")
    return folder


@pytest.fixture(params=[1, 5])
def threads(request, monkeypatch):
    monkeypatch.setattr(parallel, "thread_count", lambda: request.param)
