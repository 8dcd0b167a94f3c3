import os
from datetime import timedelta

import pytest

from masthead.services.subscriptions import announcing
from masthead.services.subscriptions.watch import Watch


@pytest.fixture
def seed():
    """All chance in these tests comes from it. Set `MASTHEAD_TEST_SEED` to look elsewhere."""
    return os.environ.get("MASTHEAD_TEST_SEED", "0")


@pytest.fixture
def streams_end_when_idle(monkeypatch):
    monkeypatch.setattr(announcing, "KEPT_FOR", timedelta(hours=1))  # They read after the story.
    next_batch = Watch.__anext__

    async def until_idle(watch):
        batch = await next_batch(watch)
        if batch is None and not watch._inbox.has_missed:
            raise StopAsyncIteration
        return batch

    monkeypatch.setattr(Watch, "__anext__", until_idle)
