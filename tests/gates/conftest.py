import pytest

from tests.web.conftest import open_socket  # noqa: F401


@pytest.fixture
def open_site(open_site):
    """With the cheapest hashing there is."""

    async def open(project, **settings):
        return await open_site(project, argon2_memory_kib=8, argon2_passes=1, **settings)

    return open
