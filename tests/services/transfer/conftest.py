"""These tests run on the transfer project."""

import pytest

from tests.support.projects import transfer_project


@pytest.fixture
def project():
    return transfer_project.project
