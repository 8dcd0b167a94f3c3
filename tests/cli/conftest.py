import pytest

from masthead.db.throwaway import throwaway_database
from tests.cli.shell import Shell


@pytest.fixture
def shell(tmp_path_factory):
    shell = Shell(tmp_path_factory.mktemp("project"), tmp_path_factory.mktemp("logs"))
    yield shell
    shell.close()


@pytest.fixture
async def external(masthead_server):
    """The settings for an empty database that Masthead did not start."""
    async with throwaway_database(masthead_server) as url:
        yield {"MASTHEAD_DATABASE_URL": url, "MASTHEAD_SECRET": "s" * 32}
