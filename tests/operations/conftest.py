import pytest

from masthead.db.throwaway import throwaway_database
from tests.cli.conftest import external, shell
from tests.postgres import postgres

__all__ = ["external", "shell"]


@pytest.fixture(scope="package")
def server():
    """A PostgreSQL that only these tests use, so they may stop it."""
    with postgres() as server:
        yield server


@pytest.fixture
async def database_url(server):
    async with throwaway_database(server.url) as url:
        yield url
