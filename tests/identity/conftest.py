from contextlib import AsyncExitStack
from urllib.parse import urlsplit
from uuid import uuid4

import pytest

from masthead.db.connection import connect_directly
from masthead.db.throwaway import throwaway_database
from tests.identity import desk
from tests.identity.desk import PASSWORD


@pytest.fixture
def project():
    return desk.project()


@pytest.fixture(scope="session")
async def template(masthead_server):
    """A database that is migrated once, since copying it is several times faster."""
    async with throwaway_database(masthead_server) as url:
        async with desk.project().connect(database_url=url, secret="s" * 32):
            pass
        yield urlsplit(url)


@pytest.fixture
async def copy_template(masthead_server, template):
    async with AsyncExitStack() as stack:
        server = await connect_directly(masthead_server)
        stack.push_async_callback(server.close)

        async def copy():
            name = f"masthead_test_{uuid4().hex}"
            await server.execute(f"CREATE DATABASE {name} TEMPLATE {template.path[1:]}")
            stack.push_async_callback(server.execute, f"DROP DATABASE {name} WITH (FORCE)")
            return template._replace(path=f"/{name}").geturl()

        yield copy


@pytest.fixture
def open_site(copy_template, open_site):
    """With the cheapest hashing there is, unless a test asks for more."""

    async def open(project, **settings):
        fits = project.catalog.collections.keys() == desk.project().catalog.collections.keys()
        if fits and "database_url" not in settings:
            settings["database_url"] = await copy_template()
        return await open_site(project, **{"argon2_memory_kib": 8, "argon2_passes": 1, **settings})

    return open


@pytest.fixture
def admin(site):
    return site.system.admin


@pytest.fixture
async def ada(admin):
    """A writer with a password."""
    return await admin.create_user("ada@example.com", PASSWORD, roles=["writer"])
