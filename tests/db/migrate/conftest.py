"""The `db` fixture: one database that a test migrates from project to project."""

import pytest

from masthead import Project
from tests.support.migrations import Deployment


@pytest.fixture
async def db(open_site):
    return Deployment(open_site, await open_site(Project()))
