from datetime import timedelta

import pytest

from masthead.services.identity import throttle
from tests.identity import desk
from tests.identity.desk import PASSWORD


@pytest.fixture(scope="session")
def project():
    return desk.project()


@pytest.fixture(autouse=True)
def long_waits(monkeypatch):
    """No throttle opens again while a test runs, however slow the machine is."""
    monkeypatch.setattr(throttle, "_FIRST_WAIT", timedelta(minutes=15))


@pytest.fixture
def open_site(open_site):
    """With the cheapest hashing there is, unless a test asks for more."""

    async def open(project, **settings):
        return await open_site(project, **{"argon2_memory_kib": 8, "argon2_passes": 1, **settings})

    return open


@pytest.fixture
def admin(site):
    return site.system.admin


@pytest.fixture
async def ada(admin):
    """A writer with a password."""
    return await admin.create_user("ada@example.com", PASSWORD, roles=["writer"])
