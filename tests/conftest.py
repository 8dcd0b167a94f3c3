"""Settings and fixtures for all tests. `site` and `open_site` come from Masthead's own plugin."""

import gc
import logging

import pytest
from hypothesis import HealthCheck, settings

from tests.support.projects import newsroom

pytest_plugins = [
    "tests.support.external_programs",
    "tests.support.live_server",
    "tests.support.browser",
    "tests.support.postgres_server",
    "tests.support.fixtures.common",
    "tests.support.fixtures.s3",
]

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# Schemas and statements pile up, and each full collection would scan them all again.
gc.set_threshold(50_000, 10, 10)


@pytest.fixture
def project():
    return newsroom.project


@pytest.fixture
def statements():
    """Every SQL statement run from now on, as log records with `message` and `arguments`."""
    records = []

    class Collect(logging.Handler):
        def emit(self, record):
            record.message = record.getMessage()
            records.append(record)

    logger, handler = logging.getLogger("masthead.sql"), Collect()
    logger.setLevel(logging.DEBUG)
    logger.addHandler(handler)
    yield records
    logger.removeHandler(handler)
    logger.setLevel(logging.NOTSET)
