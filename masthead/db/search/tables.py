"""Defines the table that holds the search index of one collection."""

from functools import lru_cache

from sqlalchemy import (
    Column,
    ForeignKeyConstraint,
    FromClause,
    Index,
    MetaData,
    Table,
    Text,
    cast,
    func,
    literal_column,
)
from sqlalchemy.dialects.postgresql import ARRAY, JSONB, TSVECTOR

from masthead.db.content_tables import name_of, table_name, table_of
from masthead.db.tables import ID
from masthead.db.values import Sql, constant
from masthead.model.bound import BoundCollection

# The check of a vector's size in `rows.py` leaves this much room for each lexeme.
_TAG_LENGTH: Sql = literal_column("4")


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
    if collection.tenant_scoped:
        table.append_column(Column("tenant", Text, nullable=False))
    name = name_of(collection.name, "words")
    table.append_constraint(Index(name, indexed_words(table), postgresql_using="gin"))
    return table


def all_words(row: FromClause) -> Sql:
    """Returns the words of all fields, including hidden ones."""
    return row.c.open_words.op("||")(row.c.guarded_words)


def indexed_words(row: FromClause) -> Sql:
    """Returns the expression that the GIN index has."""
    if "tenant" not in row.c:
        return all_words(row)
    return cast(in_tenant(cast(func.strip(all_words(row)), Text), row.c.tenant), TSVECTOR)


def in_tenant(lexemes: Sql, tenant: Sql) -> Sql:
    """Starts each lexeme in the text of a vector or a query with a short hash of the tenant.

    So a search never reads another tenant's part of the index, not even to complete a prefix.
    """
    digest = func.encode(func.int4send(func.hashtext(tenant)), constant("base64"))
    tag = func.left(digest, _TAG_LENGTH)
    replacement = constant("'").op("||")(tag).op("||")(constant(r"\1'"))
    return func.regexp_replace(lexemes, constant("'([^']+)'"), replacement, constant("g"))


def concatenate(parts: Sql) -> Sql:
    """Joins an array of `tsvector`s into one, as if their texts followed each other."""
    return func.masthead_concatenate(parts, type_=TSVECTOR)
