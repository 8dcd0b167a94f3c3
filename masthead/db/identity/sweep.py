"""Deletes expired sessions, refresh tokens, throttles and submissions."""

from sqlalchemy import Table, delete, func, select

from masthead.db.identity.tables import refresh_tokens, sessions, submissions, throttles
from masthead.db.session import Session
from masthead.db.statements import Statement

_BATCH = 1000


def _delete_expired(table: Table) -> Statement:
    (key,) = table.primary_key
    expired = select(key).where(table.c.expires_at < func.now()).limit(_BATCH)
    unclaimed = expired.with_for_update(skip_locked=True).correlate(None)
    return Statement(delete(table).where(key.in_(unclaimed)).returning(key))


_SWEEPS = [_delete_expired(table) for table in (refresh_tokens, sessions, submissions, throttles)]


async def sweep(db: Session) -> bool:
    """Deletes one batch from each table, and returns whether nothing is left to delete."""
    return max([len(await db.fetch(statement)) for statement in _SWEEPS]) < _BATCH
