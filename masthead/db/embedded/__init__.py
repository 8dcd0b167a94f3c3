"""The embedded PostgreSQL server, which runs from the data folder while any process uses it."""

from masthead.db.embedded.server import embedded_postgres, revive_postgres

__all__ = ["embedded_postgres", "revive_postgres"]
