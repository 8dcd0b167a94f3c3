"""The Alembic revisions, one for each format of Masthead's own tables."""
