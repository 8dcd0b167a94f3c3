import pytest


@pytest.fixture
async def editor(site):
    return await site.caller("editor")
