import pytest

from tests.files import library


@pytest.fixture
async def site(open_site, tmp_path):
    """Its files are in `tmp_path`."""
    return await open_site(library.project, storage_url=str(tmp_path))
