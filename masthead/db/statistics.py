"""Updates the query planner's statistics during bulk work, which autovacuum would notice late."""

from contextlib import suppress

from masthead.db.content_tables import table_of
from masthead.db.search.tables import search_table_of
from masthead.db.session import Session
from masthead.db.sqlalchemy_internals import table_identifier
from masthead.db.tables import claims, heads
from masthead.errors import LimitExceeded
from masthead.model.bound import BoundCollection


async def refresh(db: Session, collection: BoundCollection) -> None:
    """Runs ANALYZE on the tables that an import or a reindex fills.

    A plan that was made for a small table scans all of it, and would do so for every batch.
    PostgreSQL skips a table that is locked, or that our role does not own.
    """
    content = table_identifier(table_of(collection))
    own = ", ".join(["is_latest", "is_live", *(each.name for each in collection.system_fields)])
    tables = [f"{content} ({own})", heads.name, claims.name]
    if not collection.is_global:
        tables.append(f"{table_identifier(search_table_of(collection))} (id, version_id, locale)")
    with suppress(LimitExceeded):  # A table this large already has good plans.
        async with db.transaction():
            await db.run(f"ANALYZE (SKIP_LOCKED) {', '.join(tables)}")
