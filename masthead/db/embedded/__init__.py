"""A PostgreSQL server that lives in the data folder and runs while some process needs it."""

from masthead.db.embedded.server import embedded_postgres, revive_postgres

__all__ = ["embedded_postgres", "revive_postgres"]
