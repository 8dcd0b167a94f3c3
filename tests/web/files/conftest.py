"""These tests run on the files project."""

from tests.support.fixtures.files import site

__all__ = ["site"]
