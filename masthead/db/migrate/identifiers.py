"""Quotes identifiers for the migration statements that are written as SQL text."""

from masthead.db.content_tables import table_name


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def content_table(collection: str) -> str:
    return quoted(table_name(collection))
