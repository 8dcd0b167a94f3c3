"""Applies a migration plan that has no obstacles, one table at a time, in one transaction."""

from collections.abc import Iterable
from itertools import islice

from masthead import json_text
from masthead.db.connector import DatabaseConnection
from masthead.db.migrate import ddl, roles, stored
from masthead.db.migrate.identifiers import content_table, quoted
from masthead.db.migrate.layout import TableLayout
from masthead.db.migrate.plan import Consent, TablePlan
from masthead.db.migrate.scan import TableScan
from masthead.db.migrate.trees import keep_flat_paths
from masthead.db.search.rebuild import FIRST_ID
from masthead.model.unique_keys import key_name

_CLAIMS_PER_BATCH = 10_000
_DOCUMENT_TABLES = ("masthead_heads", "masthead_claims")
# The sweep keeps a file that another version still uses.
_RELEASE_FILES = """WITH dropped AS (
    DELETE FROM masthead_file_uses AS used WHERE collection = $1 AND NOT {unless} RETURNING file_id
) UPDATE masthead_files SET expires_at = now() WHERE id IN (SELECT file_id FROM dropped)"""


async def create(connection: DatabaseConnection, table: TablePlan) -> None:
    assert table.layout
    await run(connection, [*ddl.change_columns(table), *_create_indexes(table)])
    await stored.add_layout(connection, table.layout)


async def change(connection: DatabaseConnection, scan: TableScan, consent: Consent) -> None:
    table = scan.table
    old = table.old
    assert old
    await run(connection, [*ddl.drop_indexes(table), *ddl.change_columns(table)])
    await replace_layout(connection, table)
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
    await run(connection, ddl.reset_statuses(table))
    await write_values(connection, collection, scan)
    await release_stale_claims(connection, table)
    await write_claims(connection, collection, scan)
    await keep_flat_paths(connection, table)
    if consent.prune or consent.prune_history:
        is_still_there = f"""EXISTS (SELECT FROM {content_table(collection)} AS stored
            WHERE (stored.id, stored.version_id) = (used.document_id, used.version_id)
            AND strpos((stored.*)::text, used.file_id::text) > 0)"""
        await connection.execute(_RELEASE_FILES.format(unless=is_still_there), collection)
    await run(connection, _create_indexes(table))  # Last, so that each is built only once.


async def run(connection: DatabaseConnection, statements: Iterable[str]) -> None:
    if script := ";\n".join(statements):
        await connection.execute(script)


async def replace_layout(connection: DatabaseConnection, table: TablePlan) -> None:
    assert table.old
    unfinished = await stored.remove_layout(connection, table.old.name)
    if table.layout:
        reindex_from = FIRST_ID if table.reindexes else unfinished
        await stored.add_layout(connection, table.layout, reindex_from)


def _create_indexes(table: TablePlan) -> list[str]:
    return [*ddl.create_search_table(table), *map(ddl.create_index, table.new_indexes)]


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


async def write_values(connection: DatabaseConnection, collection: str, scan: TableScan) -> None:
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


async def release_stale_claims(connection: DatabaseConnection, table: TablePlan) -> None:
    """Deletes the claims that the scan replaces.

    Until the table is reshaped, a field that is set aside keeps them for older workers.
    """
    if not table.new:
        return
    if table.rebuilds:
        scanned = {pair.new for pair in table.pairs_to_read}
        names = [f.name for f in table.new.writable.values() if f.unique and f not in scanned]
        condition = "field <> ALL($2::text[])"
    else:
        was_not_unique = (pair for pair in table.pairs if not (pair.old and pair.old.is_unique))
        names = [pair.new.name for pair in was_not_unique if pair.new and pair.new.unique]
        names += _combinations(table.layout) - _combinations(table.old)
        condition = "field = ANY($2::text[])"
    if names or table.rebuilds:
        await connection.execute(
            f"DELETE FROM masthead_claims WHERE collection = $1 AND {condition}",
            table.new.name,
            names,
        )


async def release_unneeded_claims(connection: DatabaseConnection, table: TablePlan) -> None:
    """Deletes the claims of the fields that may now have duplicates. It needs no lock."""
    was_unique = (pair.new for pair in table.pairs if pair.old and pair.old.is_unique)
    names = [each.name for each in was_unique if each and not each.unique]
    names += _combinations(table.old) - _combinations(table.layout)
    if table.new and names:
        await connection.execute(
            "DELETE FROM masthead_claims WHERE collection = $1 AND field = ANY($2::text[])",
            table.new.name,
            names,
        )


def _combinations(layout: TableLayout | None) -> set[str]:
    return set(map(key_name, layout.unique_together if layout else ()))


async def write_claims(connection: DatabaseConnection, collection: str, scan: TableScan) -> None:
    rows = (
        {"collection": collection, "field": name, "digest": rf"\x{digest.hex()}", "document_id": id}
        for name, digest, id in scan.new_claims
    )
    while batch := list(islice(rows, _CLAIMS_PER_BATCH)):
        await connection.execute(
            """INSERT INTO masthead_claims
            SELECT * FROM jsonb_populate_recordset(NULL::masthead_claims, $1::text::jsonb)
            ON CONFLICT DO NOTHING""",
            json_text.dump(batch).decode(),
        )
