"""Alembic revisions of Masthead's own tables."""
