import os

import pytest


@pytest.fixture
def seed():
    """All chance in these tests comes from it. Set `MASTHEAD_TEST_SEED` to look elsewhere."""
    return os.environ.get("MASTHEAD_TEST_SEED", "0")
