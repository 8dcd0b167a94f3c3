"""These tests can use a PostgreSQL server of their own, which they may stop."""

from tests.support.fixtures.stoppable_postgres import database_url, server

__all__ = ["database_url", "server"]
