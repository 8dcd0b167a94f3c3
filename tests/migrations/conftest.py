import pytest

from masthead import Project
from tests.cli.conftest import shell
from tests.migrations.deployment import Deployment

__all__ = ["shell"]


@pytest.fixture
async def db(open_site):
    return Deployment(open_site, await open_site(Project()))
