"""Fixtures for the property tests: the random seed, savings, and subscriptions that end."""

import os
from datetime import timedelta

import pytest

from masthead.schema.query_cache import QueryCache
from masthead.services.subscriptions.subscriber import Subscriber
from masthead.services.writing import notifications


@pytest.fixture
def seed():
    """All chance in these tests comes from it. Set `MASTHEAD_TEST_SEED` to look elsewhere."""
    return os.environ.get("MASTHEAD_TEST_SEED", "0")


@pytest.fixture(autouse=True)
def validate_each_query_once(monkeypatch):
    """Twins share a schema and have the same limits, but would evict each other's queries."""
    monkeypatch.setattr(QueryCache, "get", lambda cache, text, _: cache._queries.get(text))


@pytest.fixture
def streams_end_when_idle(monkeypatch):
    monkeypatch.setattr(notifications, "RETENTION", timedelta(hours=1))  # They are read later.
    next_batch = Subscriber.__anext__

    async def until_idle(watch):
        batch = await next_batch(watch)
        if batch is None and not watch._inbox.has_missed:
            raise StopAsyncIteration
        return batch

    monkeypatch.setattr(Subscriber, "__anext__", until_idle)
