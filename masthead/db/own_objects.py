"""Tells Masthead's tables from those of an application that shares their schema."""

from collections.abc import Collection

from masthead.db.content_tables import table_name

OWN_PREFIX = "masthead_"


def is_own_table(name: str, collections: Collection[str]) -> bool:
    """Whether a table is Masthead's, given the collections that `masthead_layouts` lists."""
    # A collection's other tables, such as its search index, add two underscores and a word.
    return name.startswith(OWN_PREFIX) or any(
        name == table or name.startswith(f"{table}__") for table in map(table_name, collections)
    )
