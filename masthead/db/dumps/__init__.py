"""Backs up and restores Masthead's objects as a SQL file, with `pg_dump` and `psql`."""

from masthead.db.dumps.transfer import Target, dump, find_target, is_set_up, load

__all__ = ["Target", "dump", "find_target", "is_set_up", "load"]
