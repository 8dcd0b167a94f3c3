"""Spelling for the statements that SQLAlchemy has no construct for."""

from masthead.db.content_tables import table_name
from masthead.db.statements import DIALECT


def quoted(name: str) -> str:
    return DIALECT.identifier_preparer.quote_identifier(name)


def content_table(collection: str) -> str:
    return quoted(table_name(collection))
