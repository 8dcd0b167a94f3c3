"""Tells the planner of rows that autovacuum cannot see yet, since they are not committed."""

from contextlib import suppress

from masthead.db.connection import Session
from masthead.db.content_tables import table_of
from masthead.db.sqlalchemy_internals import table_identifier
from masthead.db.tables import claims, heads
from masthead.errors import LimitExceeded
from masthead.model.bound import BoundCollection


async def refresh(db: Session, collection: BoundCollection) -> None:
    """A plan made for a small table reads all of it, and would do so for each batch of an import.

    PostgreSQL passes over a table that is busy, or that our role does not own.
    """
    content = table_identifier(table_of(collection))
    own = ", ".join(["is_latest", "is_live", *(each.name for each in collection.system_fields)])
    with suppress(LimitExceeded):  # A table that takes so long has good plans already.
        async with db.transaction():
            await db.run(f"ANALYZE (SKIP_LOCKED) {content} ({own}), {heads.name}, {claims.name}")
