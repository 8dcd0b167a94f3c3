"""Reads and writes what the database records about its migrations."""

from dataclasses import dataclass, field

from masthead.db.connector import DatabaseConnection
from masthead.db.migrate import own_tables
from masthead.db.migrate.layout import TableLayout


@dataclass
class StoredSchema:
    """The state of a database, as far as planning a migration needs it."""

    is_newest_revision: bool = False
    layouts: dict[str, TableLayout] = field(default_factory=dict)
    pending: dict[str, TableLayout] = field(default_factory=dict)
    """The layouts that an online migration is working towards, or was when it stopped."""
    reindexing: list[str] = field(default_factory=list)
    """The collections whose search index is not complete yet."""
    superseded: list[str] = field(default_factory=list)
    """The digest of each declaration that was applied before the current one."""


async def read_schema(connection: DatabaseConnection) -> StoredSchema:
    revision = await own_tables.revision_of(connection)
    schema = StoredSchema(own_tables.is_newest(revision))
    if revision is None:
        return schema
    later_columns = "pending::text, reindex_from" if schema.is_newest_revision else "NULL, NULL"
    for name, layout, pending, reindex_from in await connection.fetch(
        f"SELECT collection, layout::text, {later_columns} FROM masthead_layouts ORDER BY 1"
    ):
        schema.layouts[name] = TableLayout.from_json(layout)
        if pending:
            schema.pending[name] = TableLayout.from_json(pending)
        if reindex_from:
            schema.reindexing.append(name)
    if schema.is_newest_revision:
        rows = await connection.fetch(
            "SELECT digest FROM masthead_declarations ORDER BY position DESC OFFSET 1"
        )
        schema.superseded = [digest for (digest,) in rows]
    return schema


async def remove_layout(connection: DatabaseConnection, collection: str) -> str | None:
    """Deletes a layout, and returns where the building of its search index has got to."""
    position: str | None = await connection.fetchval(
        "DELETE FROM masthead_layouts WHERE collection = $1 RETURNING reindex_from::text",
        collection,
    )
    return position


async def add_layout(
    connection: DatabaseConnection, layout: TableLayout, reindex_from: str | None = None
) -> None:
    await connection.execute(
        """INSERT INTO masthead_layouts (collection, layout, reindex_from)
        VALUES ($1, $2::text::jsonb, $3::text::uuid)""",
        layout.name,
        layout.to_json(),
        reindex_from,
    )


async def set_pending(
    connection: DatabaseConnection, collection: str, layout: TableLayout | None
) -> None:
    """Announces a layout to the running workers, which from then on write as if it were stored."""
    await connection.execute(
        """UPDATE masthead_layouts SET pending = $2::text::jsonb, version = DEFAULT
        WHERE collection = $1""",
        collection,
        layout and layout.to_json(),
    )


async def record_declaration(connection: DatabaseConnection, digest: str) -> None:
    await connection.execute(
        """INSERT INTO masthead_declarations (digest) VALUES ($1)
        ON CONFLICT (digest) DO UPDATE SET position = DEFAULT""",
        digest,
    )
