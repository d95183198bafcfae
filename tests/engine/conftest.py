import pytest

from faom import work


@pytest.fixture(params=[1, 5])
def threads(request, monkeypatch):
    monkeypatch.setattr(work, "thread_count", lambda: request.param)
