"""Applies a migration plan that has no obstacles, one table at a time."""

from collections.abc import Iterable
from itertools import islice

from masthead import json_text
from masthead.db.connector import DatabaseConnection
from masthead.db.migrate import ddl, roles
from masthead.db.migrate.identifiers import content_table, quoted
from masthead.db.migrate.layout import TableLayout
from masthead.db.migrate.plan import Consent, TablePlan
from masthead.db.migrate.scan import TableScan
from masthead.db.search.rebuild import FIRST_ID

_CLAIMS_PER_BATCH = 10_000
_DOCUMENT_TABLES = ("masthead_heads", "masthead_claims")
# The sweep keeps a file that another version still uses.
_RELEASE_FILES = """WITH dropped AS (
    DELETE FROM masthead_file_uses AS used WHERE collection = $1 AND NOT {unless} RETURNING file_id
) UPDATE masthead_files SET expires_at = now() WHERE id IN (SELECT file_id FROM dropped)"""


async def create(connection: DatabaseConnection, table: TablePlan) -> None:
    await _run(connection, [*ddl.before_values(table), *ddl.after_values(table)])
    await _store_layout(connection, table.layout, None)


async def change(
    connection: DatabaseConnection, old: TableLayout, scan: TableScan, consent: Consent
) -> None:
    table = scan.table
    await _run(connection, ddl.before_values(table))
    unfinished = await connection.fetchval(
        "DELETE FROM masthead_layouts WHERE collection = $1 RETURNING reindex_from::text", old.name
    )
    if table.rebuilds or not table.layout:
        # Subscribers could not read these rows in the new shape.
        await connection.execute("DELETE FROM masthead_changes WHERE collection = $1", old.name)
    if not table.layout:
        # This comes first, because deleting the heads also deletes the file uses.
        await connection.execute(_RELEASE_FILES.format(unless="false"), old.name)
        for name in _DOCUMENT_TABLES:
            await connection.execute(f"DELETE FROM {name} WHERE collection = $1", old.name)
        return
    collection = table.layout.name
    if old.name != collection:
        for name in (*_DOCUMENT_TABLES, "masthead_activity"):
            await connection.execute(
                f"UPDATE {name} SET collection = $2 WHERE collection = $1", old.name, collection
            )
        await roles.follow_rename(connection, old, collection)
    if table.changes_tenancy:
        await _set_tenant(connection, collection, None if old.is_tenant_scoped else consent.tenant)
    await _rename_in_audit_log(connection, collection, table)
    await _write_values(connection, collection, scan)
    await _sync_claims(connection, collection, scan)
    if consent.prune or consent.prune_history:
        is_still_there = f"""EXISTS (SELECT FROM {content_table(collection)} AS stored
            WHERE (stored.id, stored.version_id) = (used.document_id, used.version_id)
            AND strpos((stored.*)::text, used.file_id::text) > 0)"""
        await connection.execute(_RELEASE_FILES.format(unless=is_still_there), collection)
    await _run(connection, ddl.after_values(table))
    await _store_layout(connection, table.layout, FIRST_ID if table.reindexes else unfinished)


async def _run(connection: DatabaseConnection, statements: Iterable[str]) -> None:
    if script := ";\n".join(statements):
        await connection.execute(script)


async def _store_layout(
    connection: DatabaseConnection, layout: TableLayout | None, reindex_from: str | None
) -> None:
    assert layout
    await connection.execute(
        """INSERT INTO masthead_layouts (collection, layout, reindex_from)
        VALUES ($1, $2::text::jsonb, $3::text::uuid)""",
        layout.name,
        layout.to_json(),
        reindex_from,
    )


async def _set_tenant(connection: DatabaseConnection, collection: str, tenant: str | None) -> None:
    if tenant:
        await connection.execute(f"UPDATE {content_table(collection)} SET tenant = $1", tenant)
    await connection.execute(
        "UPDATE masthead_heads SET tenant = $2 WHERE collection = $1", collection, tenant
    )
    await connection.execute(
        """UPDATE masthead_files SET tenant = $2
        WHERE id IN (SELECT file_id FROM masthead_file_uses WHERE collection = $1)""",
        collection,
        tenant,
    )


async def _rename_in_audit_log(
    connection: DatabaseConnection, collection: str, table: TablePlan
) -> None:
    if renamed := {p.old.name: p.new.name for p in table.pairs if p.old and p.new and p.is_renamed}:
        await connection.execute(
            """UPDATE masthead_activity SET fields = ARRAY(
                SELECT coalesce(($3::text[])[array_position($2::text[], name)], name)
                FROM unnest(fields) AS name
            ) WHERE collection = $1 AND fields && $2::text[]""",
            collection,
            list(renamed),
            list(renamed.values()),
        )


async def _write_values(connection: DatabaseConnection, collection: str, scan: TableScan) -> None:
    table = content_table(collection)
    if scan.unfit_versions:
        await connection.execute(
            f"DELETE FROM {table} WHERE version_id = ANY($1::text[]::uuid[])", scan.unfit_versions
        )
    values = ", ".join(f"{name} = given.{name}" for name in map(quoted, scan.columns))
    for batch in scan.batches():
        await connection.execute(
            f"""UPDATE {table} AS stored SET {values}
            FROM jsonb_populate_recordset(NULL::{table}, $1::text::jsonb) AS given
            WHERE stored.id = given.id AND stored.version_id = given.version_id""",
            batch,
        )


async def _sync_claims(connection: DatabaseConnection, collection: str, scan: TableScan) -> None:
    """Keeps the claims of unique fields that were not scanned, and rebuilds all others."""
    if not scan.table.new:
        return
    unique = (field.name for field in scan.table.new.writable.values() if field.unique)
    await connection.execute(
        "DELETE FROM masthead_claims WHERE collection = $1 AND field <> ALL($2::text[])",
        collection,
        [name for name in unique if name not in scan.columns],
    )
    rows = (
        {"collection": collection, "field": name, "digest": rf"\x{digest.hex()}", "document_id": id}
        for (name, digest), (id, _) in scan.claims.items()
    )
    while batch := list(islice(rows, _CLAIMS_PER_BATCH)):
        await connection.execute(
            """INSERT INTO masthead_claims
            SELECT * FROM jsonb_populate_recordset(NULL::masthead_claims, $1::text::jsonb)""",
            json_text.dump(batch).decode(),
        )
