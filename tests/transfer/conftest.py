import pytest

from tests.transfer import shop


@pytest.fixture
def project():
    return shop.project
