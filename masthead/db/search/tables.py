"""Defines the table that holds the search index of one collection."""

from functools import lru_cache

from sqlalchemy import Column, ForeignKeyConstraint, FromClause, Index, MetaData, Table, Text, func
from sqlalchemy.dialects.postgresql import ARRAY, JSONB, TSVECTOR

from masthead.db.content_tables import name_of, table_name, table_of
from masthead.db.tables import ID
from masthead.db.values import Sql
from masthead.model.bound import BoundCollection


def search_table_name(collection: str) -> str:
    return f"{table_name(collection)}__words"  # No collection's name has two underscores in a row.


@lru_cache(maxsize=1024)
def search_table_of(collection: BoundCollection) -> Table:
    """Returns the table. It has rows for the versions that are live, latest or in the trash.

    A version has one row for the first locale, and one for each locale that it is translated into.
    Open fields are those that no rule, mask or hook could hide when the row was written.
    """
    content = table_of(collection)
    table = Table(
        search_table_name(collection.name),
        MetaData(),
        Column("id", ID, primary_key=True),
        Column("version_id", ID, primary_key=True),
        Column("locale", Text, primary_key=True),
        Column("translations", ARRAY(Text), nullable=False),  # The locales of the other rows.
        Column("open_fields", ARRAY(Text), nullable=False),  # The paths of those that have words.
        Column("open_words", TSVECTOR, nullable=False),  # All their parts, joined.
        Column("open_parts", ARRAY(TSVECTOR), nullable=False),  # The words of each field.
        Column("guarded_fields", ARRAY(Text), nullable=False),
        Column("guarded_words", TSVECTOR, nullable=False),
        Column("guarded_parts", ARRAY(TSVECTOR), nullable=False),
        Column("unspaced", JSONB),  # Each field's text in scripts without spaces, by its path.
        ForeignKeyConstraint(
            ["id", "version_id"], [content.c.id, content.c.version_id], ondelete="CASCADE"
        ),
    )
    name = name_of(collection.name, "words")
    table.append_constraint(Index(name, all_words(table), postgresql_using="gin"))
    return table


def all_words(row: FromClause) -> Sql:
    """Returns the expression that the GIN index has. It includes hidden words."""
    return row.c.open_words.op("||")(row.c.guarded_words)


def concatenate(parts: Sql) -> Sql:
    """Joins an array of `tsvector`s into one, as if their texts followed each other."""
    return func.masthead_concatenate(parts, type_=TSVECTOR)
